"""The game, and theorem 1."""

from gmpy2 import mpq

from byzsel.core.game import best_reply, heights
from byzsel.io.display import count

from ..chapters.template import Facts
from ..figures.vessels import Scene, vessels
from ..formulas import Value, summed
from ..lesson import Lesson
from .tables import by_box, named, remaining, rows

_THE_PICTURE = (
    "Each box is a vessel with its brim at its value, and holds one unit. "
    "Its marginal p is the water in it, which stands at its height"
)


def game(lesson: Lesson) -> Facts:
    """The student's strategy, or else equally likely teams, against a best reply."""
    v, n = lesson.instance.descending, lesson.instance.n
    p = lesson.own or [mpq(lesson.ell, n)] * n
    h = heights(v, p)
    emptied = best_reply(v, lesson.t, p)
    scene = Scene(p.__getitem__, set(emptied), reach=max(h))
    return {
        "boxes": count(n, "box", "boxes"),
        "rows": by_box(lesson, n, lambda j: {"p": p[j], "h": h[j]}),
        "strategy": lambda: vessels(lesson, scene, _THE_PICTURE),
        "emptied": named(lesson, emptied),
        "guarantee": remaining(h, lesson.t),
    }


def theorem_1(lesson: Lesson) -> Facts:
    """The most valuable team, beside the least valuable one."""
    v, t, ell = lesson.instance.descending, lesson.t, lesson.ell
    lost = range(min(t, ell))
    scene = Scene(lambda rank: int(rank < ell), lost, reach=v[0])

    def place(j: int) -> Facts:
        return {
            "place": j + 1,
            "best": Value(v[j]),
            "worst": Value(v[len(v) - ell + j]),
            "fate": "emptied" if j < t else "kept",
        }

    return {
        "opened": named(lesson, range(ell)),
        "lost": named(lesson, lost),
        "team": lambda: vessels(lesson, scene, "A fixed team fills its vessels to the brim"),
        "guarantee": summed(v[t:ell]),
        "has_places": ell > 0,
        "places": rows(ell, place, around=[t]),
        "coins_help": lesson.solution.deterministic_value < lesson.solution.value,
    }
