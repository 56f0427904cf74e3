"""The optimum by brute force. It shares no code with the product, and knows of no level."""

from fractions import Fraction
from functools import cache
from itertools import combinations

from gmpy2 import mpq


def optimum(values, t, ell):
    return _optimum(tuple(map(mpq, values)), t, ell)


@cache
def _optimum(v, t, ell):
    """Maximise z subject to z ≤ pay(B) for every t-subset B, by simplex with Bland's rule."""
    n = len(v)
    rows = [[0 if i in B else -v[i] for i in range(n)] + [1, 0] for B in combinations(range(n), t)]
    rows += [[int(i == j) for j in range(n)] + [0, 1] for i in range(n)]
    rows += [[1] * n + [0, ell], [0] * n + [-1, 0]]  # the last row is the objective
    rows = [list(map(mpq, row)) for row in rows]
    free, basic = list(range(n + 1)), list(range(n + 1, n + len(rows)))
    while improving := [j for j in range(n + 1) if rows[-1][j] < 0]:
        j = min(improving, key=free.__getitem__)
        i = min(
            (r for r in range(len(basic)) if rows[r][j] > 0),
            key=lambda r: (rows[r][-1] / rows[r][j], basic[r]),
        )
        pivot = [(1 if c == j else a) / rows[i][j] for c, a in enumerate(rows[i])]
        rows = [
            [(0 if c == j else a) - row[j] * pivot[c] for c, a in enumerate(row)] for row in rows
        ]
        rows[i], free[j], basic[i] = pivot, basic[i], free[j]
    return Fraction(int(rows[-1][-1].numerator), int(rows[-1][-1].denominator))


def worst_case(values, t, marginals):
    boxes = range(len(values))
    return min(
        sum(values[i] * marginals[i] for i in boxes if i not in B) for B in combinations(boxes, t)
    )


def best_case(values, ell, adversary):
    return max(
        sum(values[i] * (1 - adversary[i]) for i in S)
        for S in combinations(range(len(values)), ell)
    )


def marginals_of(lottery, n):
    return [sum(chance for boxes, chance in lottery if i in boxes) for i in range(n)]
