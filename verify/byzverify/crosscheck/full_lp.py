"""The game by its definition: one variable for each team, and one row for each reply.

A team is a set of ell boxes that we can open, and a reply a set of t that can be emptied. This uses
no lemma of the paper, not even that only marginals matter, and nothing from the solver.
"""

import time
from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations
from math import inf
from typing import NamedTuple, TypeVar

from gmpy2 import comb, mpq

from .cbc import Answer, Constraint, maximise
from .matrix_game import Rational, solve_game

Boxes = frozenset[int]
R = TypeVar("R")
Mixture = list[tuple[R, Rational]]  # choices with their chances


class Bounds(NamedTuple):
    """lower ≤ optimum ≤ upper, exactly; and what CBC's floats alone said."""

    lower: Rational
    upper: Rational
    cbc: Rational


def size(n: int, t: int, ell: int) -> int:
    """The entries of the payoff matrix, or the work of listing the sets if that is more."""
    teams, replies = comb(n, ell), comb(n, t)
    return int(max(teams * replies, n * (teams + replies)))


def subsets(n: int, k: int) -> list[Boxes]:
    """Every set of k of the n boxes."""
    return [frozenset(boxes) for boxes in combinations(range(n), k)]


def pay(values: Sequence[Rational], opened: Boxes, emptied: Boxes) -> Rational:
    """What we find in the boxes. The solver has its own `pay`, which this check must not trust."""
    return sum(map(values.__getitem__, opened - emptied))


def full_lp(values: Sequence[Rational], t: int, ell: int, seconds: float) -> Bounds:
    """CBC finds the sets that matter, and exact arithmetic takes over from there."""
    teams, replies = subsets(len(values), ell), subsets(len(values), t)
    scale = mpq(max(values) or 1)  # CBC says "Optimal" and is wrong when the values are far from 1
    answer = _in_floats([float(value / scale) for value in values], teams, replies, seconds)
    _, lower, upper = exact_bounds(
        values,
        t,
        ell,
        teams=support(teams, answer.variables),
        replies=support(replies, answer.duals),
        seconds=seconds,
    )
    return Bounds(lower, upper, cbc=mpq(answer.objective) * scale)


def optimal_mixture(values: Sequence[Rational], t: int, ell: int) -> Mixture[Boxes]:
    """An optimal distribution for a small game, without CBC."""
    any_team, any_reply = frozenset(range(ell)), frozenset(range(t))
    ours, lower, upper = exact_bounds(
        values, t, ell, teams=[any_team], replies=[any_reply], seconds=inf
    )
    if lower != upper:
        raise ArithmeticError("the simplex method stopped short of the optimum")
    return ours


def exact_bounds(
    values: Sequence[Rational],
    t: int,
    ell: int,
    teams: list[Boxes],
    replies: list[Boxes],
    seconds: float,
) -> tuple[Mixture[Boxes], Rational, Rational]:
    """`close_gap` for the paper's game, starting from these few sets."""
    payoff = partial(pay, [mpq(value) for value in values])
    all_teams, all_replies = subsets(len(values), ell), subsets(len(values), t)

    def best_reply(ours: Mixture[Boxes]) -> Boxes:
        return worst_for(ours, all_replies, payoff)

    return close_gap(payoff, all_teams, best_reply, teams=teams, replies=replies, seconds=seconds)


def close_gap(
    payoff: Callable[[Boxes, R], Rational],
    all_teams: list[Boxes],
    best_reply: Callable[[Mixture[Boxes]], R],
    *,
    teams: list[Boxes],
    replies: list[R],
    seconds: float,
) -> tuple[Mixture[Boxes], Rational, Rational]:
    """Solve the game on a few teams and replies. While any other does better, add it and repeat.

    The result is our distribution, what it guarantees, and the ceiling of the adversary's.
    """
    deadline = time.monotonic() + seconds
    while True:
        matrix = [[payoff(team, reply) for reply in replies] for team in teams]
        team_chances, reply_chances = solve_game(matrix, deadline)
        ours, theirs = _mixture(teams, team_chances), _mixture(replies, reply_chances)

        reply = best_reply(ours)
        guarantee = sum(chance * payoff(team, reply) for team, chance in ours)
        earned = {
            team: sum(chance * payoff(team, reply) for reply, chance in theirs)
            for team in all_teams
        }
        team = max(all_teams, key=earned.__getitem__)
        nothing_new = team in teams and reply in replies
        if guarantee == earned[team] or nothing_new:
            return ours, guarantee, earned[team]
        if team not in teams:
            teams = [*teams, team]
        if reply not in replies:
            replies = [*replies, reply]


def worst_for(
    ours: Mixture[Boxes], replies: list[Boxes], payoff: Callable[[Boxes, Boxes], Rational]
) -> Boxes:
    """The reply that leaves our mixture the least."""

    def left(reply: Boxes) -> Rational:
        return sum(chance * payoff(team, reply) for team, chance in ours)

    return min(replies, key=left)


def _in_floats(
    values: list[float], teams: list[Boxes], replies: list[Boxes], seconds: float
) -> Answer:
    """Maximise z, subject to a lottery on the teams earning at least z against every reply."""
    z = len(teams)  # the variables are the teams' chances, and then z
    rows: list[Constraint] = []
    for reply in replies:
        minus_earned = [
            (j, -pay(values, team, reply)) for j, team in enumerate(teams) if team - reply
        ]
        rows.append(([(z, 1.0), *minus_earned], "<=", 0.0))
    rows.append(([(j, 1.0) for j in range(len(teams))], "=", 1.0))
    return maximise(objective=[(z, 1.0)], upper_bounds=[None] * (z + 1), rows=rows, seconds=seconds)


def support(sets: list[Boxes], weights: list[float]) -> list[Boxes]:
    """The sets that CBC uses, or any one if it uses none."""
    used = [boxes for boxes, weight in zip(sets, weights, strict=False) if weight > 1e-9]
    return used or sets[:1]


def _mixture(sets: list[R], chances: list[Rational]) -> Mixture[R]:
    if min(chances) < 0 or sum(chances) != 1:
        raise ArithmeticError("the simplex method returned something that is not a distribution")
    return [(boxes, chance) for boxes, chance in zip(sets, chances, strict=True) if chance]
