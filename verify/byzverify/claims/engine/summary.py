"""The close of a report: how many claims came out how, the causes, and a line for each claim."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from byzsel.io.display import count

from .findings import ClaimResult, Description, by_cause


class SummaryTable(NamedTuple):
    """Cells of text, and the sentences that lead in to them."""

    introduction: str
    headings: list[str]
    rows: list[list[str]]
    align: str  # an l or an r for each column


def listing(claims: Sequence[Description]) -> SummaryTable:
    """What `byzsel claims --list` shows."""
    rows = [[claim.id, claim.documented, claim.statement] for claim in claims]
    return SummaryTable("", ["claim", "documented", "statement"], rows, "lll")


def tables(results: Sequence[ClaimResult]) -> list[SummaryTable]:
    """The claims, and then the causes of those that fail as printed, if any do."""
    if by_cause(results):
        return [_claims(results), _causes(results)]
    return [_claims(results)]


def _claims(results: Sequence[ClaimResult]) -> SummaryTable:
    statuses = Counter(result.status for result in results)
    tally = ", ".join(f"{status} {times}" for status, times in statuses.items())
    introduction = (
        f"{count(len(results), 'claim')}: {tally}. "
        "Proved means by Coq, for every n and all rational values; this run did not check those "
        "proofs, which `make proofs` does (see docs/proofs.md). The numbers count what this run "
        "tested: identities, cases, and instances on which operations were counted."
    )
    kinds = {evidence.kind for result in results for evidence in result.evidence}
    unsampled = "on your instance" if "instance" in kinds else "exhaustive"
    tested = ["symbolic", unsampled, "sampled", "counted"]
    headings = ["claim", "status", "proved", *tested, "as documented"]
    rows = [
        [result.id, result.status, _proved(result), *_tested(result), _agreement(result)]
        for result in results
    ]
    return SummaryTable(introduction, headings, rows, "lllrrrrl")


def _proved(result: ClaimResult) -> str:
    """What Coq has proved: the claim, or a part of it, or an erratum's repair."""
    proofs = [theorem for theorem in result.proofs if theorem.kind == "proof"]
    if proofs:
        return "in part" if any(theorem.caveat for theorem in proofs) else "yes"
    return "repair" if result.repair and result.repair.proofs else "-"


def _tested(result: ClaimResult) -> list[str]:
    identities = sum(identity.proven is True for identity in result.identities)
    sampled = sum(evidence.count for evidence in result.evidence if evidence.kind == "sampled")
    unsampled = sum(evidence.count for evidence in result.evidence) - sampled
    counted = sum(len(family.operations) for family in result.operation_counts)
    return [
        f"{number:,}" if number else "-" for number in (identities, unsampled, sampled, counted)
    ]


def _agreement(result: ClaimResult) -> str:
    if result.as_documented:
        return "yes"
    return "-" if result.is_only_undecided else "NO"


def _causes(results: Sequence[ClaimResult]) -> SummaryTable:
    """One error can make many claims fail, so it is the causes that we count."""
    causes = by_cause(results)
    failing = {id for ids in causes.values() for id in ids}
    kinds = Counter(cause.kind for cause in causes)
    tally = ", ".join(count(times, kind) for kind, times in kinds.items())
    introduction = (
        f"What fails as printed, in {count(len(failing), 'claim')}, "
        f"has {count(len(causes), 'cause')}: {tally}."
    )
    rows = [
        [cause.kind, cause.where, cause.statement, str(len(ids))] for cause, ids in causes.items()
    ]
    return SummaryTable(introduction, ["kind", "in", "cause", "claims"], rows, "lllr")
