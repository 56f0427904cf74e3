"""byzsel solve"""

from typing import Annotated, Any, Literal

import typer
from gmpy2 import mpq

from byzsel import Solution
from byzsel.core.brief import short
from byzsel.core.instance import Instance
from byzsel.io.certificate import dumps
from byzsel.io.display import as_decimal, boxes, count, printable, with_decimal
from byzsel.io.files import write_atomically
from byzsel.io.sizes import admit_certificate

from ..certified import checked_certificate
from .instances import Given, is_large, takes_instance
from .screen import AsJson, Exit, ends_of, exact_and_decimal, output_option, print_table, working


@takes_instance
def command(
    given: Given,
    output: Annotated[str | None, output_option("Save the certificate.")] = None,
    explicit: Annotated[bool, typer.Option("--explicit", help="Include the explicit proof, even if large.")] = False,
    lottery: Annotated[bool, typer.Option("--lottery", help="Include a distribution on sets of boxes.")] = False,
    method: Annotated[Literal["fast", "sweep"], typer.Option(help="sweep is the paper's, repaired.")] = "fast",
    as_json: AsJson = False,
) -> Exit:
    """Find the optimum and both strategies, with a certificate.

    \b
    Example:
      byzsel solve 8 7 5 4 -t 1 -l 1 -o puzzle.json
    """
    instance = given.instance(output)
    admit_certificate(instance, explicit=explicit, lottery=lottery)
    with working("Solving", is_large(instance)):
        solution = Solution(instance, method)
    with working("Checking the certificate", is_large(instance)):
        certificate = checked_certificate(solution, explicit, lottery)
    if output not in (None, "-"):
        write_atomically(str(output), dumps(certificate))
    if as_json or output == "-":
        print(dumps(certificate), end="")
    else:
        _report(instance, solution, certificate, output)
    return Exit.HOLDS


def _report(instance: Instance, solution: Solution, certificate: dict[str, Any], output: str | None) -> None:
    print(f"{count(instance.n, 'box', 'boxes')}; we open {instance.ell:,}, the adversary empties {instance.t:,}.\n")
    with working("Working out the table", is_large(instance)):
        rows = [_row(instance, solution, position) for position in ends_of(instance.n)]
    headings = ["box", *["name"] * bool(instance.labels), "value", "we open", "", "adversary empties", ""]
    align = "r" + "l" * bool(instance.labels) + "rrlrl"
    print_table(headings, rows, align)
    if lottery := certificate.get("lottery"):
        print()
        _print_lottery(lottery)
    print(f"\nOptimum: {with_decimal(solution.value)}")
    print(f"The best deterministic choice guarantees {with_decimal(solution.deterministic_value)}.")
    print(f"Level {short(solution.level)}, price {short(solution.price)}.")
    saved = f"saved in {printable(output)}" if output else "save it in full with -o FILE"
    print(f"The checker accepts the certificate; {saved}.")
    if "marginals" not in certificate:
        print("It proves the optimum. The strategies are too long to be checked unless you add --explicit.")


def _row(instance: Instance, solution: Solution, position: int | None) -> list[str]:
    if position is None:
        return ["...", *[""] * (5 + bool(instance.labels))]
    name = [instance.labels[position]] if instance.labels else []
    chances = [*exact_and_decimal(solution.marginals[position]), *exact_and_decimal(solution.adversary[position])]
    return [str(position + 1), *name, as_decimal(instance.values[position], 20), *chances]


def _print_lottery(lottery: list[dict[str, Any]]) -> None:
    rows = [
        ["...", "", ""]
        if r is None
        else [*exact_and_decimal(mpq(lottery[r]["probability"])), boxes(lottery[r]["boxes"])]
        for r in ends_of(len(lottery))
    ]
    print_table(["probability", "", "open"], rows, "rll")
