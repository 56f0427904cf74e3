"""The arithmetic that a certified answer needs, and nothing else: `bare.py FILE THRESHOLD`.

It is told which values are tall, so it searches for nothing. It reads and sorts, sums the
reciprocals, prints three long fractions, reads them back, and checks them by summing again and
cross-multiplying. The three are multiples of 1/H, as the value, the level and the price are.
"""

import sys
from bisect import bisect_right
from typing import Any

from gmpy2 import mpq, mpz


def unreduced_tree(values: list[int]) -> tuple[Any, Any]:
    """The numerator and the denominator of the sum of the reciprocals."""
    layer = [(mpz(1), mpz(value)) for value in values]
    while len(layer) > 1:
        odd_one = [layer.pop()] if len(layer) % 2 else []
        pairs = zip(layer[::2], layer[1::2], strict=True)
        layer = [(a * d + c * b, b * d) for (a, b), (c, d) in pairs] + odd_one
    return layer[0]


def sort_and_sum(values: list[int], threshold: int) -> tuple[list[int], Any]:
    """One sort, the unreduced tree, and one gcd."""
    ascending = sorted(values)
    tall = ascending[bisect_right(ascending, threshold) :]
    return tall, mpq(*unreduced_tree(tall))


def main(path: str, threshold: str) -> None:
    with open(path) as file:
        values = list(map(int, file))
    tall, H = sort_and_sum(values, int(threshold))
    multiples = [len(tall), len(values) // 4, len(values) // 10]
    written = [str(multiple / H) for multiple in multiples]
    print(*written)

    top, bottom = unreduced_tree(tall)
    for multiple, fraction in zip(multiples, written, strict=True):
        numerator, denominator = map(mpz, fraction.split("/"))
        if numerator * top != multiple * denominator * bottom:
            raise SystemExit("the sums differ")


if __name__ == "__main__":
    main(*sys.argv[1:])
