"""Bar charts: the dual's prefix sums, and what the boxes are worth against an adversary."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from byzsel.core.numbers import Exact

from ..lesson import Lesson
from .drawing import CHARACTER_WIDTH, Drawing, Figure, Line, Rectangle, Shape, Text, brief

_LEFT, _RIGHT, _TOP, _FLOOR = 58, 552, 14, 174


class _Bar(NamedTuple):
    name: int
    size: Exact  # not negative
    style: str


def prefix_sums(sums: Sequence[Exact]) -> Figure:
    """The prefix sums at T*, where none is negative."""
    bars = [_Bar(i, prefix_sum, "water") for i, prefix_sum in enumerate(sums, 1)]
    drawing = _chart(bars, rows=("i", "sum"), description="The prefix sums of the dual")
    return Figure(
        drawing, r"The prefix sums $S_i$ at $T^{\ast}$. One touches 0, and none is below."
    )


def worths(lesson: Lesson, worth: Sequence[Exact]) -> Figure:
    """The worths, with the ell greatest marked."""
    greatest = sorted(range(len(worth)), key=worth.__getitem__, reverse=True)[: lesson.ell]
    bars = [
        _Bar(lesson.box(rank), size, "water" if rank in greatest else "worth")
        for rank, size in enumerate(worth)
    ]
    drawing = _chart(bars, rows=("box", "worth"), description="The worths against the adversary")
    return Figure(drawing, r"The worths. The $\ell$ greatest, in blue, add up to the ceiling.")


def _chart(bars: Sequence[_Bar], rows: tuple[str, str], description: str) -> Drawing:
    shapes: list[Shape] = [
        *_bars(bars),
        Line("axis", [(_LEFT, _FLOOR), (_RIGHT, _FLOOR)]),
        Text("quiet text", _LEFT - 2, _FLOOR + 19, rows[0], anchor="end"),
        Text("text", _LEFT - 2, _FLOOR + 38, rows[1], anchor="end"),
    ]
    return Drawing(width=560, height=_FLOOR + 47, description=description, shapes=shapes)


def _bars(bars: Sequence[_Bar]) -> Iterator[Shape]:
    tallest = mpq(max(bar.size for bar in bars)) or 1
    pitch = (_RIGHT - _LEFT) / len(bars)
    stride = int(48 // pitch) + 1  # thin bars are labelled only so often
    room = int(stride * pitch / CHARACTER_WIDTH) - 1
    for j, bar in enumerate(bars):
        height = float(bar.size / tallest) * (_FLOOR - _TOP)
        middle = _LEFT + (j + 0.5) * pitch
        yield Rectangle(bar.style, middle - 0.4 * pitch, _FLOOR - height, 0.8 * pitch, height)
        if j % stride == stride // 2:
            yield Line("axis", [(middle, _FLOOR), (middle, _FLOOR + 5)])
            yield Text("quiet text", middle, _FLOOR + 19, str(bar.name))
            yield Text("text", middle, _FLOOR + 38, brief(bar.size, room))
