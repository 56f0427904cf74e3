"""Water-filling as a picture of its own, for an instance of any size."""

from ..figures.columns import Columns
from ..figures.drawing import Drawing, Text
from ..figures.sketch import read_sketch
from ..lesson import MOST_DRAWN, Lesson
from ..notation import alike
from .tables import common

_SAMPLED = 40  # how many vessels stand for an instance that has too many to draw
_LINE_HEIGHT = 18
_MARKS = "vessels p\nreach highest\nemptied reply\nline blue all level: E"


def poster(lesson: Lesson) -> Drawing:
    """No text goes with it, so it has its caption inside."""
    n, water = len(lesson.v), lesson.shown
    ranks = (
        range(n) if n <= MOST_DRAWN else [j * (n - 1) // (_SAMPLED - 1) for j in range(_SAMPLED)]
    )
    facts = {
        **common(lesson, ranks),
        "v": [lesson.v[rank] for rank in ranks],
        "p": [lesson.marginal(water, rank) for rank in ranks],
        "reply": [place for place, rank in enumerate(ranks, 1) if rank < lesson.t],
        "highest": lesson.highest_level,
        "level": water.level,
    }
    numbers = [water.level, water.value, lesson.best.value]
    ((level, guarantee, optimum),) = alike([numbers], [13] * 3, lesson.in_decimals)
    columns = Columns(read_sketch(f"Water-filling to the level {level}\n{_MARKS}"), facts, 560)
    lines = [
        f"t = {lesson.t}, ell = {lesson.ell}, level E = {level}.",
        f"Guarantee {guarantee}, optimum {optimum}.",
    ]
    if any(value > columns.top for value in columns.v):
        lines.append("Dashed walls go on above the picture.")
    if columns.caveat():
        lines.append(columns.caveat())
    if facts["reply"]:
        lines.append("The adversary empties the boxes marked ×.")
    if len(ranks) < n:
        lines.append(f"{len(ranks)} of {n:,} boxes are drawn, evenly spaced by value.")
    if n < lesson.instance.n:
        lines.append("Boxes worth 0 are not drawn.")
    drawing = columns.drawing()
    caption = [
        Text("quiet text", 8, drawing.height + 16 + _LINE_HEIGHT * row, line, anchor="start")
        for row, line in enumerate(lines)
    ]
    height = drawing.height + 8 + _LINE_HEIGHT * len(lines)
    return drawing._replace(height=height, shapes=[*drawing.shapes, *caption])
