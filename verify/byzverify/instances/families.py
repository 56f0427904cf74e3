"""Instances to test on: every small one, or seeded ones from families that stress something."""

import random
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product

from byzsel.core.instance import Instance

Family = Callable[[random.Random], Fraction | int]

FAMILIES: dict[str, Family] = {
    "ties": lambda rng: rng.randint(1, 4),
    "small": lambda rng: rng.randint(1, 30),
    "large": lambda rng: rng.randint(1, 10**9),
    "fractions": lambda rng: Fraction(rng.randint(1, 40), rng.randint(1, 12)),
    "close": lambda rng: 1000 + rng.randint(0, 30),
    "near-ties": lambda rng: 10**30 + rng.randint(0, 9),
    "powers": lambda rng: 2 ** rng.randint(0, 8),
    "spread": lambda rng: rng.randint(1, 9) * Fraction(10) ** rng.randint(-2, 3),
    "wide": lambda rng: rng.randint(1, 9) * Fraction(10) ** rng.randint(-12, 21),
}


def grid(max_n: int, values: Iterable[int], extended: bool = False) -> Iterator[Instance]:
    """Every descending vector of these values, with every t and ell.

    They run from 1 to n − 1; or, if extended, from 0 to n.
    """
    descending = sorted(values, reverse=True)
    for n in range(1, max_n + 1):
        counts = range(n + 1) if extended else range(1, n)
        for v, t, ell in product(combinations_with_replacement(descending, n), counts, counts):
            yield Instance(v, t, ell)


def random_instance(rng: random.Random, n: int, family: Family, extended: bool) -> Instance:
    """An instance in the paper's domain, which needs n ≥ 2.

    If extended, it may be in any order, hold zeros, and have t and ell at 0 or n.
    """
    values = [family(rng) for _ in range(n)]
    if not extended:
        t, ell = rng.randint(1, n - 1), rng.randint(1, n - 1)
        return Instance.of(sorted(values, reverse=True), t, ell)
    share_of_zeros = rng.choice([0, 0, 0.3])
    values = [0 if rng.random() < share_of_zeros else value for value in values]
    return Instance.of(values, t=rng.randint(0, n), ell=rng.randint(0, n))
