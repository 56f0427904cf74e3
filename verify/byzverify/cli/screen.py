"""What every command shows: tables, JSON, progress and exit codes."""

import json
import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from typing import Annotated, Any, TypeVar

import typer

from byzsel import InputError
from byzsel.core.brief import one_of
from byzsel.core.errors import quote
from byzsel.io.display import printable
from byzsel.io.files import encoded, write_atomically

T = TypeVar("T")
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]

MOST_ROWS = 30  # of a table on screen

_COLOURS = {  # of a table's cell that holds just this word
    "agree": "green",
    "holds": "green",
    "disagree": "red",
    "refuted": "red",
    "undecided": "yellow",
    "gap": "yellow",
}


class Exit(IntEnum):
    """The exit codes, which all commands share."""

    HOLDS = 0
    REFUTED = 1
    UNUSABLE = 2
    UNDECIDED = 3
    INTERNAL_FAULT = 70
    INTERRUPTED = 130
    PIPE_CLOSED = 141


class Refuted(Exception):
    """What a command was given is false, so it stops with this message and `Exit.REFUTED`."""


def output_option(help: str) -> Any:
    """The option -o, with the command's own words for it."""
    return typer.Option("--output", "-o", metavar="FILE", help=help)


def choice_option(names: Sequence[str], help: str) -> Any:
    """An option that takes one of the names in some table."""

    def validated(given: str | None) -> str | None:
        if given is not None and given not in names:
            raise typer.BadParameter(f"{quote(given)} is not {one_of(names)}")
        return given

    return typer.Option(metavar=f"<{'|'.join(names)}>", callback=validated, help=help)


def print_json(document: Any) -> None:
    print(json.dumps(document))


def note(message: str) -> None:
    """Say something on standard error, beside the result."""
    print(f"note: {printable(message)}", file=sys.stderr)


def deliver(content: str | bytes, path: str | None) -> None:
    """Write a document to its file, or the same bytes to standard output, whatever the locale."""
    if path in (None, "-"):
        sys.stdout.flush()
        sys.stdout.buffer.write(encoded(content))
    else:
        write_atomically(str(path), content)
        print(f"Wrote {printable(str(path))}", file=sys.stderr)


def format_of(path: str | None, formats: Sequence[str]) -> str | None:
    """The format that an output file's name asks for."""
    if path is None:
        return None
    ending = os.path.splitext(path)[1][1:].lower()
    if ending not in formats:
        endings = ", ".join(f".{format}" for format in formats)
        problem = f"the name must end in {endings}; or give the format with --to"
        raise InputError(f"-o {path}: {problem}")
    return ending


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> None:
    """Print cells as plain text. They wrap rather than lose a digit.

    `align` has an l or an r for each column.
    """
    cells = [[printable(cell) for cell in row] for row in rows]
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else 10_000
    if width >= 8 * len(headings):
        _print_columns(headings, cells, align, width)
        return
    for row in cells:  # too narrow for columns, so each row becomes a line of text
        pairs = zip(headings, row, strict=True)
        print("; ".join(f"{heading} {cell}".strip() for heading, cell in pairs if cell))


def _print_columns(headings: Sequence[str], rows: list[list[str]], align: str, width: int) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False, header_style="bold")
    for heading, side in zip(headings, align, strict=True):
        table.add_column(Text(heading), justify="left" if side == "l" else "right", overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell, _COLOURS.get(cell, "")) for cell in row))
    console = Console(width=width)
    with console.capture() as captured:  # Rich would turn a closed pipe into exit code 1
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def text_width() -> int:
    """Where running text wraps."""
    return max(30, min(shutil.get_terminal_size().columns, 100)) if sys.stdout.isatty() else 100


def print_fields(fields: Sequence[tuple[str, str]], whole: Sequence[str] = ()) -> None:
    """Print pairs (heading, text), aligned. A text under a `whole` heading is never wrapped."""
    margin = max(len(heading) for heading, _ in fields) + 4
    for heading, words in fields:
        start = f"  {heading}".ljust(margin)
        if heading in whole:
            print(start + printable(words))
        else:
            print(wrapped(printable(words), start, " " * margin))


def wrapped(words: str, initial_indent: str = "", subsequent_indent: str = "") -> str:
    """Running text, broken only at spaces, so that a number stays in one piece."""
    wrapper = textwrap.TextWrapper(text_width(), initial_indent, subsequent_indent)
    wrapper.break_long_words = wrapper.break_on_hyphens = False
    return wrapper.fill(words)


def ends_of(n: int, most: int = MOST_ROWS) -> list[int | None]:
    """The rows of a table to show, with None for the gap in a long one."""
    return list(range(n)) if n <= most else [*range(most // 2), None, *range(n - 5, n)]


@contextmanager
def working(what: str, long: bool = True) -> Iterator[None]:
    """A spinner on standard error, if that is a terminal."""
    if not (long and sys.stderr.isatty()):
        yield
        return
    from rich.console import Console

    with Console(stderr=True).status(what, spinner="line"):
        yield


def progress(items: Iterable[T], what: str, total: int) -> Iterable[T]:
    """A progress bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        return items
    from rich.console import Console
    from rich.progress import track

    return track(items, what, total=total, console=Console(stderr=True), transient=True)


def seconds(value: float) -> float:
    """Validate an option that is a time limit."""
    if not 0 < value <= 1_000_000:
        raise typer.BadParameter("it must be above 0 and at most 1000000 seconds")
    return value
