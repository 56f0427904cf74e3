"""How big an output would be, worked out before any of it is written."""

from ..core.errors import InputError
from ..core.instance import Instance
from ..core.numbers import Exact, bits
from ..fast.harmonic import Harmonic, count_above, count_at_least
from ..fast.players import Strategy
from ..fast.search import Saddle, find_stop
from .display import size

SMALL = 1_000_000  # bytes
ENORMOUS = 200_000_000
MOST_OBJECTIVE_BITS = 700_000  # about 23,000 nine-digit values

_BYTES_PER_BOX = 10  # in the explicit proof, for a box whose two chances are 0 or 1


def refuse_if_enormous(what: str, in_bytes: int, alternative: str) -> None:
    """Raise InputError, with the size and what to do instead, if an output is past the limit."""
    if in_bytes > ENORMOUS:
        problem = f"{what} could take {size(in_bytes)}, and the limit is {size(ENORMOUS)}."
        raise InputError(f"{problem} {alternative}")


def explicit_is_small(instance: Instance, saddle: Saddle) -> bool:
    """Whether the explicit proof goes in unasked. Each tall box repeats the level and the price."""
    v = instance.descending
    least = _BYTES_PER_BOX * instance.n
    if least > SMALL:
        return False
    tall = min(count_above(v, 0), count_at_least(v, max(saddle.level, saddle.price)))
    in_bits = tall * (bits(saddle.level) + bits(saddle.price)) + 4 * sum(map(bits, v[:tall]))
    return least + _digits(in_bits) <= SMALL


def admit_certificate(instance: Instance, *, explicit: bool, lottery: bool) -> None:
    """Refuse a certificate if a part that was asked for would be enormous."""
    if lottery:
        admit_lottery(instance)
    if explicit or lottery:
        count, length = long_fractions(instance)
        refuse_if_enormous(
            "the explicit proof",
            _BYTES_PER_BOX * instance.n + 2 * count * length,
            "The default certificate proves the same optimum, and is about as long as the values.",
        )


def admit_lottery(instance: Instance) -> None:
    """Refuse to list a lottery that would be enormous."""
    count, length = long_fractions(instance)
    one_set = 40 + _team_bytes(instance)
    refuse_if_enormous(
        "the lottery",
        count * (one_set + length),
        "Draw from it instead, with `byzsel sample` or sample() in Python.",
    )


def admit_table(instance: Instance, places: int) -> None:
    """Refuse to round the chances to so many places that they would be enormous."""
    if places > 20:  # with fewer, the table is not much longer than the input
        what = f"a table to {places:,} places"
        refuse_if_enormous(what, instance.n * places, "Ask for fewer places.")


def admit_samples(instance: Instance, count: int) -> None:
    """Refuse to list so many draws that they would be enormous."""
    refuse_if_enormous(
        "the samples",
        count * (4 + _team_bytes(instance)),
        "Ask for fewer with --count, or draw them one by one in Python.",
    )


def admit_marginals(instance: Instance, alternative: str) -> None:
    """Refuse to write out our marginals if they would be enormous."""
    count, length = long_fractions(instance)
    refuse_if_enormous("the exact marginals", (count + instance.ell) * length // 2, alternative)


def admit_objective(instance: Instance) -> None:
    """Refuse, before any work, an instance that is too long for regret, the ratio or a prior."""
    in_bits = sum(map(bits, set(instance.values)))
    if in_bits > MOST_OBJECTIVE_BITS:
        at_most = size(4 * instance.n * _digits(in_bits))  # two fractions for each box
        raise InputError(
            f"the certificate could take {at_most}. Regret, the ratio and priors are limited to "
            f"{_digits(MOST_OBJECTIVE_BITS) - 1:,} digits in the distinct values together, "
            f"and these have about {_digits(in_bits):,}."
        )


def listed_bytes(instance: Instance, strategy: Strategy) -> int:
    """About how long a strategy is, written out. A few ranks stand for the rest."""
    probes = _probes(instance, strategy)
    return instance.n * (4 + _digits(sum(map(bits, probes))) // len(probes))


def lottery_bytes(instance: Instance, strategy: Strategy, boxes_in_a_set: int) -> int:
    """About how long the comb's lottery is: one set for each chance that is neither 0 nor 1."""
    probes = _probes(instance, strategy)
    undecided = sum(1 for chance in probes if chance.denominator > 1)
    sets = instance.n * undecided // len(probes) + 1
    # The probabilities share one denominator, to which each of those boxes adds its value.
    unit_bits = max(map(bits, probes)) // 2 + sum(map(bits, set(instance.descending[:sets])))
    one_set = 40 + boxes_in_a_set * (len(str(instance.n)) + 2) + 2 * _digits(unit_bits)
    return min(sets, 2 ** min(unit_bits, 64)) * one_set


def _probes(instance: Instance, strategy: Strategy) -> list[Exact]:
    return [strategy[rank] for rank in range(0, instance.n, instance.n // 100 + 1)]


def long_fractions(instance: Instance) -> tuple[int, int]:
    """At most how many marginals are neither 0 nor 1, and how many digits each could have.

    This needs no big sum.
    """
    v = instance.descending
    n = count_above(v, 0)
    if instance.t >= n:
        return 1, 1
    k, _ = find_stop(v, instance.t, instance.ell, Harmonic(v))
    count = count_at_least(v, v[min(k, n - 1)])
    return count, 2 * _digits(sum(map(bits, set(v[:count]))))


def _team_bytes(instance: Instance) -> int:
    """A list of ell positions, each with its comma and space."""
    return instance.ell * (len(str(instance.n)) + 2)


def _digits(in_bits: int) -> int:
    return in_bits * 3 // 10 + 1
