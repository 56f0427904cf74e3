"""Which row is the header. Rows above it are titles, and every row below it is a box."""

import re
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
from .rows import SAMPLE, Row, Rows, column, trimmed, usual_width

_PREAMBLE = 20  # the most rows with numbers that may stand above a header


@dataclass(frozen=True)
class Header:
    cells: Row  # a heading for each column, or none at all if the table has no header
    start: int  # the first row of data


class _Top:
    """The first rows of a table, without trailing blank cells."""

    def __init__(self, rows: Rows) -> None:
        self.cells = [trimmed(row) for row in rows.cells[:SAMPLE]]
        with_numbers = (r for r, row in enumerate(self.cells) if any(map(is_number, row)))
        self.first = next(with_numbers, len(self.cells))  # the first row that holds a number
        self.width = usual_width(reversed(self.cells[self.first :] or self.cells))

    def numeric_below(self, r: int) -> list[bool]:
        """For each cell of row r, whether it stands above numbers."""
        below = self.cells[r + 1 : r + 50]
        return [holds_numbers(column(below, j)) for j in range(len(self.cells[r]))]


def find_header(rows: Rows, options: Options) -> Header:
    """The header that the flags or the rows show. Where a row may be either, this asks."""
    if rows.is_list or options.header is False:
        return Header([], 0)
    top = _Top(rows)
    if options.header:
        return _fitted(rows, 0, options.column)
    for find in (_named_by_flag, _under_a_preamble, _short_by_a_cell, _with_numbers, _of_words):
        if (r := find(rows, top, options.column)) is not None:
            return _fitted(rows, r, options.column)
    return Header([], _first_box(rows, top))


def _named_by_flag(rows: Rows, top: _Top, wanted: str | None) -> int | None:
    """The first row that holds the name given with --column, above numbers."""
    if wanted is None or wanted in map(str, range(top.width + 1)):  # that is a column's number
        return None
    last = top.first if is_number(wanted) else top.first + _PREAMBLE  # a value is no heading
    for r, row in enumerate(top.cells[: min(last + 1, len(top.cells) - 1)]):
        places = [j for j, cell in enumerate(row) if is_called(cell, wanted)]
        below = top.cells[r + 1 : r + 50]
        if places and len(row) >= usual_width(below) - 1:
            is_short = len(row) < usual_width(below)
            is_title = r + 1 < top.first and any(is_called(cell, wanted) for cell in below[0])
            if (is_short or holds_numbers(column(below, places[0]))) and not is_title:
                return r
    return None


def _under_a_preamble(rows: Rows, top: _Top, wanted: str | None) -> int | None:
    """A familiar header under rows that hold numbers but are no table, such as "Lot,12"."""
    for r in range(top.first + 1, min(_PREAMBLE, len(top.cells) - 1)):
        row, above = top.cells[r], top.cells[top.first : r]
        if len(row) >= top.width and any(map(is_familiar, row)) and not any(map(is_number, row)):
            has_header = any(len(other) >= max(2, top.width) for other in top.cells[: top.first])
            if has_header or any(is_number(other[0]) for other in above):
                return None
            like_boxes = any(len(other) == top.width for other in above)
            return r if not like_boxes or (rows.is_set_apart(r - 1) and r <= 5) else None
    return None


def _with_numbers(rows: Rows, top: _Top, wanted: str | None) -> int | None:
    """A header such as ",0" (a data frame with no column names) or "name,2024"."""
    r = top.first
    if r >= len(top.cells) - 1 or len(top.cells[r]) < 2:
        return None
    row = top.cells[r]
    if r > 0 and len(top.cells[r - 1]) >= len(row):
        return None
    if not row[0].strip() and _numbers_the_columns(row[1:]):
        return r
    names_the_rows = _names_the_rows(row, top.cells[r + 1 :])
    words = [j for j, cell in enumerate(row) if is_word(cell)]
    numbers = [cell.strip() for cell in row if is_number(cell)]
    over_numbers = [row[j] for j in words if _is_all_numbers(column(top.cells[r + 1 :], j))]
    are_headings = all(map(YEAR.fullmatch, numbers)) or _numbers_the_columns(numbers)
    is_sure = (names_the_rows and are_headings) or any(map(heads_values, over_numbers))
    if is_sure and (names_the_rows or not rows.is_set_apart(r)):  # "2024 bids" may be a title
        return r
    if names_the_rows or over_numbers or _is_unlike_the_rows(row, top.cells[r + 1 :]):
        flags = rows.skip_above(r)
        raise InputError(
            f"{rows.place(r)}: is {rows.shown(r)} a header? "
            f"Say {flags}--header or {flags}--no-header"
        )
    return None


