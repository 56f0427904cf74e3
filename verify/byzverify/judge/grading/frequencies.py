"""Statistical tests of samples, in exact arithmetic. Each bounds its chance of a false alarm."""

from fractions import Fraction
from itertools import pairwise
from math import ceil, comb, floor, sqrt

from gmpy2 import mpz

from byzsel import Solution
from byzsel.core.game import Numbers, guarantee
from byzsel.core.instance import Instance

Interval = tuple[Fraction, Fraction]

FALSE_ALARM = Fraction(1, 10**6)  # for a whole run
_GRAINS = 2**32  # chances are rounded outwards to multiples of 1/_GRAINS, to keep the powers short
_ABOVE_LN_2 = Fraction(7, 10)


def noticeable_error(draws: int) -> float | None:
    """Roughly how far off a probability must be for the tests to notice; None if none need show.

    Each test's share of the false alarms is about 1e-11, which is 7.2 standard deviations, and
    one of these is at most 1/(2·√draws). This only words the report, and decides nothing.

    >>> noticeable_error(1), noticeable_error(100)
    (None, 0.36)
    """
    error = 3.6 / sqrt(draws)
    return error if error < 0.5 else None


def is_implausible(hits: int, draws: int, chance: Interval, alarm: Fraction) -> bool:
    """Whether `hits` is too high or too low for every chance in the interval.

    Each of the two sides errs with a chance of at most `alarm`.

    >>> half, alarm = (Fraction(1, 2), Fraction(1, 2)), Fraction(1, 10**6)
    >>> [is_implausible(hits, 1000, half, alarm) for hits in (400, 450, 550, 600)]
    [True, False, False, True]
    """
    least, most = chance
    too_many_hits = _too_many(hits, draws, ceil(most * _GRAINS), alarm)
    too_many_misses = _too_many(draws - hits, draws, _GRAINS - floor(least * _GRAINS), alarm)
    return too_many_hits or too_many_misses


def _too_many(k: int, n: int, grains: int, alarm: Fraction) -> bool:
    """Whether k hits or more in n draws, each of chance p = grains/_GRAINS, are rarer than `alarm`.

    Chernoff's bound: P(X ≥ k) ≤ (np/k)^k · (n(1 − p)/(n − k))^(n − k), for k > np.
    Every quantity below is scaled by _GRAINS, so that it is a whole number.
    """
    hit = max(0, grains)  # p
    miss = _GRAINS - hit  # 1 − p
    excess = k * _GRAINS - n * hit  # k − np
    variance = n * hit * miss
    if excess <= 0 or excess**2 <= 9 * variance:  # within three standard deviations
        return False
    numerator = mpz(n * hit) ** k * mpz(n * miss) ** (n - k)
    denominator = mpz(k * _GRAINS) ** k * mpz((n - k) * _GRAINS) ** (n - k)
    return bool(numerator * alarm.denominator <= denominator * alarm.numerator)


def optimal_ranges(instance: Instance, solution: Solution, error: Fraction) -> list[Interval]:
    """For each box, an interval that holds its marginal in every strategy within `error` of best.

    Let E be the strategy's (t + 1)-th greatest height, and λ our price. Its guarantee is Φ(E, λ)
    less a penalty of at least 0 for each box:

    - λ for each unit of probability above min(1, E/v);
    - v − λ for each unit below that, if v > λ;
    - λ − v for each unit at all, if v < λ.

    So no penalty exceeds the error, and E is a level at which water-filling is within it too.
    """
    zero, one = Fraction(0), Fraction(1)
    if solution.value <= error:
        return [(zero, one)] * instance.n
    price = solution.price
    lowest_level, highest_level = _good_levels(solution, error)

    def interval(value: Fraction) -> Interval:
        least, most = zero, one
        if price > 0 and value > 0:
            most = min(one, highest_level / value) + error / price
        if value > price:
            least = min(one, lowest_level / value) - error / (value - price)
        if value < price:
            most = min(most, error / (price - value))
        return least, most

    return [interval(value) for value in instance.fractions()]


def _good_levels(solution: Solution, error: Fraction) -> Interval:
    """The lowest and the highest level at which water-filling is within the error."""
    enough = solution.value - error
    trace = solution.trace()
    curve = [(point.level, point.value) for point in trace]
    # The curve is concave, so below the sweep's last point it lies under the tangent there.
    last = trace[-1]
    curve.append((Fraction(0), last.value + last.gain * last.level))

    good = [level for level, value in curve if value >= enough]
    for (level, value), (next_level, next_value) in pairwise(curve):
        if (value >= enough) != (next_value >= enough):  # it crosses here, along a straight line
            share = (enough - value) / (next_value - value)
            good.append(level + share * (next_level - level))
    return min(good), max(good)


def earns_too_little(
    instance: Instance, seen: Numbers, *, draws: int, least: Fraction, alarm: Fraction
) -> bool:
    """Whether the frequencies `seen` are too poor to come from a strategy that guarantees `least`.

    Hoeffding's bound: against one reply of the adversary, the mean pay falls d short with a chance
    of at most exp(−2·draws·d²/span²). That must be below `alarm` for all the replies together.
    """
    values = instance.fractions()
    shortfall = least - guarantee(values, instance.t, seen)
    if shortfall <= 0:
        return False
    span = sum(sorted(values, reverse=True)[: instance.ell])  # the most that one draw can pay
    replies = comb(instance.n, instance.t)
    logarithm = _ABOVE_LN_2 * ceil(replies / alarm).bit_length()  # at least ln(replies/alarm)
    return 2 * draws * shortfall**2 >= logarithm * span**2
