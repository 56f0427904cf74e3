"""One sheet of a workbook, in whatever format it was saved."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import lru_cache

from openpyxl.styles.numbers import is_date_format, is_timedelta_format
from openpyxl.utils.datetime import from_excel

from ...core.errors import InputError, quote
from .cells import Percentage, Typed
from .limits import MAX_CELLS, check_rows
from .options import Options
from .rows import Row, Rows, trimmed


@dataclass
class Sheet:
    name: str
    is_hidden: bool
    cells: list[Row] = field(default_factory=list)  # the rows that are not blank
    lines: list[int] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    size: int = 0

    def add(self, line: int, row: Row, *, is_hidden: bool, times: int = 1) -> None:
        """Add a row with this number, or several equal ones from there on."""
        self.size += len(row) * times
        self.require_room(0)
        if row := trimmed(row):
            check_rows(len(self.cells) + times)
            self.cells += [row] * times
            self.lines += range(line, line + times)
            if is_hidden:
                self.hidden_rows.update(range(line, line + times))

    def require_room(self, cells: int) -> None:
        """Refuse a sheet that these further cells would take past the limit."""
        if self.size + cells > MAX_CELLS:
            limit = f"more than {MAX_CELLS:,} cells, which is the limit"
            raise InputError(f"sheet {quote(self.name)} has {limit}")

    def rows(self, options: Options, notes: list[str]) -> Rows:
        """The rows that are not skipped. A table need not start in column A."""
        rows = Rows(self.cells, self.lines, unit="row").without_skipped(options, notes)
        starts = (next(j for j, cell in enumerate(row) if cell.strip()) for row in rows.cells)
        margin = min(starts, default=0)
        return replace(rows, cells=[row[margin:] for row in rows.cells])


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


@lru_cache(maxsize=1000)
def _kind(number_format: str) -> tuple[bool, bool]:
    """Whether a format shows a date or a time, and whether it shows a percentage."""
    without_literals = re.sub(r'"[^"]*"|\\.', "", number_format)
    return is_date_format(number_format), "%" in without_literals
