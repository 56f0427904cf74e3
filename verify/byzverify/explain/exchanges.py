"""The paper's exchange steps, carried out on a poor strategy."""

from fractions import Fraction
from typing import NamedTuple

from byzsel.core.game import Numbers, guarantee
from byzsel.reference.sweep import pad, water_fill

from ..claims.lemma_4 import descend
from ..claims.lemma_8 import level_off
from ..claims.lemma_10 import make_nice


class Exchange(NamedTuple):
    name: str
    p: Numbers
    value: Fraction


def exchanges(v: Numbers, t: int, ell: int) -> list[Exchange]:
    """A start and each step that changes it. Of a few starts, the one that shows most. It needs t, ell < n."""
    return max(
        (_carried_out(v, t, ell, start) for start in _poor_strategies(len(v), ell)),
        key=lambda steps: (steps[-1].value > steps[0].value, len(steps)),
    )


def _poor_strategies(n: int, ell: int) -> list[Numbers]:
    """Each favours the wrong boxes, and sums to ell."""
    shapes = [[j + 1 for j in range(n)], [1 + 2 * (j == 1) for j in range(n)], [1 + j % 2 for j in range(n)], [1] * n]
    shapes.append([1 + 3 * (j == n - 1) for j in range(n)])
    shares = ([min(Fraction(1), Fraction(ell * weight, sum(shape))) for weight in shape] for shape in shapes)
    starts = [pad(p[::-1], ell)[::-1] for p in shares]
    # With many ties, those may not gain. One box alone too high, or too low, does.
    high, low = (1 + Fraction(ell, n)) / 2, Fraction(1, 10 * n)
    return [*starts, [(ell - high) / (n - 1)] * (n - 1) + [high], [low] + [(ell - low) / (n - 1)] * (n - 1)]


def _carried_out(v: Numbers, t: int, ell: int, start: Numbers) -> list[Exchange]:
    steps = [Exchange("start", tuple(start), guarantee(v, t, start))]

    def take(name: str, p: Numbers) -> Numbers:
        if tuple(p) != steps[-1].p:
            steps.append(Exchange(name, tuple(p), guarantee(v, t, p)))
        return p

    p = take("swap", descend(v, start))
    p = take("level off", level_off(v, t, p))
    p = take("move left", make_nice(v, p))
    p = take("scale up", [chance * min(Fraction(ell) / sum(p), 1 / max(p)) for chance in p])
    if guarantee(v, t, filled := water_fill(v, ell, v[0] * p[0])) > steps[-1].value:
        take("fill", filled)
    return steps
