"""Equal chances for equal values.

The solver breaks a tie by the input's order. Averaging a player's chances over equal values keeps
them optimal: the game does not tell such boxes apart, and a mix of optimal strategies is optimal.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from gmpy2 import mpq

from ..core.numbers import Exact, total
from .harmonic import count_above, count_at_least
from .players import Piecewise, Strategy, floor_of, pieces


def broken_ties(strategy: Strategy, v: Sequence[Exact]) -> list[Exact]:
    """The values whose boxes do not all have the same chance, from the greatest down."""
    seams = [(left[-1], right[0]) for left, right in pairwise(pieces(strategy, len(v)))]
    uneven = [v[a] for a, b in seams if v[a] == v[b] and strategy[a] != strategy[b]]
    return [value for value, _ in groupby(uneven)]


def evened(strategy: Strategy, v: Sequence[Exact]) -> Strategy:
    """The strategy, averaged over each set of equal values."""
    if not isinstance(strategy, Piecewise):
        means = {x: _mean(strategy, _ranks_of(x, v), set()) for x in broken_ties(strategy, v)}
        return [means[x] if x in means else strategy[rank] for rank, x in enumerate(v)]
    for value in broken_ties(strategy, v):
        tied = _ranks_of(value, v)
        strategy = Evened(strategy, tied, _mean(strategy, tied, strategy.breaks()))
    return strategy


def _ranks_of(value: Exact, v: Sequence[Exact]) -> range:
    return range(count_above(v, value), count_at_least(v, value))


def _mean(strategy: Strategy, tied: range, breaks: set[int]) -> Exact:
    """The chance changes only at the breaks, or anywhere if none is known."""
    ends = sorted({tied.start, tied.stop, *(rank for rank in breaks or tied if rank in tied)})
    return total((b - a) * strategy[a] for a, b in pairwise(ends)) / mpq(len(tied))


@dataclass(frozen=True)
class Evened:
    """A strategy in which one set of equal values shares its chances."""

    uneven: Piecewise
    tied: range
    mean: Exact

    def __getitem__(self, rank: int) -> Exact:
        return self.mean if rank in self.tied else self.uneven[rank]

    def breaks(self) -> set[int]:
        return self.uneven.breaks() | {self.tied.start, self.tied.stop}

    def scaled(self, scale: int) -> list[int]:
        integers = self.uneven.scaled(scale)
        integers[self.tied.start : self.tied.stop] = [floor_of(self.mean, scale)] * len(self.tied)
        return integers
