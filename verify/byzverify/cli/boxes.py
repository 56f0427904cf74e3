"""Tables with a row for each box."""

from collections.abc import Sequence

from byzsel.core.instance import Instance

from .screen import print_table

Shown = Sequence[int | None]  # positions, with None for the rows that are left out


def print_boxes(instance: Instance, shown: Shown, columns: dict[str, list[str]]) -> None:
    """Print each box's number, its name if it has one, and its cell of each column."""
    positions = [position for position in shown if position is not None]
    table = {"box": [str(position + 1) for position in positions]}
    if labels := instance.labels:
        table["name"] = [labels[position] for position in positions]
    table |= columns
    align = "".join("l" if heading in ("name", "") else "r" for heading in table)
    print_table(list(table), with_gap(shown, *table.values()), align)


def with_gap(shown: Shown, *columns: list[str]) -> list[list[str]]:
    """The rows of these columns, and dots where some are left out."""
    rows = [list(row) for row in zip(*columns, strict=True)]
    if None in shown:
        rows.insert(shown.index(None), ["..."] + [""] * (len(columns) - 1))
    return rows
