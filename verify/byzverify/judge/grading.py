"""Is an answer optimal? It is graded by what it guarantees, never by likeness to ours."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from byzsel import Solution
from byzsel.core.brief import decimal, fits, listing, short, vector
from byzsel.core.game import Numbers, best_reply, guarantee, heights
from byzsel.core.instance import Instance
from byzsel.core.numbers import exact, fraction, total
from byzsel.io.display import boxes, with_decimal
from byzsel.rounding.marginals import marginals_of

from . import frequencies
from .faults import Fault
from .protocol import Reply


@dataclass(frozen=True)
class Grader:
    instance: Instance
    solution: Solution  # its certificate has been checked
    tolerance: Fraction
    false_alarm: Fraction  # the most that the tests on this case's samples may err

    def grade(self, reply: Reply) -> None:
        """Raise a `Fault` unless every part of the reply is right. A strategy explains more, so it comes first."""
        marginals = reply.marginals
        if marginals is not None:
            self._optimal(self._feasible(marginals), "the marginals are not optimal")
        if reply.lottery is not None:
            marginals = self._lottery(reply.lottery, marginals)
        if reply.value is not None:
            self._value(reply.value)
        if reply.samples is not None:
            self._samples(reply.samples, marginals)

    @property
    def _allowed_error(self) -> Fraction:
        """Relative to the optimum; or, if that is 0, to the greatest value."""
        return self.tolerance * (self.solution.value or max(self.instance.fractions()))

    def _value(self, value: Fraction) -> None:
        optimum, returned = self.solution.value, ("returned", f"value {_precise(value)}")
        if value > optimum + self._allowed_error:
            why = (
                f"an adversary who empties the boxes with chances {_vector(self.solution.adversary)} "
                f"holds every strategy to {short(optimum)}, which is {short(value - optimum, 20)} less"
            )
            raise Fault("wrong", "the value is too high", [returned, ("why", why)])
        if value < optimum - self._allowed_error:
            why = f"a strategy guarantees {short(optimum - value, 20)} more"
            raise Fault("wrong", "the value is too low", [returned, ("why", why), self._better()])

    def _feasible(self, p: Numbers) -> list[Fraction]:
        """The marginals, or with a tolerance the feasible ones next to them, so that no error counts as a gain."""
        returned, ell = ("returned", f"marginals {_vector(p)}"), self.instance.ell
        for position, chance in enumerate(p):
            if not -self.tolerance <= chance <= 1 + self.tolerance:
                why = f"box {position + 1} has probability {_precise(chance)}"
                raise Fault("wrong", "a marginal is outside [0, 1]", [returned, ("why", why), self._better()])
        clipped = [min(Fraction(1), max(Fraction(0), chance)) for chance in p]
        mass = _sum(clipped)
        if mass > ell + len(p) * self.tolerance:
            why = f"they sum to {_precise(mass)}, but only {ell} may be opened"
            raise Fault("wrong", "the marginals sum to more than ell", [returned, ("why", why), self._better()])
        return [chance * ell / mass for chance in clipped] if mass > ell else clipped

    def _optimal(self, p: Numbers, cause: str) -> None:
        earned = guarantee(self.instance.values, self.instance.t, list(map(exact, p)))
        if earned < self.solution.value - self._allowed_error:
            why = f"{self._attack(p)}, which is {short(self.solution.value - earned, 20)} short"
            raise Fault("wrong", cause, [("returned", f"marginals {_vector(p)}"), ("why", why), self._better()])

    def _lottery(self, lottery: Sequence[tuple[list[int], Fraction]], claimed: Numbers | None) -> list[Fraction]:
        returned = ("returned", "lottery " + listing(f"{team}: {short(chance, 20)}" for team, chance in lottery))
        teams = [team for team, _ in lottery]
        self._teams(teams, "the lottery")
        chances = [max(Fraction(0), chance) for _, chance in lottery]
        mass, least = _sum(chances), min(chance for _, chance in lottery)
        if least < -self.tolerance or abs(mass - 1) > self.instance.n * self.tolerance or mass == 0:
            why = f"the least probability is {short(least, 20)}, and the sum is {short(_sum([c for _, c in lottery]))}"
            raise Fault("wrong", "the lottery is not a distribution", [returned, ("why", why)])
        p = [fraction(share) / mass for share in marginals_of(teams, map(exact, chances), self.instance.n)]
        self._optimal(p, "the lottery is not optimal")
        for position, (low, high) in enumerate(self._promised(claimed) if claimed else []):
            if not low <= p[position] <= high:
                why = f"it opens box {position + 1} with probability {short(p[position], 20)}"
                details = [returned, ("why", f"{why}, and the marginals are {_vector(claimed or [])}")]
                raise Fault("wrong", "the lottery does not have the marginals", details)
        return p

    def _promised(self, p: Numbers) -> list[frequencies.Interval]:
        """What each marginal may become in sets of exactly ell boxes: any unspent mass can go anywhere."""
        unspent = max(Fraction(0), self.instance.ell - _sum(p))
        return [(chance - self.tolerance, chance + unspent + self.tolerance) for chance in p]

    def _teams(self, teams: Sequence[list[int]], where: str) -> None:
        n, ell = self.instance.n, self.instance.ell
        for team in teams:
            if len(set(team)) != ell or len(team) != ell or not all(0 <= position < n for position in team):
                why = f"a set needs {ell} different positions from 0 to {n - 1}"
                details = [("returned", f"[{listing(map(str, team))}]"), ("why", why)]
                raise Fault("wrong", f"a set in {where} is not ell distinct boxes", details)

    def _samples(self, samples: Sequence[list[int]], claimed: Numbers | None) -> None:
        self._teams(samples, "the samples")
        draws, opened = len(samples), Counter(position for team in samples for position in team)
        seen = [Fraction(opened[position], draws) for position in range(self.instance.n)]
        returned = ("returned", f"{draws:,} samples with frequencies {_vector(seen)}")
        cause = "the samples do not have the marginals" if claimed else "the samples are not optimal"
        allowed = self._promised(claimed) if claimed else self._optimal_ranges()
        for position, interval in enumerate(allowed):
            if frequencies.is_implausible(opened[position], draws, interval, self.false_alarm / (4 * len(allowed))):
                low, high = (short(min(1, max(0, end)), 12) for end in interval)
                chance = low if low == high else f"from {low} to {high}"
                why = f"position {position} came {opened[position]:,} times, but its probability must be {chance}"
                raise Fault("wrong", cause, [returned, ("why", f"{why}; on these draws {self._attack(seen)}")])
        least = self.solution.value - self._allowed_error
        if not claimed and frequencies.earns_too_little(self.instance, seen, draws, least, self.false_alarm / 2):
            raise Fault("wrong", cause, [returned, ("why", f"on these draws {self._attack(seen)}"), self._better()])

    def _optimal_ranges(self) -> list[frequencies.Interval]:
        return frequencies.optimal_ranges(self.instance, self.solution, self._allowed_error)

    def _attack(self, p: Numbers) -> str:
        values = self.instance.fractions()
        emptied, h = best_reply(values, self.instance.t, p), heights(values, p)
        left = [h[position] for position in range(len(h)) if position not in emptied and h[position]]
        terms = " + ".join(short(x, 20) for x in left) + " = " if 1 < len(left) <= 8 else ""
        return f"the adversary empties {boxes(emptied)} and leaves {terms}{_precise(_sum(left))}"

    def _better(self) -> tuple[str, str]:
        return "better", f"marginals {_vector(self.solution.marginals)}: {self._attack(self.solution.marginals)}"


def _sum(numbers: Numbers) -> Fraction:
    return fraction(total(map(exact, numbers)))


def _precise(number: Fraction) -> str:
    """A floating-point answer reads better as a decimal than as the fraction that it is."""
    return with_decimal(number) if fits(number, 20) else f"~{decimal(number, 17)}"


def _vector(numbers: Numbers) -> str:
    return vector(numbers, width=20)
