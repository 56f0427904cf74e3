"""Which column holds the values, and which the names."""

import re
from collections.abc import Iterable
from itertools import pairwise

from ...core.brief import listing
from ...core.errors import InputError, quote
from .cells import UNCALCULATED, is_number, is_word, marks_no_value, stands_for_value
from .headings import heads_names, heads_values, identifies_rows, is_called
from .tables import SAMPLE, Row, column, trimmed

_MEASURE = re.compile(r"[\d.,]+ ?(%|[A-Za-z]{1,4})")  # as in 5%, 1.2M or 32 ETH


def holds_numbers(cells: Iterable[str]) -> bool:
    return any(map(is_number, cells))


def counts_up(cells: list[str]) -> bool:
    """Whether a column numbers three or more rows from 0 or 1, save perhaps a row of totals."""
    numbers = [int(cell.rstrip(". ")) for cell in cells if re.fullmatch(r" *\d{1,9}\.? *", cell)]
    if len(numbers) < max(3, len(cells) - 1) or numbers[0] > 1:
        return False
    return all(b == a + 1 for a, b in pairwise(numbers))


class Columns:
    """The heading and the first cells of each column of a table. Columns count from 0."""

    def __init__(self, header: Row, data: list[Row]) -> None:
        sample, header = data[:SAMPLE], trimmed(header)
        width = max([1, len(header), *(len(trimmed(row)) for row in sample)])
        if header and not "".join(column(sample, len(header))).strip():
            width = len(header)  # what stands past an empty column is a calculation on the side
        self.has_header = bool(header)
        self.headings = [cell.strip() for cell in header] + [""] * (width - len(header))
        self.cells = [[cell.strip() for cell in column(sample, j)] for j in range(width)]
        self.all = range(width)
        self.numeric = [j for j in self.all if holds_numbers(self.cells[j])]

    def name(self, j: int) -> str:
        """What --column calls a column."""
        return quote(self.headings[j], 100) if self.headings[j] else str(j + 1)

    def is_full_of_numbers(self, j: int) -> bool:
        """Whether most rows have a number in a column."""
        return j in self.all and 2 * sum(map(is_number, self.cells[j])) > len(self.cells[j])

    def candidates(self) -> list[int]:
        """The columns that may hold the values."""
        possible = [j for j in self.all if not self._identifies_rows(j)]
        headed = [j for j in possible if heads_values(self.headings[j])]
        plain = [j for j in possible if self._is_mostly_numbers(j) and not self._is_percent(j)]
        if headed:
            return sorted({*headed, *plain})
        formulas = [j for j in possible if UNCALCULATED in self.cells[j]]
        percentages = [j for j in possible if self._is_percent(j)]
        return sorted({*plain, *formulas}) or percentages

    def values(self, wanted: str | None) -> int:
        """The column that --column names, or else the only candidate."""
        if wanted:
            return self._asked_for(wanted)
        # Where no column is fit to be read, reading the likeliest names its first bad cell.
        faulty = [j for j in self.numeric if not self._identifies_rows(j)]
        candidates = self.candidates() or faulty
        if len(candidates) > 1:
            names = listing(map(self.name, candidates))
            raise InputError(f"several columns hold numbers: {names}; choose one with --column")
        if candidates:
            return candidates[0]
        if len(self.all) == 1 and not self.numeric:
            return 0
        names = listing(map(self.name, self.all))
        raise InputError(f"no column of values among {names}; name it with --column")

    def names(self, values: int) -> int | None:
        """The column of names, if there is one."""
        others = [j for j in self.all if j != values and any(self.cells[j])]
        others = [j for j in others if UNCALCULATED not in self.cells[j]]
        headed = [j for j in others if heads_names(self.headings[j])]
        worded = [j for j in others if any(map(is_word, self.cells[j]))]
        dated = [j for j in others if not all(map(is_number, filter(None, self.cells[j])))]
        dated += filter(self._is_percent, others)
        return next(iter(headed + worded + dated), None)

    def passed_over(self, values: int) -> list[str]:
        """A note for each column that was no candidate, although a user may have meant it."""
        if heads_values(self.headings[values]):
            return []
        return [
            f"column {self.name(j)}, which starts with {quote(self.cells[j][0])}, is not read; "
            "if it holds the values, use --column"
            for j in self.all
            if j != values and self._may_be_meant(j)
        ]

    def _may_be_meant(self, j: int) -> bool:
        if identifies_rows(self.headings[j]):
            return False
        is_counter = self.headings[j] and counts_up(self.cells[j])
        return bool(is_counter) or all(map(_MEASURE.fullmatch, self.cells[j]))

    def _identifies_rows(self, j: int) -> bool:
        heading = self.headings[j]
        if identifies_rows(heading):
            return True
        if j > 0 or len(self.all) == 1 or heads_values(heading):
            return False
        if self.has_header and not heading:  # the index of a data frame
            return True
        has_rival = any(map(self._is_mostly_numbers, self.all[1:]))
        return has_rival and counts_up(self.cells[0])

    def _is_mostly_numbers(self, j: int) -> bool:
        """A column of names may hold 007, and a column of values may hold a typo."""
        if j not in self.numeric:
            return False
        cells = [cell for cell in self.cells[j] if cell and not marks_no_value(cell)]
        numbers = sum(map(is_number, cells))
        if j == 0 and len(self.numeric) > 1:  # where names usually stand
            numbers -= sum(bool(re.fullmatch(r"0\d+", cell)) for cell in cells)
            return 2 * numbers > len(cells)
        return 2 * numbers >= len(cells) or all(map(stands_for_value, cells))

    def _is_percent(self, j: int) -> bool:
        numbers = list(filter(is_number, self.cells[j]))
        return bool(numbers) and all("%" in cell for cell in numbers)

    def _asked_for(self, wanted: str) -> int:
        matches = [j for j in self.all if self.headings[j] == wanted]
        matches = matches or [j for j in self.all if is_called(self.headings[j], wanted)]
        if len(matches) == 1:
            return matches[0]
        if matches:
            numbers = " or ".join(f"--column {j + 1}" for j in matches)
            raise InputError(f"several columns are called {quote(wanted)}; use {numbers}")
        if wanted in (str(j + 1) for j in self.all):
            return int(wanted) - 1
        names = listing(map(self.name, self.all))
        raise InputError(f"--column: there is no column {quote(wanted)}, only {names}")
