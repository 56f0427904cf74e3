"""Numbers as plain words: fractions where they fit, and decimals where the values were decimals.

`page/dom.js` has the same rules. Nothing here feeds back into a result.
"""

from collections.abc import Sequence

from byzsel.core.brief import decimal, fits
from byzsel.core.numbers import Exact, text
from byzsel.io.notation import fixed, places_of


def as_decimal(x: Exact, room: int) -> str:
    """In at most `room` characters: exact if it fits, else rounded and marked, else nothing.

    >>> from fractions import Fraction
    >>> [as_decimal(Fraction(*x), 7) for x in [(15201, 10), (560, 131), (-6, 7)]]
    ['1520.1', '~4.2748', '~-0.857']
    """
    sign, size = "-" if x < 0 else "", abs(x)
    attempts = [f"~{sign}{decimal(size, digits)}".replace("e+", "e") for digits in range(5, 0, -1)]
    if fits(size, 3 * room) and (places := places_of(size)) is not None:
        attempts.insert(0, sign + fixed(size, places))
    return next((words for words in attempts if len(words) <= room), "")


def brief(x: Exact, room: int) -> str:
    """A fraction if it fits."""
    return text(x) if fits(x, room) else as_decimal(x, room)


def alike(
    rows: Sequence[Sequence[Exact]], rooms: Sequence[int], in_decimals: bool
) -> list[list[str]]:
    """A table in one notation. Each column has its room, and one with none stays empty."""
    cells = [list(zip(row, rooms, strict=True)) for row in rows]
    all_fit = all(fits(x, room) for row in cells for x, room in row if room)
    write = brief if all_fit and not in_decimals else as_decimal
    return [[write(x, room) for x, room in row] for row in cells]
