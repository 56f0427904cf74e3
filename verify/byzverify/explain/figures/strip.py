"""The lottery as a picture: the marginals end to end, cut into ell rows of length 1."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from byzsel.core.numbers import Exact

from ..lesson import Lesson
from .drawing import (
    CHARACTER_WIDTH,
    FONT_SIZE,
    HUES,
    Drawing,
    Figure,
    Line,
    Rectangle,
    Shape,
    Text,
    brief,
)

_LEFT, _TOP, _LENGTH = 20, 30, 520
_MOST_CUTS = 10  # more lines than this would hide the boxes, so they stay below the strip


def strip(lesson: Lesson, marginals: Sequence[Exact]) -> Figure:
    """With the rows stacked, the comb is one vertical line, and each column is one team."""
    ends = list(accumulate(marginals))
    row_height = max(4, min(34, 280 // lesson.ell))
    floor = _TOP + lesson.ell * row_height

    shapes: list[Shape] = []
    for rank, (start, end) in enumerate(pairwise([0, *ends])):
        style = f"piece hue-{rank % len(HUES)}"
        shapes += _pieces(lesson.box(rank), start, end, row_height=row_height, style=style)
    shapes += _columns(cuts=sorted({end % 1 for end in ends}), floor=floor)
    shapes.append(Text("quiet text", _LEFT, 16, "U = 0", anchor="start"))
    shapes.append(Text("quiet text", _LEFT + _LENGTH, 16, "U = 1", anchor="end"))

    caption = (
        "A vertical line at $U$ meets one box in each row. "
        "Each column is one team, as wide as its probability."
    )
    description = "The lottery as a strip"
    drawing = Drawing(width=560, height=floor + 32, description=description, shapes=shapes)
    return Figure(drawing, caption)


def _pieces(box: int, start: Exact, end: Exact, *, row_height: int, style: str) -> Iterator[Shape]:
    """A box's stretch of the strip: one piece, or two if it runs on into the next row."""
    for row in sorted({int(start), int(end)}):
        low, high = float(max(0, start - row)), float(min(1, end - row))
        if high > low:
            x, y = _LEFT + _LENGTH * low, _TOP + row * row_height
            width = _LENGTH * (high - low)
            name = _name(box, width) if row_height >= FONT_SIZE else ""
            yield Rectangle(style, x, y, width, row_height)
            yield Text("text", x + width / 2, y + row_height / 2 + 5, name)


def _name(box: int, width: float) -> str:
    """The longest name that fits."""
    for name in (f"box {box}", str(box)):
        if len(name) * CHARACTER_WIDTH <= width:
            return name
    return ""


def _columns(cuts: list[Exact], floor: int) -> Iterator[Shape]:
    """A line at each cut and at the right end, and under each column its probability."""

    def line_at(x: float) -> Line:
        top = _TOP - 6 if len(cuts) <= _MOST_CUTS else floor
        return Line("guide", [(x, top), (x, floor + 24)])

    for start, end in pairwise([*cuts, 1]):
        x, width = _LEFT + _LENGTH * float(start), _LENGTH * float(end - start)
        room = int(width / CHARACTER_WIDTH) - 1
        yield line_at(x)
        yield Text("ours text", x + width / 2, floor + 19, brief(end - start, room))
    yield line_at(_LEFT + _LENGTH)
