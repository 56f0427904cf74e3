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
from byzsel.io.notation import Notation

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

_ON = (
    "Run on the instance that follows: at most 60 boxes, with positive values and "
    "1 <= t, ell < n, as the paper assumes."
)
_THOROUGH = "Try more and larger instances, for about ten times as long."
_SEED = "For the sampled cases; it gives the same ones on any machine and Python."
_OUTPUT = "Save every claim in depth, or the list, in Markdown."
_WHERE_THE_DETAIL_IS = (
    "For the detail, name a claim, as in `byzsel claims 10`; --list has the ids, and -o FILE saves "
    "every claim in depth. The repairs are explained in docs/errata.md."
)

On = Annotated[bool, typer.Option("--on", help=_ON)]
Thorough = Annotated[bool, typer.Option("--thorough", help=_THOROUGH)]
OnlyList = Annotated[bool, typer.Option("--list", help="List the claims, and run nothing.")]
Seed = Annotated[int, typer.Option(metavar="S", help=_SEED)]
Output = Annotated[str | None, output_option(_OUTPUT)]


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

    With no ID it sums up all claims. Exit 0 means that each came out as documented, known
    errors included.

    \b
    Examples:
      byzsel claims
      byzsel claims 10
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
        instance = given.instance(output)
        report, notation = _run_on(instance, ids, seed), given.notation(instance)
    else:
        report, notation = _run_on_our_ranges(ids, thorough, seed), Notation()
    if output:
        deliver(report.to_markdown(), output)
    if as_json:
        print_json(report.to_json())
    elif output != "-":
        show = _show_summary if ids is None else _show_in_depth
        show(report, notation)
    return _exit_code(report)


command = takes_instance(
    _command,
    metavar="[ID]... [--on VALUE...]",
    help="Claims to show in depth: lemma-10, or just 10.",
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
        left_out = count(len(report.not_run), "id")
        note(f"not run: {left_out}, which are about other instances or list every set")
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
    from ..claims.engine import json_form, markdown

    if output:
        deliver(markdown.listing(claims), output)
    if as_json:
        print_json(json_form.listing(claims))
    elif output != "-":
        rows = [[claim.id, claim.documented, claim.statement] for claim in claims]
        print_table(["id", "documented", "statement"], rows, "lll")


def _show_summary(report: "ClaimsReport", notation: Notation) -> None:
    from ..claims.engine.summary import sections

    for section in sections(list(report.results.values())):
        print(wrapped(section.introduction))
        if section.lines:
            print_fields(section.lines)
        print()
    for result in report.surprises:
        _show_account(result, notation, in_depth=False)
        print()
    print(wrapped(_WHERE_THE_DETAIL_IS))


def _show_in_depth(report: "ClaimsReport", notation: Notation) -> None:
    for position, result in enumerate(report.results.values()):
        if position > 0:
            print()
        _show_account(result, notation, in_depth=True)


def _show_account(result: "ClaimResult", notation: Notation, in_depth: bool) -> None:
    from ..claims.engine.accounts import lines

    is_on_yours = any(evidence.kind == "instance" for evidence in result.evidence)
    where = " on your instance" if is_on_yours and result.status == "holds" else ""
    print(f"{result.id}: {result.status}{where}")
    print_fields(lines(result, in_depth, notation))
