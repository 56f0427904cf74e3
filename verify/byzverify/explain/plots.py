"""The other pictures: the value against the level, the two bounds, the strip, and the optimum against t."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from gmpy2 import mpq

from byzsel.core.brief import decimal
from byzsel.core.game import ceiling
from byzsel.core.numbers import Exact, exact, fraction, parse, total
from byzsel.reference.adversary import adversary_fill

from .document import Figure
from .drawing import CHARACTER_WIDTH, Dot, Drawing, Line, Rectangle, Shape, Text
from .lesson import Lesson
from .vessels import brief

Points = Sequence[tuple[Exact, Exact]]


@dataclass(frozen=True)
class Axes:
    """From (0, y_min) to (x_max, y_max)."""

    x_max: Exact
    y_max: Exact
    y_min: Exact = 0
    right: float = 380
    left: float = 70
    top: float = 34
    floor: float = 254

    def at(self, x: Exact, y: Exact) -> tuple[float, float]:
        across = float(mpq(exact(x)) / exact(self.x_max or 1))
        up = float(mpq(exact(y) - exact(self.y_min)) / (exact(self.y_max) - exact(self.y_min) or 1))
        return self.left + across * (self.right - self.left), self.floor - up * (self.floor - self.top)

    def frame(self, x_name: str, y_name: str, xs: Sequence[Exact], ys: Sequence[Exact]) -> Iterator[Shape]:
        """The axes, with ticks at `xs` and `ys`. A tick that would crowd an earlier one is left out."""
        yield Line("axis", [(self.left, self.top - 12), (self.left, self.floor), (self.right + 8, self.floor)])
        yield Text("quiet text", (self.left + self.right) / 2, self.floor + 42, x_name)
        yield Text("quiet text", self.left, self.top - 20, y_name, "start")
        apart = 8 + CHARACTER_WIDTH * max((len(brief(x, 8)) for x in xs), default=0)
        for x, words in _uncrowded([(self.at(x, 0)[0], brief(x, 8)) for x in xs], apart):
            yield from (Line("axis", [(x, self.floor), (x, self.floor + 5)]), Text("text", x, self.floor + 20, words))
        for y, words in _uncrowded([(self.at(0, y)[1], brief(y, 7)) for y in ys], 16):
            yield from (
                Line("axis", [(self.left - 5, y), (self.left, y)]),
                Text("text", self.left - 8, y + 5, words, "end"),
            )

    def series(self, style: str, points: Points) -> Iterator[Shape]:
        yield Line(style, [self.at(*point) for point in points])
        yield from (Dot(f"{style} dot", *self.at(*point), 3.5) for point in points if len(points) <= 45)


def _uncrowded(ticks: list[tuple[float, str]], apart: float) -> list[tuple[float, str]]:
    kept: list[tuple[float, str]] = []
    for place, words in ticks:
        if all(abs(place - other) >= apart for other, _ in kept):
            kept.append((place, words))
    return kept


def level_axes(lesson: Lesson) -> Axes:
    return Axes(lesson.highest_level, lesson.best.value * mpq(9, 8))


def value_against_level(lesson: Lesson) -> Figure:
    axes, best = level_axes(lesson), lesson.best
    x, y = axes.at(best.level, best.value)
    shapes = [
        *axes.frame("level E", "guarantee", [best.level, 0, lesson.highest_level], [best.value, 0]),
        Line("guide", [(axes.left, y), (x, y), (x, axes.floor)]),
        *axes.series("ours", [(water.level, water.value) for water in lesson.curve]),
        Dot("best dot", x, y, 6),
        Text("best text", max(axes.left + 40, x), y - 14, "optimum"),
        Dot("ring", *axes.at(lesson.shown.level, lesson.shown.value), 9, "marker"),
    ]
    caption = "What water-filling guarantees at each level. It is linear between the breakpoints."
    return Figure(Drawing(416, 320, "The guarantee against the level", shapes), caption)


def closing_bounds(lesson: Lesson) -> Figure:
    """Each point is the guarantee or the ceiling of a real strategy."""
    v, t, ell, optimum = lesson.instance.positive(), lesson.t, lesson.ell, lesson.solution.value
    swept = [point.value for point in lesson.trace if point.level >= lesson.solution.level]
    evenly = fraction(total(v[t:])) * ell / lesson.instance.n
    lower = sorted([lesson.solution.deterministic_value, evenly, *swept])
    prices = [*(value for value in dict.fromkeys(v) if value > lesson.solution.price), lesson.solution.price]
    ceilings = [ceiling(v, ell, adversary_fill(v, t, price)) for price in prices]
    upper = list(accumulate([ceiling(v, ell, [0 * value for value in v]), *ceilings], min))
    top = min(upper[0], 3 * optimum)
    axes = Axes(1, top, max(0 * top, lower[0] - (top - lower[0] or top) / 8), right=440)
    lower, upper = (list(dict.fromkeys(side)) for side in (lower, [x for x in upper if x <= axes.y_max]))

    def spread(side: Sequence[Exact]) -> Points:
        return [(mpq(j, len(side) - 1), x) for j, x in enumerate(side)] if side[1:] else [(0, side[0]), (1, side[0])]

    x, y = axes.at(1, optimum)
    shapes = [
        *axes.frame("better and better strategies", "", [], [optimum, upper[0], lower[0]]),
        Line("guide", [(axes.left, y), (x, y)]),
        *axes.series("theirs", spread(upper)),
        *axes.series("ours", spread(lower)),
        Dot("best dot", x, y, 6),
        Text("theirs text", x + 14, y - 14, "ceiling", "start"),
        Text("best text", x + 14, y + 5, brief(optimum, 11), "start"),
        Text("ours text", x + 14, y + 24, "guarantee", "start"),
    ]
    caption = "Below, the guarantees of our strategies so far. Above, the ceiling as the price falls. The two meet."
    return Figure(Drawing(560, 306, "The guarantee and the ceiling closing on the optimum", shapes), caption)


def strip(lesson: Lesson) -> Figure:
    """The marginals end to end, cut into ell rows of length 1, so that the comb is one vertical line."""
    left, span, top = 20, 520, 30
    row_height = max(4, min(34, 280 // lesson.ell))
    p = [mpq(exact(lesson.solution.marginals[position])) for position in lesson.instance.order]
    shapes: list[Shape] = []
    for rank, (start, chance) in enumerate(zip(accumulate(p, initial=0), p, strict=False)):
        for row in sorted({int(start), int(start + chance)}):
            low, high = float(max(0, start - row)), float(min(1, start + chance - row))
            if high > low:
                x, y, width = left + span * low, top + row * row_height, span * (high - low)
                names = (f"box {lesson.box(rank)}", str(lesson.box(rank)), "")
                name = next(name for name in names if len(name) * CHARACTER_WIDTH <= width) * (row_height >= 14)
                shapes += [
                    Rectangle("piece", x, y, width, row_height),
                    Text("text", x + width / 2, y + row_height / 2 + 5, name),
                ]
    floor, cuts = top + lesson.ell * row_height, sorted({end % 1 for end in accumulate(p)})
    for start, end in zip(cuts, [*cuts[1:], 1], strict=True):
        x, width = left + span * float(start), span * float(end - start)
        shapes.append(Line("guide", [(x, top - 6), (x, floor + 24)]))
        shapes.append(
            Text("ours text", x + width / 2, floor + 19, brief(end - start, int(width / CHARACTER_WIDTH) - 1))
        )
    shapes.append(Line("guide", [(left + span, top - 6), (left + span, floor + 24)]))
    shapes += [Text("quiet text", left, 16, "U = 0", "start"), Text("quiet text", left + span, 16, "U = 1", "end")]
    caption = "A vertical line at $U$ meets one box in each row. Each column is one team, as wide as its probability."
    return Figure(Drawing(560, floor + 32, "The lottery as a strip", shapes), caption)


def _round_steps(top: Exact) -> list[Exact]:
    """Up to about eight multiples of a number with one significant digit."""
    step = parse(decimal(mpq(top) / 5, 1)) or 1
    return [step * j for j in range(int(top // step) + 1)]


def against_t(series: dict[str, Sequence[Exact]]) -> Drawing:
    """Up to three named lists of values, for t = 0, 1, ..., n."""
    optimum = next(iter(series.values()))
    n = len(optimum) - 1
    axes = Axes(n, optimum[0], right=540)
    ticks = [optimum[0], 0, *optimum] if n <= 12 else _round_steps(optimum[0])
    step = next(step for step in (m * 10**k for k in range(9) for m in (1, 2, 5)) if n <= 12 * step)
    shapes = [*axes.frame("t, the number of boxes emptied", "guarantee", range(0, n + 1, step), ticks)]
    for row, (style, name) in reversed(list(enumerate(zip(("ours", "other", "theirs"), series, strict=False)))):
        shapes += axes.series(style, list(enumerate(series[name])))
        y = 24 + 20 * row
        shapes += [Line(style, [(370, y - 5), (394, y - 5)]), Text("text", 400, y, name, "start")]
    return Drawing(560, 306, "The optimum for every t", shapes)
