"""The polynomial-size LP on marginals, with exact bounds from CBC's floats.

    maximise Σ h_i − t·E    subject to    h_i ≤ v_i·p_i,    h_i ≤ E,    Σ p_i ≤ ell,    p_i ≤ 1.

The dual of h_i ≤ v_i·p_i is r_i, the chance that the adversary spares box i. The bounds hold for
any feasible p and r, so they rely neither on CBC nor on this model being right.
"""

from collections.abc import Sequence

from gmpy2 import mpq

from .cbc import Answer, Constraint, maximise
from .full_lp import Bounds
from .matrix_game import Rational

_TALLEST = 10**7  # CBC's tolerances cannot see a probability below about 1/_TALLEST


def marginal_lp(values: Sequence[Rational], t: int, ell: int, seconds: float) -> Bounds:
    """Round CBC's answer to a strategy for each player, and work out what each is worth exactly."""
    v = sorted(map(mpq, values), reverse=True)
    n = len(v)
    # The optimum is within a factor n of the best value that the adversary cannot remove.
    scale = next((value for value in reversed(v[: t + 1]) if value), mpq(1))
    clipped = [min(value, _TALLEST * scale) for value in v]
    answer = _in_floats([float(value / scale) for value in clipped], t, ell, seconds)

    # A box that CBC saw clipped reaches the same height with a smaller chance.
    shrink = [clipped[i] / v[i] if v[i] else 1 for i in range(n)]
    p = _at_most([_chance(answer.variables[i]) * shrink[i] for i in range(n)], ell)
    r = _at_least([_chance(answer.duals[i]) * shrink[i] for i in range(n)], n - t)

    heights = sorted((v[i] * p[i] for i in range(n)), reverse=True)
    worths = sorted((v[i] * r[i] for i in range(n)), reverse=True)
    guarantee, ceiling = sum(heights[t:]), sum(worths[:ell])
    return Bounds(lower=mpq(guarantee), upper=mpq(ceiling), cbc=mpq(answer.objective) * scale)


def _in_floats(v: list[float], t: int, ell: int, seconds: float) -> Answer:
    """CBC's answer to the LP above. The first n variables are p, and the first n duals are r."""
    n = len(v)
    p, h, level = range(n), range(n, 2 * n), 2 * n  # the indices of the variables
    rows: list[Constraint] = []
    rows += [([(h[i], 1.0), (p[i], -v[i])], "<=", 0.0) for i in range(n)]
    rows += [([(h[i], 1.0), (level, -1.0)], "<=", 0.0) for i in range(n)]
    rows.append(([(p[i], 1.0) for i in range(n)], "<=", float(ell)))
    heights = [(h[i], 1.0) for i in range(n)]
    return maximise(
        objective=[*heights, (level, -float(t))],
        upper_bounds=[1.0] * n + [None] * (n + 1),
        rows=rows,
        seconds=seconds,
    )


def _chance(number: float) -> Rational:
    """The nearest exact number from 0 to 1."""
    return mpq(min(1.0, max(0.0, number)))


def _at_most(p: list[Rational], ell: int) -> list[Rational]:
    """Scale the marginals down, if they sum to more than ell."""
    mass = sum(p)
    return [chance * ell / mass for chance in p] if mass > ell else p


def _at_least(r: list[Rational], spared: int) -> list[Rational]:
    """Make up for CBC's 8 digits: first in proportion, then by sparing the least valuable boxes."""
    if sum(r) < spared:
        r = [min(mpq(1), chance * (1 + mpq(1, 2**24))) for chance in r]
    missing = spared - sum(r)
    for i in reversed(range(len(r))):
        extra = max(0, min(missing, 1 - r[i]))
        r[i] += extra
        missing -= extra
    return r
