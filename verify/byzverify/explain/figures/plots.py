"""The plots: the guarantee against the level, and the optimum against t."""

from collections.abc import Sequence
from itertools import count

from gmpy2 import mpq

from byzsel.core.brief import decimal
from byzsel.core.numbers import Exact, parse

from .axes import Axes
from .drawing import Dot, Drawing, Line, Text, symbol
from .sketch import Facts, Sketch

_MOST_TICKS = 12


def curve(sketch: Sketch, facts: Facts) -> Drawing:
    """The guarantee against the level, through the breakpoints from the highest level down."""
    levels, values = (facts[name] for name in sketch.marks[0].arguments)
    points = [(mark, [facts[name] for name in mark.arguments]) for mark in sketch.named("point")]
    low, high = min(values), max(values)
    margin = mpq(high - low) / 4 or high
    axes = Axes(
        x_max=levels[0],
        x_min=levels[-1] - (levels[0] - levels[-1]) / 5,
        y_min=low - 2 * margin,
        y_max=high + margin,
        right=450,
        in_decimals=facts["in_decimals"],
    )
    frame = axes.frame(
        x_name="level E",
        y_name="guarantee",
        x_ticks=[*(x for _, (x, _) in points), *levels],
        y_ticks=[*(y for _, (_, y) in points), high, low],
    )
    corners = list(zip(levels, values, strict=True))
    shapes = [*frame, *axes.series("ours", corners)]
    for row, (mark, place) in enumerate(points):
        x, y = axes.at(*place)
        shapes += [
            Line("guide", [(axes.left, y), (x, y), (x, axes.floor)]),
            Dot(f"{mark.colour} dot", x, y, radius=7),
            symbol(mark, x - 6, axes.floor - 10, "end") if row else symbol(mark, x, y - 14),
        ]
    for row, mark in enumerate(sketch.named("counts")):
        y, last = 20 * row + axes.floor - 30, 999.0
        shapes.append(symbol(mark, axes.left + 8, y, "start"))
        for level, number in zip(levels, facts[mark.arguments[0]], strict=True):
            if axes.left + 28 <= (x := axes.at(level, 0)[0]) <= last - 20:
                shapes.append(Text(f"{mark.colour} text", x, y, str(number)))
                last = x
    return Drawing(width=480, height=304, description=sketch.description, shapes=shapes)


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
