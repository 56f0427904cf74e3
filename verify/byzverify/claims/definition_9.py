"""Definition 9: nice marginals, and what the text around it says about water-filling."""

from fractions import Fraction

from byzsel.core.game import Numbers
from byzsel.reference.sweep import highest_level, pour, water_fill

from .claim import Claim, Facts, require
from .game import Game, Marginals, ratio
from .quantifiers import ForAll, strategies


def capacities(v: Numbers, level: Fraction) -> list[Fraction]:
    """The marginal at which each box is saturated: at the level, or full."""
    return [min(Fraction(1), ratio(level, value)) for value in v]


def saturated_prefix(v: Numbers, p: Numbers, level: Fraction) -> int:
    """How many boxes, from the first on, are saturated."""
    return next((j for j, capacity in enumerate(capacities(v, level)) if p[j] != capacity), len(v))


def nice_index(v: Numbers, t: int, p: Numbers, level: Fraction) -> int | None:
    """The i for which p is (level, i)-nice, if there is one. This leaves the budget of ell to the caller.

    >>> nice_index([8, 4, 2, 2], 1, [Fraction(1, 2), 1, Fraction(1, 3), 0], Fraction(4))
    2
    """
    i = saturated_prefix(v, p, level)
    at_level = all(v[j] * p[j] == level for j in range(t + 1))
    next_is_below = i == len(v) or p[i] < capacities(v, level)[i]
    return i if at_level and i > t and next_is_below and not any(p[i + 1 :]) else None


def exists_at(game: Game, level: Fraction) -> bool:
    """Whether any feasible marginals are nice for this level. Condition 1 fixes the first t + 1 of them."""
    return game.is_feasible([level / value for value in game.v[: game.t + 1]])


def _water_filling(game: Game, level: Fraction) -> Facts:
    top, p = highest_level(game.v, game.t, game.ell), water_fill(game.v, game.ell, level)
    i = nice_index(game.v, game.t, p, level)
    facts = {"level": level, "E_max": top, "p": p}
    require(exists_at(game, level) == (level <= top), "E_max is not the highest level", facts)
    require((i is not None) == (level <= top) and game.is_feasible(p), "water-filling is not nice up to E_max", facts)
    require(i in (None, game.n) or sum(p) == game.ell, "water is left although a box has room", facts)
    return facts


def _levels(game: Game) -> list[tuple[Fraction]]:
    top = highest_level(game.v, game.t, game.ell)
    return [(top * share,) for share in (1, Fraction(2, 3), Fraction(1, 4), 0, 1 + Fraction(1, 10**40))]


def _maximal(game: Game, p: Marginals) -> Facts:
    level = game.v[0] * p[0]
    filled = water_fill(game.v, game.ell, level)
    facts = {"p": p, "level": level, "water-filling": filled}
    require(list(p) == pour(sum(p), capacities(game.v, level)), "p is not water-filling stopped early", facts)
    require(all(a <= b for a, b in zip(p, filled, strict=True)), "water-filling is not above p", facts)
    require(game.value(p) <= game.value(filled), "more water is worse", facts)
    return facts


def _nice_strategies(game: Game) -> list[Marginals]:
    halfway = highest_level(game.v, game.t, game.ell) / 2
    stopped_early = tuple(pour(Fraction(3 * game.ell, 4), capacities(game.v, halfway)))
    tried = [*game.strategies, stopped_early]
    return [p for p in tried if nice_index(game.v, game.t, p, game.v[0] * p[0]) is not None]


CLAIMS = [
    Claim(
        "definition-9",
        "",
        "Nice marginals exist exactly for the levels from 0 to E_max, and water-filling gives them.",
        _water_filling,
        ForAll("levels (five for each instance)", _levels),
        depends_on=("definition-9-maximal",),
    ),
    Claim(
        "definition-9-maximal",
        "",
        "Any nice marginals are water-filling stopped early. So one is maximal for each level, and it is the best.",
        _maximal,
        strategies("nice strategies", _nice_strategies),
    ),
]
