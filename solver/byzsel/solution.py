"""`solve`, and the solution that it returns."""

import random
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

from .core.brief import listing, short
from .core.errors import InputError, quote
from .core.instance import Instance
from .core.numbers import Exact, exact, fraction
from .fast.harmonic import Harmonic
from .fast.search import Saddle, find_saddle
from .fast.strategies import Strategy, Water, adversary_strategy, our_strategy
from .io import certificate, sizes
from .reference.adversary import adversary_fill, lowest_price
from .reference.closed_forms import deterministic_optimum
from .reference.sweep import Breakpoint, best_breakpoint, pad, sweep, water_fill
from .rounding.comb import Sampler, comb_lottery, systematic_sampler
from .rounding.marginals import Lottery, listed_sampler, randomness


def solve(
    values: Iterable[object], t: int, ell: int, *, method: str = "fast", labels: Iterable[str] | None = None
) -> "Solution":
    """Solve the game exactly: open `ell` of the boxes, against an adversary who empties `t`.

    `method="sweep"` runs the paper's algorithm, repaired. It gives the same solution, more slowly.

    >>> solve([8, 7, 5, 4], t=1, ell=1).value
    Fraction(560, 131)
    """
    return Solution(Instance.of(values, t, ell, labels), method)


class Solution:
    """Optimal strategies for both players. Get one from `solve`. Positions follow the input, from 0."""

    def __init__(self, instance: Instance, method: str = "fast") -> None:
        self.instance = instance
        self._samplers: dict[str, Sampler] = {}
        self.harmonic = Harmonic(instance.descending)
        if method == "fast":
            self.saddle = find_saddle(instance.descending, instance.t, instance.ell, self.harmonic)
        elif method == "sweep":
            self.saddle, self._ours, self._theirs = _by_sweep(instance)
        else:
            raise InputError(f"method must be 'fast' or 'sweep', not {quote(method)}")

    @cached_property
    def _ours(self) -> Strategy:
        return our_strategy(self.instance.descending, self.instance.ell, self.saddle, self.harmonic)

    @cached_property
    def _theirs(self) -> Strategy:
        return adversary_strategy(self.instance.descending, self.instance.t, self.saddle, self.harmonic)

    @property
    def value(self) -> Fraction:
        """The optimum: the greatest expected total that can be guaranteed."""
        return fraction(self.saddle.value)

    @property
    def level(self) -> Fraction:
        """The paper's water level E. Where several are optimal, the highest that t + 1 boxes reach."""
        return fraction(self.saddle.level)

    @property
    def price(self) -> Fraction:
        """The dual of the level: what the adversary cuts the best boxes down to. The lowest optimal one."""
        return fraction(self.saddle.price)

    @property
    def deterministic_value(self) -> Fraction:
        """What the best fixed choice of boxes guarantees."""
        return deterministic_optimum(self.instance.descending, self.instance.t, self.instance.ell)

    @property
    def marginals(self) -> Sequence[Fraction]:
        """The chance that we open each box, worked out on demand."""
        return _Probabilities(self.instance, self._ours)

    @property
    def adversary(self) -> Sequence[Fraction]:
        """The chance that the adversary empties each box, worked out on demand."""
        return _Probabilities(self.instance, self._theirs)

    def trace(self) -> list[Breakpoint]:
        """The breakpoints that the sweep visits, from the highest level down."""
        points = sweep(self.instance.positive(), self.instance.t, self.instance.ell)
        return [
            point._replace(level=fraction(point.level), value=fraction(point.value), gain=fraction(point.gain))
            for point in points
        ]

    def lottery(self) -> Lottery:
        """An optimal distribution in full: at most n pairs (boxes, probability)."""
        sizes.admit_lottery(self.instance)
        outcomes = comb_lottery(self._written_out(), self.instance.ell)
        return [(tuple(self._positions(ranks)), fraction(chance)) for ranks, chance in outcomes]

    def sample(self, rng: random.Random | None = None, *, method: str = "systematic") -> list[int]:
        """Draw ell distinct positions, with exactly the optimal marginals.

        `method` is "systematic", which draws from `lottery()`, or "dependent".
        Without `rng`, the system's secure randomness is used.
        """
        if method not in self._samplers:
            self._samplers[method] = self._sampler(method)
        return self._positions(self._samplers[method](randomness(rng)))

    def certificate(self, *, explicit: bool = False, lottery: bool = False) -> dict[str, Any]:
        """A JSON-ready proof of the optimum. The explicit proof is included if asked for, or if small."""
        extras = certificate.lottery_part(self.lottery()) if lottery else {}
        if explicit or lottery:
            sizes.admit_explicit(self.instance)
        if explicit or lottery or sizes.explicit_is_small(self.instance, self.saddle):
            extras = certificate.explicit_part(self.marginals, self.adversary) | extras
        return certificate.threshold_part(self.instance, self.saddle) | extras

    def _sampler(self, method: str) -> Sampler:
        if method == "systematic" and isinstance(self._ours, Water):
            return systematic_sampler(self._ours.scaled, self.instance.n, self.instance.ell)
        if method == "dependent":
            sizes.admit_dependent_rounding(self.instance)
        return listed_sampler(self._written_out(), self.instance.ell, method)

    def _written_out(self) -> list[Exact]:
        return [self._ours[rank] for rank in range(self.instance.n)]

    def _positions(self, ranks: Iterable[int]) -> list[int]:
        return sorted(map(self.instance.order.__getitem__, ranks))

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_samplers": {}}  # they are closures, which do not pickle

    def __repr__(self) -> str:
        numbers = ", ".join(f"{name}={short(number)}" for name, number in self.saddle._asdict().items())
        return f"<Solution n={self.instance.n}, t={self.instance.t}, ell={self.instance.ell}: {numbers}>"


def _by_sweep(instance: Instance) -> tuple[Saddle, Strategy, Strategy]:
    v, t, ell = instance.positive(), instance.t, instance.ell
    optimum = best_breakpoint(v, t, ell)
    price = lowest_price(v, t, optimum)
    zeros = [Fraction(0)] * (instance.n - len(v))
    ours = pad(water_fill(v, ell, optimum.level) + zeros, ell)
    theirs = pad(adversary_fill(v, t, price) + zeros, t)
    saddle = Saddle(exact(optimum.value), exact(optimum.level), exact(price))
    return saddle, list(map(exact, ours)), list(map(exact, theirs))


class _Probabilities(Sequence[Fraction]):
    """A strategy as a read-only sequence in the input's order. It equals a list or tuple of the same."""

    def __init__(self, instance: Instance, strategy: Strategy) -> None:
        self.instance, self._strategy = instance, strategy

    def __len__(self) -> int:
        return self.instance.n

    @overload
    def __getitem__(self, index: int) -> Fraction: ...
    @overload
    def __getitem__(self, index: slice) -> list[Fraction]: ...
    def __getitem__(self, index: int | slice) -> Fraction | list[Fraction]:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        return fraction(self._strategy[self.instance.ranks[index]])

    def __iter__(self) -> Iterator[Fraction]:
        return (fraction(self._strategy[rank]) for rank in self.instance.ranks)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, list | tuple | _Probabilities):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __repr__(self) -> str:
        more = [f"... {len(self) - 10:,} more"] if len(self) > 10 else []
        return f"[{listing([*map(short, self[:10]), *more])}]"
