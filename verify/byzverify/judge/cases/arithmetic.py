"""Instances on which the arithmetic of a machine fails, although the method may be right."""

from fractions import Fraction
from math import ceil, floor, gcd, lcm

from byzsel.core.instance import Instance
from byzsel.reference.closed_forms import reciprocal_sums

from ...instances.dice import CaseDice
from ..settings import Settings

# They are close, so that every box matters, and share factors, so that the numbers stay short.
_TALL = [20, 21, 24, 28, 30]


def coinciding(dice: CaseDice, settings: Settings) -> Instance:
    """Breakpoints that coincide while the guarantee still rises. Doubles may round them apart.

    The first k boxes hold m units of water at the level m/H_k, so some box fills there. A further
    box of just that value meets the level at the same moment.
    """
    t = dice.between(6, 11)
    values = _tall(dice, t + 1)
    m = floor(values[-1] * reciprocal_sums(values)[-1])  # the most that they hold at one level
    ell = m + 1
    if ell > (settings.max_ell or ell) or t + 7 > (settings.max_n or t + 7):
        return coinciding_dry(dice, settings)
    for _ in range(dice.between(5, 6)):
        values.append(m / reciprocal_sums(values)[-1])
    return Instance.of(_whole(values), t, ell)


def coinciding_dry(dice: CaseDice, _: Settings) -> Instance:
    """The water ends at a box just where the level meets the value of a dry one.

    In (15, 10, 7, 6) with t = ell = 1, that happens at the level 6.
    """
    t = dice.between(1, 2)
    values = _tall(dice, t + 4)
    levels = [1 / H for H in reciprocal_sums(values)[t + 1 : -1]]
    return Instance.of(_whole(values + levels), t, ell=1)


def sliver(levels: list[int], dice: CaseDice, _: Settings) -> Instance:
    """An optimal marginal is about 1/level from 0 or 1, for a level near one of these."""
    least = dice.one_of(levels)
    level = dice.between(least, least + least // 4)
    # k boxes worth k·level hold one unit of water. Adding k² to one of them frees about 1/level.
    k = dice.between(2, 3)
    others = [k * level] * (k - 1)
    leaving_a_sliver = [[level + 1], [k * level + k**2, *others]]
    taking_a_sliver = [[*others, k * level - k**2], [*others, k * level - 2 * k**2, level + 1]]
    tall = [k * level] * k + dice.one_of(leaving_a_sliver + taking_a_sliver)
    return _optimal_at(level, sorted(tall, reverse=True), dice)


def _optimal_at(level: int, tall: list[int], dice: CaseDice) -> Instance:
    """The t + 1 tall boxes, full ones worth the level, one that takes the rest, and a dry one.

    If the rest is nearly 0 or 1, the breakpoint at which it gets there is nearly the level.
    """
    full = dice.between(1, 2)
    water = sum(Fraction(level, value) for value in tall)
    # What a unit of water earns in the boxes that give it up, above the level and below it. The
    # level is optimal if the box that takes the water is worth something in between.
    above, below = level / water, level * (1 + full) / (water + full)
    last = floor(above + (below - above) * dice.between(30, 60) / 100)
    values = [*tall, *[level] * full, last, last // 2]
    return Instance.of(values, t=len(tall) - 1, ell=ceil(water) + full)


def _tall(dice: CaseDice, n: int) -> list[Fraction]:
    return sorted(map(Fraction, dice.with_repeats(_TALL, n)), reverse=True)


def _whole(values: list[Fraction]) -> list[Fraction]:
    """The least whole numbers in the same proportions."""
    unit = Fraction(gcd(*(v.numerator for v in values)), lcm(*(v.denominator for v in values)))
    return [value / unit for value in values]


def rescaled(instance: Instance, exponent: int) -> Instance:
    """The same game in another unit, with the greatest value from 2^exponent up to twice that.

    The factor is a power of 2, so doubles round just as they did.

    >>> rescaled(Instance.of([48, 16], 1, 1), 1)
    values (3, 1), t = 1, ell = 1
    """
    values = instance.fractions()
    greatest = max(values) or Fraction(1)
    unit = Fraction(2) ** (greatest.numerator.bit_length() - greatest.denominator.bit_length())
    if unit > greatest:
        unit /= 2
    factor = Fraction(2) ** exponent / unit
    return Instance.of([value * factor for value in values], instance.t, instance.ell)


def of_length(lengths: list[int], dice: CaseDice, settings: Settings) -> Instance:
    """Whole numbers that have one of these numbers of bits. Most boxes pay, so sums are long."""
    n = max(2, min(dice.between(6, 16), settings.max_n or 16))
    least = 2 ** (dice.one_of(lengths) - 1)
    values = sorted((dice.between(least, 2 * least - 1) for _ in range(n)), reverse=True)
    t, ell = dice.between(1, max(1, n // 4)), dice.between(2 * n // 3, n - 1)
    return Instance.of(values, t, min(ell, settings.max_ell or ell))
