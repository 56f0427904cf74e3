"""byzsel explain"""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from byzsel import InputError
from byzsel.core.numbers import Exact, parse

from .instances import Given, is_large, takes_instance
from .screen import Exit, deliver, format_of, note, output_option, print_table, working, wrapped

if TYPE_CHECKING:
    from ..explain.document import Step
    from ..explain.lesson import Lesson

Format = Literal["html", "md", "tex", "svg"]


@takes_instance
def command(
    given: Given,
    output: Annotated[str | None, output_option("Write a .html, .md, .tex or .svg file.")] = None,
    to: Annotated[Format | None, typer.Option(help="The format, if no file name tells it.")] = None,
    level: Annotated[str | None, typer.Option(metavar="E", help="Show the water at this level.")] = None,
) -> Exit:
    """Prove the optimum step by step, with your own numbers.

    \b
    Examples:
      byzsel explain 8 7 5 4 -t 1 -l 1
      byzsel explain 12 8 8 6 4 3 2 -t 1 -l 5 --level 7 -o lesson.html
    """
    from ..explain.lesson import Lesson
    from ..explain.steps import explain

    chosen = to or format_of(output, ("html", "md", "tex", "svg"))
    instance = given.instance(output)
    with working("Solving and explaining", is_large(instance)):
        lesson = Lesson(instance, _level(level))
        steps = explain(lesson)
    if chosen:
        deliver(_rendered(chosen, lesson, steps), output)
    else:
        _show(steps)
    return Exit.HOLDS


def _level(typed: str | None) -> Exact | None:
    try:
        return None if typed is None else parse(typed)
    except InputError as error:
        raise InputError(f"--level: {error}") from None


def _rendered(chosen: str, lesson: "Lesson", steps: Sequence["Step"]) -> str:
    from ..explain import drawing, html, latex, markdown, vessels

    if chosen == "svg":
        return drawing.svg(vessels.captioned(lesson), standalone=True)
    return (
        html.html(lesson, steps) if chosen == "html" else (latex.latex if chosen == "tex" else markdown.markdown)(steps)
    )


def _show(steps: Sequence["Step"]) -> None:
    from ..explain.document import Equation, Name, Table
    from ..explain.formulas import plain, plain_prose

    def cells(row: Sequence[str]) -> list[str]:
        return [cell if isinstance(cell, Name) else plain_prose(cell) for cell in row]

    for place, step in enumerate(steps, 1):
        title = wrapped(f"{place}. {step.title} ({step.source})")
        print(f"{title}\n{'-' * max(map(len, title.splitlines()))}")
        for block in step.blocks:
            if isinstance(block, str):
                print(wrapped(plain_prose(block)), end="\n\n")
            elif isinstance(block, Equation):
                print(wrapped(plain(block.tex), "    ", "      "), end="\n\n")
            elif isinstance(block, Table):
                print_table(cells(block.headings), map(cells, block.rows), block.align)
                print()
    sys.stdout.flush()
    note("for the pictures, and a level to drag, add -o lesson.html")
