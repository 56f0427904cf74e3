"""From a failing instance to a small one that fails alike.

Each try costs a process, so this is a short greedy search with a fixed budget and no randomness.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import ceil, gcd, lcm

from byzsel.core.instance import Instance
from byzsel.core.numbers import bits

from ..cases.marginals import Marginals

Values = list[Fraction]
Sketch = tuple[Values, int, int]  # values, t and ell, which need not make a valid instance

_DECREMENTS = ((0, 0), (0, 1), (1, 0), (1, 1))  # of t and of ell


def size(instance: Instance) -> tuple[object, ...]:
    """Orders instances: fewer boxes, then shorter values, smaller t and ell, and smaller values."""
    length = sum(map(bits, instance.values))
    return instance.n, length, instance.t + instance.ell, sum(instance.values)


def shrink(instance: Instance, fails: Callable[[Instance], bool], tries: int = 150) -> Instance:
    """Step to the first smaller instance that `fails`, until none does or the tries run out."""
    seen = {instance}
    candidates = _smaller(instance)
    while (candidate := next(candidates, None)) is not None:
        if candidate in seen:
            continue
        seen.add(candidate)
        tries -= 1 + candidate.n // 100  # large ones cost more
        if tries < 0:
            break
        if fails(candidate):
            instance = candidate
            candidates = _smaller(instance)
    return instance


def _smaller(instance: Instance) -> Iterator[Instance]:
    alike = _marginals_like(instance) if isinstance(instance, Marginals) else _games_like(instance)
    return (candidate for candidate in alike if size(candidate) < size(instance))


def _marginals_like(instance: Marginals) -> Iterator[Instance]:
    """Either half, then coarser steps, then each two neighbours as one box."""
    p, middle = instance.fractions(), instance.n // 2
    if instance.n > 4:
        yield _completed(p[:middle])
        yield _completed(p[middle:])
    for steps in (2, 4, 8, 64, 1024):
        yield instance.in_steps(steps)
    for i in range(instance.n - 1):
        pair = p[i] + p[i + 1]
        merged = [*p[:i], pair if pair <= 1 else pair - 1, *p[i + 2 :]]
        yield Marginals.summing_to(merged, int(sum(merged)))


def _completed(p: Values) -> Marginals:
    """With one more box, which makes the sum whole."""
    ell = ceil(sum(p))
    return Marginals.summing_to([*p, ell - sum(p)], ell)


def _games_like(instance: Instance) -> Iterator[Instance]:
    for values, t, ell in _sketches(instance.fractions(), instance.t, instance.ell):
        n = len(values)
        if n > 0 and min(values) >= 0 and 0 <= t <= n and 0 <= ell <= n:
            yield Instance.of(values, t, ell)


def _sketches(values: Values, t: int, ell: int) -> Iterator[Sketch]:
    """Bold steps first."""
    yield from _thinned(values, t, ell)
    for plainer in _plainer(values):
        yield plainer, t, ell
    yield values, 1, 1
    yield values, 1, ell
    yield values, t, 1
    for fewer in [*_without_one_box(values), values]:
        for less_t, less_ell in _DECREMENTS:
            yield fewer, t - less_t, ell - less_ell
    for lowered in _with_one_value_lowered(values):
        yield lowered, t, ell


def _thinned(values: Values, t: int, ell: int) -> Iterator[Sketch]:
    """Evenly spaced boxes, with t and ell in proportion."""
    n = len(values)
    if n <= 6:
        return
    for keep in {n // 2, 3 * n // 4, 9 * n // 10}:
        kept = [values[i * n // keep] for i in range(keep)]
        yield kept, ceil(t * keep / n), ceil(ell * keep / n)


def _plainer(values: Values) -> Iterator[Values]:
    """The same order in small whole numbers."""
    distinct = sorted({Fraction(0), *values})
    rank = {value: rank for rank, value in enumerate(distinct)}
    yield [Fraction(min(1, rank[value])) for value in values]
    yield [Fraction(rank[value]) for value in values]
    greatest = max(values)
    if greatest == 0:
        return
    for top in (6, 12, 100, 10**4):
        yield [Fraction(ceil(value * top / greatest)) for value in values]
    numerators = [value.numerator for value in values]
    denominators = [value.denominator for value in values]
    common_unit = Fraction(gcd(*numerators), lcm(*denominators))
    yield [value / common_unit for value in values]


def _without_one_box(values: Values) -> Iterator[Values]:
    """Without each box in turn, or among many without the last, the middle or the first."""
    n = len(values)
    positions = reversed(range(n)) if n <= 8 else (n - 1, n // 2, 0)
    for i in positions:
        yield values[:i] + values[i + 1 :]


def _with_one_value_lowered(values: Values) -> Iterator[Values]:
    """Tied boxes are lowered together, since the tie may be what matters."""
    for value in dict.fromkeys(values):
        next_below = max((other for other in values if other < value), default=Fraction(0))
        for lower in (next_below + 1, Fraction(value // 2), Fraction(ceil(value) - 1), next_below):
            yield [lower if other == value else other for other in values]
