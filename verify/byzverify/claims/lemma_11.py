"""Lemma 11: the value is piecewise linear in the level, so its breakpoints hold the optimum.

At the level E, i_E boxes are saturated. The proof counts as k_E the boxes that are tall enough for
the level, and assumes that the water reaches them all. So each of its formulas is checked twice:
with those `marks`, which are the values, and with the repaired ones, u_j = min(v_j, ell/H_j).

A case is a stretch from one breakpoint, `level`, down to the next, `below`.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import floor
from typing import NamedTuple

from byzsel.core.game import Numbers, heights
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import best_breakpoint, highest_level, sweep, water_fill

from .definition_9 import saturated_prefix
from .vocabulary.algebra import Identity, derivative, is_zero, positives
from .vocabulary.causes import CLOSED_END, WATER
from .vocabulary.claim import (
    Counterexample,
    Facts,
    PaperClaim,
    Repair,
    StoredWitness,
    require,
    witness,
)
from .vocabulary.growth import LINEAR, Cost
from .vocabulary.paper_game import Game, game_of
from .vocabulary.quantifiers import ForAll

__all__ = ["breakpoints", "slope", "sweep"]

LABEL = "lemma:continous-simulation"  # spelled as in the source
PAST_THE_END = Fraction(-1)  # the paper's v_(n+1), which is below every level


def repaired_marks(v: Numbers, ell: int) -> list[Fraction]:
    """u_j: the highest level at which box j stands at the level."""
    H = reciprocal_sums(v)
    return [min(Fraction(value), ell / H[j]) for j, value in enumerate(v, start=1)]


def k_at(marks: Numbers, level: Fraction) -> int:
    """k_E: how many of the marks are at the level or above it."""
    return sum(mark >= level for mark in marks)


def breakpoints(v: Numbers, t: int, ell: int) -> list[Fraction]:
    """E_max, then each level at which i_E or the printed k_E changes, then 0.

    This does not use the sweep, so that the two can be compared.

    >>> print(*breakpoints([3, 2, 1], 1, 1))
    6/5 1 6/11 0
    """
    H = reciprocal_sums(v)
    top = highest_level(v, t, ell)

    def level_that_saturates(i: int) -> Fraction:
        # The first i boxes hold the least, over k, of E·H_k + (i − k). They are all saturated once
        # that is at most ell.
        return max((ell - (i - k)) / H[k] for k in range(1, i + 1))

    where_i_changes = [level_that_saturates(i) for i in range(ell + 1, len(v) + 1)]
    where_k_changes = [Fraction(value) for value in v]
    lower = {level for level in where_i_changes + where_k_changes if level < top}
    return sorted({top, *lower, Fraction(0)}, reverse=True)


def slope(v: Numbers, t: int, k: int, i: int) -> Fraction:
    """Equation 4: the value gained for each unit that the level falls.

    The k boxes at the level release H_k of water. It flows into box i + 1, if there is one, and
    k − t of them lose a unit of height that the adversary had left to us.
    """
    released = reciprocal_sums(v[:k])[k]
    worth_of_water = v[i] if i < len(v) else 0
    return worth_of_water * released - (k - t)


def optimal_water(v: Numbers, t: int, ell: int) -> list[Fraction]:
    """The marginals that the lemma promises: sweep, and then fill to the best level."""
    return water_fill(v, ell, best_breakpoint(v, t, ell).level)


# What is true at a level, found by pouring and with none of the proof's formulas


class _Filling(NamedTuple):
    p: list[Fraction]
    i: int
    value: Fraction


@lru_cache(maxsize=256)
def _filling(game: Game, level: Fraction) -> _Filling:
    p = water_fill(game.v, game.ell, level)
    return _Filling(p, saturated_prefix(game.v, p, level), game.value(p))


@lru_cache(maxsize=1)
def _stretches(game: Game) -> list[tuple[Fraction, Fraction]]:
    return list(pairwise(breakpoints(game.v, game.t, game.ell)))


@lru_cache(maxsize=1)
def _sums_of(game: Game) -> list[Fraction]:
    return reciprocal_sums(game.v)


@lru_cache(maxsize=1)
def _repaired_marks_of(game: Game) -> list[Fraction]:
    return repaired_marks(game.v, game.ell)


def _next_change(game: Game, marks: Numbers, level: Fraction) -> Fraction:
    """The highest breakpoint under the level at which i_E or k_E is different."""

    def indices(at: Fraction) -> tuple[int, int]:
        return _filling(game, at).i, k_at(marks, at)

    here = indices(level)
    lower = (below for _, below in _stretches(game) if below < level)
    return next(below for below in lower if indices(below) != here)


# The lemma, and the shape of the value


def _lemma(game: Game) -> Facts:
    """The repaired sweep keeps its running value right, and visits an optimal level."""
    visited = list(sweep(game.v, game.t, game.ell))
    levels = [point.level for point in visited]
    running_values = [point.value for point in visited]
    true_values = [_filling(game, level).value for level in levels]
    all_breakpoints = len(_stretches(game)) + 1
    facts = {"levels": levels, "values": running_values, "optimum": game.optimum}
    require(running_values == true_values, "the running value is wrong", facts)
    require(max(running_values) == game.optimum, "no breakpoint is optimal", facts)
    require(
        len(visited) <= all_breakpoints <= 2 * game.n, "there are more than 2n breakpoints", facts
    )
    return facts


def _linear(game: Game, level: Fraction, below: Fraction) -> Facts:
    high = _filling(game, level)
    middle = _filling(game, (level + below) / 2)
    low = _filling(game, below)
    facts = {"level": level, "next": below, "values": [high.value, middle.value, low.value]}
    require(2 * middle.value == high.value + low.value, "the midpoint is off the line", facts)
    require(high.i == middle.i <= low.i, "i_E does not grow only at breakpoints", facts)
    if high.i == game.n:
        require(low.value <= high.value, "the value grows after every box is saturated", facts)
    return facts


def _same_indices(game: Game, level: Fraction, lower: Fraction) -> Facts:
    """Neither i_E nor k_E differs between the two levels."""
    i, i_there = _filling(game, level).i, _filling(game, lower).i
    k, k_there = k_at(game.v, level), k_at(game.v, lower)
    facts = {"level": level, "i": i, "lower level": lower, "i there": i_there}
    require(i == i_there, "i_E changes", facts)
    require(k == k_there, "k_E changes", facts | {"k": k, "k there": k_there})
    return facts


def _same_indices_short_of_the_end(game: Game, level: Fraction, below: Fraction) -> Facts:
    just_above = below + (level - below) / 10**40
    return _same_indices(game, level, just_above)


# The proof's formulas. Each takes the marks, as printed or repaired, and one stretch.

_Formula = Callable[[Game, Numbers, Fraction, Fraction], Facts]


def _rest(game: Game, k: int, level: Fraction) -> Fraction:
    """ell − E·H_k: the water that is left once k boxes stand at the level."""
    return game.ell - level * _sums_of(game)[k]


def _reach(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    p, i, _ = _filling(game, level)
    k = k_at(marks, level)
    facts = {"level": level, "p": p, "k": k, "i": i}
    require(k <= i, "the water runs out before box k", facts)
    return facts


def _index(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    """Each whole unit of the rest fills one more box."""
    p, i, _ = _filling(game, level)
    k = k_at(marks, level)
    formula = min(game.n, k + floor(_rest(game, k, level)))
    facts = {"level": level, "p": p, "i": i, "formula": formula}
    require(formula == i, "the formula gives another i", facts)
    return facts


def _fraction(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    """What is left after the whole units goes into box i + 1."""
    p, i, _ = _filling(game, level)
    k = k_at(marks, level)
    formula = _rest(game, k, level) % 1
    facts = {"level": level, "p": p, "i": i, "formula": formula}
    require(i == game.n or formula == p[i], "the formula gives another p_(i+1)", facts)
    return facts


def _step(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    """The level can fall until box k + 1 joins it, or until box i + 1 is full."""
    i = _filling(game, level).i
    if i == game.n:  # the sweep has stopped
        return {"level": level, "i": i}
    k = k_at(marks, level)
    next_mark = marks[k] if k < game.n else PAST_THE_END
    p_next = _rest(game, k, level) % 1
    formula = min(level - next_mark, (1 - p_next) / _sums_of(game)[k])

    change = _next_change(game, marks, level)
    distance = level - change
    facts = {"level": level, "next change": change, "distance": distance, "formula": formula}
    require(formula == distance, "the step misses the next breakpoint", facts)
    return facts


def _slope(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    """Equation 4, against the slope between the two ends of the stretch."""
    high, low = _filling(game, level), _filling(game, below)
    measured = (low.value - high.value) / (level - below)
    formula = slope(game.v, game.t, k=k_at(marks, level), i=high.i)
    facts = {"level": level, "slope": measured, "formula": formula}
    require(formula == measured, "the formula gives another slope", facts)
    return facts


def _derivative() -> Iterator[Identity]:
    """With k boxes at the level, one full box, and the rest of the water in the next, or spilt."""
    level, ell = positives("level ell")
    for k in range(2, 5):
        i = k + 1
        v = positives(f"v1:{k + 3}")
        at_level = [level / value for value in v[:k]]
        rest = ell - sum(at_level) - 1
        h = heights(v, [*at_level, Fraction(1), rest])
        errors = []
        for t in range(1, k):  # the slope is for a falling level, so it is minus the derivative
            pouring = derivative(sum(h[t:]), level) + slope(v, t, k, i)
            spilling = derivative(sum(h[t:i]), level) + slope(v[:i], t, k, i)
            errors += [pouring, spilling]
        yield Identity(
            "if the water reaches box k, both cases of equation 4 are the value's derivative",
            is_zero(*errors),
            f"all values and t, k = {k}",
        )


_BREAKPOINTS = ForAll("breakpoints", _stretches)
_THREE_ONES = game_of((1, 1, 1), t=1, ell=1)
_FOUR_ONES = game_of((1, 1, 1, 1), t=1, ell=1)
_HALF = Fraction(1, 2)


def _needs_the_water_to_reach_k(
    *,
    id: str,
    label: str = LABEL,
    statement: str,
    formula: _Formula,
    fails: StoredWitness,
    symbolic: Callable[[], Iterator[Identity]] | None = None,
) -> PaperClaim:
    """A claim that fails with the printed marks, and holds with the repaired ones."""

    def as_printed(game: Game, level: Fraction, below: Fraction) -> Facts:
        try:
            return formula(game, game.v, level, below)
        except Counterexample as failure:  # we blame the water, so it must have run out
            runs_out = k_at(game.v, level) > _filling(game, level).i
            require(runs_out, "it fails although the water reaches box k", failure.facts)
            raise

    def repaired(game: Game, level: Fraction, below: Fraction) -> Facts:
        return formula(game, _repaired_marks_of(game), level, below)

    return PaperClaim(
        id=id,
        label=label,
        statement=statement,
        check=as_printed,
        for_all=_BREAKPOINTS,
        symbolic=symbolic,
        documented="refuted",
        witnesses=(fails,),
        repair=Repair(
            "Define k_E by u_k >= E > u_(k+1), where u_j = min(v_j, ell/H_j), "
            "and step to u_(k+1), not v_(k+1).",
            repaired,
        ),
    )


CLAIMS = [
    PaperClaim(
        id="lemma-11",
        label=LABEL,
        statement=(
            "A sweep over at most 2n breakpoints finds optimal marginals, in O(n) operations. "
            "This runs the repaired sweep, since the printed proof and its pseudocode miss a case."
        ),
        check=_lemma,
        costs=(Cost("finding optimal marginals", optimal_water, LINEAR),),
        depends_on=(
            "lemma-10",
            "lemma-11-linear",
            "lemma-11-interval",
            "lemma-11-reach",
            "lemma-11-index",
            "lemma-11-fraction",
            "lemma-11-step",
            "equation-4",
            "appendix-algorithm",
        ),
    ),
    PaperClaim(
        id="lemma-11-linear",
        label=LABEL,
        statement=(
            "Between breakpoints, ends included, the value is linear. "
            "Once every box is saturated, it only falls."
        ),
        check=_linear,
        for_all=_BREAKPOINTS,
    ),
    PaperClaim(
        id="lemma-11-interval",
        label=LABEL,
        statement=(
            "i_E and k_E are the same all the way down to the next breakpoint, that one included."
        ),
        check=_same_indices,
        for_all=_BREAKPOINTS,
        documented="gap",
        witnesses=(
            witness(
                CLOSED_END,
                _THREE_ONES,
                "i_E changes",
                {"level": _HALF, "i": 2, "lower level": Fraction(1, 3), "i there": 3},
            ),
            witness(
                CLOSED_END,
                game_of((3, 2, 1), t=1, ell=1),
                "k_E changes",
                {"level": Fraction(6, 5), "k": 2, "lower level": 1, "k there": 3},
            ),
        ),
        repair=Repair(
            "Leave the next breakpoint out, and reach it by the continuity of the value.",
            _same_indices_short_of_the_end,
        ),
    ),
    _needs_the_water_to_reach_k(
        id="lemma-11-reach",
        statement="The water reaches every box as tall as the level: k_E <= i_E.",
        formula=_reach,
        fails=witness(
            WATER, _THREE_ONES, "the water runs out before box k", {"level": _HALF, "k": 3, "i": 2}
        ),
    ),
    _needs_the_water_to_reach_k(
        id="lemma-11-index",
        statement="i_E = min(n, k + floor(ell - E H_k)).",
        formula=_index,
        fails=witness(
            WATER, _FOUR_ONES, "the formula gives another i", {"level": _HALF, "i": 2, "formula": 3}
        ),
    ),
    _needs_the_water_to_reach_k(
        id="lemma-11-fraction",
        statement="p_(i+1) is the fractional part of ell - E H_k.",
        formula=_fraction,
        fails=witness(
            WATER,
            _THREE_ONES,
            "the formula gives another p_(i+1)",
            {"level": _HALF, "p": (_HALF, _HALF, 0), "formula": _HALF},
        ),
    ),
    _needs_the_water_to_reach_k(
        id="lemma-11-step",
        statement="The next breakpoint is min(E - v_(k+1), (1 - p_(i+1))/H_k) lower.",
        formula=_step,
        fails=witness(
            WATER,
            _FOUR_ONES,
            "the step misses the next breakpoint",
            {"level": _HALF, "distance": Fraction(1, 6), "formula": Fraction(1, 4)},
        ),
    ),
    _needs_the_water_to_reach_k(
        id="equation-4",
        label="eq:diff-value",
        statement="Lowering the level gains v_(i+1) H_k - (k - t) a unit.",
        formula=_slope,
        fails=witness(
            WATER,
            game_of((2, 2, 2, 1), t=1, ell=1),
            "the formula gives another slope",
            {"level": 1, "slope": 1, "formula": 2},
        ),
        symbolic=_derivative,
    ),
]
