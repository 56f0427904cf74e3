"""Results as JSON, as lines of text and as Markdown."""

from collections import Counter
from collections.abc import Iterable, Sequence

from byzsel.core.brief import short, vector
from byzsel.core.instance import Instance
from byzsel.core.numbers import text

from .algebra import Identity
from .claim import Fact, Witness
from .results import ClaimResult, Description, Evidence, RepairResult

Json = dict[str, object]
Line = tuple[str, str]  # a heading, and its text

_PROVEN = {True: "proven", False: "FALSE", None: "not proven"}


# JSON


def description_json(claim: Description) -> Json:
    """One entry of `byzsel claims --list --json`."""
    return {
        "id": claim.id,
        "label": claim.label,
        "statement": claim.statement,
        "depends_on": list(claim.depends_on),
        "documented": claim.documented,
        "module": claim.module,
        "causes": [cause.id for cause in claim.causes],
        "witnesses": [_witness_json(stored) for stored in claim.witnesses],
    }


def result_json(result: ClaimResult) -> Json:
    """One entry of `byzsel claims --json`."""
    symbolic = [_identity_json(identity) for identity in result.identities]
    tried = [_evidence_json(evidence) for evidence in result.evidence]
    return description_json(result) | {
        "status": result.status,
        "as_documented": result.as_documented,
        "departures": list(result.departures),
        "evidence": symbolic + tried,
        "counterexample": _witness_json(result.counterexample),
        "repair": _repair_json(result.repair),
        "example": _facts_json(result.example),
    }


def _identity_json(identity: Identity) -> Json:
    return {
        "kind": "symbolic",
        "scope": identity.scope,
        "count": 1,
        "statement": identity.statement,
        "proven": identity.proven,
    }


def _evidence_json(evidence: Evidence) -> Json:
    return {
        "kind": evidence.kind,
        "scope": evidence.scope,
        "of": evidence.of,
        "count": evidence.count,
        "passed": evidence.passed,
        "failed": dict(evidence.failed),
    }


def _repair_json(repair: RepairResult | None) -> Json | None:
    if repair is None:
        return None
    return {
        "statement": repair.statement,
        "passes": repair.passes,
        "evidence": [_evidence_json(evidence) for evidence in repair.evidence],
        "counterexample": _witness_json(repair.counterexample),
    }


def _witness_json(witness: Witness | None) -> Json | None:
    if witness is None:
        return None
    instance = _instance(witness).to_json()
    return instance | {"fault": witness.fault, "facts": _facts_json(witness.facts)}


def _facts_json(facts: dict[str, Fact]) -> Json:
    return {name: _fact_json(fact) for name, fact in facts.items()}


def _fact_json(fact: Fact) -> str | list[str]:
    if isinstance(fact, str):
        return fact
    if isinstance(fact, tuple):
        return [text(number) for number in fact]
    return text(fact)


def _instance(witness: Witness) -> Instance:
    return Instance.of(witness.values, witness.t, witness.ell)


# The account of one claim


def lines(result: ClaimResult, in_depth: bool) -> list[Line]:
    """The account of one claim. In brief, it has one range, and no identity that was proven."""
    account = [("remark" if result.documented == "remark" else "claim", result.statement)]
    account += [("cause", cause.statement) for cause in result.causes]
    if in_depth:
        account.append(("label", result.label or ""))
        account.append(("code", result.module))
        account.append(("uses", ", ".join(result.depends_on)))
        account += _identity_lines(result.identities)
        account += [_evidence_line(evidence) for evidence in result.evidence]
    else:
        account += _unproven_lines(result.identities)
        account += [_evidence_line(evidence) for evidence in result.evidence[:1]]
    account.append(("example", _facts_in_words(result.example)))
    account += _witness_lines(result)
    account += [("SURPRISE", departure) for departure in result.departures]
    if result.repair:
        account.append(("repair", f"{result.repair.statement} {_how_it_fared(result.repair)}"))
    return [(heading, words) for heading, words in account if words]


