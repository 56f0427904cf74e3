"""What all chapters need: tables of boxes, and the terms of a guarantee."""

from collections.abc import Callable, Iterable, Sequence

from byzsel.core.numbers import Exact
from byzsel.io.display import boxes

from ..chapters.template import Facts
from ..document import Name
from ..formulas import Sum, Value, runs_of, summed
from ..lesson import Filling, Lesson

Rows = list[Facts | None]  # None stands for rows that are left out
_MOST_ROWS = 14


def rows(n: int, row: Callable[[int], Facts], around: Iterable[int] = ()) -> Rows:
    """All of a few rows. Of many, the ends, and the two rows that meet at each of `around`."""
    kept = {0, 1, n - 1, *(turn + side for turn in around for side in (-1, 0))}
    shown: Rows = []
    after = 0
    for j in range(n) if n <= _MOST_ROWS else sorted(j for j in kept if 0 <= j < n):
        if j == after + 1:  # a gap for one row would save nothing
            shown.append(row(after))
        elif j > after:
            shown.append(None)
        shown.append(row(j))
        after = j + 1
    return shown


def box_facts(lesson: Lesson, rank: int) -> dict[str, object]:
    """The first two cells of a row: the box's number with any name, and its value."""
    name = Name(f"{lesson.box(rank)} {lesson.label(rank)}".strip())
    return {"box": name, "v": Value(lesson.instance.descending[rank])}


def by_box(lesson: Lesson, n: int, row: Callable[[int], Facts], around: Iterable[int] = ()) -> Rows:
    """A row for each of the n most valuable boxes."""
    return rows(n, lambda rank: {**box_facts(lesson, rank), **row(rank)}, [lesson.t, *around])


def named(lesson: Lesson, ranks: Iterable[int]) -> str:
    """As in 'boxes 1, 3'."""
    return boxes(lesson.instance.order[rank] for rank in ranks)


def remaining(heights: Sequence[Exact], t: int) -> Sum:
    """The terms of a guarantee: all heights but the t greatest."""
    return summed(sorted(heights, reverse=True)[t:])


def remaining_water(lesson: Lesson, water: Filling) -> Sum:
    """The same for water-filling, without a long number for each of many boxes."""
    v, (level, k, i, rest, _) = lesson.v, water
    partly_filled = [(1, v[i] * rest)] if i < len(v) else []
    return Sum([(k - lesson.t, level), *runs_of(v[k:i]), *partly_filled])
