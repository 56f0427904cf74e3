"""Lemmas 4, 7, 8 and 10, carried out on the student's strategy or on a careless one.

The moves are those that the claims test.
"""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from byzsel.core.game import Numbers, guarantee, heights

from ...claims.lemma_4 import sorting_moves
from ...claims.lemma_8 import levelling_moves
from ...claims.lemma_10 import later_mass, pouring_moves
from ...claims.vocabulary.paper_game import Move, after_all
from ..chapters.template import Facts
from ..lesson import Lesson
from .tables import own_strategy, remaining, reply_to, saturated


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


def swapping(lesson: Lesson) -> Facts | None:
    """Lemmas 4 and 7: the first swap, all of them, and scaling up."""
    if (found := _stage(lesson, "sorting")) is None:
        return None
    ((i, j), before, swapped), facts = found
    h, mass = facts["h"], sum(facts["after"])
    return {
        **facts,
        "i": i + 1,
        "j": j + 1,
        "p_j": before[j],
        "h_i": h[i],
        "h_j": h[j],
        "needed": swapped[i] - before[i],
        "released": before[j] - swapped[j],
        "new_i": swapped[i],
        "new_j": swapped[j],
        "freed": sum(before) - sum(swapped),
        "mass": mass,
        "factor": 1 / mass,
        "scaled_h": [height / mass for height in facts["after_h"]],
        "scaled_guarantee": facts["guarantee"] / mass,
    }


def lemma_8(lesson: Lesson) -> Facts | None:
    """Lowering the first t boxes."""
    if (found := _stage(lesson, "levelling")) is None:
        return None
    _, facts = found
    freed = sum(facts["before"]) - sum(facts["after"])
    return {**facts, "level": facts["h"][lesson.t], "freed": freed}


def lemma_10(lesson: Lesson) -> Facts | None:
    """Moving water left, with the first move in full."""
    if (found := _stage(lesson, "pouring")) is None:
        return None
    ((i,), before, moved), facts = found
    v, h, level = facts["v"], facts["h"], facts["h"][0]
    capacity, epsilon, moved_h = min(1, level / v[i]), moved[i] - before[i], heights(v, moved)
    return {
        **facts,
        "level": level,
        "i": i,
        "h_i": h[i - 1],
        "v_next": v[i],
        "p_next": before[i],
        "capacity": capacity,
        "top": capacity * v[i],
        "room": capacity - before[i],
        "later": later_mass(before, i),
        "epsilon": epsilon,
        "moved_h": moved_h,
        "gained": epsilon * v[i],
        "lost": sum(h[i + 1 :]) - sum(moved_h[i + 1 :]),
        "last_i": saturated(v, facts["after"], level),
    }


@lru_cache(maxsize=4)  # several chapters ask for the same ones
def _stages(lesson: Lesson, is_own: bool) -> Stages:
    v, t = lesson.instance.positive(), lesson.t
    return stages(v, t, own_strategy(lesson) if is_own else careless(v, t, lesson.ell))


def _stage(lesson: Lesson, name: str) -> tuple[Move, Facts] | None:
    """A lemma's first move, and what all three show. It starts from the student's, if that can."""
    v, t = lesson.instance.positive(), lesson.t
    for is_own in (True, False) if lesson.own else (False,):
        stage: Stage = getattr(_stages(lesson, is_own), name)
        if stage.moves:
            return stage.moves[0], {
                "v": v,
                "starts_from_yours": is_own,
                "passes_yours_over": bool(lesson.own) and not is_own,
                "before": list(stage.start),
                "after": list(stage.end),
                "h": heights(v, stage.start),
                "after_h": heights(v, stage.end),
                "reply": reply_to(lesson, stage.start),
                "first_guarantee": guarantee(v, t, stage.start),
                "guarantee": guarantee(v, t, stage.end),
                "remaining": remaining(heights(v, stage.end), t),
            }
    return None
