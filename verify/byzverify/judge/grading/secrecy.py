"""Can a program's draws be predicted? Then the adversary knows the team, and no guarantee holds.

Both tests rest on one fact. If draws are independent and alike, then every order of the teams that
came is as likely as any other. That holds whatever the distribution is, so neither test needs to
know it, and a program that always draws the same team has only one order and passes both.
They miss a weak generator, and patterns that skip a draw.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import factorial, prod

from gmpy2 import comb

from ..running.faults import Fault
from ..running.protocol import Team

_MOST_COUNTED = 200  # draws; so many have orders enough, and more would only be slow to count


def dependence(samples: Sequence[Team], n: int, alarm: Fraction) -> Fault | None:
    """Look for a box whose presence in one draw tells of its presence in the next.

    Independent draws give a fault with a chance of at most `alarm`.
    """
    draws = len(samples)
    hits = Counter(position for team in samples for position in team)
    repeats = Counter(
        position for team, after in pairwise(map(set, samples)) for position in team & after
    )
    for position in sorted(hits):
        if is_dependent(hits[position], repeats[position], draws, alarm / n):
            expected = hits[position] * (hits[position] - 1) // draws
            why = (
                f"box {position + 1} came in {hits[position]:,} of {draws:,} draws, and came "
                f"again in the very next draw {repeats[position]:,} times; independent draws "
                f"would do so about {expected:,} times"
            )
            advice = "draw each team afresh, and list the teams in the order of drawing"
            cause = "each draw depends on the one before"
            return Fault("predictable", cause, (("why", why), ("advice", advice)))
    return None


def is_dependent(hits: int, repeats: int, draws: int, alarm: Fraction) -> bool:
    """Whether a box came twice in a row too often or too seldom, for the times that it came at all.

    The hits form `hits − repeats` unbroken runs. Of the C(draws, hits) ways to place the hits,
    C(hits − 1, runs − 1)·C(misses + 1, runs) have that many: cut the hits into runs, and choose
    the gaps between the misses that they go into. There are at most `hits` possible numbers of
    runs, so those with a chance of at most alarm/hits have a chance of at most `alarm` together.

    >>> [is_dependent(500, repeats, 1000, Fraction(1, 10**6)) for repeats in (0, 250, 499)]
    [True, False, True]
    """
    misses, runs = draws - hits, hits - repeats
    excess = repeats * draws - hits * (hits - 1)  # over the mean, times draws
    if excess**2 * draws <= 9 * (hits * misses) ** 2:  # within about three standard deviations
        return False
    ways = comb(hits - 1, runs - 1) * comb(misses + 1, runs)
    return bool(ways * hits * alarm.denominator <= comb(draws, hits) * alarm.numerator)


def is_varied(samples: Sequence[Team], alarm: Fraction) -> bool:
    """Whether independent draws would come in this very order with a chance of at most `alarm`."""
    step = 1 + len(samples) // _MOST_COUNTED
    teams = Counter(frozenset(team) for team in samples[::step])
    orders = factorial(teams.total()) // prod(map(factorial, teams.values()))
    return orders * alarm >= 1


def repetition(
    first: Sequence[Team], second: Sequence[Team], alarm: Fraction, *, in_new_processes: bool
) -> Fault | None:
    """Look for the same draws in two answers to one request.

    Independent draws give a fault with a chance of at most `alarm`.
    """
    if list(map(sorted, first)) != list(map(sorted, second)) or not is_varied(second, alarm):
        return None
    asked = "in two new processes" if in_new_processes else "twice"
    why = f"asked {asked}, it drew the same {len(first):,} teams in the same order"
    advice = (
        "a fixed seed does this, and so do C's rand() without srand and a seed from the clock; "
        "outside tests, take the randomness from the operating system"
    )
    return Fault("predictable", "it repeats its draws", (("why", why), ("advice", advice)))
