"""The caption of the water-filling figure."""

from fractions import Fraction

from byzsel.core.game import heights
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import highest_level, water_fill

from .definition_9 import capacities, exists_at, nice_index
from .vocabulary.causes import REVERSED_SIGN
from .vocabulary.claim import Example, Facts, PaperClaim, Repair, require, witness
from .vocabulary.paper_game import Game, fractions, game_of, numbered
from .vocabulary.quantifiers import ForAll, only

FIGURE = game_of((12, 8, 8, 6, 4, 3, 2), t=1, ell=5)


def _figure(game: Game) -> Facts:
    """Every number in the caption."""
    level = Fraction(7)
    printed = fractions("7/12 7/8 7/8 1 1 2/3 0")
    p = water_fill(game.v, game.ell, level)
    h = heights(game.v, p)
    facts = {
        "level": level,
        "p": p,
        "heights": h,
        "guarantee": game.value(p),
        "optimum": game.optimum,
    }
    require(tuple(p) == printed, "the marginals differ", facts)
    require(game.n == 7 and sum(p) == game.ell == 5, "they do not sum to 5", facts)
    require(h.count(level) == 3 >= game.t + 1, "three boxes are not at the level", facts)
    require(nice_index(game.v, game.t, p, level) == 5, "i is not 5", facts)
    return facts


def _saturation(game: Game, level: Fraction, counts_if_full: list[bool]) -> Facts:
    """The caption's saturated boxes, at the level or full, are those of definition 9."""
    p = water_fill(game.v, game.ell, level)
    h = heights(game.v, p)
    capacity = capacities(game.v, level)
    boxes = range(game.n)
    by_caption = [j for j in boxes if h[j] == level or (p[j] == 1 and counts_if_full[j])]
    by_definition = [j for j in boxes if p[j] == capacity[j]]
    facts = {
        "level": level,
        "p": p,
        "saturated by the caption": numbered(by_caption),
        "by definition 9": numbered(by_definition),
    }
    require(by_caption == by_definition, "the caption and the definition differ", facts)
    return facts


def _saturation_as_printed(game: Game, level: Fraction) -> Facts:
    return _saturation(game, level, counts_if_full=[level < value for value in game.v])


def _saturation_repaired(game: Game, level: Fraction) -> Facts:
    return _saturation(game, level, counts_if_full=[level > value for value in game.v])


def _on_the_figure(game: Game) -> Facts:
    """The caption counts boxes 4 and 5 of its own figure as saturated, so it means E > v_k."""
    level = Fraction(7)
    p = water_fill(game.v, game.ell, level)
    full = [j for j in range(game.n) if p[j] == 1]
    their_values = [game.v[j] for j in full]
    facts = {"the figure's E": level, "its full boxes": numbered(full), "their v_k": their_values}
    require(level > max(their_values), "a full box is as tall as the level", facts)
    return facts


def _water_needed(game: Game, level: Fraction) -> Fraction:
    """To bring the first t + 1 boxes to the level, were they all tall enough."""
    return level * reciprocal_sums(game.v)[game.t + 1]


def _existence(game: Game, level: Fraction) -> Facts:
    """The two conditions, against a search for marginals that meet definition 9."""
    needed = _water_needed(game, level)
    predicted = needed <= game.ell and level <= game.v[game.t]
    facts = {"level": level, "water needed": needed, "v_(t+1)": game.v[game.t]}
    require(predicted == exists_at(game, level), "the two conditions are not the test", facts)
    return facts


def _enough_water_but_too_high(game: Game) -> Facts:
    level = Fraction(4, 3)
    facts = game.facts | _existence(game, level)
    require(_water_needed(game, level) <= game.ell, "the water is not enough", facts)
    require(not exists_at(game, level), "nice marginals exist", facts)
    return facts


def _the_highest_level(game: Game) -> list[tuple[Fraction]]:
    return [(highest_level(game.v, game.t, game.ell),)]


def _telling_levels(game: Game) -> list[tuple[Fraction]]:
    H = reciprocal_sums(game.v)
    where_the_water_runs_out = game.ell / H[game.t + 1]
    return [(level,) for level in sorted({*game.v, where_the_water_runs_out})]


_LABEL = "fig:water-level"

CLAIMS = [
    PaperClaim(
        id="figure",
        label=_LABEL,
        statement=(
            "At level 7, water-filling gives (7/12, 7/8, 7/8, 1, 1, 2/3, 0): "
            "three boxes at the level, i = 5, sum 5."
        ),
        check=_figure,
        for_all=only("the paper's figure", FIGURE),
        depends_on=("definition-9", "figure-saturated", "figure-existence"),
    ),
    PaperClaim(
        id="figure-saturated",
        label=_LABEL,
        statement="A box is saturated if it stands at the level E, or if it is full and E < v_k.",
        check=_saturation_as_printed,
        for_all=ForAll("instances at E_max", _the_highest_level),
        documented="refuted",
        witnesses=(
            witness(
                REVERSED_SIGN,
                game_of((2, 2, 1, 1), t=1, ell=3),
                "the caption and the definition differ",
                {"level": 2, "saturated by the caption": (1, 2), "by definition 9": (1, 2, 3)},
            ),
        ),
        repair=Repair("Read E > v_k.", _saturation_repaired),
        example=Example(FIGURE, _on_the_figure),
    ),
    PaperClaim(
        id="figure-existence",
        label=_LABEL,
        statement=(
            "Nice marginals exist for a level exactly if the water is enough for the first t + 1 "
            "boxes, as the caption says, and E <= v_(t+1), as the main text adds."
        ),
        check=_existence,
        for_all=ForAll("levels (each value, and where the water runs out)", _telling_levels),
        documented="remark",
        example=Example(game_of((2, 1, 1), t=1, ell=2), _enough_water_but_too_high),
    ),
]
