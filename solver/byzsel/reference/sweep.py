"""Water-filling, and the sweep of the paper's appendix with its two repairs.

This is the readable reference. The values `v` are positive and descending, and v[0] is the
paper's v_1. Box j is a vessel of height v_j and width 1/v_j, so p_j units of water in it stand at
height v_j·p_j.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import floor
from typing import NamedTuple

from ..core.game import Numbers, guarantee
from .closed_forms import reciprocal_sums


class Breakpoint(NamedTuple):
    """A level at which the sweep stops to look."""

    level: Fraction
    value: Fraction  # what water-filling to this level guarantees
    at_level: int  # the paper's k: this many boxes stand at the level
    saturated: int  # the paper's i: this many stand at the level or are full
    gain: Fraction  # the value won for each unit that the level falls from here


def pour(budget: Fraction | int, capacities: Numbers) -> list[Fraction]:
    """Fill the capacities in order until the budget is spent."""
    poured, left = [], Fraction(budget)
    for capacity in capacities:
        poured.append(min(left, capacity))
        left -= poured[-1]
    return poured


def water_fill(v: Numbers, ell: int, level: Fraction) -> list[Fraction]:
    """Pour ell units from the left, each box up to the level or to its brim.

    >>> print(*water_fill([12, 8, 8, 6, 4, 3, 2], 5, Fraction(7)))
    7/12 7/8 7/8 1 1 2/3 0
    """
    return pour(ell, [min(Fraction(1), Fraction(level) / value) for value in v])


def pad(probabilities: Numbers, mass: int) -> list[Fraction]:
    """Raise probabilities, from the left, until they sum to `mass`. It never hurts their owner."""
    extra = pour(mass - sum(probabilities), [1 - p for p in probabilities])
    return [p + more for p, more in zip(probabilities, extra, strict=True)]


def highest_level(v: Numbers, t: int, ell: int) -> Fraction:
    """The paper's E_max: the highest level that t + 1 boxes can reach together."""
    return min(Fraction(v[t]), ell / reciprocal_sums(v[: t + 1])[t + 1])


def sweep(v: Numbers, t: int, ell: int) -> Iterator[Breakpoint]:
    """Lower the level from E_max, one breakpoint at a time, until every box is saturated.

    >>> [(str(point.level), str(point.value)) for point in sweep([8, 7, 5, 4], 1, 1)]
    [('56/15', '56/15'), ('280/131', '560/131'), ('280/201', '280/67')]
    """
    n, H = len(v), reciprocal_sums(v)
    if t >= n:  # everything is emptied, so the only level worth having is 0
        yield Breakpoint(Fraction(0), Fraction(0), n, n, Fraction(0))
        return
    # First repair. Box j + 1 stands at the level only if it is tall enough *and* the water
    # reaches it, so u takes the place of v wherever the appendix compares a value with the level.
    u = [min(Fraction(v[j]), ell / H[j + 1]) for j in range(n)]
    level = highest_level(v, t, ell)
    value = guarantee(v, t, water_fill(v, ell, level))
    k = t + 1
    while True:
        while k < n and level <= u[k]:  # second repair: the appendix has k + 1 < n
            k += 1
        rest = ell - level * H[k]  # the water that the first k boxes leave
        i = min(n, k + floor(rest))
        gain = (v[i] if i < n else 0) * H[k] - (k - t)
        yield Breakpoint(level, value, k, i, gain)
        if i == n:
            return
        step = min(level - u[k], (1 - rest % 1) / H[k])  # box k + 1 joins, or box i + 1 fills
        level, value = level - step, value + gain * step


def best_breakpoint(v: Numbers, t: int, ell: int) -> Breakpoint:
    """Its value is the optimum. Where the value is flat, it has the highest optimal level."""
    return max(sweep(v, t, ell), key=lambda point: point.value)
