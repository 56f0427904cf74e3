"""From tables to the values and the labels of the boxes. No row is left out without a note."""

import re
from itertools import zip_longest

from ....core.errors import InputError, quote
from ...display import count
from ..cells import UNIT, is_number, is_word, read_numbers, stands_for_value
from ..headings import heads_values, is_familiar, is_only_year
from ..options import Findings, Options
from ..tables import Column, Row, Table, trimmed
from .columns import find_labels, find_names, find_values, named_labels, passed_over
from .strays import (
    notes_on_a_count,
    notes_on_gaps,
    notes_on_sums,
    notes_on_the_first_box,
    require_no_count_above,
    require_no_stray_year,
)
from .summaries import Summaries

_UNIT_WORD = re.compile(
    rf"{UNIT}|(?:dollar|euro|cent|thousand|lakh|million|crore|billion)s?"
    r"|k|bn|mio\.?|mrd\.?|[kmgt]i?b|[mk]?g|[mck]?m",
    re.IGNORECASE,
)


def read_boxes(tables: list[Table], options: Options, found: Findings) -> None:
    """Read the one list, in all these tables, that can be the values."""
    if not all(table.rows for table in tables):
        raise InputError("there are no values")
    as_written = tables[0]
    require_no_count_above(as_written)
    if len(tables) == 1 and not options.column and _runs_across(tables[0]):
        found.source = tables[0].place(0)
        tables = [_turned(tables[0], found.notes)]
    columns = [column for table in tables for column in table.columns()]
    values = find_values(columns, options.column, options.label_column)
    own = [column for column in columns if column.table is values.table]
    others = [column for column in own if column is not values]
    labels = named_labels(own, options.label_column) if options.label_column else None
    if not options.column:
        found.notes += passed_over([c for c in columns if c is not labels], values)
    if values.heading or others:
        found.source = found.source or f"column {values.name}"
    _read_column(values, others, labels, options, found)
    if len(tables) == 1 and not any(found.labels or []):
        found.notes += notes_on_a_count(as_written, found.values)


def _read_column(
    values: Column, others: list[Column], asked: Column | None, options: Options, found: Findings
) -> None:
    """Labels that are `asked` for only name the boxes. A total is still known by its caption."""
    table, short = values.table, _short_rows(values, others)
    captions = find_names(others)
    for column in others:
        if column is not captions:
            _require_one_unit(column, found.notes)
    if captions and len(set(captions.sample)) == 1:
        captions = find_labels(others, set())
    names = _texts(captions)
    summaries = Summaries(values, names, options)
    numbers = read_numbers(
        summaries.cells,
        table.place,
        options.decimal,
        found.notes,
        european=table.delimiter == ";",
        advice=lambda rows: table.way_out(rows, values.index),
    )
    left_out = summaries.find(numbers, found.notes)
    if faulty := short - left_out:  # arithmetic has vouched for a summary
        raise _wrong_width(table, sorted(faulty))
    if options.total != "keep":
        require_no_stray_year(table, summaries.cells, names, left_out)
    if 0 not in left_out:
        found.notes += notes_on_the_first_box(values, options)
    if not left_out and options.total != "keep":
        found.notes += notes_on_sums(table, numbers, has_names=bool(names))
    last_box = next(r for r in reversed(range(len(numbers))) if r not in left_out)
    found.notes += notes_on_gaps(table, last_box, is_lone_column=not others)
    if (labels := asked or find_labels(others, left_out)) is not captions:
        names = _texts(labels)
    if left_out:
        numbers = [x for r, x in enumerate(numbers) if r not in left_out]
        names = [x for r, x in enumerate(names) if r not in left_out]
    are_alike = len(names) > 1 and names.count(names[0]) == len(names)
    found.values, found.labels = numbers, names if names and (asked or not are_alike) else None


