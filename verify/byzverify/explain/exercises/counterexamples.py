"""The numbers of each exercise that asks for a counterexample, with one for its solution.

`page/exercises.js` tests a student's own, from the values `v`, the `budget` for its sum, and a
`bound`. If a draw does not make the point, the function returns None and is called again.
"""

from fractions import Fraction
from math import ceil

from byzsel.core.game import guarantee, heights
from byzsel.reference.closed_forms import reciprocal_sums, t_star
from byzsel.reference.sweep import best_breakpoint, water_fill

from ...instances.dice import CaseDice
from ..chapters.template import Facts
from ..formulas import listed, summed
from .draws import are_short, friendly_values


def lemma_5(dice: CaseDice) -> Facts | None:
    """With more than one unit of water, a flat prefix stops at its lowest brim."""
    v, ell = friendly_values(dice, 4), dice.between(2, 3)
    H = reciprocal_sums(v)
    flat = max((i - 1) * min(v[i - 1], ell / H[i]) for i in (2, 3, 4))
    level = best_breakpoint(v, 1, ell).level
    p = water_fill(v, ell, level)
    if guarantee(v, 1, p) < flat + 1 or not are_short([flat, *p]):
        return None
    return {
        "v": v,
        "budget": ell,
        "bound": flat,
        "values": listed(v),
        "level": level,
        "example": listed(p),
        "heights": listed(heights(v, p)),
        "sum": summed(heights(v, p)[1:]),
    }


def lemma_7(dice: CaseDice) -> Facts | None:
    """Raising the wide box to the narrow one's height costs water."""
    v = friendly_values(dice, 2)
    p = [v[1] / v[0], 1 - v[1] / v[0]]
    swapped = [v[1] * p[1] / v[0], v[0] * p[0] / v[1]]
    if not are_short(swapped):
        return None
    return {
        "v": v,
        "budget": 1,
        "bound": 1,
        "values": listed(v),
        "example": listed(p),
        "heights": listed(heights(v, p)),
        "swapped": listed(swapped),
        "sum": summed(swapped),
    }


def ceiling(dice: CaseDice) -> Facts | None:
    """A little more than t lets the adversary cut every box down below the optimum."""
    v = friendly_values(dice, 4)
    optimum, budget = t_star(v, 1), 1 + Fraction(1, dice.between(2, 4))
    worth = ceil(optimum) - 1
    q = [max(Fraction(0), 1 - worth / value) for value in v]
    if worth < 1 or sum(q) > budget or not are_short([optimum]):
        return None
    return {
        "v": v,
        "budget": budget,
        "bound": optimum,
        "values": listed(v),
        "worth": worth,
        "example": listed(q),
        "sum": summed(q),
    }


COUNTEREXAMPLES = {"lemma-5": lemma_5, "lemma-7": lemma_7, "ceiling": ceiling}
