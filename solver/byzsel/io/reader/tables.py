"""Tables and their columns: what text, JSON and workbooks all become."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Self

from ...core.brief import listing
from ...core.errors import quote
from .cells import is_number, is_word, marks_no_value, stands_for_value
from .headings import heads_values
from .options import Options, header_flag, skip_flag

SAMPLE = 1000  # rows enough to see a file's layout; every row is then held to it

# The digits in "(4 rows)", in a date and in "Source: a bank, 2023" are no value.
_IN_A_FOOTER = re.compile(r"\b\d++( rows?\b|([-/])\d+\2\d+( [\d:]+)?)|^\w+: [^\W\d].*")

Row = list[str]


@dataclass(frozen=True)
class Table:
    """The rows that are not blank, and the number that each has in its file."""

    rows: list[Row]
    lines: Sequence[int]
    unit: str = "line"  # or "row", or "record"
    header: Row = field(default_factory=list)  # once it is found, it is no longer among the rows
    delimiter: str = ""  # if there is one, a stray one can shift the cells of a row
    is_like_r: bool = False  # whether the rows start in quotes, as R writes their names
    is_list: bool = False  # whether the rows are the entries of a list, and not lines
    skipped: Set[int] = frozenset()  # the lines that a flag left out, which make no gap
    wrapped: Set[int] = frozenset()  # nor do those on which a quoted cell goes on
    path: str = ""  # in JSON, the keys that lead to it, as in "league.teams"
    counts_from: int = 1  # in JSON, 0 if the first column is made of keys, and so is not counted
    details: Set[str] = frozenset()  # in JSON, the headings of what is nested beside a value

    def place(self, r: int) -> str:
        return f"{self.unit} {self.lines[r]}"

    def text(self, r: int) -> str:
        return " ".join(filter(None, map(str.strip, self.rows[r])))

    def gaps(self, first: int, last: int) -> list[int]:
        """The blank lines between two rows."""
        between = range(self.lines[first], self.lines[last])
        if len(between) == last - first:
            return []
        return sorted(set(between) - set(self.lines[first:last]) - {*self.skipped, *self.wrapped})

    def skip_flag(self, rows: Iterable[int]) -> str:
        """The flag that leaves out these rows. It replaces the one that was given, if any."""
        return skip_flag(sorted({*self.skipped, *(self.lines[r] for r in rows)}))

    def way_out(self, rows: list[int], j: int | None = None) -> str:
        """The end of a message on rows[0]: the rows with the same fault, and flags that are safe.

        The fault is in column j, or else in the width. No flag drops what may be a value.
        """
        r, is_a_box = rows[0], self._may_hold_a_value(rows[0], j)
        rows = [k for k in rows if self._may_hold_a_value(k, j) == is_a_box]
        lines = listing(str(self.lines[k]) for k in rows[1:])
        likewise = f"; likewise {self.unit} {lines}" if lines else ""
        if self.is_list or len(rows) == len(self.rows) > 1:
            return likewise
        if is_a_box:
            are_sizes = j is None and not self.header and rows[-1] == len(rows) - 1
            if are_sizes and all(self.text(k).isdigit() for k in rows):
                return f"{likewise}; if the boxes start below, use --skip {self.lines[rows[-1]]}"
            return likewise
        flag, them = self.skip_flag(rows), "them" if lines else f"the {self.unit}"
        advice = f"; to leave {them} out, use {flag if len(flag) < 1000 else '--skip-lines'}"
        is_in_words = self.delimiter and all(map(is_word, trimmed(self.rows[r])))
        may_be_a_title = not any(map(heads_values, self.header))  # what was taken for the header
        is_first = r == 0 and not self.header
        if not lines and ((r < 2 and is_in_words and may_be_a_title) or is_first):
            return f"; if it is the header, use {header_flag(self.lines[r])}{advice}"
        return likewise + advice

    def _may_hold_a_value(self, r: int, j: int | None) -> bool:
        """A value may be mistyped, as 7O is, or out of its place, as in "Bo;7" among commas."""
        row = self.rows[r]
        text = row[j] if j is not None and j < len(row) else " ".join(row)
        words = re.split(r"[\s,;:|~≈]+", _IN_A_FOOTER.sub("", text))
        return any(stands_for_value(word) and not marks_no_value(word) for word in words)

    def without_skipped(self, options: Options, notes: list[str]) -> Self:
        """The rows that --skip and --skip-lines leave."""
        if not (options.skip or options.skip_lines is not None):
            return self
        texts = {line: self.text(r) for r, line in enumerate(self.lines)}
        skipped = options.skipped(
            max(texts, default=0), self.unit, lambda n: texts.get(n, ""), notes
        )
        kept = [r for r, line in enumerate(self.lines) if line not in skipped]
        rows, lines = [self.rows[r] for r in kept], [self.lines[r] for r in kept]
        return replace(self, rows=rows, lines=lines, skipped=skipped)

    def columns(self) -> list["Column"]:
        """Past the header, cells that no stray delimiter made are columns, up to an empty one."""
        sample = self.rows[:SAMPLE]
        width = len(trimmed(self.header)) or usual_width(sample)
        if not self.header and self.delimiter != " ":  # later rows may leave out a remark
            width = max([width, *map(len, sample[:1])])
        if self.header and (self.delimiter or not any(column(sample, width))):
            return [Column(self, j) for j in range(width)]
        rows = (trimmed(row[: width if self.delimiter else None]) for row in sample)
        return [Column(self, j) for j in range(max([1, *map(len, rows)]))]


class Column:
    """A column of a table, counted from 0, with its first cells."""

    def __init__(self, table: Table, index: int) -> None:
        self.table, self.index = table, index
        self.heading = column([table.header], index)[0].strip()
        self.sample = [cell.strip() for cell in column(table.rows[:SAMPLE], index)]
        self.numbers = list(filter(is_number, self.sample))
        # --column takes the position or the path.
        self.position = joined(table.path, str(index + table.counts_from))
        self.path = joined(table.path, self.heading) if self.heading else self.position
        self.name = quote(self.path, 200) if self.heading or table.path else self.position

    def cells(self) -> list[str]:
        return column(self.table.rows, self.index)


def joined(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key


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


def counts_up(cells: list[str]) -> bool:
    """Whether a column numbers three or more rows from 0 or 1, save perhaps a row of totals."""
    numbers = [int(cell.rstrip(". ")) for cell in cells if re.fullmatch(r" *\d{1,9}\.? *", cell)]
    if len(numbers) < max(3, len(cells) - 1) or numbers[0] > 1:
        return False
    return all(b == a + 1 for a, b in pairwise(numbers))
