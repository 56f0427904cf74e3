"""Definition 9: nice marginals, and what the text around it says about water-filling.

Marginals are (E, i)-nice if the first t + 1 boxes stand at the level E, the first i are saturated,
box i + 1 is not, and all later boxes are empty.
"""

from fractions import Fraction

from byzsel.core.game import Numbers
from byzsel.reference.sweep import highest_level, pour, water_fill

from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.paper_game import Game, Marginals, ratio
from .vocabulary.quantifiers import ForAll, strategies

__all__ = ["highest_level", "nice_index", "water_fill"]

_FULL = Fraction(1)


def level_of(v: Numbers, p: Numbers) -> Fraction:
    """The only level for which p could be nice: the height of the first box."""
    return v[0] * p[0]


def capacities(v: Numbers, level: Fraction) -> list[Fraction]:
    """The marginal at which each box is saturated: at the level, or full."""
    return [ratio(level, value) if level < value else _FULL for value in v]


def saturated_prefix(v: Numbers, p: Numbers, level: Fraction) -> int:
    """How many boxes, from the first on, are saturated."""
    for j, capacity in enumerate(capacities(v, level)):
        if p[j] != capacity:
            return j
    return len(v)


def nice_index(v: Numbers, t: int, p: Numbers, level: Fraction) -> int | None:
    """The i for which p is (level, i)-nice, if there is one. The budget of ell is not checked.

    >>> nice_index([8, 4, 2, 2], 1, [Fraction(1, 2), 1, Fraction(1, 3), 0], Fraction(4))
    2
    """
    if any(v[j] * p[j] != level for j in range(t + 1)):
        return None
    i = saturated_prefix(v, p, level)
    next_is_below = i == len(v) or (p[i] < 1 and v[i] * p[i] < level)
    rest_are_empty = not any(p[i + 1 :])
    if i > t and next_is_below and rest_are_empty:
        return i
    return None


def exists_at(game: Game, level: Fraction) -> bool:
    """Whether any feasible marginals are nice for this level, by the definition alone.

    Nice marginals stay nice when box i + 1 is emptied, so we need try only one for each i.
    """
    capacity = capacities(game.v, level)
    for i in range(game.t + 1, game.n + 1):
        p = capacity[:i] + [Fraction(0)] * (game.n - i)
        if game.is_feasible(p) and nice_index(game.v, game.t, p, level) is not None:
            return True
    return False


def _water_filling(game: Game, level: Fraction) -> Facts:
    """Up to E_max, and only so far, nice marginals exist and water-filling is nice."""
    top = highest_level(game.v, game.t, game.ell)
    p = water_fill(game.v, game.ell, level)
    i = nice_index(game.v, game.t, p, level)
    is_in_reach = level <= top
    is_nice = i is not None
    has_room = is_nice and i != game.n
    facts = {"level": level, "E_max": top, "p": p}
    require(exists_at(game, level) == is_in_reach, "E_max is not the highest level", facts)
    require(
        is_nice == is_in_reach and game.is_feasible(p),
        "water-filling is not nice up to E_max",
        facts,
    )
    require(not has_room or sum(p) == game.ell, "water is left although a box has room", facts)
    return facts


def _levels(game: Game) -> list[tuple[Fraction]]:
    top = highest_level(game.v, game.t, game.ell)
    just_above = 1 + Fraction(1, 10**40)
    return [(top * share,) for share in (1, Fraction(2, 3), Fraction(1, 4), 0, just_above)]


def _maximal(game: Game, p: Marginals) -> Facts:
    """Nice marginals are what pouring their own mass gives, and pouring all of ell is no worse."""
    level = level_of(game.v, p)
    stopped_early = pour(sum(p), capacities(game.v, level))
    filled = water_fill(game.v, game.ell, level)
    is_below = all(chance <= most for chance, most in zip(p, filled, strict=True))
    facts = {"p": p, "level": level, "water-filling": filled}
    require(list(p) == stopped_early, "p is not water-filling stopped early", facts)
    require(is_below, "water-filling is not above p", facts)
    require(game.value(p) <= game.value(filled), "more water is worse", facts)
    return facts


def _nice_strategies(game: Game) -> list[Marginals]:
    """Random strategies are seldom nice, so one that is built to be nice joins them."""
    halfway = highest_level(game.v, game.t, game.ell) / 2
    stopped_early = tuple(pour(Fraction(3 * game.ell, 4), capacities(game.v, halfway)))
    tried = [*game.strategies, stopped_early]
    return [p for p in tried if nice_index(game.v, game.t, p, level_of(game.v, p)) is not None]


CLAIMS = [
    PaperClaim(
        id="definition-9",
        statement=(
            "Nice marginals exist exactly for the levels from 0 to E_max, "
            "and water-filling gives them."
        ),
        check=_water_filling,
        for_all=ForAll("levels (five for each instance)", _levels),
        depends_on=("definition-9-maximal",),
    ),
    PaperClaim(
        id="definition-9-maximal",
        statement=(
            "Any nice marginals are water-filling stopped early. "
            "So one is maximal for each level, and it is the best."
        ),
        check=_maximal,
        for_all=strategies("nice strategies", _nice_strategies),
    ),
]
