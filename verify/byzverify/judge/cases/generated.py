"""Seeded cases of up to 30 boxes, by family.

A new family is a function here and a row at the end of `_FAMILIES`. Its ids, `--case` and the
report's counts follow from that. An id promises the same instance, so old rows and draws must stay.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from byzsel import Solution
from byzsel.core.instance import Instance

from ...instances.dice import CaseDice
from ...instances.families import FAMILIES, Family, random_instance
from ...instances.named import Case
from ..settings import Settings
from .arithmetic import coinciding, coinciding_dry, of_length, rescaled, sliver
from .ids import series
from .traits import in_papers_domain

_SIZES = [(4, 7), (5, 9), (8, 14), (12, 30)]  # ranges of n
_TURNS = 11  # families past so many share the numbers of earlier ones, so that no id moves


def generated_cases(settings: Settings) -> Iterator[Case]:
    """Cases from each family in turn."""
    names = list(_FAMILIES)
    for number in range(3000 if settings.thorough else 220):
        for name in names[number % _TURNS :: _TURNS]:
            dice = CaseDice(f"{settings.seed} {number}")
            yield Case(
                f"{series(settings)}-{number}-{name}",
                _FAMILIES[name](dice, settings),
                hunts=_HUNTS.get(name, f"any mistake on generated values: {name}"),
            )


def _drawn(values: Family, dice: CaseDice, settings: Settings) -> Instance:
    n = dice.between(*dice.one_of(_SIZES))
    if settings.max_n:
        n = max(2, min(n, settings.max_n))
    extended = settings.extended and dice.happens(0.5)
    instance = random_instance(dice, n, values, extended)
    # Favour a small t and ell = 1, since most uniform pairs leave water to spare.
    t = dice.one_of([instance.t, (instance.t + 2) // 3])
    ell = 1 if dice.happens(0.15) else instance.ell
    if settings.max_ell is not None:
        ell = min(ell, settings.max_ell)
    return replace(instance, t=t, ell=ell)


def _flat(dice: CaseDice, settings: Settings) -> Instance:
    return flattened(_drawn(FAMILIES["small"], dice, settings), nudge=Fraction(0))


def _nearly_flat(dice: CaseDice, settings: Settings) -> Instance:
    instance = _drawn(FAMILIES["small"], dice, settings)
    sign = dice.one_of([-1, 1])
    return flattened(instance, nudge=Fraction(sign, 10 ** dice.one_of([6, 25])))


def flattened(instance: Instance, nudge: Fraction) -> Instance:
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


def _in_another_unit(exponents: list[int], dice: CaseDice, settings: Settings) -> Instance:
    """An ordinary instance, with values near one of these powers of 2."""
    family = dice.one_of(["ties", "small", "coinciding", "coinciding-dry"])
    return rescaled(_FAMILIES[family](dice, settings), dice.one_of(exponents))


# A name has only small letters, digits and hyphens, since it is read back from an id.
_FAMILIES: dict[str, Callable[[CaseDice, Settings], Instance]] = {
    **{name: partial(_drawn, values) for name, values in FAMILIES.items()},
    "flat": _flat,
    "nearly-flat": _nearly_flat,
    "coinciding": coinciding,
    "coinciding-dry": coinciding_dry,
    "tiny": partial(_in_another_unit, [-30, -40, -50, -56]),  # from 1e-9 to 1e-17
    "huge": partial(_in_another_unit, [40, 56, 70]),
    # With 31 or 63 bits, a value fits a signed integer and a sum does not. With one more, the value
    # does not. 33 bits are past an unsigned integer, and 59 are past a double but below 1e18.
    "int32": partial(of_length, [31, 31, 32, 33]),
    "int64": partial(of_length, [59, 63, 63, 64]),
    # A sliver catches each epsilon above it, so most are just under 1e-6. Those near 1e-7 and less
    # are within a sound LP solver's own tolerance, so they are a family that can be left out.
    "slivers": partial(sliver, [100, 2000, 20_000, 200_000, *[1_100_000] * 10]),
    "thin-slivers": partial(sliver, [2 * 10**7, 10**8]),
}
_HUNTS = {
    "coinciding": "stopping at the first step that does not gain, where two breakpoints coincide",
    "coinciding-dry": "stopping at the first step that does not gain, where two levels coincide",
    "tiny": "an absolute epsilon",
    "huge": "an absolute epsilon, or overflow",
    "int32": "32-bit values and sums, and 64-bit products, that overflow",
    "int64": "64-bit values and sums that overflow",
    "slivers": "an epsilon on the water or on a chance, or merging close levels",
    "thin-slivers": "an epsilon below 1e-6 on the water or on a chance, or merging close levels",
}
