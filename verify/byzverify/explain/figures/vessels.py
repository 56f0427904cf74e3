"""The paper's picture: box i is a vessel with its brim at v_i and width 1/v_i, so it holds 1."""

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from byzsel.core.numbers import Exact
from byzsel.io.display import as_decimal

from ..lesson import MOST_DRAWN, Filling, Lesson
from .drawing import CHARACTER_WIDTH, Drawing, Figure, Line, Rectangle, Shape, Text, brief

WIDTH, LEFT, RIGHT, TOP, FLOOR = 560, 58, 552, 34, 254
LEAST_HEIGHT = 4

_BOX_ROW, _VALUE_ROW, _MARGINAL_ROW, _HEIGHT_ROW = (FLOOR + 19 * row for row in (1, 2, 3, 4))
_JUG_LEFT, _JUG_WIDTH, _JUG_HEIGHT = RIGHT + 22, 48, 110
_SAMPLED = 40  # how many vessels stand for an instance that has too many to draw
_LINE_HEIGHT = 18


class Scene(NamedTuple):
    """What the vessels show."""

    marginal: Callable[[int], Exact]  # of each rank
    emptied: Container[int]
    reach: Exact  # the greatest height that must be in the picture
    level: Exact | None = None
    jug: Exact | None = None  # the water that is in no box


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
    reach: Exact

    @cached_property
    def top(self) -> Exact:
        """The value at the top of the picture."""
        tallest = mpq(self.lesson.v[0] if self.lesson.v else 1)
        if self.reach == 0 or tallest <= 3 * self.reach:
            return tallest
        return 2 * mpq(self.reach)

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

    @cached_property
    def has_names(self) -> bool:
        """Whether every label fits. Otherwise all boxes go by number, so that none is mistaken."""

        def fits(vessel: Vessel) -> bool:
            label = self.lesson.label(vessel.rank)
            is_latin = all(ord(c) < 0x100 for c in label)  # others are wider, or spelled out
            return is_latin and 0 < len(label) <= vessel.room

        return all(map(fits, self.vessels))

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


def vessels(lesson: Lesson, scene: Scene, about: str) -> Figure:
    """The vessels with their water. `about` says what that is, in words without formulas."""
    layout = Layout(lesson, scene.reach)
    shapes: list[Shape] = []
    for vessel in layout.vessels:
        shapes += _glass_and_water(layout, scene, vessel)
        shapes += _walls(layout, vessel)
        shapes += _labels(layout, scene, vessel)
    shapes += [
        Line("axis", [(LEFT, FLOOR), (RIGHT, FLOOR)]),
        Text("quiet text", LEFT - 2, _BOX_ROW, "box", anchor="end"),
        Text("text", LEFT - 2, _VALUE_ROW, "value", anchor="end"),
        Text("ours text", LEFT - 2, _MARGINAL_ROW, "p", anchor="end"),
        Text("text", LEFT - 2, _HEIGHT_ROW, "height", anchor="end"),
    ]
    if scene.level is not None:
        shapes += _level(layout, scene.level)
    width = WIDTH
    if scene.jug is not None:
        shapes += _jug(scene.jug, lesson.ell)
        width = _JUG_LEFT + _JUG_WIDTH + 18
    drawing = Drawing(width=width, height=_HEIGHT_ROW + 9, description=about, shapes=shapes)

    sentences = [f"{about}."]
    if any(rank in scene.emptied for rank in layout.ranks):
        sentences.append(r"The adversary empties the boxes marked $\times$.")
    sentences += layout.caveats()
    return Figure(drawing, caption=" ".join(sentences))


def water_filling(lesson: Lesson, water: Filling) -> Figure:
    """The vessels, with the water poured to a level."""
    scene = Scene(
        marginal=lambda rank: lesson.marginal(water, rank),
        emptied=range(lesson.t),  # the heights descend, so the first t are a best reply
        reach=lesson.highest_level,
        level=water.level,
    )
    return vessels(lesson, scene, f"Water-filling to the level {brief(water.level, 17)}")


