"""Captions such as "Total" and "Class average", and the arithmetic that each one claims.

A caption never makes a row a summary. It only says which arithmetic to try.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from gmpy2 import isqrt, mpq

from ...core.numbers import Exact, total
from .headings import is_familiar

Statistic = Callable[[Sequence[Exact]], list[Exact]]  # a list, since a word may mean two things


def _mean(values: Sequence[Exact]) -> list[Exact]:
    return [mpq(total(values), len(values))]


def _median(values: Sequence[Exact]) -> list[Exact]:
    ascending, n = sorted(values), len(values)
    return [mpq(ascending[n // 2] + ascending[(n - 1) // 2], 2)]


def _deviation(values: Sequence[Exact]) -> list[Exact]:
    """That of a population, and that of a sample, to 30 decimal places."""
    n, scale = len(values), 10**30
    squares = total(value * value for value in values) - mpq(total(values) ** 2, n)
    return [mpq(isqrt(int(squares * scale**2 / k)), scale) for k in (n, n - 1) if k]


_TOTALS = {
    *("total", "totals", "subtotal", "subtotals", "sum", "overall", "all", "σ"),
    *("summe", "zwischensumme", "gesamt", "gesamtsumme", "gesamtergebnis", "insgesamt", "ergebnis"),
    *("totaal", "eindtotaal", "totale", "somme", "suma", "summa", "razem", "итого", "合计", "合計"),
}
_STATISTICS: dict[str, Statistic] = {
    **dict.fromkeys(("average", "avg", "mean", "durchschnitt", "mittelwert", "moyenne"), _mean),
    **dict.fromkeys(("stdev", "stddev", "deviation"), _deviation),
    **dict.fromkeys(("maximum", "max"), lambda values: [max(values)]),
    **dict.fromkeys(("minimum", "min"), lambda values: [min(values)]),
    "median": _median,
    "count": lambda values: [len(values)],
}
_WORDS = _TOTALS | set(_STATISTICS)
_ALSO_NAMES = {"all", "max", "min"}  # too common to be a question by themselves
_FILLERS = {"grand", "sub", "of", "per", "result", "general", "général", "class", "standard", "std"}


class Wording(Enum):
    PLAIN = auto()  # "Total", "Sum of bids": nothing but the words of a summary
    PHRASE = auto()  # "North total", "Total pledged", "Above Average"
    NAME = auto()  # "Total SA", "Mean Green": it goes on with a capital


@dataclass(frozen=True)
class Caption:
    text: str
    wording: Wording
    statistic: Statistic | None = None  # None for a sum


def find_captions(texts: Sequence[str], heading: str) -> dict[int, Caption]:
    """The texts that hold a summary's word, by index. `heading` is that of the values."""
    everything = "\n".join(texts).casefold()
    patterns = (rf"{word}(?<![^\W_]{word})(?![^\W_])" for word in _WORDS if word in everything)
    present = [pattern for pattern in patterns if re.search(pattern, everything)]  # mostly none
    if not present:
        return {}
    search = re.compile("|".join(present)).search
    found = {i: _caption(text, heading) for i, text in enumerate(texts) if search(text.casefold())}
    captions = {i: caption for i, caption in found.items() if caption}
    words = {i: set(_words(caption.text.casefold())) for i, caption in captions.items()}
    if not {"max", "min"} <= {word for i in words if i >= len(texts) - 6 for word in words[i]}:
        # Max is a name, unless it stands in a footer with Min.
        return {i: caption for i, caption in captions.items() if words[i] & _WORDS - {"max", "min"}}
    return captions


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text)


def _caption(text: str, heading: str) -> Caption | None:
    words = _words(text)
    folded = [word.casefold() for word in words]
    telling = [word for word in folded if word in _WORDS]
    if not telling:
        return None
    expected = _WORDS | _FILLERS | set(_words(heading.casefold()))
    others = [k for k, word in enumerate(folded) if word not in expected and not is_familiar(word)]
    after = [words[k] for k in others if k > folded.index(telling[0])]
    statistic = next((_STATISTICS[word] for word in telling if word in _STATISTICS), None)
    if not others and not set(telling) <= _ALSO_NAMES:
        return Caption(text, Wording.PLAIN, statistic)
    if any(word[0].isupper() for word in after):
        return Caption(text, Wording.NAME, statistic)
    return Caption(text, Wording.PHRASE, statistic)


def is_sum(stated: Exact, true: Exact) -> bool:
    """A spreadsheet adds doubles, so its sum of fractions may be off in the last digits."""
    is_whole = stated.denominator == true.denominator == 1
    return bool(stated == true if is_whole else abs(stated - true) * 10**12 <= true)


def is_rounded(stated: Exact, true: Exact) -> bool:
    """Whether a statistic is the true one, to the digits that it shows and within one percent."""
    places = next((k for k in range(10) if 10**k % stated.denominator == 0), 10)
    error = abs(stated - true)
    return bool(100 * error <= true and (error * 10**places < 1 or error * 10**12 <= true))
