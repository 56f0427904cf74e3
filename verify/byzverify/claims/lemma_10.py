"""Lemma 10: some optimum is nice."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from byzsel.core.game import Numbers, heights

from .algebra import Identity, is_positive, is_zero, positives
from .claim import Claim, Facts, Repair, require
from .definition_9 import capacities, nice_index, saturated_prefix
from .game import Game, Marginals, ratio
from .lemma_4 import descend
from .lemma_8 import descending_strategies, is_level, level_off
from .quantifiers import strategies


def last_saturated(v: Numbers, p: Numbers) -> int:
    """The proof's i, as printed."""
    return max(j + 1 for j, capacity in enumerate(capacities(v, v[0] * p[0])) if p[j] == capacity)


def longest_prefix(v: Numbers, p: Numbers) -> int:
    """The proof's i, repaired."""
    return saturated_prefix(v, p, v[0] * p[0])


def printed_epsilon(v: Numbers, p: Numbers, i: int) -> Fraction:
    return min(sum(p[i + 1 :], Fraction(0)), ratio(v[i - 1] * p[i - 1], v[i]) - p[i])


def repaired_epsilon(v: Numbers, p: Numbers, i: int) -> Fraction:
    return min(sum(p[i + 1 :], Fraction(0)), capacities(v, v[0] * p[0])[i] - p[i])


def epsilon_step(p: Numbers, i: int, epsilon: Fraction) -> Marginals:
    """Move epsilon into box i + 1, from all later boxes in proportion.

    >>> print(*epsilon_step([1, 1, Fraction(1, 4), Fraction(1, 2)], 2, Fraction(1, 2)))
    1 1 3/4 0
    """
    later = sum(p[i + 1 :], Fraction(0))
    return (*p[:i], p[i] + epsilon, *(chance * (later - epsilon) / later for chance in p[i + 1 :]))


def make_nice(v: Numbers, p: Numbers) -> Marginals:
    """From lemma 8's shape to a nice one. Each step saturates a box, or empties all later ones."""
    for i in range(1, len(v)):
        if i == longest_prefix(v, p) and any(p[i + 1 :]):
            p = epsilon_step(p, i, repaired_epsilon(v, p, i))
    return tuple(p)


def _lemma(game: Game) -> Facts:
    v, t = game.v, game.t
    p = make_nice(v, level_off(v, t, descend(v, game.even_optimum)))
    level = v[0] * p[0]
    facts = {"an optimum": game.even_optimum, "p": p, "level": level, "optimum": game.optimum}
    require(game.is_feasible(p) and nice_index(v, t, p, level) is not None, "p is not nice", facts)
    require(game.value(p) == game.optimum, "p is not optimal", facts)
    return facts | {"i": longest_prefix(v, p)}


def _all_saturated_up_to(game: Game, p: Marginals, i: int) -> Facts:
    room = capacities(game.v, game.v[0] * p[0])
    facts = {"p": p, "i": i, "saturated at": room, "guarantee": game.value(p), "optimum": game.optimum}
    require(list(p[:i]) == room[:i], "a box before i is not saturated", facts)
    require(i > game.t and (i == game.n or p[i] < room[i]), "box i + 1 is saturated, or i <= t", facts)
    return facts


def _step(game: Game, p: Marginals, i: int, epsilon: Fraction) -> Facts:
    new = epsilon_step(p, i, epsilon)
    facts = {"p": p, "i": i, "epsilon": epsilon, "new p": new}
    require(max(new) <= 1, "a marginal rises above 1", facts)
    require(is_level(game, new) and sum(new) == sum(p), "the shape or the mass changes", facts)
    require(game.value(new) >= game.value(p), "the value falls", facts)
    require(new[:i] == p[:i] and new[i] > p[i], "there is no progress", facts)
    return facts


def _printed_step(game: Game, p: Marginals) -> Facts:
    i = longest_prefix(game.v, p)  # in an optimum this is also the last saturated box
    return _step(game, p, i, printed_epsilon(game.v, p, i))


def _repaired_step(game: Game, p: Marginals) -> Facts:
    i = longest_prefix(game.v, p)
    facts = _step(game, p, i, repaired_epsilon(game.v, p, i))
    new = facts["new p"]
    require(longest_prefix(game.v, new) > i or not any(new[i + 1 :]), "the step stops short", facts)
    return facts


def _moving_mass() -> Iterator[Identity]:
    """Box i + 1 and two later boxes, each less valuable than the one before."""
    least, a, b, epsilon, *p = positives("least a b epsilon p1:4")
    v, new, scope = [least + a + b, least + a, least], epsilon_step(p, 0, epsilon), "all values, two later boxes"
    yield Identity("the step keeps the mass", is_zero(sum(new) - sum(p)), scope)
    yield Identity("it gains if the values differ", is_positive(sum(heights(v, new)) - sum(heights(v, p))), scope)


@lru_cache(maxsize=1)
def level_strategies(game: Game) -> list[Marginals]:
    return list(dict.fromkeys(level_off(game.v, game.t, p) for p in descending_strategies(game)))


def _not_yet_nice(game: Game) -> list[Marginals]:
    return [p for p in level_strategies(game) if any(p[longest_prefix(game.v, p) + 1 :])]


def _optimal_but_not_nice(game: Game) -> list[Marginals]:
    return [p for p in _not_yet_nice(game) if game.value(p) == game.optimum]


CLAIMS = [
    Claim(
        "lemma-10",
        "lemma:full-characterization",
        "Some optimal marginals are nice.",
        _lemma,
        depends_on=(
            *("lemma-8", "definition-9"),
            *("lemma-10-step", "lemma-10-prefix", "lemma-10-epsilon", "footnote-epsilon"),
        ),
    ),
    Claim(
        "lemma-10-step",
        "lemma:full-characterization",
        "The repaired step, which moves later mass into the first unsaturated box, loses nothing.",
        _repaired_step,
        strategies("strategies of lemma 8's shape that are not nice", _not_yet_nice),
        symbolic=_moving_mass,
    ),
    Claim(
        "lemma-10-prefix",
        "lemma:full-characterization",
        "In marginals of lemma 8's shape, every box before the last saturated one is saturated.",
        lambda game, p: _all_saturated_up_to(game, p, last_saturated(game.v, p)),
        strategies("strategies of lemma 8's shape", level_strategies),
        documented="gap",
        repair=Repair(
            "Let i be the length of the longest saturated prefix.",
            lambda game, p: _all_saturated_up_to(game, p, longest_prefix(game.v, p)),
        ),
    ),
    Claim(
        "lemma-10-epsilon",
        "lemma:full-characterization",
        "A step of epsilon = min(x, v_i p_i / v_(i+1) - p_(i+1)) keeps an optimum feasible.",
        _printed_step,
        strategies("optima of lemma 8's shape that are not nice", _optimal_but_not_nice),
        documented="gap",
        repair=Repair("Take epsilon = min(x, min(1, E/v_(i+1)) - p_(i+1)).", _repaired_step),
    ),
]
