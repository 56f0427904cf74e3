"""What a run hands back: plain data, with Fractions for numbers. It mirrors the JSON."""

from dataclasses import dataclass
from fractions import Fraction

from .algebra import Identity
from .claim import Status
from .ranges import Kind

Fact = Fraction | int | str | tuple[Fraction | int, ...]


@dataclass(frozen=True, kw_only=True)
class Description:
    """What is known of a claim before it runs."""

    id: str
    label: str | None  # in the paper's LaTeX source
    statement: str
    depends_on: tuple[str, ...]
    documented: Status
    module: str


@dataclass(frozen=True, kw_only=True)
class Witness:
    """A case in which a check fails: the instance, what is wrong, and the numbers that show it."""

    values: tuple[Fraction, ...]
    t: int
    ell: int
    fault: str
    facts: dict[str, Fact]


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
class RepairResult:
    """How the repair fared on the same cases as the printed claim."""

    statement: str
    passes: bool
    evidence: tuple[Evidence, ...]
    counterexample: Witness | None


@dataclass(frozen=True, kw_only=True)
class ClaimResult(Description):
    """One claim, and how it came out."""

    status: Status
    as_documented: bool
    identities: tuple[Identity, ...]
    evidence: tuple[Evidence, ...]  # for the claim as printed, range by range
    counterexample: Witness | None
    repair: RepairResult | None
    example: dict[str, Fact]
