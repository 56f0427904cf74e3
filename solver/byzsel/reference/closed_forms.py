"""Theorems 1 and 2 of the paper. The values `v` are descending, and v[0] is the paper's v_1."""

from fractions import Fraction
from itertools import accumulate

from ..core.game import Numbers
from ..core.numbers import fraction, total


def deterministic_optimum(v: Numbers, t: int, ell: int) -> Fraction:
    """Theorem 1: open the ell best boxes, and lose the t best of them.

    >>> deterministic_optimum([12, 8, 8, 6, 4, 3, 2], 1, 5)
    Fraction(26, 1)
    """
    return fraction(total(v[t:ell]))


def reciprocal_sums(v: Numbers) -> list[Fraction]:
    """H, where H[k] = 1/v_1 + ... + 1/v_k. The values must be positive."""
    return list(accumulate((Fraction(1) / value for value in v), initial=Fraction(0)))


def prefix_values(v: Numbers, t: int) -> dict[int, Fraction]:
    """For each i > t, what one box drawn by `flat_prefix(v, i)` guarantees: (i − t)/H_i."""
    H = reciprocal_sums(v)
    return {i: (i - t) / H[i] for i in range(t + 1, len(v) + 1)}


def flat_prefix(v: Numbers, i: int) -> list[Fraction]:
    """The paper's pⁱ: one unit of probability, spread so that the first i heights are equal."""
    H = reciprocal_sums(v[:i])[i]
    return [1 / (value * H) for value in v[:i]] + [Fraction(0)] * (len(v) - i)


def t_star(v: Numbers, t: int) -> Fraction:
    """Theorem 2: the optimum for ell = 1. It is 0 if the adversary can empty every box.

    >>> t_star([8, 7, 5, 4], 1)
    Fraction(560, 131)
    """
    return max(prefix_values(v, t).values(), default=Fraction(0))
