"""From one column of cells to values, without the rows that sum them up."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from ...core.errors import InputError, quote
from ...core.numbers import Exact, total
from ..display import as_decimal
from .cells import is_number, read_numbers
from .options import Options, Findings

_TOTALS = {
    *("total", "totals", "subtotal", "subtotals", "sum", "overall", "totaal", "eindtotaal", "totale", "somme", "suma"),
    *("summe", "zwischensumme", "gesamt", "gesamtsumme", "gesamtergebnis", "insgesamt", "ergebnis", "summa", "razem"),
    *("итого", "合计", "合計", "σ"),
}
_STATISTICS = {
    *("average", "avg", "mean", "median", "count", "maximum", "minimum", "stdev", "stddev", "deviation"),
    *("durchschnitt", "mittelwert", "moyenne"),
}
_ALL = re.compile(r"\s*all(?: \w+s)?:?\s*", re.I)  # too common a word to count anywhere else
_CAPTION_AND_CELL = re.compile(r"\s*([^\W\d]+(?: [^\W\d]+)?)[\s:=]+(\S.*)")
_ASK = "use --total skip if it sums the others up, or --total keep if it is a box"


@dataclass
class Column:
    """One cell for each box, with its label and a way to say where it is."""

    cells: list[str]
    labels: list[str] | None
    place: Callable[[int], str]
    source: str = ""
    captions: list[str] | None = None  # where a "Total" would stand, if that is not in the labels


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", text.casefold()))


def names_a_summary(caption: str) -> bool:
    words = _words(caption)
    return not (words.isdisjoint(_TOTALS) and words.isdisjoint(_STATISTICS))


def read_column(column: Column, options: Options, reading: Findings, european: bool) -> None:
    summaries = {} if options.total == "keep" else _summaries(column)
    kept = [i for i in range(len(column.cells)) if i not in summaries] if summaries else range(len(column.cells))
    if not kept:
        raise InputError(f"there are no values: {column.place(0)} is a total")
    cells = [column.cells[i] for i in kept] if summaries else column.cells
    values = read_numbers(cells, lambda i: column.place(kept[i]), options.decimal, reading.notes, european)
    reading.values, reading.source = values, column.source
    reading.labels = column.labels and [column.labels[i] for i in kept]
    group_start = 0
    for before, (i, (caption, cell)) in enumerate(sorted(summaries.items())):
        if not options.total and (is_number(cell) or not caption):
            stated = _read_beside(cells, cell, column.place(i), options)
            _confirm(column.place(i), caption, stated, values, values[group_start : i - before])
        group_start = i - before
        shown = quote(f"{caption} {cell}".strip())
        reading.notes.append(f"{column.place(i)} is left out as a summary, not a box: {shown}")
    if not summaries and options.total != "keep":
        _unnamed_sum(column, options, reading)


def _summaries(column: Column) -> dict[int, tuple[str, str]]:
    """The rows that call themselves a total or the like, as (caption, cell)."""
    found: dict[int, tuple[str, str]] = {}
    for captions in filter(None, (column.captions, column.labels)):
        if names_a_summary("\n".join(captions)):  # most files have none, and one search is quicker than many
            found |= {i: (text, column.cells[i]) for i, text in enumerate(captions) if names_a_summary(text)}
        if _ALL.fullmatch(captions[-1]):
            found[len(captions) - 1] = (captions[-1], column.cells[-1])
    if (match := _CAPTION_AND_CELL.fullmatch(column.cells[-1])) and names_a_summary(match[1]):
        found[len(column.cells) - 1] = (match[1], match[2])
    labels = column.labels or []
    if len(labels) > 2 and not labels[-1] and all(labels[:-1]):  # a sum typed under the column
        found.setdefault(len(labels) - 1, ("", column.cells[-1]))
    # Max is also a name, so it counts only in a footer with Min.
    extremes = {labels[i].casefold().rstrip(".:"): i for i in range(max(0, len(labels) - 6), len(labels))}
    if {"max", "min"} <= set(extremes):
        found |= {i: (labels[i], column.cells[i]) for i in (extremes["max"], extremes["min"])}
    return found


def _read_beside(cells: list[str], cell: str, place: str, options: Options) -> Exact:
    """The column settles the cell's decimal mark."""
    return read_numbers([*cells[:1000], cell], lambda _: place, options.decimal, [])[-1]


def _confirm(place: str, caption: str, stated: Exact, values: Sequence[Exact], group: Sequence[Exact]) -> None:
    """A "Total" that is not the sum may be a bidder's name, or a sign that the values were misread."""
    if not _words(caption) & {*_STATISTICS, "max", "min"}:
        if stated != total(group) and stated != total(values):
            name = quote(caption) if caption else "the unnamed last row"
            sides = f"{name} is {as_decimal(stated)}, but the values sum to {as_decimal(total(values))}"
            raise InputError(f"{place}: {sides}; {_ASK}")
    elif not _is_statistic(caption.casefold(), stated, sorted(values)):
        raise InputError(f"{place}: {quote(caption)} is {as_decimal(stated)}, which is not that of the values; {_ASK}")


def _is_statistic(caption: str, stated: Exact, ascending: Sequence[Exact]) -> bool:
    n = len(ascending)
    median = mpq(ascending[n // 2] + ascending[(n - 1) // 2], 2)
    known = {"count": n, "max": ascending[-1], "min": ascending[0], "median": median, "dev": stated}
    expected = next((known[word] for word in known if word in caption), mpq(total(ascending), n))
    return bool(100 * abs(stated - expected) <= expected)  # it may have been rounded


def _unnamed_sum(column: Column, options: Options, reading: Findings) -> None:
    """A last value that is the sum of the others may be a total under no name that we know, or a coincidence."""
    *others, last = reading.values
    if len(others) > 2 and last > max(others) and last == total(others):
        place = column.place(len(others))
        if options.total == "skip":
            reading.values, reading.labels = others, reading.labels and reading.labels[:-1]
            reading.notes.append(f"{place} is left out as a total, not a box")
        else:
            reading.notes.append(
                f"{place} is read as a box, but is the sum of the others; if it is a total, use --total skip"
            )
