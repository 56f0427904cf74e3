"""byzsel solve"""

import os
import sys
from typing import Annotated, Any, Literal

import typer

from byzsel import InputError
from byzsel.io.certificate import dumps
from byzsel.io.files import write_atomically
from byzsel.io.sizes import admit_certificate
from byzsel.solutions.decimals import MOST_PLACES
from byzsel.solutions.objective import only_in_the_papers_game

from .answer import Request
from .instances import Given, is_large, takes_instance
from .problems import Fair, Objective, Prior, Rescale, typed_problem
from .screen import AsJson, Exit, deliver, note, output_option, working, wrapped
from .solve_screen import show, uniqueness
from .solve_table import TableFile

Table = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="Write every box's chances: .csv, .xlsx, or - for CSV."),
]
Places = Annotated[
    int | None,
    typer.Option(min=0, max=MOST_PLACES, metavar="N", help="Round the table to N places."),
]
WithRanges = Annotated[
    bool,
    typer.Option("--ranges", help="Each box's least and greatest chance in optimal strategies."),
]
Output = Annotated[str | None, output_option("Save the certificate.")]
WithExplicit = Annotated[
    bool, typer.Option("--explicit", help="Put both strategies in the certificate, even if long.")
]
WithLottery = Annotated[bool, typer.Option("--lottery", help="Also list teams with their chances.")]
Method = Annotated[Literal["fast", "sweep"], typer.Option(help="sweep is the paper's, repaired.")]


@takes_instance
def command(
    given: Given,
    table: Table = None,
    places: Places = None,
    fair: Fair = False,
    ranges: WithRanges = False,
    output: Output = None,
    explicit: WithExplicit = False,
    lottery: WithLottery = False,
    method: Method = "fast",
    objective: Objective = None,
    prior: Prior = None,
    rescale: Rescale = False,
    as_json: AsJson = False,
) -> Exit:
    """Find the optimum and both strategies, and check them.

    \b
    Examples:
      byzsel solve 8 7 5 4 -t 1 -l 1 -o puzzle.json
      byzsel solve --file bids.csv -t 5 -l 10 --table chances.csv
    """
    prints_json = as_json or output == "-"
    on_screen = not prints_json and table != "-"
    _refuse_clashes(table, places, output, prints_json=prints_json, ranges=ranges, lottery=lottery)
    file = None if table is None else TableFile(table, places)
    given.protect_from(table)
    problem = typed_problem(given, objective, prior, rescale=rescale, output=output, repairs=True)
    instance = problem.instance
    if file:
        file.admit(instance, prior)
    if problem.is_the_papers:
        admit_certificate(instance, explicit=explicit, lottery=lottery)  # before the long work
    elif ranges:
        raise only_in_the_papers_game("the ranges are", "prior" if prior else problem.objective)

    with working("Solving and checking", is_large(instance)):
        request = Request(problem, method, fair, file is not None, places, ranges)
        if output is not None or as_json or explicit or lottery:
            answer = request.with_certificate(explicit=explicit, lottery=lottery, shown=on_screen)
        else:
            answer = request.without_certificate()
        content = file.content(answer) if file else b""

    if answer.certificate and output not in (None, "-"):
        _save(answer.certificate, str(output), fair=fair)
    if file:
        file.write(content)
    if answer.certificate and prints_json:
        deliver(dumps(answer.certificate), None)
    if on_screen:
        show(answer, given.notation(instance), output)
    if file:
        words = file.worth(answer) if on_screen else f"{file.worth(answer)} {uniqueness(answer)}"
        print(wrapped(words), file=sys.stdout if on_screen else sys.stderr)
    return Exit.HOLDS


def _refuse_clashes(
    table: str | None,
    places: int | None,
    output: str | None,
    *,
    prints_json: bool,
    ranges: bool,
    lottery: bool,
) -> None:
    """Whatever is asked for must have somewhere to go."""
    if lottery and table == "-" and output is None:
        raise InputError("with the table on standard output, --lottery needs -o FILE")
    if table is None and places is not None:
        raise InputError("--places rounds the table, so add --table FILE")
    if table is None and ranges and prints_json:
        raise InputError("a certificate has no place for --ranges; add --table FILE to get them")
    if table == "-" and prints_json:
        raise InputError("the table and the certificate cannot both go to standard output")
    if table and output and os.path.realpath(table) == os.path.realpath(output):
        raise InputError("the table and the certificate cannot go to the same file")


def _save(certificate: dict[str, Any], path: str, *, fair: bool) -> None:
    write_atomically(path, dumps(certificate))
    if path.lower().endswith((".csv", ".xlsx")):
        note(f"{path} holds the certificate, which is JSON; for a spreadsheet, use --table")
    if fair and "marginals" not in certificate:
        note("this certificate lists no strategy, so give --fair again to draw from it")
