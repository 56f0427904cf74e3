"""What a claim is, and how its check says that it fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from .algebra import Identity
from .quantifiers import INSTANCES, ForAll

Status = Literal["holds", "gap", "refuted", "undecided"]
Facts = dict[str, Any]  # named numbers and lists of numbers, for the report
Check = Callable[..., Facts]  # takes a Game and one case of the claim's `for_all`


class Counterexample(Exception):
    def __init__(self, fault: str, facts: Facts) -> None:
        super().__init__(fault, facts)
        self.fault, self.facts = fault, facts


def require(condition: bool, fault: str, facts: Facts) -> None:
    if not condition:
        raise Counterexample(fault, facts)


class Repair(NamedTuple):
    statement: str
    check: Check


@dataclass(frozen=True)
class Claim:
    """A statement of the paper, or one step of a proof. One that fails as printed comes with a repair."""

    id: str  # permanent
    label: str  # the LaTeX label of the statement, or of the one whose proof holds the step
    statement: str
    check: Check
    for_all: ForAll = INSTANCES
    depends_on: tuple[str, ...] = ()
    symbolic: Callable[[], Iterable[Identity]] = tuple  # about the repair, if there is one
    documented: Status = "holds"
    repair: Repair | None = None
    example: Callable[[], Facts] = dict  # shown beside the evidence
