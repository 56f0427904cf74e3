"""The numbers of each exercise whose answer is one number.

Each function returns the facts for its "Exercise" part: the `answer`, and the number that each
known mistake leads to. If the draw does not make the point, it returns None and is called again.
"""

from fractions import Fraction
from itertools import accumulate, combinations
from math import ceil

from byzsel.core.game import Numbers, best_reply, guarantee, heights
from byzsel.io.display import boxes
from byzsel.reference.closed_forms import prefix_values, reciprocal_sums, t_star
from byzsel.reference.sweep import highest_level, sweep, water_fill

from ...instances.dice import CaseDice
from ..chapters.template import Facts
from ..formulas import listed, summed
from .draws import are_short, chances, friendly_values, values


def _against(t: int, v: Numbers, p: Numbers) -> dict[str, object]:
    """The facts of a strategy."""
    h, reply = heights(v, p), best_reply(v, t, p)
    return {
        "values": listed(v),
        "t": t,
        "p": listed(p),
        "heights": listed(h),
        "reply": boxes(reply),
        "sum": summed(height for box, height in enumerate(h) if box not in reply),
        "answer": guarantee(v, t, p),
        "no_adversary": sum(h),
    }


def game(dice: CaseDice) -> Facts | None:
    t, ell = dice.between(1, 2), dice.between(1, 2)
    v, p = values(dice, t + 3), chances(dice, t + 3, mass=ell)
    most_valuable = sum(heights(v, p)[t:])
    if most_valuable == guarantee(v, t, p):
        return None
    return _against(t, v, p) | {"ell": ell, "most_valuable": most_valuable}


def theorem_1(dice: CaseDice) -> Facts | None:
    v, t = values(dice, 6), dice.between(1, 2)
    ell = t + dice.between(2, 3)
    return {
        "values": listed(dice.shuffled(v)),
        "t": t,
        "ell": ell,
        "team": listed(v[:ell]),
        "sum": summed(v[t:ell]),
        "answer": sum(v[t:ell]),
        "no_adversary": sum(v[:ell]),
        "loses_the_least": sum(v[: ell - t]),
    }


def theorem_2(dice: CaseDice) -> Facts | None:
    t = dice.between(1, 3)
    v = friendly_values(dice, t + 3)
    H, earns = reciprocal_sums(v), prefix_values(v, t)
    i = max(earns, key=earns.__getitem__)
    if earns[i] == earns[len(v)]:
        return None
    return {
        "values": listed(v),
        "t": t,
        "lengths": listed(earns),
        "sums": listed(H[t + 1 :]),
        "guarantees": listed(earns.values()),
        "i": i,
        "H": H[i],
        "answer": t_star(v, t),
        "all_boxes": earns[len(v)],
        "no_adversary": i / H[i],
    }


def lemma_6(dice: CaseDice) -> Facts | None:
    p = chances(dice, 4, mass=2)
    ends = list(accumulate(p, initial=Fraction(0)))
    a, b = dice.one_of(list(combinations(range(4), 2)))
    start, end = max(ends[a], ends[b] - 1), min(ends[a + 1], ends[b + 1] - 1)
    if end <= start or ends[b] < 1:
        return None
    return {
        "p": listed(p),
        "a": a + 1,
        "b": b + 1,
        "ends": listed(ends[1:]),
        "b_start": ends[b],
        "start": start,
        "end": end,
        "answer": end - start,
        "independent": p[a] * p[b],
        "smaller": min(p[a], p[b]),
    }


def definition_9(dice: CaseDice) -> Facts | None:
    t, ell = dice.between(1, 2), dice.between(2, 3)
    v = friendly_values(dice, 5)
    level = Fraction(dice.between(1, max(1, int(highest_level(v, t, ell)))))
    p, capacities = water_fill(v, ell, level), [min(Fraction(1), level / value) for value in v]
    partly_filled = [j for j in range(5) if 0 < p[j] < capacities[j]]
    if not partly_filled:
        return None
    return _against(t, v, p) | {
        "ell": ell,
        "level": level,
        "capacities": listed(capacities),
        "last": partly_filled[0] + 1,
        "endless_water": guarantee(v, t, capacities),
    }


def lemma_10(dice: CaseDice) -> Facts | None:
    """A move ends for one of three reasons. Choose that first, so that each is as likely."""
    limit = dice.one_of(["later", "to_the_brim", "to_the_level"])
    while True:
        t = dice.between(1, 2)
        i = t + 1  # this many boxes are saturated
        v = friendly_values(dice, i + 3)
        level = Fraction(dice.between(1, int(v[t])))
        unit = dice.one_of([4, 5, 6, 8, 10])
        p = [level / value for value in v[:i]]
        p += [Fraction(dice.between(1, unit - 1), unit) for _ in range(3)]
        h = heights(v, p)
        amounts = {
            "later": sum(p[i + 1 :], Fraction(0)),
            "to_the_brim": 1 - p[i],
            "to_the_level": level / v[i] - p[i],
        }
        least, second, _ = sorted(amounts.values())
        if h == sorted(h, reverse=True) and 0 < amounts[limit] == least < second:
            break
    return {
        **amounts,
        "values": listed(v),
        "t": t,
        "ell": ceil(sum(p)),
        "p": listed(p),
        "heights": listed(h),
        "level": level,
        "box": i + 1,
        "capacity": min(Fraction(1), level / v[i]),
        "p_next": p[i],
        "answer": least,
    }


def lemma_11(dice: CaseDice) -> Facts | None:
    t, ell = dice.between(1, 2), dice.between(1, 3)
    v = friendly_values(dice, 5)
    H, point = reciprocal_sums(v), dice.one_of(list(sweep(v, t, ell)))
    k, i, p = point.at_level, point.saturated, water_fill(v, ell, point.level)
    if i == len(v) or not are_short([point.level, point.gain, *p]):
        return None
    return {
        "values": listed(v),
        "t": t,
        "ell": ell,
        "level": point.level,
        "p": listed(p),
        "k": k,
        "box": i + 1,
        "v_next": v[i],
        "H": H[k],
        "answer": point.gain,
        "forgets_the_loss": v[i] * H[k],
        "forgets_t": v[i] * H[k] - k,
    }


QUESTIONS = {
    "game": game,
    "theorem-1": theorem_1,
    "theorem-2": theorem_2,
    "lemma-6": lemma_6,
    "definition-9": definition_9,
    "lemma-10": lemma_10,
    "lemma-11": lemma_11,
}
