"""Lemma 10: some optimal strategy is nice.

The proof starts from lemma 8's shape, with i boxes saturated. While the boxes after i + 1 hold some
mass x, it moves a part epsilon of that into box i + 1. Since i counts boxes, box i + 1 is p[i].
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from byzsel.core.game import Numbers, heights

from .definition_9 import capacities, level_of, nice_index, saturated_prefix
from .lemma_4 import descend
from .lemma_8 import descending_strategies, is_level, level_off
from .vocabulary.algebra import Identity, is_positive, is_zero, positives
from .vocabulary.causes import OVERFLOW
from .vocabulary.claim import Example, Facts, PaperClaim, Repair, require, witness
from .vocabulary.paper_game import (
    Game,
    Marginals,
    Move,
    after_all,
    distinct,
    fractions,
    game_of,
    ratio,
)
from .vocabulary.quantifiers import strategies

__all__ = ["epsilon_step", "make_nice", "printed_epsilon", "repaired_epsilon"]


def last_saturated(v: Numbers, p: Numbers) -> int:
    """The proof's i: the number of the last saturated box."""
    capacity = capacities(v, level_of(v, p))
    return max(j + 1 for j in range(len(v)) if p[j] == capacity[j])


def longest_prefix(v: Numbers, p: Numbers) -> int:
    """How many boxes, from the first on, are saturated. For an optimal p, the proof's i."""
    return saturated_prefix(v, p, level_of(v, p))


def later_mass(p: Numbers, i: int) -> Fraction:
    """The proof's x: the mass in the boxes after i + 1."""
    return sum(p[i + 1 :], Fraction(0))


def printed_epsilon(v: Numbers, p: Numbers, i: int) -> Fraction:
    """Enough to raise box i + 1 to the height of box i, or all of x. The box may overflow."""
    as_high_as_box_i = ratio(v[i - 1] * p[i - 1], v[i])
    return min(later_mass(p, i), as_high_as_box_i - p[i])


def repaired_epsilon(v: Numbers, p: Numbers, i: int) -> Fraction:
    """Enough to saturate box i + 1, or all of x."""
    saturated = capacities(v, level_of(v, p))[i]
    return min(later_mass(p, i), saturated - p[i])


def epsilon_step(p: Numbers, i: int, epsilon: Fraction) -> Marginals:
    """Move epsilon into box i + 1, from all later boxes in proportion.

    >>> print(*epsilon_step([1, 1, Fraction(1, 4), Fraction(1, 2)], 2, Fraction(1, 2)))
    1 1 3/4 0
    """
    x = later_mass(p, i)
    drained = [chance * (x - epsilon) / x for chance in p[i + 1 :]]
    return (*p[:i], p[i] + epsilon, *drained)


def pouring_moves(v: Numbers, p: Numbers) -> Iterator[Move]:
    """Each move saturates the first box that has room, or empties all later ones."""
    for i in range(1, len(v)):
        if i == longest_prefix(v, p) and any(p[i + 1 :]):
            poured = epsilon_step(p, i, repaired_epsilon(v, p, i))
            yield Move((i,), tuple(p), poured)
            p = poured


def make_nice(v: Numbers, p: Numbers) -> Marginals:
    """From lemma 8's shape to a nice one."""
    return after_all(pouring_moves(v, p), start=p)


def _lemma(game: Game) -> Facts:
    """Lemmas 7, 8 and 10 in turn make an optimal strategy nice."""
    v, t = game.v, game.t
    descending = descend(v, game.evened_marginals)
    levelled = level_off(v, t, descending)
    p = make_nice(v, levelled)
    level = level_of(v, p)
    facts = {"an optimum": game.evened_marginals, "p": p, "level": level, "optimum": game.optimum}
    require(game.is_feasible(p) and nice_index(v, t, p, level) is not None, "p is not nice", facts)
    require(game.value(p) == game.optimum, "p is not optimal", facts)
    return facts | {"i": longest_prefix(v, p)}


def _prefix(game: Game, p: Marginals) -> Facts:
    """What the proof needs of its i: the first i boxes are saturated, and the next is not."""
    i = last_saturated(game.v, p)
    capacity = capacities(game.v, level_of(game.v, p))
    next_has_room = i == game.n or p[i] < capacity[i]
    facts = {"p": p, "i": i, "saturated at": capacity}
    require(list(p[:i]) == capacity[:i], "a box before i is not saturated", facts)
    require(i > game.t and next_has_room, "box i + 1 is saturated, or i <= t", facts)
    return facts


def _prefix_needs_optimality(game: Game) -> Facts:
    p = fractions("3/4 3/4 1/2 1")
    last, prefix = last_saturated(game.v, p), longest_prefix(game.v, p)
    facts = game.facts | {"p": p, "last saturated": last, "first unsaturated": prefix + 1}
    facts |= {"guarantee": game.value(p), "optimum": game.optimum}
    require(is_level(game, p) and prefix < last, "p skips no box", facts)
    require(game.value(p) < game.optimum, "p is optimal", facts)
    return facts


