"""A small zero-sum game, solved exactly by the simplex method.

SymPy's `linprog` is reported to loop on some degenerate problems, and ties make these very
degenerate. Nothing rests on this file: `full_lp` tests both strategies against every reply.
"""

import time
from collections.abc import Sequence
from typing import Any, TypeAlias

from gmpy2 import mpq

from .cbc import Undecided

Rational: TypeAlias = Any
Vector = list[Rational]


def solve_game(payoff: Sequence[Sequence[Rational]], deadline: float) -> tuple[Vector, Vector]:
    """Optimal mixtures of the rows (who maximises) and of the columns. Payoffs are ≥ 0.

    Add 1 to each payoff, and maximise Σy subject to payoff·y ≤ 1. Then y and its dual x, scaled to
    sum to 1, are the two strategies. Past the deadline, a `time.monotonic()`, it is `Undecided`.
    """
    m, n = len(payoff), len(payoff[0])
    # The tableau has n columns for y, then m for the slack variables, then the right side.
    rows = [[mpq(a) + 1 for a in payoff[i]] + _unit_vector(i, m) + [mpq(1)] for i in range(m)]
    costs = [mpq(-1)] * n + [mpq(0)] * (m + 1)
    basis = list(range(n, n + m))  # the variable that each row solves for
    while min(costs) < 0:
        if time.monotonic() > deadline:
            raise Undecided("the exact step ran out of time; raise --time-limit")
        entering = costs.index(min(costs))
        leaving = _leaving_row(rows, entering, first_slack=n)
        pivot = [a / rows[leaving][entering] for a in rows[leaving]]
        for i in range(m):
            rows[i] = pivot if i == leaving else _eliminate(rows[i], pivot, entering)
        costs = _eliminate(costs, pivot, entering)
        basis[leaving] = entering

    solved = {variable: row[-1] for variable, row in zip(basis, rows, strict=True)}
    y = [solved.get(j, 0) for j in range(n)]
    x, mass = costs[n:-1], costs[-1]
    return [weight / mass for weight in x], [weight / mass for weight in y]


def _unit_vector(i: int, length: int) -> Vector:
    return [mpq(1 if j == i else 0) for j in range(length)]


def _leaving_row(rows: list[Vector], entering: int, first_slack: int) -> int:
    """The row that first stops the entering variable from growing.

    Breaking ties by the slack columns (the lexicographic rule) means that no basis comes twice.
    """

    def ratios(i: int) -> Vector:
        right_side, slacks = rows[i][-1], rows[i][first_slack:-1]
        return [a / rows[i][entering] for a in (right_side, *slacks)]

    return min((i for i, row in enumerate(rows) if row[entering] > 0), key=ratios)


def _eliminate(row: Vector, pivot: Vector, column: int) -> Vector:
    """Subtract the multiple of the pivot row that leaves 0 in this column."""
    factor = row[column]
    if factor == 0:
        return row
    return [a - factor * b for a, b in zip(row, pivot, strict=True)]
