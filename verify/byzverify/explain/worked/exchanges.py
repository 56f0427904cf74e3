"""Lemmas 4, 7, 8 and 10, carried out on the student's strategy or on a careless one.

The moves are those that the claims test.
"""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from byzsel.core.game import Numbers, best_reply, guarantee, heights
from byzsel.core.numbers import fraction

from ...claims.lemma_4 import sorting_moves
from ...claims.lemma_8 import levelling_moves
from ...claims.lemma_10 import later_mass, pouring_moves
from ...claims.vocabulary.paper_game import Move, after_all
from ..chapters.template import Facts
from ..figures.drawing import Figure
from ..figures.vessels import Scene, vessels
from ..lesson import Lesson
from .tables import Rows, by_box, named, remaining, rows


class Stage(NamedTuple):
    """The moves of one lemma."""

    start: Numbers
    moves: list[Move]

    @property
    def end(self) -> Numbers:
        return after_all(self.moves, self.start)


class Stages(NamedTuple):
    """Each starts where the one before it ends."""

    sorting: Stage
    levelling: Stage
    pouring: Stage


def stages(v: Numbers, t: int, p: Numbers) -> Stages:
    """From any strategy to a nice one."""
    sorting, levelling = _sort_and_level(v, t, p)
    return Stages(sorting, levelling, Stage(levelling.end, list(pouring_moves(v, levelling.end))))


def _sort_and_level(v: Numbers, t: int, p: Numbers) -> tuple[Stage, Stage]:
    sorting = Stage(p, list(sorting_moves(v, p)))
    return sorting, Stage(sorting.end, list(levelling_moves(v, t, sorting.end)))


def careless(v: Numbers, t: int, ell: int) -> Numbers:
    """Of a few strategies that favour the wrong boxes, the first whose moves show the most."""
    n = len(v)
    rising = [j + 1 for j in range(n)]
    second_favoured = [3 if j == 1 else 1 for j in range(n)]
    two_favoured = [j + 1 if j < 3 else 1 for j in range(n)]
    last_favoured = [1] * (n - 1) + [4]

    def in_proportion(weights: list[int]) -> Numbers:
        return [min(Fraction(1), Fraction(min(ell, n) * w, sum(weights))) for w in weights]

    def how_much_it_shows(p: Numbers) -> tuple[int, Fraction]:
        """How many lemmas have something to do, and the least water that lemma 7 or 8 frees."""
        sorting, levelling = _sort_and_level(v, t, p)
        moves = [sorting.moves, levelling.moves, next(pouring_moves(v, levelling.end), None)]
        freed = min(sum(stage.start) - sum(stage.end) for stage in (sorting, levelling))
        return sum(1 for each in moves if each), Fraction(freed)

    shapes = [rising, second_favoured, two_favoured, last_favoured]
    return max(map(in_proportion, shapes), key=how_much_it_shows)


def lemma_4(lesson: Lesson) -> Facts:
    """The swaps, and then scaling up."""
    v, sorting = lesson.instance.positive(), _stages(lesson).sorting
    mass = sum(sorting.end)
    scaled = [chance / mass for chance in sorting.end] if mass else sorting.end
    return {
        **_stage(lesson, sorting),
        **_first_swap(lesson, sorting),
        "has_water": mass > 0,
        "mass": mass,
        "guarantee": guarantee(v, lesson.t, sorting.end),
        "scaled_guarantee": guarantee(v, lesson.t, scaled),
        "rows": _first_and_last(lesson, sorting.start, scaled),
    }


def lemma_7(lesson: Lesson) -> Facts:
    """The swaps."""
    sorting = _stages(lesson).sorting
    return {**_stage(lesson, sorting), **_first_swap(lesson, sorting)}


def lemma_8(lesson: Lesson) -> Facts:
    """Lowering the first t boxes."""
    v, t, levelling = lesson.instance.positive(), lesson.t, _stages(lesson).levelling
    level = v[t] * levelling.start[t]
    return {**_stage(lesson, levelling, level), "box": lesson.box(t), "level": level}


def lemma_10(lesson: Lesson) -> Facts:
    """Moving water left, with the first move in full."""
    v, pouring = lesson.instance.positive(), _stages(lesson).pouring
    level = v[0] * pouring.start[0]
    facts = {**_stage(lesson, pouring, level), "level": level}
    if not pouring.moves:
        return facts
    (i,), before, after = pouring.moves[0]
    epsilon = after[i] - before[i]
    return facts | {
        "box": lesson.box(i),
        "v_next": v[i],
        "p_next": before[i],
        "capacity": min(1, level / v[i]),
        "later": later_mass(before, i),
        "epsilon": epsilon,
        "gained": epsilon * v[i],
        "lost": sum(v[j] * (before[j] - after[j]) for j in range(i + 1, len(v))),
    }


@lru_cache(maxsize=2)  # three chapters in a row ask for the same ones
def _stages(lesson: Lesson) -> Stages:
    v = lesson.instance.positive()
    if lesson.own is None:
        return stages(v, lesson.t, careless(v, lesson.t, lesson.ell))
    return stages(v, lesson.t, [fraction(chance) for chance in lesson.own[: len(v)]])


def _stage(lesson: Lesson, stage: Stage, level: Fraction | None = None) -> Facts:
    """What every exchange shows: its moves, and the strategy before and after them."""
    v, t = lesson.instance.positive(), lesson.t

    def picture(p: Numbers, about: str) -> Figure:
        scene = Scene(
            marginal=p.__getitem__,
            emptied=best_reply(v, t, p),
            reach=max(heights(v, stage.start)),
            level=level,
            jug=lesson.ell - sum(p),
        )
        return vessels(lesson, scene, about)

    return {
        "has_moves": bool(stage.moves),
        "moves": rows(len(stage.moves), lambda j: _move(lesson, stage.moves[j])),
        "before": lambda: picture(stage.start, "Before the moves"),
        "after": lambda: picture(stage.end, "After the moves"),
        "rows": _first_and_last(lesson, stage.start, stage.end),
        "remaining": remaining(heights(v, stage.end), t),
    }


def _move(lesson: Lesson, move: Move) -> Facts:
    rank = move.boxes[0]
    return {
        "boxes": named(lesson, move.boxes),
        "freed": sum(move.before) - sum(move.after),
        "moved": move.after[rank] - move.before[rank],
        "jug": lesson.ell - sum(move.after),
        "guarantee": guarantee(lesson.instance.positive(), lesson.t, move.after),
    }


def _first_swap(lesson: Lesson, sorting: Stage) -> Facts:
    if not sorting.moves:
        return {}
    v = lesson.instance.positive()
    (i, j), before, after = sorting.moves[0]
    return {
        "box_i": lesson.box(i),
        "box_j": lesson.box(j),
        "v_i": v[i],
        "v_j": v[j],
        "h_i": v[i] * before[i],
        "h_j": v[j] * before[j],
        "p_j": before[j],
        "new_i": after[i],
        "new_j": after[j],
        "freed": sum(before) - sum(after),
    }


def _first_and_last(lesson: Lesson, first: Numbers, last: Numbers) -> Rows:
    v = lesson.instance.positive()

    def row(j: int) -> Facts:
        return {"p": first[j], "h": v[j] * first[j], "new_p": last[j], "new_h": v[j] * last[j]}

    return by_box(lesson, len(v), row)
