"""Pictures as lists of shapes, written as SVG or TikZ. Coordinates are floats, with y downwards."""

from collections.abc import Callable, Sequence
from html import escape
from typing import NamedTuple, Protocol

from byzsel.io.display import printable

FONT_SIZE = 14
CHARACTER_WIDTH = 8.4

_POINTS = 0.48  # TeX's, to one unit of a drawing
_TIKZ_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}


class Style(NamedTuple):
    """How a shape is drawn. Shapes name theirs by its key in `STYLES`."""

    stroke: str = "none"
    fill: str = "none"
    width: float = 1.5
    dashed: bool = False


_INK, _GREY, _BLUE, _RED = "#1c2430", "#667085", "#1769c2", "#c8402a"

HUES = ("#8cc2f5", "#f6cf7d", "#9ad9b5", "#d3b5f0", "#f3b0a2")  # to tell neighbours apart

# Each colour of the proofs: dark for a symbol or a line, and pale for an area.
COLOURS = {
    "ink": (_INK, "#eceff4"),
    "grey": (_GREY, "#d5dae2"),
    "blue": ("#1463b8", "#8cc2f5"),
    "red": ("#b5351f", "#f3b0a2"),
    "green": ("#146f45", "#9ad9b5"),
    "gold": ("#8f5400", "#f6cf7d"),
    "violet": ("#7a35b8", "#d3b5f0"),
}

# The page's style sheet overrides these by class, for dark mode.
STYLES = {
    "vessel": Style(_INK),
    "thin vessel": Style(_INK, width=0.7),
    "glass": Style(fill="#eceff4"),
    "water": Style(fill="#8cc2f5"),
    "water emptied": Style(fill="#f3b0a2"),
    "axis": Style(_GREY, width=1),
    "guide": Style(_GREY, width=1, dashed=True),
    "ours": Style(_BLUE, width=2.5),
    "theirs": Style(_RED, width=2.5),
    "other": Style(_GREY, width=2),
    "ours dot": Style(fill=_BLUE),
    "theirs dot": Style(fill=_RED),
    "other dot": Style(fill=_GREY),
    **{f"piece hue-{j}": Style("#ffffff", fill, width=1) for j, fill in enumerate(HUES)},
    "text": Style(fill=_INK),
    "quiet text": Style(fill=_GREY),
    "ours text": Style(fill=_BLUE),
    "theirs text": Style(fill=_RED),
}
for _name, (_dark, _pale) in COLOURS.items():
    STYLES |= {
        f"{_name} fill": Style(fill=_pale),
        f"{_name} piece": Style("#ffffff", _pale, width=2),
        f"{_name} stroke": Style(_dark, width=2),
        f"{_name} dashes": Style(_dark, width=2, dashed=True),
        **{f"{_name} {kind}": Style(fill=_dark) for kind in ("dot", "text", "symbol")},
    }


class Rectangle(NamedTuple):
    style: str
    x: float
    y: float
    width: float
    height: float


class Line(NamedTuple):
    style: str
    points: Sequence[tuple[float, float]]


class Dot(NamedTuple):
    style: str
    x: float
    y: float
    radius: float = 4


class Text(NamedTuple):
    style: str
    x: float
    y: float  # of the baseline
    words: str
    anchor: str = "middle"  # or "start" or "end"
    runs: Sequence[tuple[str, bool, bool]] = ()  # of a symbol, whose `words` are in TeX


Shape = Rectangle | Line | Dot | Text


class Drawing(NamedTuple):
    """Later shapes cover earlier ones. The description is for those who cannot see them."""

    width: float
    height: float
    description: str
    shapes: Sequence[Shape]


class Figure(NamedTuple):
    drawing: Drawing
    caption: str
    name: str = ""  # unique within a course, for the figure's file


class Labelled(Protocol):
    @property
    def colour(self) -> str: ...
    @property
    def label(self) -> str: ...
    @property
    def runs(self) -> Sequence[tuple[str, bool, bool]]: ...


def symbol(mark: Labelled, x: float, y: float, anchor: str = "middle") -> Text:
    """A mark's label, in its colour."""
    return Text(f"{mark.colour or 'grey'} symbol", x, y, mark.label, anchor, mark.runs)


def svg(drawing: Drawing, standalone: bool = False) -> str:
    """The drawing as SVG. One that stands alone brings its own font, size and white paper."""
    attributes = [f'viewBox="0 0 {drawing.width:g} {drawing.height:g}"', f'font-size="{FONT_SIZE}"']
    elements = []
    if standalone:
        attributes += [
            'xmlns="http://www.w3.org/2000/svg"',
            'font-family="sans-serif"',
            f'width="{1.4 * drawing.width:g}"',
        ]
        elements.append('<rect width="100%" height="100%" fill="#ffffff"/>')
    attributes += ['role="img"', f'aria-label="{escape(drawing.description)}"']
    elements += [_svg_shape(shape) for shape in _visible(drawing)]
    return "\n".join([f"<svg {' '.join(attributes)}>", *elements, "</svg>\n"])


