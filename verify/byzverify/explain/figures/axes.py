"""A pair of axes, which turns exact numbers into places in a drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from byzsel.core.numbers import Exact, exact

from ..notation import alike
from .drawing import CHARACTER_WIDTH, Dot, Line, Shape, Text

Points = Sequence[tuple[Exact, Exact]]
_Tick = tuple[float, str]  # its place along the axis, and its label

_MOST_DOTS = 45


@dataclass(frozen=True, kw_only=True)
class Axes:
    """From (x_min, y_min) at the left of the floor, to (x_max, y_max) at the top right."""

    x_max: Exact
    y_max: Exact
    x_min: Exact = 0
    y_min: Exact = 0
    right: float = 380
    left: float = 70
    top: float = 34
    floor: float = 254
    in_decimals: bool = False

    def at(self, x: Exact, y: Exact) -> tuple[float, float]:
        """The place of a point in the drawing."""
        across = _share(x, low=self.x_min, high=self.x_max) * (self.right - self.left)
        up = _share(y, low=self.y_min, high=self.y_max) * (self.floor - self.top)
        return self.left + across, self.floor - up

    def frame(
        self, *, x_name: str, y_name: str, x_ticks: Sequence[Exact], y_ticks: Sequence[Exact]
    ) -> Iterator[Shape]:
        """The axes with their names. A tick that would crowd an earlier one is left out."""
        origin = (self.left, self.floor)
        yield Line("axis", [(self.left, self.top - 12), origin, (self.right + 8, self.floor)])
        yield Text("quiet text", (self.left + self.right) / 2, self.floor + 42, x_name)
        yield Text("quiet text", self.left, self.top - 20, y_name, anchor="start")
        yield from self._along_the_floor(x_ticks)
        yield from self._up_the_side(y_ticks)

    def series(self, style: str, points: Points) -> Iterator[Shape]:
        """A line through the points, with a dot on each if they are few."""
        places = [self.at(x, y) for x, y in points]
        yield Line(style, places)
        if len(places) <= _MOST_DOTS:
            yield from (Dot(f"{style} dot", x, y, radius=3.5) for x, y in places)

    def _along_the_floor(self, numbers: Sequence[Exact]) -> Iterator[Shape]:
        (labels,) = alike([numbers], [8] * len(numbers), self.in_decimals)
        ticks = [(self.at(x, 0)[0], label) for x, label in zip(numbers, labels, strict=True)]
        longest = max((len(label) for _, label in ticks), default=0)
        for x, label in _uncrowded(ticks, apart=8 + CHARACTER_WIDTH * longest):
            yield Line("axis", [(x, self.floor), (x, self.floor + 5)])
            yield Text("text", x, self.floor + 20, label)

    def _up_the_side(self, numbers: Sequence[Exact]) -> Iterator[Shape]:
        (labels,) = alike([numbers], [7] * len(numbers), self.in_decimals)
        ticks = [(self.at(0, y)[1], label) for y, label in zip(numbers, labels, strict=True)]
        for y, label in _uncrowded(ticks, apart=16):
            yield Line("axis", [(self.left - 5, y), (self.left, y)])
            yield Text("text", self.left - 8, y + 5, label, anchor="end")


def _share(number: Exact, low: Exact, high: Exact) -> float:
    """How far a number is from low to high. Only the quotient need fit in a float."""
    span = exact(high) - exact(low)
    return float(mpq(exact(number) - exact(low)) / (span or 1))


def _uncrowded(ticks: list[_Tick], apart: float) -> list[_Tick]:
    kept: list[_Tick] = []
    for place, label in ticks:
        if all(abs(place - other) >= apart for other, _ in kept):
            kept.append((place, label))
    return kept
