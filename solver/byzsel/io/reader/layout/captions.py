"""Captions such as "Total" and "Class average", and the arithmetic that each one claims.

A caption never makes a row a summary. It only says which arithmetic to try.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gmpy2 import isqrt, mpq

from ....core.numbers import Exact, total
from ..headings import YEAR, is_familiar

Statistic = Callable[[list[Exact]], list[Exact]]  # a list, since a word may mean two things
FOOTER_ROWS = 8  # how many of the last rows may be a footer


def mean(values: list[Exact]) -> list[Exact]:
    return [mpq(total(values), len(values))]


def _median(values: list[Exact]) -> list[Exact]:
    ascending, n = sorted(values), len(values)
    return [mpq(ascending[n // 2] + ascending[(n - 1) // 2], 2)]


def _variance(values: list[Exact]) -> list[Exact]:
    """That of a population, and that of a sample."""
    n = len(values)
    squares = total(value * value for value in values) - mpq(total(values) ** 2, n)
    return [squares / k for k in (n, n - 1) if k]


def _deviation(values: list[Exact]) -> list[Exact]:
    scale = 10**30
    return [mpq(isqrt(int(variance * scale**2)), scale) for variance in _variance(values)]


_TOTALS = {
    *("total", "totals", "subtotal", "subtotals", "sum", "overall", "σ"),
    *("summe", "zwischensumme", "gesamt", "gesamtsumme", "gesamtergebnis", "insgesamt", "ergebnis"),
    *("totaal", "eindtotaal", "totale", "somme", "suma", "summa", "razem", "итого", "合计", "合計"),
}
_MEANS = ("average", "avg", "mean", "durchschnitt", "mittelwert", "moyenne")
_STATISTICS: dict[str, Statistic] = {
    **dict.fromkeys(_MEANS, mean),
    **dict.fromkeys(("stdev", "stddev", "deviation"), _deviation),
    "maximum": lambda values: [max(values)],
    "minimum": lambda values: [min(values)],
    "median": _median,
    "count": lambda values: [len(values)],
}
# These are names too, so they count only among the last rows, and only if they add up.
_SHORT: dict[str, Statistic] = {
    **dict.fromkeys(("max", "high", "highest"), _STATISTICS["maximum"]),
    **dict.fromkeys(("min", "low", "lowest"), _STATISTICS["minimum"]),
    **dict.fromkeys(("sd", "st", "std"), _deviation),
    "number": _STATISTICS["count"],
    "variance": _variance,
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
    is_short: bool = False  # as "Max" and "Highest bid" are, which say nothing unless they add up
    is_computed: bool = False  # whether a workbook's formula sums up the other values

    def agrees(self, stated: Exact, true: Exact) -> bool:
        """A spreadsheet adds doubles. A statistic may be rounded too, by one percent at most."""
        error = abs(stated - true)
        if self.statistic is None:
            is_whole = stated.denominator == true.denominator == 1
            return bool(error == 0 if is_whole else error * 10**12 <= true)
        places = next((k for k in range(10) if 10**k % stated.denominator == 0), 10)
        is_rounded = error * 100 <= true and (self.is_plain or error * 10**places < 1)
        return bool(is_rounded or error * 10**12 <= true)


Captions = dict[int, Caption]  # by row


def find_captions(texts: Sequence[str], heading: str) -> Captions:
    """The texts that hold a summary's word, by index. `heading` is that of the values."""
    telling, everything = {*_TOTALS, *_STATISTICS}, "\n".join(texts).casefold()
    patterns = [rf"{word}(?<![^\W_]{word})(?![^\W_])" for word in telling if word in everything]
    expected = telling | _FILLERS | set(_WORD.findall(heading.casefold()))
    search, found = re.compile("|".join(patterns)).search, {}
    if patterns and search(everything):  # most files have none, and one search is quick
        found = {r: _caption(x, expected) for r, x in enumerate(texts) if search(x.casefold())}
    found = _short_captions(texts, expected) | found
    if texts and re.fullmatch(r"\W*all( \w+s)?\W*", texts[-1].casefold()):
        found[len(texts) - 1] = Caption(texts[-1], is_a_name=" " in texts[-1].strip())
    # Among the boxes, "OECD Average" may be a summary, but "Mean Green" is not even a question.
    last_box = next((r for r in reversed(range(len(texts))) if r not in found), -1)
    return {r: x for r, x in found.items() if r > last_box or not _is_surely_a_name(x)}


def _short_captions(texts: Sequence[str], expected: set[str]) -> Captions:
    found = {}
    for r in range(2, len(texts))[-FOOTER_ROWS:]:  # a footer has boxes above it
        first, *rest = _WORD.findall(texts[r].casefold()) or [""]
        if first in _SHORT and all(x in expected or x == "dev" or is_familiar(x) for x in rest):
            found[r] = Caption(texts[r], _SHORT[first], is_short=True)
    return found


def formula_caption(name: str, function: str) -> Caption:
    """The caption of a row that a function such as SUM computes, whatever the row is called."""
    statistic = (_STATISTICS | _SHORT).get(function.lower())
    return Caption(name, statistic, is_a_name=True, is_computed=True)


def _is_surely_a_name(caption: Caption) -> bool:
    last_word = _WORD.findall(caption.text.casefold())[-1]
    return caption.is_a_name and caption.statistic is not None and last_word not in _STATISTICS


def _caption(text: str, expected: set[str]) -> Caption:
    def is_odd(word: str) -> bool:
        return not (word.casefold() in expected or is_familiar(word) or YEAR.fullmatch(word))

    folded = _WORD.findall(text.casefold())
    statistic = next((_STATISTICS[word] for word in folded if word in _STATISTICS), None)
    words = _WORD.findall(re.sub(r"\(.*\)|:[\d., ]*$", "", text))  # as in "Total (4 bids)"
    if not any(map(is_odd, words)):
        return Caption(text, statistic, is_plain=True)
    has_capitals = any(not word[0].islower() for word in words[1:])
    is_a_name = has_capitals or not (expected & {word.casefold() for word in words})
    return Caption(text, statistic, is_a_name=is_a_name or bool(statistic and is_odd(words[-1])))
