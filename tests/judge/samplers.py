"""Samplers for --task rounding. The right ones work on Fractions and on doubles alike."""

import random
from bisect import bisect_right
from itertools import accumulate, pairwise

import numpy

COINS, GENERATOR = random.Random(1), numpy.random.default_rng(1)


def size_of(p):
    return round(sum(p))


def comb(p, u):
    ends = list(accumulate(p))
    return [bisect_right(ends, u + tooth) for tooth in range(size_of(p))]


# Right ones.


def systematic(p):
    return comb(p, type(p[0])(COINS.random()))


def dependent(p):
    """Each step moves probability between two boxes, in place, until one of them is settled."""
    i = 0
    for j in range(1, len(p)):
        both = p[i] + p[j]
        high = min(both, 1)
        low = both - high
        i_rises = COINS.random() * (high - low) < p[i] - low
        p[i], p[j] = (high, low) if i_rises else (low, high)
        if p[i] in (0, 1):
            i = j
    return {i for i, chance in enumerate(p) if chance == 1}


def all_at_once(p, draws):
    teeth = GENERATOR.random((draws, 1)) + numpy.arange(size_of(p))
    return numpy.searchsorted(numpy.cumsum(p).astype(float), teeth, side="right")


def as_a_lottery(p):
    cuts = sorted({0, 1, *(end % 1 for end in accumulate(p))})
    return {"lottery": [(comb(p, start), end - start) for start, end in pairwise(cuts)]}


BUFFER = []


def fills_one_buffer(p):
    BUFFER[:] = systematic(p)
    return BUFFER


# Wrong ones.


def numpy_choice(p):
    weights = numpy.array(p, dtype=float)
    return GENERATOR.choice(len(p), size_of(p), replace=False, p=weights / weights.sum())


def a_coin_for_each_box(p):
    return [i for i, chance in enumerate(p) if COINS.random() < chance]


def greatest_noisy_chances(p):
    return sorted(range(len(p)), key=lambda i: p[i] * COINS.random())[-size_of(p) :]


def a_new_offset_for_each_tooth(p):
    ends = list(accumulate(p))
    return [bisect_right(ends, tooth + COINS.random()) for tooth in range(size_of(p))]


def forgets_the_order(p):
    return systematic(sorted(p, reverse=True))


def forgets_the_zeros(p):
    return systematic([chance for chance in p if chance > 0])


def misses_a_certain_box(p):
    u, ends = COINS.random(), [0, *accumulate(p)]
    inside = [(start % 1, end % 1) for start, end in pairwise(ends)]
    return [i for i, (a, b) in enumerate(inside) if (a <= u < b if a <= b else u >= a or u < b)]


def drops_tiny_chances_from_its_lottery(p):
    lottery = as_a_lottery(p)["lottery"]
    kept = [(team, chance) for team, chance in lottery if chance > 1e-5]
    mass = sum(chance for _, chance in kept)
    return {"lottery": [(team, chance / mass) for team, chance in kept]}


def seeds_each_call(p):
    return comb(p, random.Random(1).random())
