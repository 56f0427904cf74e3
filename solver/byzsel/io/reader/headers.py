"""Which row is the header. Rows above it are titles, and every row below it is a box.

Each of the first rows is a candidate, as it stands and as R would mean it. If none
is left, the table has no header. docs/input.md has a sentence for each contradiction and tie-break.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...core.errors import InputError
from .cells import is_number, is_word, marks_no_value, stands_for_value
from .columns import counts_up, holds_numbers
from .headings import (
    YEAR,
    heads_ids,
    heads_names,
    heads_values,
    identifies_rows,
    is_called,
    is_familiar,
)
from .options import Options
from .tables import SAMPLE, Row, Rows, column, trimmed, usual_width

_PREAMBLE = 20  # the most rows with numbers that may stand above a header


@dataclass(frozen=True)
class Header:
    cells: Row  # a heading for each column, or none at all if the table has no header
    start: int  # the first row of data


class _Top:
    """The first rows of a table, without trailing blank cells, and the flags."""

    def __init__(self, rows: Rows, options: Options) -> None:
        self.rows, self.options = rows, options
        self.cells = [trimmed(row) for row in rows.cells[:SAMPLE]]
        with_numbers = (r for r, row in enumerate(self.cells) if any(map(is_number, row)))
        self.first = next(with_numbers, len(self.cells))  # the first row that holds a number
        self.width = usual_width(reversed(self.cells[self.first :] or self.cells))


class _Candidate:
    """Row r as the header. If it is shifted, the first column has no heading, as R writes it."""

    def __init__(self, top: _Top, r: int, *, is_shifted: bool) -> None:
        self.top, self.r, self.is_shifted = top, r, is_shifted
        self.row, self.below = top.cells[r] or [""], top.cells[r + 1 :]
        self.data = top.rows.cells[r + 1 : SAMPLE]  # with their trailing blank cells
        self.header = Header(["", *top.rows.cells[r]] if is_shifted else top.rows.cells[r], r + 1)
        self.is_named = bool(top.options.header) or self._holds_the_given_name()

    def _holds_the_given_name(self) -> bool:
        wanted = self.top.options.column
        if wanted is None or wanted in map(str, range(self.top.width + 1)):  # a column's number
            return False
        if not self.below or (is_number(wanted) and self.r > self.top.first):
            return False
        places = [j for j, cell in enumerate(self.header.cells) if is_called(cell, wanted)]
        is_short = len(self.row) < self.top.width
        return any(is_short or holds_numbers(column(self.below, j)) for j in places)

    def over_numbers(self) -> Row:
        """The cells that stand above numbers."""
        return [x for j, x in enumerate(self.row) if holds_numbers(column(self.below[:50], j))]


def find_header(rows: Rows, options: Options) -> Header:
    """The header that the flags or the rows show. Where a row may be either, this asks."""
    if rows.is_list or options.header is False:
        return Header([], 0)
    top = _Top(rows, options)
    left = [c for c in _candidates(top) if not any(test(c) for test in _CONTRADICTIONS)]
    for score in _TIE_BREAKS:
        best = max(map(score, left), default=0)
        left = [c for c in left if score(c) == best]
    if not left:
        return Header([], _first_box(top))
    r = left[0].r
    if not _is_no_box(left[0]):
        flags = rows.skip_above(r)
        question = f"is {rows.shown(r)} a header? Say {flags}--header or {flags}--no-header"
        raise InputError(f"{rows.place(r)}: {question}")
    if len(left) > 1:
        raise InputError(
            f"{rows.place(r)}: the header is a cell short, at its start or at its end; "
            f"use --skip {rows.lines[r]}, and give --column a number"
        )
    return left[0].header


def _candidates(top: _Top) -> Iterator[_Candidate]:
    last = 0 if top.options.header else min(top.first + _PREAMBLE, len(top.cells) - 1)
    for r in range(last + 1):
        yield _Candidate(top, r, is_shifted=False)
        if usual_width(top.rows.cells[r + 1 : r + 50]) == len(top.rows.cells[r]) + 1:
            yield _Candidate(top, r, is_shifted=True)


# The contradictions.


def _is_among_the_boxes(c: _Candidate) -> bool:
    """A header stands above the boxes. Only a familiar one may follow a line like "Lot,12"."""
    top = c.top
    if c.is_named or c.r < top.first:
        return False
    if not c.below:
        return True
    if c.r == top.first:
        return c.r > 0 and len(top.cells[c.r - 1]) >= len(c.row)
    if any(map(is_number, c.row)) or not any(map(is_familiar, c.row)):
        return True
    titles, preamble = top.cells[: top.first], top.cells[top.first : c.r]
    if any(len(row) >= max(2, top.width) for row in titles):
        return True  # they have a header of their own
    is_set_apart = top.rows.is_set_apart(c.r - 1) and c.r <= 5
    return any(
        is_number(row[0]) or (len(row) == top.width and not is_set_apart) for row in preamble
    )


def _is_too_short(c: _Candidate) -> bool:
    """A header is as wide as the table. Right above the numbers, a familiar one may be shorter."""
    top = c.top
    if len(c.row) >= top.width or top.options.header or (c.r == top.first and len(c.row) > 1):
        return False
    if c.is_named:
        return c.r + 1 < top.first or len(c.row) < top.width - 1
    if c.r + 1 != top.first:
        return True
    is_numbered, has_familiar = counts_up(column(c.data, 0)), any(map(is_familiar, c.row))
    if not c.is_shifted:
        return len(c.row) < 2 or not has_familiar or is_numbered
    is_title = len(c.row) < 2 and not (is_numbered and top.rows.is_quoted)
    return is_title or top.rows.is_set_apart(c.r) or not (has_familiar or top.rows.is_quoted)


def _is_like_a_box(c: _Candidate) -> bool:
    """Something sets a header apart: a word or a year above numbers, "name", or 0, 1, 2."""
    if c.is_named or _names_the_rows(c) or _numbers_the_columns(c):
        return False
    if c.r > c.top.first:  # words under a preamble, which only a familiar row may be
        return False
    if any(map(is_number, c.row)):
        return not _words_over_numbers(c) and not _has_the_only_year(c)
    over = c.over_numbers()
    if any(map(is_word, over)):
        return False
    return any(map(stands_for_value, c.row)) or (bool(over) and not any(map(is_familiar, c.row)))


def _has_no_row_names(c: _Candidate) -> bool:
    """A shifted header needs a first column of distinct names that nothing else explains."""
    if not c.is_shifted:
        return False
    rows, first_heading, names = c.top.rows, c.row[0], column(c.data, 0)
    if not rows.delimiter or not first_heading.strip() or len(set(names)) < len(names):
        return True
    if max(map(len, c.data)) > len(c.header.cells) or not _suits(c):
        return True
    is_numbered = counts_up(names)
    if _ends_blank(c) and not (is_numbered and rows.is_quoted):
        return True  # the rows merely end with a delimiter
    is_anchored = heads_values(first_heading) or is_called(first_heading, c.top.options.column)
    if rows.is_quoted or (is_anchored and is_numbered):
        return False
    # In "Ada,1,200" the extra cell may be the tail of a number.
    tail = {",": r"\d,(\d{2,3}|0)\b(?!\.)", " ": r"\d \d{3}\b"}.get(rows.delimiter)
    if tail and all(re.search(tail, rows.delimiter.join(row[1:])) for row in c.data):
        return True
    return heads_ids(first_heading) if is_numbered else rows.delimiter == "," and not is_anchored


_CONTRADICTIONS = (_is_among_the_boxes, _is_too_short, _has_no_row_names, _is_like_a_box)


# The tie-breaks. Each scores a candidate, and the highest score wins.


def _is_named(c: _Candidate) -> int:
    """The first row with the name that --column gives."""
    return SAMPLE - c.r if c.is_named else 0


def _is_no_box(c: _Candidate) -> bool:
    """Whether the row can only be a header. If it can be a box too, that is a question."""
    if c.is_named or (not c.row[0].strip() and _numbers_the_columns(c)):
        return True
    numbers = [cell.strip() for cell in c.row if is_number(cell)]
    if not numbers:
        has_typo = any(map(stands_for_value, c.over_numbers()))
        return not has_typo or any(map(is_familiar, c.row))
    has_value_heading = any(map(heads_values, _words_over_numbers(c)))
    if _names_the_rows(c):
        return has_value_heading or all(map(YEAR.fullmatch, numbers)) or _is_count(numbers)
    return has_value_heading and not c.top.rows.is_set_apart(c.r)  # "2024 bids" may be a title


def _familiar_headings(c: _Candidate) -> int:
    return sum(map(is_familiar, c.row))


def _position(c: _Candidate) -> int:
    """The lowest row; but of unfamiliar rows in one block the first, so that a typo is an error."""
    if _familiar_headings(c) or c.top.width == 1:
        return c.r
    block = c.top.rows.lines[c.r] - c.r  # the number of blank lines above
    return block * SAMPLE - c.r


def _explains_the_extra_cell(c: _Candidate) -> bool:
    """A cell with no heading is a row's name, or a remark, which only people add."""
    if c.is_shifted:
        return True
    rows = c.top.rows
    is_remark = not any(map(stands_for_value, column(c.data, len(c.header.cells))))
    is_by_hand = rows.delimiter != " " and not rows.is_quoted
    return is_remark and (is_by_hand or _ends_blank(c)) and _suits(c)


