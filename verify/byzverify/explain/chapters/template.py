"""Reading a chapter's text file, and filling its holes.

The words are written once. Python fills them in here, and `page/fill.js` does so again in the
browser whenever the student edits the instance. Blank lines part the blocks of a file:

    # Title,  ## Part,  ### Step      headings
    $$...$$                           an equation
    | a | b |                         rows that line formulas up
    [each rows]                       a table: its headings, and a row to repeat for the fact `rows`
    [figure] what it shows            a figure, whose marks follow; see `figures/sketch.py`
    [control name]                    on the page, the step's first figure can be worked by hand
    [if a, not b]                     before a block or a step's title: it stands only in that case
    @name                             a hole, for the fact of that name

A step's words are general up to its first figure. From there on they are in the student's numbers.
In a formula, \\gold{h_i} gives a symbol the colour of its part of the figure.
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from itertools import takewhile
from typing import Any, NamedTuple

from ..document import Block, Equation, Step, Table
from ..figures.sketch import Sketch, read_sketch
from ..formulas import ROUNDED, Sum, added, decimal_in_tex, number, split_prose

# Numbers, sums, phrases, truth values, and lists of numbers or of rows.
Facts = Mapping[str, Any]

HOLE = re.compile(r"@([A-Za-z]\w*)")
_CONDITIONS = re.compile(r"\[if ([\w, ]+)\]\s*")
_EACH = re.compile(r"\[each (\w+)\]\s*")


class Repeated(NamedTuple):
    """A table whose one row is filled in from each entry of a list. None there is a gap."""

    source: str
    table: Table


class Entry(NamedTuple):
    conditions: Sequence[str]  # each is the name of a fact, perhaps after "not "
    block: str | Equation | Table | Repeated | Sketch


class Passage(NamedTuple):
    """A step, before it is filled in."""

    title: str
    conditions: Sequence[str]
    entries: list[Entry]
    control: str = ""

    @property
    def general(self) -> list[Entry]:
        """The entries before the first figure."""
        return list(takewhile(lambda entry: not isinstance(entry.block, Sketch), self.entries))

    @property
    def sketches(self) -> list[Sketch]:
        return [entry.block for entry in self.entries if isinstance(entry.block, Sketch)]

    @property
    def worked(self) -> list[Entry]:
        """The entries after the figures."""
        return self.entries[len(self.general) + len(self.sketches) :]


class Template(NamedTuple):
    title: str
    parts: dict[str, list[Passage]]


@cache
def read_template(name: str, package: str = __package__) -> Template:
    """The text file of that name in `chapters/`, or in another package."""
    text = (files(package) / f"{name}.txt").read_text("utf-8")
    title, *chunks = text.strip().split("\n\n")
    parts: dict[str, list[Passage]] = {}
    passages: list[Passage] = []
    for chunk in chunks:
        if chunk.startswith("## "):
            passages = parts[chunk.removeprefix("## ")] = []
        elif chunk.startswith("### "):
            conditions, heading = _conditions(chunk.removeprefix("### "))
            passages.append(Passage(heading, conditions, []))
        elif chunk.startswith("[control "):
            passages[-1] = passages[-1]._replace(control=chunk.removeprefix("[control ")[:-1])
        else:
            if not passages:
                passages.append(Passage("", (), []))
            passages[-1].entries.append(_entry(chunk))
    return Template(title.removeprefix("# "), parts)


def _conditions(chunk: str) -> tuple[Sequence[str], str]:
    """The conditions that a chunk begins with, and the rest of it."""
    if found := _CONDITIONS.match(chunk):
        return found[1].split(", "), chunk[found.end() :]
    return (), chunk


def _entry(chunk: str) -> Entry:
    conditions, body = _conditions(chunk)
    if body.startswith("[figure] "):
        return Entry(conditions, read_sketch(body.removeprefix("[figure] ")))
    if directive := _EACH.match(body):
        headings, row = _cells(body[directive.end() :])
        align = "".join("r" if cell.startswith("$") else "l" for cell in row)
        return Entry(conditions, Repeated(directive[1], Table(headings, [row], align)))
    if body.startswith("|"):
        rows = _cells(body)
        return Entry(conditions, Table((), rows, "l" * len(rows[0])))
    if body.startswith("$$"):
        return Entry(conditions, Equation(body.strip("$")))
    return Entry(conditions, " ".join(body.split()))


def _cells(lines: str) -> list[list[str]]:
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines.splitlines()]


def fill(passages: Sequence[Passage], facts: Facts) -> list[Step]:
    """The steps that apply, filled in, but for their figures."""
    steps = [
        Step(passage.title, blocks_of(passage.entries, facts))
        for passage in passages
        if _hold(passage.conditions, facts)
    ]
    return [step for step in steps if step.blocks]


def blocks_of(entries: Sequence[Entry], facts: Facts) -> list[Block]:
    """In one notation: if any number has to be rounded, all are decimals."""
    applying = [entry for entry in entries if _hold(entry.conditions, facts)]
    blocks = [block for entry in applying for block in _filled(entry, facts)]
    if facts.get("in_decimals") or not any(map(_is_rounded, blocks)):
        return blocks
    return blocks_of(entries, {**facts, "in_decimals": True})


def _is_rounded(block: Block) -> bool:
    if isinstance(block, Table):
        return any(ROUNDED in x for row in block.rows for x in row)
    return ROUNDED in (block.tex if isinstance(block, Equation) else block)


def _hold(conditions: Sequence[str], facts: Facts) -> bool:
    return all(
        bool(facts[condition.removeprefix("not ")]) != condition.startswith("not ")
        for condition in conditions
    )


def _filled(entry: Entry, facts: Facts) -> list[Block]:
    match entry.block:
        case Equation(tex):
            return [Equation(_formula(tex, facts))]
        case Repeated(source, table):
            rows = [_row(table.rows[0], row and {**facts, **row}) for row in facts[source]]
            return [table._replace(rows=rows)]
        case Sketch():
            return []
        case Table():
            return [entry.block]
        case prose:
            return [_prose(prose, facts)]


def _row(cells: Sequence[str], facts: Facts | None) -> list[str]:
    if facts is None:
        return [r"$\dots$"] + [""] * (len(cells) - 1)
    return [_prose(cell, facts) for cell in cells]


def _prose(prose: str, facts: Facts) -> str:
    def piece_filled(is_formula: bool, piece: str) -> str:
        if is_formula:
            return f"${_formula(piece, facts)}$"
        return HOLE.sub(lambda hole: str(facts[hole[1]]), piece)

    return "".join(piece_filled(*piece) for piece in split_prose(prose))


def _formula(tex: str, facts: Facts) -> str:
    def written(hole: re.Match[str]) -> str:
        fact, in_decimals = facts[hole[1]], facts.get("in_decimals", False)
        if isinstance(fact, str):  # a decimal that is written already
            return decimal_in_tex(fact)
        return added(fact, in_decimals) if isinstance(fact, Sum) else number(fact, in_decimals)

    return HOLE.sub(written, tex)
