"""What a strategy is worth. These take the values in any order.

values      v_i, what box i shows
marginals   p_i, the chance that we open box i
adversary   q_i, the chance that the adversary empties box i
height      v_i·p_i, what box i earns in expectation unless it is emptied
"""

from collections.abc import Sequence
from fractions import Fraction

from .numbers import fraction, total

Numbers = Sequence[Fraction]


def heights(values: Numbers, marginals: Numbers) -> list[Fraction]:
    return [v * p for v, p in zip(values, marginals, strict=True)]


def best_reply(values: Numbers, t: int, marginals: Numbers) -> list[int]:
    """The positions that the adversary empties: the t greatest heights, the earlier box on a tie."""
    height = heights(values, marginals)
    return sorted(sorted(range(len(values)), key=height.__getitem__, reverse=True)[:t])


def guarantee(values: Numbers, t: int, marginals: Numbers) -> Fraction:
    """What the marginals earn against the best reply: a lower bound on the optimum.

    >>> guarantee([8, 7, 5, 4], 1, [Fraction(1, 2), Fraction(1, 2), 0, 0])
    Fraction(7, 2)
    """
    return fraction(total(sorted(heights(values, marginals), reverse=True)[t:]))


def ceiling(values: Numbers, ell: int, adversary: Numbers) -> Fraction:
    """The most that any ell boxes earn against this adversary: an upper bound on the optimum."""
    left = [v * (1 - q) for v, q in zip(values, adversary, strict=True)]
    return sum(sorted(left, reverse=True)[:ell], Fraction(0))
