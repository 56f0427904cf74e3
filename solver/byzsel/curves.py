"""`curve`: the optimum for every t, and the cost of planning for the wrong one."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import overload

from .core.errors import InputError
from .core.game import heights
from .core.instance import Instance
from .core.numbers import Exact, bits, exact, fraction
from .fast.harmonic import Harmonic
from .solutions.guarantee import Solution

# Each t is a solve of its own, so the work is n times the bits of the input.
MOST_BOXES = 5_000
MOST_WORK = 400_000_000


def curve(values: Iterable[object], ell: int) -> "Curve":
    """The solution for each t from 0 to n.

    >>> [(point.t, str(point.value)) for point in curve([8, 7, 5, 4], ell=1)]
    [(0, '8'), (1, '560/131'), (2, '560/201'), (3, '280/201'), (4, '0')]
    """
    return Curve(Instance.of(values, 0, ell))


class Curve(Sequence[Solution]):
    """A sequence whose entry t is the `Solution` for that t. Each is solved when first needed."""

    def __init__(self, instance: Instance) -> None:
        if instance.n > MOST_BOXES or instance.n * sum(map(bits, instance.values)) > MOST_WORK:
            raise InputError(
                f"the curve solves once for each t, and is limited to {MOST_BOXES:,} boxes, "
                "or fewer with long values. Use `byzsel solve` for the t that matter."
            )
        self._instance = instance
        self._harmonic = Harmonic(instance.descending)  # every t needs sums of the same values
        self._solved: dict[int, Solution] = {}

    def __len__(self) -> int:
        return self._instance.n + 1

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> list[Solution]: ...
    def __getitem__(self, index: int | slice) -> Solution | list[Solution]:
        if isinstance(index, slice):
            return [self[t] for t in range(len(self))[index]]
        return self._solution(range(len(self))[index])

    def deterministic(self) -> list[Fraction]:
        """What the best fixed choice of boxes guarantees, for each t."""
        n, ell = self._instance.n, self._instance.ell
        return _left_for_each_t(self._instance.descending[:ell] + [0] * (n - ell))

    def planned(self, plan: int) -> list[Fraction]:
        """What the strategy that is optimal for t = plan guarantees, for each true t."""
        marginals = self._solution(plan).exact_marginals()
        return _left_for_each_t(heights(self._instance.values, marginals))

    def cost(self, plan: int) -> list[Fraction]:
        """By how much that strategy misses the optimum, for each true t."""
        return [
            fraction(point.saddle.value - exact(earned))
            for point, earned in zip(self, self.planned(plan), strict=True)
        ]

    def _solution(self, t: int) -> Solution:
        instance = self._instance.with_t(t)
        if t not in self._solved:
            self._solved[t] = Solution(instance, harmonic=self._harmonic)
        return self._solved[t]

    def __repr__(self) -> str:
        return f"<Curve n={self._instance.n}, ell={self._instance.ell}: a Solution for each t>"


def _left_for_each_t(earnings: Sequence[Exact]) -> list[Fraction]:
    """What is left of the earnings when the t greatest are lost, for t = 0, 1, ..., n."""
    sums_of_the_least = list(accumulate(sorted(earnings), initial=0))
    return [fraction(left) for left in reversed(sums_of_the_least)]
