"""byzsel vectors"""

from typing import Annotated

import typer

from byzsel import InputError

from .case_options import Extended, Integers, MaxEll, MaxN, MaxValue, Seed, Thorough, Tolerance
from .screen import Exit, deliver, output_option


def command(
    output: Annotated[str | None, output_option("Write to a file.")] = None,
    tolerance: Tolerance = None,
    extended: Extended = False,
    max_ell: MaxEll = None,
    max_n: MaxN = None,
    integers: Integers = False,
    max_value: MaxValue = None,
    seed: Seed = 0,
    thorough: Thorough = False,
    task: Annotated[str, typer.Option(hidden=True)] = "solving",
    as_json: Annotated[
        bool, typer.Option("--json", help="Changes nothing: it is always JSON Lines.")
    ] = False,
) -> Exit:
    """Write the judge's cases and answers as JSON Lines.

    \b
    Example:
      byzsel vectors -o vectors.jsonl
    """
    from ..judge import vectors
    from .judge_progress import Terminal

    if task != "solving":
        raise InputError(
            "vectors are for solvers only: a sampler has no one right answer to compare with, "
            "so test it with `byzsel judge --task rounding`"
        )
    found = vectors(
        tolerance=tolerance,
        extended=extended,
        max_ell=max_ell,
        max_n=max_n,
        integers=integers,
        max_value=max_value,
        seed=seed,
        thorough=thorough,
        watcher=Terminal("Solving and checking"),
    )
    deliver("".join(vector.line for vector in found), output)
    return Exit.HOLDS