def captioned(lesson: Lesson) -> Drawing:
    """Water-filling for a file of its own, where no text goes with the picture."""
    guarantee, optimum = brief(lesson.shown.value, 17), brief(lesson.best.value, 17)
    lines = [f"t = {lesson.t}, ell = {lesson.ell}: guarantee {guarantee}, optimum {optimum}."]
    if lesson.t and lesson.v:
        lines.append("The adversary empties the boxes marked ×.")
    lines += Layout(lesson, lesson.highest_level).caveats()

    drawing = water_filling(lesson, lesson.shown).drawing
    caption = [
        Text("quiet text", 8, drawing.height + 16 + _LINE_HEIGHT * row, line, anchor="start")
        for row, line in enumerate(lines)
    ]
    height = drawing.height + 8 + _LINE_HEIGHT * len(lines)
    return drawing._replace(height=height, shapes=[*drawing.shapes, *caption])


def _glass_and_water(layout: Layout, scene: Scene, vessel: Vessel) -> Iterator[Shape]:
    rank, x, width, height, _ = vessel
    p = scene.marginal(rank)
    is_enlarged = height == LEAST_HEIGHT
    depth = float(p) * height if is_enlarged else layout.pixels(layout.lesson.v[rank] * p)
    style = "water emptied" if rank in scene.emptied else "water"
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


def _labels(layout: Layout, scene: Scene, vessel: Vessel) -> Iterator[Shape]:
    """The adversary's mark, and under the vessel its name, value, marginal and height."""
    lesson, rank, middle, room = layout.lesson, vessel.rank, vessel.middle, vessel.room
    if rank in scene.emptied:
        yield Text("theirs text", middle, FLOOR - 6, "×")
    if not room:
        return
    if vessel.width < 20:  # a tick says which thin vessel is meant
        yield Line("axis", [(middle, FLOOR), (middle, FLOOR + 6)])
    name = lesson.label(rank) if layout.has_names else str(lesson.box(rank))
    value, p = lesson.v[rank], scene.marginal(rank)
    as_typed = as_decimal(value)
    yield Text("quiet text", middle, _BOX_ROW, name if len(name) <= room else "")
    yield Text(
        "text", middle, _VALUE_ROW, as_typed if len(as_typed) <= room else brief(value, room)
    )
    yield Text("ours text", middle, _MARGINAL_ROW, brief(p, room), key=f"marginal-{rank}")
    yield Text("text", middle, _HEIGHT_ROW, brief(value * p, room))


def _level(layout: Layout, level: Exact) -> Iterator[Shape]:
    y = FLOOR - layout.pixels(level)
    yield Line("level", [(LEFT, y), (RIGHT, y)])
    yield Text("ours text", LEFT - 8, y + 5, "E", anchor="end")
    yield Text("ours text", RIGHT, 14, f"level E = {brief(level, 17)}", anchor="end")


def _jug(water: Exact, ell: int) -> Iterator[Shape]:
    """It would be full with all ell units."""
    left, right, brim = _JUG_LEFT, _JUG_LEFT + _JUG_WIDTH, FLOOR - _JUG_HEIGHT
    depth = _JUG_HEIGHT * float(mpq(water) / ell)
    yield Rectangle("water", left, FLOOR - depth, _JUG_WIDTH, depth)
    spout = (left - 8, brim - 8)
    yield Line("vessel", [spout, (left, brim), (left, FLOOR), (right, FLOOR), (right, brim - 8)])
    handle = [
        (right, brim + 8),
        (right + 14, brim + 14),
        (right + 14, brim + 48),
        (right, brim + 60),
    ]
    yield Line("vessel", handle)
    yield Text("quiet text", left + _JUG_WIDTH / 2, _BOX_ROW, "jug")
    yield Text("ours text", left + _JUG_WIDTH / 2, _MARGINAL_ROW, brief(water, 9))
