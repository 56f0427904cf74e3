"""byzsel export"""

from typing import Annotated, Literal

import typer

from byzsel import InputError

from .instances import Given, takes_instance
from .screen import Exit, deliver, format_of, output_option, working

Format = Literal["vipr", "smtlib", "lp", "nfg"]

_BY_ENDING: dict[str, Format] = {"vipr": "vipr", "smt2": "smtlib", "lp": "lp", "nfg": "nfg"}


@takes_instance
def command(
    given: Given,
    to: Annotated[
        Format | None,
        typer.Option(help="For viprchk, z3, an LP solver or Gambit. A file's ending can tell it."),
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
      byzsel export 8 7 5 4 -t 1 -l 1 --to lp --full
    """
    from ..export import export

    chosen = to or _BY_ENDING.get(format_of(output, list(_BY_ENDING)) or "")
    if not chosen:
        raise InputError("say which format with --to vipr, smtlib, lp or nfg")
    if full and chosen != "lp":
        raise InputError("--full goes with --to lp")
    instance = given.instance(output)
    with working("Exporting"):
        exported = export(instance.values, instance.t, instance.ell, to=chosen, full=full)
    deliver(exported, output)
    return Exit.HOLDS
