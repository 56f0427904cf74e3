"""A header that is one cell short. R leaves out the first heading, and people the last."""

from dataclasses import replace
from itertools import pairwise

from ....core.errors import InputError
from ..cells import is_number, is_word, stands_for_value
from ..choice import narrow
from ..headings import heads_ids, heads_names, heads_values, is_called
from ..options import Options
from ..tables import SAMPLE, Column, Table, column, counts_up, trimmed, usual_width


def with_row_names(table: Table, line: int, options: Options) -> Table:
    """The table, with a blank first heading if that is missing. `line` is the header's."""

    def is_for_values(heading: str) -> bool:
        return heads_values(heading) or is_called(heading, options.column)

    def suits(c: Column) -> bool:
        """A heading like "bid" stands above numbers, and one like "name" does not."""
        if is_for_values(c.heading):
            return bool(c.numbers)
        return not heads_names(c.heading) or c.numbers != c.sample

    if not _may_have_row_names(table, is_for_values(table.header[0])):
        return table
    shifted = replace(table, header=["", *table.header])
    rules = (lambda x: all(map(suits, x.columns())), _explains_the_extra_cell)
    best, *others = narrow([table, shifted], rules)
    if others:
        raise InputError(
            f"{table.unit} {line}: the header is a cell short, at its start or at its end; "
            f"use --skip {line}, and give --column a number"
        )
    return best


def _may_have_row_names(table: Table, starts_with_the_values: bool) -> bool:
    """Whether every row starts with its name or its number, and is one cell longer for that."""
    header, sign = table.header, table.delimiter
    rows = [row if table.is_like_r else trimmed(row) for row in table.rows[:SAMPLE]]
    if not sign or not header[0].strip() or usual_width(rows) != len(header) + 1:
        return False
    is_numbered = counts_up(column(rows, 0)) and not heads_ids(header[0])
    if table.is_like_r or (is_numbered and starts_with_the_values):
        return True
    # In "Ada,1,200" the extra cell may be the tail of a number.
    is_cut = all(any(is_number(a + sign + b) for a, b in pairwise(row[1:])) for row in rows)
    # And in "Smith,John,8" it may be half of a name.
    is_named = all(map(is_word, column(rows, 0))) and (sign != "," or starts_with_the_values)
    return (is_numbered or is_named) and not is_cut


def _explains_the_extra_cell(table: Table) -> bool:
    """A cell past the last heading is a remark, which only people add."""
    rows, width = table.rows[:SAMPLE], len(table.header)
    if table.delimiter == " " or table.is_like_r:
        return usual_width(rows) <= width
    return not any(map(stands_for_value, column(rows, width)))
