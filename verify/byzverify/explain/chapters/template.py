"""Reading a chapter's text file, and filling its holes.

The words are written once. Python fills them in here, and `page/fill.js` does so again in the
browser whenever the student edits the instance. Blank lines part the blocks of a file:

    # Title,  ## Part,  ### Step      headings
    $$...$$                           an equation
    | a | b |                         rows that line formulas up
    [each rows]                       a table: its headings, and a row to repeat for the fact `rows`
    [figure name]                     the figure that the fact `name` draws
    [if a, not b]                     before a block or a step's title: it stands only in that case
    @name                             a hole, for the fact of that name
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from ..document import Block, Equation, Name, Step, Table
from ..figures.drawing import Figure
from ..formulas import Sum, Value, added, number, split_prose, typed

# Numbers, sums, phrases, truth values, lists of rows, and functions that draw a figure.
Facts = Mapping[str, Any]

HOLE = re.compile(r"@([A-Za-z]\w*)")
_CONDITIONS = re.compile(r"\[if ([\w, ]+)\]\s*")
_DIRECTIVE = re.compile(r"\[(each|figure) (\w+)\]\s*")


class Repeated(NamedTuple):
    """A table whose one row is filled in from each entry of a list. None there is a gap."""

    source: str
    table: Table


class Drawn(NamedTuple):
    source: str


class Entry(NamedTuple):
    conditions: Sequence[str]  # each is the name of a fact, perhaps after "not "
    block: str | Equation | Table | Repeated | Drawn


class Passage(NamedTuple):
    """A step, before it is filled in."""

    title: str
    conditions: Sequence[str]
    entries: list[Entry]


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
    if directive := _DIRECTIVE.match(body):
        kind, source = directive.groups()
        if kind == "figure":
            return Entry(conditions, Drawn(source))
        headings, row = _cells(body[directive.end() :])
        align = "".join("r" if cell.startswith("$") else "l" for cell in row)
        return Entry(conditions, Repeated(source, Table(headings, [row], align)))
    if body.startswith("|"):
        rows = _cells(body)
        return Entry(conditions, Table((), rows, "l" * len(rows[0])))
    if body.startswith("$$"):
        return Entry(conditions, Equation(body.strip("$")))
    return Entry(conditions, " ".join(body.split()))


def _cells(lines: str) -> list[list[str]]:
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines.splitlines()]


def fill(passages: Sequence[Passage], facts: Facts, figures: str | None = None) -> list[Step]:
    """The steps that apply, filled in. Figures are drawn only if `figures` gives them a name."""
    steps = []
    for passage in passages:
        if _hold(passage.conditions, facts):
            entries = (entry for entry in passage.entries if _hold(entry.conditions, facts))
            blocks = [block for entry in entries for block in _filled(entry, facts, figures)]
            if blocks:
                steps.append(Step(passage.title, blocks))
    return steps


def _hold(conditions: Sequence[str], facts: Facts) -> bool:
    return all(
        bool(facts[condition.removeprefix("not ")]) != condition.startswith("not ")
        for condition in conditions
    )


def _filled(entry: Entry, facts: Facts, figures: str | None) -> list[Block]:
    """The entry's block, or none if it is a figure that is not wanted."""
    match entry.block:
        case Equation(tex):
            return [Equation(_formula(tex, facts))]
        case Repeated(source, table):
            rows = [_row(table.rows[0], row) for row in facts[source]]
            return [table._replace(rows=rows)]
        case Drawn(source):
            if figures is None:
                return []
            figure: Figure = facts[source]()
            return [figure._replace(name=f"{figures}-{source}")]
        case Table():
            return [entry.block]
        case prose:
            return [_prose(prose, facts)]


def _row(cells: Sequence[str], facts: Facts | None) -> list[str]:
    if facts is None:
        return [r"$\dots$"] + [""] * (len(cells) - 1)
    return [_cell(cell, facts) for cell in cells]


def _cell(cell: str, facts: Facts) -> str:
    """A user's label fills a cell of its own, so that it stays a Name."""
    hole = HOLE.fullmatch(cell)
    if hole and isinstance(label := facts[hole[1]], Name):
        return label
    return _prose(cell, facts)


def _prose(prose: str, facts: Facts) -> str:
    def piece_filled(is_formula: bool, piece: str) -> str:
        if is_formula:
            return f"${_formula(piece, facts)}$"
        return HOLE.sub(lambda hole: str(facts[hole[1]]), piece)

    return "".join(piece_filled(*piece) for piece in split_prose(prose))


def _formula(tex: str, facts: Facts) -> str:
    def written(hole: re.Match[str]) -> str:
        fact = facts[hole[1]]
        if isinstance(fact, Sum):
            return added(fact)
        return typed(fact) if isinstance(fact, Value) else number(fact)

    return HOLE.sub(written, tex)
