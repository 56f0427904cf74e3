"""Results as JSON."""

from collections.abc import Sequence
from dataclasses import asdict

from byzsel.core.numbers import text

from ..vocabulary.algebra import Identity
from ..vocabulary.claim import Fact, Witness
from ..vocabulary.growth import OperationCount
from .findings import ClaimResult, CoqTheorem, Description, Evidence, RepairResult, by_cause

Json = dict[str, object]


def listing(claims: Sequence[Description]) -> Json:
    """What `byzsel claims --list --json` prints."""
    return {"claims": [_description(claim) for claim in claims]}


def document(results: Sequence[ClaimResult]) -> Json:
    """What `byzsel claims --json` prints."""
    causes = [asdict(cause) | {"claims": ids} for cause, ids in by_cause(results).items()]
    return {"claims": [_result(result) for result in results], "causes": causes}


def _description(claim: Description) -> Json:
    return {
        "id": claim.id,
        "label": claim.label,
        "statement": claim.statement,
        "depends_on": list(claim.depends_on),
        "documented": claim.documented,
        "module": claim.module,
        "witnesses": [_witness(stored) | {"cause": stored.cause.id} for stored in claim.witnesses],
    }


def _result(result: ClaimResult) -> Json:
    # Counts and theorems come last, so that a program which takes an entry by position finds it.
    evidence = [
        *map(_identity, result.identities),
        *map(_evidence, result.evidence),
        *map(_operation_count, result.operation_counts),
        *map(_theorem, result.proofs),
    ]
    return _description(result) | {
        "status": result.status,
        "as_documented": result.as_documented,
        "departures": list(result.departures),
        "evidence": evidence,
        "counterexample": _witness(result.counterexample) if result.counterexample else None,
        "repair": _repair(result.repair) if result.repair else None,
        "example": _facts(result.example),
    }


def _identity(identity: Identity) -> Json:
    return {
        "kind": "symbolic",
        "scope": identity.scope,
        "count": 1,
        "statement": identity.statement,
        "proven": identity.proven,
    }


def _evidence(evidence: Evidence) -> Json:
    return {
        "kind": evidence.kind,
        "scope": evidence.scope,
        "of": evidence.of,
        "count": evidence.count,
        "passed": evidence.passed,
        "failed": dict(evidence.failed),
    }


def _operation_count(count: OperationCount) -> Json:
    return {
        "kind": count.kind,
        "scope": count.scope,
        "count": len(count.operations),
        "task": count.task,
        "bound": count.bound,
        "sizes": list(count.operations),
        "operations": list(count.operations.values()),
        "within_bound": count.within_bound,
    }


def _theorem(theorem: CoqTheorem) -> Json:
    return asdict(theorem) | {"count": 1}


def _repair(repair: RepairResult) -> Json:
    return {
        "statement": repair.statement,
        "passes": repair.passes,
        "evidence": [*map(_evidence, repair.evidence), *map(_theorem, repair.proofs)],
        "counterexample": _witness(repair.counterexample) if repair.counterexample else None,
    }


def _witness(witness: Witness) -> Json:
    return witness.instance.to_json() | {"fault": witness.fault, "facts": _facts(witness.facts)}


def _facts(facts: dict[str, Fact]) -> Json:
    return {name: _fact(fact) for name, fact in facts.items()}


def _fact(fact: Fact) -> str | list[str]:
    if isinstance(fact, str):
        return fact
    if isinstance(fact, tuple):
        return [text(number) for number in fact]
    return text(fact)