def _is_all_numbers(cells: list[str]) -> bool:
    """Names such as 007 do not count."""
    return all(is_number(cell) and not re.match(r"0\d", cell) for cell in cells)


def _numbers_the_columns(cells: Row) -> bool:
    from_zero = [str(j) for j in range(len(cells) + 1)]
    return cells == from_zero[:-1] or (cells == from_zero[1:] and len(cells) > 1)


def _names_the_rows(row: Row, below: list[Row]) -> bool:
    """Whether a row's words are all like "name" or "id", and not the start of I, II, III."""
    words = list(filter(is_word, row))
    is_numeral = row[0].strip() in ("i", "I")
    is_repeated = row[0] in column(below, 0)
    return bool(words) and all(map(identifies_rows, words)) and not is_numeral and not is_repeated


def _is_unlike_the_rows(row: Row, below: list[Row]) -> bool:
    """Whether a row is 0, 1, 2, ..., or has the only year of a column."""
    if row[0] == "0" and _numbers_the_columns(row):
        return below[0][0] != "1"  # or else the first column counts the rows
    years = [j for j, cell in enumerate(row) if YEAR.fullmatch(cell.strip())]
    has_years_below = [any(YEAR.fullmatch(c.strip()) for c in column(below, j)) for j in years]
    return not all(map(stands_for_value, row)) and not all(has_years_below)


def _may_head(top: _Top, r: int) -> bool:
    """Whether a row without numbers can be a header, and not a box with a bad value."""
    row = top.cells[r]
    over_numbers = [
        cell for cell, is_over in zip(row, top.numeric_below(r), strict=True) if is_over
    ]
    if not any(map(stands_for_value, row)):
        return not over_numbers or any(map(is_word, over_numbers)) or any(map(is_familiar, row))
    if over_numbers and all(map(is_word, over_numbers)):
        return True
    if not any(map(is_familiar, row)):
        return False
    is_dated = not any(map(marks_no_value, row)) and _names_the_rows(row, top.cells[r + 1 :])
    return any(map(is_word, over_numbers)) or is_dated  # as in "name,2024-05-01"


def _of_words(rows: Rows, top: _Top, wanted: str | None) -> int | None:
    """A row above the numbers that is as wide as the table."""
    wide = [r for r in range(top.first) if len(top.cells[r]) >= top.width]
    candidates = [r for r in wide[:50] if _may_head(top, r)]
    if not candidates:
        return None
    familiarity = {r: sum(map(is_familiar, top.cells[r])) for r in candidates}
    last = candidates[-1]
    if any(familiarity.values()) or top.width == 1:
        return max(reversed(candidates), key=familiarity.__getitem__)
    # Take the first of the last block, so that a box with a word for its value is an error.
    return next(r for r in candidates if not rows.gaps(r, last))


def _short_by_a_cell(rows: Rows, top: _Top, wanted: str | None) -> int | None:
    """A row right above the numbers that lacks the heading of a remark, or of R's row names."""
    r = top.first - 1
    if not 0 <= r < len(top.cells) - 1 or not _may_head(top, r):
        return None
    row, data = rows.cells[r], rows.cells[top.first : SAMPLE]
    is_numbered = counts_up(column(data, 0))
    is_title = len(top.cells[r]) < 2 and not (is_numbered and rows.is_quoted)
    if is_title or any(len(above) >= top.width for above in top.cells[:r]):
        return None
    is_heading = any(map(is_familiar, row))
    is_like_r = (is_heading or rows.is_quoted) and not rows.is_set_apart(r)
    if is_like_r and _may_lack_the_first(rows, row, data, wanted):
        return r
    is_short = len(top.cells[r]) < top.width
    return r if is_heading and is_short and not is_numbered else None


