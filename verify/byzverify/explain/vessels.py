"""The paper's picture: box i is a vessel of height v_i and width 1/v_i, so each holds one unit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from byzsel.core.numbers import Exact
from byzsel.io.display import as_decimal

from .document import Figure
from .drawing import CHARACTER_WIDTH, Drawing, Line, Rectangle, Shape, Text, brief
from .lesson import MOST_DRAWN, Lesson

WIDTH, LEFT, RIGHT, TOP, FLOOR = 560, 46, 552, 34, 254
LEAST_HEIGHT = 4

_BOX_ROW, _VALUE_ROW, _MARGINAL_ROW = FLOOR + 19, FLOOR + 38, FLOOR + 57
_SAMPLED = 40  # how many vessels stand for an instance that has too many to draw
_LINE_HEIGHT = 18


class Vessel(NamedTuple):
    """Where one box is drawn."""

    rank: int
    x: float
    width: float
    height: float
    room: int  # characters that fit under it

    @property
    def middle(self) -> float:
        return self.x + self.width / 2


@dataclass(frozen=True)
class Layout:
    """True to scale where that can be read. Else tall vessels are cut off, and widths eased."""

    lesson: Lesson

    @cached_property
    def top(self) -> Exact:
        """The value at the top of the picture."""
        tallest = mpq(self.lesson.v[0] if self.lesson.v else 1)
        reach = self.lesson.highest_level
        if reach == 0 or tallest <= 3 * reach:
            return tallest
        return 2 * reach

    @cached_property
    def ranks(self) -> list[int]:
        """The boxes that are drawn: all that are worth anything, or some evenly spaced ones."""
        n = len(self.lesson.v)
        if n <= MOST_DRAWN:
            return list(range(n))
        return [j * (n - 1) // (_SAMPLED - 1) for j in range(_SAMPLED)]

    def eased(self, value: Exact) -> Exact:
        """The value that sets a vessel's width: within a factor 4 of a typical wet vessel's."""
        v = self.lesson.v
        middle_of_the_water = max(self.lesson.t, (self.lesson.best.i - 1) // 2)
        typical = mpq(v[min(len(v) - 1, middle_of_the_water)])
        return max(typical / 4, min(value, 4 * typical))

    def pixels(self, height: Exact) -> float:
        """How far above the floor a height is drawn."""
        return float(min(1, height / self.top)) * (FLOOR - TOP)

    @cached_property
    def vessels(self) -> list[Vessel]:
        """The vessels from left to right, with equal gaps, filling the picture's width."""
        values = [self.lesson.v[rank] for rank in self.ranks]
        shares = [float(self.eased(values[0]) / mpq(self.eased(value))) for value in values]
        gaps = len(values) + 1
        gap = min(10, 110 / gaps)
        all_widths = RIGHT - LEFT - gap * gaps

        drawn = []
        x = LEFT + gap
        for rank, value, share in zip(self.ranks, values, shares, strict=True):
            width = share / sum(shares) * all_widths
            height = max(LEAST_HEIGHT, self.pixels(value))
            room = int((0.9 * width + gap + 4) / CHARACTER_WIDTH)
            drawn.append(Vessel(rank=rank, x=x, width=width, height=height, room=room))
            x += width + gap
        if all(vessel.room >= 4 for vessel in drawn):
            return drawn
        return list(_some_labelled(drawn))

    def caveats(self) -> Iterator[str]:
        """A sentence for each way in which the picture is not the whole truth."""
        v = self.lesson.v
        drawn = [v[rank] for rank in self.ranks]
        if any(value > self.top for value in drawn):
            yield "Dashed walls go on above the picture."
        if any(self.eased(value) != value or self.pixels(value) < LEAST_HEIGHT for value in drawn):
            yield "The most extreme sizes are not to scale."
        if len(drawn) < len(v):
            yield f"{len(drawn)} of {len(v):,} boxes are drawn, evenly spaced by value."
        if len(v) < self.lesson.instance.n:
            yield "Boxes worth 0 are not drawn."


def _some_labelled(drawn: list[Vessel]) -> Iterator[Vessel]:
    """Where vessels are too thin for a label each, one in so many gets room for five characters."""
    last_label = LEFT - 26.0
    for vessel in drawn:
        if vessel.middle - last_label >= 48 and vessel.middle <= WIDTH - 20:
            last_label = vessel.middle
            yield vessel._replace(room=5)
        else:
            yield vessel._replace(room=0)


