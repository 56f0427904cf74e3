"""What the solutions share whose objective is not the paper's."""

from abc import abstractmethod
from fractions import Fraction
from functools import cached_property
from typing import Any, NoReturn

from gmpy2 import mpq

from ..core.brief import short
from ..core.errors import InputError
from ..core.instance import Instance
from ..core.numbers import Exact, fraction, text
from ..io import sizes
from ..io.certificate import labels_part, lottery_part
from ..rounding.comb import Sampler
from ..rounding.marginals import listed_sampler
from .base import BaseSolution
from .decimals import Rounded, in_units, to_places
from .guarantee import Solution


def only_in_the_papers_game(what: str, objective: str) -> InputError:
    return InputError(
        f"{what} known only for the paper's game, not for the objective {objective!r}"
    )


class ObjectiveSolution(BaseSolution):
    """Optimal strategies for an objective other than the paper's. Get one from `solve`."""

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
        score, _ = self.score(Solution(self.instance).exact_marginals())
        return fraction(score)

    def formula(self) -> NoReturn:
        """Refused: no closed form is known."""
        raise only_in_the_papers_game("the formula is", self.objective)

    def ranges(self) -> NoReturn:
        """Refused, likewise."""
        raise only_in_the_papers_game("the ranges are", self.objective)

    def rounded(self, places: int | None = None) -> Rounded:
        """Both strategies as decimals. Ours is graded exactly, and set against the value."""
        instance = self.instance

        def attempt(places: int) -> Rounded:
            sizes.admit_table(instance, places)
            p, q = (in_units(strategy, instance.n, places) for strategy in self.by_rank())
            score, _ = self.score([mpq(p[rank], 10**places) for rank in instance.ranks])
            return Rounded(places, p, q, score, bound=self._value)

        return to_places(attempt, places, instance)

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
