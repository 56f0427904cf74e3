"""Theorem 2: for ell = 1, the best flat prefix is optimal."""

from collections.abc import Iterator

from byzsel.core.game import heights
from byzsel.reference.closed_forms import flat_prefix, prefix_values

from .algebra import Identity, is_zero, positives
from .claim import Claim, Facts, require
from .game import Game
from .quantifiers import ELL_ONE


def _theorem(game: Game) -> Facts:
    by_formula = prefix_values(game.v, game.t)
    facts = {"value of each prefix past t": list(by_formula.values()), "optimum": game.optimum}
    for i, value in by_formula.items():
        require(game.value(flat_prefix(game.v, i)) == value, "the formula is not the prefix's value", facts | {"i": i})
    require(max(by_formula.values()) == game.optimum, "no prefix is optimal", facts)
    return facts


def _value_of_a_prefix() -> Iterator[Identity]:
    for i in range(2, 6):
        v, scope = positives(f"v1:{i + 1}"), f"all values, i = {i}"
        p, H = flat_prefix(v, i), sum(1 / value for value in v)
        h = heights(v, p)
        yield Identity(
            "p^i sums to 1, its heights are equal, and all but t of them sum to (i - t)/H_i",
            is_zero(sum(p) - 1, *(x - h[0] for x in h), *(sum(h[t:]) - (i - t) / H for t in range(1, i))),
            scope,
        )


CLAIMS = [
    Claim(
        "theorem-2",
        "th:main:ell-one",
        "For ell = 1, levelling the first i heights guarantees (i - t)/H_i, and the best such i > t is optimal.",
        _theorem,
        ELL_ONE,
        depends_on=("lemma-5",),
        symbolic=_value_of_a_prefix,
    )
]
