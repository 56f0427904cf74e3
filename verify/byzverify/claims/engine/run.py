"""Tries claims on their cases, and records what happened. What that means is in `verdict`."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from byzsel.core.numbers import Exact, fraction

from ...support.parallel import in_parallel
from ..vocabulary.algebra import Identity
from ..vocabulary.claim import CaseCheck, Counterexample, Fact, Facts, PaperClaim, Witness
from ..vocabulary.growth import OperationCount, measure
from ..vocabulary.paper_game import Game
from ..vocabulary.quantifiers import Arguments
from ..vocabulary.ranges import Range
from .plan import Batch
from .registry import CLAIMS

Progress = Callable[[range], Iterable[object]]  # wraps the steps of a run, to show how far it is

_TASKS_A_BATCH = 100  # at most; enough to share out evenly, and to move a progress bar


@dataclass
class Outcomes:
    """What one check has found so far."""

    cases: int = 0
    faults: Counter[str] = field(default_factory=Counter)
    witnesses: dict[str, Witness] = field(default_factory=dict)  # the first of each fault
    first_pass: dict[str, Fact] | None = None

    def try_case(self, check: CaseCheck, game: Game, arguments: Arguments) -> None:
        self.cases += 1
        try:
            facts = check(game, *arguments)
        except Counterexample as failure:
            self.faults[failure.fault] += 1
            if failure.fault not in self.witnesses:
                self.witnesses[failure.fault] = _witness(game, failure)
        else:
            if self.first_pass is None:
                self.first_pass = plain(facts)

    def extend(self, later: "Outcomes") -> None:
        """Add what the same check found on later games."""
        self.cases += later.cases
        self.faults += later.faults
        for fault, first in later.witnesses.items():
            self.witnesses.setdefault(fault, first)
        if self.first_pass is None:
            self.first_pass = later.first_pass


@dataclass
class Attempt:
    """One claim on some games: as printed, and as repaired if it has a repair."""

    printed: Outcomes = field(default_factory=Outcomes)
    repaired: Outcomes = field(default_factory=Outcomes)

    def try_game(self, claim: PaperClaim, game: Game) -> None:
        for arguments in claim.for_all.cases(game):
            self.printed.try_case(claim.check, game, arguments)
            if claim.repair:
                self.repaired.try_case(claim.repair.check, game, arguments)

    def extend(self, later: "Attempt") -> None:
        self.printed.extend(later.printed)
        self.repaired.extend(later.repaired)


class Record(NamedTuple):
    """All that was done with one claim."""

    claim: PaperClaim
    identities: tuple[Identity, ...]
    attempts: list[tuple[Range, Attempt]]
    operation_counts: tuple[OperationCount, ...]
    example: Outcomes
    not_reproduced: list[Witness]  # of those that the claim stores


class _Task(NamedTuple):
    """A slice of one batch."""

    batch: int  # its position in the plan
    claims: list[PaperClaim]
    games: list[Game]


def run(
    claims: Sequence[PaperClaim],
    plan: Sequence[Batch],
    *,
    parallel: bool = False,
    counting: bool = False,
    progress: Progress | None = None,
) -> list[Record]:
    """Carry out the plan, and then what needs no range: identities, examples and witnesses.

    With `counting`, the operations behind each running time are counted too.
    """
    tasks = _split(plan)
    steps = range(len(tasks))
    shown = progress(steps) if progress else steps
    totals = [{claim.id: Attempt() for claim in batch.claims} for batch in plan]
    for _, task, attempts in zip(shown, tasks, _perform(tasks, parallel), strict=True):
        for id, attempt in attempts.items():
            totals[task.batch][id].extend(attempt)

    records = []
    for claim in claims:
        on_each_range = [
            (batch.range, total[claim.id])
            for batch, total in zip(plan, totals, strict=True)
            if claim.id in total
        ]
        records.append(_record(claim, on_each_range, counting))
    return records


def _record(claim: PaperClaim, attempts: list[tuple[Range, Attempt]], counting: bool) -> Record:
    costs = claim.costs if counting else ()
    return Record(
        claim=claim,
        identities=tuple(claim.symbolic()) if claim.symbolic else (),
        attempts=attempts,
        operation_counts=tuple(count for cost in costs for count in measure(cost)),
        example=_try_example(claim),
        not_reproduced=[stored for stored in claim.witnesses if not _reproduces(claim, stored)],
    )


def _try_example(claim: PaperClaim) -> Outcomes:
    outcomes = Outcomes()
    if claim.example:
        outcomes.try_case(claim.example.check, claim.example.game, ())
    return outcomes


def _reproduces(claim: PaperClaim, stored: Witness) -> bool:
    """Whether one of the claim's own cases in that game has the stored fault and numbers."""
    game = Game(stored.values, stored.t, stored.ell, parts=4)  # stored marginals are in quarters
    for arguments in claim.for_all.cases(game):
        try:
            claim.check(game, *arguments)
        except Counterexample as failure:
            has_the_numbers = stored.facts.items() <= plain(failure.facts).items()
            if failure.fault == stored.fault and has_the_numbers:
                return True
    return False


def _split(plan: Sequence[Batch]) -> list[_Task]:
    tasks = []
    for position, batch in enumerate(plan):
        games = batch.range.games
        size = len(games) // _TASKS_A_BATCH + 1
        for start in range(0, len(games), size):
            tasks.append(_Task(position, batch.claims, games[start : start + size]))
    return tasks


def _perform(tasks: list[_Task], parallel: bool) -> Iterator[dict[str, Attempt]]:
    """The attempts of each task, in the tasks' order."""
    if not parallel:
        return (_try_all(task.claims, task.games) for task in tasks)
    # A claim holds closures, which cannot be sent to another process. So workers look it up by id.
    by_id = [([claim.id for claim in task.claims], task.games) for task in tasks]
    return in_parallel(_try_all_by_id, by_id)


def _try_all(claims: Sequence[PaperClaim], games: Iterable[Game]) -> dict[str, Attempt]:
    attempts = {claim.id: Attempt() for claim in claims}
    for game in games:  # the outer loop, since the claims share what is cached for the last game
        for claim in claims:
            attempts[claim.id].try_game(claim, game)
    return attempts


def _try_all_by_id(task: tuple[list[str], list[Game]]) -> dict[str, Attempt]:
    ids, games = task
    return _try_all([CLAIMS[id] for id in ids], games)


def _witness(game: Game, failure: Counterexample) -> Witness:
    facts = plain(failure.facts)
    return Witness(values=game.v, t=game.t, ell=game.ell, fault=failure.fault, facts=facts)


def plain(facts: Facts) -> dict[str, Fact]:
    """The facts as users get them: text, ints, Fractions, and tuples of numbers."""
    return {name: _plain_fact(fact) for name, fact in facts.items()}


def _plain_fact(fact: str | Sequence[Exact] | Exact) -> Fact:
    if isinstance(fact, str):
        return fact
    if isinstance(fact, Sequence):
        return tuple(map(_plain_number, fact))
    return _plain_number(fact)


def _plain_number(number: Exact) -> Fraction | int:
    return number if isinstance(number, int) else fraction(number)
