"""Regret and the competitive ratio, which both compare us with a player who has hindsight.

That player sees the emptied boxes B and takes best(B), the ell greatest values outside B. For a
weight α from 0 to 1, let

    F(α) = the most, over our marginals, of the least, over B, of  our pay − α·best(B).

F(0) is the paper's game, the regret is −F(1), and the ratio is the greatest α with F(α) ≥ 0.

At a given price, the adversary does what it does in the paper's game, whatever α is: it cuts the
best boxes down to the price. Our answer is water-filling under a sloping surface. With a level E
and a cutoff μ, box i is filled to the height E + rise, or to its brim, where its *rise* is
max(0, α·v_i − μ).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from gmpy2 import mpq

from ..core.numbers import Exact
from ..fast.harmonic import Harmonic, count_above
from ..fast.players import Cuts
from ..fast.search import first_true
from .price import Balance, balance


class Shape(NamedTuple):
    """How far three things reach at one price. Each is a number of boxes, from the best down."""

    wet: int  # worth more than the price, so we fill them
    cut: int  # the adversary's t units suffice to cut these down to the price
    taken: int  # hindsight's ell units suffice to take all that is left of these


class Slope(NamedTuple):
    """Our best plan at one price: water under a sloping surface."""

    shape: Shape
    alpha: Exact
    level: Exact
    cutoff: Exact
    score: Exact
    mass: Exact

    def marginal(self, rank: int, value: Exact) -> Exact:
        """The boxes that the adversary cuts reach the surface. The other wet ones are full."""
        if rank < self.shape.cut:
            rise = max(0, self.alpha * value - self.cutoff)
            return (self.level + rise) / value
        return 1 if rank < self.shape.wet else 0


@dataclass(frozen=True)
class HindsightOptimum:
    """The regret or the ratio, with a strategy for each player that proves it."""

    value: Exact
    ours: Balance[Slope]
    theirs: Cuts


class HindsightGame:
    """The games F(α) on one instance. The values are descending, and may end in zeros."""

    def __init__(self, v: Sequence[Exact], t: int, ell: int) -> None:
        self.n = count_above(v, 0)
        self.v = [*v[: self.n], 0]  # a last box of value 0 saves a case in each formula
        self.t = t
        self.ell = ell
        self.H = Harmonic(self.v)
        self.V = list(accumulate(self.v, initial=0))  # V[k] is the sum of the first k values

    def regret(self) -> HindsightOptimum:
        """The least expected loss against hindsight that we can guarantee."""
        ours = self.solve(alpha=mpq(1))
        return HindsightOptimum(-ours.score, ours, self.adversary(ours.price))

    def ratio(self) -> HindsightOptimum:
        """The greatest share of hindsight's total that we can guarantee, by Dinkelbach's method.

        While F(α) < 0, the adversary's strategy holds us to a smaller share than α. Try that next.
        """
        alpha = mpq(1)
        ours = self.solve(alpha)
        binding_price = ours.price
        while ours.score < 0:
            binding_price = ours.price
            alpha = self.share_allowed(binding_price)
            ours = self.solve(alpha)
        return HindsightOptimum(alpha, ours, self.adversary(binding_price))

    def solve(self, alpha: Exact) -> Balance[Slope]:
        """Our optimal strategy for this weight. Its score is F(α)."""
        return balance(partial(self.best_plan, alpha), self.ell, top_value=self.v[0])

    def best_plan(self, alpha: Exact, price: Exact) -> Slope:
        """Water under the surface that the adversary's strategy at this price calls for.

        The cutoff is what one more unit would earn hindsight: α times the first box that it does
        not take whole. The level is what one more unit would earn the adversary: the first box
        that it cannot cut, less that box's rise, which hindsight would lose with it. If the
        adversary has units to spare, that is 0.
        """
        v, H, V = self.v, self.H, self.V
        shape = wet, cut, taken = self.shape(price)
        cutoff = alpha * v[taken]
        level = v[cut] - max(0, alpha * v[cut] - cutoff) if cut < wet else mpq(0)

        # Only the first `taken` boxes have a rise. Box i < cut holds (level + rise)/v_i, in which
        # rise/v_i = α − cutoff/v_i. The boxes from there up to `wet` hold 1 each.
        sloping = min(cut, taken)
        mass = level * H[cut] + (alpha * sloping - cutoff * H[sloping]) + (wet - cut)

        # The score is G = Σ min(height − rise, level) − t·level − ell·cutoff. In that sum a box
        # i < cut gives the level, and each later box gives its height less its rise.
        later_heights = V[wet] - V[cut]
        later_rises = alpha * (V[taken] - V[sloping]) - cutoff * (taken - sloping)
        score = (cut - self.t) * level + later_heights - later_rises - self.ell * cutoff
        return Slope(shape, alpha, mpq(level), cutoff, score, mass)

    def shape(self, price: Exact) -> Shape:
        """Both spend their units from the most valuable box down.

        Box i is cut by emptying it with chance 1 − price/v_i, and is then there for hindsight with
        chance price/v_i. So the first j boxes take j − price·H_j of the adversary's t units, and
        price·H_j of hindsight's ell. After the cut boxes, each whole box takes one unit of theirs.
        """
        t, ell, H = self.t, self.ell, self.H
        wet = count_above(self.v, price)
        if price == 0:
            return Shape(wet, cut=min(t, wet), taken=min(t + ell, wet))
        cut = first_true(1, wet + 1, lambda j: H.compare(j, (j - t) / price) < 0) - 1
        most_taken = ell / price  # as a sum of reciprocals
        taken = first_true(1, cut + 1, lambda j: H.compare(j, most_taken) > 0) - 1
        if taken == cut:  # hindsight goes on past the boxes that were cut
            spent = t if cut < wet else cut - price * H[cut]
            taken = min(self.n, ell + int(spent // 1))
        return Shape(wet, cut, taken)

    def share_allowed(self, price: Exact) -> Exact:
        """Against the adversary at this price: our ceiling, over what hindsight expects.

        A best plan is worth ceiling − α·(what hindsight expects), so two weights give both.
        """

        def worth(alpha: int) -> Exact:
            plan = self.best_plan(mpq(alpha), price)
            return plan.score + price * (self.ell - plan.mass)

        ceiling = worth(0)
        return ceiling / (ceiling - worth(1))

    def adversary(self, price: Exact) -> Cuts:
        """The chance that each box is emptied. They sum to at most t."""
        wet, cut, _ = self.shape(price)
        left_over = self.t - (cut - price * self.H[cut])
        return Cuts(self.v, price, pivot=cut, remainder=left_over if cut < wet else 0)
