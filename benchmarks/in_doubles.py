"""What one would write without byzsel, unchecked: `in_doubles.py FILE T ELL [TABLE.csv]`."""

import sys

import numpy as np
import pandas as pd


def level_and_price(v: np.ndarray, t: int, ell: int) -> tuple[float, float]:
    """For descending values without ties: the first k at which the sweep stops."""
    k = np.arange(1, len(v) + 1)
    H = np.cumsum(1 / v)
    worthwhile = np.maximum(k, np.searchsorted(-v, -(k - t) / H))
    level = (ell - (worthwhile - k)) / H
    stops = (k > t) & ((worthwhile == k) | (level > np.append(v[1:], 0)))
    at = np.argmax(stops)
    return min(v[at], level[at]), (k[at] - t) / H[at]


def main(path: str, t: int, ell: int, table: str | None) -> None:
    values = pd.read_csv(path, header=None)[0]
    v = values.to_numpy(float)
    level, price = level_and_price(np.sort(v)[::-1], t, ell)
    p = np.where(v > price, np.minimum(1, level / v), 0)
    print(np.sort(v * p)[::-1][t:].sum())
    if table:
        q = np.where(v > max(level, price), 1 - price / v, 0)
        columns = {"box": values.index + 1, "value": values, "open": p, "empty": q}
        pd.DataFrame(columns).to_csv(table, index=False)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), *sys.argv[4:] or [None])
