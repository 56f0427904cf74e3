"""Theorem 3: an optimal distribution, to sample from or to list."""

import random
from fractions import Fraction

from byzsel import Solution
from byzsel.core.game import Numbers
from byzsel.reference.sweep import pad

from .lemma_6 import draw_once, walk_the_comb
from .lemma_11 import optimal_water
from .vocabulary.claim import Example, Facts, PaperClaim, require
from .vocabulary.growth import LINEAR, QUADRATIC, Cost
from .vocabulary.paper_game import Game, Lottery, game_of, marginals_of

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


def _solve_and_draw(v: Numbers, t: int, ell: int) -> list[int]:
    """The theorem's proof: lemma 11, and then lemma 6."""
    return draw_once(pad(optimal_water(v, t, ell), ell))


def _solve_and_list(v: Numbers, t: int, ell: int) -> Lottery:
    return walk_the_comb(pad(optimal_water(v, t, ell), ell))


def _padding(game: Game) -> Facts:
    """Padded, lemma 11's marginals have the mass that lemma 6 needs, and are still optimal."""
    water = optimal_water(game.v, game.t, game.ell)
    p = pad(water, game.ell)
    facts = {"p": water, "mass": sum(water), "padded": p}
    require(sum(p) == game.ell, "the padded mass is not ell", facts)
    require(game.is_feasible(p) and game.value(p) == game.optimum, "it is not optimal", facts)
    return facts


def _water_is_left(game: Game) -> Facts:
    facts = game.facts | _padding(game)
    require(facts["mass"] < game.ell, "no water is left", facts)
    return facts


CLAIMS = [
    PaperClaim(
        id="theorem-3",
        label="th:main",
        statement=(
            "An optimal distribution on sets of ell boxes can be sampled in O(n) operations, "
            "and listed in at most n sets in O(n^2)."
        ),
        check=_theorem,
        costs=(
            Cost("solving, and one draw", _solve_and_draw, LINEAR),
            Cost("solving, and listing the sets", _solve_and_list, QUADRATIC),
        ),
        depends_on=("lemma-6", "lemma-11", "equation-2", "theorem-3-mass", "linear-time"),
    ),
    PaperClaim(
        id="theorem-3-mass",
        label="th:main",
        statement=(
            "The marginals of lemma 11 may sum to less than ell, as the paper allows. "
            "For lemma 6 they can be raised until they sum to ell, and stay optimal."
        ),
        check=_padding,
        documented="remark",
        example=Example(game_of((3, 2, 1), t=2, ell=2), _water_is_left),
    ),
]
