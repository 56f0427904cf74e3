"""Outcomes as JSON, as lines of text and as Markdown."""

from collections.abc import Callable, Sequence
from typing import Any

from byzsel.core.brief import listing, short
from byzsel.core.numbers import Exact, text

from .algebra import Identity
from .catalogue import MODULE_OF
from .claim import Claim, Facts
from .run import Evidence, Outcome, Tally, Witness

_PROVEN = {True: "proven", False: "FALSE", None: "not proven"}
HEADINGS = ["claim", "status", "symbolic", "exhaustive", "sampled", "as documented"]


def describe(claim: Claim) -> dict[str, Any]:
    return {
        "id": claim.id,
        "label": claim.label or None,
        "statement": claim.statement,
        "depends_on": list(claim.depends_on),
        "documented": claim.documented,
        "module": f"byzverify.claims.{MODULE_OF[claim.id]}",
    }


def to_json(outcome: Outcome) -> dict[str, Any]:
    claim = outcome.claim
    symbolic = [
        {"kind": "symbolic", "scope": x.scope, "count": 1, "statement": x.statement, "proven": x.proven}
        for x in outcome.identities
    ]
    repair = claim.repair and {
        "statement": claim.repair.statement,
        "passes": not outcome.is_broken and outcome.status != "undecided",
        "evidence": [_evidence_json(claim, e, e.repaired) for e in outcome.evidence],
        "counterexample": _witness_json(outcome.repair_counterexample),
    }
    return describe(claim) | {
        "status": outcome.status,
        "as_documented": outcome.as_documented,
        "evidence": symbolic + [_evidence_json(claim, e, e.printed) for e in outcome.evidence],
        "counterexample": _witness_json(outcome.counterexample),
        "repair": repair,
        "example": _spelled(_example(outcome), text),
    }


def _evidence_json(claim: Claim, evidence: Evidence, tally: Tally) -> dict[str, Any]:
    counts = {"count": tally.cases, "passed": tally.cases - tally.faults.total(), "failed": dict(tally.faults)}
    return {"kind": evidence.kind, "scope": evidence.scope, "of": claim.for_all.noun} | counts


def _witness_json(witness: Witness | None) -> dict[str, Any] | None:
    if witness is None:
        return None
    return witness.game.instance.to_json() | {"fault": witness.fault, "facts": _spelled(witness.facts, text)}


def _spelled(facts: Facts, spell: Callable[[Exact], str]) -> dict[str, Any]:
    def one(fact: Any) -> Any:
        return fact if isinstance(fact, str) else list(map(one, fact)) if isinstance(fact, Sequence) else spell(fact)

    return {name: one(fact) for name, fact in facts.items()}


def _example(outcome: Outcome) -> Facts:
    """What the claim wants shown, or else its numbers on the one instance that it ran on."""
    on_one = [e.printed.first_pass for e in outcome.evidence if e.kind == "instance" or e.printed.cases == 1]
    own = outcome.claim.example() if all(e.kind != "instance" for e in outcome.evidence) else {}
    return own or (on_one[0].facts if on_one and on_one[0] and not outcome.counterexample else {})


def _in_words(facts: Facts) -> str:
    spelled = _spelled(facts, short).items()
    return "; ".join(f"{name} = {x if isinstance(x, str) else f'({listing(x, 16)})'}" for name, x in spelled)


def _witness_in_words(witness: Witness) -> str:
    return f"{witness.game.instance}: {witness.fault}; {_in_words(witness.facts)}"


def _tally_in_words(claim: Claim, tally: Tally) -> str:
    faults = "".join(f", {times:,} '{fault}'" for fault, times in tally.faults.most_common())
    if not tally.cases:
        return f"no {claim.for_all.noun} to try"
    return f"{tally.cases - tally.faults.total():,} of {tally.cases:,} {claim.for_all.noun} pass{faults}"


def _identities_in_words(identities: Sequence[Identity]) -> list[str]:
    """One line for a statement, however many sizes it was proven for."""
    scopes: dict[tuple[bool | None, str], list[str]] = {}
    for identity in identities:
        seen = scopes.setdefault((identity.proven, identity.statement), [])
        seen.append(identity.scope.split(" = ")[-1] if seen else identity.scope)
    return [f"{_PROVEN[proven]} for {', '.join(seen)}: {statement}" for (proven, statement), seen in scopes.items()]


def lines(outcome: Outcome, in_depth: bool) -> list[tuple[str, str]]:
    """The account of one claim, as (heading, text)."""
    claim, found = outcome.claim, [("claim", outcome.claim.statement)]
    if in_depth:
        found += [("label", claim.label), ("code", describe(claim)["module"]), ("uses", ", ".join(claim.depends_on))]
        found += [("symbolic", words) for words in _identities_in_words(outcome.identities)]
    else:
        found += [("symbolic", f"{_PROVEN[x.proven]}: {x.statement}") for x in outcome.identities if not x.proven]
    for evidence in outcome.evidence if in_depth else outcome.evidence[:1]:
        found.append((evidence.kind, f"{_tally_in_words(claim, evidence.printed)} ({evidence.scope})"))
    found.append(("example", _in_words(_example(outcome))))
    for evidence in [e for e in outcome.evidence if e.printed.faults][:1]:
        heading = "smallest" if evidence.kind == "exhaustive" else "fails on"
        found += [(heading, _witness_in_words(witness)) for witness in evidence.printed.first_of_each.values()]
    if claim.repair:
        cases = sum(evidence.repaired.cases for evidence in outcome.evidence)
        verdict = f"It passes all {cases:,} cases." if cases > 1 else "It passes here." if cases else "Not tried."
        if witness := outcome.repair_counterexample:
            verdict = f"It FAILS on {_witness_in_words(witness)}"
        found.append(("repair", f"{claim.repair.statement} {verdict}"))
    return [(heading, words) for heading, words in found if words]


def row(outcome: Outcome) -> list[str]:
    """One line of the closing table, under `HEADINGS`."""
    proven = sum(identity.proven is True for identity in outcome.identities)
    tried = [
        sum(e.printed.cases for e in outcome.evidence if (e.kind == "sampled") == is_sampled) for is_sampled in (0, 1)
    ]
    counts = [f"{number:,}" if number else "-" for number in (proven, *tried)]
    return [
        outcome.claim.id,
        outcome.status,
        *counts,
        "yes" if outcome.as_documented else "-" if outcome.status == "undecided" else "NO",
    ]


def headings(outcomes: Sequence[Outcome]) -> list[str]:
    on_one = any(e.kind == "instance" for outcome in outcomes for e in outcome.evidence)
    return ["on your instance" if on_one and heading == "exhaustive" else heading for heading in HEADINGS]


def markdown(outcomes: Sequence[Outcome]) -> str:
    table = [headings(outcomes), ["---"] * len(HEADINGS), *map(row, outcomes)]
    parts = ["# Claims of the paper", "\n".join(f"| {' | '.join(cells)} |" for cells in table)]
    for outcome in outcomes:
        parts.append(f"## {outcome.claim.id}: {outcome.status}")
        parts.append("\n".join(f"- **{heading}:** `{words}`" for heading, words in lines(outcome, in_depth=True)))
    return "\n\n".join(parts) + "\n"
