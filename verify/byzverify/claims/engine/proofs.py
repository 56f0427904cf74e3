"""What Coq has proved about a claim. A run only cites the theorems; `make proofs` checks them."""

from dataclasses import dataclass
from typing import Literal

from ...support import theorems

Kind = Literal["proof", "disproof"]

_SCOPES = {"proof": "every n and all rational values", "disproof": "a counterexample"}


@dataclass(frozen=True, kw_only=True)
class CoqTheorem:
    """A theorem that proves a statement, or that confirms a counterexample to it."""

    kind: Kind
    theorem: str  # its name in `file`
    file: str
    scope: str
    caveat: str | None  # what it leaves out


def about_the_claim(id: str) -> tuple[CoqTheorem, ...]:
    """The theorems that prove or disprove this claim as it is worded."""
    return _cite(theorems.PROVED.get(id), "proof") + _cite(theorems.REFUTED.get(id), "disproof")


def about_its_repair(id: str) -> tuple[CoqTheorem, ...]:
    return _cite(theorems.REPAIRED.get(id), "proof")


def _cite(proof: theorems.Proof | None, kind: Kind) -> tuple[CoqTheorem, ...]:
    if proof is None:
        return ()
    return tuple(
        CoqTheorem(
            kind=kind,
            theorem=name,
            file=theorems.STATEMENTS,
            scope=_SCOPES[kind],
            caveat=proof.caveat or None,
        )
        for name in proof.theorems
    )
