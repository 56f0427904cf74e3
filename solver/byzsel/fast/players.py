"""Both players' marginals by rank, from the level and the price, without writing them out."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol, runtime_checkable

from gmpy2 import mpq

from ..core.numbers import Exact
from .harmonic import Harmonic, count_above
from .search import Saddle, first_true


class Strategy(Protocol):
    """One player's chance for each rank."""

    def __getitem__(self, rank: int, /) -> Exact: ...


@runtime_checkable
class Piecewise(Strategy, Protocol):
    """A strategy in a few pieces, about which much is known without working out every chance.

    Within a piece equal values have equal chances, and all are 0, or all are 1, or none is either.
    """

    def breaks(self) -> set[int]:
        """The ranks at which a piece may end and the next begin."""

    def scaled(self, scale: int) -> list[int]:
        """Each chance times the scale, too low by at most 2, without the zeros at the end."""


def pieces(strategy: Strategy, n: int) -> list[range]:
    """The ranks, piece by piece. If no more is known, each rank is a piece."""
    breaks = strategy.breaks() if isinstance(strategy, Piecewise) else range(n)
    ends = sorted({0, n, *(rank for rank in breaks if rank < n)})
    return [range(start, stop) for start, stop in pairwise(ends)]


def scaled(strategy: Strategy, n: int, scale: int) -> list[int]:
    """`Piecewise.scaled`, for any strategy."""
    if isinstance(strategy, Piecewise):
        return strategy.scaled(scale)
    return [floor_of(strategy[rank], scale) for rank in range(n)]


def floor_of(chance: Exact, scale: int) -> int:
    """⌊chance·scale⌋, without the long gcd of multiplying fractions."""
    return int(chance.numerator * scale // chance.denominator)


@dataclass(frozen=True)
class Water:
    """Our marginals: `padded` ones, then min(1, level/v) up to rank `wet`, then zeros.

    The one box at rank `pivot` is the exception: it holds the `remainder`.
    """

    v: Sequence[Exact]
    level: Exact
    padded: int
    wet: int
    pivot: int
    remainder: Exact

    def __getitem__(self, rank: int) -> Exact:
        if rank == self.pivot:
            return self.remainder
        if rank < self.padded:
            return 1
        return min(1, self.level / self.v[rank]) if rank < self.wet else 0

    def breaks(self) -> set[int]:
        return {self.padded, count_above(self.v, self.level), self.wet, self.pivot, self.pivot + 1}

    def scaled(self, scale: int) -> list[int]:
        """Integers with a_i ≤ scale·p_i < a_i + 2, without the zeros at the end."""
        tall = min(self.wet, max(self.padded, count_above(self.v, self.level)))
        floors = [scale] * self.padded
        floors += quotients(self.level, scale, self.v[self.padded : tall])
        floors += [scale] * (self.wet - len(floors))
        if self.pivot < len(self.v):
            floors[self.pivot : self.pivot + 1] = [floor_of(self.remainder, scale)]
        return floors


@dataclass(frozen=True)
class Cuts:
    """The adversary's marginals: 1 − price/v before rank `pivot`, the `remainder`, then zeros."""

    v: Sequence[Exact]
    price: Exact
    pivot: int
    remainder: Exact

    def __getitem__(self, rank: int) -> Exact:
        if rank < self.pivot:
            return 1 - self.price / self.v[rank] if self.price else 1
        return self.remainder if rank == self.pivot else 0

    def breaks(self) -> set[int]:
        return {self.pivot, self.pivot + 1}

    def scaled(self, scale: int) -> list[int]:
        last = [floor_of(self.remainder, scale)] if self.remainder else []
        if self.price == 0:
            return [scale] * self.pivot + last
        most = scale - 2  # since each quotient may be too low by that much
        spared = quotients(self.price, scale, self.v[: self.pivot])
        return [most - share if share < most else 0 for share in spared] + last


def our_strategy(v: Sequence[Exact], ell: int, saddle: Saddle, H: Harmonic) -> Water:
    """What `water_fill` and then `pad` give.

    Every box above the price is saturated. What remains of ell is the *slack*.
    """
    _, level, price = saddle
    if level == 0 or ell >= count_above(v, 0):  # nothing to win, or nothing to choose
        return Water(v, level, padded=ell, wet=ell, pivot=ell, remainder=0)
    above_price = count_above(v, price)
    tall = min(above_price, count_above(v, level))
    slack = ell - level * H[tall] - (above_price - tall)
    if price > 0:  # the slack saturates, in turn, the boxes that are worth exactly the price
        tied, remainder = _portions(slack, min(1, level / price))
        wet = above_price + tied
        return Water(v, level, padded=0, wet=wet, pivot=wet, remainder=remainder)

    # Every positive box is saturated, so the slack tops up the best ones to their brims. For the
    # first j that takes j − level·H_j. The next box keeps its level/v, and gets what is left.
    too_many = first_true(1, tall, lambda j: H.compare(j, (j - slack) / level) < 0)
    padded = too_many - 1
    left = slack - (padded - level * H[padded])
    remainder = level / v[padded] + left
    return Water(v, level, padded, wet=above_price, pivot=padded, remainder=remainder)


def adversary_strategy(v: Sequence[Exact], t: int, saddle: Saddle, H: Harmonic) -> Cuts:
    """What `adversary_fill` and then `pad` give."""
    _, level, price = saddle
    if price == 0:
        return Cuts(v, price, pivot=t, remainder=0)
    cut = count_above(v, max(level, price))
    if level <= price:
        return Cuts(v, price, pivot=cut, remainder=0)
    # The slack goes to the boxes that are worth exactly the level.
    tied, remainder = _portions(t - (cut - price * H[cut]), 1 - price / level)
    return Cuts(v, price, pivot=cut + tied, remainder=remainder)


def quotients(level: Exact, scale: int, v: Sequence[Exact]) -> list[int]:
    """Each scale·level/v_i, too low by less than 2, with only one division by a long number."""
    if not v:
        return []
    # Cut scale·level short by less than the least value, so that each quotient loses less than 1.
    grain = int(1 // v[-1]) + 1
    in_grains = int(level.numerator * scale * grain // level.denominator)
    cut = mpq(in_grains, grain) if grain > 1 else in_grains  # plain ints divide faster
    return [int(cut // value) for value in v]


def _portions(amount: Exact, portion: Exact) -> tuple[int, Exact]:
    """How many whole portions fit in the amount, and what is left."""
    # This is amount // portion, without the long gcds of dividing two fractions.
    whole = int(amount.numerator * portion.denominator // (amount.denominator * portion.numerator))
    return whole, amount - whole * portion
