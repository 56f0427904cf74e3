"""Is an answer optimal? It is graded by what it guarantees, never by likeness to ours."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from byzsel import Solution
from byzsel.core.brief import decimal, fits, listing, short, vector
from byzsel.core.game import Numbers, best_reply, guarantee, heights
from byzsel.core.instance import Instance, box_at
from byzsel.core.numbers import exact, fraction, total
from byzsel.io.display import boxes, with_decimal
from byzsel.rounding.marginals import marginals_of

from ..running.faults import Detail, Fault, Wrong
from ..running.protocol import Answer, Lottery, Team
from .frequencies import Interval, earns_too_little, is_implausible, optimal_ranges

_WIDTH = 20  # a number that takes more characters is shown rounded


@dataclass(frozen=True)
class Grader:
    """Grades the answers to one instance."""

    instance: Instance
    solution: Solution  # its certificate has been checked
    tolerance: Fraction
    false_alarm: Fraction  # the most that the tests on this case's samples may err

    def grade(self, answer: Answer) -> None:
        """Raise `Wrong` unless every part of the answer is right.

        A wrong strategy explains more than a wrong value, so strategies come first.
        """
        marginals = answer.marginals
        if marginals is not None:
            self._check_optimal(self._feasible(marginals), "the marginals are not optimal")
        if answer.lottery is not None:
            marginals = self._checked_lottery(answer.lottery, stated=marginals)
        if answer.value is not None:
            self._check_value(answer.value)
        if answer.samples is not None:
            self._check_samples(answer.samples, stated=marginals)

    def fault_in(self, answer: Answer) -> Fault | None:
        """What `grade` finds wrong, if anything."""
        try:
            self.grade(answer)
        except Wrong as wrong:
            return wrong.fault
        return None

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
        clipped = [_clipped(chance) for chance in marginals]
        mass = _sum(clipped)
        if mass > ell + n * self.tolerance:
            why = f"they sum to {_precise(mass)}, but only {ell} may be opened"
            raise Wrong("the marginals sum to more than ell", *self._against(marginals, why))
        if mass > ell:
            return [chance * ell / mass for chance in clipped]
        return clipped

    def _check_optimal(self, marginals: Numbers, cause: str) -> None:
        earned = guarantee(self.instance.values, self.instance.t, list(map(exact, marginals)))
        if earned < self._good_enough:
            gap = self.solution.value - earned
            why = f"{self._attack(marginals)}, which is {_short(gap)} short"
            raise Wrong(cause, *self._against(marginals, why))

    def _promised(self, marginals: Numbers) -> list[Interval]:
        """What each marginal may become in sets of exactly ell: unspent mass can go anywhere."""
        unspent = max(Fraction(0), self.instance.ell - _sum(marginals))
        return [(p - self.tolerance, p + unspent + self.tolerance) for p in marginals]

    # Lotteries

    def _checked_lottery(self, lottery: Lottery, stated: Numbers | None) -> list[Fraction]:
        """Check the lottery, also against any marginals that came with it, and give its own."""
        teams = [team for team, _ in lottery]
        self._check_teams(teams, "the lottery")
        chances = self._distribution(lottery)
        mass = _sum(chances)
        shares = marginals_of(teams, map(exact, chances), self.instance.n)
        marginals = [fraction(share) / mass for share in shares]
        self._check_optimal(marginals, "the lottery is not optimal")
        if stated:
            self._check_agreement(lottery, marginals, stated)
        return marginals

    def _distribution(self, lottery: Lottery) -> list[Fraction]:
        """The lottery's chances, with any that is just below 0 raised to 0."""
        given = [chance for _, chance in lottery]
        chances = [max(Fraction(0), chance) for chance in given]
        mass = _sum(chances)
        sums_to_one = mass > 0 and abs(mass - 1) <= self.instance.n * self.tolerance
        if min(given) < -self.tolerance or not sums_to_one:
            least = _short(min(given))
            why = f"the least probability is {least}, and the sum is {short(_sum(given))}"
            raise Wrong("the lottery is not a distribution", _as_returned(lottery), ("why", why))
        return chances

    def _check_agreement(self, lottery: Lottery, marginals: Numbers, stated: Numbers) -> None:
        for position, (least, most) in enumerate(self._promised(stated)):
            if not least <= marginals[position] <= most:
                why = (
                    f"it opens {box_at(position)} with probability {_short(marginals[position])}, "
                    f"and the marginals are {_vector(stated)}"
                )
                cause = "the lottery does not have the marginals"
                raise Wrong(cause, _as_returned(lottery), ("why", why))

    def _check_teams(self, teams: Sequence[Team], where: str) -> None:
        n, ell = self.instance.n, self.instance.ell
        for team in teams:
            has_ell_boxes = len(team) == len(set(team)) == ell
            if not has_ell_boxes or not all(0 <= position < n for position in team):
                raise Wrong(
                    f"a set in {where} is not ell distinct boxes",
                    ("returned", f"[{listing(map(str, team))}]"),
                    ("why", f"a set needs {ell} different positions from 0 to {n - 1}"),
                    *self._padding_advice(teams),
                )

    def _padding_advice(self, teams: Sequence[Team]) -> list[Detail]:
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

    # Samples

    def _check_samples(self, samples: Sequence[Team], stated: Numbers | None) -> None:
        """Hold the samples to the program's own marginals, or without those to all optimal ones.

        Half of the chance of a false alarm goes to the boxes' frequencies, and half to the pay.
        """
        self._check_teams(samples, "the samples")
        draws = len(samples)
        opened = Counter(position for team in samples for position in team)
        hits = [opened[position] for position in range(self.instance.n)]
        seen = [Fraction(times, draws) for times in hits]
        returned = ("returned", f"{draws:,} samples with frequencies {_vector(seen)}")
        if stated:
            cause = "the samples do not have the marginals"
            allowed = self._promised(stated)
        else:
            cause = "the samples are not optimal"
            allowed = optimal_ranges(self.instance, self.solution, self._allowed_error)

        if outlier := self._outlier(hits, draws, allowed):
            why = f"{outlier}; on these draws {self._attack(seen)}"
            raise Wrong(cause, returned, ("why", why))
        if not stated and earns_too_little(
            self.instance, seen, draws=draws, least=self._good_enough, alarm=self.false_alarm / 2
        ):
            why = f"on these draws {self._attack(seen)}"
            raise Wrong(cause, returned, ("why", why), self._better())

    def _outlier(self, hits: list[int], draws: int, allowed: list[Interval]) -> str | None:
        """Describe the first box that came too often or too seldom, if there is one."""
        tests = 2 * self.instance.n  # two sides for each box
        alarm = self.false_alarm / 2 / tests
        for position, interval in enumerate(allowed):
            if is_implausible(hits[position], draws, interval, alarm):
                least, most = (short(_clipped(end), 12) for end in interval)
                chance = least if least == most else f"from {least} to {most}"
                return (
                    f"box {position + 1} came {hits[position]:,} times, "
                    f"but its probability must be {chance}"
                )
        return None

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
        pay = _precise(_sum(left))
        if 1 < len(left) <= 8:
            pay = f"{' + '.join(map(_short, left))} = {pay}"
        return f"the adversary empties {boxes(emptied)} and leaves {pay}"


def _clipped(chance: Fraction) -> Fraction:
    return min(Fraction(1), max(Fraction(0), chance))


def _sum(numbers: Numbers) -> Fraction:
    return fraction(total(map(exact, numbers)))


def _as_returned(lottery: Lottery) -> Detail:
    entries = listing(f"{team}: {_short(chance)}" for team, chance in lottery)
    return "returned", f"lottery {entries}"


def _precise(number: Fraction) -> str:
    """A floating-point answer reads better as a decimal than as the fraction that it is."""
    return with_decimal(number) if fits(number, _WIDTH) else f"~{decimal(number, 17)}"


def _short(number: Fraction) -> str:
    return short(number, _WIDTH)


def _vector(numbers: Numbers) -> str:
    return vector(numbers, width=_WIDTH)
