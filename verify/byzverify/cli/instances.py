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
from byzsel.io.files import same_file
from byzsel.io.notation import Notation
from byzsel.io.reader import Findings, Options, file_bytes, read_arguments, read_file
from byzsel.io.reader.text.decoding import WORKBOOK_SIGNATURES

from .screen import Exit, note, working

_ENDS_IN_TENS_OF_CENTS = re.compile(rb"[.][0-9]0(?![.0-9])")

_VALUES = typer.Argument(metavar="VALUE...", help="What the boxes show: 8, 7/2, 3.5, 1e-3.")
_T = typer.Option("-t", "--t", metavar="T", help="How many the adversary empties.")
_ELL = typer.Option("-l", "--ell", metavar="ELL", help="How many we open.")
_FILE = typer.Option(
    "--file", metavar="PATH", help="A list, CSV, JSON or workbook; - is standard input."
)

_reading_flag = functools.partial(typer.Option, rich_help_panel="Reading a file")
_COLUMN = _reading_flag(metavar="NAME", help="The values: a heading, a JSON path, or from 1.")
_LABEL_COLUMN = _reading_flag(metavar="NAME", help="The names of the boxes, likewise.")
_DECIMAL = _reading_flag(help="The decimal mark.")
_DELIMITER = _reading_flag(
    metavar="NAME", help="comma, semicolon, tab, space, none or a character."
)
_ENCODING = _reading_flag(metavar="NAME", help="The file's encoding, such as cp1251.")
_SHEET = _reading_flag(metavar="NAME", help="The sheet of a workbook.")
_HEADER = _reading_flag("--header/--no-header", help="Whether the first row is a header.")
_SKIP = _reading_flag(min=0, metavar="N", show_default=False, help="Leave out N lines first.")
_SKIP_LINES = _reading_flag(
    metavar="LIST", help="Leave out these lines, rows or JSON records: 3,7-9."
)
_TOTAL = _reading_flag(help="Skip the rows that may be summaries, or keep all as boxes.")


@dataclass(frozen=True)
class Given:
    """An instance as it was typed. Each field is a parameter of every command that takes one."""

    values: Annotated[list[str] | None, _VALUES] = None
    t: Annotated[int | None, _T] = None
    ell: Annotated[int | None, _ELL] = None
    file: Annotated[str | None, _FILE] = None
    column: Annotated[str | None, _COLUMN] = None
    label_column: Annotated[str | None, _LABEL_COLUMN] = None
    decimal: Annotated[Literal["point", "comma"] | None, _DECIMAL] = None
    delimiter: Annotated[str | None, _DELIMITER] = None
    encoding: Annotated[str | None, _ENCODING] = None
    sheet: Annotated[str | None, _SHEET] = None
    header: Annotated[bool | None, _HEADER] = None
    skip: Annotated[int, _SKIP] = 0
    skip_lines: Annotated[str | None, _SKIP_LINES] = None
    total: Annotated[Literal["skip", "keep"] | None, _TOTAL] = None

    @property
    def is_empty(self) -> bool:
        """Whether no part of an instance was typed."""
        return not self.values and self.file is None and self.t is None and self.ell is None

    @functools.cached_property
    def content(self) -> bytes:
        """Of the file, if there is one. It is kept, as standard input can be read only once."""
        for value in self.values or []:
            if re.match(r"--|-(?!inf|nan)[a-z]", value, re.IGNORECASE):
                raise InputError(f"no such option: {quote(value)}; see --help")
        if self.file is not None and self.values:
            raise InputError("give the values or --file, not both")
        return b"" if self.file is None else file_bytes(self.file)

    @property
    def source(self) -> str:
        """The file's name, in a message."""
        return "standard input" if self.file == "-" else printable(str(self.file))

    def instance(
        self, output: str | None = None, default_t: int | None = None, *, repairs: bool = False
    ) -> Instance:
        """Read the instance, and say on standard error what was read.

        `output` is the file that the command will write. It must not be the input, unless the
        command `repairs` a certificate.
        """
        found = self._read()
        if not (repairs and found.is_certificate):
            self.protect_from(output)
        t = _first_given(self.t, found.t, default_t)
        ell = _first_given(self.ell, found.ell)
        _require_both(t, ell)
        instance = Instance.of_exact(found.values, t, ell, found.labels)
        if self.file is not None:
            self.announce(instance, found.source)
        for message in found.notes:
            note(message)
        return instance

    def notation(self, instance: Instance) -> Notation:
        """The values alone do not tell that 3.5 was written as 7/2, or 1520 as 1520.00."""
        typed = " ".join(self.values or [])
        if "/" in typed:
            return Notation()
        places = Notation.of(instance.values).places
        written = b"" if self.content.startswith(WORKBOOK_SIGNATURES) else self.content
        if places < 2 and _ENDS_IN_TENS_OF_CENTS.search(written or typed.encode(errors="ignore")):
            places = 2
        return Notation(places)

    def announce(self, instance: Instance, detail: str) -> None:
        """Say what was read from the file."""
        source = f"{self.source}, {detail}" if detail else self.source
        print(printable(f"Read {count(instance.n, 'value')} from {source}"), file=sys.stderr)

    def protect_from(self, output: str | None) -> None:
        """Refuse to write over the file."""
        if output and self.file and same_file(output, self.file):
            raise InputError(f"writing {printable(output)} would overwrite the input")

    def _read(self) -> Findings:
        options = Options(**{field.name: getattr(self, field.name) for field in fields(Options)})
        content = self.content
        if self.file is None:
            return _read_typed(self.values, options)
        with working("Reading", len(content) > 500_000):
            return read_file(self.file, content, options)


