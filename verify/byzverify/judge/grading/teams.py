"""Do a lottery or samples consist of teams, and have given marginals? Both tasks ask this."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from byzsel.core.brief import decimal, listing, short
from byzsel.core.game import Numbers
from byzsel.core.instance import Instance, box_at
from byzsel.core.numbers import exact, fraction, total
from byzsel.io.display import count
from byzsel.rounding.marginals import marginals_of

from ..running.faults import Detail, Fault, Wrong
from ..running.protocol import Answer, Lottery, Team
from .frequencies import Interval, is_implausible

WIDTH = 20  # a number that takes more characters is shown rounded


@dataclass(frozen=True, kw_only=True)
class TeamGrader:
    """Grades a sampler's answers to one instance. The grader for solvers builds on it."""

    instance: Instance
    tolerance: Fraction
    false_alarm: Fraction  # the most that the tests on this case's samples may err

    def grade(self, answer: Answer) -> None:
        """Raise `Wrong` unless the lottery and the samples have the marginals of the request."""
        marginals = self.instance.fractions()
        if answer.lottery is not None:
            self._check_agreement(answer.lottery, self._marginals_of(answer.lottery), marginals)
        if answer.samples is not None:
            seen, returned = self._frequencies(answer.samples)
            if why := self._outlier(seen, len(answer.samples), self._promised(marginals)):
                raise Wrong("the samples do not have the marginals", returned, ("why", why))

    def fault_in(self, answer: Answer) -> Fault | None:
        """What `grade` finds wrong, if anything."""
        try:
            self.grade(answer)
        except Wrong as wrong:
            return wrong.fault
        return None

    def _promised(self, marginals: Numbers) -> list[Interval]:
        """What each marginal may become in sets of exactly ell: unspent mass can go anywhere."""
        unspent = max(Fraction(0), self.instance.ell - summed(marginals))
        return [(p - self.tolerance, p + unspent + self.tolerance) for p in marginals]

    def _check_teams(self, teams: Sequence[Team], where: str) -> None:
        n, ell = self.instance.n, self.instance.ell
        for team in teams:
            has_ell_boxes = len(team) == len(set(team)) == ell
            if not has_ell_boxes or not all(0 <= position < n for position in team):
                raise Wrong(
                    f"a set in {where} is not ell distinct boxes",
                    ("returned", f"[{listing(map(str, team))}]"),
                    ("why", f"a set needs {count(ell, 'position')} from 0 to {n - 1}, none twice"),
                    *self._advice_on(teams),
                )

    def _advice_on(self, teams: Sequence[Team]) -> list[Detail]:
        """How to mend sets that are not teams. For a sampler there is no general way."""
        return []

    # Lotteries

    def _marginals_of(self, lottery: Lottery) -> list[Fraction]:
        """A lottery's marginals, once it has proved to be a distribution on teams."""
        teams = [team for team, _ in lottery]
        self._check_teams(teams, "the lottery")
        chances = self._distribution(lottery)
        mass = summed(chances)
        shares = marginals_of(teams, map(exact, chances), self.instance.n)
        return [fraction(share) / mass for share in shares]

    def _distribution(self, lottery: Lottery) -> list[Fraction]:
        """The lottery's chances, with any that is just below 0 raised to 0."""
        given = [chance for _, chance in lottery]
        chances = [max(Fraction(0), chance) for chance in given]
        mass = summed(chances)
        sums_to_one = mass > 0 and abs(mass - 1) <= self.instance.n * self.tolerance
        if min(given) < -self.tolerance or not sums_to_one:
            least = short(min(given), WIDTH)
            why = f"the least probability is {least}, and the sum is {short(summed(given))}"
            raise Wrong("the lottery is not a distribution", _as_returned(lottery), ("why", why))
        return chances

    def _check_agreement(self, lottery: Lottery, marginals: Numbers, stated: Numbers) -> None:
        for position, (least, most) in enumerate(self._promised(stated)):
            if not least <= marginals[position] <= most:
                why = (
                    f"it opens {box_at(position)} with probability "
                    f"{short(marginals[position], WIDTH)}, and its marginal is "
                    f"{short(stated[position], WIDTH)}"
                )
                cause = "the lottery does not have the marginals"
                raise Wrong(cause, _as_returned(lottery), ("why", why))

    # Samples

    def _frequencies(self, samples: Sequence[Team]) -> tuple[list[Fraction], Detail]:
        """In what share of the samples each box came, as numbers and as a line of the report."""
        self._check_teams(samples, "the samples")
        opened = Counter(position for team in samples for position in team)
        seen = [Fraction(opened[position], len(samples)) for position in range(self.instance.n)]
        shown = listing(decimal(share, 3) for share in seen)
        return seen, ("returned", f"{len(samples):,} samples with frequencies ({shown})")

    def _outlier(self, seen: Numbers, draws: int, allowed: list[Interval]) -> str | None:
        """Describe the first box that came too often or too seldom, if there is one.

        This takes half of the chance of a false alarm.
        """
        tests = 2 * self.instance.n  # two sides for each box
        alarm = self.false_alarm / 2 / tests
        for position, interval in enumerate(allowed):
            hits = int(seen[position] * draws)
            if is_implausible(hits, draws, interval, alarm):
                least, most = (short(clipped(end), 12) for end in interval)
                chance = least if least == most else f"from {least} to {most}"
                if 0 < interval[1] - interval[0] < Fraction(1, 10**6):  # only a tolerance apart
                    chance = f"about {decimal(sum(interval) / 2)}"
                return (
                    f"box {position + 1} came {hits:,} times, but its probability must be {chance}"
                )
        return None


def clipped(chance: Fraction) -> Fraction:
    """The nearest probability."""
    return min(Fraction(1), max(Fraction(0), chance))


def summed(numbers: Numbers) -> Fraction:
    """A sum that is quick on long fractions too."""
    return fraction(total(map(exact, numbers)))


def _as_returned(lottery: Lottery) -> Detail:
    entries = listing(f"{team}: {short(chance, WIDTH)}" for team, chance in lottery)
    return "returned", f"lottery {entries}"
