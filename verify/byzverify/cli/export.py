"""byzsel export"""

import os
import re
from typing import Annotated, Any, Literal

import typer

from byzsel import InputError
from byzsel.core.brief import one_of

from ..export.formats import FORMATS, export
from .instances import Given, takes_instance
from .problems import read_problem
from .screen import Exit, deliver, format_of, note, output_option, working

_FormatName: Any = Literal[tuple(FORMATS)]  # Typer takes the choices from the type
_TOOLS = one_of(entry.tool for entry in FORMATS.values())
_BY_ENDING = {entry.ending: name for name, entry in FORMATS.items()}


@takes_instance
def command(
    given: Given,
    to: Annotated[
        _FormatName | None, typer.Option(help=f"For {_TOOLS}. A file's ending can tell it.")
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help="With --to lp: one variable for each team.")
    ] = False,
    output: Annotated[str | None, output_option("Write to a file.")] = None,
) -> Exit:
    """Let an outside tool confirm our answer.

    \b
    Examples:
      byzsel export 8 7 5 4 -t 1 -l 1 --to smtlib -o puzzle.smt2
      byzsel export 8 7 5 4 -t 1 -l 1 --to coq -o Puzzle.v
      byzsel export 8 7 5 4 -t 1 -l 1 --to lp --full
    """
    from ..export.lp import is_hard_for_floats

    chosen = to or _BY_ENDING.get(format_of(output, list(_BY_ENDING)) or "")
    if not chosen:
        raise InputError(f"say which format with --to {one_of(FORMATS)}")
    if full and chosen != "lp":
        raise InputError("--full goes with --to lp")
    problem = read_problem(given, output=output)
    if problem.claim and problem.claim.objective != "guarantee":
        raise InputError(
            f"{given.source} certifies the objective {problem.claim.objective!r}, and only the "
            "paper's game can be exported; give -t to export that game on the same values"
        )
    instance = problem.instance
    with working("Exporting"):
        exported = export(instance.values, instance.t, instance.ell, to=chosen, full=full)
    deliver(exported, output)
    if chosen == "coq" and output not in (None, "-") and not _suits_coqc(str(output)):
        rule = "letters, digits and underscores, a letter first, and then .v"
        note(f"rename the file before you run coqc, which wants a name like Puzzle.v: {rule}")
    if chosen == "lp" and is_hard_for_floats(instance):
        note(
            "with values below 1e-7 or above 1e9, a solver in floating point may fail, or call a "
            "wrong answer optimal; use an exact one, such as QSopt_ex, or rescale the values"
        )
    return Exit.HOLDS


def _suits_coqc(path: str) -> bool:
    """Coq names a module after its file, so the name must be an identifier."""
    return re.fullmatch(r"[^\W\d][\w']*\.v", os.path.basename(path)) is not None
