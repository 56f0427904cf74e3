"""byzsel sample"""

import random
from collections.abc import Iterable
from typing import Annotated, Literal

import typer

from byzsel.core.instance import Instance
from byzsel.io.display import printable
from byzsel.io.sizes import admit_samples
from byzsel.solving import solve_instance

from ..certified import confirm
from .instances import Given, is_large, takes_instance
from .objective_options import Objective, Prior, instance_and_prior
from .screen import AsJson, Exit, print_json, progress, working

Count = Annotated[int, typer.Option(min=1, metavar="N", help="How many teams to draw.")]
Seed = Annotated[
    int | None,
    typer.Option(metavar="S", help="Repeat a run. An adversary who knows the seed knows the draw."),
]
Method = Annotated[Literal["systematic", "dependent"], typer.Option(help="How to round.")]


@takes_instance
def command(
    given: Given,
    count: Count = 1,
    seed: Seed = None,
    method: Method = "systematic",
    objective: Objective = "guarantee",
    prior: Prior = None,
    as_json: AsJson = False,
) -> Exit:
    """Draw teams of ell boxes, with exactly the optimal marginals.

    \b
    Example:
      byzsel sample 12 8 8 6 4 3 2 -t 1 -l 5 --count 3
    """
    instance, chances = instance_and_prior(given, prior)
    admit_samples(instance, count)
    with working("Solving and checking", is_large(instance)):
        solution = solve_instance(instance, objective=objective, prior=chances)
        confirm(solution)
    rng = None if seed is None else random.Random(seed)
    draws: Iterable[int] = range(count)
    if count * instance.n > 200_000:
        draws = progress(draws, "Drawing", count)
    samples = [solution.sample(rng, method=method) for _ in draws]
    if as_json:
        print_json({"samples": samples})
    else:
        for team in samples:
            print(printable(_in_words(instance, team)))
    return Exit.HOLDS


def _in_words(instance: Instance, team: list[int]) -> str:
    """Every box of the team, however many there are."""
    if not team:
        return "no box"
    names = ", ".join(_box_name(instance, position) for position in team)
    return f"box {names}" if len(team) == 1 else f"boxes {names}"


def _box_name(instance: Instance, position: int) -> str:
    if instance.labels and instance.labels[position]:
        return f"{position + 1} ({instance.labels[position]})"
    return str(position + 1)
