"""A whole implementation in Python, exact and linear: byzsel judge --scale -- python adapter.py"""

import json
import sys
from fractions import Fraction


def solve(values, t, ell):
    """The optimum and optimal marginals, for descending positive values. Put your code here."""
    values = [Fraction(value) for value in values]
    marginals = fill(values, ell, best_level(values, t, ell))
    heights = [value * marginal for value, marginal in zip(values, marginals, strict=True)]
    return sum(heights[t:]), marginals  # the adversary empties the first t


def best_level(values, t, ell):
    """The paper's sweep, repaired: lower the level for as long as the guarantee rises.

    The first k boxes stand at the level, and hold level·H of the water. The boxes from there up
    to i are full, and box i takes what is left. Each step raises k or i, so the time is linear.
    """
    k = i = t + 1
    H = sum(1 / value for value in values[:k])
    level = min(values[t], ell / H)
    # Lowering the level by 1 costs k − t, and moves H of the water into box i.
    while i < len(values) and values[i] * H > k - t:
        next_H = H + 1 / values[k]
        box_k_joins = min(values[k], ell / next_H)  # it must be tall enough, and have the water
        box_i_fills = (ell - (i + 1 - k)) / H
        level = min(level, max(box_k_joins, box_i_fills))
        if box_i_fills >= box_k_joins:
            i += 1
        else:
            k, H = k + 1, next_H
            i = max(i, k)
    return level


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
        answer = {"id": request["id"], "value": str(value), "marginals": list(map(str, marginals))}
        print(json.dumps(answer), flush=True)
