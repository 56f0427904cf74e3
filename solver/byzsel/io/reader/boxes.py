"""From rows of cells to values and labels. No row is left out without a note."""

import re

from ...core.brief import listing
from ...core.errors import InputError, quote
from .cells import UNIT, is_number, is_word, stands_for_value
from .columns import Columns
from .headers import Header, find_header
from .headings import YEAR, heads_values, is_familiar
from .limits import check_lines
from .lines import split_rows
from .options import Findings, Options
from .summaries import Series, read_series
from .tables import Row, Rows, column, trimmed
from .widths import Widths

_UNIT_WORD = re.compile(rf"{UNIT}|k|m|bn|mio\.?|(?:thousand|million|billion)s?", re.IGNORECASE)


def read_text(text: str, options: Options, found: Findings) -> None:
    """Read a text that is not JSON."""
    plain_column = rf"(?!(?:0|{YEAR.pattern})\n)(?:[0-9]++\n)++[0-9]*+"
    if options == Options() and re.fullmatch(plain_column, text):
        check_lines(text, skipped=0)  # the usual big file has no layout to work out
        cells = text.split()
        read_series(Series(cells, lambda i: f"line {i + 1}"), options, found)
    else:
        read_table(split_rows(text, options, found.notes), options, found)


def read_table(rows: Rows, options: Options, found: Findings) -> None:
    """Read rows that may start with titles and a header."""
    if not rows.cells:
        raise InputError("there are no values")
    header = find_header(rows, options)
    for r in range(header.start - 1 if header.cells else header.start):
        found.notes.append(f"{rows.place(r)} is left out as a title: {rows.shown(r)}")
    if header.start == len(rows.cells):
        raise InputError(f"there are no values: {rows.place(-1)} holds only {rows.shown(-1)}")
    if not options.column and runs_across(rows, header):
        read_series(_across(rows, trimmed(header.cells), found.notes), options, found)
        return
    columns = Columns(header.cells, rows.cells[header.start :])
    widths = Widths(rows, header)
    widths.refuse_surplus_values()
    values = columns.values(options.column)
    if not options.column:
        found.notes += columns.passed_over(values)
    if len(columns.all) == 1 and not rows.is_list:
        found.notes += _gaps_in_a_lone_column(rows, header.start)
    if options.header is None and not rows.is_list:
        found.notes += _doubts_on_the_first_box(rows, header, columns.cells[values])
    summaries = read_series(_down(rows, header, columns, values), options, found)
    widths.refuse_shifts(columns, values, summaries)


def runs_across(rows: Rows, header: Header) -> bool:
    """Whether a lone row of data is the list of values, and not a table with one box."""
    headings, row = trimmed(header.cells), rows.cells[-1]
    if header.start < len(rows.cells) - 1:
        return False
    if any(map(is_familiar, headings[1:])) and not heads_values(row[0]):
        return False
    if headings and is_familiar(headings[0]):
        row = row[1:]
    return sum(map(is_number if headings else stands_for_value, row)) > 1


def _across(rows: Rows, header: Row, notes: list[str]) -> Series:
    row, place = trimmed(rows.cells[-1]), rows.place(-1)
    # Any other word in the first cell is more likely a mistyped value than the name of the row.
    if header:
        is_named = not header[0].strip() or is_familiar(header[0]) or heads_values(row[0])
    else:
        is_named = is_familiar(row[0]) or (is_word(row[0]) and row[0].strip().endswith(":"))
    first = 1 if is_named else 0
    cells = row[first:] + [""] * (len(header) - len(row))
    if is_named and is_number(row[0]):
        notes.append(f"{place}: {quote(row[0])} is left out as the name of the row")
    elif not is_named and _starts_with_the_only_year(cells):
        notes.append(f"{place}: {quote(row[0])} is read as a box; if it names the row, remove it")
    series = Series(cells, lambda i: f"{place}, cell {first + i + 1}", source=place)
    series.european = rows.delimiter == ";"
    if len(header) >= len(row):
        series.labels = [cell.strip() for cell in header[first:]]
    return series


def _down(rows: Rows, header: Header, columns: Columns, values: int) -> Series:
    start, data = header.start, rows.cells[header.start :]
    series = Series(
        cells=column(data, values),
        place=lambda i: rows.place(start + i),
        lines=rows.lines[start:],
        advice=lambda i: rows.way_out(start + i),
        heading=columns.headings[values],
        european=rows.delimiter == ";",
    )
    names = columns.names(values)
    if names is not None:
        series.labels = list(map(str.strip, column(data, names)))
    if values > 0 and names != 0:
        series.first_cells = column(data, 0)
    if header.cells or len(columns.all) > 1:
        series.source = f"column {columns.name(values)}"
    for j in set(columns.all) - {values, names}:
        _require_one_unit(column(data, j), series)
    return series


def _require_one_unit(cells: list[str], series: Series) -> None:
    """A column of currencies, or of words like "million", must say the same for every value."""
    units = [unit for unit in dict.fromkeys(cells) if unit.strip()]
    is_mixed = len({unit.strip().casefold() for unit in units}) > 1
    if is_mixed and all(_UNIT_WORD.fullmatch(unit.strip()) for unit in units):
        problem = f"{quote(units[1])} and {quote(units[0])} are different units"
        place = series.place(cells.index(units[1]))
        raise InputError(f"{place}: {problem}; convert the values to one")


def _gaps_in_a_lone_column(rows: Rows, start: int) -> list[str]:
    """A gap may be a missing value."""
    if gaps := rows.gaps(start, len(rows.lines) - 1):
        return [f"there is no value, and so no box, on {rows.unit} {listing(map(str, gaps), 6)}"]
    return []


def _starts_with_the_only_year(cells: list[str]) -> bool:
    return bool(YEAR.fullmatch(cells[0])) and not any(map(YEAR.fullmatch, cells[1:]))


def _doubts_on_the_first_box(rows: Rows, header: Header, values: list[str]) -> list[str]:
    """Nothing tells the title "Week 12" from the box "Ada 8", or the heading 2024 from a value."""
    r = header.start
    if (len(header.cells) > 1 and any(map(is_familiar, header.cells))) or len(values) < 2:
        return []
    may_be_a_frame = r == 0 and rows.text(0) == "0"  # which calls its only column 0
    if _starts_with_the_only_year(values) or may_be_a_frame:
        advice = f"if it is a header, use {rows.skip_above(r)}--header"
    elif rows.delimiter == " " and not header.cells and any(map(is_word, rows.cells[r])):
        advice = f"if it is a title, use --skip {rows.lines[r]}"
    else:
        return []
    return [f"{rows.place(r)}, {rows.shown(r)}, is read as a box; {advice}"]
