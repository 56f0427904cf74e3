"""Is an answer optimal? It is graded by what it guarantees, never by likeness to ours."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from byzsel import Solution
from byzsel.core.brief import decimal, fits, short, vector
from byzsel.core.game import Numbers, best_reply, guarantee, heights
from byzsel.core.numbers import exact
from byzsel.io.display import boxes, with_decimal

from ..running.faults import Detail, Wrong
from ..running.protocol import Answer, Team
from .frequencies import earns_too_little, optimal_ranges
from .teams import WIDTH, TeamGrader, clipped, summed


@dataclass(frozen=True, kw_only=True)
class Grader(TeamGrader):
    """Grades a solver's answers to one instance."""

    solution: Solution  # its certificate has been checked

    def grade(self, answer: Answer) -> None:
        """Raise `Wrong` unless every part of the answer is right.

        A wrong strategy explains more than a wrong value, so strategies come first.
        """
        marginals = answer.marginals
        if marginals is not None:
            self._check_optimal(self._feasible(marginals), "the marginals are not optimal")
        if answer.lottery is not None:
            marginals = self._marginals_of(answer.lottery)
            self._check_optimal(marginals, "the lottery is not optimal")
            if answer.marginals:
                self._check_agreement(answer.lottery, marginals, answer.marginals)
        if answer.value is not None:
            self._check_value(answer.value)
        if answer.samples is not None:
            self._check_samples(answer.samples, stated=marginals)

    @property
    def _allowed_error(self) -> Fraction:
        """Relative to the optimum; or, if that is 0, to the greatest value."""
        scale = self.solution.value or max(self.instance.fractions())
        return self.tolerance * scale

    @property
    def _good_enough(self) -> Fraction:
        """The least guarantee that passes."""
        return self.solution.value - self._allowed_error

    # The value

    def _check_value(self, value: Fraction) -> None:
        optimum = self.solution.value
        returned = ("returned", f"value {_precise(value)}")
        if value > optimum + self._allowed_error:
            why = (
                "an adversary who empties the boxes with chances "
                f"{_vector(self.solution.adversary)} holds every strategy to {short(optimum)}, "
                f"which is {_short(value - optimum)} less"
            )
            raise Wrong("the value is too high", returned, ("why", why))
        if value < self._good_enough:
            why = f"a strategy guarantees {_short(optimum - value)} more"
            raise Wrong("the value is too low", returned, ("why", why), self._better())

    # Marginals

    def _feasible(self, marginals: Numbers) -> list[Fraction]:
        """The marginals, moved within their bounds so that no tolerated error counts as a gain."""
        n, ell = self.instance.n, self.instance.ell
        for position, chance in enumerate(marginals):
            if not -self.tolerance <= chance <= 1 + self.tolerance:
                why = f"box {position + 1} has probability {_precise(chance)}"
                raise Wrong("a marginal is outside [0, 1]", *self._against(marginals, why))
        chances = list(map(clipped, marginals))
        mass = summed(chances)
        if mass > ell + n * self.tolerance:
            why = f"they sum to {_precise(mass)}, but only {ell} may be opened"
            raise Wrong("the marginals sum to more than ell", *self._against(marginals, why))
        if mass > ell:
            return [chance * ell / mass for chance in chances]
        return chances

    def _check_optimal(self, marginals: Numbers, cause: str) -> None:
        earned = guarantee(self.instance.values, self.instance.t, list(map(exact, marginals)))
        if earned < self._good_enough:
            gap = self.solution.value - earned
            why = f"{self._attack(marginals)}, which is {_short(gap)} short"
            raise Wrong(cause, *self._against(marginals, why))

    # Lotteries and samples

    def _advice_on(self, teams: Sequence[Team]) -> list[Detail]:
        """Marginals may leave probability unspent, but sets may not. Is that the only fault?"""
        n, ell = self.instance.n, self.instance.ell
        for team in teams:
            if len(team) > ell or len(set(team)) < len(team) or not all(0 <= p < n for p in team):
                return []
        advice = (
            f"pad the set with any other boxes until it has {ell}; "
            "opening more boxes never lowers the guarantee"
        )
        return [("advice", advice)]

    def _check_samples(self, samples: Sequence[Team], stated: Numbers | None) -> None:
        """Hold the samples to the program's own marginals, or without those to all optimal ones.

        Half of the chance of a false alarm goes to the boxes' frequencies, and half to the pay.
        """
        draws = len(samples)
        seen, returned = self._frequencies(samples)
        if stated:
            cause = "the samples do not have the marginals"
            allowed = self._promised(stated)
        else:
            cause = "the samples are not optimal"
            allowed = optimal_ranges(self.instance, self.solution, self._allowed_error)

        if outlier := self._outlier(seen, draws, allowed):
            why = f"{outlier}; on these draws {self._attack(seen)}"
            raise Wrong(cause, returned, ("why", why))
        if not stated and earns_too_little(
            self.instance, seen, draws=draws, least=self._good_enough, alarm=self.false_alarm / 2
        ):
            why = f"on these draws {self._attack(seen)}"
            raise Wrong(cause, returned, ("why", why), self._better())

    # Explanations

    def _against(self, marginals: Numbers, why: str) -> list[Detail]:
        """The case against some marginals: what they are, why they fail, and better ones."""
        return [("returned", f"marginals {_vector(marginals)}"), ("why", why), self._better()]

    def _better(self) -> Detail:
        ours = self.solution.marginals
        return "better", f"marginals {_vector(ours)}: {self._attack(ours)}"

    def _attack(self, marginals: Numbers) -> str:
        """The adversary's best reply in words, with the sum written out if it has few terms."""
        values = self.instance.fractions()
        emptied = best_reply(values, self.instance.t, marginals)
        left = [
            height
            for position, height in enumerate(heights(values, marginals))
            if position not in emptied and height != 0
        ]
        pay = _precise(summed(left))
        if 1 < len(left) <= 8:
            pay = f"{' + '.join(map(_short, left))} = {pay}"
        return f"the adversary empties {boxes(emptied)} and leaves {pay}"


def _precise(number: Fraction) -> str:
    """A floating-point answer reads better as a decimal than as the fraction that it is."""
    return with_decimal(number) if fits(number, WIDTH) else f"~{decimal(number, 17)}"


def _short(number: Fraction) -> str:
    return short(number, WIDTH)


def _vector(numbers: Numbers) -> str:
    return vector(numbers, width=WIDTH)
