"""byzsel claims"""

import re
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from byzsel import InputError
from byzsel.core.instance import Instance
from byzsel.io.display import count

from .instances import Given, takes_instance
from .screen import (
    AsJson,
    Exit,
    deliver,
    note,
    output_option,
    print_fields,
    print_json,
    print_table,
    progress,
    working,
    wrapped,
)
from .subcommand import words_before

if TYPE_CHECKING:
    from ..claims import ClaimResult, ClaimsReport
    from ..claims.engine.findings import Description

On = Annotated[bool, typer.Option("--on", help="Run on the instance that follows.")]
Thorough = Annotated[bool, typer.Option("--thorough", help="Widen the ranges.")]
OnlyList = Annotated[bool, typer.Option("--list", help="List the claims, and run nothing.")]
Seed = Annotated[int, typer.Option(metavar="S", help="The seed for sampled cases.")]
Output = Annotated[str | None, output_option("Save the report, or the list, in Markdown.")]


def _command(
    given: Given,
    context: typer.Context,
    on: On = False,
    thorough: Thorough = False,
    only_list: OnlyList = False,
    seed: Seed = 0,
    output: Output = None,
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
    from ..claims import list_claims

    ids, given = _take_ids(given, words_before(context, "--on"), on)
    if not on and not given.is_empty:
        raise InputError(
            "to run on your own numbers, put --on before them; `byzsel claims --list` shows the ids"
        )
    chosen = list_claims(ids)  # an unknown id is refused before anything is read
    if output == "-" and as_json:
        raise InputError("--json and -o - both want standard output")
    if only_list:
        _show_list(chosen, output, as_json)
        return Exit.HOLDS

    if on:
        report = _run_on(given.instance(output), ids, seed)
    else:
        report = _run_on_our_ranges(ids, thorough, seed)
    if output:
        deliver(report.to_markdown(), output)
    if as_json:
        print_json(report.to_json())
    elif output != "-":
        _show(list(report.results.values()), in_depth=ids is not None)
    return _exit_code(report)


command = takes_instance(
    _command, metavar="[ID]... [--on VALUE...]", help="Claims to run; by default, all."
)


def _take_ids(given: Given, before_on: list[str], on: bool) -> tuple[list[str] | None, Given]:
    """The claims' names among the words, if any, and what is left.

    Names come before --on, and values after it. But a word that starts with two letters is a name
    anywhere, and an --on that no values follow takes a list of them that stands before it.
    """
    words = given.values or []
    numbers = [at for at, word in enumerate(words) if not re.match("[A-Za-z]{2}", word)]
    # A word with a dash is a wrong option or a negative value, and the reader says which.
    values = [at for at in numbers if at >= len(before_on) or words[at].startswith("-")]
    if on and not values and given.file is None and len(numbers) > 1:
        values = numbers
    taken = set(values)
    ids = [word for at, word in enumerate(words) if at not in taken]
    return ids or None, replace(given, values=[words[at] for at in values])


def _run_on(instance: Instance, ids: list[str] | None, seed: int) -> "ClaimsReport":
    from ..claims import run_claims

    with working("Running the claims"):
        report = run_claims(ids, values=instance.values, t=instance.t, ell=instance.ell, seed=seed)
    if report.not_run:
        left_out = count(len(report.not_run), "claim")
        note(f"not run: {left_out} about other instances, or that list every set")
    return report


def _run_on_our_ranges(ids: list[str] | None, thorough: bool, seed: int) -> "ClaimsReport":
    """A spinner shows until the number of steps is known, and then a bar."""
    from ..claims import run_claims

    with ExitStack() as spinner:
        spinner.enter_context(working("Making the cases"))

        def bar(steps: range) -> Iterable[int]:
            spinner.close()
            return progress(steps, "Running the claims", len(steps))

        return run_claims(ids, thorough=thorough, seed=seed, progress=bar)


def _exit_code(report: "ClaimsReport") -> Exit:
    if report.as_documented:
        return Exit.HOLDS
    if all(result.is_only_undecided for result in report.surprises):
        return Exit.UNDECIDED
    return Exit.REFUTED


def _show_list(claims: list["Description"], output: str | None, as_json: bool) -> None:
    from ..claims.engine import accounts, json_form, summary

    if output:
        deliver(accounts.markdown_listing(claims), output)
    if as_json:
        print_json(json_form.listing(claims))
    elif output != "-":
        table = summary.listing(claims)
        print_table(table.headings, table.rows, table.align)


def _show(results: list["ClaimResult"], in_depth: bool) -> None:
    from ..claims.engine import summary

    for result in results:
        if in_depth or result.status != "holds" or not result.as_documented:
            _show_account(result, in_depth)
    for position, table in enumerate(summary.tables(results)):
        if position > 0:
            print()
        print(wrapped(table.introduction), end="\n\n")
        print_table(table.headings, table.rows, table.align)


def _show_account(result: "ClaimResult", in_depth: bool) -> None:
    from ..claims.engine.accounts import lines

    account = lines(result, in_depth)
    if not result.evidence:
        account.append(("not run", "it is about fixed instances; run it without --on"))
    print(f"{result.id}: {result.status}")
    print_fields(account)
    print()
