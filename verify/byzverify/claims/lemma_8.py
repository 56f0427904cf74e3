"""Lemma 8: some optimum has its first t + 1 heights equal."""

from collections.abc import Iterator
from functools import lru_cache

from byzsel.core.game import Numbers, heights

from .algebra import Identity, is_positive, is_zero, positives
from .claim import Claim, Facts, require
from .game import Game, Marginals, ratio
from .lemma_4 import descend
from .quantifiers import strategies


def level_off(v: Numbers, t: int, p: Numbers) -> Marginals:
    """Lower the first t heights to the next one. The adversary would take them anyway.

    >>> from fractions import Fraction
    >>> print(*level_off([8, 7, 5], 1, [Fraction(1, 2), Fraction(2, 7), 0]))
    1/4 2/7 0
    """
    return (*(ratio(v[t] * p[t], value) for value in v[:t]), *p[t:])


def is_level(game: Game, p: Numbers) -> bool:
    """The lemma's shape."""
    return game.is_feasible(p) and game.is_descending(p) and len(set(heights(game.v, p)[: game.t + 1])) == 1


@lru_cache(maxsize=1)
def descending_strategies(game: Game) -> list[Marginals]:
    return list(dict.fromkeys(descend(game.v, p) for p in game.strategies))


def _levelling(game: Game, p: Marginals) -> Facts:
    new = level_off(game.v, game.t, p)
    facts = {"p": p, "levelled": new, "heights": heights(game.v, new), "guarantee": game.value(new)}
    require(is_level(game, new), "the result does not have the shape", facts)
    require(all(a <= b for a, b in zip(new, p, strict=True)), "a marginal rises", facts)
    require(game.value(new) == game.value(p), "the value changes", facts)
    return facts


def _lemma(game: Game) -> Facts:
    facts = _levelling(game, descend(game.v, game.optimal_marginals)) | {"optimum": game.optimum}
    require(facts["guarantee"] == game.optimum, "the result is not optimal", facts)
    return facts


def _one_box() -> Iterator[Identity]:
    v_j, v_next, level, excess = positives("v_j v_next level excess")
    p = [(level + excess) / v_j, level / v_next]
    new = level_off([v_j, v_next], 1, p)
    yield Identity("a levelled box stands at the height of box t + 1", is_zero(v_j * new[0] - level))
    yield Identity("if it stood higher, its marginal falls", is_positive(p[0] - new[0]))


CLAIMS = [
    Claim(
        "lemma-8",
        "lemma:increasing-with-equalities",
        "Some optimal marginals have descending heights, the first t + 1 of them equal.",
        _lemma,
        depends_on=("lemma-7", "lemma-8-levelling"),
    ),
    Claim(
        "lemma-8-levelling",
        "lemma:increasing-with-equalities",
        "Lowering the first t heights to the next one raises no marginal and keeps the value.",
        _levelling,
        strategies("strategies with descending heights", descending_strategies),
        symbolic=_one_box,
    ),
]
