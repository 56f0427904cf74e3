"""The judge's cases: named ones, then every small one, then seeded generated ones."""

import random
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from byzsel import InputError, Solution
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.core.numbers import text

from ..cases import NAMED_CASES, Case
from ..generate import FAMILIES, grid, random_instance
from .settings import Settings

_DOUBLE_RANGE = 10**100  # leaves room for products and quotients of values
_SPELLED_OUT = r"(?P<values>[0-9.,/e+-]+)-t(?P<t>[0-9]{1,9})-l(?P<ell>[0-9]{1,9})"


def suite(settings: Settings) -> list[Case]:
    """Every case that a program with these settings must answer, in the order of the run."""
    cases = [*NAMED_CASES, *_small(settings), *_generated(settings), *_large(settings)]
    cases = fitted(cases, settings)
    if settings.tolerance is not None and not settings.thorough:
        # A sound floating-point LP solver loses as many digits as the values are apart.
        cases = [case for case in cases if not is_wide(case.instance)]
    if not cases:
        raise InputError("--max-n and --max-ell leave no case to run")
    return cases


def is_wide(instance: Instance) -> bool:
    """Whether the positive values are over a million times apart."""
    values = instance.positive()
    return bool(values) and values[0] > 10**6 * values[-1]


def in_papers_domain(instance: Instance) -> bool:
    """Whether the values are positive and descending, and 1 ≤ t, ell < n."""
    is_descending = list(instance.values) == instance.descending
    is_positive = instance.descending[-1] > 0
    n = instance.n
    return is_descending and is_positive and 1 <= instance.t < n and 1 <= instance.ell < n


# Fitting cases to the settings


def fitted(cases: Iterable[Case], settings: Settings) -> list[Case]:
    """The cases that the settings allow, one for each id, as the program gets them."""
    by_id = {}
    for case in cases:
        instance = fit(case.instance, settings)
        if instance is not None:
            by_id[case.id] = case._replace(instance=instance)
    return list(by_id.values())


def fit(instance: Instance, settings: Settings) -> Instance | None:
    """The instance as the program gets it, or None if the settings rule it out.

    With a tolerance, each value becomes its nearest double. That instance is then solved exactly.
    """
    if settings.max_n is not None and instance.n > settings.max_n:
        return None
    if settings.max_ell is not None and instance.ell > settings.max_ell:
        return None
    if not settings.extended and not in_papers_domain(instance):
        return None
    if settings.tolerance is None:
        return instance
    if any(value > _DOUBLE_RANGE or 0 < value * _DOUBLE_RANGE < 1 for value in instance.values):
        return None
    doubles = [Fraction(float(value)) for value in instance.fractions()]
    return Instance.of(doubles, instance.t, instance.ell)


# Ids


def spelled_out(instance: Instance, hunts: str = "") -> Case:
    """A case whose id is the instance itself, as in 3,2,1-t1-l2."""
    values = ",".join(map(text, instance.values))
    return Case(f"{values}-t{instance.t}-l{instance.ell}", instance, hunts)


def find_case(id: str, cases: Iterable[Case], settings: Settings) -> Case:
    """The case that an id spells out, or else the one of these, or named one, that has it."""
    by_id = {case.id: case for case in [*NAMED_CASES, *cases]}
    if parts := re.fullmatch(_SPELLED_OUT, id):
        instance = Instance.of(parts["values"].split(","), int(parts["t"]), int(parts["ell"]))
        by_id[id] = Case(id, instance, hunts="")
    if id not in by_id:
        advice = "give an id from `byzsel vectors`, or one like 3,2,1-t1-l2"
        raise InputError(f"there is no case {quote(id)}; {advice}")
    allowed = fitted([by_id[id]], settings)
    if not allowed:
        options = "--max-n, --max-ell, --tolerance or no --extended"
        raise InputError(f"the case {quote(id)} is ruled out by {options}")
    return allowed[0]


def _series(settings: Settings) -> str:
    """The start of a generated id. It holds each option that changes what the id stands for."""
    parts = [f"seed{settings.seed}"]
    if settings.max_n:
        parts.append(f"n{settings.max_n}")
    if settings.max_ell:
        parts.append(f"l{settings.max_ell}")
    if settings.extended:
        parts.append("extended")
    return "-".join(parts)


# Every small instance