def _read_typed(values: list[str] | None, options: Options) -> Findings:
    if not values:
        raise InputError("no values: list them, as in `8 7 5 4 -t 1 -l 1`, or use --file")
    try:
        return read_arguments(values, options)
    except InputError as error:
        if len(values) == 1 and os.path.isfile(values[0]):
            raise InputError(f"{error}; to read that file, use --file") from None
        raise


def _first_given(*choices: int | None) -> int | None:
    return next((choice for choice in choices if choice is not None), None)


def _require_both(t: int | None, ell: int | None) -> None:
    missing = []
    if t is None:
        missing.append("-t (how many boxes the adversary empties)")
    if ell is None:
        missing.append("-l (how many we open)")
    if missing:
        raise InputError(f"missing {' and '.join(missing)}")


def takes_instance(command: Callable[..., Exit], **argument: Any) -> Callable[..., Exit]:
    """Give a command the options of an instance, so that no command has to list them.

    Typer makes an option of each parameter in a function's signature. So `command(given, output)`
    is wrapped in a function with the signature `(values, t, ell, file, output, column, ...)`, which
    gathers the fields of `Given` into one argument again.

    `argument` describes the positional words, for a command that takes more than values there.
    """

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> Exit:
        typed = {field.name: arguments.pop(field.name) for field in fields(Given)}
        return command(Given(**typed), **arguments)

    values, t, ell, file, *reading_flags = inspect.signature(Given).parameters.values()
    _given, *own_options = inspect.signature(command).parameters.values()
    if argument:
        values = values.replace(annotation=Annotated[list[str] | None, typer.Argument(**argument)])
    _set_signature(wrapper, [values, t, ell, file, *own_options, *reading_flags])  # as in --help
    vars(wrapper)["takes_values"] = True  # so that -3 is passed on as a value, not as an option
    return wrapper


def _set_signature(function: Callable[..., Exit], parameters: list[inspect.Parameter]) -> None:
    """Typer passes every argument by name, and parameters of that kind may come in any order."""
    by_name = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in parameters]
    vars(function)["__signature__"] = inspect.Signature(by_name)
    function.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}


def is_large(instance: Instance) -> bool:
    """Whether work on it may take long enough to want a spinner."""
    return instance.n > 500
