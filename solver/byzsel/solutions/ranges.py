"""Each box's least and greatest chance over all our optimal strategies.

Fix the adversary's optimal q, with its price λ. Then p is optimal exactly when it sums to ell
and, for some level E, every box meets these four conditions (`all_optimal_marginals` in Coq):

    q < 1  ⇒  v·p ≤ E          v·(1 − q) > λ  ⇒  p = 1
    q > 0  ⇒  v·p ≥ E          v·(1 − q) < λ  ⇒  p = 0

So by descending value come the boxes that are *cut* down to the price, then *full* ones, then those
that are *tied* with the price, and last those that are never opened.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from gmpy2 import mpq

from ..core.instance import Instance
from ..core.numbers import Exact
from ..fast.harmonic import Harmonic, count_above, count_at_least
from ..fast.players import adversary_strategy, floor_of, quotients
from ..fast.search import Saddle


@dataclass(frozen=True)
class Extreme:
    """One end of every box's range, by rank. These ends need not make up a strategy."""

    v: Sequence[Exact]
    ends: tuple[int, int, int]  # of the cut, the full and the tied boxes
    level: Exact  # a cut box has level/v, and then the extra as far as it fits
    tied: Exact  # what a tied box has
    extra: Exact = 0

    def __getitem__(self, rank: int) -> Exact:
        cut, full, tied = self.ends
        if rank < cut:
            return min(1, self.level / self.v[rank] + self.extra)
        return 1 if rank < full else self.tied if rank < tied else 0

    def scaled(self, scale: int) -> list[int]:
        """Integers within 3 of each chance times the scale, without the zeros at the end."""
        cut, full, tied = self.ends
        extra = floor_of(self.extra, scale)
        integers = [min(scale, x + extra) for x in quotients(self.level, scale, self.v[:cut])]
        return integers + [scale] * (full - cut) + [floor_of(self.tied, scale)] * (tied - full)


class Ranges(NamedTuple):
    least: Extreme
    greatest: Extreme

    @property
    def is_unique(self) -> bool:
        """If any box has a choice, then the first cut one or the first tied one has."""
        _, first_tied, _ = self.least.ends
        return all(self.least[rank] == self.greatest[rank] for rank in (0, first_tied))


def ranges_of(instance: Instance, saddle: Saddle, H: Harmonic) -> Ranges:
    if saddle.price > 0:
        return _at_a_price(instance, saddle, H)
    return _with_water_to_spare(instance, H)


def _at_a_price(instance: Instance, saddle: Saddle, H: Harmonic) -> Ranges:
    """A cut box has E/v, and a tied one up to min(1, E/λ). E runs through an interval."""
    v, price = instance.descending, saddle.price
    q = adversary_strategy(v, instance.t, saddle, H)
    cut, full, tied = ends = q.pivot, count_above(v, price), count_at_least(v, price)
    water = instance.ell - (full - cut)  # for the cut and the tied boxes

    def room(level: Exact) -> Exact:
        return min(1, level / price)

    def level_that_holds(boxes: int) -> Exact:
        """The least E at which the cut boxes and so many tied ones can take the water."""
        if cut == 0:
            return price * mpq(water, boxes) if boxes else mpq(0)
        return max(water / (H[cut] + boxes / price), (water - boxes) / H[cut])

    # No cut box may overflow, nor may they take more water than there is. A box that is emptied
    # at times, although it is not cut all the way, is full and stands exactly at the level.
    highest = min(mpq(v[cut - 1]), water / H[cut]) if cut else mpq(v[0])
    if q.remainder:
        highest = mpq(v[cut])
    # No full box may stand above the level, and the water must fit.
    lowest = max(mpq(v[cut] if cut < full else 0), level_that_holds(tied - full))

    # A tied box has least when all the others have most. It has most when it alone takes the rest.
    least = max(0, water - highest * H[cut] - (tied - full - 1) * room(highest))
    alone = min(highest, max(lowest, level_that_holds(1)))
    greatest = min(room(alone), water - alone * H[cut])
    return Ranges(Extreme(v, ends, lowest, least), Extreme(v, ends, highest, greatest))


def _with_water_to_spare(instance: Instance, H: Harmonic) -> Ranges:
    """The price is 0. The t best boxes are emptied, and need only reach the next one's value.

    What that leaves over may go to any of them, or to a box of value 0.
    """
    v, t, ell, n = instance.descending, instance.t, instance.ell, instance.n
    full = count_above(v, 0)
    cut = min(t, full)
    level = mpq(v[cut] if cut < full else 0)
    spare = ell - (full - cut) - (level * H[cut] if level else 0)
    extreme = partial(Extreme, v, (cut, full, n), level)
    forced = 1 if ell == n else 0
    return Ranges(extreme(tied=forced, extra=forced), extreme(tied=min(1, spare), extra=spare))
