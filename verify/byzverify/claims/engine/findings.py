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
    """What is known of a claim before it runs."""

    id: str
    label: str | None  # in the paper's LaTeX source
    statement: str
    depends_on: tuple[str, ...]
    documented: Status
    module: str
    witnesses: tuple[StoredWitness, ...]  # of an erratum; every run must reproduce them


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """What one check did on one range."""

    kind: Kind
    scope: str  # the range, in words
    of: str  # what the cases are: instances, strategies, levels, ...
    count: int  # of cases tried
    failed: dict[str, int]  # how many cases had each fault
    witnesses: tuple[Witness, ...]  # the first case of each fault, in the order found

    @property
    def passed(self) -> int:
        return self.count - sum(self.failed.values())


@dataclass(frozen=True, kw_only=True)
class CoqTheorem:
    """A theorem that proves a statement, or that confirms a counterexample to it."""

    kind: TheoremKind
    theorem: str  # its name in `file`
    file: str
    scope: str
    caveat: str | None  # what it leaves out


@dataclass(frozen=True, kw_only=True)
class RepairResult:
    """How the repair fared on the same cases as the printed claim."""

    statement: str
    passes: bool
    proofs: tuple[CoqTheorem, ...]
    evidence: tuple[Evidence, ...]
    counterexample: Witness | None


@dataclass(frozen=True, kw_only=True)
class ClaimResult(Description):
    """One claim, and how it came out."""

    status: Status
    as_documented: bool
    departures: tuple[str, ...]  # how an erratum fails otherwise than its witnesses say
    causes: tuple[Cause, ...]  # of the documented faults that this run found
    proofs: tuple[CoqTheorem, ...]  # cited, and not checked by this run
    identities: tuple[Identity, ...]
    evidence: tuple[Evidence, ...]  # for the claim as printed, range by range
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
