"""The plots: the value against the level, the two bounds, and the optimum against t."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, count

from gmpy2 import mpq

from byzsel.core.brief import decimal
from byzsel.core.game import ceiling
from byzsel.core.numbers import Exact, fraction, parse, total
from byzsel.reference.adversary import adversary_fill

from .axes import Axes, Points
from .document import Figure
from .drawing import Dot, Drawing, Line, Text, brief
from .lesson import Lesson

_MOST_TICKS = 12


def level_axes(lesson: Lesson) -> Axes:
    """The axes of `value_against_level`, with some room above the optimum."""
    return Axes(x_max=lesson.highest_level, y_max=lesson.best.value * mpq(9, 8))


def value_against_level(lesson: Lesson) -> Figure:
    """What water-filling guarantees at each level, with a ring at the level that is shown."""
    axes, best, shown = level_axes(lesson), lesson.best, lesson.shown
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
        Dot("ring", *axes.at(shown.level, shown.value), radius=9, key="marker"),
    ]
    caption = "What water-filling guarantees at each level. It is linear between the breakpoints."
    description = "The guarantee against the level"
    return Figure(Drawing(width=416, height=320, description=description, shapes=shapes), caption)


def closing_bounds(lesson: Lesson) -> Figure:
    """Lower and upper bounds that meet. Each is the guarantee or the ceiling of a real strategy."""
    optimum = lesson.solution.value
    guarantees, ceilings = _rising_guarantees(lesson), _falling_ceilings(lesson)
    top = min(ceilings[0], 3 * optimum)
    ceilings = [bound for bound in ceilings if bound <= top]
    margin = ((top - guarantees[0]) or top) / 8
    axes = Axes(x_max=1, y_max=top, y_min=max(Fraction(0), guarantees[0] - margin), right=440)

    x, y = axes.at(1, optimum)
    frame = axes.frame(
        x_name="better and better strategies",
        y_name="",
        x_ticks=[],
        y_ticks=[optimum, ceilings[0], guarantees[0]],
    )
    shapes = [
        *frame,
        Line("guide", [(axes.left, y), (x, y)]),
        *axes.series("theirs", _spread(ceilings)),
        *axes.series("ours", _spread(guarantees)),
        Dot("best dot", x, y, radius=6),
        Text("theirs text", x + 14, y - 14, "ceiling", anchor="start"),
        Text("best text", x + 14, y + 5, brief(optimum, 11), anchor="start"),
        Text("ours text", x + 14, y + 24, "guarantee", anchor="start"),
    ]
    caption = (
        "Below, the guarantees of our strategies so far. Above, the ceiling as the price falls. "
        "The two meet."
    )
    description = "The guarantee and the ceiling closing on the optimum"
    return Figure(Drawing(width=560, height=306, description=description, shapes=shapes), caption)


def _rising_guarantees(lesson: Lesson) -> list[Fraction]:
    """Of the best fixed team, of equally likely teams, and of the sweep down to the optimum."""
    solution = lesson.solution
    evenly = fraction(total(lesson.v[lesson.t :])) * lesson.ell / lesson.instance.n
    swept = [point.value for point in lesson.trace if point.level >= solution.level]
    return sorted({solution.deterministic_value, evenly, *swept})


def _falling_ceilings(lesson: Lesson) -> list[Fraction]:
    """The best ceiling so far, as the adversary's price falls from value to value to its own."""
    v, price = lesson.instance.positive(), lesson.solution.price
    prices = [*sorted({value for value in v if value > price}, reverse=True), price]
    idle = [Fraction(0)] * len(v)
    adversaries = [idle, *(adversary_fill(v, lesson.t, each) for each in prices)]
    best_so_far = accumulate((ceiling(v, lesson.ell, q) for q in adversaries), min)
    return sorted(set(best_so_far), reverse=True)


def _spread(ys: Sequence[Exact]) -> Points:
    """Points evenly spaced from x = 0 to x = 1. A single number becomes a level line."""
    if len(ys) == 1:
        return [(0, ys[0]), (1, ys[0])]
    return [(mpq(j, len(ys) - 1), y) for j, y in enumerate(ys)]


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
