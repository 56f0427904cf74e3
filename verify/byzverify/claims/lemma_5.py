"""Lemma 5: for ell = 1, the LP over descending heights, its dual, and T*.

The primal maximises the sum of all heights but the first t. The dual minimises T, over y >= 0 with
y_0 = y_n = 0, and has one row for each box j:

    T − v_j·y_j + v_j·y_(j−1)  >=  v_j if j > t, and 0 otherwise
"""

from collections.abc import Iterator
from fractions import Fraction

from byzsel.core.game import Numbers, heights
from byzsel.reference.closed_forms import flat_prefix, prefix_values, t_star

from .vocabulary.algebra import Expression, Identity, derivative, is_zero, positives
from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.paper_game import Game, ratio
from .vocabulary.quantifiers import ELL_ONE

__all__ = ["dual_y", "failing_prefix", "t_star"]


def dual_y(v: Numbers, t: int, T: Fraction) -> list[Fraction]:
    """For a given T, the greatest y_0, ..., y_n that the dual's rows allow.

    T is feasible if none of them is negative.

    >>> print(*dual_y([8, 7, 5, 4], 1, Fraction(560, 131)))
    0 70/131 19/131 0 9/131
    """
    y = [Fraction(0)]
    for j, value in enumerate(v, start=1):
        owed = 1 if j > t else 0
        y.append(y[j - 1] + ratio(T, value) - owed)
    return y


def failing_prefix(v: Numbers, t: int, T: Fraction) -> int | None:
    """The first i at which the rows force y_i below 0. There is one exactly if T < T*.

    >>> failing_prefix([8, 7, 5, 4], 1, Fraction(4))
    3
    """
    for i, y_i in enumerate(dual_y(v, t, T)):
        if y_i < 0:
            return i
    return None


def dual_slacks(v: Numbers, t: int, T: Fraction, y: Numbers) -> list[Fraction]:
    """Left side less right side, for each row of the dual as printed."""
    slacks = []
    for j, value in enumerate(v, start=1):
        left = T - value * y[j] + value * y[j - 1]
        right = value if j > t else 0
        slacks.append(left - right)
    return slacks


def best_prefix(v: Numbers, t: int) -> int:
    """The proof's i*: the length of the flat prefix that guarantees most."""
    value_of = prefix_values(v, t)
    return max(value_of, key=lambda i: value_of[i])


def _lemma(game: Game) -> Facts:
    """The best flat prefix has the lemma's shape, and guarantees T* and the optimum."""
    i = best_prefix(game.v, game.t)
    p = flat_prefix(game.v, i)
    guarantee, best = game.value(p), t_star(game.v, game.t)
    is_flat = len(set(heights(game.v, p)[:i])) == 1
    facts = {"i": i, "p": p, "guarantee": guarantee, "T*": best, "optimum": game.optimum}
    require(i > game.t and is_flat and not any(p[i:]), "p has another shape", facts)
    require(guarantee == best == game.optimum, "this prefix is not optimal", facts)
    return facts


def _index(game: Game) -> Facts:
    """The lengths that attain the maximum in T* are exactly those whose flat prefix is optimal."""
    best = t_star(game.v, game.t)
    value_of = prefix_values(game.v, game.t)
    maximisers = [i for i in value_of if value_of[i] == best]
    optimal = [i for i in value_of if game.value(flat_prefix(game.v, i)) == game.optimum]
    facts = {"i that attain T*": maximisers, "optimal prefixes": optimal}
    require(maximisers == optimal, "other prefixes are optimal", facts)
    return facts


def _dual(game: Game) -> Facts:
    """The dual is infeasible below T*, however close, and feasible from T* upwards."""
    v, t = game.v, game.t
    best = t_star(v, t)
    just_below = best * (1 - Fraction(1, 10**60))
    for T in (Fraction(0), best / 2, just_below):
        fails = failing_prefix(v, t, T) is not None
        require(fails, "a T below T* is feasible", {"T": T, "T*": best})
    for T in (2 * best, best):
        y = dual_y(v, t, T)
        y[-1] = Fraction(0)  # the last step may fall short, to end at y_n = 0
        facts = {"T": T, "y": y}
        require(min(y) >= 0 and min(dual_slacks(v, t, T, y)) >= 0, "y is not feasible", facts)
    require(best == game.optimum, "T* is not the optimum", facts | {"optimum": game.optimum})
    return facts


def _duality() -> Iterator[Identity]:
    (T,) = positives("T")
    for n in range(2, 6):
        scope = f"all values and t, n = {n}"
        v = positives(f"v1:{n + 1}")
        y = [Fraction(0), *positives(f"y1:{n}"), Fraction(0)]
        row_errors, prefix_errors = [], []
        for t in range(1, n):
            row_errors += _rows_against_the_lagrangian(v, t, T, y)
            prefix_errors += _sums_of_rows(v, t, T, y)
        yield Identity(
            "the printed dual's rows are those of the primal's Lagrangian",
            is_zero(*row_errors),
            scope,
        )
        yield Identity(
            "T H_i - (i - t) is y_i plus a positive sum of slacks, so every T below T* fails",
            is_zero(*prefix_errors),
            scope,
        )


def _rows_against_the_lagrangian(v: Numbers, t: int, T: Fraction, y: Numbers) -> list[Expression]:
    """All 0 if each row's slack is minus the Lagrangian's derivative by that box's marginal."""
    n = len(v)
    p = positives(f"p1:{n + 1}")
    h = heights(v, p)
    price_of_order = sum(y[j] * (h[j] - h[j - 1]) for j in range(1, n))
    price_of_mass = T * (sum(p) - 1)
    lagrangian = sum(h[t:]) - price_of_order - price_of_mass
    slacks = dual_slacks(v, t, T, y)
    return [derivative(lagrangian, p[j]) + slacks[j] for j in range(n)]


def _sums_of_rows(v: Numbers, t: int, T: Fraction, y: Numbers) -> list[Expression]:
    """All 0 if the first i rows, each divided by its value, add up as the proof says."""
    slacks = dual_slacks(v, t, T, y)
    errors = []
    for i in range(t + 1, len(v) + 1):
        H = sum(1 / value for value in v[:i])
        weighted_slacks = sum(slacks[j] / v[j] for j in range(i))
        errors.append(weighted_slacks + y[i] - (T * H - (i - t)))
    return errors


_LABEL = "lemma:exact-shape-ell-one"

CLAIMS = [
    PaperClaim(
        id="lemma-5",
        label=_LABEL,
        statement=(
            "For ell = 1, some optimal p has equal heights on a prefix of more than t boxes, "
            "and nothing after it."
        ),
        check=_lemma,
        for_all=ELL_ONE,
        depends_on=("lemma-4", "lemma-5-dual", "lemma-5-index"),
    ),
    PaperClaim(
        id="lemma-5-dual",
        label=_LABEL,
        statement=(
            "The printed dual is the primal's. "
            "It is feasible exactly from T* = max (i - t)/H_i upwards."
        ),
        check=_dual,
        for_all=ELL_ONE,
        symbolic=_duality,
    ),
    PaperClaim(
        id="lemma-5-index",
        label=_LABEL,
        statement=(
            "The proof's i* is an i that attains the maximum in T*. "
            "Any such i gives an optimal strategy, and no other does."
        ),
        check=_index,
        for_all=ELL_ONE,
        documented="remark",
    ),
]
