"""A prior: the chances of t = 0, 1, 2, ..., as a plain list or as a table with a column t.

Boxes may stand in any order, but the position of a chance is its meaning. So this is stricter than
the reader of values: a gap is an error, and so is a name that might stand for another t.
"""

import json
from dataclasses import replace
from typing import Any

from ..core.errors import InputError, quote
from ..core.instance import MAX_BOXES
from ..core.numbers import Exact
from .reader.cells import read_numbers, stands_for_value
from .reader.headings import is_called
from .reader.json.documents import load_json
from .reader.json.trees import Tree, cell
from .reader.limits import check_json
from .reader.options import Options
from .reader.tables import Table, trimmed
from .reader.text.decoding import WORKBOOK_SIGNATURES, decode
from .reader.text.lines import split_rows

_FORMS = "give a plain list of the chances of t = 0, 1, ..., or a table headed t,chance"


def read_prior(data: bytes, notes: list[str]) -> list[Exact]:
    """The chance of each t from 0, in the content of a file."""
    table = _table(data, notes)
    if not table.rows:
        raise InputError("there are no chances")
    first = table.rows[0]
    if len(table.rows) == 1:
        return read_numbers(trimmed(first) or first, lambda t: f"t = {t}", None, notes)
    _require_one_width(table)
    gaps = table.gaps(0, len(table.rows) - 1)
    if not table.is_list and not any(map(stands_for_value, first)):
        table = replace(table, header=first, rows=table.rows[1:], lines=table.lines[1:])
    ts, cells = _ts_and_chances(table, gaps)
    chances = read_numbers(cells, table.place, None, notes)
    by_t: dict[int, Exact] = {}
    for r, text in enumerate(map(str.strip, ts)):
        t = _t(text, table.place(r))
        if t in by_t:
            raise InputError(f"{table.place(r)}: t = {t} has a chance already")
        by_t[t] = chances[r]
    return [by_t.get(t, 0) for t in range(max(by_t) + 1)]


def _require_one_width(table: Table) -> None:
    width = len(trimmed(table.rows[0]))
    for r, row in enumerate(table.rows):
        if len(trimmed(row)) > width or (table.delimiter and len(row) < width):
            raise InputError(f"{table.place(r)}: {quote(table.text(r))} does not fit; {_FORMS}")


def _ts_and_chances(table: Table, gaps: list[int]) -> tuple[list[str], list[str]]:
    """The t and the chance of each row, as they are written."""
    columns, from_zero = table.columns(), list(map(str, range(len(table.rows))))
    headed_t = [c for c in columns if is_called(c.heading, "t")]
    if headed_t:
        others = [c for c in columns if c.numbers and c.heading and c is not headed_t[0]]
        if len(others) == 1:
            return headed_t[0].cells(), others[0].cells()
    elif len(columns) == 1:
        if gaps:
            problem = "is blank, which would shift every later t"
            raise InputError(f"{table.unit} {gaps[0]} {problem}; write 0 there, or remove it")
        return from_zero, columns[0].cells()
    elif len(columns) == 2 and list(map(str.strip, columns[0].cells())) == from_zero:
        # 1, 2, 3 would not do: they may be ts, or the numbers of the rows.
        return from_zero, columns[1].cells()
    raise InputError(f"it is not clear which chance belongs to which t; {_FORMS}")


def _t(text: str, place: str) -> int:
    digits = text.removesuffix(".0")
    if not (digits.isdecimal() and len(digits) < 10 and int(digits) <= MAX_BOXES):
        raise InputError(f"{place}: t must be a whole number of boxes, not {quote(text)}")
    return int(digits)


def _table(data: bytes, notes: list[str]) -> Table:
    if data.startswith(WORKBOOK_SIGNATURES):
        from .reader.workbook.books import chosen_sheet

        sheet = chosen_sheet(data, None, notes)
        table = sheet.table(Options(), notes)
        notes += sheet.warnings(table)
        return table
    text = decode(data, None, notes)
    if text.lstrip().startswith("{") or _is_json_list(text):
        check_json(text)
        return _json_table(load_json(text))
    comments = {n for n, line in enumerate(text.split("\n"), 1) if line.lstrip().startswith("#")}
    return replace(split_rows(text, Options(), notes), skipped=comments)  # they make no gap


def _is_json_list(text: str) -> bool:
    try:
        return isinstance(json.loads(text, parse_int=str), list)
    except (ValueError, RecursionError):
        return False


def _json_table(document: Any) -> Table:
    if isinstance(document, dict):
        document = document.get("prior", document)  # as a certificate has it
    entries = list(document.values()) if isinstance(document, dict) else document
    if isinstance(entries, list) and not any(isinstance(x, list | dict) for x in entries):
        if isinstance(document, list):
            cells = [[cell(chance)] for chance in entries]
            return Table(cells, range(1, len(cells) + 1), unit="entry", is_list=True)
        document = [{"t": t, "chance": x} for t, x in document.items()]
    tables = Tree(document).tables
    if len(tables) != 1 or (isinstance(document, dict) and "values" in document):
        raise InputError(f'the JSON has no list "prior"; {_FORMS}')
    table = tables[0]
    if not table.header:
        return table
    return Table([table.header, *table.rows], [0, *table.lines], table.unit)
