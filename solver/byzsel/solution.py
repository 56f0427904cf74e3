"""`solve`, and the solution that it returns."""

import random
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from os import PathLike
from typing import Any

from .core.brief import short
from .core.errors import InputError, quote
from .core.instance import Instance
from .core.numbers import Exact, exact, fraction
from .core.sequences import OnDemand
from .fast.harmonic import Harmonic
from .fast.search import Saddle, find_saddle
from .fast.strategies import Strategy, Water, adversary_strategy, our_strategy
from .io import sizes
from .io.certificate import dumps, explicit_part, lottery_part, threshold_part
from .io.files import write_atomically
from .reference.adversary import adversary_fill, lowest_price
from .reference.closed_forms import deterministic_optimum
from .reference.sweep import Breakpoint, best_breakpoint, pad, sweep, water_fill
from .rounding.comb import Sampler, comb_lottery, systematic_sampler
from .rounding.marginals import Lottery, listed_sampler, randomness


def solve(
    values: Iterable[object],
    t: int,
    ell: int,
    *,
    method: str = "fast",
    labels: Iterable[str] | None = None,
) -> "Solution":
    """Solve the game exactly: open `ell` of the boxes, against an adversary who empties `t`.

    `method="sweep"` runs the paper's algorithm, repaired. It gives the same solution, more slowly.

    >>> solve([8, 7, 5, 4], t=1, ell=1).value
    Fraction(560, 131)
    """
    return Solution(Instance.of(values, t, ell, labels), method)


class Solution:
    """Optimal strategies for both players. Get one from `solve`.

    Positions follow the input, and count from 0. The attributes `instance`, `harmonic` and
    `saddle` are there for byzverify, and are not part of the supported interface.
    """

    def __init__(self, instance: Instance, method: str = "fast") -> None:
        self.instance = instance
        self.harmonic = Harmonic(instance.descending)
        self._samplers: dict[str, Sampler] = {}
        if method == "fast":
            self.saddle = find_saddle(instance.descending, instance.t, instance.ell, self.harmonic)
        elif method == "sweep":
            self.saddle, self._ours, self._theirs = _by_sweep(instance)
        else:
            raise InputError(f"method must be 'fast' or 'sweep', not {quote(method)}")

    @property
    def values(self) -> Sequence[Fraction]:
        """What the boxes show."""
        return OnDemand(self.instance.n, self.instance.values.__getitem__)

    @property
    def t(self) -> int:
        """How many boxes the adversary empties."""
        return self.instance.t

    @property
    def ell(self) -> int:
        """How many boxes we open."""
        return self.instance.ell

    @property
    def labels(self) -> list[str] | None:
        """The names of the boxes, if they have any."""
        return None if self.instance.labels is None else list(self.instance.labels)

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

    @property
    def marginals(self) -> Sequence[Fraction]:
        """The chance that we open each box, worked out on demand."""
        return OnDemand(self.instance.n, self._marginal)

    @property
    def adversary(self) -> Sequence[Fraction]:
        """The chance that the adversary empties each box, worked out on demand."""
        return OnDemand(self.instance.n, self._chance_of_emptying)

    def trace(self) -> list[Breakpoint]:
        """The breakpoints that the sweep visits, from the highest level down."""
        return [
            Breakpoint(fraction(level), fraction(value), k, i, fraction(gain))
            for level, value, k, i, gain in sweep(self.instance.positive(), self.t, self.ell)
        ]

    def lottery(self) -> Lottery:
        """An optimal distribution in full: at most n pairs (boxes, probability)."""
        sizes.admit_lottery(self.instance)
        outcomes = comb_lottery(self._marginals_by_rank(), self.ell)
        return [(tuple(self._positions(ranks)), fraction(chance)) for ranks, chance in outcomes]

    def sample(self, rng: random.Random | None = None, *, method: str = "systematic") -> list[int]:
        """Draw ell distinct positions, with exactly the optimal marginals.

        `method` is "systematic", which draws from `lottery()`, or "dependent".
        Without `rng`, the system's secure randomness is used.
        """
        if method not in self._samplers:
            self._samplers[method] = self._sampler(method)
        draw = self._samplers[method]
        return self._positions(draw(randomness(rng)))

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

    def save(
        self, path: str | PathLike[str], *, explicit: bool = False, lottery: bool = False
    ) -> None:
        """Write the certificate, byte for byte as `byzsel solve -o` does."""
        write_atomically(path, dumps(self.certificate(explicit=explicit, lottery=lottery)))

    @cached_property
    def _ours(self) -> Strategy:
        return our_strategy(self.instance.descending, self.ell, self.saddle, self.harmonic)

    @cached_property
    def _theirs(self) -> Strategy:
        return adversary_strategy(self.instance.descending, self.t, self.saddle, self.harmonic)

    def _marginal(self, position: int) -> Exact:
        return self._ours[self.instance.ranks[position]]

    def _chance_of_emptying(self, position: int) -> Exact:
        return self._theirs[self.instance.ranks[position]]

    def _marginals_by_rank(self) -> list[Exact]:
        return [self._ours[rank] for rank in range(self.instance.n)]

    def _positions(self, ranks: Iterable[int]) -> list[int]:
        order = self.instance.order
        return sorted(order[rank] for rank in ranks)

    def _sampler(self, method: str) -> Sampler:
        if method == "systematic" and isinstance(self._ours, Water):
            return systematic_sampler(self._ours.scaled, self.instance.n, self.ell)
        if method == "dependent":
            sizes.admit_dependent_rounding(self.instance)
        return listed_sampler(self._marginals_by_rank(), self.ell, method)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_samplers": {}}  # they are closures, which do not pickle

    def __repr__(self) -> str:
        game = f"n={self.instance.n}, t={self.t}, ell={self.ell}"
        value, level, price = map(short, self.saddle)
        return f"<Solution {game}: value={value}, level={level}, price={price}>"


def _by_sweep(instance: Instance) -> tuple[Saddle, Strategy, Strategy]:
    """The saddle point and both strategies, by rank, from the reference."""
    v, t, ell = instance.positive(), instance.t, instance.ell
    optimum = best_breakpoint(v, t, ell)
    price = lowest_price(v, t, optimum)
    zeros = [Fraction(0)] * (instance.n - len(v))
    ours = pad(water_fill(v, ell, optimum.level) + zeros, ell)
    theirs = pad(adversary_fill(v, t, price) + zeros, t)
    saddle = Saddle(exact(optimum.value), exact(optimum.level), exact(price))
    return saddle, list(map(exact, ours)), list(map(exact, theirs))
