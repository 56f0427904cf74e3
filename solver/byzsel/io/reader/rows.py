"""From text to rows of cells: comments, quotes and brackets."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...core.brief import listing
from ...core.errors import InputError, quote
from ..display import count
from .delimiters import detect, words
from .options import Options

_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " ", "none": ""}
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|[A-Z/0]+[!?])|#{3,}$")  # a broken value, not a comment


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
    if "---" in text:  # the rule under a header, as Markdown and PowerShell print it
        lines = ["" if re.fullmatch(r"[-:|+ ]*-[:|+ ]+-[-:|+ ]*", line) else line for line in lines]
    if text.startswith("[1] ") and not options.skip:  # as R prints a vector
        lines = ("[" + re.sub(r"(?m)^ *\[\d+\]", "", "\n".join(lines)) + "]").split("\n")
    if (listed := _bracketed(lines)) is not None:
        return listed
    delimiter = _named(options.delimiter) if options.delimiter else declared[1] if declared else detect(lines, options)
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


def _records(lines: list[str], delimiter: str, quoted: bool) -> Iterator[tuple[int, list[str]]]:
    if delimiter == " ":
        yield from ((number, words(line)) for number, line in enumerate(lines, 1))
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
