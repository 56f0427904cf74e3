"""A prior on t: the adversary learns t, and we know only the chance of each.

With descending heights, the box of rank i (from 0) is spared exactly when t ≤ i. Call the chance
of that its *weight*; we earn the sum of weight·height. Raising box i by 1 earns its weight and
costs price/v_i, and no box may stand higher than the one before it.

So go through the boxes, and add up weight − price/v. As soon as that surplus is positive, it pays
to raise all of those boxes together, until the last of them is full. They form one *step*, and the
count starts again. The boxes after the last step stay dry.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from gmpy2 import mpq

from ..core.numbers import Exact, bits, sum_of_reciprocals, total
from ..fast.harmonic import count_above
from ..fast.players import quotients
from .price import Balance, balance


class Stairs(NamedTuple):
    """Our best plan at one price: water that stands in steps."""

    heights: list[Exact]  # of the wet boxes
    score: Exact
    mass: Exact

    def marginal(self, rank: int, value: Exact) -> Exact:
        """The water in one box."""
        return mpq(self.heights[rank], value) if rank < len(self.heights) else 0


def weights(prior: Sequence[Exact], n: int) -> list[Exact]:
    """For each rank i, the chance that t ≤ i.

    >>> print(*weights([mpq(1, 2), mpq(1, 4), mpq(1, 4)], 4))
    1/2 3/4 1 1
    """
    so_far = list(accumulate(prior[:n]))
    return so_far + [1] * (n - len(so_far))


class PriorGame:
    """The game with a prior on t. The values are descending, and may end in zeros."""

    def __init__(self, v: Sequence[Exact], prior: Sequence[Exact], ell: int) -> None:
        self.v = v[: count_above(v, 0)]
        self.weights = weights(prior, len(self.v))
        self.ell = ell
        # Enough bits to tell apart values that differ only in their last digit.
        self._scale = 1 << (64 + 2 * max(map(bits, self.v), default=0))
        self._scaled_weights = [int(weight * self._scale // 1) for weight in self.weights]

    def solve(self) -> Balance[Stairs]:
        """Our optimal strategy. Its score is the optimum."""
        return balance(self.best_plan, self.ell, top_value=max(self.v, default=0))

    def best_plan(self, price: Exact) -> Stairs:
        """Each step stands as high as its last box allows."""
        heights: list[Exact] = []
        for start, stop in pairwise(self.step_ends(price)):
            heights += [self.v[stop - 1]] * (stop - start)
        score = total(self.weights[i] * height for i, height in enumerate(heights))
        mass = total(mpq(height, self.v[i]) for i, height in enumerate(heights))
        return Stairs(heights, score, mass)

    def surplus(self, start: int, stop: int, price: Exact) -> Exact:
        """What it earns, less what it costs, to raise these boxes by 1."""
        water = sum_of_reciprocals(self.v[start:stop])
        return total(self.weights[start:stop]) - price * water

    def step_ends(self, price: Exact) -> list[int]:
        """0, and then the number of boxes up to the end of each step.

        A step ends at the first box at which its surplus is positive. That is the whole rule.

        But the exact surplus is a long number. So a rounded one is kept, in units of 1/scale and
        with an error below 2 a box. Only when that leaves the sign open is the exact one needed.
        """
        costs = quotients(price, self._scale, self.v)
        ends = [0]
        rounded = 0
        exact, exact_up_to = 0, 0
        for stop, (weight, cost) in enumerate(zip(self._scaled_weights, costs, strict=True), 1):
            rounded += weight - cost
            if abs(rounded) >= 2 * (stop - ends[-1]):
                is_positive = rounded > 0
            else:
                exact += self.surplus(exact_up_to, stop, price)
                exact_up_to = stop
                is_positive = exact > 0
            if is_positive:
                ends.append(stop)
                rounded = 0
                exact, exact_up_to = 0, stop
        return ends

    def adversary(self, price: Exact) -> "SteppedCuts":
        """The chance, over all t, that each box is emptied."""
        steps = pairwise(self.step_ends(price))
        return SteppedCuts(self, price, starts={stop - 1: start for start, stop in steps})


@dataclass(frozen=True)
class SteppedCuts:
    """Each box is cut down to the price, except the last of a step, which keeps the surplus."""

    game: PriorGame
    price: Exact
    starts: dict[int, int]  # for the last rank of each step, its first

    def __getitem__(self, rank: int) -> Exact:
        v = self.game.v
        if rank in self.starts:
            # This is 1 − price/v less the step's surplus, in which price/v cancels.
            start = self.starts[rank]
            return 1 - self.game.weights[rank] - self.game.surplus(start, rank, self.price)
        return max(0, 1 - self.price / v[rank]) if rank < len(v) else 0
