"""About how many bytes an export would take, worked out before any of it is made.

A decimal digit holds a little over 3 bits, so a number of b bits takes at most about b // 3 bytes.
"""

from gmpy2 import comb

from byzsel.core.instance import Instance
from byzsel.core.numbers import bits
from byzsel.io.sizes import refuse_if_enormous


def admit(in_bytes: int, smaller: str = "The marginal LP (--to lp)") -> None:
    """Refuse an export of this size if it is past the limit, and name a smaller one."""
    refuse_if_enormous("this export", in_bytes, f"{smaller} is far smaller.")


def marginal_lp(instance: Instance) -> int:
    """Each box has a few short lines, and its value is written once."""
    return 130 * instance.n + sum(map(bits, instance.values)) // 3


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
