"""Theorem 3: an optimal distribution, to sample from or to list."""

import random
from fractions import Fraction

from byzsel import Solution
from byzsel.core.game import Numbers
from byzsel.reference.sweep import best_breakpoint, pad, water_fill

from .claim import Claim, Facts, Repair, require
from .game import Game, marginals_of


def _theorem(game: Game) -> Facts:
    solution = Solution(game.instance, "sweep")
    lottery = solution.lottery()
    p = marginals_of(lottery, game.n)
    facts = {"sets": len(lottery), "p": p, "guarantee": game.value(p), "optimum": game.optimum}
    require(all(len(set(S)) == game.ell and chance > 0 for S, chance in lottery), "a set or a chance is wrong", facts)
    require(sum(chance for _, chance in lottery) == 1, "the lottery is no distribution", facts)
    require(len(lottery) <= game.n, "the lottery has more than n sets", facts)
    require(game.value(p) == game.optimum, "the lottery is not optimal", facts)
    start = Fraction(0)
    for team, chance in lottery:  # the sampler reads a uniform U, and each team must own a stretch of its chance
        for share in (Fraction(1, 1000), Fraction(999, 1000)):
            require(tuple(solution.sample(_Digits(start + share * chance))) == team, "a draw is wrong", facts)
        start += chance
    return facts


class _Digits(random.Random):
    """A source whose bits are the binary digits of one number in [0, 1)."""

    def __init__(self, u: Fraction) -> None:
        self._rest = u

    def getrandbits(self, k: int, /) -> int:
        digits, self._rest = divmod(self._rest * 2**k, 1)
        return int(digits)


def _optimal_water(game: Game) -> Numbers:
    return water_fill(game.v, game.ell, best_breakpoint(game.v, game.t, game.ell).level)


def _fit_for_rounding(game: Game, p: Numbers) -> Facts:
    facts = {"p": p, "mass": sum(p)}
    require(sum(p) == game.ell, "the mass is not ell", facts)
    require(game.is_feasible(p) and game.value(p) == game.optimum, "p is not optimal", facts)
    return facts


CLAIMS = [
    Claim(
        "theorem-3",
        "th:main",
        "An optimal distribution on sets of ell boxes can be sampled, and listed in at most n sets.",
        _theorem,
        depends_on=("lemma-6", "lemma-11", "equation-2", "theorem-3-mass", "linear-time"),
    ),
    Claim(
        "theorem-3-mass",
        "th:main",
        "The marginals of lemma 11 can go straight into lemma 6, which needs them to sum to exactly ell.",
        lambda game: _fit_for_rounding(game, _optimal_water(game)),
        documented="gap",
        repair=Repair(
            "Raise any marginals that are below 1 until the sum is ell.",
            lambda game: _fit_for_rounding(game, pad(_optimal_water(game), game.ell)),
        ),
    ),
]
