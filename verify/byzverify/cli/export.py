"""byzsel export"""

from typing import Annotated, Literal

import typer

from byzsel import InputError
from byzsel.core.instance import Instance
from byzsel.io.sizes import refuse_if_enormous

from ..certified import certified
from .instances import Given, takes_instance
from .screen import Exit, deliver, format_of, output_option, working

_BY_ENDING = {"vipr": "vipr", "smt2": "smtlib", "lp": "lp", "nfg": "nfg"}


@takes_instance
def command(
    given: Given,
    to: Annotated[
        Literal["vipr", "smtlib", "lp", "nfg"] | None,
        typer.Option(help="For viprchk, z3, an LP solver or Gambit. A file's ending can tell it."),
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="With --to lp: one variable for each team.")] = False,
    output: Annotated[str | None, output_option("Write to a file.")] = None,
) -> Exit:
    """Let an outside tool confirm our answer.

    \b
    Examples:
      byzsel export 8 7 5 4 -t 1 -l 1 --to smtlib -o puzzle.smt2
      byzsel export 8 7 5 4 -t 1 -l 1 --to lp --full
    """
    chosen = to or _BY_ENDING.get(str(format_of(output, list(_BY_ENDING))))
    if not chosen:
        raise InputError("say which format with --to vipr, smtlib, lp or nfg")
    if full and chosen != "lp":
        raise InputError("--full goes with --to lp")
    instance = given.instance(output)
    with working("Exporting"):
        exported = _exported(instance, chosen, full)
    deliver(exported, output)
    return Exit.HOLDS


def _exported(instance: Instance, chosen: str, full: bool) -> str:
    from ..export import lp, models, nfg, sizes, smtlib, vipr

    size = sizes.matrix if full or chosen == "nfg" else {"vipr": sizes.vipr, "smtlib": sizes.smtlib}.get(chosen)
    alternative = "The marginal LP (--to lp)" if size else "The certificate from `byzsel solve`"
    refuse_if_enormous("this export", (size or sizes.marginal_lp)(instance), f"{alternative} is far smaller.")
    if chosen == "lp":
        return lp.lp(instance, (models.full_model if full else models.marginal_model)(instance))
    if chosen == "nfg":
        return nfg.nfg(instance)
    return (vipr.vipr if chosen == "vipr" else smtlib.smtlib)(instance, certified(instance))
