"""The one reader behind every command. docs/input.md gives its rules.

A misread would certify the wrong instance, so where a file can mean two things, it asks.
"""

import gc
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import BinaryIO

from ...core.errors import InputError
from ..display import count, printable
from .cells import is_number, read_numbers
from .decoding import decode
from .options import MAX_FILE_BYTES, Options, Findings

__all__ = ["Options", "Findings", "file_bytes", "read_arguments", "read_data", "read_file"]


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
    data = file_bytes(path)
    try:
        return read_data(data, options)
    except InputError as error:
        raise InputError(f"{'standard input' if path == '-' else printable(path)}: {error}") from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows form no cycles, and scanning a million of them again and again takes longer than reading them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def read_data(data: bytes, options: Options) -> Findings:
    # These load here, because values on the command line seldom need them.
    from .documents import load_json, read_document
    from .rows import split_rows
    from .table import read_table

    reading = Findings(notes=[f"left out {count(options.skip, 'line')} first, as asked"] if options.skip else [])
    if data.startswith(b"PK\x03\x04"):
        from .workbook import workbook_rows

        sheet, rows = workbook_rows(data, options)
        read_table(rows, options, reading)
        reading.source = ", ".join(filter(None, [f"sheet {sheet!r}", reading.source]))
        return reading
    text = decode(data, options.encoding, reading.notes)
    if "```" in text:  # pasted from a chat or a page, with its code fence
        text = re.sub(r"(?m)^```[a-z]*$", "", text)
    if not options.skip and (start := re.match(r'((?:\s*+(?:#|//).*\n)*+)\s*(\{\s*["}]|\[\s*[{\["])', text)):
        reading.notes += ["left out the comments above the JSON"] * bool(start[1])
        read_document(load_json("\n" * start[1].count("\n") + text[start.end(1) :]), options, reading)
    else:
        read_table(split_rows(text, options, reading.notes), options, reading)
    return reading


def read_arguments(arguments: Sequence[str], options: Options) -> Findings:
    """Values from the command line: one to an argument, or a pasted list that the shell may have split."""
    if len(arguments) > 1 and not any(re.search(r"^[\[({]|[,;]$", argument) for argument in arguments):
        cells = _join_currencies(arguments)
    elif len(arguments) == 1 and is_number(arguments[0]) and not re.search(r"\d[, ]\d", arguments[0]):
        cells = list(arguments)
    else:
        cells = _pasted_cells(" ".join(arguments), options)
    return Findings(read_numbers(cells, lambda i: f"box {i + 1}", options.decimal or _typed_mark(cells), []))


def _typed_mark(cells: Sequence[str]) -> str | None:
    """At a prompt, 1.200 is a decimal unless a comma beside it says otherwise."""
    return None if any("," in cell for cell in cells) else "point"


def _join_currencies(arguments: Sequence[str]) -> list[str]:
    """The shell splits an unquoted 8 € in two."""
    cells: list[str] = []
    for argument in arguments:
        if cells and not any(map(str.isdigit, argument)) and argument.strip() and is_number(f"{cells[-1]} {argument}"):
            cells[-1] += f" {argument}"
        else:
            cells.append(argument)
    return cells


def _pasted_cells(text: str, options: Options) -> list[str]:
    from .rows import split_rows

    try:
        rows = split_rows(text, options, [])
    except InputError as error:
        raise InputError(str(error).removeprefix("line 1: ")) from None
    cells = [cell for row in rows.cells for cell in row]
    if not cells:
        raise InputError("there are no values: at least one box is needed")
    return cells
