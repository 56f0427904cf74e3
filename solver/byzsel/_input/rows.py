"""From text to rows of cells: comments, quotes and the delimiter."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from .._display import count, listing
from .._errors import InputError, quote
from .cells import CURRENCY, conventions, is_number, stands_for_value
from .options import Options

_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " ", "none": ""}
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|[A-Z/0]+[!?])|#{3,}$")  # a broken value, not a comment
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(rf'"([^"]*)"|((?:{CURRENCY} (?=\d))?[^ \t]+(?: {CURRENCY}(?![^ \t])(?! \d+$))?)')
_SAMPLE = 1000  # lines enough to see a file's layout; every line is then held to it


@dataclass
class Rows:
    """The non-blank rows of a file, without trailing blank cells, and the line that each starts on."""

    cells: list[list[str]]
    lines: list[int]
    delimiter: str = ""
    unit: str = "line"

    def place(self, row: int) -> str:
        return f"{self.unit} {self.lines[row]}"

    def add(self, line: int, cells: list[str]) -> None:
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            self.cells.append(cells)
            self.lines.append(line)


def split_rows(text: str, options: Options, notes: list[str]) -> Rows:
    lines = text.split("\n")
    lines[: options.skip] = [""] * min(options.skip, len(lines))
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0], re.I)  # Excel's way to name the delimiter
    if declared:
        lines[0] = ""
    if "#" in text:
        _blank_comments(lines, notes)
    if (listed := _bracketed(lines)) is not None:
        return listed
    delimiter = _named(options.delimiter) if options.delimiter else declared[1] if declared else _detect(lines, options)
    rows = Rows([], [], delimiter)
    for number, cells in _records(lines, delimiter, quoted='"' in text):
        if cells == [""] and lines[number - 1].strip() == '""':  # how data frames save a missing value
            raise InputError(f"line {number}: the value is missing")
        rows.add(number, cells)
    return rows


def _named(delimiter: str) -> str:
    if delimiter.lower() not in _DELIMITERS and (len(delimiter) != 1 or delimiter in '"\r\n'):
        raise InputError("--delimiter must be comma, semicolon, tab, space, none or one character")
    return _DELIMITERS.get(delimiter.lower(), delimiter)


def _blank_comments(lines: list[str], notes: list[str]) -> None:
    """Blank them in place, so that lines keep their numbers."""
    comments, in_quotes = [], False
    for i, line in enumerate(lines):
        start = line.lstrip()
        if start.startswith("#") and not in_quotes and not _SPREADSHEET_ERROR.match(start):
            if re.match(r"#\d.*[,;\t]", start):
                raise InputError(f'line {i + 1}: is {quote(start)} a comment? Write "# " if so, or else quote the name')
            if not re.match(r"#[,;\t]", start):  # that would be the heading of a column of row numbers
                comments.append(i + 1)
                lines[i] = ""
            continue
        if "#" in line and not in_quotes:
            lines[i] = re.sub(r"(?<=[\d\])])(,?) +# [^\"]*$", r"\1", line)
        in_quotes ^= line.count('"') % 2 == 1
    if comments:
        notes.append(f"left out {count(len(comments), 'comment')} (line {listing(map(str, comments), 6)})")


def _bracketed(lines: list[str]) -> Rows | None:
    """A list pasted from a program, as in [8, 7, 5, 4] or np.array([8. 7. 5. 4.]), over any number of lines."""
    text = "\n".join(lines)
    match = re.fullmatch(
        r"\s*(?:\w+ *(?:=|<-) *)?[\w.]*(?:\(\[([^][]*)\]\)|\[([^][]*)\]|[({]([^(){}]*)[)}]);?\s*", text
    )
    if not match:
        return None
    inside = match[match.lastindex or 0]
    separator = next((s for s in (";", ",") if s in inside), r"(?<=\S)\s+(?=\S)")
    if re.search(r"\d, ", inside) and separator == ",":
        separator = r",(?=\s)|,(?!\d)"  # in [1,234, 5] the first comma is no separator
    rows, line = Rows([], []), 1 + text.count("\n", 0, match.start(match.lastindex or 0))
    pieces = re.split(f"({separator})", inside.rstrip().removesuffix(",").removesuffix(";"))
    for index, piece in enumerate(pieces):
        if index % 2 == 0 and inside.strip():
            rows.cells.append([piece.strip().strip("'\"")])
            rows.lines.append(line + piece.count("\n", 0, len(piece) - len(piece.lstrip())))
        line += piece.count("\n")
    rows.delimiter = "[]"
    return rows


def _detect(lines: list[str], options: Options) -> str:
    """The delimiter, or "" for one value to a line."""
    sample = [(n, _QUOTED.sub(_stand_in, line).strip(" ")) for n, line in enumerate(lines[:_SAMPLE], 1) if line.strip()]
    body = [(n, line) for n, line in sample if re.search(r"\d", line) and not _is_title(line)] or sample
    if not body:
        return ""

    def common(delimiter: str) -> bool:
        return 2 * sum(delimiter in line for _, line in body) >= len(body)

    above = [line for n, line in sample if n < body[0][0]]
    like_header = bool(above) and all(line.count(",") == above[-1].count(",") > 0 for _, line in body)
    for delimiter in "\t;|":
        # In a file of commas, some names may hold one of these.
        if common(delimiter) and (not like_header or all(delimiter in line for _, line in body)):
            return delimiter
    if re.match(r",0(,\d+)*\n0,", "\n".join(line for _, line in sample[:2])):  # a data frame without column names
        return ","
    numbers = [(n, line) for n, line in body if is_number(line)]
    if 2 * len(numbers) > len(body):
        return _one_column_or_several(numbers, above[-1] if above else "", options)
    # In "Ada 3,5" the commas are inside numbers that stand apart already.
    spaced = all(" " in line and "," not in line.rsplit(" ", 1)[0] and is_number(line.split()[-1]) for _, line in body)
    spaced = spaced or all(is_number(word) for _, line in body for word in line.split() if word[-1] != ",")
    if common(",") and (
        not spaced or any(", " in line or " " not in line for _, line in body) or "," in "".join(above[-1:])
    ):
        return ","
    return " " if common(" ") else ""


def _stand_in(quoted: re.Match[str]) -> str:
    """Hide the delimiters inside a quoted cell, but keep its kind."""
    return "1" if is_number(quoted[0][1:-1]) else "x"


def _is_title(line: str) -> bool:
    """A heading with a digit in it, such as "Bids for lot 12", says nothing about the delimiter."""
    return bool(re.fullmatch(r"(?:[^\d,;\t| ]+ ){3,}[^,;\t|]*", line))


def _one_column_or_several(body: list[tuple[int, str]], heading: str, options: Options) -> str:
    """Lines such as "3,5" or "1 234" read as one number, and also as two."""
    for delimiter in ", ":
        split = [(n, line) for n, line in body if re.search(rf"(?:^|\d){delimiter}\d", line)]
        if not split:
            continue
        widths = Counter(line.count(delimiter) for _, line in body)
        (number, line), only_line = split[0], len(body) == 1
        if delimiter == "," and (
            re.search(r",\S", heading) or ("," in heading and set(widths) == {heading.count(",")})
        ):
            return ","
        if options.column and options.column.isdigit() and int(options.column) > 1:
            return delimiter
        padded = any(re.search(rf"\d{delimiter}0\d|{CURRENCY}", line) for _, line in split)  # no one lists "00"
        if only_line and not padded and (delimiter == " " or line.count(",") > 1) and not options.decimal:
            return delimiter
        one_heading = heading and (delimiter == "," or " " not in heading) and not only_line
        if padded or options.decimal or one_heading or len(widths) > 1 or (only_line and "." in line):
            return ""
        name, marks = "comma" if delimiter == "," else "space", conventions(line)
        raise InputError(
            f"line {number}: {quote(line)} is ambiguous: use {' or '.join(f'--decimal {mark}' for mark in marks)} "
            f"if it is one number, or --delimiter {name} if it is several"
        )
    return ""


def _records(lines: list[str], delimiter: str, quoted: bool) -> Iterator[tuple[int, list[str]]]:
    if delimiter == " ":
        yield from ((number, _words(line)) for number, line in enumerate(lines, 1))
    elif not quoted:
        yield from enumerate((line.split(delimiter or "\0") for line in lines), 1)
    else:
        ended = (line.rstrip(" ") + "\n" for line in lines)
        reader, start = csv.reader(ended, delimiter=delimiter or "\0", skipinitialspace=True, strict=True), 1
        try:
            for cells in reader:
                yield start, cells
                start = reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"line {start}: a quoted cell is broken ({error})") from None


def _words(line: str) -> list[str]:
    """Cells apart at spaces. Where a line holds a value, a run of words is one name."""
    words = [quoted or word for quoted, word in _WORD.findall(line.strip())]
    is_value = [stands_for_value(word) for word in words]
    if not any(is_value):
        return words
    cells: list[str] = []
    for i, word in enumerate(words):
        if i and not is_value[i] and not is_value[i - 1]:
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells
