"""byzsel crosscheck"""

from collections.abc import Iterable
from math import comb
from typing import TYPE_CHECKING, Annotated

import typer

from byzsel import InputError
from byzsel.core.brief import decimal, short
from byzsel.core.instance import Instance
from byzsel.io.display import count, with_decimal

from ..generate import grid
from .instances import Given, takes_instance
from .screen import AsJson, Exit, print_json, print_table, progress, seconds, working

if TYPE_CHECKING:
    from ..crosscheck.checks import Check, Limits

_EXITS = {"agree": Exit.HOLDS, "disagree": Exit.REFUTED, "undecided": Exit.UNDECIDED}
_VERDICTS = ("agree", "disagree", "undecided", "skipped")


@takes_instance
def command(
    given: Given,
    random: Annotated[int | None, typer.Option(min=1, metavar="N", help="Check N generated instances.")] = None,
    exhaustive: Annotated[bool, typer.Option("--exhaustive", help="Check every small instance.")] = False,
    max_n: Annotated[
        int | None, typer.Option(min=2, max=100_000, metavar="N", help="Most boxes: 8 if random, 4 if exhaustive.")
    ] = None,
    max_value: Annotated[int, typer.Option(min=1, max=1000, metavar="V", help="--exhaustive takes 0 to V.")] = 4,
    seed: Annotated[int, typer.Option(metavar="S", help="The seed for --random.")] = 0,
    save_to: Annotated[str, typer.Option(metavar="FOLDER", help="Where a campaign saves disagreements.")] = ".",
    max_entries: Annotated[int, typer.Option(min=0, metavar="N", help="Skip a larger full LP.")] = 1_000_000,
    max_boxes: Annotated[int, typer.Option(min=0, metavar="N", help="Skip a larger marginal LP.")] = 20_000,
    time_limit: Annotated[float, typer.Option(callback=seconds, metavar="SECONDS", help="For each LP step.")] = 60,
    as_json: AsJson = False,
) -> Exit:
    """Compare the solver with the formula T* and with two LPs.

    \b
    Examples:
      byzsel crosscheck 12 8 8 6 4 3 2 -t 1 -l 5
      byzsel crosscheck --random 200 --seed 1
    """
    from ..crosscheck.campaign import random_instances
    from ..crosscheck.checks import Limits

    limits = Limits(max_entries, max_boxes, time_limit)
    if (random is not None) + exhaustive + (not given.is_empty) > 1:
        raise InputError("give only one of an instance, --random N and --exhaustive")
    if random is not None:
        scope = f"sampled with seed {seed}, n <= {max_n or 8}"
        return _campaign(random_instances(random, max_n or 8, seed), random, scope, limits, save_to, as_json)
    if exhaustive:
        most = max_n or 4
        size = sum(comb(max_value + n, n) * (n + 1) ** 2 for n in range(1, min(most, 200) + 1))
        if size > 10_000_000:
            raise InputError(f"that range has {short(size, 15)} instances or more; lower --max-n or --max-value")
        scope = f"exhaustive for n <= {most}, descending values 0 to {max_value}, 0 <= t, ell <= n"
        return _campaign(grid(most, range(max_value + 1), extended=True), size, scope, limits, save_to, as_json)
    return _one(given.instance(), limits, as_json)


def _one(instance: Instance, limits: "Limits", as_json: bool) -> Exit:
    from ..crosscheck.checks import crosscheck

    with working("Cross-checking"):
        report = crosscheck(instance, limits)
    if as_json:
        print_json(report.to_json())
    else:
        rows = [[name, check.verdict, _found(check), _reason(check)] for name, check in report.checks.items()]
        print_table(["check", "verdict", "found", "reason"], rows, "llll")
        print(f"\nThe solver's optimum: {with_decimal(report.value)}\nVerdict: {report.verdict}")
    return _EXITS[report.verdict]


def _found(check: "Check") -> str:
    if check.lower is None:
        return ""
    return (
        short(check.lower, 24)
        if check.lower == check.upper
        else f"~{decimal(check.lower, 12)} to ~{decimal(check.upper, 12)}"
    )


def _reason(check: "Check") -> str:
    return check.reason + ("" if check.cbc is None else f" (CBC's float: {decimal(check.cbc, 9)})")


def _campaign(
    instances: Iterable[Instance], size: int, scope: str, limits: "Limits", folder: str, as_json: bool
) -> Exit:
    from ..crosscheck.campaign import Tally, reports

    tally = Tally(folder)
    for report in progress(reports(instances, limits), "Cross-checking", size):
        tally.add(report)
    if as_json:
        checks = [{"name": name} | {v: counts[v] for v in _VERDICTS} for name, counts in tally.by_check.items()]
        totals = {"instances": tally.overall.total()} | {v: tally.overall[v] for v in _VERDICTS[:3]}
        print_json({"verdict": tally.verdict, "scope": scope, **totals, "checks": checks, "saved": tally.saved})
        return _EXITS[tally.verdict]
    lines = tally.by_check | {"overall": tally.overall}
    print(f"{count(tally.overall.total(), 'instance')}, {scope}.\n")
    print_table(
        ["check", *_VERDICTS], [[name, *(f"{c[v]:,}" for v in _VERDICTS)] for name, c in lines.items()], "lrrrr"
    )
    for path in tally.saved:
        print(f"Disagreement saved; replay it with: byzsel crosscheck --file {path}")
    if tally.first_undecided:
        print(f"First undecided: {tally.first_undecided}")
    print(f"\nVerdict: {tally.verdict}")
    return _EXITS[tally.verdict]
