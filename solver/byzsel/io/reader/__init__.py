"""The one reader behind every command. docs/input.md gives its rules.

A misread would certify the wrong instance, so what is left out gets a note, and a doubt that the
rules cannot settle is a question. The stages run in this order, and none goes back on an earlier:

    decoding, workbook                bytes to text, or to the rows of a sheet
    documents, trees                  JSON, by its grammar, to tables
    lines, lists, delimiters          other text to rows of cells
    headers, columns, widths, table   rows to one column of cells
    cells, captions, summaries        that column to the values of the boxes

`headers` lists candidates, drops the contradicted, and breaks ties (see `choice`). `delimiters` and
`columns` narrow their few candidates by tests in a fixed order. All three ask if two are left.
Comments, widths and summaries are decided row by row.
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
from .cells import is_number, read_numbers
from .decoding import WORKBOOK_SIGNATURES, decode
from .limits import MAX_FILE_BYTES
from .options import Findings, Options

__all__ = ["Findings", "Options", "file_bytes", "read_arguments", "read_data", "read_file"]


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


def read_file(path: str, options: Options) -> Findings:
    """The values in a file, or on standard input for "-". An error names the file."""
    data = file_bytes(path)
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
    # The stages load here, because values on the command line seldom need them.
    from .boxes import read_text
    from .documents import read_json

    found = Findings()
    if data.startswith(WORKBOOK_SIGNATURES):
        from .workbook import read_workbook

        read_workbook(data, options, found)
        return found
    text = decode(data, options.encoding, found.notes)
    if "```" in text:  # pasted from a chat or a page, with its code fence
        text = re.sub(r"(?m)^```[a-z]*$", "", text)
    if not read_json(text, options, found):
        read_text(text, options, found)
    return found


def read_arguments(arguments: Sequence[str], options: Options) -> Findings:
    """Values from the command line: one to an argument, or a list that the shell may have split."""
    if options.skip_lines is not None:
        raise InputError("--skip-lines leaves out lines of a --file, and there is none")
    found, text = Findings(), " ".join(arguments)
    if _is_one_to_an_argument(arguments):
        cells = _join_units(arguments)
    else:
        from .documents import read_json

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
    from .lines import split_rows
    from .tables import trimmed

    try:
        rows = split_rows(text, options, notes)
    except InputError as error:
        raise InputError(str(error).removeprefix("line 1: ")) from None
    if not rows.cells:
        raise InputError("there are no values: at least one box is needed")
    return [cell for row in rows.cells for cell in trimmed(row) or row]
