"""H_k = 1/v_1 + ... + 1/v_k: compared cheaply at many k, and written out at very few."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import repeat
from operator import floordiv, neg

from gmpy2 import cmp, mpq

from ..core.numbers import Exact, bits, sum_of_reciprocals


def count_above(v: Sequence[Exact], threshold: Exact) -> int:
    """How many of the descending values exceed the threshold, which may be a huge fraction."""
    return bisect_left(v, -threshold, key=neg)


def count_at_least(v: Sequence[Exact], threshold: Exact) -> int:
    """How many of the descending values reach the threshold."""
    return bisect_right(v, -threshold, key=neg)


Bounds = tuple[Exact, Exact]  # low and high


class Harmonic:
    """The sums of reciprocals of descending values, up to the last positive one.

    Each sum starts from one that is already known, so a binary search reads each value about once.
    """

    def __init__(self, v: Sequence[Exact], extra_bits: int = 0) -> None:
        self._v = v
        self._extra_bits = extra_bits  # for `close_bounds`
        self._exact: dict[int, Exact] = {0: mpq(0)}
        self._coarse: dict[int, Bounds] = {0: (0, 0)}
        self._fine: dict[int, Bounds] = {0: (0, 0)}

    def __getitem__(self, k: int) -> Exact:
        """H_k itself. It has about as many digits as the first k values together."""
        if k not in self._exact:
            j = min(self._exact, key=lambda known: abs(known - k))
            between = sum_of_reciprocals(self._v[min(j, k) : max(j, k)])
            self._exact[k] = self._exact[j] + between if j < k else self._exact[j] - between
        return self._exact[k]

    def compare(self, k: int, x: Exact) -> int:
        """The sign of H_k − x, for k ≥ 1. Bounds decide nearly always, and H_k itself otherwise."""
        for known, precision in ((self._coarse, 80), (self._fine, self._fine_precision(k))):
            low, high = self._bounds(known, k, precision)
            if not low <= x <= high:
                return 1 if x < low else -1
        return int(cmp(self[k], x))

    def close_bounds(self, k: int) -> Bounds:
        """Short numbers on either side of H_k."""
        return self._bounds(self._fine, k, self._fine_precision(k))

    def _fine_precision(self, k: int) -> int:
        """It tells apart values that differ only in their last digit, with plenty to spare."""
        return 256 + 2 * bits(self._v[k - 1]) + self._extra_bits

    def _bounds(self, known: dict[int, Bounds], k: int, precision: int) -> Bounds:
        """Rationals low ≤ H_k ≤ high, from integer division: each term loses less than 1/scale."""
        if k not in known:
            j = max(j for j in known if j < k)
            # The largest term, 1/v_k, keeps `precision` bits.
            scale = int(self._v[k - 1] * 2**precision) + 1
            floors = sum(map(floordiv, repeat(scale), self._v[j:k]))
            low, high = known[j]
            known[k] = low + mpq(floors, scale), high + mpq(floors + k - j, scale)
        return known[k]
