"""byzsel vectors"""

from typing import Annotated

import typer

from .case_options import Extended, MaxEll, MaxN, Seed, Thorough, Tolerance
from .screen import Exit, deliver, output_option, progress


def command(
    output: Annotated[str | None, output_option("Write to a file.")] = None,
    tolerance: Tolerance = None,
    extended: Extended = False,
    max_ell: MaxEll = None,
    max_n: MaxN = None,
    seed: Seed = 0,
    thorough: Thorough = False,
    as_json: Annotated[bool, typer.Option("--json", help="Changes nothing: it is always JSON Lines.")] = False,
) -> Exit:
    """Write the judge's cases and answers as JSON Lines.

    \b
    Example:
      byzsel vectors -o vectors.jsonl
    """
    from ..judge.settings import Settings, read_tolerance
    from ..judge.stored import vector
    from ..judge.suite import suite

    cases = suite(Settings(read_tolerance(tolerance), extended, max_ell, max_n, seed=seed, thorough=thorough))
    lines = [vector(case, tolerance is not None) for case in progress(cases, "Solving and checking", len(cases))]
    deliver("".join(lines), output)
    return Exit.HOLDS
