"""Rows that have the shape of a box, and may still be a heading, a sum or a footer."""

from ....core.brief import listing
from ....core.errors import InputError, quote
from ....core.numbers import Exact
from ..cells import counts_the_rest, is_word
from ..headings import is_only_year
from ..options import Options, header_flag
from ..tables import Column, Row, Table, trimmed
from .arithmetic import is_their_sum, like_a_footer
from .summaries import keep_flags


def require_no_stray_year(table: Table, cells: Row, names: Row, summaries: set[int]) -> None:
    """Ask about a lone year at either end, in a row that is unlike the others."""
    if len(names) < 3 or table.is_list:
        return
    last = len(cells) - 1
    for r, beside, from_that_end in ((0, 1, iter(cells)), (last, last - 1, reversed(cells))):
        if r in summaries or not is_only_year(from_that_end):
            continue
        name = names[r].casefold()
        is_set_apart = table.gaps(min(r, beside), max(r, beside))
        is_no_name = (not name and names[beside]) or ":" in name or name == "year"
        # The title "Spring auction, 2024" has a space after its comma, and the box "Ada,8" has not.
        has_an_odd_space = cells[r].startswith(" ") and not cells[beside].startswith(" ")
        if is_set_apart or is_no_name or (table.delimiter == "," and has_an_odd_space):
            keep, skip = keep_flags(table, summaries), table.skip_flag([r])
            question = f"is {quote(table.text(r))} a box? Say {keep} if so, or {skip} if not"
            raise InputError(f"{table.place(r)}: {question}")


def notes_on_the_first_box(values: Column, options: Options) -> list[str]:
    """Nothing tells the title "Week 12" from the box "Ada 8", or the heading 2024 from a value."""
    table, line = values.table, values.table.lines[0]
    may_lack_a_header = options.header is None and len(list(filter(None, table.header))) < 2
    may_be_a_frame = line == 1 and table.text(0) == "0"  # which calls its only column 0
    if len(table.rows) < 2 or table.is_list or table.unit == "record" or not may_lack_a_header:
        return []
    if is_only_year(values.sample) or may_be_a_frame:
        advice = f"if it is a header, use {header_flag(line)}"
    elif table.delimiter == " " and not table.header and any(map(is_word, table.rows[0])):
        advice = f"if it is a title, use --skip {line}"
    else:
        return []
    return [f"{table.place(0)}, {quote(table.text(0))}, is read as a box; {advice}"]


def require_no_count_above(table: Table) -> None:
    """A lone number above wider rows may count them, or their cells."""
    if table.header or not table.delimiter or len(table.rows) < 2 or len(table.rows[0]) > 1:
        return
    widths = [len(trimmed(row)) for row in table.rows[1:]]
    if min(widths) > 1 and table.text(0) in (str(len(widths)), str(sum(widths))):
        fact = f"{table.text(0)} is the count of what follows"
        raise InputError(f"{table.place(0)}: {fact}; if it is no box, use --skip {table.lines[0]}")


def notes_on_a_count(table: Table, numbers: list[Exact]) -> list[str]:
    """Contests and benchmarks put the number of values first. `table` is as the file has it."""
    if table.header or table.is_list or not counts_the_rest(numbers):
        return []
    advice = "remove it" if len(table.rows) == 1 else f"use --skip {table.lines[0]}"
    fact = f"the first number, {numbers[0]}, is read as a box, but it is the count of the others"
    return [f"{table.place(0)}: {fact}; if it is no box, {advice}"]


def notes_on_sums(table: Table, numbers: list[Exact], *, has_names: bool) -> list[str]:
    """A summary may have a word that the reader does not know, such as "World" or "Promedio"."""
    if table.is_list:
        return []
    notes, largest = [], numbers.index(max(numbers))
    if largest + 1 < len(numbers) and is_their_sum(numbers, largest):  # a last one has its note
        advice = f"to leave it out, use {table.skip_flag([largest])}"
        notes.append(f"{_still_a_box(table, largest)} the sum of the others; {advice}")
    if has_names and (footer := like_a_footer(numbers)):
        r, what = footer
        advice = f"if it starts a footer, use {table.skip_flag(range(r, len(table.rows)))}"
        notes.append(f"{_still_a_box(table, r)} {what}; {advice}")
    return notes


def _still_a_box(table: Table, r: int) -> str:
    return f"{table.place(r)}, {quote(table.text(r))}, is read as a box, but it is"


def notes_on_gaps(table: Table, last_box: int, *, is_lone_column: bool) -> list[str]:
    """A blank line may be a missing value in a lone column, and elsewhere the start of a footer."""
    gaps = table.gaps(0, last_box)
    if gaps and is_lone_column:
        return [f"there is no value, and so no box, on {table.unit} {listing(map(str, gaps), 6)}"]
    below = [r for r in range(last_box + 1) if table.lines[r] > gaps[0]] if gaps else []
    if not 0 < 2 * len(below) <= last_box + 1:
        return []
    advice = f"if they are a footer, use {table.skip_flag(below)}"
    return [f"the rows below the blank {table.unit} {gaps[0]} are read as boxes; {advice}"]
