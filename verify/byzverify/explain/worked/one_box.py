"""Lemma 5 and theorem 2, for ell = 1, where the best level is the best flat prefix's height."""

from fractions import Fraction

from byzsel.core.game import heights
from byzsel.reference.closed_forms import flat_prefix, reciprocal_sums

from ..chapters.template import Facts
from ..lesson import Lesson
from .tables import rows


def lemma_5(lesson: Lesson) -> Facts:
    """A stack of slices that are 2 and 3 thick in turn, scaled to one unit; and the dual at T*."""
    v, t, optimum = lesson.instance.positive(), lesson.t, lesson.solution.value
    n, H = len(v), reciprocal_sums(v)[1:]
    steps = [2 + j % 2 for j in range(n)]
    unit = sum(step * width for step, width in zip(steps, H, strict=True))
    h = [sum(steps[j:]) / Fraction(unit) for j in range(n + 1)]
    i = min(n, t + 2)  # the slice that is singled out
    rates = [max(0, j + 1 - t) / H[j] for j in range(n)]
    S = [optimum * H[j] - max(0, j + 1 - t) for j in range(n)]
    y = [*S[:-1], Fraction(0)]  # so y[-1] serves as y_0 too
    return {
        "p": [h[j] / v[j] for j in range(n)],
        "h": h[:-1],
        "next_h": h[1:],
        "flat_top": 1 / H[t],
        "i": i,
        "above": h[i - 1],
        "below": h[i],
        "d": h[i - 1] - h[i],
        "H": H,
        "H_i": H[i - 1],
        "water": (h[i - 1] - h[i]) * H[i - 1],
        "height": 1 / H[i - 1],
        "rate": rates[i - 1],
        "rates": rates,
        "best": lesson.best.k,
        "optimum": optimum,
        "y": y,
        "a": heights(v, [(j >= t) + y[j] - y[j - 1] for j in range(n)]),
        "S": S,
        "scale": 0,
        "failing": [],
    }


def theorem_2(lesson: Lesson) -> Facts:
    """What each flat prefix guarantees."""
    v, t, best = lesson.instance.positive(), lesson.t, lesson.best.k
    H = reciprocal_sums(v)

    def prefix(i: int) -> Facts:
        mark = "best" if i == best else ""
        return {"i": i, "H": H[i], "height": 1 / H[i], "guarantee": (i - t) / H[i], "mark": mark}

    return {
        "prefixes": rows(len(v) - t, lambda j: prefix(t + 1 + j), [best - t - 1, best - t]),
        "p": flat_prefix(v, best),
        "flat_top": 1 / H[t + 1],
        "i": best,
        "height": 1 / H[best],
        "optimum": lesson.solution.value,
    }