def _step(game: Game, p: Marginals, i: int, epsilon: Fraction) -> Facts:
    """A step of epsilon keeps lemma 8's shape, loses nothing, and raises box i + 1."""
    new = epsilon_step(p, i, epsilon)
    facts = {"p": p, "i": i, "epsilon": epsilon, "new p": new}
    require(max(new) <= 1, "a marginal rises above 1", facts)
    require(is_level(game, new) and sum(new) == sum(p), "the shape or the mass changes", facts)
    require(game.value(new) >= game.value(p), "the value falls", facts)
    require(new[:i] == p[:i] and new[i] > p[i], "there is no progress", facts)
    return facts


def _step_as_printed(game: Game, p: Marginals) -> Facts:
    i = last_saturated(game.v, p)
    return _step(game, p, i, printed_epsilon(game.v, p, i))


def _step_repaired(game: Game, p: Marginals) -> Facts:
    i = longest_prefix(game.v, p)
    facts = _step(game, p, i, repaired_epsilon(game.v, p, i))
    new = facts["new p"]
    saturates_a_box = longest_prefix(game.v, new) > i
    empties_the_rest = not any(new[i + 1 :])
    require(saturates_a_box or empties_the_rest, "the step stops short", facts)
    return facts


def _moving_mass() -> Iterator[Identity]:
    """Box i + 1 and two later boxes, each less valuable than the one before."""
    scope = "all values, two later boxes"
    least, a, b, epsilon, *p = positives("least a b epsilon p1:4")
    v = [least + a + b, least + a, least]
    new = epsilon_step(p, 0, epsilon)
    gain = sum(heights(v, new)) - sum(heights(v, p))
    yield Identity("the step keeps the mass", is_zero(sum(new) - sum(p)), scope)
    yield Identity("it gains if the values differ", is_positive(gain), scope)


@lru_cache(maxsize=1)  # several claims ask for those of one game in a row
def level_strategies(game: Game) -> list[Marginals]:
    """The game's strategies, each brought into lemma 8's shape."""
    return distinct(level_off(game.v, game.t, p) for p in descending_strategies(game))


def _level_and_optimal(game: Game) -> list[Marginals]:
    return [p for p in level_strategies(game) if game.value(p) == game.optimum]


def _not_yet_nice(game: Game) -> list[Marginals]:
    return [p for p in level_strategies(game) if later_mass(p, longest_prefix(game.v, p)) > 0]


def _optimal_but_not_nice(game: Game) -> list[Marginals]:
    return [p for p in _not_yet_nice(game) if game.value(p) == game.optimum]


_LABEL = "lemma:full-characterization"

CLAIMS = [
    PaperClaim(
        id="lemma-10",
        label=_LABEL,
        statement="Some optimal marginals are nice.",
        check=_lemma,
        depends_on=(
            "lemma-8",
            "definition-9",
            "lemma-10-step",
            "lemma-10-prefix",
            "lemma-10-epsilon",
            "footnote-epsilon",
        ),
    ),
    PaperClaim(
        id="lemma-10-step",
        label=_LABEL,
        statement=(
            "The repaired step, which moves later mass into the first unsaturated box, "
            "loses nothing."
        ),
        check=_step_repaired,
        for_all=strategies("strategies of lemma 8's shape that are not nice", _not_yet_nice),
        symbolic=_moving_mass,
    ),
    PaperClaim(
        id="lemma-10-prefix",
        label=_LABEL,
        statement=(
            "In an optimal p of lemma 8's shape, every box before the last saturated one is "
            "saturated, as the proof takes it to be. Other marginals of that shape can skip a box."
        ),
        check=_prefix,
        for_all=strategies("optimal strategies of lemma 8's shape", _level_and_optimal),
        documented="remark",
        example=Example(game_of((2, 2, 2, 1), t=1, ell=3), _prefix_needs_optimality),
    ),
    PaperClaim(
        id="lemma-10-epsilon",
        label=_LABEL,
        statement=(
            "A step of epsilon = min(x, v_i p_i / v_(i+1) - p_(i+1)) keeps an optimal p feasible. "
            "(The witness is not the extreme optimal p that the proof picks, but it has every "
            "property that the step uses.)"
        ),
        check=_step_as_printed,
        for_all=strategies(
            "optimal strategies of lemma 8's shape that are not nice", _optimal_but_not_nice
        ),
        documented="gap",
        witnesses=(
            witness(
                OVERFLOW,
                game_of((2, 2, 1, 1), t=1, ell=3),
                "a marginal rises above 1",
                {"p": fractions("3/4 3/4 3/4 3/4"), "new p": fractions("3/4 3/4 3/2 0")},
            ),
        ),
        repair=Repair("Take epsilon = min(x, min(1, E/v_(i+1)) - p_(i+1)).", _step_repaired),
    ),
]
