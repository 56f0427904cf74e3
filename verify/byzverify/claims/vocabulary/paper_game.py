"""An instance as the paper takes it, with an optimum that rests on none of the paper's lemmas."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

from byzsel import Solution
from byzsel.core.game import Numbers, guarantee, heights, pay
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, fraction

from ...certified import checked_certificate

Marginals = tuple[Fraction, ...]
Boxes = tuple[int, ...]  # positions
Lottery = Sequence[tuple[Iterable[int], Fraction]]  # sets of positions, each with its chance

MOST_LISTED = 7  # up to this many boxes, checks go through every set


@dataclass(frozen=True, eq=False)
class Game:
    """Positive descending values, t and ell, and the strategies on which to try a proof's steps."""

    v: tuple[Fraction, ...]
    t: int
    ell: int
    parts: int = 0  # if not 0, try every strategy whose marginals are multiples of 1/parts
    also_try: tuple[Marginals, ...] = ()

    @property
    def n(self) -> int:
        return len(self.v)

    @property
    def facts(self) -> dict[str, Any]:
        """The game itself, for an example to show."""
        return {"values": self.v, "t": self.t, "ell": self.ell}

    @cached_property
    def instance(self) -> Instance:
        return Instance.of(self.v, self.t, self.ell)

    @cached_property
    def optimal_lottery(self) -> Lottery:
        """A small game is solved from its payoff matrix, so this has no particular shape.

        A larger one takes the solver's word only after the checker has found a matching adversary.
        """
        if self.n <= MOST_LISTED:
            from ...crosscheck.full_lp import optimal_mixture

            lottery = optimal_mixture(self.v, self.t, self.ell)
            return [(boxes, fraction(chance)) for boxes, chance in lottery]
        solution = Solution(self.instance)
        checked_certificate(solution, lottery=True)
        return solution.lottery()

    @cached_property
    def optimal_marginals(self) -> Marginals:
        return marginals_of(self.optimal_lottery, self.n)

    @cached_property
    def evened_marginals(self) -> Marginals:
        """Another optimal strategy, in which tied boxes share alike.

        It is often not nice, so the proofs have work to do.
        """
        p = self.optimal_marginals
        evened = []
        for value in self.v:
            tied = [p[j] for j in range(self.n) if self.v[j] == value]
            evened.append(sum(tied, Fraction(0)) / len(tied))
        return tuple(evened)

    @cached_property
    def optimum(self) -> Fraction:
        return self.value(self.optimal_marginals)

    @cached_property
    def strategies(self) -> list[Marginals]:
        """The marginals on which to try a step of a proof. Each sums to at most ell."""
        optimal = [self.optimal_marginals, self.evened_marginals]
        return distinct([*self._lattice(), *self.also_try, *optimal])

    def _lattice(self) -> list[Marginals]:
        if not self.parts:
            return []
        chance = [Fraction(j, self.parts) for j in range(self.parts + 1)]
        numerators = product(range(self.parts + 1), repeat=self.n)
        return [tuple(chance[j] for j in p) for p in numerators if sum(p) <= self.ell * self.parts]

    def value(self, p: Numbers) -> Fraction:
        """The paper's val(p): what the marginals guarantee."""
        return guarantee(self.v, self.t, p)

    def is_feasible(self, p: Numbers) -> bool:
        """Whether these are probabilities that sum to at most ell."""
        return all(0 <= chance <= 1 for chance in p) and sum(p) <= self.ell

    def is_descending(self, p: Numbers) -> bool:
        """Whether the heights never rise from one box to the next."""
        return all(left >= right for left, right in pairwise(heights(self.v, p)))

    def sets(self, size: int) -> list[Boxes]:
        """Every set of this many boxes."""
        return list(combinations(range(self.n), size))

    def pay(self, opened: Iterable[int], emptied: Sequence[int]) -> Fraction:
        """What we find in the opened boxes."""
        return Fraction(pay(self._quick_values, opened, emptied))

    @cached_property
    def _quick_values(self) -> list[Exact]:
        """Whole values as ints, which add far faster. Some checks add up every pair of sets."""
        return [int(value) if value.denominator == 1 else value for value in self.v]

    def expected_pay(self, lottery: Lottery, emptied: Sequence[int]) -> Fraction:
        v = self._quick_values
        return sum((chance * pay(v, opened, emptied) for opened, chance in lottery), Fraction(0))

    def worst_pay(self, opened: Boxes) -> Fraction:
        """What a fixed set guarantees, found by trying every reply."""
        return min(self.pay(opened, emptied) for emptied in self.sets(self.t))

    def worst_expected_pay(self, lottery: Lottery) -> Fraction:
        """What a lottery guarantees, found by trying every reply, with no formula."""
        return min(self.expected_pay(lottery, emptied) for emptied in self.sets(self.t))


class Move(NamedTuple):
    """One step of an exchange argument. The claims test the moves, and the course narrates them."""

    boxes: Boxes  # the two that are swapped, or the one that is lowered or filled
    before: Marginals
    after: Marginals


def after_all(moves: Iterable[Move], start: Numbers) -> Marginals:
    """Where the moves lead from their start."""
    p = tuple(start)
    for move in moves:
        p = move.after
    return p


def game_of(values: Iterable[int], t: int, ell: int) -> Game:
    """A game from whole values, which must be positive and descending."""
    return Game(tuple(map(Fraction, values)), t, ell)


def fractions(words: str) -> tuple[Fraction, ...]:
    """Numbers as the paper lists them: "1/2 1/2 0"."""
    return tuple(Fraction(word) for word in words.split())


def marginals_of(lottery: Lottery, n: int) -> Marginals:
    """The chance that the lottery opens each of the n boxes."""
    p = [Fraction(0)] * n
    for boxes, chance in lottery:
        for i in boxes:
            p[i] += chance
    return tuple(p)


def one_box_lottery(p: Numbers) -> Lottery:
    """The lottery that opens a single box, each with its chance in p."""
    return [([i], chance) for i, chance in enumerate(p)]


def distinct(strategies: Iterable[Marginals]) -> list[Marginals]:
    """The strategies in their order, without repeats."""
    return list(dict.fromkeys(strategies))


def numbered(positions: Iterable[int]) -> list[int]:
    """The paper's numbers for these boxes, which count from 1."""
    return [i + 1 for i in positions]


def ratio(a: Fraction, b: Fraction) -> Fraction:
    """a/b, which stays exact if a reader passes two ints."""
    return (Fraction(a) if isinstance(a, int) else a) / b