def _visible(drawing: Drawing) -> list[Shape]:
    return [shape for shape in drawing.shapes if not isinstance(shape, Text) or shape.words]


def _svg_shape(shape: Shape) -> str:
    style = _svg_style(shape)
    match shape:
        case Rectangle(x=x, y=y, width=width, height=height):
            size = f'width="{width:.2f}" height="{height:.2f}"'
            return f'<rect {style} x="{x:.2f}" y="{y:.2f}" {size}/>'
        case Line(points=points):
            corners = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
            return f'<polyline {style} points="{corners}"/>'
        case Dot(x=x, y=y, radius=radius):
            return f'<circle {style} cx="{x:.2f}" cy="{y:.2f}" r="{radius:g}"/>'
        case Text(x=x, y=y, words=words, anchor=anchor):
            place = f'x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}"'
            return f"<text {style} {place}>{_spans(shape) or escape(printable(words))}</text>"


def _spans(text: Text) -> str:
    spans, was_lowered = [], False
    for words, is_italic, is_lowered in text.runs:
        slant = ' font-style="italic"' if is_italic else ""
        size = ' font-size="75%"' if is_lowered else ""
        spans.append(f'<tspan dy="{5 * (is_lowered - was_lowered)}"{slant}{size}>{words}</tspan>')
        was_lowered = is_lowered
    return "".join(spans)


def _svg_style(shape: Shape) -> str:
    style = STYLES[shape.style]
    attributes = [f'class="{shape.style}"', f'fill="{style.fill}"']
    if isinstance(shape, Text) and shape.runs:
        attributes.append('font-family="serif" font-size="19"')
    if style.stroke != "none":
        attributes += [f'stroke="{style.stroke}"', f'stroke-width="{style.width:g}"']
    if style.dashed:
        attributes.append('stroke-dasharray="6 4"')
    return " ".join(attributes)


def tikz(drawing: Drawing, escape_text: Callable[[str], str]) -> str:
    """The drawing as a TikZ picture. `escape_text` makes its words safe for LaTeX."""
    options = rf"x={_POINTS}pt, y=-{_POINTS}pt, font=\scriptsize\sffamily, inner sep=0pt"
    lines = [rf"\begin{{tikzpicture}}[{options}]"]
    styles = [STYLES[shape.style] for shape in drawing.shapes]
    colours = {colour for style in styles for colour in (style.stroke, style.fill)}
    for colour in sorted(colours - {"none"}):
        digits = colour.removeprefix("#").upper()
        lines.append(rf"\definecolor{{{_tikz_colour(colour)}}}{{HTML}}{{{digits}}}")
    lines += [_tikz_shape(shape, escape_text) for shape in _visible(drawing)]
    lines.append(r"\end{tikzpicture}")
    return "\n".join(lines)


def _tikz_shape(shape: Shape, escape_text: Callable[[str], str]) -> str:
    style = STYLES[shape.style]
    path = rf"\path[{_tikz_style(style)}]"
    match shape:
        case Rectangle(x=x, y=y, width=width, height=height):
            return f"{path} {_tikz_point(x, y)} rectangle {_tikz_point(x + width, y + height)};"
        case Line(points=points):
            corners = " -- ".join(_tikz_point(x, y) for x, y in points)
            return f"{path} {corners};"
        case Dot(x=x, y=y, radius=radius):
            return f"{path} {_tikz_point(x, y)} circle ({_POINTS * radius:.2f}pt);"
        case Text(x=x, y=y, words=words, anchor=anchor):
            options = f"anchor={_TIKZ_ANCHORS[anchor]}, text={_tikz_colour(style.fill)}"
            written = rf"\footnotesize${words}$" if shape.runs else escape_text(words)
            return rf"\node[{options}] at {_tikz_point(x, y)} {{{written}}};"


def _tikz_style(style: Style) -> str:
    options = []
    if style.stroke != "none":
        options += [f"draw={_tikz_colour(style.stroke)}", f"line width={0.5 * style.width:g}pt"]
    if style.dashed:
        options.append("dashed")
    if style.fill != "none":
        options.append(f"fill={_tikz_colour(style.fill)}")
    return ", ".join(options)


def _tikz_colour(colour: str) -> str:
    """The name under which `tikz` defines a colour such as #1769c2."""
    return colour.replace("#", "c")


def _tikz_point(x: float, y: float) -> str:
    return f"({x:.2f},{y:.2f})"
