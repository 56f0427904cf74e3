"""Runs claims over their ranges, and says what the evidence amounts to."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..parallel import in_parallel
from .algebra import Identity
from .catalogue import CLAIMS
from .claim import Check, Claim, Counterexample, Facts, Status
from .game import Game
from .ranges import Range, sampled


class Witness(NamedTuple):
    game: Game
    facts: Facts
    fault: str = ""


@dataclass
class Tally:
    """What one check did on one range."""

    cases: int = 0
    faults: Counter[str] = field(default_factory=Counter)
    first_pass: Witness | None = None
    first_of_each: dict[str, Witness] = field(default_factory=dict)  # by fault, in the order found

    @property
    def first_failure(self) -> Witness | None:
        return next(iter(self.first_of_each.values()), None)

    def run(self, check: Check, game: Game, case: tuple[Any, ...]) -> None:
        self.cases += 1
        try:
            facts = check(game, *case)
        except Counterexample as failure:
            self.faults[failure.fault] += 1
            self.first_of_each.setdefault(failure.fault, Witness(_bare(game), failure.facts, failure.fault))
        else:
            self.first_pass = self.first_pass or Witness(_bare(game), facts)

    def extend(self, later: "Tally") -> None:
        self.cases += later.cases
        self.faults += later.faults
        self.first_pass = self.first_pass or later.first_pass
        for fault, witness in later.first_of_each.items():
            self.first_of_each.setdefault(fault, witness)


def _bare(game: Game) -> Game:
    return Game(game.v, game.t, game.ell)  # without its caches, which are large


@dataclass
class Evidence:
    kind: str
    scope: str
    printed: Tally = field(default_factory=Tally)
    repaired: Tally = field(default_factory=Tally)


@dataclass
class Outcome:
    claim: Claim
    identities: list[Identity] = field(default_factory=list)
    evidence: list[Evidence] = field(default_factory=list)

    @property
    def counterexample(self) -> Witness | None:
        """The smallest, since the exhaustive range comes first and is in order of size."""
        return next(filter(None, (e.printed.first_failure for e in self.evidence)), None)

    @property
    def repair_counterexample(self) -> Witness | None:
        return next(filter(None, (e.repaired.first_failure for e in self.evidence)), None)

    @property
    def is_broken(self) -> bool:
        """Whether something failed that should not have: a repair, an identity, or a claim with no repair."""
        unexpected = self.repair_counterexample if self.claim.repair else self.counterexample
        return bool(unexpected) or any(identity.proven is False for identity in self.identities)

    @property
    def status(self) -> Status:
        if self.is_broken:
            return "refuted"
        if not any(e.printed.cases for e in self.evidence) or any(i.proven is None for i in self.identities):
            return "undecided"
        if self.counterexample:
            return "gap" if self.claim.documented == "gap" else "refuted"
        return "holds"

    @property
    def as_documented(self) -> bool:
        """A known error must be found in our ranges, but need not show on a user's one instance."""
        spared = self.status == "holds" and all(e.kind == "instance" for e in self.evidence)
        return not self.is_broken and (self.status == self.claim.documented or spared)


Plan = list[tuple[Range, list[Claim]]]
Tallies = list[tuple[Tally, Tally]]  # printed and repaired, for each claim


def plan(claims: Sequence[Claim], thorough: bool, seed: int) -> Plan:
    """Claims that share a range run together, so that each optimum is found once."""
    groups: dict[Callable[[bool], Range], list[Claim]] = {}
    for claim in claims:
        groups.setdefault(claim.for_all.exhaustive, []).append(claim)
    general = [claim for claim in claims if claim.for_all.is_general]
    exhaustive = [(make_range(thorough), group) for make_range, group in groups.items()]
    return exhaustive + ([(sampled(thorough, seed), general)] if general else [])


def tally(claims: Sequence[Claim], games: Iterable[Game]) -> Tallies:
    tallies = [(Tally(), Tally()) for _ in claims]
    for game in games:
        for claim, (printed, repaired) in zip(claims, tallies, strict=True):
            for case in claim.for_all.cases(game):
                printed.run(claim.check, game, case)
                if claim.repair:
                    repaired.run(claim.repair.check, game, case)
    return tallies


def _tally_by_id(task: tuple[list[str], list[Game]]) -> Tallies:
    return tally([CLAIMS[id] for id in task[0]], task[1])


def run(
    claims: Sequence[Claim],
    work: Plan,
    parallel: bool = False,
    progress: Callable[[Iterator[Tallies], int], Iterable[Tallies]] = lambda results, _: results,
) -> list[Outcome]:
    outcomes = {claim.id: Outcome(claim) for claim in claims}
    tasks, destinations = [], []
    for (kind, scope, games), group in work:
        evidence = [Evidence(kind, scope) for _ in group]
        for claim, entry in zip(group, evidence, strict=True):
            outcomes[claim.id].evidence.append(entry)
        size = len(games) // 100 + 1
        for start in range(0, len(games), size):
            tasks.append((group, games[start : start + size]))
            destinations.append(evidence)
    if parallel:  # checks are closures, so workers look them up by id
        results = in_parallel(_tally_by_id, [([claim.id for claim in group], games) for group, games in tasks])
    else:
        results = (tally(*task) for task in tasks)
    for evidence, tallies in zip(destinations, progress(results, len(tasks)), strict=True):
        for entry, (printed, repaired) in zip(evidence, tallies, strict=True):
            entry.printed.extend(printed)
            entry.repaired.extend(repaired)
    for outcome in outcomes.values():
        outcome.identities = list(outcome.claim.symbolic())
    return list(outcomes.values())
