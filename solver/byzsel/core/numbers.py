"""Exact numbers: reading them, adding many of them, and handing them out as Fractions."""

import numbers
import re
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from gmpy2 import gcd, mpq, mpz

from .errors import InputError, quote
from .long_fraction import LongFraction

# An int or a gmpy2 rational. Fraction's gcd is quadratic, so big numbers stay in GMP until they are
# handed out. Divide with mpq(a, b): between two ints, a / b would be a float.
Exact: TypeAlias = Any

MAX_DIGITS = 1_000_000  # in one number given as text
MAX_EXPONENT = 100_000

_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*+)\.?([0-9]*+)(?:[eE]([+-]?[0-9]+))?")
_RATIO = re.compile(r"([+-]?[0-9]+) */ *([0-9]+)")
_NOT_FINITE = re.compile(r"[+-]?(s?nan|inf|infinity|oo|∞)", re.IGNORECASE)


def parse(text: str) -> Exact:
    """Read an integer, a decimal or a ratio, exactly.

    >>> [str(parse(text)) for text in ("8", "3.5", "1e-3", "14/4")]
    ['8', '7/2', '1/1000', '7/2']
    """
    text = text.strip()
    if len(text) > MAX_DIGITS:
        too_long = f"a number of {len(text):,} characters"
        raise InputError(f"{too_long} is past the limit of {MAX_DIGITS:,}")
    if match := _DECIMAL.fullmatch(text):
        return _decimal(match)
    if match := _RATIO.fullmatch(text):
        if mpz(match[2]) == 0:
            raise InputError(f"{quote(text)} has a zero denominator")
        return _simplest(mpq(mpz(match[1]), mpz(match[2])))
    if not text:
        raise InputError("the value is missing")
    if _NOT_FINITE.fullmatch(text):
        raise InputError(f"{quote(text)} is not a finite number")
    raise InputError(f"{quote(text)} is not a number")


def _decimal(match: re.Match[str]) -> Exact:
    sign, whole, part, exponent = match.groups()
    power = mpz(exponent) if exponent else 0
    if abs(power) > MAX_EXPONENT:
        raise InputError(f"the exponent of {quote(match[0])} is past the limit of {MAX_EXPONENT:,}")
    digits = mpz(sign + whole + part)
    shift = power - len(part)
    return int(digits * 10**shift) if shift >= 0 else _simplest(mpq(digits, 10**-shift))


def exact(number: object) -> Exact:
    """Convert any supported kind of number. A float means its shortest decimal.

    >>> exact(0.1)
    mpq(1,10)
    """
    if isinstance(number, str | Decimal):
        return parse(str(number))
    # NumPy counts a duration among the integers, although its unit is no part of that integer.
    if isinstance(number, bool) or type(number).__name__ == "timedelta64":
        raise InputError(f"{number} is not a number")
    if isinstance(number, numbers.Integral):
        return int(number)
    if isinstance(number, numbers.Rational):
        return _simplest(mpq(int(number.numerator), int(number.denominator)))
    is_sympy_float = getattr(number, "is_Float", False)
    if isinstance(number, numbers.Real) or is_sympy_float:
        return parse(_shortest_decimal(number))
    raise InputError(f"{quote(number)} is not a rational number")


def _shortest_decimal(number: Any) -> str:
    # NumPy prints the shortest decimal at each width; SymPy and gmpy2 print a fixed length.
    if type(number).__module__ != "numpy" and float(number) == number:
        return repr(float(number))
    return str(number)


def _simplest(number: Exact) -> Exact:
    """Whole numbers are kept as ints, which sort several times faster."""
    return int(number) if number.denominator == 1 else number


def total(terms: Iterable[Exact]) -> Exact:
    """Add in a balanced tree. A running sum of fractions takes time quadratic in its digits."""
    layer = list(terms) or [0]
    while len(layer) > 1:
        odd_one = [layer.pop()] if len(layer) % 2 else []
        layer = [a + b for a, b in zip(layer[::2], layer[1::2], strict=True)] + odd_one
    return layer[0]


def sum_of_reciprocals(v: Sequence[Exact]) -> Exact:
    """Σ 1/x over positive numbers, with one long gcd.

    Reducing a fraction costs several times as much as adding two. So only short runs are reduced,
    where it is cheap and catches equal values, and the rest is added unreduced, in a tree.

    >>> sum_of_reciprocals([2, 3, mpq(6, 5)])
    mpq(5,3)
    """

    def unreduced(start: int, stop: int) -> tuple[Exact, Exact]:
        if stop - start > 32:
            middle = (start + stop) // 2
            (a, b), (c, d) = unreduced(start, middle), unreduced(middle, stop)
            return a * d + c * b, b * d
        a, b = mpz(0), mpz(1)
        for x in v[start:stop]:
            a, b = a * x.numerator + b * x.denominator, b * x.numerator
        shared = gcd(a, b)
        return a // shared, b // shared

    return mpq(*unreduced(0, len(v)))


def bits(number: Exact) -> int:
    """The length of a rational: the bits in its numerator and its denominator."""
    return int(number.numerator.bit_length() + number.denominator.bit_length())


def text(number: Exact) -> str:
    """Write an int, a Fraction or an mpq in full, whatever Python's limit on digits."""
    if type(number) is int and number.bit_length() < 2000:  # the usual case, and below any limit
        return str(number)
    numerator = str(mpz(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{mpz(number.denominator)}"


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """Fraction copies the terms of a Rational as they are, and so skips its gcd."""

    numerator: int
    denominator: int


def fraction(number: Exact) -> Fraction:
    """Hand a number out as a Fraction of plain ints, in linear time."""
    terms: Any = _LowestTerms(int(number.numerator), int(number.denominator))
    limit = sys.get_int_max_str_digits()
    longest = max(term.bit_length() for term in terms)
    too_long = limit and longest > 3.32 * limit  # a digit is a little over 3.32 bits
    return LongFraction(terms) if too_long else Fraction(terms)
