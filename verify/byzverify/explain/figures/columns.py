"""Vessels and bars, with the marks of a `sketch` on them.

Box i is a vessel with its brim at v_i and the width 1/v_i, so it holds 1. Where that cannot be
read, tall vessels are cut off, and extreme widths are eased.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from byzsel.core.numbers import Exact

from ..notation import alike
from .drawing import CHARACTER_WIDTH, HUES, Drawing, Line, Rectangle, Shape, Text, symbol
from .sketch import Facts, Mark, Sketch, heights_of, rank_of, ranks_of

LEFT, TOP, FLOOR, ROW = 56, 48, 258, 20
_LEAST_SLOT = 36  # for a column that gets numbers of its own
_LEAST_HEIGHT = 4


class Column(NamedTuple):
    middle: float
    width: float
    slot: float  # with its share of the gaps

    @property
    def left(self) -> float:
        return self.middle - self.width / 2

    @property
    def right(self) -> float:
        return self.middle + self.width / 2


def number_rows(sketch: Sketch, facts: Facts) -> list[tuple[Mark | str, Sequence[Exact]]]:
    """The numbers under the columns, each row with its name or its mark."""
    frame = sketch.marks[0]
    rows: list[tuple[Mark | str, Sequence[Exact]]] = []
    if frame.verb == "vessels":
        v, p = facts["v"], facts[frame.arguments[0]]
        rows += [("value", v), ("p", p), ("height", [a * b for a, b in zip(v, p, strict=True)])]
    for mark in sketch.named("row"):
        rows.append((mark if mark.colour else mark.label, facts[mark.arguments[0]]))
    return rows


class Columns:
    """One figure of vessels or of bars."""

    def __init__(self, sketch: Sketch, facts: Facts, width: int = 480) -> None:
        self.sketch, self.facts, self.width = sketch, facts, width
        self.v: Sequence[Exact] = facts["v"]
        self.rows = number_rows(sketch, facts)
        self.are_vessels = sketch.marks[0].verb == "vessels"
        self.right = width - (66 if sketch.named("jug") else 4)
        self.low, self.top = self._scale()
        self.columns = self._laid_out()

    def _scale(self) -> tuple[mpq, mpq]:
        """The heights at the floor and at the top."""
        shown = [0, *(self.rows[2][1] if self.are_vessels else [])]
        for verb, _, arguments, *_ in self.sketch.marks:
            if verb in ("fill", "line", "reach"):
                boxes, *names = ["all", *arguments] if verb == "reach" else arguments
                ranks = ranks_of(boxes, self.facts)
                shown += [heights_of(name, self.facts)[j] for name in names for j in ranks]
        reach, tallest = mpq(max(shown)), mpq(max(self.v, default=1))
        if not self.are_vessels:
            return mpq(min(shown)), reach or mpq(1)
        return mpq(0), tallest if reach == 0 or 5 * tallest <= 9 * reach else reach * 5 / 4

    def _eased(self, value: Exact) -> Exact:
        """The value that sets a vessel's width: within a factor 4 of a typical one."""
        typical = mpq(self.v[(len(self.v) - 1) // 2])
        return max(typical / 4, min(value, 4 * typical)) if self.are_vessels else 1

    def _laid_out(self) -> list[Column]:
        """The widest columns for which each still has a slot wide enough for its numbers."""
        space, n = self.right - LEFT, max(1, len(self.v))
        gap = min(10, space / (5 * n))
        least = max(_LEAST_SLOT, min(58, 0.72 * space / n)) if space / n >= _LEAST_SLOT else 0
        shares = [float(mpq(self._eased(self.v[-1])) / self._eased(value)) for value in self.v]
        widest = 170.0
        while sum(slots := [max(least, share * widest + gap) for share in shares]) > space + 0.5:
            widest *= 0.99
        x = LEFT + (space - sum(slots)) / 2
        return [
            Column(x + sum(slots[:j]) + slot / 2, shares[j] * widest, slot)
            for j, slot in enumerate(slots)
        ]

    def y(self, height: Exact) -> float:
        """Where a height is drawn."""
        return FLOOR - float(min(1, (height - self.low) / (self.top - self.low))) * (FLOOR - TOP)

    def caveat(self) -> str:
        """A sentence, if the vessels are not true to scale."""
        thin = (FLOOR - self.y(value) < _LEAST_HEIGHT for value in self.v)
        is_eased = any(thin) or any(self._eased(value) != value for value in self.v)
        return "The most extreme sizes are not to scale." if self.are_vessels and is_eased else ""

    def drawing(self) -> Drawing:
        """Water, then marks, then walls, and the words on top of them all."""
        marks = [shape for mark in self.sketch.marks for shape in self._marked(mark)]
        axis = Line("axis", [(LEFT, self.y(0)), (self.right, self.y(0))])
        shapes = [*marks, *self._walls(), axis, *self._numbers()]
        shapes.sort(key=lambda shape: isinstance(shape, Text))
        height = FLOOR + ROW * (len(self.rows) + 1) + 9
        return Drawing(self.width, height, self.sketch.description, shapes)

    def _marked(self, mark: Mark) -> Iterator[Shape]:
        painters = {
            "vessels": self._water,
            "jug": self._jug,
            "slices": self._slices,
            "cuts": self._slices,
            "fill": self._fill,
            "line": self._line,
            "span": self._span,
            "arrow": self._arrow,
        }
        return painters[mark.verb](mark) if mark.verb in painters else iter(())

    def _block(self, style: str, rank: int, low: Exact, high: Exact) -> Rectangle:
        column, (top, bottom) = self.columns[rank], sorted([self.y(low), self.y(high)])
        return Rectangle(style, column.left, top, column.width, bottom - top)

    def _water(self, mark: Mark) -> Iterator[Shape]:
        marked = self.sketch.named("emptied")
        emptied = ranks_of(marked[0].arguments[0], self.facts) if marked else []
        for j, (value, height) in enumerate(zip(self.v, self.rows[2][1], strict=True)):
            yield self._block("glass", j, 0, value)
            yield self._block("water emptied" if j in emptied else "water", j, 0, height)
            if j in emptied:
                yield Text("theirs text", self.columns[j].middle, FLOOR - 6, "×")

    def _walls(self) -> Iterator[Shape]:
        style = "vessel" if len(self.v) <= 12 else "thin vessel"
        for value, column in zip(self.v, self.columns if self.are_vessels else [], strict=False):
            left, right, is_cut_off = column.left, column.right, value > self.top
            brim = min(self.y(value), FLOOR - _LEAST_HEIGHT) + (18 if is_cut_off else 0)
            yield Line(style, [(left, brim), (left, FLOOR), (right, FLOOR), (right, brim)])
            if is_cut_off:
                yield from (Line("guide", [(x, brim), (x, TOP - 8)]) for x in (left, right))

    def _jug(self, mark: Mark) -> Iterator[Shape]:
        """It would be full with all ell units."""
        left, right, brim = self.width - 52, self.width - 16, FLOOR - 120
        water = self.facts["ell"] - sum(self.rows[1][1])
        depth = 120 * float(water / self.facts["ell"])
        spout = [(left - 7, brim - 8), (left, brim)]
        handle = [(right, brim + 8), (right + 10, brim + 14), (right + 10, brim + 34)]
        yield Rectangle("water", left, FLOOR - depth, right - left, depth)
        yield Line("vessel", [*spout, (left, FLOOR), (right, FLOOR), (right, brim - 8)])
        yield Line("vessel", [*handle, (right, brim + 44)])
        yield Text("quiet text", left + 18, FLOOR + ROW, "jug")
        amount = alike([[water]], [7], self.facts["in_decimals"])[0][0]
        yield Text("ours text", left + 18, FLOOR + 3 * ROW, amount)

    def _slices(self, mark: Mark) -> Iterator[Shape]:
        h = [*heights_of(mark.arguments[0], self.facts), 0]
        for i, column in enumerate(self.columns):
            if mark.verb == "slices":
                style = f"piece hue-{i % len(HUES)}"
                yield from (self._block(style, j, h[i + 1], h[i]) for j in range(i + 1))
            else:
                y = self.y(h[i])
                yield Line("guide", [(self.columns[0].left, y), (column.right, y)])

    def _fill(self, mark: Mark) -> Iterator[Shape]:
        """The label goes into the greatest block, or above it if that is thin."""
        low, high = (heights_of(name, self.facts) for name in mark.arguments[1:])
        ranks = [j for j in ranks_of(mark.arguments[0], self.facts) if low[j] != high[j]]
        blocks = [self._block(f"{mark.colour} fill", j, low[j], high[j]) for j in ranks]
        yield from blocks
        if blocks and mark.label:
            _, x, y, width, height = max(blocks, key=lambda block: block.width * block.height)
            yield symbol(mark, x + width / 2, y + height / 2 + 6 if height >= 20 else y - 7)

    def _line(self, mark: Mark) -> Iterator[Shape]:
        boxes, name = mark.arguments
        ranks, h = ranks_of(boxes, self.facts), heights_of(name, self.facts)
        style = f"{mark.colour} dashes"
        if boxes == "all" and not isinstance(self.facts[name], list):
            y = self.y(self.facts[name])
            yield Line(style, [(LEFT, y), (self.right, y)])
            yield symbol(mark, LEFT - 10, y + 6, anchor="end")
            return
        for j in ranks:
            column, y = self.columns[j], self.y(h[j])
            yield Line(style, [(column.left - 4, y), (column.right + 4, y)])
        for j in ranks[-1:] if boxes == "all" else ranks[:1]:
            yield symbol(mark, self.columns[j].middle, self.y(h[j]) - 9)

    def _span(self, mark: Mark) -> Iterator[Shape]:
        if ranks := ranks_of(mark.arguments[0], self.facts):
            left, right = self.columns[ranks[0]].left, self.columns[ranks[-1]].right
            corners = [(left, TOP - 13), (left, TOP - 20), (right, TOP - 20), (right, TOP - 13)]
            yield Line(f"{mark.colour} stroke", corners)
            yield symbol(mark, (left + right) / 2, TOP - 29)

    def _arrow(self, mark: Mark) -> Iterator[Shape]:
        start, end = (self.columns[rank_of(term, self.facts)].middle for term in mark.arguments)
        style, high, low = f"{mark.colour} stroke", TOP - 30, TOP - 10
        yield Line(style, [(start, low), (start, high), (end, high), (end, low)])
        yield Line(style, [(end - 5, low - 8), (end, low), (end + 5, low - 8)])

    def _cells(self) -> tuple[list[int], list[list[str]]]:
        """Each column's room, and the numbers. If they are crowded, only some columns get any."""
        numbers, in_decimals = [row for _, row in self.rows], self.facts["in_decimals"]
        rooms = [int((column.slot - 2) / CHARACTER_WIDTH) for column in self.columns]
        cells = alike(numbers, rooms, in_decimals)
        words = [each for row in cells for each in row]
        if all(words) and min(rooms, default=5) >= (5 if "~" in "".join(words) else 3):
            return rooms, cells
        last = LEFT - 40.0
        for j, column in enumerate(self.columns):
            has_room = column.middle - last >= 66 and column.middle <= self.right - 24
            rooms[j] = max(7, rooms[j]) if has_room else 0
            last = column.middle if has_room else last
        return rooms, alike(numbers, rooms, in_decimals)

    def _names(self, rooms: list[int]) -> Sequence[object]:
        """Boxes go by name only if every name fits, so that none is mistaken for a number."""
        if self.sketch.marks[0].label:
            return range(1, len(rooms) + 1)
        labels: list[str] = self.facts["labels"]
        fit = (0 < len(x) <= room and max(x) <= "ÿ" for x, room in zip(labels, rooms, strict=True))
        return labels if all(fit) else list(self.facts["boxes"])

    def _numbers(self) -> Iterator[Shape]:
        (rooms, cells), frame = self._cells(), self.sketch.marks[0]
        for column, room in zip(self.columns, rooms, strict=True):
            if room and not all(rooms):  # a tick says which column is meant
                yield Line("axis", [(column.middle, FLOOR), (column.middle, FLOOR + 6)])
        names = [frame if frame.label else "box", *(name for name, _ in self.rows)]
        for row, (name, words) in enumerate(zip(names, [self._names(rooms), *cells], strict=True)):
            y = FLOOR + ROW * (row + 1)
            if isinstance(name, str):
                style = {"box": "quiet text", "p": "ours text"}.get(name, "text")
                yield Text(style, LEFT - 3, y, name, anchor="end")
            else:
                style = f"{name.colour or 'quiet'} text"
                yield symbol(name, LEFT - 3, y, anchor="end")
            for column, room, each in zip(self.columns, rooms, words, strict=True):
                if room:
                    yield Text(style, column.middle, y, str(each))
