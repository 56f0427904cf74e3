"""About how many bytes each export would take, worked out before any of it is made.

A decimal digit holds a little over 3 bits, so a number of b bits takes at most about b // 3 bytes.
"""

from gmpy2 import comb

from byzsel.core.instance import Instance
from byzsel.core.numbers import bits
from byzsel.io.sizes import long_fractions


def marginal_lp(instance: Instance) -> int:
    """Each box has a few short lines, and its value is written once."""
    return 130 * instance.n + sum(map(bits, instance.values)) // 3


def vipr(instance: Instance) -> int:
    """Besides the marginals and their heights, each box has a multiplier as long as the price."""
    count, length = long_fractions(instance)
    return 2 * marginal_lp(instance) + (4 * count + instance.n) * length


def smtlib(instance: Instance) -> int:
    """Each set of the two lotteries has a chance, and a "true" or "false" for each box."""
    count, length = long_fractions(instance)
    one_set = 150 + 6 * instance.n + length
    return 2 * marginal_lp(instance) + 2 * count * one_set


def matrix(instance: Instance) -> int:
    """The full LP or the payoff matrix, with the names of the sets."""
    n, t, ell = instance.n, instance.t, instance.ell
    teams, replies = comb(n, ell), comb(n, t)

    # A pay is a sum of at most ell values, over a common denominator.
    longest_value = max(map(bits, instance.values))
    all_denominators = sum(map(bits, {value.denominator for value in instance.values}))
    common_denominator = min(all_denominators, ell * longest_value)
    one_entry = 10 + 2 * (longest_value + common_denominator) // 3

    boxes_named = teams * ell + replies * t
    one_name = len(str(n)) + 1
    return int(teams * replies * one_entry + boxes_named * one_name)