_TIE_BREAKS = (_is_named, _is_no_box, _familiar_headings, _position, _explains_the_extra_cell)


# What the rules above look at.


def _words_over_numbers(c: _Candidate) -> Row:
    """The words that stand above nothing but numbers. Names such as 007 do not count."""
    return [
        cell
        for j, cell in enumerate(c.row)
        if is_word(cell)
        and all(is_number(x) and not re.match(r"0\d", x) for x in column(c.below, j))
    ]


def _names_the_rows(c: _Candidate) -> bool:
    """Whether the words are all like "name" or "id", and not the start of I, II, III."""
    words = list(filter(is_word, c.row))
    if not words or any(map(marks_no_value, c.row)) or c.row[0].strip() in ("i", "I"):
        return False
    return all(map(identifies_rows, words)) and c.row[0] not in column(c.below, 0)


def _numbers_the_columns(c: _Candidate) -> bool:
    """Whether the row is ",0" or "0,1,2", as a data frame with no names has it."""
    if len(c.row) < 2 or not c.below:
        return False
    if not c.row[0].strip():
        return _is_count(c.row[1:])
    return c.row[0] == "0" and _is_count(c.row) and c.below[0][:1] != ["1"]


def _is_count(cells: Row) -> bool:
    from_zero = [str(j) for j in range(len(cells) + 1)]
    return cells == from_zero[:-1] or (cells == from_zero[1:] and len(cells) > 1)