def _first_box(rows: Rows, top: _Top) -> int:
    """Where a table without a header starts."""
    like_boxes = (
        r
        for r, row in enumerate(top.cells)
        if any(map(stands_for_value, row)) or len(row) >= top.width
    )
    start = next(like_boxes, 0)
    if start == 0 and _stands_alone(rows):
        advice = f"Say --skip {rows.lines[0]} or --no-header"
        raise InputError(f"{rows.place(0)}: is {rows.shown(0)} a title? {advice}")
    if start > 0 and not _is_title(rows, start - 1):
        advice = f"if this is a title, use --skip {rows.lines[start - 1]}"
        raise InputError(f"{rows.place(start - 1)}: the value is missing; {advice}")
    return start


def _stands_alone(rows: Rows) -> bool:
    """Whether the first row has words, and the only blank line is under it, as with "Week 12"."""
    if len(rows.lines) < 3 or not any(map(is_word, rows.cells[0])):
        return False
    return rows.is_set_apart(0) and not rows.gaps(1, len(rows.lines) - 1)


def _is_title(rows: Rows, r: int) -> bool:
    """Whether a short row of words above the boxes cannot be a name that lost its value."""
    words = rows.text(r).split()
    return rows.is_set_apart(r) or len(words) > 3 or any(map(is_familiar, words))


def _fitted(rows: Rows, r: int, wanted: str | None) -> Header:
    """Row r as the header. If it is a cell short, it lacks either the first heading or the last."""
    row, data = rows.cells[r], rows.cells[r + 1 : r + SAMPLE]
    if not _may_lack_the_first(rows, row, data, wanted):
        return Header(row, r + 1)
    if not _may_lack_the_last(rows, row, data, wanted):
        return Header(["", *row], r + 1)
    raise InputError(
        f"{rows.place(r)}: the header is a cell short, at its start or at its end; "
        f"use --skip {rows.lines[r]}, and give --column a number"
    )


def _may_lack_the_first(rows: Rows, header: Row, data: list[Row], wanted: str | None) -> bool:
    """Whether the first column holds row names with no heading, as R writes a table."""
    if not rows.delimiter or max(map(len, data), default=0) != len(header) + 1:
        return False
    if not header[0].strip():
        return False
    if usual_width(data) != len(header) + 1 or len(set(column(data, 0))) < len(data):
        return False
    is_numbered = counts_up(column(data, 0))
    if _ends_blank(header, data) and not (is_numbered and rows.is_quoted):
        return False  # the rows merely end with a delimiter
    is_anchored = heads_values(header[0]) or is_called(header[0], wanted)
    if not rows.is_quoted and not (is_anchored and is_numbered):
        # In "Ada,1,200" the extra cell may be the tail of a number.
        tail = {",": r"\d,(\d{2,3}|0)\b(?!\.)", " ": r"\d \d{3}\b"}.get(rows.delimiter)
        if tail and all(re.search(tail, rows.delimiter.join(row[1:])) for row in data):
            return False
        if is_numbered and heads_ids(header[0]):  # the row numbers have their heading
            return False
        if rows.delimiter == "," and not is_anchored and not is_numbered:
            return False
    return _suits(["", *header], data, wanted)


def _may_lack_the_last(rows: Rows, header: Row, data: list[Row], wanted: str | None) -> bool:
    """Whether the last column holds remarks with no heading. Only people add those."""
    is_remark = not any(map(stands_for_value, column(data, len(header))))
    is_by_hand = rows.delimiter != " " and not rows.is_quoted
    return is_remark and (is_by_hand or _ends_blank(header, data)) and _suits(header, data, wanted)


def _ends_blank(header: Row, data: list[Row]) -> bool:
    return not any(map(str.strip, column(data, len(header))))


def _suits(header: Row, data: list[Row], wanted: str | None) -> bool:
    """Whether the headings of values stand above numbers, and those of names do not."""
    for j, heading in enumerate(header):
        cells = column(data, j)
        if heads_values(heading) or is_called(heading, wanted):
            if not holds_numbers(cells):
                return False
        elif heads_names(heading) and all(map(is_number, cells)):
            return False
    return True
