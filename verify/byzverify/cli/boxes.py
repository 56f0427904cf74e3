"""Tables with a row for each box."""

from collections.abc import Callable

from byzsel.core.instance import Instance

from .instances import is_large
from .screen import ends_of, print_table, working


def print_boxes(
    instance: Instance, headings: list[str], align: str, cells: Callable[[int], list[str]]
) -> None:
    """Print each box's number, its name if it has one, and then `cells(position)`.

    Only the rows that are shown are worked out: a long table keeps just its two ends.
    """
    labels = instance.labels
    if labels:
        headings, align = ["name", *headings], f"l{align}"

    def row(position: int | None) -> list[str]:
        if position is None:
            return ["..."] + [""] * len(headings)
        if labels:
            return [str(position + 1), labels[position], *cells(position)]
        return [str(position + 1), *cells(position)]

    with working("Working out the table", is_large(instance)):
        rows = [row(position) for position in ends_of(instance.n)]
    print_table(["box", *headings], rows, f"r{align}")
