"""What all chapters need: the boxes, tables, and the terms of a guarantee."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

from byzsel.core.game import Numbers, best_reply
from byzsel.core.numbers import Exact, fraction
from byzsel.io.display import boxes

from ..chapters.template import Facts
from ..formulas import Sum, summed
from ..lesson import Lesson

Row = TypeVar("Row")
_MOST_ROWS = 14


def rows(n: int, row: Callable[[int], Row], around: Iterable[int] = ()) -> list[Row | None]:
    """All of a few rows. Of many, the ends and those around each turn, with None for a gap."""
    kept = {0, 1, n - 1, *(turn + side for turn in around for side in (-1, 0))}
    shown: list[Row | None] = []
    after = 0
    for j in range(n) if n <= _MOST_ROWS else sorted(j for j in kept if 0 <= j < n):
        if j == after + 1:  # a gap for one row would save nothing
            shown.append(row(after))
        elif j > after:
            shown.append(None)
        shown.append(row(j))
        after = j + 1
    return shown


def common(lesson: Lesson, ranks: Sequence[int]) -> Facts:
    """What every figure is drawn from: these boxes, which are worth something."""
    return {
        "v": [fraction(lesson.v[rank]) for rank in ranks],
        "boxes": [lesson.box(rank) for rank in ranks],
        "labels": [lesson.label(rank) for rank in ranks],
        "n": len(ranks),
        "t": lesson.t,
        "ell": lesson.ell,
        "in_decimals": lesson.in_decimals,
    }


def own_strategy(lesson: Lesson) -> list[Fraction]:
    """The student's, on the boxes that are worth something; or nothing."""
    return [fraction(chance) for chance in (lesson.own or [])[: len(lesson.v)]]


def reply_to(lesson: Lesson, p: Numbers) -> list[int]:
    """A best reply, as a figure counts its boxes."""
    return sorted(rank + 1 for rank in best_reply(lesson.instance.positive(), lesson.t, p))


def saturated(v: Numbers, p: Numbers, level: Fraction) -> int:
    """The length of the longest saturated prefix."""
    return next((j for j in range(len(v)) if v[j] * p[j] < min(v[j], level)), len(v))


def named(lesson: Lesson, ranks: Iterable[int]) -> str:
    """As in 'boxes 1, 3'."""
    return boxes(lesson.instance.order[rank] for rank in ranks)


def remaining(heights: Sequence[Exact], t: int) -> Sum:
    """The terms of a guarantee: all heights but the t greatest."""
    return summed(sorted(heights, reverse=True)[t:])
