"""The numbers that an explanation is built from. They are by rank, and come from a checked solution."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from byzsel import InputError, Solution
from byzsel.core.brief import short
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, bits, exact, total
from byzsel.fast.harmonic import Harmonic, count_above, count_at_least
from byzsel.reference.sweep import Breakpoint

from ..certified import certified

MOST_DRAWN = 60  # boxes


class Water(NamedTuple):
    """Water-filling at one level: k boxes at the level, then full ones up to i, then `rest` units."""

    level: Exact
    k: int
    i: int
    rest: Exact  # in box i + 1; or to spare, if every box is saturated
    value: Exact


@dataclass(frozen=True)
class Lesson:
    instance: Instance
    asked_level: Exact | None = None

    def __post_init__(self) -> None:
        if self.asked_level is not None and not 0 <= self.asked_level <= self.highest_level:
            raise InputError(
                f"--level must be from 0 to {short(self.highest_level)}, the highest that t + 1 boxes reach together"
            )

    @cached_property
    def solution(self) -> Solution:
        return certified(self.instance)

    @cached_property
    def v(self) -> list[Exact]:
        """The positive values, descending."""
        return self.instance.descending[: count_above(self.instance.descending, 0)]

    @cached_property
    def H(self) -> Harmonic:
        return Harmonic(self.v)

    @property
    def t(self) -> int:
        return self.instance.t

    @property
    def ell(self) -> int:
        return self.instance.ell

    @cached_property
    def is_small(self) -> bool:
        """Whether every marginal and breakpoint can be worked out and drawn."""
        return self.instance.n <= MOST_DRAWN and sum(map(bits, self.v)) <= 8_000

    @cached_property
    def highest_level(self) -> Exact:
        return min(mpq(self.v[self.t]), self.ell / self.H[self.t + 1]) if self.t < len(self.v) else mpq(0)

    @cached_property
    def best(self) -> Water:
        return self.water(exact(self.solution.level))

    @cached_property
    def shown(self) -> Water:
        return self.best if self.asked_level is None else self.water(self.asked_level)

    def water(self, level: Exact) -> Water:
        v, n = self.v, len(self.v)
        if level == 0:
            return Water(mpq(0), n, n, mpq(self.ell), mpq(0))
        tall, reach = count_at_least(v, level), self.ell / mpq(level)
        k = bisect_left(range(1, tall + 1), True, key=lambda j: self.H.compare(j, reach) > 0)
        left = self.ell - level * self.H[k]
        i = min(n, k + int(left // 1))
        rest = left - (i - k)
        return Water(mpq(level), k, i, rest, (k - self.t) * level + total(v[k:i]) + (v[i] * rest if i < n else 0))

    def marginal(self, water: Water, rank: int) -> Exact:
        if rank >= len(self.v) or rank > water.i:
            return mpq(0)
        return water.level / self.v[rank] if rank < water.k else mpq(1) if rank < water.i else water.rest

    def chance_emptied(self, rank: int) -> Exact:
        return exact(self.solution.adversary[self.instance.order[rank]])

    @cached_property
    def trace(self) -> list[Breakpoint]:
        """Only for a small instance."""
        return self.solution.trace()

    @cached_property
    def curve(self) -> list[Water]:
        """Every corner of the value against the level, downwards. Only for a small instance."""
        visited = [exact(point.level) for point in self.trace]
        later = [value for value in self.v if value < visited[-1]]  # the sweep need not look at these
        return [self.water(level) for level in sorted({*visited, *later, Fraction(0)}, reverse=True)]

    def box(self, rank: int) -> int:
        """The number by which people know a box."""
        return self.instance.order[rank] + 1

    def label(self, rank: int) -> str:
        return self.instance.labels[self.instance.order[rank]] if self.instance.labels else ""
