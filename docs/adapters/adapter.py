"""A whole implementation in Python, exact: byzsel judge -- python adapter.py"""

import json
import sys
from fractions import Fraction
from itertools import accumulate


def solve(values, t, ell):
    """The optimum and its marginals, for descending positive values. Put your own code here."""
    values = [Fraction(value) for value in values]
    optimum, level = max(breakpoints(values, t, ell))
    return optimum, fill(values, ell, level)


def breakpoints(values, t, ell):
    """The paper's sweep, repaired: lower the level, and give (guarantee, level) at each turn."""
    n = len(values)
    H = [0, *accumulate(1 / value for value in values)]  # k boxes at a level hold level·H[k]
    # The highest level at which box j is tall enough, and the water reaches it too.
    joins_at = [min(values[j], ell / H[j + 1]) for j in range(n)]
    level = joins_at[t]
    k = t + 1  # so many boxes stand at the level
    while True:
        while k < n and level <= joins_at[k]:
            k += 1
        # The rest of the water fills some boxes to the brim, and box i in part.
        full, part = divmod(ell - level * H[k], 1)
        i = min(n, k + full)
        guarantee = (k - t) * level + sum(values[k:i])
        if i == n:
            yield guarantee, level
            return
        yield guarantee + part * values[i], level
        until_a_box_joins = level - joins_at[k]
        until_a_box_fills = (1 - part) / H[k]
        level -= min(until_a_box_joins, until_a_box_fills)


def fill(values, ell, level):
    """Raise each box in turn to the level, while the water lasts."""
    marginals = []
    water = ell
    for value in values:
        marginals.append(min(1, level / value, water))
        water -= marginals[-1]
    return marginals


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)  # exact answers can be long
    for line in sys.stdin:  # this loop also serves --persistent
        request = json.loads(line)
        value, marginals = solve(request["values"], request["t"], request["ell"])
        reply = {"id": request["id"], "value": str(value), "marginals": list(map(str, marginals))}
        print(json.dumps(reply), flush=True)
