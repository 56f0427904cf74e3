"""How big an output would be, worked out before any of it is written."""

from ..core.errors import InputError
from ..core.instance import Instance
from ..core.numbers import bits
from ..fast.harmonic import Harmonic, count_above, count_at_least
from ..fast.search import Saddle, find_stop
from .display import size

SMALL = 1_000_000  # bytes
ENORMOUS = 200_000_000


def refuse_if_enormous(what: str, in_bytes: int, alternative: str) -> None:
    if in_bytes > ENORMOUS:
        raise InputError(f"{what} could take {size(in_bytes)}, and the limit is {size(ENORMOUS)}. {alternative}")


def explicit_is_small(instance: Instance, saddle: Saddle) -> bool:
    """Whether the explicit proof goes in unasked. Each tall box repeats the level and the price."""
    v = instance.descending
    if 10 * instance.n > SMALL:
        return False
    tall = min(count_above(v, 0), count_at_least(v, max(saddle.level, saddle.price)))
    in_bits = tall * (bits(saddle.level) + bits(saddle.price)) + 4 * sum(map(bits, v[:tall]))
    return 10 * instance.n + _digits(in_bits) <= SMALL


def admit_explicit(instance: Instance) -> None:
    count, length = long_fractions(instance)
    alternative = "The default certificate proves the same optimum, and is about as long as the values."
    refuse_if_enormous("the explicit proof", 10 * instance.n + 2 * count * length, alternative)


def admit_lottery(instance: Instance) -> None:
    count, length = long_fractions(instance)
    one_set = 40 + instance.ell * (len(str(instance.n)) + 2)
    alternative = "Draw from it instead, with `byzsel sample` or sample() in Python."
    refuse_if_enormous("the lottery", count * (one_set + length), alternative)


def admit_dependent_rounding(instance: Instance) -> None:
    count, length = long_fractions(instance)
    alternative = "Systematic sampling, the default, does not write them out."
    refuse_if_enormous("the marginals that dependent rounding needs", (count + instance.ell) * length // 2, alternative)


def long_fractions(instance: Instance) -> tuple[int, int]:
    """At most how many marginals are neither 0 nor 1, and how long each could be. This needs no big sum."""
    v, n = instance.descending, count_above(instance.descending, 0)
    if instance.t >= n:
        return 1, 1
    k, _ = find_stop(v, instance.t, instance.ell, Harmonic(v))
    count = count_at_least(v, v[min(k, n - 1)])
    return count, 2 * _digits(sum(map(bits, set(v[:count]))))


def _digits(in_bits: int) -> int:
    return in_bits * 3 // 10 + 1
