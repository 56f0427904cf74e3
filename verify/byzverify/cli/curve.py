"""byzsel curve"""

import json
from collections.abc import Sequence
from typing import Annotated, Any, Literal

import typer

from byzsel import InputError
from byzsel.core.brief import decimal, short
from byzsel.core.numbers import Exact, text

from .instances import Given, takes_instance
from .screen import AsJson, Exit, deliver, ends_of, exact_and_decimal, format_of, output_option, print_table, progress

_MOST_COMPARED = 8  # boxes, for the table of every plan against every truth
_HEADINGS = {"value": "optimum", "deterministic": "deterministic", "planned": "the plan guarantees", "cost": "cost"}

Columns = dict[str, list[Exact]]


@takes_instance
def command(
    given: Given,
    output: Annotated[str | None, output_option("Write a .csv, .json or .svg file.")] = None,
    to: Annotated[Literal["csv", "json", "svg"] | None, typer.Option(help="The format, if no name tells it.")] = None,
    as_json: AsJson = False,
) -> Exit:
    """The certified optimum for every t. With -t, also what it costs to plan for that t and be wrong.

    \b
    Examples:
      byzsel curve 8 7 5 4 -l 1
      byzsel curve 12 8 8 6 4 3 2 -l 5 -t 1 -o curve.svg
    """
    from ..explain import curve

    if as_json and to not in (None, "json") and output in (None, "-"):
        raise InputError(f"--json and --to {to} both want standard output")
    chosen = to or ("json" if as_json and output == "-" else format_of(output, ("csv", "json", "svg")))
    instance = given.instance(output, default_t=0)
    solving = curve.optima(instance)
    optima = list(progress(solving, "Solving and checking", instance.n + 1) if instance.n > 100 else solving)
    columns = {"value": optima, "deterministic": curve.deterministic(instance)}
    if given.t is not None:
        columns["planned"] = curve.planned(instance, given.t)
        columns["cost"] = _short_of(optima, columns["planned"])
    plans = range(instance.n + 1) if instance.n <= _MOST_COMPARED else []
    costs = [_short_of(optima, curve.planned(instance, plan)) for plan in plans]
    if chosen:
        deliver(_rendered(chosen, columns, costs, given.t), output)
    if as_json and not (chosen and output in (None, "-")):
        deliver(_rendered("json", columns, costs, given.t), None)
    elif not chosen:
        _show(columns, costs, given.t)
    return Exit.HOLDS


def _short_of(optima: Sequence[Exact], earned: Sequence[Exact]) -> list[Exact]:
    return [optimum - x for optimum, x in zip(optima, earned, strict=True)]


def _rendered(chosen: str, columns: Columns, costs: list[list[Exact]], plan: int | None) -> str:
    ts = range(len(columns["value"]))
    if chosen == "svg":
        from ..explain.drawing import svg
        from ..explain.plots import against_t

        names = {"value": "optimum", "deterministic": "best fixed choice", "planned": f"planned for t = {plan}"}
        return svg(against_t({names[key]: columns[key] for key in names if key in columns}), standalone=True)
    if chosen == "csv":  # spreadsheets cannot read fractions, so each comes with a rounded decimal
        rows = [["t", *(name for key in columns for name in (key, f"{key}_rounded"))]]
        rows += [[str(t), *(s for xs in columns.values() for s in (text(xs[t]), decimal(xs[t], 15)))] for t in ts]
        return "".join(",".join(row) + "\n" for row in rows)
    document: dict[str, Any] = {"curve": [{"t": t} | {key: text(xs[t]) for key, xs in columns.items()} for t in ts]}
    return json.dumps(document | {"planned_for": plan, "costs": [list(map(text, row)) for row in costs] or None}) + "\n"


def _show(columns: Columns, costs: list[list[Exact]], plan: int | None) -> None:
    rows = [
        ["...", *[""] * 2 * len(columns)]
        if t is None
        else [str(t), *(s for xs in columns.values() for s in exact_and_decimal(xs[t]))]
        for t in ends_of(len(columns["value"]))
    ]
    print_table(["t", *(s for key in columns for s in (_HEADINGS[key], ""))], rows, "r" + "rl" * len(columns))
    print("\nThe checker accepts each optimum.", end=" ")
    if plan is not None:
        print(f"The plan is the strategy that `byzsel solve` gives for t = {plan}.")
    elif not costs:
        print("Add -t T to see what it costs to plan for T and be wrong.")
    else:
        print("What it costs to plan for one t when the truth is another:\n")
        rows = [
            [f"t = {t}", *(short(x, 7) if x.denominator == 1 else f"~{decimal(x, 3)}" for x in row)]
            for t, row in enumerate(costs)
        ]
        print_table(["plan \\ truth", *map(str, range(len(costs)))], rows, "l" + "r" * len(costs))
