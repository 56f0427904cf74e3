"""byzsel sample"""

import random
from typing import Annotated, Literal

import typer

from byzsel.io.display import printable
from byzsel.io.sizes import refuse_if_enormous

from ..certified import certified
from .instances import Given, box_name, is_large, takes_instance
from .screen import AsJson, Exit, print_json, progress, working


@takes_instance
def command(
    given: Given,
    count: Annotated[int, typer.Option(min=1, metavar="N", help="How many teams to draw.")] = 1,
    seed: Annotated[
        int | None, typer.Option(metavar="S", help="Repeat a run. An adversary who knows the seed knows the draw.")
    ] = None,
    method: Annotated[Literal["systematic", "dependent"], typer.Option(help="How to round.")] = "systematic",
    as_json: AsJson = False,
) -> Exit:
    """Draw teams of ell boxes, with exactly the optimal marginals.

    \b
    Example:
      byzsel sample 12 8 8 6 4 3 2 -t 1 -l 5 --count 3
    """
    instance = given.instance()
    in_bytes = count * (4 + instance.ell * (len(str(instance.n)) + 2))
    refuse_if_enormous("the samples", in_bytes, "Ask for fewer with --count, or draw them one by one in Python.")
    with working("Solving and checking", is_large(instance)):
        solution = certified(instance)
    rng = None if seed is None else random.Random(seed)
    draws = progress(range(count), "Drawing", count) if count * instance.n > 200_000 else range(count)
    samples = [solution.sample(rng, method=method) for _ in draws]
    if as_json:
        print_json({"samples": samples})
        return Exit.HOLDS
    for team in samples:
        names = ", ".join(box_name(instance, position) for position in team)
        print(printable(f"{'box' if len(team) == 1 else 'boxes'} {names}") if team else "no box")
    return Exit.HOLDS
