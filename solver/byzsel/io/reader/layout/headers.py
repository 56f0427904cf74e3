"""Where the boxes start. A table is any number of titles, perhaps a header, and then boxes."""

from dataclasses import replace
from functools import cached_property

from ....core.errors import InputError, quote
from ..cells import is_number, is_word, looks_like_a_code, stands_for_value
from ..choice import narrow
from ..headings import YEAR, heads_values, identifies_rows, is_called, is_familiar, is_only_year
from ..options import Options
from ..tables import SAMPLE, Row, Table, column, trimmed, usual_width
from .row_names import with_row_names

_NEAR = 20  # a header stands within this many rows of the top, or of the first number


def find_header(table: Table, options: Options, notes: list[str]) -> Table:
    """The table with its header set apart, and without its titles, which get a note."""
    if not table.rows:
        raise InputError("there are no values")
    if table.header or table.is_list or options.header is False:
        return table
    top = _Top(table, options.column or "")
    candidates = [_Layout(top, r, has) for r in top.starts for has in (True, False)]
    best, *others = narrow(candidates[:1] if options.header else candidates, _RULES)
    if others:
        raise InputError(f"{table.place(best.r)}: {_question(table, best, others[0])}")
    for r in range(best.r):
        notes.append(f"{table.place(r)} is left out as a title: {quote(table.text(r))}")
    start = best.r + 1 if best.has_header else best.r
    if start == len(table.rows):
        only = quote(table.text(-1))
        raise InputError(f"there are no values: {table.place(-1)} holds only {only}")
    boxes = replace(table, rows=table.rows[start:], lines=table.lines[start:])
    if not best.has_header:
        return boxes
    return with_row_names(replace(boxes, header=table.rows[best.r]), table.lines[best.r], options)


class _Top:
    """The first rows of a table, without trailing blank cells."""

    def __init__(self, table: Table, wanted: str) -> None:
        self.table = table
        self.rows = [trimmed(row)[:SAMPLE] or [""] for row in table.rows[:SAMPLE]]
        with_numbers = (r for r, row in enumerate(self.rows) if any(map(is_number, row)))
        self.first = next(with_numbers, 0)  # the first row that holds a number
        self.starts = [r for r in range(len(self.rows)) if min(r, abs(r - self.first)) < _NEAR]
        self.width = usual_width(reversed(self.rows[self.first :]))
        self.wanted = "" if wanted in map(str, range(self.width + 1)) else wanted  # not a position

    def is_wide(self, r: int) -> bool:
        """Whether a row has cells enough for a header. R writes one fewer."""
        return len(self.rows[r]) >= (self.width - 1 if self.table.is_like_r else self.width)

    def familiar_headings(self, r: int) -> int:
        return sum(map(is_familiar, self.rows[r]))


