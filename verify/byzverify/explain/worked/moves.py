"""The exchange steps of lemmas 4, 7, 8 and 10, one move at a time. The values are positive."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from byzsel.core.game import Numbers, heights

from ...claims.lemma_4 import swap
from ...claims.lemma_10 import epsilon_step, later_mass, longest_prefix, repaired_epsilon


class Move(NamedTuple):
    ranks: tuple[int, ...]  # of the two boxes swapped, or of the one that is lowered or filled
    before: Numbers
    after: Numbers


def swaps(v: Numbers, p: Numbers) -> Iterator[Move]:
    """Lemmas 4 and 7: each box in turn takes the greatest height that is left."""
    for i in range(len(v)):
        h = heights(v, p)
        j = h.index(max(h[i:]), i)
        if j != i:
            move = Move((i, j), p, swap(v, p, i, j))
            yield move
            p = move.after


def lowerings(v: Numbers, t: int, p: Numbers) -> Iterator[Move]:
    """Lemma 8: each of the first t boxes falls to the height of the next. The heights descend."""
    level = v[t] * p[t]
    for j in range(t):
        if v[j] * p[j] > level:
            move = Move((j,), p, (*p[:j], level / v[j], *p[j + 1 :]))
            yield move
            p = move.after


def pourings(v: Numbers, p: Numbers) -> Iterator[Move]:
    """Lemma 10: later water goes into the first box with room. p has the shape of lemma 8."""
    while later_mass(p, i := longest_prefix(v, p)) > 0:
        move = Move((i,), p, epsilon_step(p, i, repaired_epsilon(v, p, i)))
        yield move
        p = move.after


class Stage(NamedTuple):
    """The moves of one lemma."""

    start: Numbers
    moves: list[Move]

    @property
    def end(self) -> Numbers:
        return self.moves[-1].after if self.moves else self.start


class Stages(NamedTuple):
    """Each starts where the one before it ends."""

    sorting: Stage
    levelling: Stage
    pouring: Stage


def stages(v: Numbers, t: int, p: Numbers) -> Stages:
    """From any strategy to a nice one."""
    sorting, levelling = _sort_and_level(v, t, p)
    return Stages(sorting, levelling, Stage(levelling.end, list(pourings(v, levelling.end))))


def _sort_and_level(v: Numbers, t: int, p: Numbers) -> tuple[Stage, Stage]:
    sorting = Stage(p, list(swaps(v, p)))
    return sorting, Stage(sorting.end, list(lowerings(v, t, sorting.end)))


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
        moves = [sorting.moves, levelling.moves, next(pourings(v, levelling.end), None)]
        freed = min(sum(stage.start) - sum(stage.end) for stage in (sorting, levelling))
        return sum(1 for each in moves if each), Fraction(freed)

    shapes = [rising, second_favoured, two_favoured, last_favoured]
    return max(map(in_proportion, shapes), key=how_much_it_shows)
