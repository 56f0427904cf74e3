"""From rows of cells to values and labels. No row is left out without a note."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from .._display import count, short
from .._errors import InputError, quote
from .._numbers import total
from .cells import is_number, read_numbers, stands_for_value
from .headings import choose_columns, column_name, find_header, is_known_heading
from .options import Options, Reading
from .rows import Rows

_TOTAL = r"(?:grand |sub-?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|totaal|totale|somme|suma|all"
_SUMMARY = re.compile(rf"(?:{_TOTAL}|average|mean|median|count)\b[\s:=]*(?:\(.*\)|all \w+|\w+s|value|amount)?:?", re.I)
_TOTAL_IN_ONE_CELL = re.compile(rf"\s*({_TOTAL})[\s:=]+(\S.*)", re.I)
_ASK = "use --total skip if it is a total, or --total keep if it is a box"


@dataclass
class _Column:
    """One cell for each box, with its label and a way to say where it is."""

    cells: list[str]
    labels: list[str] | None
    place: Callable[[int], str]
    source: str = ""
    captions: list[str] | None = None  # where a "Total" would stand, if that is not in the labels


def read_table(rows: Rows, options: Options, reading: Reading) -> None:
    if not rows.cells:
        raise InputError("there are no values")
    header_row, start = (None, 0) if rows.delimiter == "[]" else find_header(rows, options)
    header = [] if header_row is None else rows.cells[header_row]
    for r in range(start if header_row is None else header_row):
        reading.notes.append(f"{rows.place(r)} is left out as a title: {quote(' '.join(rows.cells[r]))}")
    if start == len(rows.cells):
        raise InputError(f"there are no values: {rows.place(start - 1)} holds only {quote(' '.join(rows.cells[-1]))}")
    if start == len(rows.cells) - 1 and not options.column and _runs_across(header, rows.cells[start]):
        column = _across(rows, header)
    else:
        column = _down(rows, header, start, options)
    _read_column(column, options, reading, european=rows.delimiter == ";")


def _runs_across(header: list[str], row: list[str]) -> bool:
    """Whether a lone row of data is the list of values, and not a table with one box."""
    return sum(map(stands_for_value, row)) > 1 and not any(map(is_known_heading, header[1:]))


def _across(rows: Rows, header: list[str]) -> _Column:
    row, last = rows.cells[-1], len(rows.cells) - 1
    corner = bool(header) and (not header[0].strip() or is_known_heading(header[0]))
    named = bool(row[0].strip()) and not stands_for_value(row[0])
    if named and not corner and (header or not (is_known_heading(row[0]) or row[0].strip().endswith(":"))):
        named = False  # more likely a mistyped value than the name of the row
    first = 1 if named or (corner and (not header[0].strip() or len(row) > 2)) else 0
    cells = row[first:] + [""] * (len(header) - len(row))
    labels = [cell.strip() for cell in header[first:]] if len(header) >= len(row) else None
    return _Column(cells, labels, lambda i: f"{rows.place(last)}, cell {first + i + 1}", rows.place(last))


def _down(rows: Rows, header: list[str], start: int, options: Options) -> _Column:
    data = rows.cells[start:]
    _check_widths(rows, header, start)
    value, name = choose_columns(header, data, options.column)

    def cells_of(j: int) -> list[str]:
        return [row[j] if len(row) > j else "" for row in data]

    labels = None if name is None else [cell.strip() for cell in cells_of(name)]
    source = f"column {column_name(header, value)}" if header or len(data[0]) > 1 else ""
    column = _Column(cells_of(value), labels, lambda i: rows.place(start + i), source)
    if value > 0 and name != 0:
        column.captions = cells_of(0)
    return column


def _check_widths(rows: Rows, header: list[str], start: int) -> None:
    """A cell too many or too few shifts the columns, which could move a wrong number into place."""
    widths = list(map(len, rows.cells[start:]))
    width = len(header) or widths[0]
    spaced = rows.delimiter == " "
    if max(widths) <= width and (not spaced or min(widths) == width):
        return
    for r, found in enumerate(widths, start):
        row = rows.cells[r]
        extra_is_a_remark = not spaced and not any(map(stands_for_value, row[width:])) and (header or width > 1)
        if found != width and (spaced or (found > width and not extra_is_a_remark)) and not _SUMMARY.fullmatch(row[0]):
            raise InputError(
                f"{rows.place(r)}: {count(found, 'cell')} where the {'header' if header else 'first row'} has {width}. "
                "Quote any cell that holds the delimiter, put a wrapped list in [brackets], or use --delimiter"
            )


def _read_column(column: _Column, options: Options, reading: Reading, european: bool) -> None:
    summaries = {} if options.total == "keep" else _summaries(column)
    kept = [i for i in range(len(column.cells)) if i not in summaries] if summaries else range(len(column.cells))
    if not kept:
        raise InputError(f"there are no values: {column.place(0)} is a total")
    cells = [column.cells[i] for i in kept] if summaries else column.cells
    reading.values = read_numbers(cells, lambda i: column.place(kept[i]), options.decimal, reading.notes, european)
    reading.labels = column.labels and [column.labels[i] for i in kept]
    reading.source = column.source
    for i, (caption, cell) in summaries.items():
        if not options.total and (is_number(cell) or not caption):
            _confirm_total(column.place(i), caption, cell, cells, options)
        reading.notes.append(
            f"{column.place(i)} is left out as a summary, not a box: {quote(f'{caption} {cell}'.strip())}"
        )


def _summaries(column: _Column) -> dict[int, tuple[str, str]]:
    """The rows that call themselves a total or the like, as (caption, cell)."""
    found: dict[int, tuple[str, str]] = {}
    for captions in filter(None, (column.captions, column.labels)):
        found |= {i: (text, column.cells[i]) for i, text in enumerate(captions) if _SUMMARY.fullmatch(text.strip())}
    if match := _TOTAL_IN_ONE_CELL.fullmatch(column.cells[-1]):
        found[len(column.cells) - 1] = (match[1], match[2])
    labels = column.labels
    if labels and len(labels) > 2 and not labels[-1] and all(labels[:-1]):  # a sum typed under the column
        found.setdefault(len(labels) - 1, ("", column.cells[-1]))
    return found


def _confirm_total(place: str, caption: str, cell: str, cells: list[str], options: Options) -> None:
    """A "Total" that is not the sum may be a bidder's name, or a sign that the values were misread."""
    *values, stated = read_numbers([*cells, cell], lambda _: place, options.decimal, [])
    if stated != total(values):
        name = quote(caption) if caption else "the unnamed last row"
        sides = f"{name} is {short(stated)}, but the values sum to {short(total(values))}"
        raise InputError(f"{place}: {sides}; {_ASK}")
