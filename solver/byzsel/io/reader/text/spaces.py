"""Cells that stand apart by spaces. A name or a heading may have spaces in it too."""

import re
from itertools import groupby, islice, pairwise, zip_longest

from ..cells import UNIT, is_number, is_word, stands_for_value
from ..headings import identifies_rows
from ..tables import SAMPLE, Row, column, counts_up

_UNIT_AFTER = rf"(?<![A-Za-z]) {UNIT}(?![^ \t])(?! \d+$)"  # "8 EUR" is one cell, "Name EUR" two
_WORD = re.compile(rf'"([^"]*)"|((?:{UNIT} (?=\d))?[^ \t]+(?:{_UNIT_AFTER})?)')


def split_at_spaces(lines: list[str]) -> list[Row]:
    """The cells of each line."""
    sample = list(islice(filter(str.strip, lines), SAMPLE))
    joins_names = not _has_a_heading_for_each_word(sample)
    rows = [words(line, joins_names=joins_names) for line in lines]
    if spans := _aligned_columns(sample):
        for r, row in enumerate(rows):
            if len(row) > len(spans):
                rows[r] = _aligned_cells(lines[r], spans) or row
    return rows


def _aligned_columns(sample: list[str]) -> list[tuple[int, int]]:
    """Where the columns of a padded table start and end, if its first line has a cell in each."""
    padded = [line for line in sample if "  " in line.strip()]
    if 2 * len(padded) <= len(sample) or any("\t" in line for line in padded):
        return []
    ink = "".join("x" if "".join(p).strip() else " " for p in zip_longest(*padded, fillvalue=""))
    spans = [match.span() for match in re.finditer("x+", ink)]
    return spans if len(spans) == len(words(padded[0])) else []


def _aligned_cells(line: str, spans: list[tuple[int, int]]) -> Row | None:
    """The cells, if they keep to the columns, and padding ends each name such as "Fox 2"."""
    cells = [line[a:b].strip() for a, b in spans]
    are_names = all(
        any(map(is_word, cell.split())) and "  " not in cell and f"{cell}  " in f"{line}  "
        for cell in cells
        if len(words(cell, joins_names=False)) > 1
    )
    return cells if are_names and all(cells) and " ".join(cells).split() == line.split() else None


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


def frame_with_tabs(lines: list[str]) -> list[str] | None:
    """A data frame as pandas and R print it, with tabs between its cells; or else None.

    Its lines are equally long, its first column has no heading, and the others are flush right.
    """
    sample = list(islice(filter(str.strip, lines), SAMPLE))
    top = next((k for k, line in enumerate(sample[:5]) if line.startswith("  ")), None)
    if top is None or "\t" in sample[top] or '"' in sample[top]:
        return None
    header, *below = sample[top:]
    rows = [line + " " for line in below if len(line) == len(header) and line[0] != " "]
    blank = {p for p in range(len(header) + 1) if all(row[p] == " " for row in rows)}
    gaps = [p for p in range(len(header) - len(header.lstrip())) if p in blank]
    ends = [word.end() for word in re.finditer(r"\S+", header)]
    flush = [p for p in ends if p in blank and p - 1 not in blank]
    if not gaps or not flush or 2 * len(rows) <= len(below):
        return None
    first_cut = next((p for p in gaps if p + 1 in blank), gaps[0])  # past a name such as "Team 1"
    spans = list(pairwise(sorted({0, first_cut, *flush, len(header)})))
    lines = _with_index_name(lines, header, first_cut)
    return [
        "\t".join(line[a:b].strip() for a, b in spans) if len(line) == len(header) else line
        for line in lines
    ]


def _with_index_name(lines: list[str], header: str, first_cut: int) -> list[str]:
    """pandas prints the heading of the first column on a line of its own, below the others."""
    k = lines.index(header)
    below, name = lines[k + 1], lines[k + 1].strip()
    stands_alone = len(below) == len(header) and not below[first_cut:].strip()
    if not (stands_alone and identifies_rows(name)):  # a box may lack its value
        return lines
    return [*lines[:k], name + header[len(name) :], "", *lines[k + 2 :]]


def _has_a_heading_for_each_word(sample: list[str]) -> bool:
    """Then "Ada UK 8" is three cells. As R writes it, the number of a row has no heading."""
    rows = [words(line, joins_names=False) for line in sample if len(sample) > 1]
    shapes = {tuple(map(is_word, row)) for row in rows[1:]}
    if len(shapes) != 1 or any(map(is_number, rows[0])):
        return False
    without_a_heading = len(rows[1]) - len(rows[0])
    return without_a_heading == 0 or (without_a_heading == 1 and counts_up(column(rows[1:], 0)))