def _small(settings: Settings) -> Iterator[Case]:
    if settings.thorough:
        inside, at_the_edges = grid(5, range(1, 7)), grid(4, range(3), extended=True)
    else:
        inside, at_the_edges = grid(4, range(1, 4)), grid(2, range(3), extended=True)
    instances = list(inside)
    if settings.extended:
        instances += at_the_edges
    for instance in instances:
        yield spelled_out(instance, hunts="any mistake that shows on a small instance")


# Generated instances. Their ids promise the same instance, so the order of the draws must stay.

_SIZES = [(4, 7), (5, 9), (8, 14), (12, 30)]  # ranges of n


def _generated(settings: Settings) -> Iterator[Case]:
    families = [*FAMILIES, "flat", "nearly-flat"]
    for index in range(3000 if settings.thorough else 220):
        family = families[index % len(families)]
        rng = random.Random(f"{settings.seed} {index}")
        yield Case(
            f"{_series(settings)}-{index}-{family}",
            _of_family(family, rng, settings),
            hunts=f"any mistake on generated values: {family}",
        )


def _of_family(family: str, rng: random.Random, settings: Settings) -> Instance:
    if family in FAMILIES:
        return _drawn(family, rng, settings)
    instance = _drawn("small", rng, settings)
    nudge = Fraction(0)
    if family == "nearly-flat":
        sign = rng.choice([-1, 1])
        nudge = Fraction(sign, 10 ** rng.choice([6, 25]))
    return _flattened(instance, nudge)


def _drawn(family: str, rng: random.Random, settings: Settings) -> Instance:
    n = rng.randint(*rng.choice(_SIZES))
    if settings.max_n:
        n = max(2, min(n, settings.max_n))
    extended = settings.extended and rng.random() < 0.5
    instance = random_instance(rng, n, FAMILIES[family], extended)
    # Favour a small t and ell = 1, since most uniform pairs leave water to spare.
    t = rng.choice([instance.t, (instance.t + 2) // 3])
    ell = 1 if rng.random() < 0.15 else instance.ell
    if settings.max_ell is not None:
        ell = min(ell, settings.max_ell)
    return replace(instance, t=t, ell=ell)


def _flattened(instance: Instance, nudge: Fraction) -> Instance:
    """Make the best unused box worth the price, give or take the nudge.

    At the price itself, filling that box neither gains nor loses.
    """
    price = Solution(instance).price
    values = instance.fractions()
    unused = [value for value in values if 0 < value < price]
    if unused:
        values[values.index(max(unused))] = price * (1 + nudge)
    if in_papers_domain(instance):
        values.sort(reverse=True)
    return Instance.of(values, instance.t, instance.ell)


# Large instances


class _Shape(NamedTuple):
    n: int
    least: int  # the range of the values
    most: int
    t: int
    ell: int


# The values are short, so that an exact answer has fewer digits than Python will print.
_SHAPES = [
    _Shape(n=40, least=300, most=999, t=9, ell=14),
    _Shape(n=70, least=7, most=20, t=20, ell=30),
    _Shape(n=130, least=300, most=999, t=40, ell=50),
    _Shape(n=260, least=30, most=100, t=90, ell=60),
    # In these three, every box matters.
    _Shape(n=150, least=60, most=200, t=3, ell=140),
    _Shape(n=160, least=90, most=99, t=145, ell=150),
    _Shape(n=300, least=990, most=999, t=20, ell=1),
]
_THOROUGH_SHAPES = [
    *(_Shape(n=n, least=300, most=999, t=n // 4, ell=n // 3) for n in (400, 600, 800, 1000)),
    _Shape(n=320, least=10**19, most=10**20, t=150, ell=60),  # its answer is past Python's limit
]
_MOST_BOXES_WITH_DRAWS = 70


def _large(settings: Settings) -> Iterator[Case]:
    shapes = _SHAPES + _THOROUGH_SHAPES if settings.thorough else _SHAPES
    for n, least, most, t, ell in shapes:
        if settings.draws and n > _MOST_BOXES_WITH_DRAWS:
            continue
        if settings.max_n and n > settings.max_n:
            continue
        if settings.max_ell:
            ell = min(ell, settings.max_ell)
        rng = random.Random(f"{settings.seed} large {n}")
        values = sorted((rng.randint(least, most) for _ in range(n)), reverse=True)
        yield Case(
            f"{_series(settings)}-large-{n}",
            Instance.of(values, t, ell),
            hunts="fixed-size buffers, overflow and long numbers",
        )
