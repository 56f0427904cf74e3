"""INSTANCE on the command line: one set of options, and one reader, for every command."""

import functools
import inspect
import os
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Annotated, Any, Literal

import typer

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.io.display import count, printable
from byzsel.io.reader import Options, Findings, read_arguments, read_file

from .screen import Exit, note, working


@dataclass(frozen=True)
class Given:
    """An instance as it was typed. Each field is a parameter of every command that takes an instance."""

    values: Annotated[
        list[str] | None, typer.Argument(metavar="VALUE...", help="What the boxes show: 8, 7/2, 3.5, 1e-3.")
    ] = None
    t: Annotated[int | None, typer.Option("-t", "--t", metavar="T", help="How many the adversary empties.")] = None
    ell: Annotated[int | None, typer.Option("-l", "--ell", metavar="ELL", help="How many we open.")] = None
    file: Annotated[
        str | None,
        typer.Option("--file", metavar="PATH", help="A list, CSV, JSON or .xlsx; - is standard input."),
    ] = None
    column: Annotated[str | None, typer.Option(metavar="NAME", help="The column of values, by name or from 1.")] = None
    decimal: Annotated[Literal["point", "comma"] | None, typer.Option(help="The decimal mark.")] = None
    delimiter: Annotated[
        str | None, typer.Option(metavar="NAME", help="comma, semicolon, tab, space, none or a character.")
    ] = None
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="The file's encoding, such as cp1251.")] = None
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None
    header: Annotated[bool | None, typer.Option("--header/--no-header", help="Whether the first row is a header.")] = (
        None
    )
    skip: Annotated[int, typer.Option(min=0, metavar="N", show_default=False, help="Leave out N lines first.")] = 0
    total: Annotated[Literal["skip", "keep"] | None, typer.Option(help='Whether a "Total" row is a box.')] = None

    @property
    def is_empty(self) -> bool:
        return not self.values and self.file is None and self.t is None and self.ell is None

    def instance(self, output: str | None = None, default_t: int | None = None) -> Instance:
        """Read the instance, and say on standard error what was read. `output` must not be the input."""
        reading = self._read()
        if output and self.file and not reading.is_certificate and _same_file(output, self.file):
            raise InputError(f"-o {printable(output)} would overwrite the input")
        t = next((t for t in (self.t, reading.t, default_t) if t is not None), None)
        ell = self.ell if self.ell is not None else reading.ell
        if t is None or ell is None:
            needs = ["-t (how many boxes the adversary empties)"] * (t is None) + ["-l (how many we open)"] * (
                ell is None
            )
            raise InputError(f"missing {' and '.join(needs)}")
        instance = Instance.of_exact(reading.values, t, ell, reading.labels)
        if self.file is not None:
            source = ", ".join(filter(None, ["standard input" if self.file == "-" else self.file, reading.source]))
            print(printable(f"Read {count(instance.n, 'value')} from {source}"), file=sys.stderr)
        for message in reading.notes:
            note(message)
        return instance

    def _read(self) -> Findings:
        options = Options(**{field.name: getattr(self, field.name) for field in fields(Options)})
        for value in self.values or []:
            if re.match(r"--|-(?!inf|nan)[a-z]", value, re.IGNORECASE):
                raise InputError(f"no such option: {quote(value)}; see --help")
        if self.file is not None and self.values:
            raise InputError("give the values or --file, not both")
        if self.file is not None:
            with working("Reading", long=os.path.isfile(self.file) and os.path.getsize(self.file) > 500_000):
                return read_file(self.file, options)
        if not self.values:
            raise InputError("no values: list them, as in `8 7 5 4 -t 1 -l 1`, or use --file")
        try:
            return read_arguments(self.values, options)
        except InputError as error:
            is_file = len(self.values) == 1 and os.path.isfile(self.values[0])
            raise InputError(f"{error}{'; to read that file, use --file' * is_file}") from None


def _same_file(a: str, b: str) -> bool:
    return os.path.isfile(a) and os.path.isfile(b) and os.path.samefile(a, b)


def takes_instance(command: Callable[..., Exit], **argument: Any) -> Callable[..., Exit]:
    """Spread a command's first parameter, a `Given`, into the parameters that Typer shows and parses.

    `argument` describes the positional words, for a command that takes more than values there.
    """
    shared = list(inspect.signature(Given).parameters.values())
    if argument:
        shared[0] = shared[0].replace(annotation=Annotated[list[str] | None, typer.Argument(**argument)])
    own = list(inspect.signature(command).parameters.values())[1:]
    # In the help, the command's own options come before the reader's.
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*shared[:4], *own, *shared[4:])]

    @functools.wraps(command)
    def spread(**arguments: Any) -> Exit:
        return command(Given(**{p.name: arguments.pop(p.name) for p in shared}), **arguments)

    vars(spread).update(__signature__=inspect.Signature(parameters), takes_values=True)
    spread.__annotations__ = {p.name: p.annotation for p in parameters}
    return spread


def is_large(instance: Instance) -> bool:
    """Whether work on it may take long enough to want a spinner."""
    return instance.n > 500


def box_name(instance: Instance, position: int) -> str:
    label = instance.labels[position] if instance.labels else ""
    return f"{position + 1} ({label})" if label else str(position + 1)
