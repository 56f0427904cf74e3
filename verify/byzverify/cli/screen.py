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
from byzsel.core.brief import decimal, fits
from byzsel.core.numbers import Exact, text
from byzsel.io.display import printable
from byzsel.io.files import write_atomically

T = TypeVar("T")
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]

_STYLES = dict.fromkeys(("agree", "holds"), "green") | dict.fromkeys(("disagree", "refuted"), "red")
_STYLES |= dict.fromkeys(("undecided", "gap"), "yellow")


class Exit(IntEnum):
    HOLDS = 0
    REFUTED = 1
    UNUSABLE = 2
    UNDECIDED = 3
    INTERNAL_FAULT = 70
    INTERRUPTED = 130
    PIPE_CLOSED = 141


def output_option(help: str) -> Any:
    return typer.Option("--output", "-o", metavar="FILE", help=help)


def print_json(document: Any) -> None:
    print(json.dumps(document))


def note(message: str) -> None:
    print(f"note: {printable(message)}", file=sys.stderr)


def deliver(text: str, path: str | None) -> None:
    """Write a document to its file, or to standard output."""
    if path in (None, "-"):
        sys.stdout.write(text)
    else:
        write_atomically(str(path), text)
        print(f"Wrote {printable(str(path))}", file=sys.stderr)


def format_of(path: str | None, formats: Sequence[str]) -> str | None:
    """The format that an output file's name asks for."""
    if path is None:
        return None
    ending = os.path.splitext(path)[1][1:].lower()
    if ending not in formats:
        raise InputError(f"-o {path}: the name must end in .{', .'.join(formats)}; or give the format with --to")
    return ending


def exact_and_decimal(number: Exact) -> list[str]:
    """Two cells of a table."""
    if not fits(number, 21):
        return [f"~{decimal(number)}", ""]
    return [text(number), "" if number.denominator == 1 else decimal(number, 4)]


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> None:
    """`align` has an l or an r for each column. Cells are plain text, and wrap rather than lose a digit."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    cells = [[printable(cell) for cell in row] for row in rows]
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else 10_000
    if width < 8 * len(headings):  # too narrow for columns: a few lines to a row instead
        for row in cells:
            print("; ".join(f"{heading} {cell}".strip() for heading, cell in zip(headings, row, strict=True) if cell))
        return
    table = Table(box=None, pad_edge=False, header_style="bold")
    for heading, side in zip(headings, align, strict=True):
        table.add_column(Text(heading), justify="left" if side == "l" else "right", overflow="fold")
    for row in cells:
        table.add_row(*(Text(cell, _STYLES.get(cell, "")) for cell in row))
    console = Console(width=width)
    with console.capture() as captured:  # Rich would turn a closed pipe into exit code 1
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def text_width() -> int:
    """Where running text wraps."""
    return max(30, min(shutil.get_terminal_size().columns, 100)) if sys.stdout.isatty() else 100


def print_fields(fields: Sequence[tuple[str, str]], whole: Sequence[str] = ()) -> None:
    """Indented lines of (heading, text), with the texts aligned. Those under `whole` headings are not wrapped."""
    margin = max(len(heading) for heading, _ in fields) + 4
    for heading, words in fields:
        start = f"  {heading}".ljust(margin)
        print(start + printable(words) if heading in whole else wrapped(printable(words), start, " " * margin))


def wrapped(words: str, initial_indent: str = "", subsequent_indent: str = "") -> str:
    wrapper = textwrap.TextWrapper(text_width(), initial_indent, subsequent_indent)
    wrapper.break_long_words = wrapper.break_on_hyphens = False
    return wrapper.fill(words)


def ends_of(n: int, most: int = 30) -> list[int | None]:
    """The rows of a table to show, with None for the gap in a long one."""
    return list(range(n)) if n <= most else [*range(most - 10), None, *range(n - 5, n)]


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
    """Validates a time limit."""
    if not 0 < value <= 1_000_000:
        raise typer.BadParameter("it must be above 0 and at most 1000000 seconds")
    return value
