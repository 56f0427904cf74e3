"""`solve --table`: the file, and what is said of it."""

import os
from dataclasses import dataclass

from byzsel import InputError, Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import exact
from byzsel.io.display import count, printable, significant
from byzsel.io.files import same_file, write_atomically
from byzsel.io.notation import at_least, at_most, places_of
from byzsel.io.spreadsheets import (
    MOST_DIGITS,
    MOST_ROWS,
    Column,
    as_csv,
    as_workbook,
    fits_a_spreadsheet,
    without_formula,
)

from .answer import Answer
from .screen import deliver, note

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel does not take a CSV file for UTF-8


@dataclass(frozen=True)
class TableFile:
    path: str
    places: int | None

    def __post_init__(self) -> None:
        is_device = os.path.exists(self.path) and not os.path.isfile(self.path)
        if not (self.path == "-" or is_device or self.path.lower().endswith((".csv", ".xlsx"))):
            raise InputError(f"--table {self.path}: the name must end in .csv or .xlsx, or be -")

    @property
    def _is_workbook(self) -> bool:
        return self.path.lower().endswith(".xlsx")

    def admit(self, instance: Instance, prior: str | None) -> None:
        """Refuse, before any work, a table that cannot be written."""
        if prior and same_file(self.path, prior):
            raise InputError(f"writing {self.path} would overwrite the prior")
        if self._is_workbook and instance.n > MOST_ROWS:
            raise InputError(f"a workbook holds {MOST_ROWS:,} boxes; write a .csv file instead")

    def content(self, answer: Answer) -> str | bytes:
        """With a note on whatever the format cannot hold as it is."""
        assert answer.table is not None
        instance = answer.solution.instance
        columns = answer.table.columns(instance, answer.ranges)
        if not all(places_of(x) is not None for x in instance.values if type(x) is not int):
            note(f"the table rounds values such as 1/3 to {MOST_DIGITS} digits")
        if self._is_workbook:
            _note_long_numbers(columns)
            return as_workbook(columns, "chances")
        if any(without_formula(label) != label for label in instance.labels or ()):
            note("a name that a spreadsheet would run as a formula gets a ' before it in CSV")
        written = as_csv(columns)
        return written if written.isascii() or self.path == "-" else _BYTE_ORDER_MARK + written

    def write(self, content: str | bytes) -> None:
        if self.path == "-":
            deliver(content, None)
        else:
            write_atomically(self.path, content)

    def worth(self, answer: Answer) -> str:
        """What the rounded chances prove, and what `--places` costs."""
        table, solution = answer.table, answer.solution
        assert table is not None
        name = "The table" if self.path == "-" else f"Wrote {printable(self.path)}. It"
        words = f"{name} has {count(table.places, 'decimal place')}"
        if isinstance(solution, Solution):
            words += f" and guarantees {at_least(table.score)}"
            words += f"; no strategy guarantees more than {at_most(table.bound)}."
        else:
            words += f" and scores {significant(table.score)}."
        if self.places is None:
            return words
        optimum = answer.bounds.bound if answer.bounds else exact(solution.value)
        cost = abs(optimum - table.score)
        return f"{words} Rounding costs {f'at most {at_most(cost, 3)}' if cost else 'nothing'}."


def _note_long_numbers(columns: list[Column]) -> None:
    numbers = (cell for column in columns if not column.is_text for cell in column.cells)
    if not all(map(fits_a_spreadsheet, numbers)):
        note(
            f"a workbook keeps {MOST_DIGITS} digits of a number, so longer ones are stored as text"
        )
