"""What a claim is, and how its check says that it fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from .algebra import Identity
from .quantifiers import INSTANCES, ForAll

Status = Literal["holds", "gap", "refuted", "undecided"]

# Named numbers and lists of numbers. The report shows them, in this order.
Facts = dict[str, Any]

# Takes a Game, and one case of the claim's `for_all`. Returns what it found, or raises
# `Counterexample`.
CaseCheck = Callable[..., Facts]


class Counterexample(Exception):
    """The claim is false in this case. `fault` says how, and `facts` has the numbers."""

    def __init__(self, fault: str, facts: Facts) -> None:
        super().__init__(fault, facts)
        self.fault = fault
        self.facts = facts


def require(condition: bool, fault: str, facts: Facts) -> None:
    """Unless the condition holds, this case is a counterexample, with this fault."""
    if not condition:
        raise Counterexample(fault, facts)


class Repair(NamedTuple):
    """What the paper should say instead. It is tried on the same cases as the printed claim."""

    statement: str
    check: CaseCheck


@dataclass(frozen=True, kw_only=True)
class PaperClaim:
    """A statement of the paper, or one step of a proof. One that fails as printed has a repair."""

    id: str  # permanent
    label: str = ""  # the LaTeX label of the statement, or of the one whose proof holds the step
    statement: str
    check: CaseCheck
    for_all: ForAll = INSTANCES
    depends_on: tuple[str, ...] = ()
    symbolic: Callable[[], Iterable[Identity]] | None = None  # about the repair, if there is one
    documented: Status = "holds"  # what docs/errata.md says of it
    repair: Repair | None = None
    example: Callable[[], Facts] | None = None  # shown beside the evidence


Claim = PaperClaim  # only for explain/graph.py, which still imports this name
