"""Rows with a cell too many or too few, which could move a wrong number into a value's place."""

from ...core.errors import InputError
from ..display import count
from .cells import is_number, stands_for_value
from .columns import Columns
from .headers import Header
from .tables import SAMPLE, Row, Rows, trimmed, usual_width


class Widths:
    """The rows of a table that are not as wide as its header, or as most of its rows."""

    def __init__(self, rows: Rows, header: Header) -> None:
        data = rows.cells[header.start :]
        self.rows, self.header = rows, header
        self.width = len(header.cells) or usual_width(data[:SAMPLE])
        self.headed = len(trimmed(header.cells)) or self.width  # it may end with a delimiter
        self.odd: dict[int, Row] = {}  # by their index among the data
        if rows.delimiter and set(map(len, data)) != {self.headed}:
            self.odd = {i: row for i, row in enumerate(data) if len(row) != self.headed}

    def refuse_surplus_values(self) -> None:
        """A surplus cell may be a remark or, past an empty cell, a calculation on the side."""
        has_header = bool(self.header.cells)
        has_no_remarks = self.rows.delimiter == " " or (self.width == 1 and not has_header)
        for i, row in self.odd.items():
            surplus = row[self.headed :]
            if not "".join(surplus[:1] if has_header else surplus).strip():
                continue
            if has_no_remarks or any(map(stands_for_value, surplus)):
                raise self._error(i)

    def refuse_shifts(self, columns: Columns, values: int, summaries: set[int]) -> None:
        """Refuse a box whose value may be another cell. Arithmetic has vouched for a summary."""
        ends_in_numbers = columns.is_full_of_numbers(self.headed - 1)
        for i, row in self.odd.items():
            if len(row) < self.headed:
                lacks_a_number = any(j >= len(row) for j in columns.numeric)
                may_be_shifted = lacks_a_number or self.rows.delimiter == " "
            elif len(row) <= self.width or (ends_in_numbers and not row[self.headed].strip()):
                may_be_shifted = False  # it merely ends with a delimiter
            else:  # under "name,bid,remark", "Ada,1,200," has lost the tail of its bid
                may_be_shifted = any(map(is_number, row[values + 1 : self.headed]))
            if may_be_shifted and i not in summaries:
                raise self._error(i)

    def _error(self, i: int) -> InputError:
        r, cells = self.header.start + i, count(len(self.odd[i]), "cell")
        usual = "the header has" if self.header.cells else "most rows have"
        return InputError(
            f"{self.rows.place(r)}: {cells} where {usual} {self.headed}. "
            "Quote any cell that holds the delimiter, put a wrapped list in [brackets], "
            f"or use --delimiter; {self.rows.way_out(r)}"
        )
