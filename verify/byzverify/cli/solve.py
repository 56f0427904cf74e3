"""byzsel solve"""

from typing import Annotated, Any, Literal

import typer
from gmpy2 import mpq

from byzsel import ObjectiveSolution, Solution
from byzsel.core.brief import listing, short
from byzsel.io.certificate import dumps
from byzsel.io.display import as_decimal, boxes, count, printable, with_decimal
from byzsel.io.files import write_atomically
from byzsel.io.sizes import admit_certificate

from ..certified import checked_certificate
from .boxes import print_boxes
from .instances import Given, is_large, takes_instance
from .problems import Objective, Prior, Rescale, typed_problem
from .screen import (
    AsJson,
    Exit,
    deliver,
    ends_of,
    exact_and_decimal,
    output_option,
    print_table,
    working,
    wrapped,
)

Output = Annotated[str | None, output_option("Save the certificate.")]
WithExplicit = Annotated[
    bool, typer.Option("--explicit", help="Include the explicit proof, even if large.")
]
WithLottery = Annotated[
    bool, typer.Option("--lottery", help="Include a distribution on sets of boxes.")
]
Method = Annotated[Literal["fast", "sweep"], typer.Option(help="sweep is the paper's, repaired.")]


@takes_instance
def command(
    given: Given,
    output: Output = None,
    explicit: WithExplicit = False,
    lottery: WithLottery = False,
    method: Method = "fast",
    objective: Objective = None,
    prior: Prior = None,
    rescale: Rescale = False,
    as_json: AsJson = False,
) -> Exit:
    """Find the optimum and both strategies, with a certificate.

    \b
    Example:
      byzsel solve 8 7 5 4 -t 1 -l 1 -o puzzle.json
    """
    problem = typed_problem(given, objective, prior, rescale=rescale, output=output, repairs=True)
    instance = problem.instance
    if problem.objective == "guarantee" and prior is None:
        admit_certificate(instance, explicit=explicit, lottery=lottery)  # before the long work
    with working("Solving", is_large(instance)):
        solution = problem.solve(method)
    with working("Checking the certificate", is_large(instance)):
        certificate = checked_certificate(solution, explicit=explicit, lottery=lottery)
    if output is not None and output != "-":
        write_atomically(output, dumps(certificate))
    if as_json or output == "-":
        deliver(dumps(certificate), None)
    else:
        _report(solution, certificate, output)
    return Exit.HOLDS


def _report(
    solution: Solution | ObjectiveSolution, certificate: dict[str, Any], output: str | None
) -> None:
    how_many = count(solution.instance.n, "box", "boxes")
    print(f"{how_many}; we open {solution.ell:,}, the adversary empties {_threat(solution)}.\n")
    _print_strategies(solution)
    if "lottery" in certificate:
        print()
        _print_lottery(certificate["lottery"])
    print()
    if isinstance(solution, Solution):
        _print_optimum(solution)
    else:
        _print_objective(solution)
    saved = f"saved in {printable(output)}" if output else "save it in full with -o FILE"
    print(f"The checker accepts the certificate; {saved}.")
    if "marginals" not in certificate:
        print(
            "It proves the optimum. "
            "The strategies are too long to be checked unless you add --explicit."
        )


def _threat(solution: Solution | ObjectiveSolution) -> str:
    if isinstance(solution, Solution):
        return f"{solution.t:,}"
    if solution.prior is None:
        return f"at most {solution.t:,}"
    chances = [f"{t} with chance {short(p, 20)}" for t, p in enumerate(solution.prior) if p]
    return listing(chances, most=6)


def _print_optimum(solution: Solution) -> None:
    print(f"Optimum: {with_decimal(solution.value)}")
    print(f"The best deterministic choice guarantees {with_decimal(solution.deterministic_value)}.")
    print(f"Level {short(solution.level)}, price {short(solution.price)}.")


def _print_objective(solution: ObjectiveSolution) -> None:
    print(f"{solution.title}: {with_decimal(solution.value)}")
    print(wrapped(f"{solution.meaning} No strategy promises better."))
    with working("Grading the paper's strategy", is_large(solution.instance)):
        baseline = with_decimal(solution.baseline)
    print(f"The paper's strategy for t = {solution.instance.t:,} scores {baseline}.")


def _print_strategies(solution: Solution | ObjectiveSolution) -> None:
    def cells(position: int) -> list[str]:
        value = as_decimal(solution.instance.values[position], 20)
        opened, emptied = solution.exact_chances(position)
        return [value, *exact_and_decimal(opened), *exact_and_decimal(emptied)]

    headings = ["value", "we open", "", "adversary empties", ""]
    print_boxes(solution.instance, headings, "rrlrl", cells)


def _print_lottery(lottery: list[dict[str, Any]]) -> None:
    rows = []
    for index in ends_of(len(lottery)):
        if index is None:
            rows.append(["...", "", ""])
        else:
            outcome = lottery[index]
            rows.append([*exact_and_decimal(mpq(outcome["probability"])), boxes(outcome["boxes"])])
    print_table(["probability", "", "open"], rows, "rll")
