"""Lemma 11: the value is piecewise linear in the level, so a sweep of the breakpoints finds the optimum.

The proof counts as k_E the boxes that are tall enough for the level, and assumes that the water
reaches them all. Each step here is checked twice: with those `marks`, which are the values, and with
the repaired ones, u_j = min(v_j, ell/H_j).
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import floor
from typing import NamedTuple

from byzsel.core.game import Numbers, heights
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import highest_level, sweep, water_fill

from .algebra import Identity, derivative, is_zero, positives
from .claim import Claim, Facts, Repair, require
from .definition_9 import saturated_prefix
from .game import Game
from .quantifiers import ForAll


def repaired_marks(v: Numbers, ell: int) -> list[Fraction]:
    """u_j: the highest level at which box j stands at the level."""
    return [min(Fraction(value), ell / H) for value, H in zip(v, reciprocal_sums(v)[1:], strict=True)]


def breakpoints(v: Numbers, t: int, ell: int) -> list[Fraction]:
    """E_max, then each level at which i_E or the printed k_E changes, then 0. This does not use the sweep.

    >>> print(*breakpoints([3, 2, 1], 1, 1))
    6/5 1 6/11 0
    """
    H, top = reciprocal_sums(v), highest_level(v, t, ell)
    # The first i boxes hold the least, over k, of E·H_k + (i − k). They are saturated once that is at most ell.
    saturating = [max((ell - (i - k)) / H[k] for k in range(1, i + 1)) for i in range(ell + 1, len(v) + 1)]
    return sorted({top, Fraction(0), *(Fraction(x) for x in [*v, *saturating] if x < top)}, reverse=True)


def slope(v: Numbers, t: int, k: int, i: int) -> Fraction:
    """Equation 4: the value gained for each unit that the level falls."""
    return (v[i] if i < len(v) else 0) * reciprocal_sums(v[:k])[k] - (k - t)


class _Water(NamedTuple):
    p: list[Fraction]
    i: int
    value: Fraction


@lru_cache(maxsize=256)
def _water(game: Game, level: Fraction) -> _Water:
    """The truth at one level, by pouring."""
    p = water_fill(game.v, game.ell, level)
    return _Water(p, saturated_prefix(game.v, p, level), game.value(p))


@lru_cache(maxsize=1)
def _intervals(game: Game) -> list[tuple[Fraction, Fraction]]:
    return list(pairwise(breakpoints(game.v, game.t, game.ell)))


def _k(marks: Numbers, level: Fraction) -> int:
    return sum(mark >= level for mark in marks)


def _rest(game: Game, marks: Numbers, level: Fraction) -> Fraction:
    return game.ell - level * sum(1 / value for value in game.v[: _k(marks, level)])


def _lemma(game: Game) -> Facts:
    visited = list(sweep(game.v, game.t, game.ell))
    facts = {"levels": [b.level for b in visited], "values": [b.value for b in visited], "optimum": game.optimum}
    require(all(b.value == _water(game, b.level).value for b in visited), "the running value is wrong", facts)
    require(max(b.value for b in visited) == game.optimum, "no breakpoint is optimal", facts)
    require(len(visited) <= len(_intervals(game)) + 1 <= 2 * game.n, "there are more than 2n breakpoints", facts)
    return facts


def _linear(game: Game, level: Fraction, below: Fraction) -> Facts:
    high, inside, low = (_water(game, x) for x in (level, (level + below) / 2, below))
    facts = {"level": level, "next": below, "values": [high.value, inside.value, low.value]}
    require(2 * inside.value == high.value + low.value, "the midpoint is off the line", facts)
    require(high.i == inside.i <= low.i, "i_E does not grow only at breakpoints", facts)
    require(high.i < game.n or low.value <= high.value, "the value grows after every box is saturated", facts)
    return facts


def _same_i(game: Game, level: Fraction, lower: Fraction) -> Facts:
    facts = {"level": level, "i": _water(game, level).i, "lower level": lower, "i there": _water(game, lower).i}
    require(facts["i"] == facts["i there"], "i_E changes", facts)
    ks = {"k": _k(game.v, level), "k there": _k(game.v, lower)}
    require(ks["k"] == ks["k there"], "k_E changes", facts | ks)
    return facts


def _reach(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    p, i, _ = _water(game, level)
    facts: Facts = {"level": level, "p": p, "k": _k(marks, level), "i": i}
    require(facts["k"] <= i, "the water runs out before box k", facts)
    return facts


def _index(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    p, i, _ = _water(game, level)
    formula = min(game.n, _k(marks, level) + floor(_rest(game, marks, level)))
    facts = {"level": level, "p": p, "i": i, "formula": formula}
    require(formula == i, "the formula gives another i", facts)
    return facts


def _fraction(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    p, i, _ = _water(game, level)
    facts = {"level": level, "p": p, "i": i, "formula": _rest(game, marks, level) % 1}
    require(i == game.n or facts["formula"] == p[i], "the formula gives another p_(i+1)", facts)
    return facts


def _step(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    i, k = _water(game, level).i, _k(marks, level)
    if i == game.n:  # the sweep has stopped
        return {"level": level, "i": i}
    formula = min(level - [*marks, Fraction(-1)][k], (1 - _rest(game, marks, level) % 1) / reciprocal_sums(game.v)[k])
    change = next(x for _, x in _intervals(game) if x < level and (_water(game, x).i, _k(marks, x)) != (i, k))
    facts = {"level": level, "next change": change, "distance": level - change, "formula": formula}
    require(formula == level - change, "the step misses the next breakpoint", facts)
    return facts


def _slope(game: Game, marks: Numbers, level: Fraction, below: Fraction) -> Facts:
    high, low = _water(game, level), _water(game, below)
    formula = slope(game.v, game.t, _k(marks, level), high.i)
    facts = {"level": level, "slope": (low.value - high.value) / (level - below), "formula": formula}
    require(formula == facts["slope"], "the formula gives another slope", facts)
    return facts


def _derivative() -> Iterator[Identity]:
    """With k boxes at the level, one full box, and the rest of the water in the next."""
    level, ell = positives("level ell")
    for k in range(2, 5):
        v = positives(f"v1:{k + 3}")
        at_level = [level / value for value in v[:k]]
        h = heights(v, [*at_level, Fraction(1), ell - sum(at_level) - 1])
        pouring = [derivative(sum(h[t:]), level) + slope(v, t, k, k + 1) for t in range(1, k)]
        spilling = [derivative(sum(h[t:-1]), level) + slope(v[:-1], t, k, k + 1) for t in range(1, k)]
        statement = "if the water reaches box k, both cases of equation 4 are the value's derivative"
        yield Identity(statement, is_zero(*pouring, *spilling), f"all values and t, k = {k}")


_BREAKPOINTS = ForAll("breakpoints", _intervals)
_LABEL = "lemma:continous-simulation"  # spelled as in the source


def _needs_the_water_to_reach_k(
    id: str, label: str, statement: str, check: Callable[..., Facts], symbolic: Callable[[], Iterator[Identity]] | None
) -> Claim:
    repair = Repair(
        "Define k_E by u_k >= E > u_(k+1), where u_j = min(v_j, ell/H_j), and step to u_(k+1), not v_(k+1).",
        lambda game, *interval: check(game, repaired_marks(game.v, game.ell), *interval),
    )
    return Claim(
        id,
        label,
        statement,
        lambda game, *interval: check(game, game.v, *interval),
        _BREAKPOINTS,
        symbolic=symbolic or tuple,
        documented="refuted",
        repair=repair,
    )


_STEPS = [
    ("lemma-11-reach", _LABEL, "The water reaches every box as tall as the level: k_E <= i_E.", _reach, None),
    ("lemma-11-index", _LABEL, "i_E = min(n, k + floor(ell - E H_k)).", _index, None),
    ("lemma-11-fraction", _LABEL, "p_(i+1) is the fractional part of ell - E H_k.", _fraction, None),
    ("lemma-11-step", _LABEL, "The next breakpoint is min(E - v_(k+1), (1 - p_(i+1))/H_k) lower.", _step, None),
    ("equation-4", "eq:diff-value", "Lowering the level gains v_(i+1) H_k - (k - t) a unit.", _slope, _derivative),
]

CLAIMS = [
    Claim(
        "lemma-11",
        _LABEL,
        "A sweep over at most 2n breakpoints finds optimal marginals. This runs the repaired sweep.",
        _lemma,
        depends_on=("lemma-10", "lemma-11-linear", "lemma-11-interval", *(s[0] for s in _STEPS), "appendix-algorithm"),
    ),
    Claim(
        "lemma-11-linear",
        _LABEL,
        "Between breakpoints, ends included, the value is linear. Once every box is saturated, it only falls.",
        _linear,
        _BREAKPOINTS,
    ),
    Claim(
        "lemma-11-interval",
        _LABEL,
        "i_E and k_E are the same all the way down to the next breakpoint, that one included.",
        _same_i,
        _BREAKPOINTS,
        documented="gap",
        repair=Repair(
            "Leave the next breakpoint out, and reach it by the continuity of the value.",
            lambda game, level, below: _same_i(game, level, below + (level - below) / 10**40),
        ),
    ),
    *(_needs_the_water_to_reach_k(*step) for step in _STEPS),
]
