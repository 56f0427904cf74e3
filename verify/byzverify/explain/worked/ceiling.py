"""The ceiling: the optimal marginals beside the optimal adversary."""

from math import lcm

from byzsel.core.game import guarantee
from byzsel.core.numbers import Exact, exact
from byzsel.fast.harmonic import count_above

from ..chapters.template import Facts
from ..figures.bars import worths
from ..formulas import Sum, runs_of, summed
from ..lesson import Lesson
from .tables import by_box, remaining, remaining_water

_GREATEST_UNIT = 9_999  # beyond this, whole numbers are no easier than fractions


def ceiling(lesson: Lesson) -> Facts:
    """Both strategies are the optimal ones, whatever level the student asked for."""
    n, best = lesson.instance.n, lesson.best
    own = exact(guarantee(lesson.instance.descending, lesson.t, lesson.own)) if lesson.own else 0
    return {
        "has_price": lesson.t > 0 and lesson.ell > 0,
        "price": lesson.solution.price,
        "rows": by_box(lesson, n, lambda rank: _row(lesson, rank), around=[best.k, best.i]),
        "worths": lambda: worths(lesson, [_worth(lesson, rank) for rank in range(n)]),
        "guarantee": remaining_water(lesson, best),
        "ceiling": _greatest_worths(lesson),
        "optimum": best.value,
        "own": own,
        "gap": best.value - own,
        **_by_hand(lesson),
    }


def _worth(lesson: Lesson, rank: int) -> Exact:
    return lesson.instance.descending[rank] * (1 - lesson.chance_emptied(rank))


def _row(lesson: Lesson, rank: int) -> Facts:
    p, q = lesson.chance_opened(rank), lesson.chance_emptied(rank)
    return {"p": p, "h": lesson.instance.descending[rank] * p, "q": q, "w": _worth(lesson, rank)}


def _greatest_worths(lesson: Lesson) -> Sum:
    """The terms of the ceiling, without a long number for each of many boxes.

    Boxes above both the level and the price are cut to the price, and at most ell stay above it.
    """
    values, price = lesson.instance.descending, exact(lesson.solution.price)
    uncut = range(count_above(values, max(price, lesson.best.level)), count_above(values, price))
    above = [worth for rank in uncut if (worth := _worth(lesson, rank)) > price]
    greatest = sorted(above, reverse=True)[: lesson.ell]
    return Sum([*runs_of(greatest), (lesson.ell - len(greatest), price)])


def _by_hand(lesson: Lesson) -> Facts:
    """The same check over a common denominator, if there is a small one."""
    if not lesson.is_small:
        return {"has_unit": False}
    n = lesson.instance.n
    table = [_row(lesson, rank) for rank in range(n)]
    unit = lcm(*(int(number.denominator) for row in table for number in row.values()))
    if not 1 < unit <= _GREATEST_UNIT:
        return {"has_unit": False}
    whole = [{name: number * unit for name, number in row.items()} for row in table]
    return {
        "has_unit": True,
        "unit": unit,
        "whole_rows": by_box(lesson, n, whole.__getitem__, [lesson.best.k, lesson.best.i]),
        "whole_guarantee": remaining([row["h"] for row in whole], lesson.t),
        "whole_ceiling": summed(sorted((row["w"] for row in whole), reverse=True)[: lesson.ell]),
    }
