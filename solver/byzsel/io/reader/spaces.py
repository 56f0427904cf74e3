"""Cells that stand apart by spaces. A name or a heading may have spaces in it too."""

import re
from itertools import groupby, islice, pairwise

from .cells import UNIT, is_number, is_word, stands_for_value
from .tables import SAMPLE, Row, column, counts_up

_WORD = re.compile(rf'"([^"]*)"|((?:{UNIT} (?=\d))?[^ \t]+(?: {UNIT}(?![^ \t])(?! \d+$))?)')


def split_at_spaces(lines: list[str]) -> list[Row]:
    """The cells of each line: in aligned columns if there are any, and otherwise word by word."""
    sample = list(islice(filter(str.strip, lines), SAMPLE))
    cuts, joins_names = _cuts_of_a_frame(sample), not _has_a_heading_for_each_word(sample)
    return [
        [line[start:end].strip() for start, end in pairwise(cuts)]
        if cuts and len(line) == cuts[-1]
        else words(line, joins_names=joins_names)
        for line in lines
    ]


def words(line: str, *, joins_names: bool = True) -> Row:
    """Cells apart at spaces. Beside a number, a run of words without quotes is one name."""
    found = _WORD.findall(line.strip())
    if not joins_names or not any(is_number(quoted or word) for quoted, word in reversed(found)):
        return [quoted or word for quoted, word in found]
    cells: Row = []
    for is_name, run in groupby(found, key=lambda x: bool(x[1]) and not stands_for_value(x[1])):
        texts = [quoted or word for quoted, word in run]
        cells += [" ".join(texts)] if is_name else texts
    return cells


def _cuts_of_a_frame(sample: list[str]) -> list[int]:
    """Where the columns end, if this is a data frame as pandas and R print it.

    Its lines are equally long, its first column has no heading, and the others are flush right.
    """
    header, *others = sample or [""]
    lines = [line + " " for line in others if len(line) == len(header) and '"' not in line]
    indent = len(header) - len(header.lstrip())
    gaps = [p for p in range(1, indent) if all(line[p] == " " != line[0] for line in lines)]
    if not gaps or 2 * len(lines) <= len(others):
        return []
    ends = [word.end() for word in re.finditer(r"\S+", header)]
    flush = [
        p for p in ends if all(x[p] == " " for x in lines) and any(x[p - 1] != " " for x in lines)
    ]
    return [0, gaps[-1], *flush] if len(header) in flush else []


def _has_a_heading_for_each_word(sample: list[str]) -> bool:
    """Then "Ada UK 8" is three cells. As R writes it, the number of a row has no heading."""
    rows = [words(line, joins_names=False) for line in sample if len(sample) > 1]
    shapes = {tuple(map(is_word, row)) for row in rows[1:]}
    if len(shapes) != 1 or any(map(is_number, rows[0])):
        return False
    return len(rows[1]) - len(rows[0]) in (0, counts_up(column(rows[1:], 0)))
