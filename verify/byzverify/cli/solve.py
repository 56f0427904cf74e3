"""byzsel solve"""

from typing import Annotated, Any, Literal

import typer
from gmpy2 import mpq

from byzsel import Solution
from byzsel.core.brief import short
from byzsel.io.certificate import dumps
from byzsel.io.display import as_decimal, boxes, count, printable, with_decimal
from byzsel.io.files import write_atomically
from byzsel.io.sizes import admit_certificate

from ..certified import checked_certificate
from .boxes import print_boxes
from .instances import Given, is_large, takes_instance
from .screen import AsJson, Exit, ends_of, exact_and_decimal, output_option, print_table, working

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
    as_json: AsJson = False,
) -> Exit:
    """Find the optimum and both strategies, with a certificate.

    \b
    Example:
      byzsel solve 8 7 5 4 -t 1 -l 1 -o puzzle.json
    """
    instance = given.instance(output)
    admit_certificate(instance, explicit=explicit, lottery=lottery)  # before the long work
    with working("Solving", is_large(instance)):
        solution = Solution(instance, method)
    with working("Checking the certificate", is_large(instance)):
        certificate = checked_certificate(solution, explicit=explicit, lottery=lottery)
    if output is not None and output != "-":
        write_atomically(output, dumps(certificate))
    if as_json or output == "-":
        print(dumps(certificate), end="")
    else:
        _report(solution, certificate, output)
    return Exit.HOLDS


def _report(solution: Solution, certificate: dict[str, Any], output: str | None) -> None:
    how_many = count(solution.instance.n, "box", "boxes")
    print(f"{how_many}; we open {solution.ell:,}, the adversary empties {solution.t:,}.\n")
    _print_strategies(solution)
    if "lottery" in certificate:
        print()
        _print_lottery(certificate["lottery"])
    print(f"\nOptimum: {with_decimal(solution.value)}")
    print(f"The best deterministic choice guarantees {with_decimal(solution.deterministic_value)}.")
    print(f"Level {short(solution.level)}, price {short(solution.price)}.")
    saved = f"saved in {printable(output)}" if output else "save it in full with -o FILE"
    print(f"The checker accepts the certificate; {saved}.")
    if "marginals" not in certificate:
        print(
            "It proves the optimum. "
            "The strategies are too long to be checked unless you add --explicit."
        )


def _print_strategies(solution: Solution) -> None:
    def cells(position: int) -> list[str]:
        return [
            as_decimal(solution.values[position], 20),
            *exact_and_decimal(solution.marginals[position]),
            *exact_and_decimal(solution.adversary[position]),
        ]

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
