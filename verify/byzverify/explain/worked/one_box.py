"""Theorem 2 and lemma 5, for ell = 1, where the best level is the best flat prefix's height."""

from gmpy2 import mpq

from byzsel.core.numbers import Exact

from ..chapters.template import Facts
from ..figures.bars import prefix_sums
from ..figures.vessels import water_filling
from ..lesson import Lesson
from .tables import box_facts, named, rows


def theorem_2(lesson: Lesson) -> Facts:
    """What each flat prefix guarantees."""
    n, t, H, best = len(lesson.v), lesson.t, lesson.H, lesson.best.k

    def prefix(i: int) -> Facts:
        mark = "best" if i == best else ""
        return {"i": i, "H": H[i], "height": 1 / H[i], "guarantee": (i - t) / H[i], "mark": mark}

    if lesson.is_small:
        table = rows(n - t, lambda j: prefix(t + 1 + j), around=[best - t - 1, best - t])
    else:  # each H_i is a long sum, and only those near the best one are known already
        table = [prefix(i) for i in range(max(t + 1, best - 2), min(n, best + 2) + 1)]
    return {
        "rows": table,
        "i": best,
        "opened": named(lesson, range(best)),
        "H": H[best],
        "optimum": lesson.best.value,
        "prefix": lambda: water_filling(lesson, lesson.best),
    }


def lemma_5(lesson: Lesson) -> Facts:
    """The dual's conditions, and its solution at T*."""
    v, n, t, H = lesson.v, len(lesson.v), lesson.t, lesson.H
    best, optimum = lesson.best.k, lesson.best.value

    def prefix_sum(i: int) -> Exact:
        return optimum * H[i] - max(0, i - t)

    def condition(j: int) -> Facts:
        box = box_facts(lesson, j)
        return {**box, "i": j + 1, "before": j, "earns": box["v"] if j >= t else 0}

    def solved(j: int) -> Facts:
        i = j + 1
        root = mpq(max(0, i - t)) / H[i]
        y = prefix_sum(i) if i < n else 0
        return {"i": i, "H": H[i], "root": root, "S": prefix_sum(i), "y": y}

    return {
        "conditions": rows(n, condition, around=[t]),
        "rows": rows(n, solved, around=[t, best - 1, best]),
        "sums": lambda: prefix_sums([prefix_sum(i + 1) for i in range(len(v))]),
        "i": best,
        "height": 1 / H[best],
        "optimum": optimum,
    }
