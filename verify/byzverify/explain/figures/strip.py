"""The lottery as a picture: the marginals end to end, cut into rows of length 1."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from byzsel.core.numbers import Exact

from ..notation import alike
from .drawing import CHARACTER_WIDTH, FONT_SIZE, Dot, Drawing, Line, Rectangle, Shape, Text, symbol
from .sketch import Facts, Mark, Sketch, rank_of

_LEFT, _TOP, _LENGTH = 14, 40, 452


class Strip:
    """With the rows stacked, the comb is one upright line, and each column is one team."""

    def __init__(self, sketch: Sketch, facts: Facts) -> None:
        self.sketch, self.facts = sketch, facts
        self.ends = list(accumulate(facts[sketch.marks[0].arguments[0]], initial=0))
        self.rows = int(self.ends[-1])
        self.row_height = max(4, min(72, 230 // self.rows))
        self.floor = _TOP + self.rows * self.row_height

    def drawing(self) -> Drawing:
        """Every box, with the marks on top."""
        shapes: list[Shape] = []
        for rank, box in enumerate(self.facts["boxes"]):
            for piece in self._pieces(rank, "grey piece"):
                room = (piece.width - 5) / CHARACTER_WIDTH if self.row_height >= FONT_SIZE else 0
                name = next((x for x in (f"box {box}", f"{box}") if len(x) < room), "")
                shapes += [piece, Text("text", piece.x + 5, piece.y + 16, name, "start")]
        painters = {"pick": self._pick, "comb": self._comb, "cuts": self._cuts}
        for mark in self.sketch.marks[1:]:
            shapes += painters[mark.verb](mark)
        shapes.sort(key=lambda shape: isinstance(shape, Text))
        shapes.append(Text("quiet text", _LEFT, self.floor + 44, "0", anchor="start"))
        shapes.append(Text("quiet text", _LEFT + _LENGTH, self.floor + 44, "1", anchor="end"))
        return Drawing(480, self.floor + 52, self.sketch.description, shapes)

    def _pieces(self, rank: int, style: str) -> Iterator[Rectangle]:
        """A box's stretch: one piece, or two if it runs on into the next row."""
        start, end = self.ends[rank : rank + 2]
        for row in (int(start), int(start) + 1):
            low, high = max(0, start - row), min(1, end - row)
            if high > low:
                y = _TOP + row * self.row_height
                yield Rectangle(style, _x(low), y, _x(high) - _x(low), self.row_height)

    def _pick(self, mark: Mark) -> Iterator[Shape]:
        pieces = list(self._pieces(rank_of(mark.arguments[0], self.facts), f"{mark.colour} piece"))
        yield from pieces
        _, x, y, _, height = max(pieces, key=lambda piece: piece.width)
        yield symbol(mark, x + 5, y + height - 10, "start")

    def _comb(self, mark: Mark) -> Iterator[Shape]:
        x = _x(self.facts[mark.arguments[0]])
        yield Line(f"{mark.colour} stroke", [(x, _TOP - 12), (x, self.floor + 4)])
        for row in range(self.rows):
            yield Dot(f"{mark.colour} dot", x, _TOP + (row + 0.5) * self.row_height, radius=5)
        yield symbol(mark, x, _TOP - 18)

    def _cuts(self, mark: Mark) -> Iterator[Shape]:
        """A line at each cut, and under each column its probability."""
        columns = list(pairwise([*sorted({end % 1 for end in self.ends}), 1]))
        rooms = [max(0, int((_x(b) - _x(a)) / CHARACTER_WIDTH) - 1) for a, b in columns]
        (chances,) = alike([[b - a for a, b in columns]], rooms, self.facts["in_decimals"])
        for (start, end), chance in zip(columns, chances, strict=True):
            x = _x(start)
            yield Line(f"{mark.colour} dashes", [(x, _TOP - 10), (x, self.floor + 24)])
            yield Text("ours text", (x + _x(end)) / 2, self.floor + 20, chance)
        yield symbol(mark, _x(columns[-1][0]), _TOP - 18)


def _x(share: Exact) -> float:
    return _LEFT + _LENGTH * float(share)
