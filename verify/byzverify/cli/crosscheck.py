"""byzsel crosscheck"""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from byzsel import InputError
from byzsel.core.brief import decimal, short
from byzsel.core.instance import Instance
from byzsel.io.display import count, significant
from byzsel.io.notation import Notation

from .instances import Given, takes_instance
from .problems import Objective, Prior, Rescale, read_problem
from .screen import AsJson, Exit, print_json, print_table, seconds, working

if TYPE_CHECKING:
    from ..crosscheck import Check, CrosscheckReport, Tally
    from ..crosscheck.verdicts import Verdict

_EXITS = {"agree": Exit.HOLDS, "disagree": Exit.REFUTED, "undecided": Exit.UNDECIDED}
_VERDICTS: list["Verdict"] = ["agree", "disagree", "undecided", "skipped"]


@takes_instance
def command(
    given: Given,
    objective: Objective = None,
    prior: Prior = None,
    rescale: Rescale = False,
    random: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Check N generated instances.")
    ] = None,
    exhaustive: Annotated[
        bool, typer.Option("--exhaustive", help="Check every small instance.")
    ] = False,
    max_n: Annotated[
        int | None,
        typer.Option(
            min=2, max=100_000, metavar="N", help="Most boxes: 8 if random, 4 if exhaustive."
        ),
    ] = None,
    max_value: Annotated[
        int, typer.Option(min=1, max=1000, metavar="V", help="--exhaustive takes 0 to V.")
    ] = 4,
    seed: Annotated[int, typer.Option(metavar="S", help="The seed for --random.")] = 0,
    save_to: Annotated[
        str, typer.Option(metavar="FOLDER", help="Where a campaign saves disagreements.")
    ] = ".",
    max_entries: Annotated[
        int, typer.Option(min=0, metavar="N", help="Skip a larger full LP.")
    ] = 1_000_000,
    max_boxes: Annotated[
        int, typer.Option(min=0, metavar="N", help="Skip a larger marginal LP.")
    ] = 20_000,
    time_limit: Annotated[
        float, typer.Option(callback=seconds, metavar="SECONDS", help="For each LP step.")
    ] = 60,
    as_json: AsJson = False,
) -> Exit:
    """Compare the solver with the formula T* and with two LPs.

    \b
    Examples:
      byzsel crosscheck 12 8 8 6 4 3 2 -t 1 -l 5
      byzsel crosscheck --random 200 --seed 1
    """
    from ..crosscheck import Limits, run_campaign
    from ..crosscheck.checks import run_checks

    limits = Limits(max_entries=max_entries, max_boxes=max_boxes, time_limit=time_limit)
    asked_for = [not given.is_empty, random is not None, exhaustive]
    if asked_for.count(True) > 1:
        raise InputError("give only one of an instance, --random N and --exhaustive")

    if random is None and not exhaustive:
        problem = read_problem(given, objective, prior, rescale=rescale)
        with working("Cross-checking"):
            report = run_checks(
                problem.instance, limits, problem.objective, problem.prior, problem.claim
            )
        if as_json:
            print_json(report.to_json())
        else:
            _print_report(report, given.notation(problem.instance))
        return _EXITS[report.verdict]

    if prior is not None:
        raise InputError("--prior goes with one instance, not with --random or --exhaustive")
    objective = objective or "guarantee"
    with _progress_bar("Cross-checking") as progress:
        tally = run_campaign(
            random=random,
            exhaustive=exhaustive,
            max_n=max_n,
            max_value=max_value,
            seed=seed,
            objective=objective,
            save_to=save_to,
            limits=limits,
            progress=progress,
        )
    if as_json:
        print_json(tally.to_json())
    else:
        _print_tally(tally, objective)
    return _EXITS[tally.verdict]


def _print_report(report: "CrosscheckReport", notation: Notation) -> None:
    rows = [
        [name, check.verdict, _found(check, notation), _reason(check)]
        for name, check in report.checks.items()
    ]
    print_table(["check", "verdict", "found", "reason"], rows, align="llll")
    print(f"\nThe solver's optimum: {notation.number(report.value)}")
    print(f"Verdict: {report.verdict}")


def _found(check: "Check", notation: Notation) -> str:
    if check.lower is None:
        return ""
    if check.lower == check.upper:
        return significant(check.lower) if notation.places else short(check.lower, 24)
    return f"~{decimal(check.lower, 12)} to ~{decimal(check.upper, 12)}"


def _reason(check: "Check") -> str:
    if check.cbc is None:
        return check.reason
    return f"{check.reason} (CBC's float: {decimal(check.cbc, 9)})"


def _print_tally(tally: "Tally", objective: str) -> None:
    print(f"{count(tally.instances, 'instance')}, {tally.scope}.\n")
    rows = []
    for name, counts in [*tally.by_check.items(), ("overall", tally.overall)]:
        rows.append([name, *(f"{counts[verdict]:,}" for verdict in _VERDICTS)])
    print_table(["check", *_VERDICTS], rows, align="lrrrr")
    flag = "" if objective == "guarantee" else f" --objective {objective}"
    for path in tally.saved:
        print(f"Disagreement saved; replay it with: byzsel crosscheck --file {path}{flag}")
    if report := tally.first_undecided:
        instance = Instance.of(report.values, report.t, report.ell)
        print(f"First undecided: {instance}: {report.lp_checks[-1].reason}")
    print(f"\nVerdict: {tally.verdict}")


@contextmanager
def _progress_bar(what: str) -> Iterator[Callable[[int, int], None] | None]:
    """A function that moves a bar on standard error, or None if that is no terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(what, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
