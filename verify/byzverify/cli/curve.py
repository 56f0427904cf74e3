"""byzsel curve"""

import sys
from collections.abc import Iterable
from typing import Annotated, Literal

import typer

from byzsel import Curve, InputError, curve

from ..certified import check_curve, confirm
from .curve_table import CurveTable
from .instances import Given, takes_instance
from .screen import AsJson, Exit, deliver, format_of, output_option, progress

Output = Annotated[str | None, output_option("Write a .csv, .json, .svg or .xlsx file.")]
Format = Annotated[
    Literal["csv", "json", "svg", "xlsx"] | None,
    typer.Option(help="The format, if no name tells it."),
]


@takes_instance
def command(
    given: Given, output: Output = None, to: Format = None, as_json: AsJson = False
) -> Exit:
    """The certified optimum for every t. With -t, also what it costs to plan for that t and be
    wrong.

    \b
    Examples:
      byzsel curve 8 7 5 4 -l 1
      byzsel curve 12 8 8 6 4 3 2 -l 5 -t 1 -o curve.svg
    """
    to_screen = output in (None, "-")
    chosen: str | None = to
    if as_json and to_screen:
        if to not in (None, "json"):
            raise InputError(f"--json and --to {to} both want standard output")
        chosen = "json"
    chosen = chosen or format_of(output, ("csv", "json", "svg", "xlsx"))
    if chosen == "xlsx" and to_screen and sys.stdout.isatty():
        raise InputError("a workbook cannot be shown here; name a file with -o FILE.xlsx")

    instance = given.instance(output, default_t=0)
    points = curve(instance.values, instance.ell)
    _check(points)
    table = CurveTable.of(points, plan=given.t)
    for plan in table.plans:
        confirm(points[plan])

    if chosen is None:
        table.show(given.notation(instance))
    else:
        deliver(table.rendered(chosen), output)
    if as_json and not to_screen:
        deliver(table.rendered("json"), None)
    return Exit.HOLDS


def _check(points: Curve) -> None:
    checks: Iterable[None] = check_curve(points)
    if len(points) > 100:
        checks = progress(checks, "Solving and checking", len(points))
    for _ in checks:
        pass
