"""The appendix's pseudocode as printed, beside the repaired sweep, up to where the two part."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor
from typing import NamedTuple

from byzsel.core.game import Numbers, guarantee
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import highest_level, water_fill

from ...claims.appendix_algorithm import pseudocode
from ..chapters.template import Facts
from ..lesson import Lesson
from .tables import Rows

_MOST_STEPS = 3  # that are shown, counting back from where the two part


class State(NamedTuple):
    """What either version holds at the top of its loop."""

    level: Fraction
    k: int
    i: int
    value: Fraction


def printed_states(v: Numbers, t: int, ell: int) -> Iterator[State]:
    """The printed loop, turn by turn. Like that loop, it never ends on some instances."""
    n, H = len(v), reciprocal_sums(v)
    level = highest_level(v, t, ell)
    value = guarantee(v, t, water_fill(v, ell, level))
    k = sum(1 for each in v if each >= level)
    while True:
        rest = ell - level * H[k]
        i = min(n, k + floor(rest))
        yield State(level, k, i, value)
        if i == n:
            return
        next_value = v[k] if k < n else -1
        epsilon = min(level - next_value, (1 - rest % 1) / H[k])
        level, value = level - epsilon, value + epsilon * (v[i] * H[k] - (k - t))
        while k + 1 < n and level <= v[k]:
            k += 1


def comparison(lesson: Lesson) -> Facts:
    """Where and why the two versions part, and what the printed one comes to."""
    v, t, ell = lesson.instance.positive(), lesson.t, lesson.ell
    if not (1 <= t < len(v) and 1 <= ell < len(v)):
        return {"in_range": False}
    pairs = []
    for printed, point in zip(printed_states(v, t, ell), lesson.trace, strict=False):
        repaired = State(point.level, point.at_level, point.saturated, point.value)
        pairs.append((printed, repaired))
        if printed != repaired:
            break
    printed, repaired = pairs[-1]
    lags = printed.level == repaired.level and printed.k < repaired.k
    result = pseudocode(v, t, ell)
    return {
        "in_range": True,
        "runs": _side_by_side(pairs),
        "never_part": printed == repaired,
        "parts_by_guard": lags,
        "parts_by_water": printed != repaired and not lags,
        "never_ends": result is None,
        "ends_right": result == lesson.solution.value,
        "ends_wrong": result not in (None, lesson.solution.value),
        "result": result,
    }


def _side_by_side(pairs: list[tuple[State, State]]) -> Rows:
    table: Rows = [None] if len(pairs) > _MOST_STEPS else []
    for step, (printed, repaired) in list(enumerate(pairs, 1))[-_MOST_STEPS:]:
        if printed == repaired:
            table.append({"step": step, "version": "both", **printed._asdict()})
        else:
            table.append({"step": step, "version": "printed", **printed._asdict()})
            table.append({"step": step, "version": "repaired", **repaired._asdict()})
    return table
