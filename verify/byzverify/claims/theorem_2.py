"""Theorem 2: for ell = 1, the best flat prefix is optimal."""

from collections.abc import Iterator
from fractions import Fraction

from byzsel.core.game import Numbers, heights
from byzsel.reference.closed_forms import flat_prefix, prefix_values, t_star

from .lemma_5 import best_prefix
from .vocabulary.algebra import Identity, is_zero, positives
from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.growth import LINEAR, Cost
from .vocabulary.paper_game import Game
from .vocabulary.quantifiers import ELL_ONE

__all__ = ["flat_prefix", "prefix_values"]


def _theorem(game: Game) -> Facts:
    """Each prefix guarantees what the formula says, and the best of them is the optimum."""
    by_formula = prefix_values(game.v, game.t)
    facts = {"value of each prefix past t": list(by_formula.values()), "optimum": game.optimum}
    for i, formula in by_formula.items():
        guarantee = game.value(flat_prefix(game.v, i))
        require(guarantee == formula, "the formula is not the prefix's value", facts | {"i": i})
    require(max(by_formula.values()) == game.optimum, "no prefix is optimal", facts)
    return facts


def _solve(v: Numbers, t: int) -> tuple[Fraction, Numbers]:
    return t_star(v, t), flat_prefix(v, best_prefix(v, t))


def _values_and_t(game: Game) -> tuple[Numbers, int]:
    return game.v, game.t


def _value_of_a_prefix() -> Iterator[Identity]:
    for i in range(2, 6):
        v = positives(f"v1:{i + 1}")
        H = sum(1 / value for value in v)
        p = flat_prefix(v, i)
        h = heights(v, p)
        unevenness = [height - h[0] for height in h]
        errors_of_the_formula = [sum(h[t:]) - (i - t) / H for t in range(1, i)]
        yield Identity(
            "p^i sums to 1, its heights are equal, and all but t of them sum to (i - t)/H_i",
            is_zero(sum(p) - 1, *unevenness, *errors_of_the_formula),
            f"all values, i = {i}",
        )


CLAIMS = [
    PaperClaim(
        id="theorem-2",
        label="th:main:ell-one",
        statement=(
            "For ell = 1, levelling the first i heights guarantees (i - t)/H_i, "
            "and the best such i > t is optimal. Finding it takes O(n) operations."
        ),
        check=_theorem,
        for_all=ELL_ONE,
        depends_on=("lemma-5",),
        symbolic=_value_of_a_prefix,
        costs=(Cost("finding the best prefix", _solve, LINEAR, _values_and_t),),
    )
]
