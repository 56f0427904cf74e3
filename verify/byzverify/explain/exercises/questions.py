"""The numbers of each chapter's exercise, drawn at random.

Each function returns the facts for its "Exercise" part: the `answer`, and the number that each
known mistake leads to. If the draw does not make the point, it returns None and is called again.
"""

from fractions import Fraction
from itertools import accumulate, combinations, pairwise
from random import Random

from byzsel.core.game import Numbers, best_reply, ceiling, guarantee, heights
from byzsel.io.display import boxes
from byzsel.reference.closed_forms import prefix_values, reciprocal_sums, t_star
from byzsel.reference.sweep import highest_level, sweep, water_fill

from ...claims.lemma_4 import inversions, swap
from ..chapters.template import Facts
from ..formulas import listed, summed

# Their reciprocals have small common denominators, so that the sums can be done by hand.
_FRIENDLY = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 24, 30)
_LONGEST_DENOMINATOR = 60


def _values(rng: Random, n: int) -> list[Fraction]:
    """Different values, descending."""
    return sorted(map(Fraction, rng.sample(range(2, 16), n)), reverse=True)


def _friendly_values(rng: Random, n: int) -> list[Fraction]:
    return sorted(map(Fraction, rng.sample(_FRIENDLY, n)), reverse=True)


def _chances(rng: Random, n: int, mass: int) -> list[Fraction]:
    """n chances strictly between 0 and 1, with this sum and one small denominator."""
    unit = rng.choice([6, 8, 10, 12])
    while True:
        cuts = [0, *sorted(rng.sample(range(1, mass * unit), n - 1)), mass * unit]
        chances = [Fraction(end - start, unit) for start, end in pairwise(cuts)]
        if max(chances) < 1:
            return chances


def _against_one(v: Numbers, p: Numbers) -> dict[str, object]:
    """The facts of a strategy against t = 1."""
    h = heights(v, p)
    (best,) = best_reply(v, 1, p)
    return {
        "values": listed(v),
        "p": listed(p),
        "heights": listed(h),
        "best": best + 1,
        "sum": summed(h[:best] + h[best + 1 :]),
        "answer": guarantee(v, 1, p),
        "no_adversary": sum(h),
    }


def game(rng: Random) -> Facts | None:
    v, p = _values(rng, 4), _chances(rng, 4, mass=1)
    return _against_one(v, p) | {"most_valuable": sum(heights(v, p)[1:])}


def theorem_1(rng: Random) -> Facts | None:
    v, t = _values(rng, 6), rng.randint(1, 2)
    ell = t + rng.randint(2, 3)
    return {
        "values": listed(rng.sample(v, len(v))),
        "t": t,
        "ell": ell,
        "team": listed(v[:ell]),
        "sum": summed(v[t:ell]),
        "answer": sum(v[t:ell]),
        "no_adversary": sum(v[:ell]),
        "loses_the_least": sum(v[: ell - t]),
    }


def theorem_2(rng: Random) -> Facts | None:
    v = _friendly_values(rng, 4)
    H, earns = reciprocal_sums(v), prefix_values(v, 1)
    i = max(earns, key=earns.__getitem__)
    return {
        "values": listed(v),
        "sums": listed(H[2:]),
        "guarantees": listed(earns.values()),
        "i": i,
        "H": H[i],
        "answer": t_star(v, 1),
        "all_boxes": earns[4],
        "no_adversary": i / H[i],
    }


def theorem_3(rng: Random) -> Facts | None:
    v, (a, b, c) = _values(rng, 4), _chances(rng, 3, mass=1)
    each_team_loses_its_best = a * v[1] + b * v[2] + c * v[3]
    chances = {"a": a, "b": b, "c": c, "sees_the_coins": each_team_loses_its_best}
    return _against_one(v, [a + b, a + c, b, c]) | chances


def _one_swap(v: Numbers, p: Numbers) -> dict[str, object] | None:
    """The facts of a swap, if just one pair of heights is out of order."""
    h = heights(v, p)
    if len(inversions(v, p)) != 1 or len(set(h)) < len(h):
        return None
    ((i, j),) = inversions(v, p)
    swapped = swap(v, p, i, j)
    if sum(swapped).denominator > _LONGEST_DENOMINATOR:
        return None
    return {
        "values": listed(v),
        "p": listed(p),
        "heights": listed(h),
        "box_i": i + 1,
        "box_j": j + 1,
        "v_i": v[i],
        "v_j": v[j],
        "h_i": h[i],
        "h_j": h[j],
        "swapped": listed(swapped),
        "mass": sum(swapped),
        "one_side": p[j] - swapped[j],
    }


def lemma_4(rng: Random) -> Facts | None:
    v, p = _friendly_values(rng, 3), _chances(rng, 3, mass=1)
    facts: Facts | None = _one_swap(v, p)
    if facts is None:
        return None
    before, mass = guarantee(v, 1, p), facts["mass"]
    return {**facts, "before": before, "answer": before / mass, "multiplied": before * mass}


