"""About how many bytes each export would take, worked out before any of it is made."""

from gmpy2 import comb

from byzsel.core.instance import Instance
from byzsel.core.numbers import bits
from byzsel.io.sizes import long_fractions


def marginal_lp(instance: Instance) -> int:
    return 130 * instance.n + sum(map(bits, instance.values)) // 3


def vipr(instance: Instance) -> int:
    """Besides the marginals and their heights, every box has a multiplier that can be as long as the price."""
    count, length = long_fractions(instance)
    return 2 * marginal_lp(instance) + (4 * count + instance.n) * length


def smtlib(instance: Instance) -> int:
    count, length = long_fractions(instance)
    return 2 * marginal_lp(instance) + 2 * count * (150 + 6 * instance.n + length)


def matrix(instance: Instance) -> int:
    """The full LP or the payoff matrix, with the names of the sets."""
    n, t, ell = instance.n, instance.t, instance.ell
    denominators = sum(map(bits, {value.denominator for value in instance.values}))
    entry = 10 + 2 * (max(map(bits, instance.values)) + min(denominators, ell * max(map(bits, instance.values)))) // 3
    return int(comb(n, ell) * comb(n, t) * entry + (comb(n, ell) * ell + comb(n, t) * t) * (len(str(n)) + 1))
