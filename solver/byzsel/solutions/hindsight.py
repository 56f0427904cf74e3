"""The objectives that compare us with a player who sees the empty boxes."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ..core.instance import Instance
from ..core.numbers import Exact, text, total
from ..fast.players import Strategy
from ..io import sizes
from ..io.certificate import lottery_part
from ..objectives.hindsight import HindsightGame, HindsightOptimum
from ..objectives.price import Mixture
from ..objectives.scores import ratio_of, regret_of
from ..rounding.comb import comb_lottery
from ..rounding.marginals import Lottery
from .objective import ObjectiveSolution


class HindsightSolution(ObjectiveSolution):
    """What regret and the ratio share: the game that they play, and the form of their proof."""

    def __init__(self, instance: Instance) -> None:
        super().__init__(instance)
        self.t = instance.t
        self._optimum = self._solve(HindsightGame(instance.descending, instance.t, instance.ell))
        self._value = self._optimum.value

    @abstractmethod
    def _solve(self, game: HindsightGame) -> HindsightOptimum: ...

    @cached_property
    def _ours(self) -> Strategy:
        return Mixture(self._optimum.ours, self.instance.descending, self.ell)

    @cached_property
    def _theirs(self) -> Strategy:
        return self._optimum.theirs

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


class RegretSolution(HindsightSolution):
    objective = "regret"
    title = "Regret"
    meaning = (
        "Whichever boxes are emptied, we expect at most this much less than someone who sees them."
    )

    def _solve(self, game: HindsightGame) -> HindsightOptimum:
        return game.regret()

    def score(self, marginals: Sequence[Exact]) -> tuple[Exact, list[int]]:
        return regret_of(self.instance, marginals)


class RatioSolution(HindsightSolution):
    objective = "ratio"
    title = "Competitive ratio"
    meaning = (
        "Whichever boxes are emptied, we expect at least this share of what someone gets who sees "
        "them."
    )

    def _solve(self, game: HindsightGame) -> HindsightOptimum:
        return game.ratio()

    def score(self, marginals: Sequence[Exact]) -> tuple[Exact, list[int]]:
        return ratio_of(self.instance, marginals)
