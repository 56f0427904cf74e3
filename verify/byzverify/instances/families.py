"""Instances to test on: every small one, or seeded ones from families that stress something."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product

from byzsel.core.instance import Instance

from .dice import CaseDice

Family = Callable[[CaseDice], Fraction | int]

# Released seeds take these in turn, so the list is closed. The judge's own table can grow.
FAMILIES: dict[str, Family] = {
    "ties": lambda dice: dice.between(1, 4),
    "small": lambda dice: dice.between(1, 30),
    "large": lambda dice: dice.between(1, 10**9),
    "fractions": lambda dice: Fraction(dice.between(1, 40), dice.between(1, 12)),
    "close": lambda dice: 1000 + dice.between(0, 30),
    "near-ties": lambda dice: 10**30 + dice.between(0, 9),
    "powers": lambda dice: 2 ** dice.between(0, 8),
    "spread": lambda dice: dice.between(1, 9) * Fraction(10) ** dice.between(-2, 3),
    "wide": lambda dice: dice.between(1, 9) * Fraction(10) ** dice.between(-12, 21),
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


def random_instance(dice: CaseDice, n: int, family: Family, extended: bool) -> Instance:
    """An instance in the paper's domain, which needs n ≥ 2.

    If extended, it may be in any order, hold zeros, and have t and ell at 0 or n.
    """
    values = [family(dice) for _ in range(n)]
    if not extended:
        t, ell = dice.between(1, n - 1), dice.between(1, n - 1)
        return Instance.of(sorted(values, reverse=True), t, ell)
    share_of_zeros = dice.one_of([0, 0, 0.3])
    values = [0 if dice.happens(share_of_zeros) else value for value in values]
    return Instance.of(values, t=dice.between(0, n), ell=dice.between(0, n))
