"""What a claim is, and how its check says that it fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from .algebra import Identity
from .causes import Cause
from .game import Game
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
    """A case in which a check fails: the instance, what is wrong, and the numbers that show it."""

    values: tuple[Fraction, ...]
    t: int
    ell: int
    fault: str
    facts: dict[str, Fact]


def witness(game: Game, fault: str, facts: dict[str, Fact]) -> Witness:
    """This fault, in this game."""
    return Witness(values=game.v, t=game.t, ell=game.ell, fault=fault, facts=facts)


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

    An erratum is a claim that fails as printed. It has causes, witnesses and a repair.
    """

    id: str  # permanent
    label: str = ""  # the LaTeX label of the statement, or of the one whose proof holds the step
    statement: str
    check: CaseCheck
    for_all: ForAll = INSTANCES
    depends_on: tuple[str, ...] = ()
    symbolic: Callable[[], Iterable[Identity]] | None = None  # about the repair, if there is one
    documented: Status = "holds"  # what docs/errata.md says of it
    causes: tuple[Cause, ...] = ()
    witnesses: tuple[Witness, ...] = ()  # every run must reproduce these, and find no other fault
    repair: Repair | None = None
    example: Example | None = None  # shown beside the evidence

    @property
    def is_erratum(self) -> bool:
        return self.documented in ("gap", "refuted")


Claim = PaperClaim  # only for explain/graph.py, which still imports this name
