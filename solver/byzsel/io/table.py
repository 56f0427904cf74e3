"""The table of every box: as rows for Python, and as columns for a file."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from ..core.brief import decimal
from ..core.instance import Instance
from ..core.numbers import Exact, text
from .notation import Notation, fixed, places_of
from .spreadsheets import MOST_DIGITS, Column


def box_columns(instance: Instance) -> list[Column]:
    """What says which box a row is about."""
    columns = [Column("box", list(map(str, range(1, instance.n + 1))))]
    if instance.labels is not None:
        columns.append(Column("name", instance.labels, is_text=True))
    return [*columns, Column("value", value_cells(instance.values))]


def value_cells(values: Sequence[Exact]) -> list[str]:
    """Exact, except for a fraction that no decimal writes: a spreadsheet takes 7/3 for a date.

    >>> from fractions import Fraction
    >>> value_cells([Fraction(15201, 10), Fraction(1, 4)]), value_cells([8, Fraction(7, 3)])
    (['1520.10', '0.25'], ['8', '2.33333333333333'])
    """
    if set(map(type, values)) == {int} and max(values).bit_length() < 2000:
        return list(map(str, values))  # the usual case, several times faster
    common = Notation.of(values).places
    if common > 6:  # one tiny value should not pad all the others with zeros
        common = 0

    def cell(value: Exact) -> str:
        places = common if 10**common % value.denominator == 0 else places_of(value)
        return decimal(value, MOST_DIGITS) if places is None else fixed(value, places)

    return list(map(cell, values))


def chance_column(heading: str, instance: Instance, units: Sequence[int], places: int) -> Column:
    """From whole units of the last place, by rank.

    >>> chance_column("open", Instance((1, 2, 4, 3), 1, 1), [1000, 250, 5], places=3).cells
    ['0', '0.005', '1', '0.25']
    """
    one = 10**places
    write = str if places < 600 else text  # Python may limit str to 640 digits
    cells = ["0"] * instance.n
    for position, chance in zip(instance.order, units, strict=False):
        if chance == one:
            cells[position] = "1"
        elif chance:
            cells[position] = "0." + write(chance).zfill(places).rstrip("0")
    return Column(heading, cells)


def as_rows(columns: Sequence[Column]) -> list[dict[str, Any]]:
    """A dict for each box. Its number is an int, its name a str, and the rest are Decimals."""

    def typed(column: Column) -> Sequence[Any]:
        if column.is_text:
            return column.cells
        return list(map(int if column.heading == "box" else Decimal, column.cells))

    headings = [column.heading for column in columns]
    rows = zip(*map(typed, columns), strict=True)
    return [dict(zip(headings, row, strict=True)) for row in rows]
