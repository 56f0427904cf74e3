"""The paper's exchange steps, carried out on a poor strategy."""

from fractions import Fraction
from typing import NamedTuple

from byzsel.core.game import Numbers, guarantee
from byzsel.reference.sweep import pad, water_fill

from ..claims.lemma_4 import descend
from ..claims.lemma_8 import level_off
from ..claims.lemma_10 import make_nice


class Exchange(NamedTuple):
    """A step, with the marginals after it and what they guarantee."""

    name: str
    p: Numbers
    value: Fraction


def exchanges(v: Numbers, t: int, ell: int) -> list[Exchange]:
    """A start, and each step that changes it. It needs t, ell < n.

    Of a few starts, this takes one that the steps improve, and among those one with most steps.
    """

    def how_much_it_shows(steps: list[Exchange]) -> tuple[bool, int]:
        return steps[-1].value > steps[0].value, len(steps)

    attempts = [_carried_out(v, t, ell, start) for start in _poor_strategies(len(v), ell)]
    return max(attempts, key=how_much_it_shows)


def _poor_strategies(n: int, ell: int) -> list[Numbers]:
    """Each favours the wrong boxes, and sums to ell."""
    rising = [j + 1 for j in range(n)]
    second_favoured = [3 if j == 1 else 1 for j in range(n)]
    alternating = [1 + j % 2 for j in range(n)]
    even = [1] * n
    last_favoured = [1] * (n - 1) + [4]
    shapes = [rising, second_favoured, alternating, even, last_favoured]

    # With many ties, those may not gain. One box alone too high, or too low, does.
    high, low = (1 + Fraction(ell, n)) / 2, Fraction(1, 10 * n)
    last_too_high = [(ell - high) / (n - 1)] * (n - 1) + [high]
    first_too_low = [low] + [(ell - low) / (n - 1)] * (n - 1)
    return [*(_in_proportion(shape, ell) for shape in shapes), last_too_high, first_too_low]


def _in_proportion(weights: list[int], ell: int) -> Numbers:
    """Share out ell. What would pass 1 in a box goes to the least valuable ones with room."""
    shares = [min(Fraction(1), Fraction(ell * weight, sum(weights))) for weight in weights]
    return pad(shares[::-1], ell)[::-1]


def _carried_out(v: Numbers, t: int, ell: int, start: Numbers) -> list[Exchange]:
    steps = [Exchange("start", tuple(start), guarantee(v, t, start))]

    def take(name: str, p: Numbers) -> Numbers:
        if tuple(p) != steps[-1].p:
            steps.append(Exchange(name, tuple(p), guarantee(v, t, p)))
        return p

    p = take("swap", descend(v, start))
    p = take("level off", level_off(v, t, p))
    p = take("move left", make_nice(v, p))
    factor = min(Fraction(ell) / sum(p), 1 / max(p))
    p = take("scale up", [chance * factor for chance in p])
    filled = water_fill(v, ell, v[0] * p[0])
    if guarantee(v, t, filled) > steps[-1].value:
        take("fill", filled)
    return steps
