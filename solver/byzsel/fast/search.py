"""The fast path: the sweep's own answer, by binary search, with one big sum and no float.

While k boxes stand at the level, lowering it moves water from them into the first unsaturated box.
By the appendix's slope, that pays exactly if the box is worth more than (k − t)/H_k. So the sweep
would like to go on until the i(k) boxes above that mark are saturated, which happens at the level

    E_k = (ell − (i(k) − k)) / H_k.

It stops there unless box k + 1 joins first. "It stops at k" is false up to some k and true from
there on, because the value is concave in the level, and it only compares H_k with short numbers.
"""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ..core.numbers import Exact, total
from .harmonic import Harmonic, count_above


class Saddle(NamedTuple):
    value: Exact
    level: Exact
    price: Exact


def find_stop(v: Sequence[Exact], t: int, ell: int, H: Harmonic) -> tuple[int, int]:
    """The k at which the sweep stops, and i(k). More than t of the descending values must be positive."""
    n = count_above(v, 0)

    def worth_filling(k: int) -> int:
        """i(k): the first k boxes, and the later ones that are worth more than (k − t)/H_k."""
        return bisect_left(range(n), True, lo=k, key=lambda j: H.compare(k, mpq(k - t, v[j])) <= 0)

    def stops(k: int) -> bool:
        i = worth_filling(k)
        return i == k or H.compare(k, mpq(ell - (i - k), v[k])) < 0  # E_k > v_{k+1}

    k = bisect_left(range(n), True, lo=t + 1, key=stops)
    return k, worth_filling(k)


def find_saddle(v: Sequence[Exact], t: int, ell: int, H: Harmonic) -> Saddle:
    """The highest optimal level and the lowest price. The values are descending, and may end in zeros."""
    n = count_above(v, 0)
    if t >= n:
        return Saddle(mpq(0), mpq(0), mpq(0))
    k, worthwhile = find_stop(v, t, ell, H)
    level = min(mpq(v[k - 1]), (ell - (worthwhile - k)) / H[k])

    rest = ell - level * H[k]
    i = min(n, k + int(rest // 1))
    unsaturated = v[i] if i < n else 0
    value = (k - t) * level + total(v[k:i]) + unsaturated * (rest - (i - k))

    above = min(k, count_above(v, level))  # the two lower bounds of `reference.adversary.lowest_price`
    price = max(mpq(unsaturated), (above - t) / H[above] if above > t else mpq(0))
    return Saddle(value, level, price)
