"""Which row is the header, and which columns hold the values and the names."""

import re
from collections import Counter
from itertools import pairwise

from ...core.brief import listing
from ...core.errors import InputError, quote
from .cells import is_number, stands_for_value
from .options import Options
from .rows import Rows

_VALUE = re.compile(r"(v|value|bid|price|amount|score|skill|offer|worth|rating|weight|wert|valeur|valor)s?( *\(.*\))?")
_NAME = re.compile(r"(name|label|bidder|agent|player|candidate|applicant|person|team|item|nom|nombre)s?|.*[ _]name")
_ID = re.compile(r"#|i|id|index|idx|no\.?|nr\.?|row|rank|year|box|position|unnamed: \d+|.*[ _-](id|no\.?|number|index)")
_YEAR = re.compile(r"199\d|20(?!00)[0-4]\d")
_SAMPLE = 1000


def _is(kind: re.Pattern[str], heading: str) -> bool:
    heading = re.sub(r"(?<=[a-z])I[Dd]$", " id", heading.strip().removesuffix(":"))  # as in BidderID
    return bool(kind.fullmatch(heading.casefold()))


def is_known_heading(cell: str) -> bool:
    return any(_is(kind, cell) for kind in (_VALUE, _NAME, _ID))


def find_header(rows: Rows, options: Options) -> tuple[int | None, int]:
    """The header's row, if there is one, and the first row of data. Whatever is above both is a title."""
    if options.header is not None:
        return (0, 1) if options.header else (None, 0)
    top = rows.cells[:_SAMPLE]
    first = next((r for r, row in enumerate(top) if any(map(stands_for_value, row))), len(top))
    width = Counter(map(len, reversed(top[first:] or top))).most_common(1)[0][0]
    if (late := _header_below_numbers(rows, first, width)) is not None:
        return late, late + 1
    if first < len(top) - 1 and _is_numbered_header(rows, first):
        return first, first + 1
    wide = [r for r in range(first) if len(top[r]) >= width]
    # Of several, trust a familiar heading. Failing that take the earliest that can be one, so that a
    # row with a mistyped value is an error below the header, and not a header itself.
    known = [r for r in wide if any(map(is_known_heading, top[r]))]
    together = [r for r in wide if rows.lines[wide[-1]] - rows.lines[r] == wide[-1] - r]
    if wide:
        header = known[-1] if known else together[0 if width > 1 else -1]
        return header, header + 1
    if 0 < first < len(top) and len(top[first - 1]) > 1 and any(map(is_known_heading, top[first - 1])):
        is_short_by_an_index = _counts_up([row[0] for row in top[first:]])  # as R writes a table
        if not is_short_by_an_index:
            return first - 1, first
    if first == 0 and _stands_alone(rows):
        raise InputError(
            f"{rows.place(0)}: is {quote(' '.join(top[0]))} a title? Say --skip {rows.lines[0]} or --no-header"
        )
    if 0 < first < len(top) and not _is_title(rows, first - 1):
        raise InputError(f"{rows.place(first - 1)}: the value is missing; if this is a title, {_skip(rows, first - 1)}")
    return None, first


def _skip(rows: Rows, row: int) -> str:
    return f"use --skip {rows.lines[row]}"


def _set_apart(rows: Rows, row: int) -> bool:
    return rows.lines[row + 1] > rows.lines[row] + 1


def _stands_alone(rows: Rows) -> bool:
    """Whether the first row has words, and the only blank line is under it, as with "Week 12"."""
    has_words = not all(map(stands_for_value, rows.cells[0]))
    return (
        has_words
        and len(rows.lines) > 2
        and _set_apart(rows, 0)
        and rows.lines[-1] - rows.lines[1] == len(rows.lines) - 2
    )


def _is_title(rows: Rows, row: int) -> bool:
    """Whether a short row of words, right above a table with no header, cannot be a name that lost its value."""
    words = " ".join(rows.cells[row]).split()
    return _set_apart(rows, row) or len(words) > 3 or any(map(is_known_heading, words))


def _header_below_numbers(rows: Rows, first: int, width: int) -> int | None:
    """A familiar header under a preamble that holds numbers, such as "Lot,12" or "2024 bids"."""
    top = rows.cells[:20]
    for r in range(first + 1, len(top) - 1):
        if len(top[r]) >= width and any(map(is_known_heading, top[r])) and not any(map(stands_for_value, top[r])):
            if any(is_number(row[0]) for row in top[:r]) or any(
                len(row) > 1 for row in top[:first] if len(row) >= width
            ):
                return None  # what is above is a table already
            unlike_data = all(len(row) != width or not any(map(is_number, row)) for row in top[first:r])
            return r if unlike_data or (_set_apart(rows, r - 1) and r <= 5) else None
    return None


