"""Rows of cells: what text, JSON and workbooks all become."""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from typing import Self

from ...core.errors import quote
from .cells import is_number, is_word
from .options import Options, left_out, skip_flag

SAMPLE = 1000  # rows enough to see a file's layout; every row is then held to it

Row = list[str]


@dataclass(frozen=True)
class Rows:
    """The rows that are not blank, and the number that each has in its file."""

    cells: list[Row]
    lines: Sequence[int]
    unit: str = "line"  # or "row", or "record"
    delimiter: str = ""  # if there is one, a stray one can shift the cells of a row
    is_quoted: bool = False  # whether the first cell stood in quotes
    is_list: bool = False  # whether the cells stood in brackets, where there is no header
    skipped: Set[int] = frozenset()  # the lines that a flag left out, which make no gap

    def place(self, row: int) -> str:
        return f"{self.unit} {self.lines[row]}"

    def text(self, row: int) -> str:
        return " ".join(trimmed(self.cells[row])).strip()

    def shown(self, row: int) -> str:
        """A row's text, for a message."""
        return quote(self.text(row))

    def is_set_apart(self, row: int) -> bool:
        """Whether a blank line follows a row."""
        return bool(self.gaps(row, row + 1))

    def gaps(self, first: int, last: int) -> list[int]:
        """The blank lines between two rows."""
        between = range(self.lines[first], self.lines[last])
        if len(between) == last - first:
            return []
        return sorted(set(between) - set(self.lines[first:last]) - set(self.skipped))

    def way_out(self, row: int) -> str:
        """The flags that help if a row that cannot be read is no box."""
        if self.is_list:
            return ""
        advice = f"to leave the {self.unit} out, use {skip_flag([self.lines[row]])}"
        cells = trimmed(self.cells[row])
        is_near_the_top = row < 2 or (row < 20 and self.is_set_apart(row - 1))
        is_in_words = all(map(is_word, cells)) or (row == 0 and not any(map(is_number, cells)))
        has_keys = self.lines[0] == 0  # JSON records, whose header is no line of the file
        if is_near_the_top and is_in_words and len(cells) > 1 and not has_keys:
            return f"if this is the header, use {self.skip_above(row)}--header; {advice}"
        return advice

    def skip_above(self, row: int) -> str:
        """The flag, if any is needed, that makes a row the first."""
        return f"--skip {self.lines[row] - 1} " if row else ""

    def without_skipped(self, options: Options, notes: list[str]) -> Self:
        """The rows that --skip and --skip-lines leave."""
        skipped = options.skipped(max(self.lines, default=0), self.unit)
        if not skipped:
            return self
        texts = {line: self.text(r) for r, line in enumerate(self.lines) if line in skipped}
        notes += left_out(texts, self.unit, self.unit, " as asked")
        kept = [r for r, line in enumerate(self.lines) if line not in skipped]
        cells, lines = [self.cells[r] for r in kept], [self.lines[r] for r in kept]
        return replace(self, cells=cells, lines=lines, skipped=skipped)


def trimmed(row: Row) -> Row:
    """A row without its trailing blank cells."""
    end = len(row)
    while end and not row[end - 1].strip():
        end -= 1
    return row[:end]


def column(rows: Iterable[Row], j: int) -> list[str]:
    """Cell j of each row, or a blank where a row ends before it."""
    return [row[j] if len(row) > j else "" for row in rows]


def usual_width(rows: Iterable[Row]) -> int:
    """The commonest number of cells; of equally common ones, the first to occur."""
    widths = Counter(map(len, rows))
    return max(widths, key=widths.__getitem__, default=0)
