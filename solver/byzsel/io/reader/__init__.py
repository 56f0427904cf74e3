"""The one reader behind every command. docs/input.md says what users see of it.

A misread would certify the wrong instance, so what is left out gets a note, and a doubt that the
rules cannot settle is a question. A file passes through two steps:

    text/, json/ or workbook/    its format becomes rows of cells
    layout/                      the header, the column and the summaries are found in those rows

The modules beside them serve both: `tables` is what passes from one to the other, `cells` reads
numbers, `headings` knows words such as "bid", `options` holds the flags and the findings, `limits`
bounds the work, and `choice` is how every step chooses among the ways to read a file: its rules in
turn drop the candidates that break them, unless all do, and if several are left the reader asks.
"""

import gc
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import BinaryIO

from ...core.errors import InputError
from ..display import printable
from .cells import counts_the_rest, is_number, read_numbers
from .headings import YEAR
from .limits import MAX_FILE_BYTES, MAX_TOTAL_DIGITS, check_lines
from .options import Findings, Options
from .text.decoding import WORKBOOK_SIGNATURES, decode

__all__ = ["Findings", "Options", "file_bytes", "read_arguments", "read_data", "read_file"]

# Whole numbers that int() can read, one to a line, of which the first cannot be a heading.
_PLAIN_COLUMN = re.compile(rf"(?!(?:0|{YEAR.pattern})\n)(?:[0-9]{{1,600}}+\n)++[0-9]{{0,600}}+")


def file_bytes(path: str) -> bytes:
    """The content of a file, or of standard input for "-"."""
    try:
        if path == "-":
            data = _up_to_the_limit(sys.stdin.buffer) if sys.stdin else b""
        else:
            with open(path, "rb") as file:
                data = _up_to_the_limit(file)
    except OSError as error:
        raise InputError(f"cannot read {printable(path)}: {error.strerror or error}") from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{printable(path)} is larger than the limit of {MAX_FILE_BYTES:,} bytes")
    return data


def _up_to_the_limit(file: BinaryIO) -> bytes:
    """In pieces, because one read would reserve the whole limit."""
    piece = 1 << 20
    return b"".join(islice(iter(lambda: file.read(piece), b""), MAX_FILE_BYTES // piece + 1))


def read_file(path: str, data: bytes, options: Options) -> Findings:
    """The values in the content of a file, which an error names."""
    try:
        return read_data(data, options)
    except InputError as error:
        name = "standard input" if path == "-" else printable(path)
        raise InputError(f"{name}: {error}") from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows form no cycles, and scanning a million again and again takes longer than reading."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def read_data(data: bytes, options: Options) -> Findings:
    """The values in the content of a file."""
    found = Findings()
    if data.startswith(WORKBOOK_SIGNATURES):
        from .workbook.books import read_workbook

        read_workbook(data, options, found)
        return found
    text = decode(data, options.encoding, found.notes)
    is_plain = options == Options() and len(text) <= MAX_TOTAL_DIGITS
    if is_plain and _PLAIN_COLUMN.fullmatch(text):  # the usual big file
        check_lines(text, skipped=0)
        values = list(map(int, text.split()))
        if sum(values) != 2 * max(values) and not counts_the_rest(values):  # or a note is due
            return Findings(values, notes=found.notes)
    _read_text(text, options, found)
    return found


def _read_text(text: str, options: Options, found: Findings) -> None:
    # The stages load here, because values on the command line seldom need them.
    from .json.documents import read_json
    from .layout.boxes import read_boxes
    from .layout.headers import find_header
    from .text.lines import split_rows

    if "```" in text:  # pasted from a chat or a page, with its code fence
        text = re.sub(r"(?m)^```[a-z]*$", "", text)
    if not read_json(text, options, found):
        table = split_rows(text, options, found.notes)
        read_boxes([find_header(table, options, found.notes)], options, found)


def read_arguments(arguments: Sequence[str], options: Options) -> Findings:
    """Values from the command line: one to an argument, or a list that the shell may have split."""
    if options.skip_lines is not None:
        raise InputError("--skip-lines leaves out lines of a --file, and there is none")
    if options.label_column:
        raise InputError("--label-column names a column of a --file, and there is none")
    found, text = Findings(), " ".join(arguments)
    if _is_one_to_an_argument(arguments):
        cells = _join_units(arguments)
    else:
        from .json.documents import read_json

        if read_json(text, options, found):
            return found
        cells = _pasted_cells(text, options, found.notes)
    # At a prompt, 1.200 is a decimal unless a comma beside it says otherwise.
    usual_mark = None if any("," in cell for cell in cells) else "point"
    mark = options.decimal or usual_mark
    found.values = read_numbers(cells, lambda i: f"box {i + 1}", mark, found.notes)
    return found


def _is_one_to_an_argument(arguments: Sequence[str]) -> bool:
    if len(arguments) == 1:
        return is_number(arguments[0]) and not re.search(r"\d[, ]\d", arguments[0])
    is_piece_of_a_list = re.compile(r"^[\[({]|[,;]$").search
    return bool(arguments) and not any(map(is_piece_of_a_list, arguments))


def _join_units(arguments: Sequence[str]) -> list[str]:
    """The shell splits an unquoted 8 € in two."""
    cells: list[str] = []
    for argument in arguments:
        is_word = argument.strip() and not any(map(str.isdigit, argument))
        if cells and is_word and is_number(f"{cells[-1]} {argument}"):
            cells[-1] += f" {argument}"
        else:
            cells.append(argument)
    return cells


def _pasted_cells(text: str, options: Options, notes: list[str]) -> list[str]:
    from .tables import trimmed
    from .text.lines import split_rows

    try:
        rows = split_rows(text, options, notes).rows
    except InputError as error:
        raise InputError(str(error).removeprefix("line 1: ")) from None
    if not rows:
        raise InputError("there are no values: at least one box is needed")
    return [cell for row in rows for cell in trimmed(row) or row]
