"""Where the boxes start. Above them may stand a header, and above that titles."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ...core.errors import InputError, quote
from .cells import is_number, is_word, stands_for_value
from .choice import narrow
from .headings import YEAR, heads_ids, heads_names, heads_values, is_called, is_familiar
from .options import Options
from .tables import SAMPLE, Row, Table, column, counts_up, trimmed, usual_width

_PREAMBLE = 20  # the most rows with numbers that may stand above a header


def find_header(table: Table, options: Options, notes: list[str]) -> Table:
    """The table with its header set apart, and without its titles, which get a note."""
    if not table.rows:
        raise InputError("there are no values")
    if table.header or table.is_list or options.header is False:
        return table
    best, *others = narrow(_Top(table, options).candidates(), _RULES)
    if others:
        raise InputError(f"{table.place(best.r)}: {best.question(others[0])}")
    for r in range(best.r):
        notes.append(f"{table.place(r)} is left out as a title: {quote(table.text(r))}")
    start = best.r + 1 if best.header else best.r
    if start == len(table.rows):
        only = quote(table.text(-1))
        raise InputError(f"there are no values: {table.place(-1)} holds only {only}")
    return replace(table, header=best.header, rows=table.rows[start:], lines=table.lines[start:])


class _Top:
    """The first rows of a table, without trailing blank cells."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self.options = table, options
        self.rows = [trimmed(row)[:SAMPLE] for row in table.rows[:SAMPLE]]
        with_numbers = (r for r, row in enumerate(self.rows) if any(map(is_number, row)))
        self.first = next(with_numbers, 0)  # the first row that holds a number
        self.width = usual_width(reversed(self.rows[self.first :]))

    def candidates(self) -> Iterator["_Layout"]:
        """Each of the first rows as the header, as the header that R writes, and as a box."""
        for r in range(min(1 if self.options.header else self.first + _PREAMBLE, len(self.rows))):
            yield _Layout(self, r, self.table.rows[r])
            if self._may_have_row_names(r):
                yield _Layout(self, r, ["", *self.table.rows[r]])
            if not self.options.header:
                yield _Layout(self, r, [])

    def _may_have_row_names(self, r: int) -> bool:
        """R gives no heading to the first column, which numbers the rows or names them."""
        header, sign = self.table.rows[r], self.table.delimiter
        below = self.table.rows[r + 1 : SAMPLE] if self.table.is_like_r else self.rows[r + 1 :]
        if not sign or not header[0].strip() or usual_width(below) != len(header) + 1:
            return False
        names = column(below, 0)
        is_numbered = counts_up(names) and not heads_ids(header[0])
        is_misplaced = heads_values(header[0]) or is_called(header[0], self.options.column)
        if self.table.is_like_r or (is_numbered and is_misplaced):
            return True
        # In "Ada,1,200" the extra cell may be the tail of a number.
        is_cut = all(any(is_number(a + sign + b) for a, b in pairwise(row[1:])) for row in below)
        return (is_numbered or all(map(is_word, names))) and not is_cut


