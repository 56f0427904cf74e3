"""`read`: the values in a file, for Python programs."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ..core.errors import InputError, quote
from ..core.numbers import fraction
from .files import path_of
from .reader import Options, file_bytes, read_file


@dataclass(frozen=True)
class Reading:
    """The values in a file, and an account of how they were found. Get one from `read`."""

    values: list[Fraction]
    labels: list[str] | None
    t: int | None  # t and ell are None unless the file states them
    ell: int | None
    source: str  # where in the file the values stand, as in "column 'bid'"
    notes: list[str]  # every line that was left out, and every assumption


def read(
    path: str | os.PathLike[str],
    *,
    column: str | int | None = None,
    label_column: str | int | None = None,
    decimal: Literal["point", "comma"] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    header: bool | None = None,
    skip: int = 0,
    skip_lines: str | int | Iterable[int] | None = None,
    total: Literal["skip", "keep"] | None = None,
) -> Reading:
    """Read a list, a table, JSON or a workbook, as `--file` does. Each keyword is that flag.

    `skip_lines` takes line numbers, which count from 1, or the flag's own text, as in "3,7-9".
    Where the file can mean two things, this raises InputError, which names the flag to set.
    """
    path = path_of(path)
    _require_choice("decimal", decimal, "point", "comma")
    _require_choice("total", total, "skip", "keep")
    _require_choice("header", header, True, False)
    if type(skip) is not int or skip < 0:
        raise InputError(f"skip must be a number of lines, not {quote(skip)}")
    options = Options(
        column=None if column is None else str(column),
        label_column=None if label_column is None else str(label_column),
        decimal=decimal,
        delimiter=delimiter,
        encoding=encoding,
        sheet=sheet,
        header=header,
        skip=skip,
        total=total,
        skip_lines=_as_flag(skip_lines),
    )
    found = read_file(path, file_bytes(path), options)
    values = [fraction(value) for value in found.values]
    return Reading(values, found.labels, found.t, found.ell, found.source, found.notes)


def _as_flag(lines: str | int | Iterable[int] | None) -> str | None:
    if lines is None or isinstance(lines, str):
        return lines
    numbers = lines if isinstance(lines, Iterable) else [lines]
    return ",".join(map(str, numbers)) or None


def _require_choice(name: str, given: object, first: object, second: object) -> None:
    # The types must agree too: to pandas, header=0 means the opposite of False.
    if given is not None and (given not in (first, second) or type(given) is not type(first)):
        raise InputError(f"{name} must be {first!r} or {second!r}, not {quote(given)}")