def _has_the_only_year(c: _Candidate) -> bool:
    years = [j for j, cell in enumerate(c.row) if YEAR.fullmatch(cell)]
    is_alone = any(not any(map(YEAR.fullmatch, column(c.below, j))) for j in years)
    return is_alone and not all(map(stands_for_value, c.row))


def _ends_blank(c: _Candidate) -> bool:
    return not any(map(str.strip, column(c.data, len(c.top.rows.cells[c.r]))))


def _suits(c: _Candidate) -> bool:
    """Whether the headings of values stand above numbers, and those of names do not."""
    for j, heading in enumerate(c.header.cells):
        cells = column(c.data, j)
        if heads_values(heading) or is_called(heading, c.top.options.column):
            if not holds_numbers(cells):
                return False
        elif heads_names(heading) and all(map(is_number, cells)):
            return False
    return True


def _first_box(top: _Top) -> int:
    """Where a table without a header starts. This asks if a row may be a title or a box."""
    rows = top.rows
    like_boxes = (any(map(stands_for_value, row)) or len(row) >= top.width for row in top.cells)
    start = next((r for r, is_like in enumerate(like_boxes) if is_like), 0)
    if start > 0:
        words = rows.text(start - 1).split()
        if not (rows.is_set_apart(start - 1) or len(words) > 3 or any(map(is_familiar, words))):
            advice = f"if this is a title, use --skip {rows.lines[start - 1]}"
            raise InputError(f"{rows.place(start - 1)}: the value is missing; {advice}")
    elif _stands_alone(rows):
        advice = f"Say --skip {rows.lines[0]} or --no-header"
        raise InputError(f"{rows.place(0)}: is {rows.shown(0)} a title? {advice}")
    return start


def _stands_alone(rows: Rows) -> bool:
    """Whether the first row has words, and the only blank line is under it, as with "Week 12"."""
    if len(rows.lines) < 3 or not any(map(is_word, rows.cells[0])):
        return False
    return rows.is_set_apart(0) and not rows.gaps(1, len(rows.lines) - 1)
