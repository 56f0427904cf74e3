"""The table of formats, and `export`, which looks a format up in it."""

from collections.abc import Iterable
from importlib import import_module
from typing import NamedTuple

from byzsel import InputError
from byzsel.core.brief import one_of
from byzsel.core.errors import quote
from byzsel.core.instance import Instance


class ExportFormat(NamedTuple):
    ending: str  # of a file's name
    tool: str  # which reads the file


FORMATS = {
    "vipr": ExportFormat(ending="vipr", tool="viprchk"),
    "smtlib": ExportFormat(ending="smt2", tool="z3"),
    "lp": ExportFormat(ending="lp", tool="an LP solver"),
    "nfg": ExportFormat(ending="nfg", tool="Gambit"),
    "coq": ExportFormat(ending="v", tool="Coq"),
}


def export(values: Iterable[object], t: int, ell: int, *, to: str, full: bool = False) -> str:
    """The text of a file with which an outside tool can confirm the optimum.

    `to` is a format that `byzsel export --help` lists. With `full`, the LP has one variable for
    each team. Nothing is rounded, and labels are left out. Bad arguments raise `InputError`, and so
    does an export that could pass 200 MB or that Coq would be too slow for.

    >>> " mass: p1 + p2 = 1" in export([2, 1], t=1, ell=1, to="lp").splitlines()
    True
    """
    if not isinstance(to, str) or to not in FORMATS:
        raise InputError(f"to must be {one_of(map(repr, FORMATS))}, not {quote(to)}")
    if not isinstance(full, bool):
        raise InputError(f"full must be True or False, not {quote(full)}")
    if full and to != "lp":
        raise InputError("full=True goes with to='lp'")
    instance = Instance.of(values, t, ell)
    writer = import_module(f".{to}", __package__)  # not before, so that --help is quick
    text: str = writer.write_full(instance) if full else writer.write(instance)
    return text
