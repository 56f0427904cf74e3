"""Answers in the user's own notation: decimals for decimals, and otherwise fractions that fit.

A `~` marks every rounded number. Nothing here feeds back into a result.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from operator import attrgetter
from typing import Self

from gmpy2 import mpq, remove

from ..core.brief import decimal, fits
from ..core.numbers import Exact, text
from .display import significant, with_decimal

_WIDEST_CELL = 13  # characters of a fraction, in a table
_WIDEST_FRACTION = 21  # and in a sentence
_MOST_PLACES = 12  # on screen
_HUGE = 10**15  # from here on a rounded number gets an exponent
_TOO_LONG = 10**40  # and from here on any number


def places_of(number: Exact) -> int | None:
    """How many decimal places write it exactly, if any number does.

    >>> places_of(7), places_of(mpq(15201, 10)), places_of(mpq(1, 8)), places_of(mpq(1, 3))
    (0, 1, 3, None)
    """
    odd, twos = remove(number.denominator, 2)
    rest, fives = remove(odd, 5)
    return int(max(twos, fives)) if rest == 1 else None


def fixed(number: Exact, places: int) -> str:
    """A number that is not negative, rounded to so many places.

    >>> fixed(mpq(15201, 10), 2), fixed(mpq(2, 3), 4), fixed(7, 0)
    ('1520.10', '0.6667', '7')
    """
    units = (2 * number.numerator * 10**places + number.denominator) // (2 * number.denominator)
    digits = text(units).zfill(places + 1)
    return f"{digits[:-places]}.{digits[-places:]}" if places else digits


def at_least(bound: Exact, digits: int = 12) -> str:
    """A short lower bound, rounded down so that it stays one."""
    return decimal(_directed(bound, digits, ROUND_FLOOR), digits)


def at_most(bound: Exact, digits: int = 12) -> str:
    """An upper bound, rounded up."""
    return decimal(_directed(bound, digits, ROUND_CEILING), digits)


def _directed(number: Exact, digits: int, rounding: str) -> Exact:
    context = Context(prec=digits, rounding=rounding, Emax=MAX_EMAX, Emin=MIN_EMIN)
    top, bottom = Decimal(text(number.numerator)), Decimal(text(number.denominator))
    return mpq(*context.divide(top, bottom).as_integer_ratio())


def between(low: Exact, high: Exact) -> str:
    """The digits of a number that two close bounds prove: both round to them.

    >>> between(mpq("4.274809159"), mpq("4.274809161"))
    '~4.27480916'
    """
    digits = next(d for d in range(12, 0, -1) if decimal(low, d) == decimal(high, d))
    return f"~{decimal(low, digits)}"


@dataclass(frozen=True)
class Notation:
    """How to show the numbers that answer one instance."""

    places: int = 0  # of the values, if they are decimals; 0 stands for fractions

    @classmethod
    def of(cls, values: Iterable[Exact]) -> Self:
        """Decimals if every value is one, and not all are whole."""
        places = 0
        for denominator in set(map(attrgetter("denominator"), values)):
            needed = places_of(mpq(1, denominator))
            if needed is None:
                return cls()
            places = max(places, needed)
        return cls(min(places, _MOST_PLACES))

    def number(self, number: Exact) -> str:
        """A number in a sentence.

        >>> Notation().number(mpq(560, 131)), Notation(2).number(mpq(560, 131))
        ('560/131 (~4.27481)', '~4.27481')
        >>> Notation(2).number(mpq(15201, 10))
        '1520.10'
        """
        if not self.places:
            return with_decimal(number, 40 if number.denominator == 1 else _WIDEST_FRACTION)
        if number < 1 and not _ends(number, self.places):
            return significant(number, 6)
        return self._decimals([number], digits=6)[0]

    def reworded(self, sentence: str) -> str:
        """A sentence of ours that was written in fractions."""
        if not self.places:
            return sentence
        return re.sub("[0-9]+/[0-9]+", lambda found: self.number(mpq(found[0])), sentence)

    def table(self, *columns: Sequence[Exact]) -> list[list[str]]:
        """The cells of each column: fractions if they all fit, and otherwise decimals throughout.

        >>> Notation().table([8, 7], [mpq(7, 15), mpq(8, 15)])
        [['8', '7'], ['7/15', '8/15']]
        >>> Notation(1).table([8, mpq(15, 2)], [mpq(15, 31), 1])
        [['8.0', '7.5'], ['~0.4839', '1.0000']]
        """
        if not self.places and all(_is_short(x) for column in columns for x in column):
            return [list(map(text, column)) for column in columns]
        return [self._decimals(column, digits=5) for column in columns]

    def _decimals(self, column: Sequence[Exact], digits: int) -> list[str]:
        """With the same places each: the values' own, or more if the greatest lacks digits."""
        # Rounded first, since comparing two long fractions takes a long multiplication.
        greatest = max((Decimal(decimal(x)) for x in column if x < _HUGE), default=Decimal(0))
        magnitude = greatest.adjusted()  # 0 from 1 to 10, and −1 below that
        wanted = digits - 1 - magnitude if magnitude >= 0 else digits - 2 - magnitude
        most = max(self.places, min(wanted, _MOST_PLACES))
        exact_at = (p for p in range(self.places, most) if all(_ends(x, p) for x in column))
        places = next(exact_at, most)
        return [_cell(x, places) for x in column]


def _is_short(number: Exact) -> bool:
    return bool(number < _TOO_LONG if number.denominator == 1 else fits(number, _WIDEST_CELL))


def _ends(number: Exact, places: int) -> bool:
    return bool(10**places % number.denominator == 0)


def _cell(number: Exact, places: int) -> str:
    if _ends(number, places) and number < _TOO_LONG:
        return fixed(number, places)
    if mpq(1, 10**places) <= number < _HUGE:
        return f"~{fixed(number, places)}"
    return significant(number, 12 if number >= _HUGE else 3)  # fixed places would not suit it
