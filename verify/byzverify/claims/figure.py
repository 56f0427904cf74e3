"""The caption of the water-filling figure."""

from fractions import Fraction

from byzsel.core.game import heights
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import highest_level, water_fill

from .claim import Claim, Facts, Repair, require
from .definition_9 import capacities, exists_at, nice_index
from .game import Game, game_of
from .quantifiers import ForAll, only

FIGURE = game_of((12, 8, 8, 6, 4, 3, 2), t=1, ell=5)


def _figure(game: Game) -> Facts:
    level = Fraction(7)
    p = water_fill(game.v, game.ell, level)
    facts = {"level": level, "p": p, "heights": heights(game.v, p), "guarantee": game.value(p), "optimum": game.optimum}
    require(p == list(map(Fraction, ["7/12", "7/8", "7/8", "1", "1", "2/3", "0"])), "the marginals differ", facts)
    require(game.n == 7 and sum(p) == game.ell == 5, "they do not sum to 5", facts)
    require(heights(game.v, p).count(level) == 3 >= game.t + 1, "three boxes are not at the level", facts)
    require(nice_index(game.v, game.t, p, level) == 5, "i is not 5", facts)
    return facts


def _saturation(game: Game, level: Fraction, is_too_short: list[bool]) -> Facts:
    p = water_fill(game.v, game.ell, level)
    boxes = range(game.n)
    by_caption = [j + 1 for j in boxes if game.v[j] * p[j] == level or (is_too_short[j] and p[j] == 1)]
    by_definition = [j + 1 for j, capacity in enumerate(capacities(game.v, level)) if p[j] == capacity]
    facts = {"level": level, "p": p, "saturated by the caption": by_caption, "by definition 9": by_definition}
    require(by_caption == by_definition, "the caption and the definition differ", facts)
    return facts


def _existence(game: Game, level: Fraction, also_required: bool) -> Facts:
    needed = [level / value for value in game.v[: game.t + 1]]
    facts = {"level": level, "the first t + 1 marginals": needed}
    require((sum(needed) <= game.ell and also_required) == exists_at(game, level), "the test is wrong", facts)
    return facts


def _telling_levels(game: Game) -> list[tuple[Fraction]]:
    return [(level,) for level in sorted({*game.v, game.ell / reciprocal_sums(game.v)[game.t + 1]})]


_LABEL = "fig:water-level"

CLAIMS = [
    Claim(
        "figure",
        _LABEL,
        "At level 7, water-filling gives (7/12, 7/8, 7/8, 1, 1, 2/3, 0): three boxes at the level, i = 5, sum 5.",
        _figure,
        only("the paper's figure", FIGURE),
        depends_on=("definition-9", "figure-saturated", "figure-existence"),
    ),
    Claim(
        "figure-saturated",
        _LABEL,
        "A box is saturated if it stands at the level E, or if it is full and E < v_k.",
        lambda game, level: _saturation(game, level, [level < value for value in game.v]),
        ForAll("instances at E_max", lambda game: [(highest_level(game.v, game.t, game.ell),)]),
        documented="refuted",
        repair=Repair(
            "Read E > v_k.", lambda game, level: _saturation(game, level, [level > value for value in game.v])
        ),
    ),
    Claim(
        "figure-existence",
        _LABEL,
        "Nice marginals exist for a level whenever the water is enough for the first t + 1 boxes.",
        lambda game, level: _existence(game, level, True),
        ForAll("levels (each value, and where the water runs out)", _telling_levels),
        documented="refuted",
        repair=Repair(
            "Also require E <= v_(t+1), as the main text does.",
            lambda game, level: _existence(game, level, level <= game.v[game.t]),
        ),
    ),
]
