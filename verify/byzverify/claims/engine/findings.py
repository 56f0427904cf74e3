"""What a run hands back: plain data, with Fractions for numbers. It mirrors the JSON."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ..vocabulary.algebra import Identity
from ..vocabulary.causes import CAUSES, Cause
from ..vocabulary.claim import Fact, Status, StoredWitness, Witness
from ..vocabulary.growth import OperationCount
from ..vocabulary.ranges import Kind

TheoremKind = Literal["proof", "disproof"]


@dataclass(frozen=True, kw_only=True)
class Description:
    """What is known of a claim before it runs.

    id, statement   its permanent name, and what it says
    label           its label in the paper's LaTeX source, or None
    depends_on      the ids of the claims that it uses
    documented      the status that we expect
    module          where its code is
    witnesses       those that an erratum stores, and that every run must reproduce
    """

    id: str
    label: str | None
    statement: str
    depends_on: tuple[str, ...]
    documented: Status
    module: str
    witnesses: tuple[StoredWitness, ...]


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """What one check did on one range.

    kind        "exhaustive", "sampled", or "instance" for your own
    scope       the range, in words
    of          what the cases are: instances, strategies, levels, ...
    count       how many were tried, of which so many `passed`
    failed      how many had each fault
    witnesses   the first case of each fault, in the order found
    """

    kind: Kind
    scope: str
    of: str
    count: int
    failed: dict[str, int]
    witnesses: tuple[Witness, ...]

    @property
    def passed(self) -> int:
        return self.count - sum(self.failed.values())


@dataclass(frozen=True, kw_only=True)
class CoqTheorem:
    """A theorem that proves a statement, or that confirms a counterexample to it.

    kind      "proof" or "disproof"
    theorem   its name in `file`
    scope     what it covers
    caveat    what it leaves out, such as the running time, or None
    """

    kind: TheoremKind
    theorem: str
    file: str
    scope: str
    caveat: str | None


@dataclass(frozen=True, kw_only=True)
class RepairResult:
    """How the repair fared on the same cases as the printed claim.

    It has its `statement`, and whether it `passes`. The rest is as in a `ClaimResult`.
    """

    statement: str
    passes: bool
    proofs: tuple[CoqTheorem, ...]
    evidence: tuple[Evidence, ...]
    counterexample: Witness | None


@dataclass(frozen=True, kw_only=True)
class ClaimResult(Description):
    """One claim, and how it came out. It has all that a `Description` has, and:

    status             "holds", "remark", "gap", "refuted" or "undecided"
    as_documented      whether that is what we expect
    departures         in words, how an erratum failed otherwise than its witnesses say
    causes             those of the documented faults that this run found
    proofs             the Coq theorems about it, which a run cites and does not check
    identities         its algebra
    evidence           for the claim as printed, range by range
    operation_counts   for its running times, one for each task and family of instances
    counterexample     the first case that fails, or None
    repair             how an erratum's repair fared, or None
    example            named numbers that illustrate it, such as its results on your instance
    """

    status: Status
    as_documented: bool
    departures: tuple[str, ...]
    causes: tuple[Cause, ...]
    proofs: tuple[CoqTheorem, ...]
    identities: tuple[Identity, ...]
    evidence: tuple[Evidence, ...]
    operation_counts: tuple[OperationCount, ...]
    counterexample: Witness | None
    repair: RepairResult | None
    example: dict[str, Fact]

    @property
    def is_only_undecided(self) -> bool:
        """Whether nothing was decided, and nothing went wrong either."""
        return self.status == "undecided" and not self.departures


def by_cause(results: Iterable[ClaimResult]) -> dict[Cause, list[str]]:
    """Each cause that showed, with the ids of the claims in which it did."""
    shown_in: dict[Cause, list[str]] = {cause: [] for cause in CAUSES}
    for result in results:
        for cause in result.causes:
            shown_in[cause].append(result.id)
    return {cause: ids for cause, ids in shown_in.items() if ids}
