"""The caption of the water-filling figure."""

from fractions import Fraction

from byzsel.core.game import heights
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import highest_level, water_fill

from .claim import Facts, PaperClaim, Repair, require
from .definition_9 import capacities, exists_at, nice_index, up_to_the_level
from .game import Game, game_of, numbered
from .quantifiers import ForAll, only

FIGURE = game_of((12, 8, 8, 6, 4, 3, 2), t=1, ell=5)


def _figure(game: Game) -> Facts:
    """Every number in the caption."""
    level = Fraction(7)
    printed = [Fraction(chance) for chance in ("7/12", "7/8", "7/8", "1", "1", "2/3", "0")]
    p = water_fill(game.v, game.ell, level)
    h = heights(game.v, p)
    facts = {
        "level": level,
        "p": p,
        "heights": h,
        "guarantee": game.value(p),
        "optimum": game.optimum,
    }
    require(p == printed, "the marginals differ", facts)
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


def _existence(game: Game, level: Fraction, *, further_condition: bool) -> Facts:
    """Enough water, with the further condition, tells whether nice marginals exist."""
    needed = up_to_the_level(game, level)
    predicted = sum(needed) <= game.ell and further_condition
    facts = {"level": level, "the first t + 1 marginals": needed}
    require(predicted == exists_at(game, level), "the test is wrong", facts)
    return facts


def _existence_as_printed(game: Game, level: Fraction) -> Facts:
    return _existence(game, level, further_condition=True)


def _existence_repaired(game: Game, level: Fraction) -> Facts:
    return _existence(game, level, further_condition=level <= game.v[game.t])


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
        repair=Repair("Read E > v_k.", _saturation_repaired),
    ),
    PaperClaim(
        id="figure-existence",
        label=_LABEL,
        statement=(
            "Nice marginals exist for a level whenever the water is enough "
            "for the first t + 1 boxes."
        ),
        check=_existence_as_printed,
        for_all=ForAll("levels (each value, and where the water runs out)", _telling_levels),
        documented="refuted",
        repair=Repair("Also require E <= v_(t+1), as the main text does.", _existence_repaired),
    ),
]
