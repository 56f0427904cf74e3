"""A figure, described once: Python draws it for paper, and `page/figures.js` for edited numbers.

A description has one mark a line, as `verb [colour] arguments [: label]`. The first is the frame:

    vessels P          the vessels, holding the marginals P, over rows of their numbers
    bars               equal columns, which `fill` makes into bars; with a label they go by rank
    strip P            the marginals end to end, in rows of length 1
    curve X Y          the guarantees Y against the levels X

    on vessels and bars
    fill C BOXES A B   colours the boxes from the height A up to B
    line C BOXES A     a dashed line at the height A
    span C BOXES       a bracket above them
    arrow C I J        from box I to box J
    row C A            one more row of numbers; without a colour, its label is a word
    reach A            keeps this height in the picture
    emptied BOXES,  jug,  slices A,  cuts A     on vessels; the last two part the water at each A

    on a strip         pick C I,  comb C U,  cuts C
    on a curve         point C X Y,  counts C A

An argument names a fact. A height is one number, or a list with one for each box. BOXES is `all`, a
list, or a range such as `t+1..n`, and counts ranks from 1. A label is in TeX, and the step's text
has the same symbol in the same colour.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from byzsel.core.numbers import Exact

from .drawing import COLOURS

# Numbers, sums, phrases, truth values, and lists of numbers or of rows.
Facts = Mapping[str, Any]


class Run(NamedTuple):
    """A stretch of a label that is set in one way."""

    words: str
    is_italic: bool
    is_lowered: bool


class Mark(NamedTuple):
    verb: str
    colour: str  # or "", for a verb that takes none
    arguments: Sequence[str]
    label: str
    runs: Sequence[Run]  # the label without TeX, for SVG


class Sketch(NamedTuple):
    description: str  # for those who cannot see it
    marks: Sequence[Mark]

    def named(self, verb: str) -> list[Mark]:
        """The marks with this verb."""
        return [mark for mark in self.marks if mark.verb == verb]


def read_sketch(lines: str) -> Sketch:
    """From the description's sentence, and then its marks."""
    description, *marks = lines.splitlines()
    return Sketch(description, [_mark(line) for line in marks])


def _mark(line: str) -> Mark:
    words, _, label = line.partition(": ")
    verb, *arguments = words.split()
    colour = arguments.pop(0) if arguments and arguments[0] in COLOURS else ""
    return Mark(verb, colour, arguments, label, _runs(label))


_SYMBOLS = {
    r"\varepsilon": "ε",
    r"\delta": "δ",
    r"^{\ast}": "*",
    r"\dots": "…",
    r"\max": "max",
    r" \, ": "\N{THIN SPACE}",
    "-": "−",
    "'": "′",
}


def _runs(label: str) -> list[Run]:
    for command, symbol in _SYMBOLS.items():
        label = label.replace(command, symbol)
    return [
        Run(piece, is_italic=piece.isalpha() and len(piece) == 1, is_lowered=part[:1] == "_")
        for part in re.split(r"(_\{.*?\}|_.)", label)
        for piece in re.findall(r"[^\W\d]+|[\W\d]+", part.strip("_{}"))
    ]


def rank_of(term: str, facts: Facts) -> int:
    """A term such as `t+1`, counted from 0."""
    name, offset = re.split(r"(?=[-+]|$)", term, maxsplit=1)
    return int(name if name.isdigit() else facts[name]) + int(offset or 0) - 1


def ranks_of(boxes: str, facts: Facts) -> list[int]:
    """Those of these boxes that there are, counted from 0."""
    if isinstance(facts.get(boxes), list):
        return [box - 1 for box in facts[boxes]]
    first, _, last = ("1..n" if boxes == "all" else boxes).partition("..")
    return list(range(rank_of(first, facts), min(facts["n"], rank_of(last or first, facts) + 1)))


def heights_of(name: str, facts: Facts) -> Sequence[Exact]:
    """One for each box."""
    fact = 0 if name == "0" else facts[name]
    return fact if isinstance(fact, list) else [fact] * facts["n"]
