"""Pictures as lists of shapes, written as SVG or TikZ. Coordinates are floats, with y downwards."""

from collections.abc import Callable, Sequence
from html import escape
from typing import NamedTuple

from byzsel.io.display import printable

FONT_SIZE = 14
CHARACTER_WIDTH = 8.2


class Style(NamedTuple):
    stroke: str = "none"
    fill: str = "none"
    width: float = 1.5
    dashed: bool = False


_INK, _GREY, _BLUE, _RED, _GREEN = "#1c2430", "#667085", "#1769c2", "#c8402a", "#177a4c"

# The page's style sheet overrides these by class, for dark mode.
STYLES = {
    "vessel": Style(_INK),
    "thin vessel": Style(_INK, width=0.7),
    "glass": Style(fill="#eceff4"),
    "water": Style(fill="#8cc2f5"),
    "water emptied": Style(fill="#f3b0a2"),
    "level": Style(_BLUE, width=2, dashed=True),
    "axis": Style(_GREY, width=1),
    "guide": Style(_GREY, width=1, dashed=True),
    "ours": Style(_BLUE, width=2.5),
    "theirs": Style(_RED, width=2.5),
    "other": Style(_GREY, width=2),
    "ours dot": Style(fill=_BLUE),
    "theirs dot": Style(fill=_RED),
    "other dot": Style(fill=_GREY),
    "best dot": Style(fill=_GREEN),
    "ring": Style(_BLUE, width=2.5),
    "piece": Style("#ffffff", "#8cc2f5", 2),
    "text": Style(fill=_INK),
    "quiet text": Style(fill=_GREY),
    "ours text": Style(fill=_BLUE),
    "theirs text": Style(fill=_RED),
    "best text": Style(fill=_GREEN),
}


class Rectangle(NamedTuple):
    style: str
    x: float
    y: float
    width: float
    height: float
    key: str = ""  # for the page's script to find it by


class Line(NamedTuple):
    style: str
    points: Sequence[tuple[float, float]]
    key: str = ""


class Dot(NamedTuple):
    style: str
    x: float
    y: float
    radius: float = 4
    key: str = ""


class Text(NamedTuple):
    style: str
    x: float
    y: float  # of the baseline
    words: str
    anchor: str = "middle"  # or "start" or "end"
    key: str = ""


Shape = Rectangle | Line | Dot | Text


class Drawing(NamedTuple):
    width: float
    height: float
    description: str
    shapes: Sequence[Shape]


def svg(drawing: Drawing, standalone: bool = False) -> str:
    size = f'viewBox="0 0 {drawing.width:g} {drawing.height:g}" font-size="{FONT_SIZE}"'
    own = f' xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" width="{1.4 * drawing.width:g}"' * standalone
    paper = ['<rect width="100%" height="100%" fill="#ffffff"/>'] * standalone
    opening = f'<svg {size}{own} role="img" aria-label="{escape(drawing.description)}">'
    return "\n".join([opening, *paper, *map(_svg_shape, drawing.shapes), "</svg>\n"])


def _svg_shape(shape: Shape) -> str:
    stroke, fill, width, dashed = STYLES[shape.style]
    common = f'class="{shape.style}" fill="{fill}"' + f' data-key="{shape.key}"' * bool(shape.key)
    common += f' stroke="{stroke}" stroke-width="{width:g}"' * (stroke != "none") + ' stroke-dasharray="6 4"' * dashed
    match shape:
        case Rectangle(_, x, y, across, down):
            return f'<rect {common} x="{x:.2f}" y="{y:.2f}" width="{across:.2f}" height="{down:.2f}"/>'
        case Line(_, points):
            corners = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
            return f'<polyline {common} points="{corners}"/>'
        case Dot(_, x, y, radius):
            return f'<circle {common} cx="{x:.2f}" cy="{y:.2f}" r="{radius:g}"/>'
        case Text(_, x, y, words, anchor):
            return f'<text {common} x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}">{escape(printable(words))}</text>'


def tikz(drawing: Drawing, escape_text: Callable[[str], str]) -> str:
    colours = sorted({colour for style in STYLES.values() for colour in (style.stroke, style.fill)} - {"none"})
    lines = [r"\begin{tikzpicture}[x=0.62pt, y=-0.62pt, font=\footnotesize\sffamily, inner sep=0pt]"]
    lines += [rf"\definecolor{{c{c[1:]}}}{{HTML}}{{{c[1:].upper()}}}" for c in colours]
    lines += [_tikz_shape(shape, escape_text) for shape in drawing.shapes]
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _tikz_shape(shape: Shape, escape_text: Callable[[str], str]) -> str:
    stroke, fill, width, dashed = STYLES[shape.style]
    pen = [f"draw=c{stroke[1:]}, line width={0.5 * width:g}pt"] * (stroke != "none") + ["dashed"] * dashed
    path = rf"\path[{', '.join(pen + [f'fill=c{fill[1:]}'] * (fill != 'none'))}]"
    match shape:
        case Rectangle(_, x, y, across, down):
            return f"{path} ({x:.2f},{y:.2f}) rectangle ({x + across:.2f},{y + down:.2f});"
        case Line(_, points):
            return f"{path} {' -- '.join(f'({x:.2f},{y:.2f})' for x, y in points)};"
        case Dot(_, x, y, radius):
            return f"{path} ({x:.2f},{y:.2f}) circle ({0.62 * radius:.2f}pt);"
        case Text(_, x, y, words, anchor):
            side = {"start": "base west", "middle": "base", "end": "base east"}[anchor]
            return rf"\node[anchor={side}, text=c{fill[1:]}] at ({x:.2f},{y:.2f}) {{{escape_text(words)}}};"
