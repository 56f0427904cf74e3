"""Solutions for regret, the competitive ratio, and a prior on t."""

from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from ..core.brief import short
from ..core.instance import Instance
from ..core.numbers import Exact, fraction, text, total
from ..fast.players import Strategy
from ..io import sizes
from ..io.certificate import labels_part, lottery_part
from ..objectives.hindsight import HindsightGame
from ..objectives.price import Mixture
from ..objectives.prior import PriorGame
from ..objectives.scores import expected_guarantee, ratio_of, regret_of
from ..rounding.comb import Sampler, comb_lottery
from ..rounding.marginals import Lottery, listed_sampler
from .base import BaseSolution
from .guarantee import Solution

Comparison = Literal["regret", "ratio"]


class ObjectiveSolution(BaseSolution):
    """Optimal strategies for an objective other than the paper's. Get one from `solve`."""

    objective: Literal["regret", "ratio", "prior"]
    t: int | None = None  # with a prior, there is no one t
    prior: list[Fraction] | None = None  # the chances of t = 0, 1, 2, ...
    _value: Exact

    def __init__(self, instance: Instance) -> None:
        sizes.admit_objective(instance)
        super().__init__(instance)

    @property
    def value(self) -> Fraction:
        """The least regret, the greatest ratio, or the greatest expected guarantee."""
        return fraction(self._value)

    @cached_property
    def baseline(self) -> Fraction:
        """What the paper's strategy scores by this objective.

        With a prior, that is the strategy for the greatest t that has a chance.
        """
        return fraction(self._score(Solution(self.instance).exact_marginals()))

    def certificate(self, *, explicit: bool = False, lottery: bool = False) -> dict[str, Any]:
        """A proof of the value, ready for JSON. It is always explicit: it lists both strategies."""
        in_bytes = self._marginals_bytes() + self._adversary_bytes()
        if lottery:
            in_bytes += self._lottery_bytes()
        alternative = "In Python, byzsel.solve still gives the value, unchecked."
        sizes.refuse_if_enormous("the certificate", in_bytes, alternative)
        document = {
            "format": "byzsel-objective-certificate",
            "version": 1,
            "objective": self.objective,
            "values": list(map(text, self.instance.values)),
            **self._threat_part(),
            "ell": self.ell,
            **labels_part(self.instance),
            "value": text(self._value),
            "marginals": list(map(text, self.marginals)),
            **self._proof_part(),
        }
        return document | lottery_part(self.lottery()) if lottery else document

    @abstractmethod
    def _score(self, marginals: Sequence[Exact]) -> Exact: ...

    @abstractmethod
    def _threat_part(self) -> dict[str, Any]:
        """The key that says how many boxes are emptied."""

    @abstractmethod
    def _proof_part(self) -> dict[str, Any]: ...

    @abstractmethod
    def _adversary_bytes(self) -> int: ...

    def _marginals_bytes(self) -> int:
        return sizes.listed_bytes(self.instance, self._ours)

    def _lottery_bytes(self) -> int:
        return sizes.lottery_bytes(self.instance, self._ours, self.ell)

    def _admit_lottery(self) -> None:
        sizes.refuse_if_enormous("the lottery", self._lottery_bytes(), "Draw from it instead.")

    def _sampler(self, method: str) -> Sampler:
        alternative = "For this objective, sampling needs them written out."
        sizes.refuse_if_enormous("the marginals", self._marginals_bytes(), alternative)
        return listed_sampler(self._marginals_by_rank(), self.ell, method)

    def __repr__(self) -> str:
        game = f"n={self.instance.n}, ell={self.ell}"
        if self.t is not None:
            game = f"n={self.instance.n}, t={self.t}, ell={self.ell}"
        return f"<ObjectiveSolution {self.objective}, {game}: value={short(self._value)}>"


class HindsightSolution(ObjectiveSolution):
    """The solution for regret or for the ratio."""

    def __init__(self, instance: Instance, objective: Comparison) -> None:
        super().__init__(instance)
        self.objective = objective
        self.t = instance.t
        game = HindsightGame(instance.descending, instance.t, instance.ell)
        self._optimum = game.regret() if objective == "regret" else game.ratio()
        self._value = self._optimum.value

    def score(self, marginals: Sequence[Exact]) -> tuple[Exact, list[int]]:
        """What any marginals score by this objective, and the reply that holds them to it."""
        score_of = regret_of if self.objective == "regret" else ratio_of
        return score_of(self.instance, marginals)

    @cached_property
    def _ours(self) -> Strategy:
        return Mixture(self._optimum.ours, self.instance.descending, self.ell)

    @property
    def _theirs(self) -> Strategy:
        return self._optimum.theirs

    def _score(self, marginals: Sequence[Exact]) -> Exact:
        return self.score(marginals)[0]

    def _threat_part(self) -> dict[str, Any]:
        return {"t": self.t}

    def _proof_part(self) -> dict[str, Any]:
        ours = self._optimum.ours
        return {
            "level": text(ours.mix(ours.heavy.level, ours.light.level)),
            "cutoff": text(ours.mix(ours.heavy.cutoff, ours.light.cutoff)),
            **lottery_part(self._replies(), key="replies"),
        }

    def _replies(self) -> Lottery:
        """The adversary's lottery. Not any lottery with its marginals would do.

        If x of the k best boxes are emptied, hindsight takes min(ell, k − x) of them. That is
        concave in x, so its average is greatest when x stays next to its own average. The comb,
        laid on the boxes by descending value, only ever rounds x up or down, for every k at once.
        """
        n = self.instance.n
        emptied = [self._theirs[rank] for rank in range(n)]
        mass = total(emptied)
        teeth = -int(-mass // 1)  # rounded up
        outcomes = comb_lottery([*emptied, teeth - mass], teeth)  # an extra box makes it whole
        return self._by_position(
            ([rank for rank in ranks if rank < n], chance) for ranks, chance in outcomes
        )

    def _adversary_bytes(self) -> int:
        return sizes.lottery_bytes(self.instance, self._theirs, self.instance.t)


class PriorSolution(ObjectiveSolution):
    """The solution for a prior on t. The instance's own t is the greatest that has a chance."""

    def __init__(self, instance: Instance, prior: Sequence[Exact]) -> None:
        super().__init__(instance.with_t(len(prior) - 1))
        self.objective = "prior"
        self.prior = [fraction(chance) for chance in prior]
        self._chances = prior
        self._game = PriorGame(self.instance.descending, prior, self.ell)
        self._balance = self._game.solve()
        self._value = self._balance.score

    @cached_property
    def _ours(self) -> Strategy:
        return Mixture(self._balance, self.instance.descending, self.ell)

    @cached_property
    def _theirs(self) -> Strategy:
        return self._game.adversary(self._balance.price)

    def score(self, marginals: Sequence[Exact]) -> Exact:
        """What any marginals guarantee, on average over t."""
        return expected_guarantee(self.instance.values, self._chances, marginals)

    _score = score

    def _threat_part(self) -> dict[str, Any]:
        return {"prior": list(map(text, self._chances))}

    def _proof_part(self) -> dict[str, Any]:
        return {"adversary": list(map(text, self.adversary))}

    def _adversary_bytes(self) -> int:
        return sizes.listed_bytes(self.instance, self._theirs)
