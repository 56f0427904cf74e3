"""Definition 9 and lemma 11: water-filling to one level, and the sweep over all levels."""

from gmpy2 import mpq

from byzsel.core.numbers import exact

from ..chapters.template import Facts
from ..figures.plots import value_against_level
from ..figures.vessels import water_filling
from ..lesson import Filling, Lesson
from .printed import comparison
from .tables import by_box, named, remaining_water, rows


def definition_9(lesson: Lesson) -> Facts:
    """The water at the student's level, or else at the best one."""
    v, t, water = lesson.v, lesson.t, lesson.shown

    def row(j: int) -> Facts:
        p = lesson.marginal(water, j)
        capacity = min(1, water.level / v[j])
        return {"capacity": capacity, "p": p, "h": v[j] * p, "state": _state(water, j)}

    return {
        "v_next": v[t],
        "H": lesson.H[t + 1],
        "highest": lesson.highest_level,
        "level": water.level,
        "vessels": lambda: water_filling(lesson, water),
        "rows": by_box(lesson, len(v), row, around=[water.k, water.i]),
        "has_spare": water.i == len(v) and water.rest > 0,
        "spare": water.rest,
        "emptied": named(lesson, range(t)),
        "guarantee": remaining_water(lesson, water),
        "is_best": water.value == lesson.best.value,
        "best_level": lesson.best.level,
        "optimum": lesson.best.value,
        "curve": lambda: value_against_level(lesson, water),
    }


def _state(water: Filling, rank: int) -> str:
    if rank < water.k:
        return "at the level"
    if rank < water.i:
        return "full"
    return "partly filled" if rank == water.i and water.rest else "dry"


def lemma_11(lesson: Lesson) -> Facts:
    """The sweep, with its first stretch in full. A long instance gets only the result."""
    best = lesson.best
    result = {
        "best_level": best.level,
        "guarantee": remaining_water(lesson, best),
        "optimum": best.value,
        "has_stretch": False,
    }
    if not lesson.is_small:
        return result
    v, trace = lesson.v, lesson.trace
    stop = [point.level for point in trace].index(lesson.solution.level)

    def mark(j: int) -> Facts:
        reach = lesson.ell / lesson.H[j + 1]
        return {"j": j + 1, "reach": reach, "mark": min(v[j], reach)}

    def point(j: int) -> Facts:
        level, value, k, i, gain = trace[j]
        note = "best" if j == stop else ""
        return {"level": level, "k": k, "i": i, "value": value, "gain": gain, "mark": note}

    return {
        **result,
        **_first_stretch(lesson),
        **comparison(lesson),
        "highest": lesson.highest_level,
        "marks": by_box(lesson, len(v), mark, around=[best.k]),
        "points": rows(len(trace), point, around=[stop, stop + 1]),
        "curve": lambda: value_against_level(lesson, best),
    }


def _first_stretch(lesson: Lesson) -> Facts:
    if len(lesson.trace) == 1:
        return {}
    first, second = lesson.trace[:2]
    v, H, k, i = lesson.v, lesson.H, first.at_level, first.saturated
    return {
        "has_stretch": True,
        "k": k,
        "i": i,
        "box": lesson.box(i),
        "f": (lesson.ell - exact(first.level) * H[k]) % 1,
        "v_next": v[i],
        "H": H[k],
        "gain": first.gain,
        "mark": min(mpq(v[k]), lesson.ell / H[k + 1]),
        "epsilon": first.level - second.level,
    }
