"""The paper's picture: box i is a vessel of height v_i and width 1/v_i, so each holds one unit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from gmpy2 import mpq

from byzsel.core.brief import decimal, fits
from byzsel.core.numbers import Exact, text
from byzsel.io.display import as_decimal

from .document import Figure
from .drawing import CHARACTER_WIDTH, Drawing, Line, Rectangle, Shape, Text
from .lesson import MOST_DRAWN, Lesson, Water

WIDTH, LEFT, RIGHT, TOP, FLOOR = 560, 46, 552, 34, 254
LEAST_HEIGHT = 4


class Vessel(NamedTuple):
    rank: int
    x: float
    width: float
    height: float
    room: int  # characters that fit under it


def brief(number: Exact, room: int) -> str:
    """Exact if there is room, else rounded, else nothing."""
    if fits(number, room):
        return text(number)
    rounded = (f"~{decimal(number, digits)}".replace("~0.", "~.").replace("e+", "e") for digits in (4, 3, 2, 1))
    return next((words for words in rounded if len(words) <= room), "")


@dataclass(frozen=True)
class Layout:
    """True to scale where that can be read. Otherwise tall vessels are cut off, and extreme widths eased."""

    lesson: Lesson

    @cached_property
    def top(self) -> Exact:
        """The value at the top of the picture."""
        tallest = mpq(self.lesson.v[0] if self.lesson.v else 1)
        reach = self.lesson.highest_level
        return tallest if tallest <= 3 * reach or reach == 0 else 2 * reach

    @cached_property
    def ranks(self) -> list[int]:
        n = len(self.lesson.v)
        return list(range(n)) if n <= MOST_DRAWN else [j * (n - 1) // 39 for j in range(40)]

    def eased(self, value: Exact) -> Exact:
        v = self.lesson.v
        middle = mpq(v[min(len(v) - 1, max(self.lesson.t, (self.lesson.best.i - 1) // 2))])
        return max(middle / 4, min(value, 4 * middle))

    def pixels(self, height: Exact) -> float:
        return float(min(1, height / self.top)) * (FLOOR - TOP)

    @cached_property
    def vessels(self) -> list[Vessel]:
        values = [self.lesson.v[rank] for rank in self.ranks]
        shares = [float(self.eased(values[0]) / mpq(self.eased(value))) for value in values]
        gap = min(10, 110 / (len(values) + 1))
        widths = [share / sum(shares) * (RIGHT - LEFT - gap * (len(values) + 1)) for share in shares]
        starts = accumulate((width + gap for width in widths), initial=LEFT + gap)
        drawn = [
            Vessel(
                rank, x, width, max(LEAST_HEIGHT, self.pixels(value)), int((0.9 * width + gap + 4) / CHARACTER_WIDTH)
            )
            for rank, value, x, width in zip(self.ranks, values, starts, widths, strict=False)
        ]
        return drawn if all(vessel.room >= 4 for vessel in drawn) else list(_some_labelled(drawn))

    def caveats(self) -> list[str]:
        v = self.lesson.v
        drawn = [v[rank] for rank in self.ranks]
        said = {
            "Dashed walls go on above the picture.": any(value > self.top for value in drawn),
            "The most extreme sizes are not to scale.": any(
                self.eased(value) != value or self.pixels(value) < LEAST_HEIGHT for value in drawn
            ),
            f"{len(drawn)} of {len(v):,} boxes are drawn, evenly spaced by value.": len(drawn) < len(v),
            "Boxes worth 0 are not drawn.": len(v) < self.lesson.instance.n,
        }
        return [words for words, applies in said.items() if applies]


def _some_labelled(drawn: list[Vessel]) -> Iterator[Vessel]:
    """Where vessels are too thin for a label each, one in every so many gets room for five characters."""
    last = LEFT - 26.0
    for vessel in drawn:
        middle = vessel.x + vessel.width / 2
        has_room = middle - last >= 48 and middle <= WIDTH - 20
        last = middle if has_room else last
        yield vessel._replace(room=5 * has_room)


def vessels(lesson: Lesson) -> Figure:
    layout, water = Layout(lesson), lesson.shown
    y = FLOOR - layout.pixels(water.level)
    shapes: list[Shape] = [shape for vessel in layout.vessels for shape in _vessel(layout, vessel, water)]
    shapes += [
        Line("axis", [(LEFT, FLOOR), (RIGHT, FLOOR)]),
        Line("level", [(LEFT, y), (RIGHT, y)], "level"),
        Text("ours text", LEFT - 8, y + 5, "E", "end", "level-name"),
        Text("ours text", RIGHT, 14, f"level E = {brief(water.level, 17)}", "end", "level-value"),
        *(
            Text(style, LEFT - 2, FLOOR + 19 * row, words, "end")
            for row, (style, words) in enumerate([("quiet text", "box"), ("text", "value"), ("ours text", "p")], 1)
        ),
    ]
    caption = "Each box is a vessel of height $v$ and width $1/v$, and holds its marginal $p$ as water."
    caption += r" The adversary empties those marked $\times$." * bool(lesson.t and lesson.v)
    description = f"Vessels with water up to the level {brief(water.level, 17)}"
    return Figure(Drawing(WIDTH, FLOOR + 66, description, shapes), " ".join([caption, *layout.caveats()]))


def captioned(lesson: Lesson) -> Drawing:
    """For a file of its own, where no text goes with the picture."""
    drawing, water = vessels(lesson).drawing, lesson.shown
    game = f"t = {lesson.t}, ell = {lesson.ell}: "
    game += f"guarantee {brief(water.value, 17)}, optimum {brief(lesson.best.value, 17)}."
    lines = [
        game,
        *["The adversary empties the boxes marked ×."] * bool(lesson.t and lesson.v),
        *Layout(lesson).caveats(),
    ]
    texts = [Text("quiet text", 8, drawing.height + 16 + 18 * row, words, "start") for row, words in enumerate(lines)]
    return drawing._replace(height=drawing.height + 8 + 18 * len(lines), shapes=[*drawing.shapes, *texts])


def _vessel(layout: Layout, vessel: Vessel, water: Water) -> Iterator[Shape]:
    lesson, (rank, x, width, height, room) = layout.lesson, vessel
    value, p, middle = lesson.v[rank], lesson.marginal(water, rank), x + width / 2
    depth = float(p) * height if height == LEAST_HEIGHT else layout.pixels(value * p)
    yield Rectangle("glass", x, FLOOR - height, width, height)
    # Water-filling leaves the heights descending, so the best reply is always the first t.
    yield Rectangle("water emptied" if rank < lesson.t else "water", x, FLOOR - depth, width, depth, f"water-{rank}")
    brim = FLOOR - height + 18 * (value > layout.top)
    yield Line(
        "vessel" if len(layout.ranks) <= 12 else "thin vessel",
        [(x, brim), (x, FLOOR), (x + width, FLOOR), (x + width, brim)],
    )
    if value > layout.top:
        yield from (Line("guide", [(wall, brim), (wall, TOP - 8)]) for wall in (x, x + width))
    if rank < lesson.t:
        yield Text("theirs text", middle, FLOOR - 6, "×")
    if room and width < 20:
        yield Line("axis", [(middle, FLOOR), (middle, FLOOR + 6)])
    label = lesson.label(rank)  # other scripts are wider, or spelled out by LaTeX
    name = label if 0 < len(label) <= room and max(label) < "\u0100" else str(lesson.box(rank))
    yield Text("quiet text", middle, FLOOR + 19, name * (len(name) <= room))
    yield Text("text", middle, FLOOR + 38, typed if len(typed := as_decimal(value)) <= room else brief(value, room))
    yield Text("ours text", middle, FLOOR + 57, brief(p, room), key=f"marginal-{rank}")