def _identity_lines(identities: Iterable[Identity]) -> list[Line]:
    """One line for a statement, however many sizes it has: "proven for all values, n = 2, 3"."""
    scopes: dict[tuple[bool | None, str], list[str]] = {}
    for statement, proven, scope in identities:
        if (proven, statement) in scopes:
            size = scope.split(" = ")[-1]
            scopes[proven, statement].append(size)
        else:
            scopes[proven, statement] = [scope]
    return [
        ("symbolic", f"{_PROVEN[proven]} for {', '.join(sizes)}: {statement}")
        for (proven, statement), sizes in scopes.items()
    ]


def _unproven_lines(identities: Iterable[Identity]) -> list[Line]:
    return [
        ("symbolic", f"{_PROVEN[identity.proven]}: {identity.statement}")
        for identity in identities
        if not identity.proven
    ]


def _evidence_line(evidence: Evidence) -> Line:
    if evidence.count:
        words = f"{evidence.passed:,} of {evidence.count:,} {evidence.of} pass"
    else:
        words = f"no {evidence.of} to try"
    for fault, times in Counter(evidence.failed).most_common():
        words += f", {times:,} '{fault}'"
    return evidence.kind, f"{words} ({evidence.scope})"


def _witness_lines(result: ClaimResult) -> list[Line]:
    """A witness of each fault, from the first range that has any."""
    for evidence in result.evidence:
        if evidence.witnesses:
            heading = "smallest" if evidence.kind == "exhaustive" else "fails on"
            return [(heading, witness_in_words(witness)) for witness in evidence.witnesses]
    if result.counterexample:  # it is the claim's own example that fails
        return [("fails on", witness_in_words(result.counterexample))]
    return []


def _how_it_fared(repair: RepairResult) -> str:
    if repair.counterexample:
        return f"It FAILS on {witness_in_words(repair.counterexample)}"
    cases = sum(evidence.count for evidence in repair.evidence)
    if cases == 0:
        return "Not tried."
    if cases == 1:
        return "It passes here."
    return f"It passes all {cases:,} cases."


def witness_in_words(witness: Witness) -> str:
    """The instance, the fault and the numbers, on one line."""
    return f"{_instance(witness)}: {witness.fault}; {_facts_in_words(witness.facts)}"


def _facts_in_words(facts: dict[str, Fact]) -> str:
    return "; ".join(f"{name} = {_fact_in_words(fact)}" for name, fact in facts.items())


def _fact_in_words(fact: Fact) -> str:
    if isinstance(fact, str):
        return fact
    if isinstance(fact, tuple):
        return vector(fact, most=16)
    return short(fact)


# The closing table, and the whole report


def headings(results: Iterable[ClaimResult]) -> list[str]:
    """The headings of the closing table."""
    kinds = {evidence.kind for result in results for evidence in result.evidence}
    unsampled = "on your instance" if "instance" in kinds else "exhaustive"
    return ["claim", "status", "symbolic", unsampled, "sampled", "as documented"]


def row(result: ClaimResult) -> list[str]:
    """One line of the closing table, under `headings`."""
    proven = sum(identity.proven is True for identity in result.identities)
    sampled = sum(evidence.count for evidence in result.evidence if evidence.kind == "sampled")
    unsampled = sum(evidence.count for evidence in result.evidence) - sampled
    counts = [f"{number:,}" if number else "-" for number in (proven, unsampled, sampled)]
    return [result.id, result.status, *counts, _agreement(result)]


def _agreement(result: ClaimResult) -> str:
    if result.as_documented:
        return "yes"
    return "-" if result.is_only_undecided else "NO"


def markdown(results: Sequence[ClaimResult]) -> str:
    """The table, and then each claim in depth."""
    top = headings(results)
    table = [top, ["---"] * len(top), *map(row, results)]
    parts = ["# Claims of the paper", "\n".join(f"| {' | '.join(cells)} |" for cells in table)]
    for result in results:
        account = lines(result, in_depth=True)
        parts.append(f"## {result.id}: {result.status}")
        parts.append("\n".join(f"- **{heading}:** `{words}`" for heading, words in account))
    return "\n\n".join(parts) + "\n"
