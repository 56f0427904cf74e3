"""Lemma 8: some optimal strategy has its first t + 1 heights equal."""

from collections.abc import Iterator
from functools import lru_cache

from byzsel.core.game import Numbers, heights

from .lemma_4 import descend
from .vocabulary.algebra import Identity, is_positive, is_zero, positives
from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.paper_game import Game, Marginals, Move, after_all, distinct, ratio
from .vocabulary.quantifiers import strategies

__all__ = ["level_off"]


def levelling_moves(v: Numbers, t: int, p: Numbers) -> Iterator[Move]:
    """Each of the first t boxes in turn goes to the height of box t + 1, unless it is there."""
    for j in range(t):
        chance = ratio(v[t] * p[t], v[j])
        if chance != p[j]:
            lowered = (*p[:j], chance, *p[j + 1 :])
            yield Move((j,), tuple(p), lowered)
            p = lowered


def level_off(v: Numbers, t: int, p: Numbers) -> Marginals:
    """Lower the first t heights to the next one. The adversary would take them anyway.

    >>> from fractions import Fraction
    >>> print(*level_off([8, 7, 5], 1, [Fraction(1, 2), Fraction(2, 7), 0]))
    1/4 2/7 0
    """
    return after_all(levelling_moves(v, t, p), start=p)


def is_level(game: Game, p: Numbers) -> bool:
    """The lemma's shape: feasible, with descending heights of which the first t + 1 are equal."""
    first_heights = heights(game.v, p)[: game.t + 1]
    return game.is_feasible(p) and game.is_descending(p) and len(set(first_heights)) == 1


@lru_cache(maxsize=1)  # several claims ask for those of one game in a row
def descending_strategies(game: Game) -> list[Marginals]:
    """The game's strategies, each brought into lemma 7's shape."""
    return distinct(descend(game.v, p) for p in game.strategies)


def _levelling(game: Game, p: Marginals) -> Facts:
    """The proof's step gives the shape, and costs nothing."""
    new = level_off(game.v, game.t, p)
    guarantee = game.value(new)
    none_rises = all(after <= before for after, before in zip(new, p, strict=True))
    facts = {"p": p, "levelled": new, "heights": heights(game.v, new), "guarantee": guarantee}
    require(is_level(game, new), "the result does not have the shape", facts)
    require(none_rises, "a marginal rises", facts)
    require(guarantee == game.value(p), "the value changes", facts)
    return facts


def _lemma(game: Game) -> Facts:
    descending = descend(game.v, game.optimal_marginals)
    facts = _levelling(game, descending) | {"optimum": game.optimum}
    require(facts["guarantee"] == game.optimum, "the result is not optimal", facts)
    return facts


def _one_box() -> Iterator[Identity]:
    """A box that stands above box t + 1 by any excess."""
    v_j, v_next, level, excess = positives("v_j v_next level excess")
    p_j, p_next = (level + excess) / v_j, level / v_next
    new_p_j, _ = level_off([v_j, v_next], 1, [p_j, p_next])
    yield Identity(
        "a levelled box stands at the height of box t + 1", is_zero(v_j * new_p_j - level)
    )
    yield Identity("if it stood higher, its marginal falls", is_positive(p_j - new_p_j))


_LABEL = "lemma:increasing-with-equalities"

CLAIMS = [
    PaperClaim(
        id="lemma-8",
        label=_LABEL,
        statement="Some optimal marginals have descending heights, the first t + 1 of them equal.",
        check=_lemma,
        depends_on=("lemma-7", "lemma-8-levelling"),
    ),
    PaperClaim(
        id="lemma-8-levelling",
        label=_LABEL,
        statement=(
            "Lowering the first t heights to the next one raises no marginal and keeps the value."
        ),
        check=_levelling,
        for_all=strategies("strategies with descending heights", descending_strategies),
        symbolic=_one_box,
    ),
]
