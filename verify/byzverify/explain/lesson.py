"""The numbers that an explanation is built from. They are by rank, from a checked solution."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from byzsel import InputError, Solution
from byzsel.core.brief import short
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, bits, exact
from byzsel.fast.harmonic import Harmonic, count_above, count_at_least
from byzsel.fast.search import first_true, pour_to
from byzsel.io.notation import Notation
from byzsel.reference.sweep import Breakpoint

from ..certified import certified

MOST_DRAWN = 60  # boxes
MOST_BITS = 8_000  # in all values together


class Filling(NamedTuple):
    """Water-filling to a level: k boxes stand at it, then full ones up to i, then `rest` units."""

    level: Exact
    k: int
    i: int
    rest: Exact  # in box i + 1; or to spare, if every box is saturated
    value: Exact


@dataclass(frozen=True)
class Lesson:
    """An instance, with the student's own level and strategy if there are any."""

    instance: Instance
    asked_level: Exact | None = None
    asked_marginals: tuple[Exact, ...] | None = None  # in the input's order

    def __post_init__(self) -> None:
        if self.asked_level is not None and not 0 <= self.asked_level <= self.highest_level:
            raise InputError(
                f"level must be from 0 to {short(self.highest_level)}, "
                "the highest that t + 1 boxes reach together"
            )

    @cached_property
    def solution(self) -> Solution:
        return certified(self.instance)

    @cached_property
    def v(self) -> list[Exact]:
        """The positive values, descending."""
        return self.instance.descending[: count_above(self.instance.descending, 0)]

    @cached_property
    def own(self) -> list[Exact] | None:
        """The student's strategy."""
        if self.asked_marginals is None:
            return None
        return [mpq(self.asked_marginals[position]) for position in self.instance.order]

    @cached_property
    def for_one_box(self) -> "Lesson":
        """The same boxes and t, with ell = 1, and the student's strategy scaled down to fit."""
        if self.ell == 1:
            return self
        scaled = None
        if self.asked_marginals is not None and self.ell > 0:
            scaled = tuple(mpq(chance) / self.ell for chance in self.asked_marginals)
        return Lesson(replace(self.instance, ell=1), asked_marginals=scaled)

    @cached_property
    def H(self) -> Harmonic:
        """The sums of reciprocals, which the solver has begun already."""
        return self.solution.harmonic

    @property
    def t(self) -> int:
        return self.instance.t

    @property
    def ell(self) -> int:
        return self.instance.ell

    @cached_property
    def is_small(self) -> bool:
        """Whether every marginal and breakpoint can be worked out and drawn."""
        return self.instance.n <= MOST_DRAWN and sum(map(bits, self.v)) <= MOST_BITS

    @cached_property
    def in_decimals(self) -> bool:
        """Whether the values are decimals, so that the answers should be too."""
        return Notation.of(self.instance.values).places > 0

    @cached_property
    def highest_level(self) -> Exact:
        """The paper's E_max: the highest level that t + 1 boxes reach together."""
        if self.t >= len(self.v):
            return mpq(0)
        return min(mpq(self.v[self.t]), self.ell / self.H[self.t + 1])

    @cached_property
    def best(self) -> Filling:
        """The water at the optimal level."""
        return self.fill_to(exact(self.solution.level))

    @cached_property
    def shown(self) -> Filling:
        """The water that the pictures and the tables show."""
        return self.best if self.asked_level is None else self.fill_to(self.asked_level)

    def fill_to(self, level: Exact) -> Filling:
        """Pour the ell units from the left, up to this level."""
        if level == 0:
            n = len(self.v)
            return Filling(level=mpq(0), k=n, i=n, rest=mpq(self.ell), value=mpq(0))
        # The first k boxes stand at the level if they are tall enough, and level·H_k ≤ ell.
        tall = count_at_least(self.v, level)
        reach = self.ell / mpq(level)
        k = first_true(0, tall, lambda j: self.H.compare(j + 1, reach) > 0)
        i, rest, value = pour_to(self.v, self.t, self.ell, level, k, self.H)
        return Filling(level=mpq(level), k=k, i=i, rest=rest, value=value)

    def marginal(self, water: Filling, rank: int) -> Exact:
        """How much of the water is in this box."""
        if rank >= len(self.v) or rank > water.i:
            return mpq(0)
        if rank < water.k:
            return water.level / self.v[rank]
        return mpq(1) if rank < water.i else water.rest

    def by_rank(self, chances: Sequence[Fraction]) -> list[Fraction]:
        """From a chance for each box as it was given, to one for each value in `v`."""
        return [chances[position] for position in self.instance.order[: len(self.v)]]

    @cached_property
    def trace(self) -> list[Breakpoint]:
        """The breakpoints that the sweep visits. Only for a small instance."""
        return self.solution.trace()

    def box(self, rank: int) -> int:
        """The number by which people know a box."""
        return self.instance.order[rank] + 1

    def label(self, rank: int) -> str:
        """The user's name for a box, or "" if there is none."""
        labels = self.instance.labels
        return labels[self.instance.order[rank]] if labels else ""
