"""From a failing instance to a small one that fails alike.

Each try costs a process, so this is a short greedy search with a fixed budget and no randomness.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from math import ceil, gcd, lcm

from byzsel.core.instance import Instance
from byzsel.core.numbers import bits

_Raw = tuple[list[Fraction], int, int]


def size(instance: Instance) -> tuple[object, ...]:
    return instance.n, sum(map(bits, instance.values)), instance.t + instance.ell, sum(instance.values)


def shrink(instance: Instance, fails: Callable[[Instance], bool], tries: int = 150) -> Instance:
    seen = {instance}
    while True:
        for values, t, ell in _simpler(instance.fractions(), instance.t, instance.ell):
            if not values or min(values) < 0 or min(t, ell) < 0 or max(t, ell) > len(values):
                continue
            candidate = Instance.of(values, t, ell)
            if candidate in seen or size(candidate) >= size(instance):
                continue
            tries -= 1 + candidate.n // 100  # large ones cost more
            if tries < 0:
                return instance
            seen.add(candidate)
            if fails(candidate):
                instance = candidate
                break
        else:
            return instance


def _simpler(v: list[Fraction], t: int, ell: int) -> Iterator[_Raw]:
    """Bold steps first."""
    n = len(v)
    for keep in {n // 2, 3 * n // 4, 9 * n // 10} if n > 6 else ():
        yield [v[i * n // keep] for i in range(keep)], ceil(t * keep / n), ceil(ell * keep / n)
    yield from ((values, t, ell) for values in _plainer(v))
    yield from ((v, *counts) for counts in ((1, 1), (1, ell), (t, 1)))
    for i, (less_t, less_ell) in product(sorted(range(n), reverse=True) if n <= 8 else (n - 1, n // 2, 0), _LESS):
        yield v[:i] + v[i + 1 :], t - less_t, ell - less_ell
    yield from ((v, t - less_t, ell - less_ell) for less_t, less_ell in _LESS)
    for value in dict.fromkeys(v):
        below = max((other for other in v if other < value), default=Fraction(0))
        for lower in (below + 1, Fraction(value // 2), Fraction(ceil(value) - 1), below):
            yield [lower if other == value else other for other in v], t, ell


_LESS = ((0, 0), (0, 1), (1, 0), (1, 1))


def _plainer(v: list[Fraction]) -> Iterator[list[Fraction]]:
    """The same order in small whole numbers."""
    ranks = {value: rank for rank, value in enumerate(sorted({Fraction(0), *v}))}
    yield [Fraction(min(1, ranks[value])) for value in v]
    yield [Fraction(ranks[value]) for value in v]
    if max(v) > 0:
        for top in (6, 12, 100, 10**4):
            yield [Fraction(ceil(value * top / max(v))) for value in v]
        unit = Fraction(gcd(*(value.numerator for value in v)), lcm(*(value.denominator for value in v)))
        yield [value / unit for value in v]