def lemma_5(rng: Random) -> Facts | None:
    v = _friendly_values(rng, 4)
    H = reciprocal_sums(v)
    T = round(t_star(v, 1)) + rng.randint(-1, 1)
    S = {i: T * H[i] - (i - 1) for i in (2, 3, 4)}
    i = min(S, key=S.__getitem__)
    if T <= 0:
        return None
    return {
        "values": listed(v),
        "T": T,
        "sums": listed(H[2:]),
        "S": listed(S.values()),
        "i": i,
        "H": H[i],
        "answer": S[i],
        "is_feasible": S[i] >= 0,
        "last": S[4],
        "forgets_t": S[i] - 1,
    }


def lemma_6(rng: Random) -> Facts | None:
    p = _chances(rng, 4, mass=2)
    ends = list(accumulate(p, initial=Fraction(0)))
    a, b = rng.choice(list(combinations(range(4), 2)))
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


def lemma_7(rng: Random) -> Facts | None:
    facts: Facts | None = _one_swap(_friendly_values(rng, 4), _chances(rng, 4, mass=2))
    return facts and {**facts, "answer": 2 - facts["mass"], "nothing": 0}


def lemma_8(rng: Random) -> Facts | None:
    v, p = _friendly_values(rng, 5), _chances(rng, 5, mass=3)
    h = heights(v, p)
    if h != sorted(set(h), reverse=True):
        return None
    return {
        "values": listed(v),
        "p": listed(p),
        "heights": listed(h),
        "level": h[2],
        "h_1": h[0],
        "h_2": h[1],
        "v_1": v[0],
        "v_2": v[1],
        "answer": sum((h[j] - h[2]) / v[j] for j in (0, 1)),
        "heights_lost": sum(h[j] - h[2] for j in (0, 1)),
        "to_the_second": (h[0] - h[1]) / v[0],
    }


def definition_9(rng: Random) -> Facts | None:
    v, ell = _friendly_values(rng, 5), rng.randint(2, 3)
    level = Fraction(rng.randint(1, int(highest_level(v, 1, ell))))
    p, capacities = water_fill(v, ell, level), [min(Fraction(1), level / value) for value in v]
    partly_filled = [j for j in range(5) if 0 < p[j] < capacities[j]]
    if not partly_filled:
        return None
    return _against_one(v, p) | {
        "ell": ell,
        "level": level,
        "capacities": listed(capacities),
        "last": partly_filled[0] + 1,
        "endless_water": guarantee(v, 1, capacities),
    }


def lemma_10(rng: Random) -> Facts | None:
    v = _friendly_values(rng, 5)
    level = rng.randint(int(v[2]) + 1, int(v[1]))
    p = [level / v[0], level / v[1], *_chances(rng, 3, mass=2)]
    h, later = heights(v, p), sum(p[3:])
    if h != sorted(h, reverse=True):
        return None
    return {
        "values": listed(v),
        "p": listed(p),
        "heights": listed(h),
        "level": level,
        "later": later,
        "p_next": p[2],
        "answer": min(later, 1 - p[2]),
        "to_the_level": level / v[2] - p[2],
    }


def lemma_11(rng: Random) -> Facts | None:
    v, ell = _values(rng, 5), rng.randint(1, 2)
    H, start = reciprocal_sums(v), next(sweep(v, 1, ell))
    k, i = start.at_level, start.saturated
    tall = sum(1 for value in v if value >= start.level)
    return {
        "values": listed(v),
        "ell": ell,
        "level": start.level,
        "p": listed(water_fill(v, ell, start.level)),
        "k": k,
        "box": i + 1,
        "v_next": v[i],
        "H": H[k],
        "answer": start.gain,
        "counts_dry_boxes": v[i] * H[tall] - (tall - 1),
        "forgets_t": v[i] * H[k] - k,
    }


def ceiling_question(rng: Random) -> Facts | None:
    v, q = _values(rng, 4), [*_chances(rng, 3, mass=1), Fraction(0)]
    worths = [value * (1 - chance) for value, chance in zip(v, q, strict=True)]
    team = sorted(range(4), key=worths.__getitem__, reverse=True)[:2]
    return {
        "values": listed(v),
        "q": listed(q),
        "worths": listed(worths),
        "team": boxes(team),
        "sum": summed(worths[j] for j in team),
        "answer": ceiling(v, 2, q),
        "most_valuable": worths[0] + worths[1],
        "all_boxes": sum(worths),
    }


QUESTIONS = {
    "game": game,
    "theorem-1": theorem_1,
    "theorem-2": theorem_2,
    "theorem-3": theorem_3,
    "lemma-4": lemma_4,
    "lemma-5": lemma_5,
    "lemma-6": lemma_6,
    "lemma-7": lemma_7,
    "lemma-8": lemma_8,
    "definition-9": definition_9,
    "lemma-10": lemma_10,
    "lemma-11": lemma_11,
    "ceiling": ceiling_question,
}
