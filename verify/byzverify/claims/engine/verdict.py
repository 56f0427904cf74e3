"""What the record of a run amounts to: a claim's status, and whether it is the documented one."""

from collections.abc import Iterable

from ...support import theorems
from ..vocabulary.causes import Cause
from ..vocabulary.claim import Fact, PaperClaim, Status, Witness
from ..vocabulary.ranges import Range
from .accounts import witness_in_words
from .findings import ClaimResult, CoqTheorem, Description, Evidence, RepairResult, TheoremKind
from .registry import MODULE_OF
from .run import Outcomes, Record

_SCOPES = {"proof": "every n and all rational values", "disproof": "a counterexample"}


def describe(claim: PaperClaim) -> Description:
    """The part of a claim that users see: everything but its code."""
    return Description(
        id=claim.id,
        label=claim.label or None,
        statement=claim.statement,
        depends_on=claim.depends_on,
        documented=claim.documented,
        module=f"byzverify.claims.{MODULE_OF[claim.id]}",
        witnesses=claim.witnesses,
    )


def is_broken(record: Record) -> bool:
    """Whether something failed that must not: anything but an erratum as it is printed."""
    if any(identity.proven is False for identity in record.identities):
        return True
    if not all(count.within_bound for count in record.operation_counts):
        return True
    must_pass = _repaired(record) if record.claim.repair else _printed(record)
    return _first_witness([*must_pass, record.example]) is not None


def status_of(record: Record) -> Status:
    """One of the five words that docs/claims.md defines."""
    if is_broken(record):
        return "refuted"
    was_tried = any(outcomes.cases for outcomes in _printed(record))
    lacks_a_proof = any(identity.proven is None for identity in record.identities)
    if not was_tried or lacks_a_proof:
        return "undecided"
    if _first_witness(_printed(record)) is None:
        return "remark" if record.claim.documented == "remark" else "holds"
    return "gap" if record.claim.documented == "gap" else "refuted"


def departures(record: Record) -> list[str]:
    """How an erratum differs from what is stored. To fail somehow is not to fail as we say."""
    if not record.claim.is_erratum:
        return []
    lost = [
        f"the stored witness is not reproduced: {witness_in_words(stored)}"
        for stored in record.not_reproduced
    ]
    known_faults = {stored.fault for stored in record.claim.witnesses}
    unknown_faults = sorted(_faults(record) - known_faults)
    return lost + [f"'{fault}' is no documented fault" for fault in unknown_faults]


def _causes(record: Record) -> tuple[Cause, ...]:
    """Those of the faults that showed. A check that fails otherwise than stored blames none."""
    if departures(record):
        return ()
    shown = [stored.cause for stored in record.claim.witnesses if stored.fault in _faults(record)]
    return tuple(dict.fromkeys(shown))


def is_as_documented(record: Record) -> bool:
    """A known error must be found in our ranges, but need not show on a user's one instance."""
    if is_broken(record) or departures(record):
        return False
    status = status_of(record)
    return status == record.claim.documented or (status == "holds" and _is_on_own_instance(record))


def result_of(record: Record) -> ClaimResult:
    """The verdict on one claim, with its evidence."""
    claim = record.claim
    return ClaimResult(
        **vars(describe(claim)),
        status=status_of(record),
        as_documented=is_as_documented(record),
        departures=tuple(departures(record)),
        causes=_causes(record),
        proofs=_theorems_about_the_claim(claim.id),
        identities=record.identities,
        evidence=tuple(
            _evidence(claim, games, attempt.printed) for games, attempt in record.attempts
        ),
        operation_counts=record.operation_counts,
        counterexample=_first_witness([*_printed(record), record.example]),
        repair=_repair_result(record),
        example=_example(record),
    )


def _repair_result(record: Record) -> RepairResult | None:
    claim = record.claim
    if claim.repair is None:
        return None
    return RepairResult(
        statement=claim.repair.statement,
        passes=not is_broken(record) and status_of(record) != "undecided",
        proofs=_theorems_about_its_repair(claim.id),
        evidence=tuple(
            _evidence(claim, games, attempt.repaired) for games, attempt in record.attempts
        ),
        counterexample=_first_witness(_repaired(record)),
    )


def _theorems_about_the_claim(id: str) -> tuple[CoqTheorem, ...]:
    """The theorems that prove or disprove this claim as it is worded."""
    return _cite(theorems.PROVED.get(id), "proof") + _cite(theorems.REFUTED.get(id), "disproof")


def _theorems_about_its_repair(id: str) -> tuple[CoqTheorem, ...]:
    return _cite(theorems.REPAIRED.get(id), "proof")


def _cite(proof: theorems.Proof | None, kind: TheoremKind) -> tuple[CoqTheorem, ...]:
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


def _evidence(claim: PaperClaim, games: Range, outcomes: Outcomes) -> Evidence:
    return Evidence(
        kind=games.kind,
        scope=games.scope,
        of=claim.for_all.noun,
        count=outcomes.cases,
        failed=dict(outcomes.faults),
        witnesses=tuple(outcomes.witnesses.values()),
    )


def _example(record: Record) -> dict[str, Fact]:
    """What the claim wants shown, or else its numbers on the one instance that it passed on."""
    if record.claim.example and not _is_on_own_instance(record):
        return record.example.first_pass or {}
    if _first_witness(_printed(record)):
        return {}
    for games, attempt in record.attempts:
        if games.kind == "instance" or attempt.printed.cases == 1:
            return attempt.printed.first_pass or {}
    return {}


def _first_witness(on_each_range: Iterable[Outcomes]) -> Witness | None:
    """The smallest, since the exhaustive range comes first and is in order of size."""
    for outcomes in on_each_range:
        for witness in outcomes.witnesses.values():
            return witness
    return None


def _faults(record: Record) -> set[str]:
    return {fault for outcomes in _printed(record) for fault in outcomes.faults}


def _printed(record: Record) -> list[Outcomes]:
    return [attempt.printed for _, attempt in record.attempts]


def _repaired(record: Record) -> list[Outcomes]:
    return [attempt.repaired for _, attempt in record.attempts]


def _is_on_own_instance(record: Record) -> bool:
    return any(games.kind == "instance" for games, _ in record.attempts)
