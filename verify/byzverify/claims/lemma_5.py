"""Lemma 5: for ell = 1, the LP over descending heights, its dual, and T*."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from byzsel.core.game import Numbers, heights
from byzsel.reference.closed_forms import flat_prefix, prefix_values, t_star

from .algebra import Identity, derivative, is_zero, positives
from .claim import Claim, Facts, Repair, require
from .game import Game, ratio
from .quantifiers import ELL_ONE


def dual_y(v: Numbers, t: int, T: Fraction) -> list[Fraction]:
    """For a given T, the greatest y_0, ..., y_n that the dual's rows allow. T is feasible if none is negative.

    >>> print(*dual_y([8, 7, 5, 4], 1, Fraction(560, 131)))
    0 70/131 19/131 0 9/131
    """
    steps = (ratio(T, value) - (j >= t) for j, value in enumerate(v))
    return list(accumulate(steps, initial=Fraction(0)))


def failing_prefix(v: Numbers, t: int, T: Fraction) -> int | None:
    """The first i at which the rows force y_i below 0. There is one exactly if T < T*.

    >>> failing_prefix([8, 7, 5, 4], 1, Fraction(4))
    3
    """
    return next((i for i, y in enumerate(dual_y(v, t, T)) if y < 0), None)


def dual_slacks(v: Numbers, t: int, T: Fraction, y: Numbers) -> list[Fraction]:
    """Left side less right side, for each row of the dual as printed."""
    return [T - value * y[j + 1] + value * y[j] - (value if j >= t else 0) for j, value in enumerate(v)]


def best_prefix(v: Numbers, t: int) -> int:
    """The proof's i*."""
    by_prefix = prefix_values(v, t)
    return max(by_prefix, key=by_prefix.__getitem__)


def _attains(game: Game, i: int) -> Facts:
    p = flat_prefix(game.v, i)
    facts = {"i": i, "p": p, "guarantee": game.value(p), "T*": t_star(game.v, game.t), "optimum": game.optimum}
    require(i > game.t and len(set(heights(game.v, p)[:i])) == 1 and not any(p[i:]), "p has another shape", facts)
    require(game.value(p) == facts["T*"] == game.optimum, "this prefix is not optimal", facts)
    return facts


def _with_the_best_prefix(game: Game) -> Facts:
    return _attains(game, best_prefix(game.v, game.t))


def _with_any_prefix(game: Game) -> Facts:
    return [_attains(game, i) for i in range(game.t + 1, game.n + 1)][-1]


def _dual(game: Game) -> Facts:
    v, t, best = game.v, game.t, t_star(game.v, game.t)
    for T in (Fraction(0), best / 2, best * (1 - Fraction(1, 10**60))):
        require(failing_prefix(v, t, T) is not None, "a T below T* is feasible", {"T": T, "T*": best})
    for T in (2 * best, best):
        y = [*dual_y(v, t, T)[:-1], Fraction(0)]  # the last step may fall short, to end at y_n = 0
        facts = {"T": T, "y": y}
        require(min(y) >= 0 and min(dual_slacks(v, t, T, y)) >= 0, "y is not feasible", facts)
    require(best == game.optimum, "T* is not the optimum", facts | {"optimum": game.optimum})
    return facts


def _duality() -> Iterator[Identity]:
    (T,) = positives("T")
    for n in range(2, 6):
        v, p, y = positives(f"v1:{n + 1}"), positives(f"p1:{n + 1}"), [Fraction(0), *positives(f"y1:{n}"), Fraction(0)]
        h, scope = heights(v, p), f"all values and t, n = {n}"
        derived, ruled_out = [], []
        for t in range(1, n):
            lagrangian = sum(h[t:]) - sum(y[j] * (h[j] - h[j - 1]) for j in range(1, n)) - T * (sum(p) - 1)
            slacks = dual_slacks(v, t, T, y)
            derived += [derivative(lagrangian, p[j]) + slacks[j] for j in range(n)]
            for i in range(t + 1, n + 1):
                H = sum(1 / value for value in v[:i])
                ruled_out.append(sum(slacks[j] / v[j] for j in range(i)) + y[i] - (T * H - (i - t)))
        yield Identity("the printed dual's rows are those of the primal's Lagrangian", is_zero(*derived), scope)
        yield Identity(
            "T H_i - (i - t) is y_i plus a positive sum of slacks, so every T below T* fails",
            is_zero(*ruled_out),
            scope,
        )


CLAIMS = [
    Claim(
        "lemma-5",
        "lemma:exact-shape-ell-one",
        "For ell = 1, some optimum has equal heights on a prefix of more than t boxes, and nothing after it.",
        _with_the_best_prefix,
        ELL_ONE,
        depends_on=("lemma-4", "lemma-5-dual", "lemma-5-index"),
    ),
    Claim(
        "lemma-5-dual",
        "lemma:exact-shape-ell-one",
        "The printed dual is the primal's. It is feasible exactly from T* = max (i - t)/H_i upwards.",
        _dual,
        ELL_ONE,
        symbolic=_duality,
    ),
    Claim(
        "lemma-5-index",
        "lemma:exact-shape-ell-one",
        "The flat prefix of length i* attains T*, where the proof leaves i* undefined.",
        _with_any_prefix,
        ELL_ONE,
        documented="gap",
        repair=Repair("Let i* be an i that attains the maximum in T*.", _with_the_best_prefix),
    ),
]
