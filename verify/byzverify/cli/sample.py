"""byzsel sample"""

import random
from collections.abc import Iterable
from typing import Annotated, Literal

import typer

from byzsel.core.instance import Instance
from byzsel.fast.ties import broken_ties
from byzsel.io.display import printable
from byzsel.io.sizes import admit_samples
from byzsel.solutions.base import BaseSolution

from ..certified import confirm, with_strategy_of
from .instances import Given, is_large, takes_instance
from .problems import Fair, Objective, Prior, Rescale, read_problem
from .screen import AsJson, Exit, note, print_json, progress, working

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
    fair: Fair = False,
    objective: Objective = None,
    prior: Prior = None,
    rescale: Rescale = False,
    as_json: AsJson = False,
) -> Exit:
    """Draw teams of ell boxes, with the optimal chances.

    \b
    Example:
      byzsel sample 12 8 8 6 4 3 2 -t 1 -l 5 --count 3
    """
    problem = read_problem(given, objective, prior, rescale=rescale)
    instance = problem.instance
    admit_samples(instance, count)
    with working("Solving and checking", is_large(instance)):
        solution: BaseSolution = problem.solve()
        if problem.certificate is None:
            confirm(solution)
        else:
            solution = with_strategy_of(problem.certificate, solution)
        if fair:
            solution = solution.made_fair()
        elif broken_ties(solution.by_rank()[0], instance.descending):
            note("equal values have unequal chances here; --fair makes them equal")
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
