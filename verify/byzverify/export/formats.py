"""`export`: choose the writer, and refuse what would be too large to write."""

from collections.abc import Iterable
from typing import Literal, get_args

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.io.sizes import refuse_if_enormous

from ..certified import certified
from . import coq, sizes
from .lp import lp
from .models import full_model, marginal_model
from .nfg import nfg
from .smtlib import smtlib
from .vipr import vipr

Format = Literal["vipr", "smtlib", "lp", "nfg", "coq"]


def export(values: Iterable[object], t: int, ell: int, *, to: Format, full: bool = False) -> str:
    """The text of a file with which an outside tool can confirm the optimum.

    `to` is "vipr" (for viprchk), "smtlib" (z3), "lp" (any LP solver), "nfg" (Gambit) or "coq"
    (coqc). With `full`, the LP has one variable for each team. Nothing is rounded, and labels are
    left out. Bad arguments raise `InputError`, and so does an export that could pass 200 MB or that
    Coq would be too slow for.

    >>> " mass: p1 + p2 = 1" in export([2, 1], t=1, ell=1, to="lp").splitlines()
    True
    """
    if not isinstance(to, str) or to not in get_args(Format):
        raise InputError(f"to must be 'vipr', 'smtlib', 'lp', 'nfg' or 'coq', not {quote(to)}")
    if not isinstance(full, bool):
        raise InputError(f"full must be True or False, not {quote(full)}")
    if full and to != "lp":
        raise InputError("full=True goes with to='lp'")
    instance = Instance.of(values, t, ell)

    if to == "coq":
        coq.admit(instance)
        return coq.coq(instance, certified(instance))
    if to == "vipr":
        _admit(sizes.vipr(instance))
        return vipr(instance, certified(instance))
    if to == "smtlib":
        _admit(sizes.smtlib(instance))
        return smtlib(instance, certified(instance))
    if to == "nfg":
        _admit(sizes.matrix(instance))
        return nfg(instance)
    if full:
        _admit(sizes.matrix(instance))
        return lp(instance, full_model(instance))
    _admit(sizes.marginal_lp(instance), smaller="The certificate from `byzsel solve`")
    return lp(instance, marginal_model(instance))


def _admit(in_bytes: int, smaller: str = "The marginal LP (--to lp)") -> None:
    refuse_if_enormous("this export", in_bytes, f"{smaller} is far smaller.")
