"""Definition 9 and lemma 11: water-filling to one level, and the sweep over all levels."""

from fractions import Fraction

from byzsel.core.game import guarantee, heights
from byzsel.core.numbers import fraction
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import pour, water_fill

from ..chapters.template import Facts
from ..lesson import Lesson
from .tables import remaining, rows, saturated


def definition_9(lesson: Lesson) -> Facts:
    """The water at the student's level, or else at the best one; and a pouring that stops early."""
    v, t, ell = lesson.instance.positive(), lesson.t, lesson.ell
    level, highest = fraction(lesson.shown.level), fraction(lesson.highest_level)
    p, capacities = water_fill(v, ell, level), [min(Fraction(1), level / value) for value in v]
    early = pour((sum(p[: t + 1]) + sum(p)) / Fraction(2), capacities)
    return {
        "level": level,
        "p": p,
        "h": heights(v, p),
        "guarantee": remaining(heights(v, p), t),
        "is_best": guarantee(v, t, p) == lesson.solution.value,
        "optimum": lesson.solution.value,
        "capacities": capacities,
        "tops": heights(v, capacities),
        "early": early,
        "early_h": heights(v, early),
        "i": saturated(v, early, level),
        "highest": highest,
        "peak": [highest / value if rank <= t else 0 for rank, value in enumerate(v)],
        "survivor": v[t],
        "affordable": ell / reciprocal_sums(v)[t + 1],
    }


def lemma_11(lesson: Lesson) -> Facts | None:
    """The sweep, and halfway down its first stretch the water that the proof speaks of."""
    v, ell, trace = lesson.instance.positive(), lesson.ell, lesson.trace
    if len(trace) == 1:
        return None
    H, (highest, value, k, i, gain) = reciprocal_sums(v), trace[0]
    level, next_level = (highest + trace[1].level) / 2, trace[1].level
    best = [point.level for point in trace].index(lesson.solution.level)

    def point(j: int) -> Facts:
        names = ("level", "value", "k", "i", "gain")
        return {**dict(zip(names, trace[j], strict=True)), "mark": "best" if j == best else ""}

    return {
        "points": rows(len(trace), point, around=[best, best + 1]),
        "levels": [point.level for point in trace],
        "guarantees": [point.value for point in trace],
        "ks": [point.at_level for point in trace],
        "is": [point.saturated for point in trace],
        "best_level": lesson.solution.level,
        "optimum": lesson.solution.value,
        "highest": highest,
        "first_value": value,
        "marks": [min(v[j], ell / H[j + 1]) for j in range(len(v))],
        "level": level,
        "value": value + gain * (highest - level),
        "p": water_fill(v, ell, level),
        "h": heights(v, water_fill(v, ell, level)),
        "k": k,
        "i": i,
        "H_k": H[k],
        "rest": ell - level * H[k],
        "v_next": v[i],
        "gain": gain,
        "epsilon": level - next_level,
        "next_level": next_level,
        "next_h": heights(v, water_fill(v, ell, next_level)),
    }
