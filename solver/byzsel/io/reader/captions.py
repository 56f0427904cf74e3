"""Captions such as "Total" and "Class average", and the arithmetic that each one claims.

A caption never makes a row a summary. It only says which arithmetic to try.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gmpy2 import isqrt, mpq

from ...core.numbers import Exact, total
from .headings import YEAR, is_familiar

Statistic = Callable[[list[Exact]], list[Exact]]  # a list, since a word may mean two things


def _median(values: list[Exact]) -> list[Exact]:
    ascending, n = sorted(values), len(values)
    return [mpq(ascending[n // 2] + ascending[(n - 1) // 2], 2)]


def _deviation(values: list[Exact]) -> list[Exact]:
    """That of a population, and that of a sample, to 30 decimal places."""
    n, scale = len(values), 10**30
    squares = total(value * value for value in values) - mpq(total(values) ** 2, n)
    return [mpq(isqrt(int(squares * scale**2 / k)), scale) for k in (n, n - 1) if k]


_TOTALS = {
    *("total", "totals", "subtotal", "subtotals", "sum", "overall", "all", "σ"),
    *("summe", "zwischensumme", "gesamt", "gesamtsumme", "gesamtergebnis", "insgesamt", "ergebnis"),
    *("totaal", "eindtotaal", "totale", "somme", "suma", "summa", "razem", "итого", "合计", "合計"),
}
_MEANS = ("average", "avg", "mean", "durchschnitt", "mittelwert", "moyenne")
_STATISTICS: dict[str, Statistic] = {
    **dict.fromkeys(_MEANS, lambda values: [mpq(total(values), len(values))]),
    **dict.fromkeys(("stdev", "stddev", "deviation"), _deviation),
    **dict.fromkeys(("maximum", "max"), lambda values: [max(values)]),
    **dict.fromkeys(("minimum", "min"), lambda values: [min(values)]),
    "median": _median,
    "count": lambda values: [len(values)],
}
_FILLERS = {"grand", "sub", "of", "per", "result", "general", "général", "class", "standard", "std"}
_WORD = re.compile(r"[^\W_]+")


@dataclass(frozen=True)
class Caption:
    """Between a plain caption and a name lies a phrase, such as "Total pledged"."""

    text: str
    statistic: Statistic | None = None  # None for a sum
    is_plain: bool = False  # as "Total" and "Sum of bids" are: it has only the words of a summary
    is_a_name: bool = False  # as "Total SA" and "Above Average" are, by their capitals

    def agrees(self, stated: Exact, true: Exact) -> bool:
        """A spreadsheet adds doubles. A statistic may be rounded too, by one percent at most."""
        error = abs(stated - true)
        if self.statistic is None:
            is_whole = stated.denominator == true.denominator == 1
            return bool(error == 0 if is_whole else error * 10**12 <= true)
        places = next((k for k in range(10) if 10**k % stated.denominator == 0), 10)
        return bool(error * 10**12 <= true or (error * 10**places < 1 and error * 100 <= true))


def find_captions(texts: Sequence[str], heading: str) -> dict[int, Caption]:
    """The texts that hold a summary's word, by index. `heading` is that of the values."""
    telling = _TOTALS | set(_STATISTICS)
    if not {"max", "min"} <= set(_WORD.findall(" ".join(texts[-6:]).casefold())):
        telling -= {"max", "min"}  # Max is a name, unless it stands in a footer with Min
    everything = "\n".join(texts).casefold()
    patterns = [rf"{word}(?<![^\W_]{word})(?![^\W_])" for word in telling if word in everything]
    search = re.compile("|".join(patterns)).search
    if not patterns or not search(everything):  # most files have none, and one search is quick
        return {}
    expected = telling | _FILLERS | set(_WORD.findall(heading.casefold()))
    found = {r: _caption(x, expected) for r, x in enumerate(texts) if search(x.casefold())}
    footer = next((r for r in reversed(range(len(texts))) if r not in found), -1)
    return {r: x for r, x in found.items() if r > footer or not (x.is_a_name and x.statistic)}


def _caption(text: str, expected: set[str]) -> Caption:
    words, folded = _WORD.findall(text), _WORD.findall(text.casefold())
    statistic = next((_STATISTICS[word] for word in folded if word in _STATISTICS), None)
    is_odd = [
        x.casefold() not in expected and not (is_familiar(x) or YEAR.fullmatch(x)) for x in words
    ]
    is_common = set(folded) & (_TOTALS | set(_STATISTICS)) <= {"all", "max", "min"}
    if not any(is_odd):
        return Caption(text, statistic, is_plain=not is_common)
    has_capitals = any(not word[0].islower() for word in words[1:])
    return Caption(text, statistic, is_a_name=has_capitals or bool(statistic and is_odd[-1]))
