"""The game by its definition: one variable for each set that we can open, one row for each that can be emptied.

It uses no lemma of the paper, not even that only marginals matter, and nothing from the solver.
"""

import time
from collections.abc import Sequence
from itertools import combinations
from math import inf
from typing import NamedTuple

from gmpy2 import comb, mpq

from .cbc import maximise
from .matrix_game import Rational, solve_game

Boxes = frozenset[int]
Mixture = list[tuple[Boxes, Rational]]


class Bounds(NamedTuple):
    """lower ≤ optimum ≤ upper, exactly; and what CBC's floats alone said."""

    lower: Rational
    upper: Rational
    cbc: Rational


def size(n: int, t: int, ell: int) -> int:
    """The entries of the payoff matrix, or the work of listing the sets if that is more."""
    return int(max(comb(n, ell) * comb(n, t), n * (comb(n, ell) + comb(n, t))))


def subsets(n: int, k: int) -> list[Boxes]:
    return list(map(frozenset, combinations(range(n), k)))


def pay(values: Sequence[Rational], opened: Boxes, emptied: Boxes) -> Rational:
    return sum(map(values.__getitem__, opened - emptied))


def full_lp(values: Sequence[Rational], t: int, ell: int, seconds: float) -> Bounds:
    """CBC finds the sets that matter, and exact arithmetic takes over from there."""
    teams, attacks = subsets(len(values), ell), subsets(len(values), t)
    scale = mpq(max(values) or 1)  # CBC says "Optimal" and is wrong when the values are far from 1
    floats = [float(value / scale) for value in values]
    z = len(teams)
    rows = [([(z, 1.0), *((j, -pay(floats, S, B)) for j, S in enumerate(teams) if S - B)], "<=", 0.0) for B in attacks]
    rows.append(([(j, 1.0) for j in range(z)], "=", 1.0))
    answer = maximise([(z, 1.0)], [None] * (z + 1), rows, seconds)
    start = _support(teams, answer.variables), _support(attacks, answer.duals)
    _, lower, upper = exact_bounds(values, t, ell, *start, seconds)
    return Bounds(lower, upper, mpq(answer.objective) * scale)


def exact_optimum(values: Sequence[Rational], t: int, ell: int) -> Mixture:
    """An optimal distribution for a small game, without CBC."""
    ours, lower, upper = exact_bounds(values, t, ell, [frozenset(range(ell))], [frozenset(range(t))], inf)
    if lower != upper:
        raise ArithmeticError("the simplex method stopped short of the optimum")
    return ours


def _support(sets: list[Boxes], weights: list[float]) -> list[Boxes]:
    return [boxes for boxes, weight in zip(sets, weights, strict=False) if weight > 1e-9] or sets[:1]


def exact_bounds(
    values: Sequence[Rational], t: int, ell: int, teams: list[Boxes], attacks: list[Boxes], seconds: float
) -> tuple[Mixture, Rational, Rational]:
    """Solve the game on these few sets. While any set at all is a better reply, add it and repeat.

    The result is our distribution, what it guarantees, and the ceiling of the adversary's.
    """
    values = [mpq(value) for value in values]
    all_teams, all_attacks = subsets(len(values), ell), subsets(len(values), t)
    deadline = time.monotonic() + seconds
    while True:
        x, y = solve_game([[pay(values, S, B) for B in attacks] for S in teams], deadline)
        ours, theirs = _mixture(teams, x), _mixture(attacks, y)
        left = {B: sum(chance * pay(values, S, B) for S, chance in ours) for B in all_attacks}
        earned = {S: sum(chance * pay(values, S, B) for B, chance in theirs) for S in all_teams}
        attack, team = min(left, key=left.__getitem__), max(earned, key=earned.__getitem__)
        if left[attack] == earned[team] or (team in teams and attack in attacks):
            return ours, left[attack], earned[team]
        teams, attacks = list(dict.fromkeys([*teams, team])), list(dict.fromkeys([*attacks, attack]))


def _mixture(sets: list[Boxes], chances: list[Rational]) -> Mixture:
    if min(chances) < 0 or sum(chances) != 1:
        raise ArithmeticError("the simplex method returned something that is not a distribution")
    return [(boxes, chance) for boxes, chance in zip(sets, chances, strict=True) if chance]
