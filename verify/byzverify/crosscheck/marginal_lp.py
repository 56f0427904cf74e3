"""The polynomial-size LP on marginals, with exact bounds from CBC's floats.

    maximise Σ h_i − t·E    subject to    h_i ≤ v_i·p_i,    h_i ≤ E,    Σ p_i ≤ ell,    p_i ≤ 1.

The dual of h_i ≤ v_i·p_i is r_i, the chance that the adversary spares box i. The bounds hold for any
feasible p and r, so they rely neither on CBC nor on this model being right.
"""

from collections.abc import Sequence

from gmpy2 import mpq

from .cbc import maximise
from .full_lp import Bounds
from .matrix_game import Rational

_TALLEST = 10**7  # CBC's tolerances cannot see a probability below about 1/_TALLEST


def marginal_lp(values: Sequence[Rational], t: int, ell: int, seconds: float) -> Bounds:
    v, n = sorted(map(mpq, values), reverse=True), len(values)
    # The optimum is within a factor n of the best value that the adversary cannot remove.
    scale = next((value for value in reversed(v[: t + 1]) if value), mpq(1))
    clipped = [min(value, _TALLEST * scale) for value in v]
    level = 2 * n  # the variables are p, then h, then E
    rows = [([(n + i, 1.0), (i, -float(clipped[i] / scale))], "<=", 0.0) for i in range(n)]
    rows += [([(n + i, 1.0), (level, -1.0)], "<=", 0.0) for i in range(n)]
    rows.append(([(i, 1.0) for i in range(n)], "<=", float(ell)))
    objective = [*((n + i, 1.0) for i in range(n)), (level, -float(t))]
    answer = maximise(objective, [1.0] * n + [None] * (n + 1), rows, seconds)

    def unclipped(floats: list[float]) -> list[Rational]:
        return [mpq(min(1.0, max(0.0, floats[i]))) * (clipped[i] / v[i] if v[i] else 1) for i in range(n)]

    p, r = _at_most(unclipped(answer.variables), ell), _at_least(unclipped(answer.duals), n - t)
    lower = sum(sorted((v[i] * p[i] for i in range(n)), reverse=True)[t:])
    upper = sum(sorted((v[i] * r[i] for i in range(n)), reverse=True)[:ell])
    return Bounds(mpq(lower), mpq(upper), mpq(answer.objective) * scale)


def _at_most(p: list[Rational], ell: int) -> list[Rational]:
    mass = sum(p)
    return [chance * ell / mass for chance in p] if mass > ell else p


def _at_least(r: list[Rational], spared: int) -> list[Rational]:
    """Make up for CBC's 8 digits: first in proportion, then by sparing the least valuable boxes."""
    if sum(r) < spared:
        r = [min(mpq(1), chance * (1 + mpq(1, 2**24))) for chance in r]
    missing = spared - sum(r)
    for i in reversed(range(len(r))):
        extra = max(0, min(missing, 1 - r[i]))
        r[i], missing = r[i] + extra, missing - extra
    return r
