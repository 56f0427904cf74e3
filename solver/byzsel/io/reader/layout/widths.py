"""Rows with a cell too many or too few, which could move a wrong number into a value's place."""

from ....core.errors import InputError
from ...display import count
from ..cells import is_number, stands_for_value
from ..tables import Column, Row, Table


def short_rows(values: Column, others: list[Column]) -> set[int]:
    """The rows that are too short to be trusted. A row that is too long is refused at once."""
    table, width = values.table, len(others) + 1
    if not table.delimiter or set(map(len, table.rows)) == {width}:
        return set()
    numeric = [column for column in (values, *others) if column.numbers]
    full = {column.index for column in numeric if 2 * len(column.numbers) > len(column.sample)}
    long = (r for r, row in enumerate(table.rows) if len(row) > width)
    if shifted := [r for r in long if _may_be_shifted(table.rows[r], values, width, full)]:
        raise wrong_width(table, shifted)
    needed = width if table.delimiter == " " else max((c.index + 1 for c in numeric), default=0)
    return {r for r, row in enumerate(table.rows) if len(row) < needed}


def _may_be_shifted(row: Row, values: Column, width: int, full: set[int]) -> bool:
    """A surplus cell may be a remark or, past an empty cell, a calculation on the side."""
    header = values.table.header
    numbers = {j for j in range(values.index + 1, width) if is_number(row[j])}
    if not "".join(row[width : width + 1 if header else None]).strip():
        # Under "name,bid,remark", the row "Ada,1,200," has lost the tail of its bid.
        return len(header) not in (0, len(row)) and not numbers <= full
    has_no_remarks = values.table.delimiter == " " or (width == 1 and not header)
    return has_no_remarks or bool(numbers) or any(map(stands_for_value, row[width:]))


def wrong_width(table: Table, rows: list[int]) -> InputError:
    """The error for rows that are too long, or too short."""
    r, usual = rows[0], "the header has" if table.header else "the table has"
    return InputError(
        f"{table.place(r)}: {count(len(table.rows[r]), 'cell')} where {usual} "
        f"{len(table.columns())}{table.way_out(rows)}. Quote any cell that holds the delimiter, "
        "put a wrapped list in [brackets], or use --delimiter"
    )
