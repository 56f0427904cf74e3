"""The fast path: the sweep's own answer, by binary search, with one big sum and no float.

While k boxes stand at the level, lowering it moves water from them into the first unsaturated box.
By the appendix's slope, that pays exactly if the box is worth more than (k − t)/H_k. So the sweep
would like to go on until the i(k) boxes above that mark are saturated, which happens at the level

    E_k = (ell − (i(k) − k)) / H_k.

It stops there unless box k + 1 joins first. "It stops at k" is false up to some k and true from
there on, because the value is concave in the level, and it only compares H_k with short numbers.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ..core.numbers import Exact, total
from .harmonic import Harmonic, count_above


class Saddle(NamedTuple):
    """The optimum, with the level and the price that prove it."""

    value: Exact
    level: Exact
    price: Exact


class Pouring(NamedTuple):
    """What water-filling does after the first k boxes stand at the level."""

    saturated: int  # the paper's i: the boxes after the first k are full, up to this one
    rest: Exact  # the water in the next box; or the water to spare, if every box is saturated
    value: Exact  # what all of it guarantees


def first_true(start: int, stop: int, holds: Callable[[int], bool]) -> int:
    """The first number from `start` on at which a condition holds that stays true from there on.

    It is `stop` if there is none before that.

    >>> first_true(0, 100, lambda x: x * x > 50)
    8
    """
    return bisect_left(range(stop), True, lo=start, key=holds)


def find_stop(v: Sequence[Exact], t: int, ell: int, H: Harmonic) -> tuple[int, int]:
    """The k at which the sweep stops, and i(k). More than t of the values must be positive."""
    n = count_above(v, 0)

    def worth_filling(k: int) -> int:
        """i(k): the first k boxes, and the later ones that are worth more than (k − t)/H_k."""
        return first_true(k, n, lambda j: H.compare(k, mpq(k - t, v[j])) <= 0)

    def stops(k: int) -> bool:
        i = worth_filling(k)
        return i == k or H.compare(k, mpq(ell - (i - k), v[k])) < 0  # E_k > v_{k+1}

    k = first_true(t + 1, n, stops)
    return k, worth_filling(k)


def pour_to(v: Sequence[Exact], t: int, ell: int, level: Exact, k: int, H: Harmonic) -> Pouring:
    """Water-filling in one step, given that exactly the first k boxes stand at the level."""
    n = count_above(v, 0)
    left_over = ell - level * H[k]
    i = min(n, k + int(left_over // 1))
    rest = left_over - (i - k)
    last_height = v[i] * rest if i < n else 0
    return Pouring(i, rest, value=(k - t) * level + total(v[k:i]) + last_height)


def find_saddle(v: Sequence[Exact], t: int, ell: int, H: Harmonic) -> Saddle:
    """The highest optimal level and the lowest price. The values descend, and may end in zeros."""
    n = count_above(v, 0)
    if t >= n:
        return Saddle(mpq(0), mpq(0), mpq(0))
    k, worthwhile = find_stop(v, t, ell, H)
    level = min(mpq(v[k - 1]), (ell - (worthwhile - k)) / H[k])
    i, _, value = pour_to(v, t, ell, level, k, H)

    # The two lower bounds of `reference.adversary.lowest_price`.
    first_unsaturated = mpq(v[i] if i < n else 0)
    above = min(k, count_above(v, level))
    affordable = (above - t) / H[above] if above > t else mpq(0)
    return Saddle(value, level, price=max(first_unsaturated, affordable))
