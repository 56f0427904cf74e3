"""Dependent rounding on a star, which the paper cites for lemma 6.

The method is due to Gandhi, Khuller, Parthasarathy and Srinivasan. Two undecided boxes trade
probability until one is at 0 or 1, in a direction chosen so that neither expectation moves. The
other one goes on to meet the next box.
"""

import random
from collections.abc import Sequence

from ..core.numbers import Exact
from .comb import Sampler, over_one_denominator


def dependent_sampler(marginals: Sequence[Exact]) -> Sampler:
    """A sampler for marginals with a whole sum."""
    weights, unit = over_one_denominator(marginals)

    def draw(rng: random.Random) -> list[int]:
        opened = []
        holder, held = 0, 0  # the undecided box, and its weight
        for box, weight in enumerate(weights):
            both = held + weight
            if both < unit:  # one of the two takes all
                if coin(weight, both, rng):
                    holder = box
                held = both
            else:  # one of the two is opened
                if coin(unit - weight, 2 * unit - both, rng):
                    opened.append(holder)
                    holder = box
                else:
                    opened.append(box)
                held = both - unit
        return opened

    return draw


def coin(heads: Exact, out_of: Exact, rng: random.Random) -> bool:
    """True with chance exactly heads/out_of.

    It asks whether a uniform U is below that, drawing U bit by bit: two bits on average.
    """
    while 0 < heads < out_of:
        heads = 2 * heads - rng.getrandbits(1) * out_of
    return bool(heads > 0)
