"""`evaluate`: how good somebody's own strategy is."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from .core.errors import InputError
from .core.game import best_reply, guarantee
from .core.instance import Instance, require_aligned
from .core.numbers import Exact, exact, fraction, total
from .objective_solution import Comparison, HindsightSolution, ObjectiveSolution
from .rounding.marginals import check_budget, lottery_marginals, probabilities
from .solution import Solution


@dataclass(frozen=True)
class Grade:
    """A strategy's regret or competitive ratio, set against the best possible one."""

    score: Fraction
    optimum: Fraction
    gap: Fraction  # between the two; never negative
    worst_case: list[int]  # the at most t positions that hold the strategy to its score
    solution: ObjectiveSolution = field(repr=False, compare=False)


@dataclass(frozen=True)
class Evaluation:
    """A strategy, set against the optimum. Get one from `evaluate`."""

    guarantee: Fraction  # what the strategy earns against the adversary's best reply
    optimum: Fraction
    gap: Fraction  # optimum − guarantee
    worst_case: list[int]  # that reply: the positions that are emptied
    unspent: Fraction = field(repr=False)  # by how much the marginals' sum falls short of ell
    marginals: list[Fraction] = field(repr=False)  # the strategy's chance of opening each box
    solution: Solution = field(repr=False, compare=False)  # its certificate proves the optimum

    @cached_property
    def regret(self) -> Grade:
        """The same strategy, graded by how far it can fall short of hindsight."""
        return self._grade("regret")

    @cached_property
    def ratio(self) -> Grade:
        """The same strategy, graded by the least share of hindsight's total that it earns."""
        return self._grade("ratio")

    def _grade(self, objective: Comparison) -> Grade:
        best = HindsightSolution(self.solution.instance, objective)
        score, worst_case = best.score([exact(p) for p in self.marginals])
        gap = abs(score - exact(best.value))
        return Grade(fraction(score), best.value, fraction(gap), worst_case, best)


def evaluate(
    values: Iterable[object],
    t: int,
    ell: int,
    *,
    marginals: Iterable[object] | None = None,
    lottery: Iterable[object] | None = None,
) -> Evaluation:
    """Grade a strategy, given as the chance of each box or as pairs (boxes, probability).

    The marginals may sum to less than `ell`. Positions count from 0.

    >>> evaluate([8, 7, 5, 4], 1, 1, marginals=["1/2", "1/2", 0, 0]).gap
    Fraction(203, 262)
    """
    instance = Instance.of(values, t, ell)
    require_aligned(values, marginals, "marginals")
    p = _strategy(instance, marginals, lottery)
    solution = Solution(instance)
    earned = guarantee(instance.values, instance.t, p)
    return Evaluation(
        guarantee=earned,
        optimum=solution.value,
        gap=fraction(solution.saddle.value - exact(earned)),
        worst_case=best_reply(instance.values, instance.t, p),
        unspent=fraction(instance.ell - total(p)),
        marginals=[fraction(chance) for chance in p],
        solution=solution,
    )


def _strategy(
    instance: Instance, marginals: Iterable[object] | None, lottery: Iterable[object] | None
) -> list[Exact]:
    """The marginals of a strategy that is given in either way."""
    if lottery is not None and marginals is None:
        return lottery_marginals(lottery, instance.n, instance.ell)
    if marginals is None or lottery is not None:
        raise InputError("give the strategy with either marginals= or lottery=")
    p = list(probabilities(marginals))
    try:
        check_budget(p, instance.n, instance.ell)
    except InputError as error:
        raise InputError(f"marginals: {error}") from None
    return p