def _is_numbered_header(rows: Rows, r: int) -> bool:
    """A header such as ",0" (a data frame with unnamed columns) or "name,2024"."""
    row, below = rows.cells[r], rows.cells[r + 1 : r + _SAMPLE]
    if len(row) < 2 or (r and len(rows.cells[r - 1]) >= len(row)):
        return False
    if not row[0].strip() and row[1:] == [str(j) for j in range(len(row) - 1)]:
        return True
    words = [cell for cell in row if not stands_for_value(cell)]
    if words and all(_is(_NAME, word) or _is(_ID, word) for word in words) and not any(o[0] == row[0] for o in below):
        return row[0].strip() not in ("i", "I")
    for j, cell in enumerate(row):
        others = [other[j].strip() for other in below if len(other) > j]
        year = _YEAR.fullmatch(cell.strip()) and not any(map(_YEAR.fullmatch, others))
        counts_columns = len(row) > 1 and row == [str(k) for k in range(len(row))] and not is_number(below[0][0])
        if (year and words) or counts_columns:
            raise InputError(f"{rows.place(r)}: is {quote(', '.join(row))} a header? Say --header or --no-header")
    return False


def choose_columns(header: list[str], data: list[list[str]], wanted: str | None) -> tuple[int, int | None]:
    """The column of values, and the column of names if there is one."""
    width = max(len(header), *map(len, data[:_SAMPLE]))
    headings = [cell.strip() for cell in header] + [""] * (width - len(header))
    columns = [[row[j].strip() for row in data[:_SAMPLE] if len(row) > j] for j in range(width)]
    numeric = [j for j in range(width) if any(map(is_number, columns[j]))]
    value = _asked_for(wanted, headings) if wanted else _value_column(headings, columns, numeric, bool(header))
    others = [j for j in range(width) if j != value and any(columns[j])]
    named = [j for j in others if _is(_NAME, headings[j])]
    worded = [j for j in others if not all(map(is_number, filter(None, columns[j])))]
    worded.sort(key=lambda j: all(map(stands_for_value, columns[j])))  # dates and the like come last
    return value, next(iter(named + worded), None)


def _value_column(headings: list[str], columns: list[list[str]], numeric: list[int], has_header: bool) -> int:
    def numbers_the_rows(j: int) -> bool:
        if _is(_ID, headings[j]) or _is(_NAME, headings[j]):
            return True
        if len(columns) == 1 or j > 0 or _is(_VALUE, headings[j]):
            return False
        return (has_header and not headings[j]) or (len(numeric) > 1 and _counts_up(columns[j]))

    candidates = [j for j, heading in enumerate(headings) if _is(_VALUE, heading) or j in numeric]
    candidates = [j for j in candidates if not numbers_the_rows(j)]
    if len(candidates) == 1:
        return candidates[0]
    if len(columns) == 1 and not numeric:
        return 0  # reading it will name the first bad cell
    if candidates:
        raise InputError(f"several columns hold numbers: {_names(headings, candidates)}; choose one with --column")
    raise InputError(f"no column of values among {_names(headings, range(len(headings)))}; name it with --column")


def _counts_up(column: list[str]) -> bool:
    numbers = [int(cell.rstrip(".")) for cell in column if re.fullmatch(r"[0-9]{1,9}\.?", cell)]
    starts_low = len(numbers) >= max(3, len(column) - 1) and numbers[0] <= 1  # all but a total row
    return starts_low and all(b == a + 1 for a, b in pairwise(numbers))


def _asked_for(wanted: str, headings: list[str]) -> int:
    exact = [j for j, heading in enumerate(headings) if heading == wanted]
    matches = exact or [j for j, heading in enumerate(headings) if heading.casefold() == wanted.strip().casefold()]
    if len(matches) == 1:
        return matches[0]
    if matches:
        numbers = " or ".join(f"--column {j + 1}" for j in matches)
        raise InputError(f"several columns are called {quote(wanted)}; use {numbers}")
    if wanted in map(str, range(1, len(headings) + 1)):
        return int(wanted) - 1
    raise InputError(f"--column: there is no column {quote(wanted)}, only {_names(headings, range(len(headings)))}")


def column_name(headings: list[str], j: int) -> str:
    return quote(headings[j].strip()) if j < len(headings) and headings[j].strip() else str(j + 1)


def _names(headings: list[str], columns: range | list[int]) -> str:
    return listing(column_name(headings, j) for j in columns)
