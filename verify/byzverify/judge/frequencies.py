"""Statistical tests of samples, in exact arithmetic. Each bounds its own chance of a false alarm."""

from fractions import Fraction
from itertools import pairwise
from math import ceil, comb, floor

from gmpy2 import mpz

from byzsel import Solution
from byzsel.core.game import Numbers, guarantee
from byzsel.core.instance import Instance

Interval = tuple[Fraction, Fraction]

FALSE_ALARM = Fraction(1, 10**6)  # for a whole run
_GRAIN = 2**32  # probabilities are rounded to this, outwards, to keep the powers short


def is_implausible(hits: int, draws: int, chance: Interval, alarm: Fraction) -> bool:
    """Whether `hits` is too high or too low for every chance in the interval. Each side errs at most `alarm`.

    >>> half, alarm = (Fraction(1, 2), Fraction(1, 2)), Fraction(1, 10**6)
    >>> [is_implausible(hits, 1000, half, alarm) for hits in (400, 450, 550, 600)]
    [True, False, False, True]
    """
    low, high = floor(chance[0] * _GRAIN), ceil(chance[1] * _GRAIN)
    return _too_many(hits, draws, high, alarm) or _too_many(draws - hits, draws, _GRAIN - low, alarm)


def _too_many(k: int, n: int, grains: int, alarm: Fraction) -> bool:
    """Chernoff's bound: P(X ≥ k) ≤ (np/k)^k · (n(1 − p)/(n − k))^(n − k), for k > np."""
    a, b = max(0, grains), _GRAIN - max(0, grains)  # p = a/(a + b)
    excess = k * _GRAIN - n * a
    if excess <= 0 or excess**2 <= 9 * n * a * b:  # within three standard deviations: skip the powers
        return False
    above, below = mpz(n * a) ** k * mpz(n * b) ** (n - k), mpz(k * _GRAIN) ** k * mpz((n - k) * _GRAIN) ** (n - k)
    return bool(above * alarm.denominator <= below * alarm.numerator)


def optimal_ranges(instance: Instance, solution: Solution, error: Fraction) -> list[Interval]:
    """For each box, an interval that holds its marginal in every strategy within `error` of the optimum.

    Let E be the strategy's (t + 1)-th greatest height, and λ our price. Its guarantee is Φ(E, λ) less
    a penalty of at least 0 for each box: λ for each unit of probability above min(1, E/v), v − λ for
    each unit below that if v > λ, and λ − v for each unit at all if v < λ. So no penalty exceeds the
    error, and E is a level at which water-filling is within the error too.
    """
    if solution.value <= error:
        return [(Fraction(0), Fraction(1))] * instance.n
    price, (low, high) = solution.price, _good_levels(solution, error)

    def interval(v: Fraction) -> Interval:
        most = min(Fraction(1), high / v) + error / price if price and v else Fraction(1)
        if v > price:
            return min(Fraction(1), low / v) - error / (v - price), most
        return Fraction(0), min(most, error / (price - v)) if v < price else most

    return list(map(interval, instance.fractions()))


def _good_levels(solution: Solution, error: Fraction) -> Interval:
    """The ends of the stretch on which water-filling is within the error. The value is linear between breakpoints."""
    least, trace = solution.value - error, solution.trace()
    # The curve is concave, so below the sweep's last point it lies under the tangent there.
    curve = [(point.level, point.value) for point in trace]
    curve.append((Fraction(0), trace[-1].value + trace[-1].gain * trace[-1].level))
    good = [level for level, value in curve if value >= least]
    for (x, y), (next_x, next_y) in pairwise(curve):
        if (y >= least) != (next_y >= least):
            good.append(x + (next_x - x) * (least - y) / (next_y - y))
    return min(good), max(good)


def earns_too_little(instance: Instance, seen: Numbers, draws: int, least: Fraction, alarm: Fraction) -> bool:
    """Hoeffding's bound, for every reply at once: a mean falls d short with chance at most exp(−2·draws·d²/span²)."""
    values = instance.fractions()
    shortfall, span = least - guarantee(values, instance.t, seen), sum(sorted(values, reverse=True)[: instance.ell])
    halvings = ceil(comb(instance.n, instance.t) / alarm).bit_length()
    return shortfall > 0 and 2 * draws * shortfall**2 >= Fraction(7, 10) * halvings * span**2  # ln 2 < 7/10
