"""Formulas are written once, in a small part of TeX, and become plain text or MathML from there."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from byzsel.core.brief import fits
from byzsel.core.numbers import Exact, text, total

from .figures.drawing import COLOURS
from .notation import as_decimal

ROUNDED = r"{\sim}"
_WIDTH = 17  # the most characters in a number that is written exactly
_DECIMAL_WIDTH = 12
_MOST_RUNS = 8
_COLOURED = re.compile(rf"\\({'|'.join(COLOURS)})\{{((?:[^{{}}]|\{{[^{{}}]*\}})*)\}}")

Run = tuple[int, Exact]  # so many equal terms


class Sum(NamedTuple):
    """A sum that is written out with its result. Terms that are 0 are left out."""

    runs: Sequence[Run]


def runs_of(terms: Iterable[Exact]) -> list[Run]:
    """Equal neighbours, joined."""
    return [(len(list(run)), term) for term, run in groupby(terms)]


def summed(terms: Iterable[Exact]) -> Sum:
    """The sum of these terms, to be written in this order."""
    return Sum(runs_of(terms))


def number(x: Exact, in_decimals: bool = False) -> str:
    r"""Exact if it is short, and otherwise rounded and marked.

    >>> from fractions import Fraction
    >>> print(number(Fraction(-7, 2)), number(10**30 + 1))
    -\frac{7}{2} {\sim}1{\times}10^{30}
    """
    if in_decimals or not fits(abs(x), _WIDTH):
        return decimal_in_tex(as_decimal(x, _DECIMAL_WIDTH) or as_decimal(x, 2 * _WIDTH))
    if x.denominator == 1:
        return text(x)
    sign = "-" if x < 0 else ""
    return rf"{sign}\frac{{{abs(x.numerator)}}}{{{x.denominator}}}"


def decimal_in_tex(words: str) -> str:
    """From words such as ~-1.5e9. The braces keep TeX from spacing a minus as a subtraction."""
    with_power = re.sub(r"e(.*)", r"{\\times}10^{\1}", words)
    return re.sub("^~-", "~{-}", with_power).replace("~", ROUNDED)


def recoloured(tex: str, write: Callable[[str, str], str]) -> str:
    r"""With `write(colour, symbol)` in the place of each coloured symbol, such as \gold{h_i}."""
    return _COLOURED.sub(lambda found: write(found[1], found[2]), tex)


def listed(numbers: Iterable[Exact], in_decimals: bool = False) -> str:
    """Numbers within prose, as in '$8$, $7$ and $5$'."""
    *others, last = (f"${number(x, in_decimals)}$" for x in numbers)
    return f"{', '.join(others)} and {last}" if others else last


def added(terms: Sum, in_decimals: bool = False) -> str:
    r"""As in a + b = c, or just c if there is nothing to add. A long sum loses its middle.

    >>> print(added(summed([8, 6, 6, 6, 0])))
    8 + 3 \cdot 6 = 26
    """
    runs = [(count, term) for count, term in terms.runs if count and term]
    result = number(total(count * term for count, term in runs), in_decimals)
    written = [_times(count, number(term, in_decimals)) for count, term in runs]
    if len(runs) > _MOST_RUNS:
        written[2:-1] = [[r"\dots"]]
    parts = [part for run in written for part in run]
    if sum(count for count, _ in runs) <= 1:
        return result
    return f"{' + '.join(parts)} = {result}"


def _times(count: int, term: str) -> list[str]:
    return [term] * count if count <= 2 else [rf"{count} \cdot {term}"]


def split_prose(prose: str) -> list[tuple[bool, str]]:
    """The pieces of a sentence, each with whether it is a formula."""
    return [(i % 2 == 1, piece) for i, piece in enumerate(prose.split("$")) if piece]


Kind = Literal["words", "formula", "emphasis", "code"]
_MARKS: dict[str, Kind] = {"$": "formula", "*": "emphasis", "`": "code"}


def spans(prose: str) -> Iterator[tuple[Kind, str]]:
    """The pieces of a sentence, each with its kind and without its marks."""
    for piece in re.split(r"(\$.*?\$|\*.*?\*|`.*?`)", prose):
        if piece[:1] in _MARKS:
            yield _MARKS[piece[0]], piece[1:-1]
        elif piece:
            yield "words", piece


_INNERMOST_FRACTION = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}")
_IN_ASCII = {
    ROUNDED: "~",
    "{-}": "-",
    r"^{\ast}": "*",
    r"\cdot": "*",
    r"\dots": "...",
    r"\gets": "<-",
    r"\le": "<=",
    r"\ge": ">=",
    r"\notin": " not in ",
    r"\varepsilon": "epsilon",
    r"\lfloor ": "floor(",
    r" \rfloor": ")",
    r"\,": " * ",
    r"\;": " ",
    r"\quad": " ",
}


def plain(tex: str) -> str:
    r"""ASCII, for a terminal.

    >>> plain(r"\frac{2}{\frac{131}{280}} \le \ell \cdot v_{i+1}")
    '2/(131/280) <= ell * v_(i+1)'
    """
    words = re.sub(r"\{\\times\}10\^\{(.*?)\}", r"e\1", recoloured(tex, lambda _, symbol: symbol))
    for command, replacement in _IN_ASCII.items():
        words = words.replace(command, replacement)
    words = re.sub(r"\\text\{(.*?)\}", r"\1", words)
    words = re.sub(r"_\{\\?(\w+)\}", r"_\1", words)
    words = re.sub(r"_\{(.*?)\}", r"_(\1)", words)
    while r"\frac" in words:
        words = _INNERMOST_FRACTION.sub(_with_a_slash, words)
    return re.sub(" +", " ", words.replace("\\", ""))


def _with_a_slash(fraction: re.Match[str]) -> str:
    numerator, denominator = fraction.groups()
    return f"{_atom(numerator)}/{_atom(denominator)}"


def _atom(words: str) -> str:
    """In brackets, if it would otherwise be misread beside a slash."""
    return f"({words})" if re.search("[ /]", words) else words


def plain_prose(prose: str, space: str = " ") -> str:
    """A sentence without its marks. Its formulas are in ASCII, with `space` for their spaces."""
    return "".join(
        plain(piece).replace(" ", space) if kind == "formula" else piece
        for kind, piece in spans(prose)
    )
