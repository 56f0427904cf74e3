"""One sheet of a workbook, in whatever format it was saved."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import lru_cache
from itertools import compress

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import from_excel

from ....core.brief import listing
from ....core.errors import InputError, quote
from ....core.instance import MAX_BOXES
from ..cells import Aggregate, Percentage, Typed, is_number
from ..limits import MAX_CELLS, check_rows
from ..options import Options, skip_flag
from ..tables import Row, Table, column, trimmed

# One repeat count or one far address can stand for any number of these. Excel has room for
# 1,048,576 rows and 16,384 columns.
_MAX_BLANK_ROWS = MAX_BOXES
_MAX_COLUMNS = 100_000

# As in "SUM(B2:B5)", or in OpenDocument's "of:=SUM([.B2:.B5])".
_OVER_A_COLUMN = re.compile(
    r"(?:of:=)?\+?(?:_xlfn\.)?(SUM|SUBTOTAL|AVERAGE|MEDIAN|MAX|MIN|COUNT|STDEV)(?:\.?[APS])?"
    r"\((?:\d+[,;])?(?:\[\.)?\$?([A-Z]+)\$?\d+:\.?\$?\2\$?\d+\]?\)"
)

# The number formats that a file names only by their ids. Those of East Asia and Thailand depend on
# the country (ECMA-376, part 1, 18.8.30), so a format of the same kind stands in for each.
IMPLIED_FORMATS: dict[int, str] = {
    **BUILTIN_FORMATS,
    **dict.fromkeys([*range(27, 37), *range(50, 59), *range(71, 82)], "yyyy-mm-dd"),
    **dict.fromkeys([67, 68], "0%"),
}
# In a number format: quoted text, a currency, or a character that is escaped, pads or fills.
_LITERAL = re.compile(r'"[^"]*"|\[\$[^]]*\]|[\\_*].')


@dataclass
class Sheet:
    name: str
    is_hidden: bool
    cells: list[Row] = field(default_factory=list)  # the rows that hold something
    lines: list[int] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)  # from 0
    covered: dict[int, str] = field(default_factory=dict)  # by row, a number under a merged cell
    notes: list[str] = field(default_factory=list)
    size: int = 0

    def add(self, line: int, row: Row, *, is_hidden: bool, times: int = 1) -> None:
        """Add a row with this number, or several equal ones from there on."""
        self.size += len(row) * times
        self._require_at_most(MAX_CELLS, self.size, "cells")
        if row := trimmed(row):
            self.require_width(len(row))
            self._require_at_most(_MAX_BLANK_ROWS, line - 1 - len(self.cells), "blank rows")
            check_rows(len(self.cells) + times)
            self.cells += [row] * times
            self.lines += range(line, line + times)
            if is_hidden:
                self.hidden_rows.update(range(line, line + times))

    def merge(self, rows: range, columns: range, shown: tuple[int, int] = (1, 1)) -> None:
        """Blank what a merged cell covers: all but this many rows and columns at its top left.

        Excel empties those cells, but LibreOffice and other programs may leave them filled.
        """
        height, width = shown
        self._cover(rows[:height], columns[width:])
        self._cover(rows[height:], columns)

    def _cover(self, rows: range, columns: range) -> None:
        for r in range(bisect_left(self.lines, rows.start), bisect_left(self.lines, rows.stop)):
            row = self.cells[r]  # which is not changed in place, since repeated rows share it
            if any(under := row[columns.start : columns.stop]):
                blanks = [""] * len(under)
                self.cells[r] = trimmed(row[: columns.start] + blanks + row[columns.stop :])
                if number := next(filter(is_number, under), ""):
                    self.covered.setdefault(self.lines[r], number)

    def require_width(self, columns: int) -> None:
        """Refuse a row that is too wide."""
        self._require_at_most(_MAX_COLUMNS, columns, "columns")

    def _require_at_most(self, most: int, number: int, what: str) -> None:
        if number > most:
            limit = f"more than {most:,} {what}, which is the limit"
            raise InputError(f"sheet {quote(self.name)} has {limit}")

    def table(self, options: Options, notes: list[str]) -> Table:
        """The rows that are not skipped. A table need not start in column A."""
        table = Table(self.cells, self.lines, unit="row").without_skipped(options, notes)
        if self.covered:
            self._require_no_covered_box(table)
        if not all(table.rows):  # a merged cell covers all that a row holds
            lines = list(compress(table.lines, table.rows))
            table = replace(table, rows=list(filter(None, table.rows)), lines=lines)
        starts = (next(j for j, cell in enumerate(row) if cell.strip()) for row in table.rows)
        margin = min(starts, default=0)
        return replace(table, rows=[row[margin:] for row in table.rows])

    def _require_no_covered_box(self, table: Table) -> None:
        """Ask about the rows, below the first number, in which every number is covered."""
        bare = [not any(map(is_number, row)) for row in table.rows]
        first = bare.index(False) if False in bare else len(bare)
        rows = compress(table.lines[first:], bare[first:])
        if lines := [line for line in rows if line in self.covered]:
            raise InputError(
                f"{self._covered_numbers(lines)}; if such a row is a box, unmerge the cell; "
                f"if not, {_leaving_out(table, lines)}"
            )

    def _covered_numbers(self, lines: list[int]) -> str:
        numbers = listing((quote(self.covered[line]) for line in lines), 6)
        return f"row {listing(map(str, lines), 6)}: a merged cell hides {numbers}"

    def warnings(self, table: Table) -> list[str]:
        """The notes on what the owner of the sheet does not see."""
        notes = self.notes + self._hidden_column_notes() + self._hidden_row_notes(table)
        if lines := sorted(self.covered.keys() - table.skipped):
            notes.append(f"{self._covered_numbers(lines)}, which is read as blank")
        return notes

    def _hidden_column_notes(self) -> list[str]:
        """A note for each hidden column that is not empty."""
        width = max(map(len, self.cells), default=0)
        notes = []
        for j in (j for span in self.hidden_columns for j in span[: max(0, width - span.start)]):
            if cells := list(filter(None, column(self.cells, j))):
                which = f"column {_letters(j)}, which starts with {quote(cells[0])},"
                notes.append(f"{which} is hidden, but counts like any other")
        return notes

    def _hidden_row_notes(self, table: Table) -> list[str]:
        hidden = [r for r, line in enumerate(table.lines) if line in self.hidden_rows]
        if not hidden:
            return []
        numbers = [table.lines[r] for r in hidden]
        which = f"row {listing(map(str, numbers), 6)} is hidden, but is read"
        texts = listing((quote(table.text(r)) for r in hidden), 6)
        return [f"{which}: {texts}; to leave it out, {_leaving_out(table, numbers)}"]


def _leaving_out(table: Table, lines: list[int]) -> str:
    flag = skip_flag(sorted({*table.skipped, *lines}))  # it replaces the one that was given
    return f"use {flag}" if len(flag) < 200 else "copy the visible rows to a new sheet"


def _letters(j: int) -> str:
    """A, B, ..., Z, AA, ... for column 0, 1, ..."""
    return (_letters(j // 26 - 1) if j >= 26 else "") + chr(ord("A") + j % 26)


def number_cell(stored: str, number_format: str = "", epoch: datetime | None = None) -> str:
    """A numeric cell. It holds a double, whose shortest decimal is what was typed into it."""
    is_date, is_percentage = _kind(number_format)
    if is_date:
        try:
            return str(from_excel(float(stored), epoch, is_timedelta_format(number_format)))
        except (OverflowError, ValueError):
            return "#VALUE!"
    shortest = stored if stored.isdigit() else repr(float(stored)).removesuffix(".0")
    return Percentage(shortest) if is_percentage else Typed(shortest)


def aggregating_function(formula: str, j: int) -> str:
    """The function, if a formula in column j does nothing but sum up cells of that column."""
    match = _OVER_A_COLUMN.fullmatch(formula)
    return match[1] if match and match[2] == _letters(j) else ""


def result_of(function: str, cell: str) -> str:
    """A cell, marked if it is the number that such a function gave."""
    if not function or not isinstance(cell, Typed):
        return cell
    result = Aggregate(cell)
    result.function = function
    return result


@lru_cache(maxsize=1000)
def _kind(number_format: str) -> tuple[bool, bool]:
    """Whether a format shows a date or a time, and whether it shows a percentage."""
    without_literals = _LITERAL.sub("", number_format)
    return is_date_format(without_literals), "%" in without_literals
