"""The appendix's pseudocode as printed, beside the repaired sweep, up to where the two part."""

from ...claims.appendix_algorithm import Turn, pseudocode, turns
from ..chapters.template import Facts
from ..lesson import Lesson
from .tables import Rows

_MOST_STEPS = 3  # that are shown, counting back from where the two part


def comparison(lesson: Lesson) -> Facts:
    """Where and why the two versions part, and what the printed one comes to."""
    v, t, ell = lesson.instance.positive(), lesson.t, lesson.ell
    if not (1 <= t < len(v) and 1 <= ell < len(v)):
        return {"in_range": False}
    pairs = []
    for printed, point in zip(turns(v, t, ell), lesson.trace, strict=False):
        repaired = Turn(point.level, point.at_level, point.saturated, point.value)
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


def _side_by_side(pairs: list[tuple[Turn, Turn]]) -> Rows:
    table: Rows = [None] if len(pairs) > _MOST_STEPS else []
    for step, (printed, repaired) in list(enumerate(pairs, 1))[-_MOST_STEPS:]:
        if printed == repaired:
            table.append({"step": step, "version": "both", **printed._asdict()})
        else:
            table.append({"step": step, "version": "printed", **printed._asdict()})
            table.append({"step": step, "version": "repaired", **repaired._asdict()})
    return table
