"""From text to rows of cells."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

from ....core.brief import listing
from ....core.errors import InputError, quote
from .. import limits
from ..cells import is_number
from ..options import Options, skip_flag
from ..tables import SAMPLE, Row, Table
from .comments import Comments
from .delimiters import cut, find_delimiter
from .spaces import frame_with_tabs, split_at_spaces

_QUOTED = r'"(?:[^"]++|"")*+"'
_RULE = re.compile(r"[-:|+ ]*-[:|+ ]+-[-:|+ ]*")  # under a header, in Markdown and PowerShell
_FACTOR = re.compile(r"\s*1(\.0*)?e[+-]\d+ +\*\s*")
_DRAWN_RULE = re.compile(r"[\u2500-\u257f]{3,}")
_LIST = re.compile(
    r"\s*+((?:\w++ *(?:=|<-) *)?[\w.]*+)"  # a variable or a function
    r"(?:\(\[([^][]*)\]\)|\[([^][]*)\]|[({]([^(){}]*)[)}]);?\s*"
)


def split_rows(text: str, options: Options, notes: list[str]) -> Table:
    """The rows of a text. What is left out gets a note."""
    lines, skipped = split_lines(text, options, notes)
    _require_no_factor(lines)
    if declared := re.fullmatch(r'"?sep=(.)"?', lines[0], re.I):  # Excel's way to name a delimiter
        lines[0], options = "", replace(options, delimiter=options.delimiter or declared[1])
    if "--" in text or "│" in text:
        lines = list(map(_without_drawing, lines))
    if options.delimiter in (None, "space") and (frame := frame_with_tabs(lines)):
        lines, options = frame, replace(options, delimiter="tab")
    comments = Comments(lines)
    if (entries := _list_entries("\n".join(lines), options)) is not None:
        notes += comments.notes()
        return Table([[x] for x in entries], range(1, len(entries) + 1), "entry", is_list=True)
    delimiter = find_delimiter(comments.evidence(), options)
    comments.restore_rows(delimiter, options, notes)
    notes += comments.notes()
    rows = _cells(lines, delimiter, has_quotes='"' in text)
    wrapped = _wrapped_lines(lines, rows, delimiter) if '"' in text else set()
    filled = [bool(row and (row[-1].strip() or "".join(row).strip())) for row in rows]
    if '""' in text:
        _require_no_missing_value(lines, skipped)
    rows, numbers = list(compress(rows, filled)), list(compress(range(1, len(lines) + 1), filled))
    is_like_r = len(rows) > 1 and _is_like_r(lines[numbers[0] - 1 : numbers[0] + 1], rows)
    return Table(
        rows, numbers, delimiter=delimiter, is_like_r=is_like_r, skipped=skipped, wrapped=wrapped
    )


def _list_entries(text: str, options: Options) -> list[str] | None:
    """The entries of a list from a program, such as c(8, 7) or array([8. 7.]); or else None."""
    if text.lstrip().startswith("[1] "):  # as R prints a vector
        text = "[" + re.sub(r"(?m)^ *\[\d+\]", "", text) + "]"
    if not (match := _LIST.fullmatch(text)):
        return None
    limits.check_row(text)
    inside = " ".join(match[match.lastindex or 0].split()).removesuffix(",").removesuffix(";")
    separator = next((sign for sign in ";," if sign in inside), " ")
    if separator == "," and ", " in inside:  # in [1,000, 2,500] the other commas are in numbers
        lines = [""] * text.count("\n", 0, match.start(1)) + [inside]
        is_code = bool(match[1]) or "[" in text
        if inside[0] in "'\"" or find_delimiter(lines, options, is_code=is_code) != ",":
            separator = r",(?!\d)"
    return [entry.strip().strip("'\"") for entry in re.split(separator, inside) if inside]


def _require_no_missing_value(lines: list[str], skipped: set[int]) -> None:
    """A lone "" is how data frames save one. It must not pass for a blank line."""
    if missing := [n for n, line in enumerate(lines, 1) if line.strip(" ") == '""']:
        advice = f"to leave it out, use {skip_flag(sorted({*skipped, *missing}))}"
        raise InputError(f"line {listing(map(str, missing))}: the value is missing; {advice}")


def _require_no_factor(lines: list[str]) -> None:
    """MATLAB prints a common factor above the values, which must not pass for a title."""
    for n, line in enumerate(lines[:SAMPLE], 1):
        if _FACTOR.fullmatch(line):
            problem = f"{quote(line.strip())} is a factor of the values below"
            raise InputError(f"line {n}: {problem}; print them in full, as with `format longG`")


def _wrapped_lines(lines: list[str], rows: list[Row], delimiter: str) -> set[int]:
    """The lines on which a quoted cell goes on. Two stray quotes must not swallow a row."""
    wrapped: set[int] = set()
    for n, (record, row) in enumerate(zip(lines, rows, strict=True), 1):
        if "\n" not in record:
            continue
        parts = record.replace('"', "x").split("\n")
        are_rows = [_has_the_shape(cut(part, delimiter), row) for part in parts]
        if sum(are_rows) > 1 or any(are_rows[1:-1]):  # the record's own number is on an end line
            raise InputError(
                f'line {n}: a quote (") opens a cell that runs to line {n + len(parts) - 1}, over '
                "what looks like a row; if it is a ditto mark or a slip, replace it, "
                "and if that is one cell, put it on one line"
            )
        wrapped.update(range(n + 1, n + len(parts)))
    return wrapped


def _has_the_shape(cells: Row, row: Row) -> bool:
    """Whether there are cells enough, with a number where the row has one, from either end."""
    pairs = [*zip(cells, row, strict=False), *zip(cells[::-1], row[::-1], strict=False)]
    return len(cells) >= len(row) and any(is_number(a) and is_number(b) for a, b in pairs)


def _without_drawing(line: str) -> str:
    """A rule across a table is a blank line, and a border as sqlite3 draws it is a bar."""
    if ("--" in line and _RULE.fullmatch(line)) or _DRAWN_RULE.fullmatch(line):
        return ""
    return re.sub("[│┃┆]", "|", line) if line.startswith(("│", "┃")) else line


def _is_like_r(first_lines: list[str], rows: list[Row]) -> bool:
    """R quotes its header, and the name that it puts before each row, but not its numbers."""
    header, first = first_lines
    has_a_bare_number = re.search(r"\d", re.sub(_QUOTED, "", first)) is not None
    is_longer = len(rows[1]) == len(rows[0]) + 1 and first.rstrip(" ")[-1:] not in ",;\t"
    return header.startswith('"') and first.startswith('"') and has_a_bare_number and is_longer


def split_lines(text: str, options: Options, notes: list[str]) -> tuple[list[str], set[int]]:
    """The lines of a text, and the numbers of those that are skipped, which are made blank."""
    last = min(text.count("\n") + (not text.endswith("\n")), limits.MAX_LINES)
    limits.check_lines(text, len(options.skipped(last, "line", lambda _: "", [])))
    lines = text.split("\n")
    if '"' in text and any(line.count('"') % 2 for line in lines[options.skip :]):
        lines[options.skip :] = _whole_records("\n".join(lines[options.skip :]))
    skipped = options.skipped(last, "line", lambda n: lines[n - 1], notes)
    for number in skipped:
        lines[number - 1] = ""
    limits.check_row(max(lines, key=len), options.delimiter)
    return lines, skipped


def _whole_records(text: str) -> Iterator[str]:
    """A record with line ends in a quoted cell stands whole on its first line."""
    signs = ",;\t| " if text.startswith('"') else ",;\t|"  # in prose, a quote may stay open
    record = rf"^ *# .*|^(?: *{_QUOTED})?(?:[{signs}] *+{_QUOTED}|.)*+"
    for match in re.finditer(record, text, re.MULTILINE):
        yield match[0]
        yield from [""] * match[0].count("\n")


def _cells(lines: list[str], delimiter: str, *, has_quotes: bool) -> list[Row]:
    if delimiter == " ":
        return split_at_spaces(lines)
    separator = delimiter or "\0"  # which no text holds
    return _csv_cells(lines, separator) if has_quotes else [x.split(separator) for x in lines]


def _csv_cells(lines: list[str], separator: str) -> list[Row]:
    ended = (line.rstrip(" ") + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator[0], skipinitialspace=True, strict=True)
    cells: list[Row] = []
    usual_limit = csv.field_size_limit(limits.MAX_FILE_BYTES)
    try:
        for row in reader:
            cells.append(row)
            cells += [[]] * (reader.line_num - len(cells))
    except csv.Error as error:
        raise InputError(f"line {len(cells) + 1}: a quoted cell is broken ({error})") from None
    finally:
        csv.field_size_limit(usual_limit)
    return cells
