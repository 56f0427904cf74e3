"""The one search behind all three objectives: the price at which we would buy just ell of water.

Drop the rule that the marginals sum to ell, and charge a price for each unit of them instead. At
any one price the best plan is then easy to find. A plan that scores s with mass m is worth

    s + price·(ell − m),

which is a straight line in the price. The upper envelope of these lines is convex, and its lowest
point is the optimum. There, one best plan uses too much water and another too little, and the
mixture of the two that uses exactly ell is optimal.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from gmpy2 import mpq

from ..core.numbers import Exact


class Plan(Protocol):
    """Marginals that need not sum to ell."""

    @property
    def score(self) -> Exact:
        """What they earn, by the objective."""

    @property
    def mass(self) -> Exact:
        """Their sum."""

    def marginal(self, rank: int, value: Exact) -> Exact:
        """That of the box with this rank, which has this value."""


P = TypeVar("P", bound=Plan)


@dataclass(frozen=True)
class Balance(Generic[P]):
    """Two plans that are both best at the price, and how to mix them."""

    price: Exact
    heavy: P
    light: P
    share: Exact  # of the heavy plan

    def mix(self, of_heavy: Exact, of_light: Exact) -> Exact:
        """Any number of the mixture, from that number of each plan."""
        if of_heavy == of_light:
            return of_light
        return of_light + self.share * (of_heavy - of_light)

    @property
    def score(self) -> Exact:
        """The optimum."""
        return self.mix(self.heavy.score, self.light.score)


def balance(best_plan: Callable[[Exact], P], ell: int, top_value: Exact) -> Balance[P]:
    """Find the lowest point of the envelope. At the top value, the best plan must buy nothing.

    Keep one falling line and one rising line, and ask for the best plan where they cross. If it is
    no better than they are, that is the lowest point. Otherwise its line replaces one of them.
    There are finitely many plans, and none comes back, so this ends.
    """
    heavy = best_plan(mpq(0))
    if heavy.mass <= ell:  # water is left over even when it is free
        return Balance(mpq(0), heavy, heavy, share=mpq(0))
    light = best_plan(mpq(top_value))
    while True:
        price = mpq(heavy.score - light.score) / (heavy.mass - light.mass)
        plan = best_plan(price)
        if plan.score - light.score == price * (plan.mass - light.mass):
            share = mpq(ell - light.mass) / (heavy.mass - light.mass)
            return Balance(price, heavy, light, share)
        if plan.mass > ell:
            heavy = plan
        else:
            light = plan


class Mixture(Generic[P]):
    """The marginals of a balance by rank, worked out on demand. They sum to exactly ell."""

    def __init__(self, balanced: Balance[P], v: Sequence[Exact], ell: int) -> None:
        self._balance = balanced
        self._v = v
        # Water that is left over harms nobody, so it tops up the most valuable boxes.
        self._topped_up: list[Exact] = []
        spare = ell - balanced.mix(balanced.heavy.mass, balanced.light.mass)
        while spare > 0:
            marginal = self[len(self._topped_up)]
            extra = min(spare, 1 - marginal)
            self._topped_up.append(marginal + extra)
            spare -= extra

    def __getitem__(self, rank: int) -> Exact:
        if rank < len(self._topped_up):
            return self._topped_up[rank]
        value, heavy, light = self._v[rank], self._balance.heavy, self._balance.light
        return self._balance.mix(heavy.marginal(rank, value), light.marginal(rank, value))
