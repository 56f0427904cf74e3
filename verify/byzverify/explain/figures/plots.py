"""The plots: the guarantee against the level, and the optimum against t."""

from collections.abc import Sequence
from itertools import count

from gmpy2 import mpq

from byzsel.core.brief import decimal
from byzsel.core.numbers import Exact, parse

from ..lesson import Filling, Lesson
from .axes import Axes
from .drawing import Dot, Drawing, Figure, Line, Text

_MOST_TICKS = 12


def value_against_level(lesson: Lesson, shown: Filling) -> Figure:
    """What water-filling guarantees at each level, with a ring at the one that is shown."""
    best = lesson.best
    axes = Axes(x_max=lesson.highest_level, y_max=best.value * mpq(9, 8))
    x, y = axes.at(best.level, best.value)
    frame = axes.frame(
        x_name="level E",
        y_name="guarantee",
        x_ticks=[best.level, 0, lesson.highest_level],
        y_ticks=[best.value, 0],
    )
    shapes = [
        *frame,
        Line("guide", [(axes.left, y), (x, y), (x, axes.floor)]),
        *axes.series("ours", [(corner.level, corner.value) for corner in lesson.curve]),
        Dot("best dot", x, y, radius=6),
        Text("best text", max(axes.left + 40, x), y - 14, "optimum"),
        Dot("ring", *axes.at(shown.level, shown.value), radius=9),
    ]
    caption = "What water-filling guarantees at each level. It is linear between the breakpoints."
    description = "The guarantee against the level"
    return Figure(Drawing(width=416, height=320, description=description, shapes=shapes), caption)


def against_t(series: dict[str, Sequence[Exact]]) -> Drawing:
    """Up to three named lists of values, for t = 0, 1, ..., n. The first is the optimum."""
    optimum = next(iter(series.values()))
    n, greatest = len(optimum) - 1, optimum[0]
    axes = Axes(x_max=n, y_max=greatest, right=540)
    frame = axes.frame(
        x_name="t, the number of boxes emptied",
        y_name="guarantee",
        x_ticks=range(0, n + 1, _whole_step(n)),
        y_ticks=[greatest, 0, *optimum] if n <= _MOST_TICKS else _round_ticks(greatest),
    )
    shapes = list(frame)
    styled = list(zip(series, ("ours", "other", "theirs"), strict=False))
    for row in reversed(range(len(styled))):  # so that the optimum is drawn on top
        name, style = styled[row]
        shapes += axes.series(style, list(enumerate(series[name])))
        y = 24 + 20 * row  # of its line in the legend
        shapes.append(Line(style, [(370, y - 5), (394, y - 5)]))
        shapes.append(Text("text", 400, y, name, anchor="start"))
    return Drawing(width=560, height=306, description="The optimum for every t", shapes=shapes)


def _whole_step(n: int) -> int:
    """The least of 1, 2, 5, 10, 20, 50, ... that reaches n in few enough steps."""
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    return int(next(step for step in steps if n <= _MOST_TICKS * step))


def _round_ticks(top: Exact) -> list[Exact]:
    """Up to about eight multiples of a number with one significant digit."""
    step = parse(decimal(mpq(top) / 5, 1)) or 1
    return [step * j for j in range(int(top // step) + 1)]
