"""byzsel explain"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Literal, cast, get_args

import typer

from byzsel import InputError
from byzsel.core.instance import Instance
from byzsel.io.display import printable

from .instances import Given, is_large, takes_instance
from .screen import Exit, deliver, format_of, note, output_option, print_table, working, wrapped

if TYPE_CHECKING:
    from ..explain.document import Block, Course
    from ..explain.handout import Handout

HandoutFormat = Literal["html", "md", "tex", "svg"]

_UNBROKEN = "\N{NO-BREAK SPACE}"
_LEMMA = typer.Option(
    metavar="ID",
    help="One chapter: game, theorem-1 to 3, lemma-4 to 11, definition-9 or ceiling; or its "
    "number, or the id of one of its claims.",
)
_MARGINALS = typer.Option(
    metavar="LIST", help="Start the proofs from this strategy, as in 1/2,1/2,0,0; or a file."
)
_LEVEL = typer.Option(metavar="E", help="Show definition 9 at this level, not the best.")
_EXERCISES = typer.Option("--exercises", help="Only the exercises, with their solutions.")
_NO_SOLUTIONS = typer.Option("--no-solutions", help="With --exercises: the sheet to hand out.")
_SEED = typer.Option(metavar="S", help="The seed for the exercises' numbers.")


@takes_instance
def command(
    given: Given,
    output: Annotated[str | None, output_option("Write a .html, .md, .tex or .svg file.")] = None,
    to: Annotated[
        HandoutFormat | None, typer.Option(help="The format, if no file name tells it.")
    ] = None,
    lemma: Annotated[str | None, _LEMMA] = None,
    marginals: Annotated[str | None, _MARGINALS] = None,
    level: Annotated[str | None, _LEVEL] = None,
    exercises: Annotated[bool, _EXERCISES] = False,
    no_solutions: Annotated[bool, _NO_SOLUTIONS] = False,
    seed: Annotated[int, _SEED] = 1,
) -> Exit:
    """Teach the paper's proofs, with your own numbers.

    Without values, each chapter takes an example of its own. Without -o or --to, the terminal
    shows each chapter's statement and numbers, or with --lemma one chapter in full.

    \b
    Examples:
      byzsel explain -o course.html
      byzsel explain 8 7 5 4 -t 1 -l 1 -o course.html
      byzsel explain --lemma lemma-7
      byzsel explain --lemma lemma-4 8 7 5 4 -t 1 -l 1 --marginals 0,1/4,1/4,1/2
      byzsel explain --exercises --seed 7 -o sheet.tex
    """
    from .. import explain as library

    chosen = to or cast(HandoutFormat | None, format_of(output, get_args(HandoutFormat)))
    if no_solutions and not exercises:
        raise InputError("--no-solutions goes with --exercises")
    if exercises:
        if not given.is_empty or marginals is not None or level is not None:
            raise InputError("--exercises chooses its own numbers, by --seed; leave yours out")
        with _naming_flags():
            sheet = library.exercises(seed=seed, lemma=lemma, solutions=not no_solutions)
        if no_solutions and seed == 1:
            note("a course shows the solutions for this seed; for a test, choose one with --seed")
        _hand_out(sheet, chosen, output, is_slow=False)
        return Exit.HOLDS

    instance = _instance(given, lemma, output)
    own = None if marginals is None else _read_marginals(marginals, instance)
    with _naming_flags():
        explanation = library.explain(
            *(() if given.is_empty else (instance.values, instance.t, instance.ell)),
            level=level,
            labels=instance.labels,
            lemma=lemma,
            marginals=own,
            seed=seed,
        )
    _hand_out(explanation, chosen, output, is_slow=is_large(instance))
    if not chosen:
        if lemma is None:
            note("for a general proof and an exercise, name its chapter, as in --lemma lemma-7")
        note("for the pictures, and things to try, add -o lesson.html")
    return Exit.HOLDS


def _instance(given: Given, lemma: str | None, output: str | None) -> Instance:
    """The one that was typed, or else the chapter's own."""
    from ..explain.topics import topic_named

    with _naming_flags():
        topic = topic_named("game" if lemma is None else lemma)
    return topic.example if given.is_empty else given.instance(output)


def _read_marginals(marginals: str, instance: Instance) -> Sequence[object]:
    from byzsel.io.own_strategy import read_marginals

    return read_marginals(marginals, instance, note)


@contextmanager
def _naming_flags() -> Iterator[None]:
    """The library names the argument that is wrong, which here is a flag."""
    try:
        yield
    except InputError as error:
        if str(error).startswith(("level", "lemma")):
            raise InputError(f"--{error}") from None
        raise


def _hand_out(
    handout: "Handout", to: HandoutFormat | None, output: str | None, is_slow: bool
) -> None:
    spinner = working("Solving and explaining", is_slow)
    if to is None:
        with spinner:
            course = handout.for_terminal()
        _show(course)
    elif output is None or output == "-":
        with spinner:
            document = handout.render(to)
        deliver(document, output)
    else:
        with spinner:
            folder = handout.save(output, to=to)
        figures = f", and its figures in {folder}" if folder else ""
        print(printable(f"Wrote {output}{figures}"), file=sys.stderr)


def _show(course: "Course") -> None:
    from ..explain.document import on_paper
    from ..explain.formulas import plain_prose

    print(wrapped(plain_prose(course.lead)), end="\n\n")
    for title, parts in on_paper(course):
        _print_heading(title, "=")
        for part in parts:
            if part.title:
                _print_heading(part.title, "-")
            for step in part.steps:
                if step.title:
                    print(wrapped(f"* {step.title}"), end="\n\n")
                for block in [*step.blocks, *step.example]:
                    _print_block(block)
    sys.stdout.flush()


def _print_heading(words: str, rule: str) -> None:
    title = wrapped(words)
    print(f"{title}\n{rule * max(map(len, title.splitlines()))}")


def _print_block(block: "Block") -> None:
    from ..explain.document import Equation, Name, Table
    from ..explain.formulas import plain, plain_prose

    def cells(row: Sequence[str]) -> list[str]:
        return [cell if isinstance(cell, Name) else plain_prose(cell) for cell in row]

    if isinstance(block, Equation):
        print(wrapped(plain(block.tex), initial_indent="    ", subsequent_indent="      "))
    elif isinstance(block, Table):
        first, *others = map(cells, [block.headings, *block.rows] if block.headings else block.rows)
        print_table(first, others, block.align)
    elif isinstance(block, str):
        # A formula stays on one line, since only ordinary spaces are broken.
        print(wrapped(plain_prose(block, space=_UNBROKEN)).replace(_UNBROKEN, " "))
    print()
