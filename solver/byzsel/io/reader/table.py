"""From rows of cells to values and labels. No row is left out without a note."""

import re

from ...core.brief import listing
from ...core.errors import InputError, quote
from ..display import count
from .cells import CURRENCY, stands_for_value
from .column import Column, names_a_summary, read_column
from .headings import choose_columns, column_name, find_header, is_known_heading
from .options import Options, Findings
from .rows import Rows

_UNIT = re.compile(rf"{CURRENCY}|k|m|bn|mio\.?|(?:thousand|million|billion)s?", re.I)


def read_table(rows: Rows, options: Options, reading: Findings) -> None:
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
        if column.labels is None and len(rows.cells[start]) == 1 and rows.delimiter != "[]":
            _note_doubts(rows, start, reading.notes)
    read_column(column, options, reading, european=rows.delimiter == ";")


def _note_doubts(rows: Rows, start: int, notes: list[str]) -> None:
    """In a lone column, a gap may be a missing value, and a first 0 may be a data frame's header."""
    if rows.lines[-1] - rows.lines[start] >= len(rows.lines) - start:
        gaps = sorted(set(range(rows.lines[start], rows.lines[-1])) - set(rows.lines))
        notes.append(f"there is no value, and so no box, on {rows.unit} {listing(map(str, gaps), 6)}")
    if start == 0 and rows.cells[0] == ["0"]:
        notes.append(f"{rows.place(0)} is read as a box worth 0; if it is a header, use --header")


def _runs_across(header: list[str], row: list[str]) -> bool:
    """Whether a lone row of data is the list of values, and not a table with one box."""
    return sum(map(stands_for_value, row)) > 1 and not any(map(is_known_heading, header[1:]))


def _across(rows: Rows, header: list[str]) -> Column:
    row, last = rows.cells[-1], len(rows.cells) - 1
    corner = bool(header) and (not header[0].strip() or is_known_heading(header[0]))
    named = bool(row[0].strip()) and not stands_for_value(row[0])
    if named and not corner and (header or not (is_known_heading(row[0]) or row[0].strip().endswith(":"))):
        named = False  # more likely a mistyped value than the name of the row
    first = 1 if named or (corner and (not header[0].strip() or len(row) > 2)) else 0
    cells = row[first:] + [""] * (len(header) - len(row))
    labels = [cell.strip() for cell in header[first:]] if len(header) >= len(row) else None
    return Column(cells, labels, lambda i: f"{rows.place(last)}, cell {first + i + 1}", rows.place(last))


def _down(rows: Rows, header: list[str], start: int, options: Options) -> Column:
    if header and max(map(len, rows.cells)) > len(header):  # past an empty column is a calculation on the side
        rows.cells = [row if "".join(row[len(header) :][:1]).strip() else row[: len(header)] for row in rows.cells]
    data = rows.cells[start:]
    _check_widths(rows, header, start)
    value, name = choose_columns(header, data, options.column)

    def cells_of(j: int) -> list[str]:
        return [row[j] if len(row) > j else "" for row in data]

    labels = None if name is None else [cell.strip() for cell in cells_of(name)]
    source = f"column {column_name(header, value)}" if header or len(data[0]) > 1 else ""
    column = Column(cells_of(value), labels, lambda i: rows.place(start + i), source)
    for j in set(range(len(data[0]))) - {value, name}:
        _one_unit(cells_of(j), column)
    if value > 0 and name != 0:
        column.captions = cells_of(0)
    return column


def _one_unit(cells: list[str], column: Column) -> None:
    """A column of currencies or of words like "million" changes what the values mean, unless they are all alike."""
    units = [unit for unit in dict.fromkeys(cells) if unit.strip()]
    if len({unit.strip().casefold() for unit in units}) > 1 and all(_UNIT.fullmatch(unit.strip()) for unit in units):
        place = column.place(cells.index(units[1]))
        raise InputError(
            f"{place}: {quote(units[1])} and {quote(units[0])} are different units; convert the values to one"
        )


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
        if found != width and (spaced or (found > width and not extra_is_a_remark)) and not names_a_summary(row[0]):
            raise InputError(
                f"{rows.place(r)}: {count(found, 'cell')} where the {'header' if header else 'first row'} has {width}. "
                "Quote any cell that holds the delimiter, put a wrapped list in [brackets], or use --delimiter"
            )
