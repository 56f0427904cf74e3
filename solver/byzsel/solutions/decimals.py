"""Both strategies as decimals. They are strategies in their own right, and so bound the optimum.

A chance is kept as a whole number of units of its last place, which is exact and quick.
"""

import numbers
from collections.abc import Callable, Iterator
from itertools import zip_longest
from typing import NamedTuple, Protocol

from gmpy2 import mpq

from ..core.errors import InputError, quote
from ..core.instance import Instance
from ..core.numbers import Exact, bits
from ..fast.harmonic import count_above
from ..fast.players import Strategy, scaled
from ..io.spreadsheets import Column
from ..io.table import box_columns, chance_column
from ..rounding.remainders import GUARD_BITS, by_greatest_remainders
from .ranges import Ranges

CLOSE = mpq(1, 10**9)  # by default, rounding costs at most this share of the optimum
MOST_PLACES = 1_000_000


class Referee(Protocol):
    """Who says what strategies are worth: the module `core.game`, or the independent checker."""

    def guarantee(self, v: list[Exact], t: int, p: list[Exact], /) -> Exact: ...
    def ceiling(self, v: list[Exact], ell: int, q: list[Exact], /) -> Exact: ...


class Rounded(NamedTuple):
    """Both players' chances in units of the last place, and what they prove.

    The chances are by rank, and may leave out the zeros at the end.
    """

    places: int
    opened: list[int]
    emptied: list[int]
    score: Exact  # of `opened`, by the objective
    bound: Exact  # that no strategy's score beats

    def columns(self, instance: Instance, ranges: Ranges | None = None) -> list[Column]:
        """The table, in the input's order."""
        chances = {"open": self.opened, "empty": self.emptied}
        if ranges:
            chances["least"], chances["greatest"] = self._around_opened(ranges)
        return box_columns(instance) + [
            chance_column(heading, instance, units, self.places)
            for heading, units in chances.items()
        ]

    def _around_opened(self, ranges: Ranges) -> tuple[list[int], list[int]]:
        """Each range rounded so that it holds the rounded chance. A point stays a point."""
        fine = (extreme.scaled(10**self.places << GUARD_BITS) for extreme in ranges)
        half = 1 << (GUARD_BITS - 1)
        least, greatest = [], []
        for chance, low, high in zip_longest(self.opened, *fine, fillvalue=0):
            least.append(chance if low == high else min(chance, (low + half) >> GUARD_BITS))
            greatest.append(chance if low == high else max(chance, (high + half) >> GUARD_BITS))
        return least, greatest

    @property
    def is_close(self) -> bool:
        """A value of 0 gives no scale to measure by, so any table passes."""
        least, greatest = sorted([self.score, self.bound])
        return bool(greatest - least <= CLOSE * least or self.bound == 0)


def in_units(strategy: Strategy, n: int, places: int) -> list[int]:
    """The chances, rounded so that their sum is kept."""
    return by_greatest_remainders(scaled(strategy, n, 10**places << GUARD_BITS))


def graded(
    referee: Referee, instance: Instance, p: list[int], q: list[int], places: int
) -> Rounded:
    """For the paper's game:  guarantee(p) ≤ optimum ≤ ceiling(q).

    The referee gets whole numbers, so that both answers come out `one` times too great. A ceiling
    depends on 1 − q, and it is that which must be scaled: 1 − (q − one + 1) = one − q.

    The boxes after the end of p earn nothing, and of those after the end of q we would open at
    most the first ell. So the referee is spared the rest.
    """
    v, t, ell = instance.descending, instance.t, instance.ell
    one = 10**places
    shift = 1 - one
    guarantee = referee.guarantee(v[: len(p)], t, p)
    candidates = v[: len(q) + ell]
    shifted = [units + shift for units in q] + [shift] * (len(candidates) - len(q))
    ceiling = referee.ceiling(candidates, ell, shifted)
    return Rounded(places, p, q, score=mpq(guarantee) / one, bound=mpq(ceiling) / one)


def to_places(rounded: Callable[[int], Rounded], places: object, instance: Instance) -> Rounded:
    """To the places that were asked for, or else to enough for rounding to cost next to nothing."""
    if places is not None:
        return rounded(_valid(places))
    for attempt in map(rounded, _places_to_try(instance)):
        if attempt.is_close:
            return attempt
    raise RuntimeError("the rounded strategies do not come close to the optimum")


def _places_to_try(instance: Instance) -> Iterator[int]:
    """A spreadsheet keeps 15 digits, so try that before doubling. The last is ample."""
    yield from (10, 15, 20)
    v = instance.descending
    least = v[max(0, count_above(v, 0) - 1)]
    places = 20
    while places < 100 + bits(v[0]) + bits(least):
        places *= 2
        yield places


def _valid(places: object) -> int:
    if isinstance(places, bool) or not isinstance(places, numbers.Integral):
        raise InputError(f"places must be a whole number, not {quote(places)}")
    if not 0 <= int(places) <= MOST_PLACES:
        raise InputError(f"places must be from 0 to {MOST_PLACES:,}, not {quote(places)}")
    return int(places)
