"""The optimum for every t, and the cost of planning for the wrong one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from byzsel import InputError
from byzsel.core.game import heights
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, bits, exact

from ..certified import certified, certified_value

MOST_BOXES, MOST_WORK = 5_000, 400_000_000  # each t is a solve of its own; the work is n times the input's bits


def optima(instance: Instance) -> Iterator[Exact]:
    """For t = 0, 1, ..., n. The checker has accepted each."""
    if instance.n > MOST_BOXES or instance.n * sum(map(bits, instance.values)) > MOST_WORK:
        raise InputError(
            f"the curve solves once for each t, and is limited to {MOST_BOXES:,} boxes, or fewer with long values. "
            "Use `byzsel solve` for the t that matter."
        )
    return (certified_value(replace(instance, t=t, labels=None)) for t in range(instance.n + 1))


def for_every_t(earnings: Sequence[Exact]) -> list[Exact]:
    """What is left of these when the t greatest are lost."""
    return list(accumulate(sorted(earnings), initial=0))[::-1]


def deterministic(instance: Instance) -> list[Exact]:
    return for_every_t([*instance.descending[: instance.ell], *[0] * (instance.n - instance.ell)])


def planned(instance: Instance, plan: int) -> list[Exact]:
    """What the strategy that we give for t = plan guarantees, for each true t."""
    marginals = certified(replace(instance, t=plan)).marginals
    return for_every_t(heights(instance.values, list(map(exact, marginals))))
