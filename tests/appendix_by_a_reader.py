"""The paper's appendix algorithm, as a reader might program it. It imports nothing of ours.

The judge's hint compares answers with the claims' version, so it must be tested on another one.
Boxes count from 1, as in the paper.
"""

from fractions import Fraction as F
from itertools import accumulate, islice


def values_seen(values, t, ell, guard_repaired=False, water_repaired=False):
    """X at each breakpoint. Unless the guard is repaired, there may be no end to them."""
    n = len(values)
    v = dict(enumerate(map(F, values), start=1))
    H = dict(enumerate(accumulate(1 / value for value in v.values()), start=1))
    # Box j counts towards k once E is down to joins[j]. For the paper that is its value; but the
    # water also has to suffice for the first j boxes.
    joins = {j: min(v[j], ell / H[j]) if water_repaired else v[j] for j in v} | {n + 1: -1}

    E = min(v[t + 1], ell / H[t + 1])
    X, water = 0, ell
    for j in v:
        poured = min(1, E / v[j], water)
        water -= poured
        if j > t:
            X += v[j] * poured
    k = max(j for j in v if joins[j] >= E)

    while True:
        yield X
        full_boxes, in_the_next = divmod(ell - E * H[k], 1)
        if k + full_boxes >= n:
            return
        drop = min(E - joins[k + 1], (1 - in_the_next) / H[k])
        X += drop * (v[k + full_boxes + 1] * H[k] - (k - t))
        E -= drop
        while (k < n if guard_repaired else k + 1 < n) and joins[k + 1] >= E:
            k += 1


def best_value(values, t, ell, **repairs):
    """The greatest X; or None past the 2n breakpoints that the paper allows."""
    most = 2 * len(values)
    seen = list(islice(values_seen(values, t, ell, **repairs), most + 1))
    return max(seen) if len(seen) <= most else None
