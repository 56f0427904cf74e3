"""The page: one file that works offline. Its template, style and scripts are in `page/`."""

import re
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import jinja2
from latex2mathml.converter import convert
from markupsafe import Markup

from byzsel.core.brief import short
from byzsel.core.numbers import text
from byzsel.io.display import printable

from . import graph, vessels
from .document import Name, Step
from .drawing import svg
from .formulas import split_prose
from .lesson import MOST_DRAWN, Lesson
from .plots import level_axes, value_against_level

_PAGE = files(__package__) / "page"
_SIGNS = {"<=": "≤", ">=": "≥", "epsilon": "ε", " - ": " − "}
_SUBSCRIPT = re.compile(r"_(?:\((?P<bracketed>.*?)\)|(?P<bare>\w+))")


def html(lesson: Lesson, steps: Sequence[Step]) -> str:
    """The text of the page."""
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "prose": _prose,
        "equation": _equation,
        "typeset": _typeset,
        "svg": lambda drawing: Markup(svg(drawing)),
        "short": lambda number: short(number, 25),
        "kind": lambda block: type(block).__name__,
    }
    template = environment.from_string((_PAGE / "lesson.html.j2").read_text("utf-8"))
    return template.render(
        lesson=lesson,
        steps=steps,
        vessels=vessels.vessels(lesson),
        curve=value_against_level(lesson) if lesson.is_small and lesson.highest_level else None,
        data=_data(lesson) if lesson.is_small else None,
        most_drawn=MOST_DRAWN,
        graph=graph,
        include=lambda name: Markup((_PAGE / name).read_text("utf-8")),
    )


def _data(lesson: Lesson) -> dict[str, Any]:
    """What the script needs, by rank. Numbers are strings, for BigInt."""
    layout, axes, order = vessels.Layout(lesson), level_axes(lesson), lesson.instance.order
    return {
        "values": list(map(text, lesson.instance.descending)),
        "t": lesson.t,
        "ell": lesson.ell,
        "boxes": [position + 1 for position in order],
        "labels": [printable(lesson.label(rank)) for rank in range(len(order))],
        "marginals": [text(lesson.solution.marginals[position]) for position in order],
        "optimum": text(lesson.best.value),
        "level": text(lesson.shown.level),
        "bestLevel": text(lesson.best.level),
        "breakpoints": [text(corner.level) for corner in reversed(lesson.curve)],
        "picture": {
            "top": text(layout.top),
            "floor": vessels.FLOOR,
            "span": vessels.FLOOR - vessels.TOP,
        },
        "vessels": [_vessel_data(vessel) for vessel in layout.vessels],
        "plot": {
            "top": axes.top,
            "floor": axes.floor,
            "left": axes.left,
            "right": axes.right,
            "most": text(axes.y_max),
        },
    }


def _vessel_data(vessel: vessels.Vessel) -> dict[str, float]:
    """`least` is the height of a vessel that is drawn enlarged, and 0 for any other."""
    is_enlarged = vessel.height == vessels.LEAST_HEIGHT
    return {"room": vessel.room, "least": vessel.height if is_enlarged else 0.0}


def _mathml(tex: str) -> Markup:
    return Markup(convert(tex).replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ""))


def _prose(words: str) -> Markup:
    """`Markup.join` escapes every piece that is not itself markup."""
    if isinstance(words, Name):
        return Markup.escape(printable(words))
    pieces = split_prose(words)
    return Markup("").join(_mathml(piece) if is_formula else piece for is_formula, piece in pieces)


def _typeset(statement: str) -> Markup:
    """A claim's statement, which is written for a terminal, with real signs and subscripts."""
    words = re.sub(r"\bell\b|(?<=_)ell", "ℓ", statement)
    for in_ascii, sign in _SIGNS.items():
        words = words.replace(in_ascii, sign)
    typeset = Markup("")
    done = 0
    for subscript in _SUBSCRIPT.finditer(words):
        typeset += words[done : subscript.start()]
        if lowered := subscript["bracketed"] or subscript["bare"]:
            typeset += Markup("<sub>{}</sub>").format(lowered)
        done = subscript.end()
    return typeset + words[done:]


def _equation(tex: str) -> Markup:
    """MathML does not break lines, so each term is a formula of its own."""
    first, *others = re.split(r" (?=[=+<] )", tex)
    pieces = [first, *("{}" + piece for piece in others)]  # {} keeps the space before a sign
    return Markup("<wbr>").join(_mathml(rf"\displaystyle {piece}") for piece in pieces)