def vessels(lesson: Lesson) -> Figure:
    """The vessels, with the water at the level that the lesson shows."""
    layout = Layout(lesson)
    shapes: list[Shape] = []
    for vessel in layout.vessels:
        shapes += _glass_and_water(layout, vessel)
        shapes += _walls(layout, vessel)
        shapes += _labels(lesson, vessel)

    level = brief(lesson.shown.level, 17)
    y = FLOOR - layout.pixels(lesson.shown.level)
    shapes += [
        Line("axis", [(LEFT, FLOOR), (RIGHT, FLOOR)]),
        Line("level", [(LEFT, y), (RIGHT, y)], key="level"),
        Text("ours text", LEFT - 8, y + 5, "E", anchor="end", key="level-name"),
        Text("ours text", RIGHT, 14, f"level E = {level}", anchor="end", key="level-value"),
        Text("quiet text", LEFT - 2, _BOX_ROW, "box", anchor="end"),
        Text("text", LEFT - 2, _VALUE_ROW, "value", anchor="end"),
        Text("ours text", LEFT - 2, _MARGINAL_ROW, "p", anchor="end"),
    ]
    description = f"Vessels with water up to the level {level}"
    drawing = Drawing(width=WIDTH, height=FLOOR + 66, description=description, shapes=shapes)

    sentences = [
        "Each box is a vessel of height $v$ and width $1/v$, and holds its marginal $p$ as water."
    ]
    if lesson.t and lesson.v:
        sentences.append(r"The adversary empties those marked $\times$.")
    sentences += layout.caveats()
    return Figure(drawing, caption=" ".join(sentences))


def captioned(lesson: Lesson) -> Drawing:
    """The vessels for a file of their own, where no text goes with the picture."""
    guarantee, optimum = brief(lesson.shown.value, 17), brief(lesson.best.value, 17)
    lines = [f"t = {lesson.t}, ell = {lesson.ell}: guarantee {guarantee}, optimum {optimum}."]
    if lesson.t and lesson.v:
        lines.append("The adversary empties the boxes marked ×.")
    lines += Layout(lesson).caveats()

    drawing = vessels(lesson).drawing
    caption = [
        Text("quiet text", 8, drawing.height + 16 + _LINE_HEIGHT * row, line, anchor="start")
        for row, line in enumerate(lines)
    ]
    height = drawing.height + 8 + _LINE_HEIGHT * len(lines)
    return drawing._replace(height=height, shapes=[*drawing.shapes, *caption])


def _glass_and_water(layout: Layout, vessel: Vessel) -> Iterator[Shape]:
    lesson = layout.lesson
    rank, x, width, height, _ = vessel
    p = lesson.marginal(lesson.shown, rank)
    is_enlarged = height == LEAST_HEIGHT
    depth = float(p) * height if is_enlarged else layout.pixels(lesson.v[rank] * p)
    # Water-filling leaves the heights descending, so the best reply is always the first t.
    style = "water emptied" if rank < lesson.t else "water"
    yield Rectangle("glass", x, FLOOR - height, width, height)
    yield Rectangle(style, x, FLOOR - depth, width, depth, key=f"water-{rank}")


def _walls(layout: Layout, vessel: Vessel) -> Iterator[Shape]:
    """Those of a vessel that is taller than the picture end in dashes."""
    left, right = vessel.x, vessel.x + vessel.width
    is_cut_off = layout.lesson.v[vessel.rank] > layout.top
    brim = FLOOR - vessel.height
    if is_cut_off:
        brim += 18
    style = "vessel" if len(layout.ranks) <= 12 else "thin vessel"
    yield Line(style, [(left, brim), (left, FLOOR), (right, FLOOR), (right, brim)])
    if is_cut_off:
        yield Line("guide", [(left, brim), (left, TOP - 8)])
        yield Line("guide", [(right, brim), (right, TOP - 8)])


def _labels(lesson: Lesson, vessel: Vessel) -> Iterator[Shape]:
    """The adversary's mark, and under the vessel its name, its value and its marginal."""
    rank, middle, room = vessel.rank, vessel.middle, vessel.room
    if rank < lesson.t:
        yield Text("theirs text", middle, FLOOR - 6, "×")
    if room and vessel.width < 20:  # a tick says which thin vessel is meant
        yield Line("axis", [(middle, FLOOR), (middle, FLOOR + 6)])
    value = as_decimal(lesson.v[rank])
    if len(value) > room:
        value = brief(lesson.v[rank], room)
    marginal = brief(lesson.marginal(lesson.shown, rank), room)
    yield Text("quiet text", middle, _BOX_ROW, _name(lesson, vessel))
    yield Text("text", middle, _VALUE_ROW, value)
    yield Text("ours text", middle, _MARGINAL_ROW, marginal, key=f"marginal-{rank}")


def _name(lesson: Lesson, vessel: Vessel) -> str:
    """The box's label if it fits, else its number if that does, else nothing."""
    label, number = lesson.label(vessel.rank), str(lesson.box(vessel.rank))
    is_latin = all(ord(c) < 0x100 for c in label)  # others are wider, or spelled out by LaTeX
    if label and is_latin and len(label) <= vessel.room:
        return label
    return number if len(number) <= vessel.room else ""
