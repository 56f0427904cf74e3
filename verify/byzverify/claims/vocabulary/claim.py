"""What a claim is, and how its check says that it fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from byzsel.core.instance import Instance

from .algebra import Identity
from .causes import Cause
from .growth import Cost
from .paper_game import Game
from .quantifiers import INSTANCES, ForAll

Status = Literal["holds", "remark", "gap", "refuted", "undecided"]

# Named numbers and lists of numbers. The report shows them, in this order.
Facts = dict[str, Any]
Fact = Fraction | int | str | tuple[Fraction | int, ...]  # one of them, as users get it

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


@dataclass(frozen=True, kw_only=True)
class Witness:
    """A case that fails: the instance, its `fault` in words, and the `facts` that show it."""

    values: tuple[Fraction, ...]
    t: int
    ell: int
    fault: str
    facts: dict[str, Fact]

    @property
    def instance(self) -> Instance:
        return Instance.of(self.values, self.t, self.ell)


@dataclass(frozen=True, kw_only=True)
class StoredWitness(Witness):
    """A witness that an erratum keeps. Wherever its fault shows, it has this cause."""

    cause: Cause


def witness(cause: Cause, game: Game, fault: str, facts: dict[str, Fact]) -> StoredWitness:
    """A witness to store: in this game the check must find this fault, with these numbers."""
    return StoredWitness(
        values=game.v, t=game.t, ell=game.ell, fault=fault, facts=facts, cause=cause
    )


class Example(NamedTuple):
    """One game that illustrates a claim. The check fails if it does not show what it should."""

    game: Game
    check: CaseCheck


class Repair(NamedTuple):
    """What the paper should say instead. It is tried on the same cases as the printed claim."""

    statement: str
    check: CaseCheck


@dataclass(frozen=True, kw_only=True)
class PaperClaim:
    """A statement of the paper, one step of a proof, or a remark of ours on either.

    An erratum is a claim that fails as printed. It has a repair, and a witness for each fault.
    """

    id: str  # permanent
    label: str = ""  # the LaTeX label of the statement, or of the one whose proof holds the step
    statement: str
    check: CaseCheck
    for_all: ForAll = INSTANCES
    depends_on: tuple[str, ...] = ()
    symbolic: Callable[[], Iterable[Identity]] | None = None  # about the repair, if there is one
    costs: tuple[Cost, ...] = ()  # the running times that it states
    documented: Status = "holds"  # what docs/errata.md says of it
    witnesses: tuple[StoredWitness, ...] = ()  # a run must reproduce these, and no other fault
    repair: Repair | None = None
    example: Example | None = None  # shown beside the evidence

    @property
    def is_erratum(self) -> bool:
        return self.documented in ("gap", "refuted")

    @property
    def causes(self) -> tuple[Cause, ...]:
        return tuple(dict.fromkeys(stored.cause for stored in self.witnesses))
