"""The optimum by brute force. It shares no code with the product, and knows of no level."""

from fractions import Fraction
from functools import cache
from itertools import combinations

from gmpy2 import mpq


def optimum(values, t, ell):
    return _optimum(tuple(map(mpq, values)), t, ell)


@cache
def _optimum(v, t, ell):
    """Maximise z subject to z ≤ pay(B) for every t-subset B."""
    return _maximise(v, ell, [1], [(B, [1], 0) for B in combinations(range(len(v)), t)])


def replies(n, t):
    """Every set of at most t boxes."""
    return [B for size in range(t + 1) for B in combinations(range(n), size)]


def best(values, ell, B):
    return sum(sorted((v for i, v in enumerate(values) if i not in B), reverse=True)[:ell])


def regret(values, t, ell):
    """Maximise z subject to z ≤ pay(B) − best(B) + Σv. The last term keeps z at least 0."""
    v = list(map(mpq, values))
    limits = [(B, [1], sum(v) - best(v, ell, B)) for B in replies(len(v), t)]
    return sum(map(Fraction, values)) - _maximise(v, ell, [1], limits)


def ratio(values, t, ell):
    v = list(map(mpq, values))
    at_most_one = (range(len(v)), [1], 1)
    limits = [(B, [best(v, ell, B)], 0) for B in replies(len(v), t)]
    return _maximise(v, ell, [1], [*limits, at_most_one])


def prior_optimum(values, prior, ell):
    limits = [
        (B, [int(t == other) for other in range(len(prior))], 0)
        for t in range(len(prior))
        for B in combinations(range(len(values)), t)
    ]
    return _maximise(list(map(mpq, values)), ell, prior, limits)


def ranges(values, t, ell):
    """First maximise z, then spend all of ell, and then push one marginal either way."""
    v, n = list(map(mpq, values)), len(values)
    limits = [(B, [1], 0) for B in combinations(range(n), t)]

    @cache
    def extreme(value, sign):
        one_box = [sign * (i == v.index(value)) for i in range(n)]
        return sign * _maximise(v, ell, [1], limits, then=[[1] * n, one_box])

    return [(extreme(value, -1), extreme(value, 1)) for value in v]


def _maximise(v, ell, gains, limits, then=()):
    """Maximise gains·z over marginals and z ≥ 0, by simplex with Bland's rule.

    Each limit (B, a, b) says that a·z ≤ pay(B) + b. Among the best solutions, maximise each of
    `then` times the marginals in turn. The result is the last maximum.
    """
    n, no_z = len(v), [0] * len(gains)
    rows = [[0 if i in B else -v[i] for i in range(n)] + [*a, b] for B, a, b in limits]
    rows += [[int(i == j) for j in range(n)] + [*no_z, 1] for i in range(n)]
    rows += [[1] * n + [*no_z, ell]]
    height = len(rows)
    rows += [[0] * n + [-gain for gain in gains] + [0]]  # the objectives
    rows += [[-gain for gain in later] + [*no_z, 0] for later in then]
    level = [0] * (len(rows) - height)
    rows = [list(map(mpq, row)) for row in rows]
    width = n + len(gains)
    free, basic = list(range(width)), list(range(width, width + height))
    while improving := [j for j in range(width) if [row[j] for row in rows[height:]] < level]:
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
