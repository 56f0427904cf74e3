"""Numbers and boxes as people read them. Nothing here feeds back into a result."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from ..core.brief import decimal, fits, listing, short
from ..core.numbers import Exact, text


def as_decimal(number: Exact, width: int = 40) -> str:
    """A value as it was most likely typed: as a short decimal, or else as `short` has it.

    >>> as_decimal(Fraction(1999, 100)), as_decimal(Fraction(7, 3)), as_decimal(1200)
    ('19.99', '7/3', '1200')
    """
    if number.denominator > 1 and 10**6 % number.denominator == 0 and fits(number, width):
        whole, millionths = divmod(int(number * 10**6), 10**6)
        return f"{whole}.{millionths:06}".rstrip("0")
    return short(number, width)


def with_decimal(number: Exact, width: int = 40) -> str:
    """The exact number with a decimal beside it.

    >>> with_decimal(Fraction(560, 131)), with_decimal(Fraction(7, 2)), with_decimal(27)
    ('560/131 (~4.27481)', '7/2 (3.5)', '27')
    """
    if not fits(number, width):
        return short(number, width)
    if number.denominator == 1:
        return text(number)
    return f"{text(number)} ({significant(number, 6)})"


def significant(number: Exact, digits: int = 12) -> str:
    """A number to so many digits, at any magnitude."""
    rounded = decimal(number, digits)
    is_exact = Decimal(rounded).as_integer_ratio() == (number.numerator, number.denominator)
    return rounded if is_exact else f"~{rounded}"


def boxes(positions: Iterable[int]) -> str:
    """Name boxes for people, who count from 1.

    >>> boxes([]), boxes([0]), boxes([2, 0])
    ('no box', 'box 1', 'boxes 1, 3')
    """
    names = [str(position + 1) for position in sorted(positions)]
    if not names:
        return "no box"
    return f"box {names[0]}" if len(names) == 1 else f"boxes {listing(names)}"


def count(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, as in '1 box' or '1,200 boxes'."""
    if number == 1:
        return f"1 {noun}"
    return f"{number:,} {plural or noun + 's'}"


def size(in_bytes: int) -> str:
    """A size, as in '1.5 GB'."""
    for power, unit in ((12, "TB"), (9, "GB"), (6, "MB"), (3, "kB")):
        if in_bytes >= 10**power:
            return f"{decimal(Fraction(in_bytes, 10**power), 3)} {unit}"
    return f"{in_bytes} bytes"


def printable(words: str) -> str:
    """Users' text with its control characters spelled out, so that it cannot drive a terminal."""
    return words if words.isprintable() else "".join(map(_spelled_out, words))


def _spelled_out(character: str) -> str:
    if character.isprintable():
        return character
    return " " if character.isspace() else ascii(character)[1:-1]
