"""Numbers that can be worked with by hand."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from ...instances.dice import CaseDice

# Their reciprocals have small common denominators.
_FRIENDLY = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 24, 30)
_LONGEST_DENOMINATOR = 60


def values(dice: CaseDice, n: int) -> list[Fraction]:
    """Different values, descending."""
    return sorted(map(Fraction, dice.without_repeats(range(2, 16), n)), reverse=True)


def friendly_values(dice: CaseDice, n: int) -> list[Fraction]:
    """Likewise, where their reciprocals must be added."""
    return sorted(map(Fraction, dice.without_repeats(_FRIENDLY, n)), reverse=True)


def chances(dice: CaseDice, n: int, mass: int) -> list[Fraction]:
    """n chances strictly between 0 and 1, with this sum and one small denominator."""
    unit = dice.one_of([6, 8, 10, 12])
    while True:
        cuts = [0, *sorted(dice.without_repeats(range(1, mass * unit), n - 1)), mass * unit]
        drawn = [Fraction(end - start, unit) for start, end in pairwise(cuts)]
        if max(drawn) < 1:
            return drawn


def are_short(numbers: Iterable[Fraction]) -> bool:
    return all(number.denominator <= _LONGEST_DENOMINATOR for number in numbers)
