"""The guarantee, averaged over a prior on t."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ..core.game import best_reply
from ..core.instance import Instance
from ..core.numbers import Exact, fraction, text
from ..fast.players import Strategy
from ..io import sizes
from ..objectives.price import Mixture
from ..objectives.prior import PriorGame
from ..objectives.scores import expected_guarantee
from .objective import ObjectiveSolution


class PriorSolution(ObjectiveSolution):
    """The solution for a prior on t. The instance's own t is the greatest that has a chance."""

    objective = "prior"
    title = "Optimum"
    meaning = (
        "On average over t, we earn at least this much, although the adversary learns t and we do "
        "not."
    )

    def __init__(self, instance: Instance, prior: Sequence[Exact]) -> None:
        super().__init__(instance.with_t(len(prior) - 1))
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

    def score(self, marginals: Sequence[Exact]) -> tuple[Exact, list[int]]:
        """What any marginals guarantee on average, and the best reply at the greatest t."""
        values = self.instance.values
        average = expected_guarantee(values, self._chances, marginals)
        return average, best_reply(values, self.instance.t, marginals)

    def _threat_part(self) -> dict[str, Any]:
        return {"prior": list(map(text, self._chances))}

    def _proof_part(self) -> dict[str, Any]:
        return {"adversary": list(map(text, self.adversary))}

    def _adversary_bytes(self) -> int:
        return sizes.listed_bytes(self.instance, self._theirs)