class _Layout:
    """The rows above row r are titles. Row r is the header or, with no header, the first box."""

    def __init__(self, top: _Top, r: int, has_header: bool) -> None:
        self.top, self.r, self.has_header = top, r, has_header
        self.row, self.below = top.rows[r], top.rows[r + 1 :]
        self.numbers = [cell.strip() for cell in self.row if is_number(cell)]
        self.is_familiar = top.familiar_headings(r) > 0

    def has_the_given_name(self) -> bool:
        """The header holds the name that --column gives."""
        first, r = self.top.first, self.r
        is_among_boxes = r > first + 1 and not self.top.table.gaps(r - 1, r)  # as sorting leaves it
        may_be_here = self.has_header and (r <= first or not (self.numbers or is_among_boxes))
        return may_be_here and any(is_called(cell, self.top.wanted) for cell in self.row)

    def has_only_titles_above(self) -> bool:
        """Nothing above row r is a box, not even a faulty one, or a better header."""
        return all(map(self._may_be_a_title, range(self.r)))

    def has_a_fit_header(self) -> bool:
        """The header is unlike a box. It is as wide as the rows, unless its headings are known."""
        is_known = self.has_the_given_name() or (self.is_familiar and len(self.row) > 1)
        is_wide = self.top.is_wide(self.r) or (is_known and self.r + 1 >= self.top.first)
        return not self.has_header or (is_wide and self._may_be_a_header)

    def has_a_familiar_header(self) -> bool:
        """The header has a heading like "bid", and no number that may be a value."""
        if not self.has_header or not self.numbers:
            return self.has_header and self.is_familiar
        if self._names_the_rows:
            are_years = self.is_familiar and all(map(YEAR.fullmatch, self.numbers))
            return are_years or _is_a_count(self.numbers)
        may_be_a_title = self.below and self.top.table.gaps(self.r, self.r + 1)  # "2024 bids"
        return any(map(heads_values, self._over_numbers)) and not may_be_a_title

    def starts_with_a_value(self) -> bool:
        """The first box has a number or, beside its name, a mistyped one."""
        box = next(iter(self.below), []) if self.has_header else self.row
        return any(map(stands_for_value if len(box) > 1 else is_number, box))

    def uses_its_header(self) -> bool:
        """A whole row of words is not a box."""
        is_in_words = not self.numbers and not any(map(stands_for_value, self._over_numbers))
        return self.has_header or not (is_in_words and self.top.is_wide(self.r))

    def _may_be_a_title(self, k: int) -> bool:
        top, title, is_set_apart = self.top, self.top.rows[k], self.top.table.gaps(k, self.r)
        if k >= top.first:
            return self._may_follow_numbers(title, bool(is_set_apart))
        if top.is_wide(k):
            is_better = top.familiar_headings(self.r) >= max(1, top.familiar_headings(k))
            is_outdone = not self.numbers and (is_better or (top.width == 1 and is_word(title[0])))
            return self.has_header and self.r <= top.first and bool(is_set_apart or is_outdone)
        words = " ".join(title).split()  # these must not be a name that lost its value
        is_no_name = is_set_apart or len(words) > 3 or any(map(is_familiar, words))
        return bool(is_no_name) or k + 1 < self.r or self._may_be_a_header

    def _may_follow_numbers(self, title: Row, is_set_apart: bool) -> bool:
        """A familiar header may follow "Lot,12". Boxes may follow "Week 12" and the only gap."""
        table = self.top.table
        if not self.has_header:
            is_alone = self.r == 1 and is_set_apart and not table.gaps(1, len(table.rows) - 1)
            return is_alone and bool(self.below) and any(map(is_word, title))
        is_unlike_the_rows = len(title) != self.top.width or (is_set_apart and self.r <= 5)
        is_a_header = self.is_familiar and not self.numbers and bool(self.below)
        return is_a_header and is_unlike_the_rows and not is_number(title[0])

    @cached_property
    def _may_be_a_header(self) -> bool:
        """Something sets a header apart: a word or a lone year above numbers, "name", or 0, 1."""
        if not any(map(stands_for_value, self.row)) or any(map(is_word, self._over_numbers)):
            return True
        if not self.numbers:
            return self.is_familiar
        if not self.below or all(map(stands_for_value, self.row)):
            is_a_frame = self.row[:2] == ["0", "1"] and _is_a_count(self.row)
            names = column(self.below, 0)
            return is_a_frame and (any(map(is_word, names)) or (len(names) == 1 and names != ["1"]))
        columns = (column([self.row, *self.below], j) for j in range(len(self.row)))
        return self._names_the_rows or any(map(is_only_year, columns))

    @cached_property
    def _over_numbers(self) -> Row:
        """The cells of row r that stand above mostly numbers."""
        below, cells = self.below[:50], []
        for j, cell in enumerate(self.row):
            numbers = [x for x in column(below, j) if is_number(x) and not looks_like_a_code(x)]
            if 2 * len(numbers) > len(below):
                cells.append(cell)
        return cells

    @cached_property
    def _names_the_rows(self) -> bool:
        """Whether the words of row r, if it has any, are headings like "name" and "id"."""
        corner, rest = self.row[0].strip(), self.row[1:]
        if corner in ("i", "I"):  # this heads an index, but may as well be the Roman numeral 1
            return False
        if corner in column(self.below, 0):  # a heading would not come again in its own column
            return False
        words = [cell for cell in (self.row if corner else rest) if not stands_for_value(cell)]
        if not words:
            return corner == ""  # a data frame leaves the corner above its row names empty
        return all(map(identifies_rows, words))


_RULES = (
    _Layout.has_the_given_name,
    _Layout.has_only_titles_above,
    _Layout.has_a_fit_header,
    _Layout.has_a_familiar_header,
    _Layout.starts_with_a_value,
    _Layout.uses_its_header,
)


def _is_a_count(cells: Row) -> bool:
    """Whether cells read 0, 1, 2 or 1, 2, 3, as the headings of columns with no names do."""
    from_zero = [str(j) for j in range(len(cells) + 1)]
    return cells == from_zero[:-1] or (len(cells) > 1 and cells == from_zero[1:])


def _question(table: Table, one: _Layout, later: _Layout) -> str:
    line, text = table.lines[one.r], quote(table.text(one.r))
    above = f"--skip {line - 1} " if one.r else ""
    if later.r == one.r:
        return f"is {text} a header? Say {above}--header or {above}--no-header"
    own = "--header" if one.has_header else "--no-header"
    return f"is {text} a title? Say --skip {line} or {above}{own}"
