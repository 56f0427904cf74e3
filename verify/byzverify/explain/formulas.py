"""Formulas are written once, in a small part of TeX, and become plain text or MathML from there."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from byzsel.core.brief import decimal, fits
from byzsel.core.numbers import Exact, text
from byzsel.io.display import as_decimal

ROUNDED = r"{\sim}"
_MOST_TERMS = 8


def number(x: Exact, width: int = 17) -> str:
    r"""Exact if it is short, and otherwise rounded and marked.

    >>> from fractions import Fraction
    >>> print(number(Fraction(-7, 2)), number(10**30 + 1))
    -\frac{7}{2} {\sim}1{\times}10^{30}
    """
    if not fits(abs(x), width):
        sign = "{-}" if x < 0 else ""  # the braces keep TeX from spacing it as a subtraction
        return ROUNDED + sign + re.sub(r"e\+?(.*)", r"{\\times}10^{\1}", decimal(abs(x)))
    if x.denominator == 1:
        return text(x)
    sign = "-" if x < 0 else ""
    return rf"{sign}\frac{{{abs(x.numerator)}}}{{{x.denominator}}}"


def inline(x: Exact) -> str:
    """A number as a formula within prose."""
    return f"${number(x)}$"


def typed(value: Exact) -> str:
    """A box's value, as a decimal if it is a short one."""
    words = as_decimal(value, 17)
    return f"${words}$" if re.fullmatch(r"[\d.]+", words) else inline(value)


def times(count: int, x: Exact) -> list[str]:
    """`count` equal terms of a sum."""
    if count <= 2:
        return [number(x)] * count
    return [rf"{count} \cdot {number(x)}"]


def terms(numbers: Sequence[Exact]) -> list[str]:
    """The terms of a sum, with runs of equal ones joined and the middle of a long one left out."""
    runs = [(len(list(run)), x) for x, run in groupby(numbers)]
    if len(runs) > _MOST_TERMS:
        return [*times(*runs[0]), *times(*runs[1]), r"\dots", *times(*runs[-1])]
    return [term for run in runs for term in times(*run)]


def added(parts: Iterable[str], result: Exact) -> str:
    """As in a + b = c, or just c if there is nothing to add."""
    written = " + ".join(parts)
    if written in ("", number(result)):
        return number(result)
    return f"{written} = {number(result)}"


def split_prose(prose: str) -> list[tuple[bool, str]]:
    """The pieces of a sentence, each with whether it is a formula."""
    return [(i % 2 == 1, piece) for i, piece in enumerate(prose.split("$")) if piece]


_INNERMOST_FRACTION = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}")
_PLAIN = {
    ROUNDED: "~",
    "{-}": "-",
    r"\cdot": "*",
    r"\dots": "...",
    r"\le": "<=",
    r"\ge": ">=",
    r"\notin": " not in ",
    r"\,": " ",
}


def plain(tex: str) -> str:
    r"""ASCII, for a terminal.

    >>> plain(r"\frac{2}{\frac{131}{280}} \le \ell \cdot v_{i+1}")
    '2/(131/280) <= ell * v_(i+1)'
    """
    words = re.sub(r"\{\\times\}10\^\{(.*?)\}", r"e\1", tex)
    for command, replacement in _PLAIN.items():
        words = words.replace(command, replacement)
    words = re.sub(r"\\text\{(.*?)\}", r"\1", words)
    words = re.sub(r"_\{(.*?)\}", r"_(\1)", words).replace("^*", "*")
    while r"\frac" in words:
        words = _INNERMOST_FRACTION.sub(_with_a_slash, words)
    return re.sub(" +", " ", words.replace("\\", ""))


def _with_a_slash(fraction: re.Match[str]) -> str:
    numerator, denominator = fraction.groups()
    return f"{_atom(numerator)}/{_atom(denominator)}"


def _atom(words: str) -> str:
    """In brackets, if it would otherwise be misread beside a slash."""
    return f"({words})" if re.search("[ /]", words) else words


def plain_prose(prose: str) -> str:
    """A sentence with each of its formulas in ASCII."""
    pieces = split_prose(prose)
    return "".join(plain(piece) if is_formula else piece for is_formula, piece in pieces)
