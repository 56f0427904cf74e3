"""What a strategy is worth. These functions take the values in any order.

values      v_i, what box i shows
marginals   p_i, the chance that we open box i
adversary   q_i, the chance that the adversary empties box i
height      v_i·p_i, what box i earns in expectation unless it is emptied
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from .numbers import Exact, fraction, total

Numbers = Sequence[Fraction]


def pay(values: Sequence[Exact], opened: Iterable[int], emptied: Iterable[int]) -> Exact:
    """What we find in the opened boxes.

    >>> pay([8, 7, 5, 4], opened=[0, 1, 2], emptied=[0])
    12
    """
    return sum(values[box] for box in set(opened).difference(emptied))


def heights(values: Numbers, marginals: Numbers) -> list[Fraction]:
    """What each box earns in expectation, unless it is emptied."""
    return [v * p for v, p in zip(values, marginals, strict=True)]


def best_reply(values: Numbers, t: int, marginals: Numbers) -> list[int]:
    """The positions that the adversary empties: the t greatest heights, earlier boxes on a tie."""
    height = heights(values, marginals)
    highest_first = sorted(range(len(values)), key=lambda box: height[box], reverse=True)
    return sorted(highest_first[:t])


def guarantee(values: Numbers, t: int, marginals: Numbers) -> Fraction:
    """What the marginals earn against the best reply: a lower bound on the optimum.

    >>> guarantee([8, 7, 5, 4], 1, [Fraction(1, 2), Fraction(1, 2), 0, 0])
    Fraction(7, 2)
    """
    highest_first = sorted(heights(values, marginals), reverse=True)
    return fraction(total(highest_first[t:]))


def ceiling(values: Numbers, ell: int, adversary: Numbers) -> Fraction:
    """The most that any ell boxes earn against this adversary: an upper bound on the optimum."""
    worth = [v * (1 - q) for v, q in zip(values, adversary, strict=True)]
    return fraction(total(sorted(worth, reverse=True)[:ell]))
