"""Python refuses to write an integer of over 4,300 digits, and our answers are often longer."""

import re
from decimal import MAX_EMAX, MIN_EMIN, ROUND_05UP, Context, Decimal
from fractions import Fraction
from typing import Any

from gmpy2 import mpq, mpz

_ONLY_PADDING = re.compile(r"(.?[<>^])?([1-9][0-9]*)?")  # as a format, such as "" or ">20"
_DECIMAL_STYLE = re.compile(r"(?P<layout>.*?)(\.(?P<places>[0-9]+))?(?P<type>[eEfFgG%])")


class LongFraction(Fraction):
    """A Fraction that prints although it is past Python's limit on digits."""

    __slots__ = ()

    def __str__(self) -> str:
        numerator = str(mpz(self.numerator))
        return numerator if self.denominator == 1 else f"{numerator}/{mpz(self.denominator)}"

    def __repr__(self) -> str:
        return f"Fraction({mpz(self.numerator)}, {mpz(self.denominator)})"

    def __format__(self, format_spec: str) -> str:
        """Fraction's own method, which came with Python 3.12, runs into the limit on digits."""
        if _ONLY_PADDING.fullmatch(format_spec):
            is_aligned = any(sign in format_spec for sign in "<>^")
            return format(str(self), format_spec if is_aligned else f">{format_spec}")
        style = _DECIMAL_STYLE.fullmatch(format_spec)
        if style is None:
            raise ValueError(f"a number this long cannot be formatted as {format_spec!r}")
        places = int(style["places"] or 6)
        return format(self._as_decimal(places), f"{style['layout']}.{places}{style['type']}")

    def _as_decimal(self, places: int) -> Decimal:
        """With more digits than the format shows, and rounded so that rounding again is right."""
        numerator, denominator = (
            Decimal(str(mpz(self.numerator))),
            Decimal(str(mpz(self.denominator))),
        )
        digits = max(0, numerator.adjusted() - denominator.adjusted()) + places + 20
        context = Context(prec=digits, rounding=ROUND_05UP, Emax=MAX_EMAX, Emin=MIN_EMIN)
        return context.divide(numerator, denominator)

    def __mpq__(self) -> Any:
        """gmpy2 knows a Fraction by the name of its class, and so would not know this one."""
        return mpq(self.numerator, self.denominator)
