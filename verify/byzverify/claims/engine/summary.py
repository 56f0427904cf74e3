"""A whole run in a few lines: the verdict, what to correct, and how well each thing is known."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from byzsel.core.brief import listing
from byzsel.io.display import count

from .findings import ClaimResult, by_cause
from .registry import NUMBERED

Line = tuple[str, str]  # a heading, and its text


class Section(NamedTuple):
    """Some sentences, and the lines that they lead in to."""

    introduction: str
    lines: list[Line]


def sections(results: Sequence[ClaimResult]) -> list[Section]:
    """The verdict, the causes of what fails, and the evidence."""
    as_documented = [result for result in results if result.as_documented]
    evidence = [*_standing(as_documented), *_cases(results)]
    parts = [
        Section(_failures(results), _causes(results)),
        Section("How well this is known:", evidence),
    ]
    return [Section(f"Verdict: {_verdict(results)}", []), *(part for part in parts if part.lines)]


def _verdict(results: Sequence[ClaimResult]) -> str:
    surprises = [result for result in results if not result.as_documented]
    if surprises:
        is_open = all(result.is_only_undecided for result in surprises)
        outcome = "undecided" if is_open else "NOT as documented"
        return f"{outcome}: {listing(result.id for result in surprises)}."
    where = " on your instance" if _is_on_one_instance(results) else ""
    if any(result.id in NUMBERED for result in results):  # each is documented to hold
        return f"no false theorem or lemma was found{where}, and all came out as documented."
    return f"all came out as documented{where}."


def _is_on_one_instance(results: Sequence[ClaimResult]) -> bool:
    return any(evidence.kind == "instance" for result in results for evidence in result.evidence)


def _failures(results: Sequence[ClaimResult]) -> str:
    """One error can make many claims fail, so it is the causes that we count."""
    causes = by_cause(results)
    failing = {id for ids in causes.values() for id in ids}
    claims = [result for result in results if result.documented != "remark"]
    kinds = Counter(cause.kind for cause in causes)
    tally = ", ".join(count(times, kind) for kind, times in kinds.items())
    return (
        f"What fails as printed, in {len(failing)} of {count(len(claims), 'claim')}, "
        f"has {count(len(causes), 'cause')}: {tally}."
    )


def _causes(results: Sequence[ClaimResult]) -> list[Line]:
    """Each is headed by the claim that shows it best: the first with the fewest other causes."""
    causes_of = {result.id: len(result.causes) for result in results}
    return [
        (min(ids, key=lambda id: causes_of[id]), f"{cause}.")
        for cause, ids in by_cause(results).items()
    ]


def proved(result: ClaimResult) -> str:
    """What Coq has proved: the claim, or a part of it, or an erratum's repair, or nothing."""
    proofs = [theorem for theorem in result.proofs if theorem.kind == "proof"]
    if proofs:
        return "in part" if any(theorem.caveat for theorem in proofs) else "yes"
    return "repair" if result.repair and result.repair.proofs else "-"


def _standing(results: Sequence[ClaimResult]) -> Iterator[Line]:
    """Each result is counted in exactly one of these lines."""
    holding = Counter(proved(result) for result in results if result.documented == "holds")
    errata = [result for result in results if result.repair]
    failing = [result for result in errata if result.status != "holds"]
    remarks = [result for result in results if result.documented == "remark"]

    if n := holding["yes"]:
        yield "proved", f"{count(n, 'claim')}, in Coq, for every n and all rational values"
    if n := holding["in part"]:
        yield "in part", f"{count(n, 'claim')}, proved but for running times and samplers"
    if n := holding["-"]:
        yield "tested", f"{count(n, 'claim')} with no proof, and no counterexample"
    for status in ("refuted", "gap"):
        if repairs := [proved(result) for result in failing if result.status == status]:
            shown = f"{count(len(repairs), 'claim')} as printed, by a counterexample"
            yield status, f"{shown}; {_proved_or_tested(repairs, 'repair')}"
    if n := len(errata) - len(failing):
        yield "elsewhere", f"{count(n, 'claim')}, with counterexamples only on other instances"
    if remarks:
        known = _proved_or_tested([proved(result) for result in remarks], "remark")
        yield "remark", f"notes of ours, where the paper is right; {known}"


def _proved_or_tested(cells: list[str], noun: str) -> str:
    tested = cells.count("-")
    return f"{count(len(cells) - tested, noun)} proved, {tested} only tested"


def _cases(results: Sequence[ClaimResult]) -> Iterator[Line]:
    """For each kind of range, how many cases were tried, and where most of them were."""
    tried: dict[str, Counter[str]] = {}
    for result in results:
        for evidence in result.evidence:
            tried.setdefault(evidence.kind, Counter())[evidence.scope] += evidence.count
    for kind, ranges in tried.items():
        ((largest, _),) = ranges.most_common(1)
        among = f" in {len(ranges)} ranges; the largest" if len(ranges) > 1 else ""
        yield kind, f"{count(ranges.total(), 'case')}{among}: {largest}"
