"""Lemma 6: from marginals to sets of exactly ell boxes.

Lay the marginals end to end on a strip of length ell, and put a comb on it with teeth at
U, U + 1, ..., U + ell − 1, for U uniform in [0, 1). No box is longer than 1, so no two teeth hit
the same box, and box i is hit with chance p_i. This is *systematic* sampling.
"""

import random
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cache, reduce
from itertools import accumulate, pairwise

from gmpy2 import lcm, mpq

from ..core.numbers import Exact

# Given a power of two, integers with a_i ≤ scale·p_i < a_i + 2.
Scaled = Callable[[int], list[int]]
Sampler = Callable[[random.Random], list[int]]


def over_one_denominator(marginals: Sequence[Exact]) -> tuple[list[Exact], Exact]:
    """Integer weights and their unit, so that what follows needs no gcd."""
    unit = reduce(lcm, {p.denominator for p in marginals}, 1)
    return [p.numerator * (unit // p.denominator) for p in marginals], unit


def comb_lottery(marginals: Sequence[Exact], ell: int) -> list[tuple[list[int], Exact]]:
    """Every outcome of the comb, with its chance.

    As U grows, the outcome changes only where a tooth meets the end of a box.

    >>> [(boxes, str(chance)) for boxes, chance in comb_lottery([mpq(2, 3)] * 3, 2)]
    [([0, 1], '1/3'), ([0, 2], '1/3'), ([1, 2], '1/3')]
    """
    weights, unit = over_one_denominator(marginals)
    ends = [divmod(end, unit) for end in accumulate(weights)]  # as (tooth, offset)
    offsets = sorted({offset for _, offset in ends})  # at most n, and the last box gives 0
    outcomes = []
    for start, stop in pairwise([*offsets, unit]):
        boxes = [bisect_right(ends, (tooth, start)) for tooth in range(ell)]
        outcomes.append((boxes, mpq(stop - start, unit)))
    return outcomes


def systematic_sampler(scaled: Scaled, n: int, ell: int) -> Sampler:
    """Draw from the comb exactly, with short integers however long the marginals are.

    Neither U nor the ends of the boxes are ever rounded: each is known to lie in an interval. If
    the intervals do not settle every tooth, U keeps its bits and gets as many again. The first
    round fails with chance below 1/8, and the chance falls doubly exponentially from there.
    """

    @cache
    def lower_ends(precision: int) -> list[int]:
        return list(accumulate(scaled(1 << precision), initial=0))

    def draw(rng: random.Random) -> list[int]:
        precision = 2 * n.bit_length() + 4
        u = rng.getrandbits(precision)
        while (boxes := _boxes_hit(lower_ends(precision), u, 1 << precision, ell)) is None:
            u = u << precision | rng.getrandbits(precision)
            precision *= 2
        return boxes

    return draw


def _boxes_hit(ends: list[int], u: int, scale: int, ell: int) -> list[int] | None:
    """The box under each tooth, or None if one is not certain.

    In units of 1/scale a tooth lies in [tooth, tooth + 1), and box j starts somewhere in
    [ends[j], ends[j] + 2j].
    """
    boxes, j, last = [], 0, len(ends) - 1
    for tooth in range(u, ell * scale, scale):
        while j < last and ends[j + 1] <= tooth:
            j += 1
        if j == last or tooth < ends[j] + 2 * j:
            return None
        boxes.append(j)
    return boxes
