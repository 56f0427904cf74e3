"""byzsel explain"""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Literal, cast, get_args

import typer

from byzsel import InputError
from byzsel.core.instance import Instance

from .instances import Given, is_large, takes_instance
from .screen import Exit, deliver, format_of, note, output_option, print_table, working, wrapped

if TYPE_CHECKING:
    from ..explain import Explanation
    from ..explain.document import Step

Format = Literal["html", "md", "tex", "svg"]


@takes_instance
def command(
    given: Given,
    output: Annotated[str | None, output_option("Write a .html, .md, .tex or .svg file.")] = None,
    to: Annotated[Format | None, typer.Option(help="The format, if no file name tells it.")] = None,
    level: Annotated[
        str | None, typer.Option(metavar="E", help="Show the water at this level.")
    ] = None,
) -> Exit:
    """Prove the optimum step by step, with your own numbers.

    \b
    Examples:
      byzsel explain 8 7 5 4 -t 1 -l 1
      byzsel explain 12 8 8 6 4 3 2 -t 1 -l 5 --level 7 -o lesson.html
    """
    chosen = to or cast(Format | None, format_of(output, get_args(Format)))
    instance = given.instance(output)
    spinner = working("Solving and explaining", is_large(instance))
    if chosen:
        with spinner:
            document = _explain(instance, level).render(chosen)
        deliver(document, output)
    else:
        with spinner:
            steps = _explain(instance, level).steps_without_figures()
        _show(steps)
    return Exit.HOLDS


def _explain(instance: Instance, level: str | None) -> "Explanation":
    from ..explain import explain

    try:
        return explain(
            instance.values, instance.t, instance.ell, level=level, labels=instance.labels
        )
    except InputError as error:
        if str(error).startswith("level"):  # here the argument is a flag
            raise InputError(f"--{error}") from None
        raise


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
                formula = plain(block.tex)
                print(
                    wrapped(formula, initial_indent="    ", subsequent_indent="      "), end="\n\n"
                )
            elif isinstance(block, Table):
                print_table(cells(block.headings), map(cells, block.rows), block.align)
                print()
    sys.stdout.flush()
    note("for the pictures, and a level to drag, add -o lesson.html")
