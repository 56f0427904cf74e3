"""An instance as the paper takes it, with an optimum that rests on none of the paper's lemmas."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise, product

from byzsel import Solution
from byzsel.core.game import Numbers, guarantee, heights
from byzsel.core.instance import Instance
from byzsel.core.numbers import fraction

from ..certified import checked_certificate

Marginals = tuple[Fraction, ...]
Lottery = Sequence[tuple[Iterable[int], Fraction]]

MOST_LISTED = 7  # up to this many boxes, checks go through every set


@dataclass(frozen=True, eq=False)
class Game:
    v: tuple[Fraction, ...]
    t: int
    ell: int
    parts: int = 0  # if not 0, try every strategy whose marginals are multiples of 1/parts
    also_try: tuple[Marginals, ...] = ()

    @property
    def n(self) -> int:
        return len(self.v)

    @cached_property
    def instance(self) -> Instance:
        return Instance.of(self.v, self.t, self.ell)

    @cached_property
    def optimal_lottery(self) -> Lottery:
        """A small game is solved from its payoff matrix, so its optimal strategy has no particular shape.

        A larger one takes the solver's word only after the checker has found a matching adversary.
        """
        if self.n <= MOST_LISTED:
            from ..crosscheck.full_lp import exact_optimum

            return [(boxes, fraction(chance)) for boxes, chance in exact_optimum(self.v, self.t, self.ell)]
        solution = Solution(self.instance)
        checked_certificate(solution, lottery=True)
        return solution.lottery()

    @cached_property
    def optimal_marginals(self) -> Marginals:
        return marginals_of(self.optimal_lottery, self.n)

    @cached_property
    def even_optimum(self) -> Marginals:
        """Another optimum, with tied boxes sharing alike. It is often not nice, so the proofs have work to do."""
        p = self.optimal_marginals
        tied = [[p[j] for j in range(self.n) if self.v[j] == value] for value in self.v]
        return tuple(sum(chances, Fraction(0)) / len(chances) for chances in tied)

    @cached_property
    def optimum(self) -> Fraction:
        return self.value(self.optimal_marginals)

    @cached_property
    def strategies(self) -> list[Marginals]:
        """The marginals on which to try a step of a proof. Each sums to at most ell."""
        steps = [Fraction(j, self.parts) for j in range(self.parts + 1)] if self.parts else []
        lattice = (p for p in product(steps, repeat=self.n) if sum(p) <= self.ell)
        return list(dict.fromkeys([*lattice, *self.also_try, self.optimal_marginals, self.even_optimum]))

    def value(self, p: Numbers) -> Fraction:
        return guarantee(self.v, self.t, p)

    def is_feasible(self, p: Numbers) -> bool:
        return all(0 <= chance <= 1 for chance in p) and sum(p) <= self.ell

    def is_descending(self, p: Numbers) -> bool:
        return all(a >= b for a, b in pairwise(heights(self.v, p)))

    def sets(self, size: int) -> list[tuple[int, ...]]:
        return list(combinations(range(self.n), size))

    def pay(self, opened: Iterable[int], emptied: Sequence[int]) -> Fraction:
        return sum((self.v[i] for i in opened if i not in emptied), Fraction(0))

    def expected_pay(self, lottery: Lottery, emptied: Sequence[int]) -> Fraction:
        return sum((chance * self.pay(opened, emptied) for opened, chance in lottery), Fraction(0))


def game_of(values: Iterable[int], t: int, ell: int) -> Game:
    return Game(tuple(map(Fraction, values)), t, ell)


def marginals_of(lottery: Lottery, n: int) -> Marginals:
    p = [Fraction(0)] * n
    for boxes, chance in lottery:
        for i in boxes:
            p[i] += chance
    return tuple(p)


def ratio(a: Fraction, b: Fraction) -> Fraction:
    """a/b, which stays exact if a reader passes two ints."""
    return Fraction(1) * a / b
