"""The solution of the paper's game."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from gmpy2 import mpq

from ..core import game
from ..core.brief import short
from ..core.errors import InputError, quote
from ..core.instance import Instance
from ..core.numbers import Exact, exact, fraction
from ..core.sequences import OnDemand
from ..fast.harmonic import Harmonic
from ..fast.players import Piecewise, Strategy, adversary_strategy, our_strategy, scaled
from ..fast.search import Saddle, find_saddle
from ..io import sizes
from ..io.certificate import explicit_part, lottery_part, threshold_part
from ..io.notebook import solution_html
from ..reference.adversary import adversary_fill, lowest_price
from ..reference.closed_forms import deterministic_optimum
from ..reference.sweep import Breakpoint, best_breakpoint, pad, sweep, water_fill
from ..rounding.comb import Sampler, systematic_sampler
from ..rounding.marginals import listed_sampler
from .base import BaseSolution
from .decimals import Referee, Rounded, graded, in_units, to_places
from .formula import closed_form, in_symbols
from .ranges import Ranges, ranges_of


class Solution(BaseSolution):
    """Optimal strategies for both players. Get one from `solve`.

    Positions follow the input, and count from 0. In Jupyter it shows as a table. The members that
    docs/python.md does not list are there for byzverify, and may change.
    """

    objective = "guarantee"
    title = "Optimum"
    meaning = "Whichever boxes are emptied, we expect to earn at least this much."

    def __init__(
        self, instance: Instance, method: str = "fast", harmonic: Harmonic | None = None
    ) -> None:
        super().__init__(instance)
        self.harmonic = harmonic or Harmonic(instance.descending)
        if method == "fast":
            self.saddle = find_saddle(instance.descending, instance.t, instance.ell, self.harmonic)
        elif method == "sweep":
            self.saddle, self._ours, self._theirs = _by_sweep(instance)
        else:
            raise InputError(f"method must be 'fast' or 'sweep', not {quote(method)}")

    @property
    def t(self) -> int:
        """How many boxes the adversary empties."""
        return self.instance.t

    @property
    def value(self) -> Fraction:
        """The optimum: the greatest expected total that can be guaranteed."""
        return fraction(self.saddle.value)

    @property
    def level(self) -> Fraction:
        """The paper's water level E: the highest optimal one that t + 1 boxes reach."""
        return fraction(self.saddle.level)

    @property
    def price(self) -> Fraction:
        """The dual of the level: the lowest optimal worth to which the best boxes are cut down."""
        return fraction(self.saddle.price)

    @property
    def deterministic_value(self) -> Fraction:
        """What the best fixed choice of boxes guarantees."""
        return deterministic_optimum(self.instance.descending, self.t, self.ell)

    def formula(self) -> Any:
        """The optimum as a SymPy expression in the values v1, v2, ..., in the input's order.

        It also holds for nearby values, unless a tie puts the instance between two formulas.

        >>> from byzsel import solve
        >>> solve([8, 7, 5, 4], t=1, ell=1).formula()
        2/(1/v3 + 1/v2 + 1/v1)
        """
        return in_symbols(closed_form(self.instance, self.saddle, self.harmonic), self.instance)

    def ranges(self) -> Sequence[tuple[Fraction, Fraction]]:
        """For each box, its least and its greatest chance over all optimal strategies.

        >>> from byzsel import solve
        >>> solve([6, 3, 2], t=1, ell=1).ranges()
        [(1/6, 1/3), (1/3, 2/3), (0, 1/2)]
        """
        return OnDemand(self.instance.n, self._range)

    @cached_property
    def ranges_by_rank(self) -> Ranges:
        return ranges_of(self.instance, self.saddle, self.harmonic)

    def _range(self, position: int) -> tuple[Fraction, Fraction]:
        least, greatest = self.ranges_by_rank
        rank = self.instance.ranks[position]
        return fraction(least[rank]), fraction(greatest[rank])

    def trace(self) -> list[Breakpoint]:
        """The breakpoints that the sweep visits, from the highest level down.

        Each has `level`, `value`, `at_level` (the paper's k), `saturated` (its i) and `gain`.
        """
        return [
            Breakpoint(fraction(level), fraction(value), k, i, fraction(gain))
            for level, value, k, i, gain in sweep(self.instance.positive(), self.t, self.ell)
        ]

    def score(self, marginals: Sequence[Exact]) -> tuple[Exact, list[int]]:
        """The guarantee of any marginals, and the best reply to them."""
        values = self.instance.values
        guarantee = exact(game.guarantee(values, self.t, marginals))
        return guarantee, game.best_reply(values, self.t, marginals)

    def rounded(self, places: int | None = None, referee: Referee = game) -> Rounded:
        """Both strategies as decimals, with the bounds that the referee finds for them."""
        instance = self.instance

        def attempt(places: int) -> Rounded:
            sizes.admit_table(instance, places)
            p, q = (in_units(strategy, instance.n, places) for strategy in self.by_rank())
            return graded(referee, instance, p, q, places)

        return to_places(attempt, places, instance)

    def rounded_down(self, referee: Referee) -> Rounded:
        """Likewise, but only for the bounds. They need no exact sums, which saves a quarter."""
        instance = self.instance

        def attempt(places: int) -> Rounded:
            places += 2  # as the errors all point one way
            sizes.admit_table(instance, places)
            p, q = (scaled(strategy, instance.n, 10**places) for strategy in self.by_rank())
            return graded(referee, instance, p, q, places)

        return to_places(attempt, None, instance)

    def certificate(self, *, explicit: bool = False, lottery: bool = False) -> dict[str, Any]:
        """A proof of the optimum, ready for JSON.

        The explicit proof, which lists both strategies, is included if it is small or asked for.
        A lottery needs it too.
        """
        sizes.admit_certificate(self.instance, explicit=explicit, lottery=lottery)
        document = threshold_part(self.instance, self.saddle)
        if explicit or lottery or sizes.explicit_is_small(self.instance, self.saddle):
            document |= explicit_part(self.marginals, self.adversary)
        if lottery:
            document |= lottery_part(self.lottery())
        return document

    @cached_property
    def _ours(self) -> Strategy:
        return our_strategy(self.instance.descending, self.ell, self.saddle, self.harmonic)

    @cached_property
    def _theirs(self) -> Strategy:
        return adversary_strategy(self.instance.descending, self.t, self.saddle, self.harmonic)

    def _admit_lottery(self) -> None:
        sizes.admit_lottery(self.instance)

    def _sampler(self, method: str) -> Sampler:
        if method == "systematic" and isinstance(self._ours, Piecewise):
            return systematic_sampler(self._ours.scaled, self.instance.n, self.ell)
        if method == "dependent":
            alternative = (
                "Dependent rounding needs them; systematic sampling, the default, does not."
            )
            sizes.admit_marginals(self.instance, alternative)
        return listed_sampler(self._marginals_by_rank(), self.ell, method)

    def _repr_html_(self) -> str:
        return solution_html(self.instance, self.saddle.value, self.exact_chances)

    def __repr__(self) -> str:
        counts = f"n={self.instance.n}, t={self.t}, ell={self.ell}"
        value, level, price = map(short, self.saddle)
        return f"<Solution {counts}: value={value}, level={level}, price={price}>"


def _by_sweep(instance: Instance) -> tuple[Saddle, Strategy, Strategy]:
    """The saddle point and both strategies, by rank, from the reference."""
    v, t, ell = instance.positive(), instance.t, instance.ell
    best = best_breakpoint(v, t, ell)
    price = lowest_price(v, t, best)
    zeros = [Fraction(0)] * (instance.n - len(v))
    ours = pad(water_fill(v, ell, best.level) + zeros, ell)
    theirs = pad(adversary_fill(v, t, price) + zeros, t)
    saddle = Saddle(*(mpq(exact(number)) for number in (best.value, best.level, price)))
    return saddle, list(map(exact, ours)), list(map(exact, theirs))
