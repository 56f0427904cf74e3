"""A whole implementation in Python, exact: byzsel judge -- python adapter.py"""

import json
import sys
from fractions import Fraction


def solve(values, t, ell):
    """The paper's sweep, repaired. Put your own code here."""
    v, n, H = list(map(Fraction, values)), len(values), [Fraction(0)]
    for value in v:
        H.append(H[-1] + 1 / value)
    u = [min(v[j], ell / H[j + 1]) for j in range(n)]
    level, k, best = u[t], t + 1, (-1, None)
    while True:
        while k < n and level <= u[k]:
            k += 1
        full, part = divmod(ell - level * H[k], 1)
        i = min(n, k + full)
        best = max(best, ((k - t) * level + sum(v[k:i]) + (part * v[i] if i < n else 0), level))
        if i == n:
            break
        level -= min(level - u[k], (1 - part) / H[k])
    marginals, left = [], ell
    for value in v:
        marginals.append(min(1, best[1] / value, left))
        left -= marginals[-1]
    return best[0], marginals


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)  # exact answers can be long
    for line in sys.stdin:  # this loop also serves --persistent
        request = json.loads(line)
        value, marginals = solve(request["values"], request["t"], request["ell"])
        print(
            json.dumps({"id": request["id"], "value": str(value), "marginals": list(map(str, marginals))}), flush=True
        )
