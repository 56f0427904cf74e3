"""Theorem 3: an optimal distribution, to sample from or to list."""

import random
from fractions import Fraction

from byzsel import Solution
from byzsel.core.game import Numbers
from byzsel.reference.sweep import best_breakpoint, pad, water_fill

from .claim import Facts, PaperClaim, Repair, require
from .game import Game, marginals_of

__all__ = ["pad"]


def _theorem(game: Game) -> Facts:
    """The lottery that the paper's method lists is optimal, and the sampler follows it."""
    solution = Solution(game.instance, "sweep")
    lottery = solution.lottery()
    p = marginals_of(lottery, game.n)
    facts = {"sets": len(lottery), "p": p, "guarantee": game.value(p), "optimum": game.optimum}
    for S, chance in lottery:
        require(len(set(S)) == game.ell and chance > 0, "a set or a chance is wrong", facts)
    require(sum(chance for _, chance in lottery) == 1, "the lottery is no distribution", facts)
    require(len(lottery) <= game.n, "the lottery has more than n sets", facts)
    require(game.value(p) == game.optimum, "the lottery is not optimal", facts)

    # The sampler reads one uniform number in [0, 1). Each set must own a stretch that is as long
    # as its chance, so we draw just inside both ends of that stretch.
    start = Fraction(0)
    for S, chance in lottery:
        for share in (Fraction(1, 1000), Fraction(999, 1000)):
            drawn = solution.sample(_Digits(start + share * chance))
            require(tuple(drawn) == S, "a draw is wrong", facts)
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
    """The marginals that lemma 11 gives."""
    best = best_breakpoint(game.v, game.t, game.ell)
    return water_fill(game.v, game.ell, best.level)


def _fit_for_rounding(game: Game, p: Numbers) -> Facts:
    facts = {"p": p, "mass": sum(p)}
    require(sum(p) == game.ell, "the mass is not ell", facts)
    require(game.is_feasible(p) and game.value(p) == game.optimum, "p is not optimal", facts)
    return facts


def _mass_as_printed(game: Game) -> Facts:
    return _fit_for_rounding(game, _optimal_water(game))


def _mass_repaired(game: Game) -> Facts:
    padded = pad(_optimal_water(game), game.ell)
    return _fit_for_rounding(game, padded)


CLAIMS = [
    PaperClaim(
        id="theorem-3",
        label="th:main",
        statement=(
            "An optimal distribution on sets of ell boxes can be sampled, "
            "and listed in at most n sets."
        ),
        check=_theorem,
        depends_on=("lemma-6", "lemma-11", "equation-2", "theorem-3-mass", "linear-time"),
    ),
    PaperClaim(
        id="theorem-3-mass",
        label="th:main",
        statement=(
            "The marginals of lemma 11 can go straight into lemma 6, "
            "which needs them to sum to exactly ell."
        ),
        check=_mass_as_printed,
        documented="gap",
        repair=Repair("Raise any marginals that are below 1 until the sum is ell.", _mass_repaired),
    ),
]
