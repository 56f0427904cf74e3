"""What every solution can do with its strategies, whatever the objective."""

import copy
import random
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from os import PathLike
from typing import Any, ClassVar, Self

from ..core.instance import Instance
from ..core.numbers import Exact, fraction
from ..core.sequences import OnDemand
from ..fast.players import Strategy
from ..fast.ties import evened
from ..io.certificate import dumps
from ..io.files import write_atomically
from ..io.table import as_rows
from ..rounding.comb import Sampler, comb_lottery
from ..rounding.marginals import Lottery, randomness
from .decimals import Rounded


class BaseSolution(ABC):
    """Optimal strategies for both players. They are kept by rank, and handed out by position."""

    objective: ClassVar[str]  # its name in flags, JSON and certificates
    title: ClassVar[str]  # of its value, on screen
    meaning: ClassVar[str]  # what a score promises, in one sentence

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self._samplers: dict[str, Sampler] = {}

    @property
    def values(self) -> Sequence[Fraction]:
        """What the boxes show."""
        return OnDemand(self.instance.n, self._value_of)

    @property
    def ell(self) -> int:
        """How many boxes we open."""
        return self.instance.ell

    @property
    def labels(self) -> list[str] | None:
        """The names of the boxes, if they have any."""
        return None if self.instance.labels is None else list(self.instance.labels)

    @property
    def marginals(self) -> Sequence[Fraction]:
        """The chance that we open each box, worked out on demand."""
        return OnDemand(self.instance.n, self._marginal)

    @property
    def adversary(self) -> Sequence[Fraction]:
        """The chance that the adversary empties each box, worked out on demand."""
        return OnDemand(self.instance.n, self._chance_of_emptying)

    def lottery(self) -> Lottery:
        """An optimal distribution in full: at most n pairs (boxes, probability)."""
        self._admit_lottery()
        return self._by_position(comb_lottery(self._marginals_by_rank(), self.ell))

    def sample(self, rng: random.Random | None = None, *, method: str = "systematic") -> list[int]:
        """Draw ell distinct positions, with exactly the optimal marginals.

        `method` is "systematic", which draws from `lottery()`, or "dependent".
        Without `rng`, the system's secure randomness is used.
        """
        if method not in self._samplers:
            self._samplers[method] = self._sampler(method)
        draw = self._samplers[method]
        return self._positions(draw(randomness(rng)))

    def table(self, places: int | None = None) -> list[dict[str, Any]]:
        """A row for each box, as `byzsel solve --table` writes it and `pandas.DataFrame` takes it.

        The keys are `box`, which counts from 1, `name` if there are labels, `value`, and the two
        players' chances `open` and `empty`. The last three are Decimals. The chances are rounded
        so that their sums are kept: to `places`, or until that costs at most 1e-9 of the optimum.
        """
        return as_rows(self.rounded(places).columns(self.instance))

    def save(
        self, path: str | PathLike[str], *, explicit: bool = False, lottery: bool = False
    ) -> None:
        """Write the certificate, byte for byte as `byzsel solve -o` does."""
        write_atomically(path, dumps(self.certificate(explicit=explicit, lottery=lottery)))

    def exact_chances(self, position: int) -> tuple[Exact, Exact]:
        """One box's marginal and its chance of being emptied, without ranking every box."""
        rank = self.instance.rank_of(position)
        return self._ours[rank], self._theirs[rank]

    def exact_marginals(self) -> list[Exact]:
        """For our own arithmetic: turning a long Fraction back into GMP's kind costs a gcd."""
        return [self._ours[rank] for rank in self.instance.ranks]

    def by_rank(self) -> tuple[Strategy, Strategy]:
        """Our strategy and the adversary's."""
        return self._ours, self._theirs

    def playing(self, ours: Strategy, theirs: Strategy | None = None) -> Self:
        """The same solution with other strategies, by rank, that are known to be optimal."""
        other = copy.copy(self)
        vars(other)["_ours"] = ours
        if theirs is not None:
            vars(other)["_theirs"] = theirs
        return other

    def made_fair(self) -> Self:
        """The same solution, but equal values have equal chances."""
        v = self.instance.descending
        return self.playing(evened(self._ours, v), evened(self._theirs, v))

    @abstractmethod
    def score(self, marginals: Sequence[Exact]) -> tuple[Exact, list[int]]:
        """What any marginals score by this objective, and the boxes to empty against them."""

    @abstractmethod
    def rounded(self, places: int | None = None) -> Rounded:
        """Both strategies as decimals."""

    @abstractmethod
    def certificate(self, *, explicit: bool = False, lottery: bool = False) -> dict[str, Any]:
        """A proof of the optimum, ready for JSON."""

    @property
    @abstractmethod
    def _ours(self) -> Strategy: ...

    @property
    @abstractmethod
    def _theirs(self) -> Strategy: ...

    @abstractmethod
    def _admit_lottery(self) -> None:
        """Raise InputError if the lottery would be enormous."""

    @abstractmethod
    def _sampler(self, method: str) -> Sampler: ...

    def _value_of(self, position: int) -> Fraction:
        return fraction(self.instance.values[position])

    def _marginal(self, position: int) -> Fraction:
        return fraction(self._ours[self.instance.ranks[position]])

    def _chance_of_emptying(self, position: int) -> Fraction:
        return fraction(self._theirs[self.instance.ranks[position]])

    def _marginals_by_rank(self) -> list[Exact]:
        return [self._ours[rank] for rank in range(self.instance.n)]

    def _positions(self, ranks: Iterable[int]) -> list[int]:
        order = self.instance.order
        return sorted(order[rank] for rank in ranks)

    def _by_position(self, outcomes: Iterable[tuple[list[int], Exact]]) -> Lottery:
        return [(tuple(self._positions(ranks)), fraction(chance)) for ranks, chance in outcomes]

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_samplers": {}}  # they are closures, which do not pickle
