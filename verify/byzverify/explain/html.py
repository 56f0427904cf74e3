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


def html(lesson: Lesson, steps: Sequence[Step]) -> str:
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
    return environment.from_string((_PAGE / "lesson.html.j2").read_text("utf-8")).render(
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
        "breakpoints": [text(water.level) for water in reversed(lesson.curve)],
        "picture": {"top": text(layout.top), "floor": vessels.FLOOR, "span": vessels.FLOOR - vessels.TOP},
        "vessels": [{"room": x.room, "least": x.height * (x.height == vessels.LEAST_HEIGHT)} for x in layout.vessels],
        "plot": {
            "top": axes.top,
            "floor": axes.floor,
            "left": axes.left,
            "right": axes.right,
            "most": text(axes.y_max),
        },
    }


def _mathml(tex: str) -> Markup:
    return Markup(convert(tex).replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ""))


def _prose(words: str) -> Markup:
    pieces = [(False, printable(words))] if isinstance(words, Name) else split_prose(words)
    return Markup("").join(_mathml(piece) if is_formula else piece for is_formula, piece in pieces)


def _typeset(statement: str) -> Markup:
    """A claim's statement, which is written for a terminal."""
    words = re.sub(r"\bell\b|(?<=_)ell", "ℓ", statement).replace("<=", "≤").replace(">=", "≥").replace("epsilon", "ε")
    subscripts = re.split(r"_(?:\((.*?)\)|(\w+))", words.replace(" - ", " − "))
    pieces = (Markup("<sub>{}</sub>").format(piece) if i % 3 else piece for i, piece in enumerate(subscripts) if piece)
    return Markup("").join(pieces)


def _equation(tex: str) -> Markup:
    """MathML does not break lines, so each term is a formula of its own."""
    pieces = re.split(r" (?=[=+<] )", tex)
    return Markup("<wbr>").join(_mathml(rf"\displaystyle {'{}' * bool(i)}{piece}") for i, piece in enumerate(pieces))
