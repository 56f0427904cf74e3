"""Results in words: the account of one claim."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction

from byzsel.core.brief import short, vector
from byzsel.io.notation import Notation

from ..vocabulary.algebra import Identity
from ..vocabulary.claim import Fact, Witness
from ..vocabulary.growth import OperationCount
from .findings import ClaimResult, CoqTheorem, Evidence, RepairResult
from .summary import Line

_PROVED = {True: "proved", False: "FALSE", None: "not proved"}
_FRACTIONS = Notation()

# These names are keys in the JSON, and so stay. On screen, "optimum" is never a strategy.
_READ_AS = {"an optimum": "start", "the optimum's loss": "the optimal strategy's loss"}


def lines(result: ClaimResult, in_depth: bool, notation: Notation = _FRACTIONS) -> list[Line]:
    """The account of one claim."""
    account = [("remark" if result.documented == "remark" else "claim", result.statement)]
    account += [("cause", f"{cause}.") for cause in result.causes]
    account += _all_evidence(result) if in_depth else _evidence_in_brief(result)
    account.append(("example", notation.reworded(_facts_in_words(result.example))))
    account += _witness_lines(result, notation)
    if not result.evidence:
        account.append(("not run", "it is about fixed instances; run it without --on"))
    elif not result.as_documented and result.status not in (result.documented, "undecided"):
        account.append(("SURPRISE", f"its documented status is '{result.documented}'"))
    account += [("SURPRISE", departure) for departure in result.departures]
    if result.repair:
        account.append(("repair", f"{result.repair.statement} {_how_it_fared(result.repair)}"))
        if in_depth:
            account += _coq_lines(result.repair.proofs, subject="the repair")
    return [(heading, words) for heading, words in account if words]


def _all_evidence(result: ClaimResult) -> list[Line]:
    has_a_caveat = any(theorem.caveat for theorem in result.proofs)
    lacks_a_theorem = not result.proofs and not result.repair
    return [
        ("label", result.label or ""),
        ("code", result.module),
        ("uses", ", ".join(result.depends_on)),
        *_coq_lines(result.proofs, subject="part of this" if has_a_caveat else "this"),
        ("proof", "None in Coq." if lacks_a_theorem else ""),
        *_identity_lines(result.identities),
        *map(_evidence_line, result.evidence),
        *map(_count_line, result.operation_counts),
    ]


def _evidence_in_brief(result: ClaimResult) -> list[Line]:
    """The first range, and of the identities and counts only those that went wrong."""
    excesses = [count for count in result.operation_counts if not count.within_bound]
    return [
        *_unproved_lines(result.identities),
        *map(_evidence_line, result.evidence[:1]),
        *map(_count_line, excesses),
    ]


def _coq_lines(theorems: Sequence[CoqTheorem], subject: str) -> list[Line]:
    """One line, or none: the theorems about one statement share their kind, scope and caveat."""
    if not theorems:
        return []
    first = theorems[0]
    source = f"{', '.join(cited.theorem for cited in theorems)} in {first.file}"
    if first.kind == "disproof":
        return [(first.kind, f"Coq confirms {first.scope}: {source}.")]
    words = f"Coq proves {subject} for {first.scope}: {source}."
    return [(first.kind, f"{words} {first.caveat}" if first.caveat else words)]


def _count_line(count: OperationCount) -> Line:
    operations = " / ".join(f"{number:,}" for number in count.operations.values())
    sizes = " / ".join(map(str, count.operations))
    verdict = "fits" if count.within_bound else "does NOT fit"
    measured = f"{operations} operations at n = {sizes}"
    return count.kind, f"{count.task} {verdict} {count.bound}: {measured} ({count.scope})"


def _identity_lines(identities: Iterable[Identity]) -> list[Line]:
    """One line for a statement, however many sizes it has: "proved for all values, n = 2, 3"."""
    scopes: dict[tuple[bool | None, str], list[str]] = {}
    for statement, proven, scope in identities:
        if (proven, statement) in scopes:
            size = scope.split(" = ")[-1]
            scopes[proven, statement].append(size)
        else:
            scopes[proven, statement] = [scope]
    return [
        ("symbolic", f"{_PROVED[proven]} for {', '.join(sizes)}: {statement}")
        for (proven, statement), sizes in scopes.items()
    ]


def _unproved_lines(identities: Iterable[Identity]) -> list[Line]:
    return [
        ("symbolic", f"{_PROVED[identity.proven]}: {identity.statement}")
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
    scope = evidence.scope
    if evidence.kind == "instance" and evidence.of == "instances":  # it takes no strategy
        scope = scope.partition(";")[0]
    return evidence.kind, f"{words} ({scope})"


def _witness_lines(result: ClaimResult, notation: Notation) -> list[Line]:
    """A witness of each fault, from the first range that has any."""
    for evidence in result.evidence:
        if evidence.witnesses:
            heading = "smallest" if evidence.kind == "exhaustive" else "fails on"
            return [(heading, witness_in_words(each, notation)) for each in evidence.witnesses]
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


def witness_in_words(witness: Witness, notation: Notation = _FRACTIONS) -> str:
    """The instance, the fault and the numbers, on one line."""
    numbers = {abs(fact) for fact in witness.facts.values() if isinstance(fact, Fraction)}
    rounding_hides_it = len(set(map(notation.number, numbers))) < len(numbers)
    words = f"{witness.instance}: {witness.fault}; {_facts_in_words(witness.facts)}"
    return words if rounding_hides_it else notation.reworded(words)


def _facts_in_words(facts: dict[str, Fact]) -> str:
    named = ((_READ_AS.get(name, name), fact) for name, fact in facts.items())
    return "; ".join(f"{name} = {_fact_in_words(fact)}" for name, fact in named)


def _fact_in_words(fact: Fact) -> str:
    if isinstance(fact, str):
        return fact
    if isinstance(fact, tuple):
        return vector(fact, most=16)
    return short(fact)
