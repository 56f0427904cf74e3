"""The page: one file that works offline. Its template, style and scripts are in `page/`.

Every chapter is in the file as finished text, so that it can be read without scripts. Its numbers
are there a second time as templates with holes, and its figures as sketches, for the scripts.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

import jinja2
from latex2mathml.converter import convert
from markupsafe import Markup

from byzsel.core.numbers import text
from byzsel.io.display import printable

from ..chapters.template import HOLE, read_template
from ..course import CLOSING, RECAP, STATEMENT, passages_of, preface
from ..document import Course, Name
from ..figures.drawing import svg
from ..formulas import plain_prose, recoloured, spans
from ..lesson import MOST_BITS, MOST_DRAWN, Lesson
from ..topics import TOPICS, Topic
from . import graph

_PAGE = files("byzverify.explain") / "page"
SCRIPTS = (
    # These know nothing of the page.
    "exact.js",
    "notation.js",
    "solver.js",
    "constructions.js",
    "facts.js",
    "reading.js",
    # These build it.
    "dom.js",
    "fill.js",
    "pictures.js",
    "figures.js",
    "controls.js",
    "play.js",
    "moves_game.js",
    "moves_words.js",
    "moves_board.js",
    "moves.js",
    "water.js",
    "exercises.js",
    "projector.js",
    "main.js",
)
_FORMULA_AND_STOP = re.compile(r"<math(?:(?!</math>).)*</math>[.,;:?]")  # no line breaks between
_TIGHTER = {
    ' xmlns="http://www.w3.org/1998/Math/MathML"': "",
    "<mo>&#x0002F;</mo>": "<mi>/</mi>",
    "<mo>min</mo>": "<mi>min</mi>",
    "<mo>max</mo>": "<mi>max</mi>",
}
_BREAKS_BEFORE = (" = ", " + ", " < ", r" \le ", r" \ge ", r" \quad ")


class Live(NamedTuple):
    """What the scripts start from. An exercise sheet has none of this."""

    lesson: Lesson | None  # without one, each chapter takes its own example
    topics: Sequence[Topic]


def html(course: Course, live: Live | None) -> str:
    """The text of the page."""
    is_whole = live is not None and len(live.topics) == len(TOPICS)
    return _page().render(course=course, data=live and page_data(live), has_map=is_whole)


def script(name: str) -> str:
    """One of the page's scripts, templates or its style sheet."""
    return (_PAGE / name).read_text("utf-8")


@cache
def _page() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(script),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "prose": _prose,
        "equation": _equation,
        "svg": lambda drawing: Markup(svg(drawing)),
        "plain": plain_prose,
        "text": text,
        "kind": lambda block: type(block).__name__,
    }
    environment.globals |= {
        "STATEMENT": STATEMENT,
        "RECAP": RECAP,
        "CLOSING": CLOSING,
        "SCRIPTS": SCRIPTS,
        "graph": graph,
        "preface": preface,
        "read_template": read_template,
        "source": lambda name: Markup(script(name)),
    }
    return environment.get_template("course.html.j2")


def page_data(live: Live) -> dict[str, Any]:
    """What the scripts read from the page, as JSON."""
    lesson = live.lesson
    return {
        "instance": _instance_data(lesson) if lesson and lesson.is_small else None,
        "is_too_long": lesson is not None and not lesson.is_small,
        "topics": {
            topic.id: {
                "is_for_one_box": topic.is_for_one_box,
                "example": _instance_data(topic.lesson),
                "sketches": [passage.sketches for passage in passages_of(topic)],
            }
            for topic in live.topics
        },
        "limits": {"boxes": MOST_DRAWN, "bits": MOST_BITS},
    }


def _instance_data(lesson: Lesson) -> dict[str, Any]:
    """A lesson as the scripts take it, in the input's order. Numbers are strings, for BigInt."""
    labels, own, level = lesson.instance.labels, lesson.asked_marginals, lesson.asked_level
    return {
        **lesson.instance.to_json(),
        "labels": None if labels is None else list(map(printable, labels)),
        "strategy": None if own is None else list(map(text, own)),
        "level": None if level is None else text(level),
    }


@lru_cache(maxsize=4096)  # a page repeats its formulas, and converting one is slow
def _mathml(tex: str) -> Markup:
    """A hole becomes an <mtext>, which is how `fill.js` finds it."""
    tex = recoloured(tex, lambda colour, symbol: rf"\class{{{colour}}}{{{symbol}}}")
    mathml = convert(HOLE.sub(r"\\text{\g<0>}", tex))
    for written, tighter in _TIGHTER.items():
        mathml = mathml.replace(written, tighter)
    return Markup(mathml)


def _prose(words: str) -> Markup:
    """`Markup.join` and `Markup.format` escape every piece that is not itself markup."""
    if isinstance(words, Name):
        return Markup("<bdi>{}</bdi>").format(printable(words))
    tags = {"words": "{}", "emphasis": "<em>{}</em>", "code": "<code>{}</code>"}
    markup = Markup("").join(
        _mathml(piece) if kind == "formula" else Markup(tags[kind]).format(piece)
        for kind, piece in spans(words)
    )
    return Markup(_FORMULA_AND_STOP.sub(r'<span class="unbroken">\g<0></span>', str(markup)))


def _equation(tex: str) -> Markup:
    """MathML does not break lines, so each term is a formula of its own."""
    first, *others = _terms(tex.replace(r"\sum_", r"\sum\limits_"))
    pieces = [first, *("{}" + piece for piece in others)]  # {} keeps the space before a sign
    return Markup("<wbr>").join(_mathml(rf"\displaystyle {piece}") for piece in pieces)


def _terms(tex: str) -> Iterator[str]:
    """The formula, cut before each sign that stands outside all brackets."""
    depth = start = 0
    for place, character in enumerate(tex):
        if character in "({":
            depth += 1
        elif character in ")}":
            depth -= 1
        elif depth == 0 and tex.startswith(_BREAKS_BEFORE, place):
            if tex.startswith(r" \quad ", start) and tex.startswith(" = ", place):
                continue  # a second equation keeps its name
            yield tex[start:place]
            start = place
    yield tex[start:]
