"""Long numbers and lists, cut short for a message. Nothing here feeds back into a result."""

from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal

from .numbers import Exact, bits, text


def decimal(number: Exact, digits: int = 6) -> str:
    """A rounded decimal, at any magnitude.

    >>> from fractions import Fraction
    >>> decimal(Fraction(560, 131)), decimal(2000), decimal(Fraction(1, 10**400))
    ('4.27481', '2000', '1e-400')
    """
    wide = Context(prec=digits + 30, Emax=MAX_EMAX, Emin=MIN_EMIN)
    quotient = wide.divide(_leading(number.numerator, wide), _leading(number.denominator, wide))
    rounded = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN).normalize(quotient)
    return format(rounded, "f" if -5 <= rounded.adjusted() < digits else "e")


def _leading(integer: Exact, context: Context) -> Decimal:
    """Converting every digit would take quadratic time, so convert only the leading bits."""
    dropped = max(0, integer.bit_length() - 4 * context.prec)
    return context.multiply(int(integer >> dropped), context.power(2, dropped))


def fits(number: Exact, width: int = 40) -> bool:
    """Whether a number, written in full, takes at most `width` characters."""
    return bits(number) <= 4 * width and len(text(number)) <= width


def short(number: Exact, width: int = 40) -> str:
    """The exact number if it fits, else a decimal that is marked as rounded."""
    return text(number) if fits(number, width) else f"~{decimal(number, 12)}"


def listing(items: Iterable[str], most: int = 12) -> str:
    """Join with commas, and leave out the middle of a long list."""
    words = list(items)
    if len(words) > most:
        left_out = len(words) - most + 1
        words = [*words[: most - 2], f"... {left_out:,} more ...", words[-1]]
    return ", ".join(words)


def one_of(choices: Iterable[str]) -> str:
    """Two or more choices, as in 'a, b or c'."""
    *others, last = choices
    return f"{', '.join(others)} or {last}"


def vector(numbers: Iterable[Exact], most: int = 12, width: int = 40) -> str:
    """Numbers in brackets, as in '(8, 7, 5, 4)'."""
    return f"({listing((short(number, width) for number in numbers), most)})"