class _Layout:
    """The rows above row r are titles. Row r is the header or, with no header, the first box."""

    def __init__(self, top: _Top, r: int, header: Row) -> None:
        self.top, self.table, self.r, self.header = top, top.table, r, header
        self.row, self.below = top.rows[r] or [""], top.rows[r + 1 :]
        self.numbers = [cell.strip() for cell in self.row if is_number(cell)]
        self.familiar = sum(map(is_familiar, self.row))
        self.is_shifted = len(header) > len(top.table.rows[r])
        wide = top.width - 1 if top.table.is_like_r else top.width  # enough for a header
        self.wide_titles = [k for k in range(min(r, top.first)) if len(top.rows[k]) >= wide]

    def has_the_given_name(self) -> bool:
        """The header holds the name that --column gives, unless that is a column's number."""
        wanted = self.top.options.column or ""
        is_a_position = wanted in map(str, range(self.top.width + 1))
        if is_a_position or not self.below or (self.numbers and self.r > self.top.first):
            return False
        return any(is_called(cell, wanted) for cell in self.header)

    def has_no_box_above(self) -> bool:
        """A title with a number, such as "Lot,12", is unlike the boxes or is set apart."""
        top, r = self.top, self.r
        if r <= top.first:
            return True
        is_set_apart = r <= 5 and bool(self.table.gaps(r - 1, r))
        if not self.header:  # as "Week 12" may stand over the only blank line
            is_alone = r == 1 and is_set_apart and not self.table.gaps(1, len(self.table.rows) - 1)
            return is_alone and bool(self.below) and any(map(is_word, top.rows[0]))
        preamble = top.rows[top.first : r]
        is_a_table = self.wide_titles or any(is_number(cell) for cell in column(preamble, 0))
        is_unlike = is_set_apart or top.width not in map(len, preamble)
        return is_unlike and not (is_a_table or self.numbers) and bool(self.familiar and self.below)

    def has_a_wide_header(self) -> bool:
        """A header is as wide as the rows. Right above them, a familiar one may lack a heading."""
        if not self.header or len(self.row) >= self.top.width:
            return True
        is_known = self.has_the_given_name() or (self.familiar > 0 and len(self.row) > 1)
        return (
            is_known or (self.is_shifted and self.table.is_like_r)
        ) and self.r + 1 >= self.top.first

    def looks_its_part(self) -> bool:
        """Row r looks like a header if it is one, and otherwise like a box."""
        if self.header:
            return self._may_be_a_header()
        has_a_value = bool(self.numbers) or any(map(stands_for_value, self._over_numbers()))
        return has_a_value or len(self.row) < self.top.width or not self._may_be_a_header()

    def has_a_familiar_header(self) -> bool:
        """A row with a heading like "bid" is the header, unless its numbers may be values."""
        if not self.header or not self.numbers:
            return bool(self.header and self.familiar)
        if self._names_the_rows():
            are_years = self.familiar > 0 and all(map(YEAR.fullmatch, self.numbers))
            return are_years or _is_a_count(self.numbers)
        may_be_a_title = self.below and self.table.gaps(self.r, self.r + 1)  # such as "2024 bids"
        return any(map(heads_values, self._over_numbers())) and not may_be_a_title

    def has_only_titles_above(self) -> bool:
        """No title can be a better header, or a box that lost its value."""
        if self.r == 0 or (self.wide_titles and not self.header):
            return self.r == 0
        if self.wide_titles:
            k = self.wide_titles[-1]
            title = self.top.rows[k]
            is_better = self.familiar >= max(1, sum(map(is_familiar, title)))
            is_lower = len(title) == 1 and is_word(title[0])
            return bool(self.table.gaps(k, self.r)) or (
                not self.numbers and (is_better or is_lower)
            )
        words = self.table.text(self.r - 1).split()
        is_no_name = len(words) > 3 or any(map(is_familiar, words))
        return is_no_name or bool(self.table.gaps(self.r - 1, self.r)) or self._may_be_a_header()

    def starts_with_a_value(self) -> bool:
        """The first box has a number, or beside its name a mistyped one."""
        box = [*self.below, []][0] if self.header else self.row
        return any(map(stands_for_value if len(box) > 1 else is_number, box))

    def suits_the_cells(self) -> bool:
        """Where a heading is missing, "bid" stands above numbers, and "name" does not."""
        if len(self.row) >= self.top.width and not self.is_shifted:
            return True
        for j, heading in enumerate(self.header):
            are_numbers = list(map(is_number, column(self.below, j)))
            is_for_values = heads_values(heading) or is_called(heading, self.top.options.column)
            if not any(are_numbers) if is_for_values else heads_names(heading) and all(are_numbers):
                return False
        return True

    def explains_every_cell(self) -> bool:
        """A cell with no heading is the name of its row, or a remark, which only people add."""
        if self.is_shifted or not self.header:
            return True
        is_by_hand = self.table.delimiter != " " and not self.table.is_like_r
        surplus = column(self.below, len(self.header))
        return not any(map(stands_for_value if is_by_hand else str.strip, surplus))

    def question(self, other: "_Layout") -> str:
        """What to ask, if this layout and a later one are both left."""
        line, text = self.table.lines[self.r], quote(self.table.text(self.r))
        above = f"--skip {line - 1} " if self.r else ""
        if other.r > self.r:
            own = "--header" if self.header else "--no-header"
            return f"is {text} a title? Say --skip {line} or {above}{own}"
        if other.header:
            advice = f"use --skip {line}, and give --column a number"
            return f"the header is a cell short, at its start or at its end; {advice}"
        return f"is {text} a header? Say {above}--header or {above}--no-header"

    def _over_numbers(self) -> Row:
        """The cells of row r that stand above mostly numbers. Names such as 007 do not count."""
        below = self.below[:50]
        return [
            cell
            for j, cell in enumerate(self.row)
            if 2 * sum(is_number(x) and not re.match(r"0\d", x) for x in column(below, j))
            > len(below)
        ]

    def _names_the_rows(self) -> bool:
        """Whether row r has no word but ones like "name" and "id", or is blank in the corner."""
        corner = self.row[0].strip()
        words = [cell for cell in self.row[0 if corner else 1 :] if not stands_for_value(cell)]
        if corner in ("i", "I", *column(self.below, 0)) or (corner and not words):
            return False  # I stands above II, and a name that comes again is a box's
        return all(heads_names(word) or heads_ids(word) for word in words)

    def _may_be_a_header(self) -> bool:
        """Something sets a header apart: a word or a lone year above numbers, "name", or 0, 1."""
        if not any(map(stands_for_value, self.row)) or any(map(is_word, self._over_numbers())):
            return True
        if not self.numbers:
            return self.familiar > 0
        if not self.below or all(map(stands_for_value, self.row)):
            is_a_frame = self.row[:2] == ["0", "1"] and _is_a_count(self.row)
            return is_a_frame and len(self.below) == 1 and self.below[0][0] != "1"
        years = [j for j, cell in enumerate(self.row) if YEAR.fullmatch(cell)]
        has_a_lone_year = any(not any(map(YEAR.fullmatch, column(self.below, j))) for j in years)
        return has_a_lone_year or self._names_the_rows()


_RULES = (
    _Layout.has_the_given_name,
    _Layout.has_no_box_above,
    _Layout.has_a_wide_header,
    _Layout.looks_its_part,
    _Layout.has_a_familiar_header,
    _Layout.has_only_titles_above,
    _Layout.starts_with_a_value,
    _Layout.suits_the_cells,
    _Layout.explains_every_cell,
)


def _is_a_count(cells: Row) -> bool:
    """Whether cells read 0, 1, 2 or 1, 2, 3, as the headings of columns with no names do."""
    from_zero = [str(j) for j in range(len(cells) + 1)]
    return cells == from_zero[:-1] or (len(cells) > 1 and cells == from_zero[1:])
