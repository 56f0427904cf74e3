"""A small zero-sum game, solved exactly by the simplex method.

SymPy's `linprog` is reported to loop on some degenerate problems, and ties make these very degenerate.
Nothing rests on this file: `full_lp` tests both strategies against every reply.
"""

import time
from collections.abc import Sequence
from typing import Any, TypeAlias

from gmpy2 import mpq

from .cbc import Undecided

Rational: TypeAlias = Any


def solve_game(payoff: Sequence[Sequence[Rational]], deadline: float) -> tuple[list[Rational], list[Rational]]:
    """Optimal mixtures of the rows (who maximises) and of the columns. Payoffs are ≥ 0.

    Add 1 to each payoff, and maximise Σy subject to payoff·y ≤ 1. Then y and its dual, scaled to
    sum to 1, are the two strategies.
    """
    m, n = len(payoff), len(payoff[0])
    rows = [[mpq(a) + 1 for a in row] + [mpq(i == j) for j in range(m)] + [mpq(1)] for i, row in enumerate(payoff)]
    costs = [mpq(-1)] * n + [mpq(0)] * (m + 1)
    basis = list(range(n, n + m))
    while min(costs) < 0:
        if time.monotonic() > deadline:
            raise Undecided("the exact step ran out of time; raise --time-limit")
        enter = costs.index(min(costs))
        # Breaking ties by the slack columns (the lexicographic rule) means that no basis comes twice.
        leave = min(
            (i for i in range(m) if rows[i][enter] > 0),
            key=lambda i: [a / rows[i][enter] for a in (rows[i][-1], *rows[i][n:-1])],
        )
        pivot = [a / rows[leave][enter] for a in rows[leave]]
        rows = [pivot if i == leave else _eliminate(row, pivot, enter) for i, row in enumerate(rows)]
        costs, basis[leave] = _eliminate(costs, pivot, enter), enter
    y = dict(zip(basis, (row[-1] for row in rows), strict=True))
    return [x / costs[-1] for x in costs[n:-1]], [y.get(j, 0) / costs[-1] for j in range(n)]


def _eliminate(row: list[Rational], pivot: list[Rational], column: int) -> list[Rational]:
    factor = row[column]
    return [a - factor * b for a, b in zip(row, pivot, strict=True)] if factor else row