def _short_rows(values: Column, others: list[Column]) -> set[int]:
    """The rows that are too short to be trusted. A row that is too long is refused at once.

    A cell too many or too few could move a wrong number into a value's place.
    """
    table, width = values.table, len(others) + 1
    if not table.delimiter or set(map(len, table.rows)) == {width}:
        return set()
    numeric = [column for column in (values, *others) if column.numbers]
    full = {column.index for column in numeric if 2 * len(column.numbers) > len(column.sample)}
    long = (r for r, row in enumerate(table.rows) if len(row) > width)
    if shifted := [r for r in long if _may_be_shifted(table.rows[r], values, width, full)]:
        raise _wrong_width(table, shifted)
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


def _wrong_width(table: Table, rows: list[int]) -> InputError:
    """The error for rows that are too long, or too short."""
    r, usual = rows[0], "the header has" if table.header else "the table has"
    return InputError(
        f"{table.place(r)}: {count(len(table.rows[r]), 'cell')} where {usual} "
        f"{len(table.columns())}{table.way_out(rows)}. Quote any cell that holds the delimiter, "
        "put a wrapped list in [brackets], or use --delimiter"
    )


def _texts(column: Column | None) -> list[str]:
    return list(map(str.strip, column.cells())) if column else []


def _runs_across(table: Table) -> bool:
    """Whether a lone row is the list of values, and not a table with one box."""
    header, row = trimmed(table.header), table.rows[0]
    if len(table.rows) > 1 or (any(map(is_familiar, header[1:])) and not heads_values(row[0])):
        return False
    cells = row[1:] if header and is_familiar(header[0]) else row
    return sum(map(is_number if header else stands_for_value, cells)) > 1


def _turned(table: Table, notes: list[str]) -> Table:
    """A row of values as a column. A word in its first cell is a typo, unless it names the row."""
    header, row, place = trimmed(table.header), trimmed(table.rows[0]), table.place(0)
    if table.delimiter == " " and len(header) > len(row):
        raise InputError(
            f"{place}: {len(row)} cells stand below {len(header)} words; if no value is missing, "
            f"put each name in quotes, or use --skip {table.lines[0] - 1} to leave the names out"
        )
    if header:
        is_a_corner = len(header) >= len(row) and (is_familiar(header[0]) or not header[0].strip())
        is_named = is_a_corner or heads_values(row[0])
        notes.append(f"{place} is read as a row of boxes; if it is one box, use --column")
    else:
        is_named = is_familiar(row[0]) or (is_word(row[0]) and row[0].strip().endswith(":"))
    if is_named and is_number(row[0]):
        notes.append(f"{place}: {quote(row[0])} is left out as the name of the row")
    elif is_only_year(row):
        notes.append(f"{place}: {quote(row[0])} is read as a box; if it names the row, remove it")
    start, names = 1 if is_named else 0, header if len(header) >= len(row) else []
    pairs = list(map(list, zip_longest(names, row, fillvalue="")))
    places, unit = range(start + 1, len(pairs) + 1), f"{place}, cell"
    return Table(pairs[start:], places, unit, ["name", "value"], table.delimiter, is_list=True)


def _require_one_unit(column: Column, notes: list[str]) -> None:
    """A column of units, such as currencies or "million", must say the same for every value."""
    cells = [cell.strip() for cell in column.cells()]
    units = list({unit.casefold(): unit for unit in dict.fromkeys(cells) if unit}.values())
    if len(units) > 1 and all(map(_UNIT_WORD.fullmatch, units)):
        problem = f"{quote(units[1])} and {quote(units[0])} are different units"
        place = column.table.place(cells.index(units[1]))
        raise InputError(f"{place}: {problem}; convert the values to one")
    if len(units) > 1 and column.heading.casefold() in ("unit", "units", "currency", "denom"):
        which = f"column {column.name} holds both {quote(units[0])} and {quote(units[1])}"
        notes.append(f"{which}, but the values are compared as they stand")
