"""byzsel claims"""

import difflib
import re
from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.io.display import count

from .instances import Given, takes_instance
from .screen import AsJson, Exit, deliver, note, output_option, print_fields, print_json, print_table, progress, working

if TYPE_CHECKING:
    from ..claims.claim import Claim
    from ..claims.ranges import Range
    from ..claims.run import Outcome


def _command(
    given: Given,
    on: Annotated[bool, typer.Option("--on", help="Run on the instance that follows.")] = False,
    thorough: Annotated[bool, typer.Option("--thorough", help="Widen the ranges.")] = False,
    only_list: Annotated[bool, typer.Option("--list", help="List the claims, and run nothing.")] = False,
    seed: Annotated[int, typer.Option(metavar="S", help="The seed for sampled cases.")] = 0,
    output: Annotated[str | None, output_option("Save a Markdown report.")] = None,
    as_json: AsJson = False,
) -> Exit:
    """Run the paper's statements and proofs; show its errors.

    Exit 0 means that every claim came out as documented, known errors included.

    \b
    Examples:
      byzsel claims
      byzsel claims lemma-10
      byzsel claims appendix-algorithm --on 8 7 5 4 -t 1 -l 1
    """
    from ..claims import ranges, report, run

    ids = [word for word in given.values or [] if re.match("[A-Za-z]{2}", word)]
    given = replace(given, values=[word for word in given.values or [] if word not in ids])
    claims = _chosen(ids)
    if not on and not given.is_empty:
        raise InputError("to run on your own numbers, put --on before them; `byzsel claims --list` shows the ids")
    if output == "-" and as_json:
        raise InputError("--json and -o - both want standard output")
    if only_list:
        return _list(claims, as_json)
    if on:
        own = ranges.users_own(given.instance(output), seed)
        general = [claim for claim in claims if claim.for_all.is_general]
        claims = claims if ids else _applicable(general, len(claims), own)
        with working("Running the claims"):
            outcomes = run.run(claims, [(own, [claim for claim in claims if claim in general])])
    else:
        with working("Making the cases"):
            work = run.plan(claims, thorough, seed)
        many = any(claim.for_all.is_general for claim in claims)
        outcomes = run.run(claims, work, many, lambda results, total: progress(results, "Running the claims", total))
    if output:
        deliver(report.markdown(outcomes), output)
    if as_json:
        print_json({"claims": list(map(report.to_json, outcomes))})
    elif output != "-":
        _show(outcomes, in_depth=bool(ids))
    surprises = [outcome.status for outcome in outcomes if not outcome.as_documented]
    return Exit.HOLDS if not surprises else Exit.UNDECIDED if set(surprises) == {"undecided"} else Exit.REFUTED


command = takes_instance(_command, metavar="[ID]... [--on VALUE...]", help="Claims to run; by default, all.")


def _chosen(ids: list[str]) -> list["Claim"]:
    from ..claims.catalogue import CLAIMS

    for id in ids:
        if id not in CLAIMS:
            near = "".join(f"did you mean {guess}? " for guess in difflib.get_close_matches(id, CLAIMS, 1))
            raise InputError(f"there is no claim {quote(id)}; {near}`byzsel claims --list` shows the ids")
    return [CLAIMS[id] for id in dict.fromkeys(ids or CLAIMS)]


def _applicable(general: list["Claim"], total: int, own: "Range") -> list["Claim"]:
    claims = [claim for claim in general if list(claim.for_all.cases(own.games[0]))]
    note(f"not run: {count(total - len(claims), 'claim')} about other instances, or that list every set")
    return claims


def _list(claims: list["Claim"], as_json: bool) -> Exit:
    from ..claims.report import describe

    if as_json:
        print_json({"claims": list(map(describe, claims))})
    else:
        print_table(["claim", "documented", "statement"], [[c.id, c.documented, c.statement] for c in claims], "lll")
    return Exit.HOLDS


def _show(outcomes: list["Outcome"], in_depth: bool) -> None:
    from ..claims import report

    for outcome in outcomes:
        if in_depth or outcome.status != "holds" or not outcome.as_documented:
            print(f"{outcome.claim.id}: {outcome.status}")
            fixed = [] if outcome.evidence else [("not run", "it is about fixed instances; run it without --on")]
            print_fields(report.lines(outcome, in_depth) + fixed)
            print()
    statuses = Counter(outcome.status for outcome in outcomes)
    summary = ", ".join(f"{status} {times}" for status, times in statuses.items())
    print(f"{count(len(outcomes), 'claim')}: {summary}. The table counts identities proven and cases tried.\n")
    print_table(report.headings(outcomes), map(report.row, outcomes), "llrrrl")
