"""From the record of a run to the `JudgeReport` that the user gets, with all its words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from byzsel.core.brief import decimal, listing, vector
from byzsel.core.errors import quote
from byzsel.io.display import count, with_decimal

from ..cases.ids import family_of
from ..cases.scale import Growth
from ..cases.traits import has_tiny_values
from ..grading.frequencies import FALSE_ALARM, noticeable_error
from ..grading.trials import MOST_SHRUNK, FailedTrial, Group, Run
from ..running.faults import Detail
from .hints import hints
from .judge_report import Failure, JudgeReport
from .junit import JunitEntry
from .plain_text import Page, Section, columns
from .replay import Replay
from .untried import NotTried, not_tried

_VANISHES = "it did not fail so in a new process: it depends on earlier cases, or on chance"
_FOR_ALL_DRAWS = "note", "the time is for all the draws; if it is only slow, raise --timeout"
_WHY_STOPPED = {
    "timeout": "the next size got no answer in time, which is no failure",
    "failure": "the next size failed",
    "long replies": "the next answer would be too long to judge",
}
_WHY_A_WARNING = {
    "predictable": "the guarantee needs draws that nobody can foresee; --strict fails this",
    "timeout": "it may loop for ever, or be right but slow on this case; --strict fails this",
    "wrong": "no error above 1e-5 shows, and a right program may round so; --strict fails this",
    "malformed": "a right program may decline so many boxes; --strict fails this",
    "crashed": "a right program may decline so many boxes; --strict fails this",
}


def report_of(run: Run, replay: Replay, notes: Sequence[str]) -> JudgeReport:
    """Everything that there is to say about a finished run."""
    guesses = hints(run)
    summary = [*(f"Hint: {hint}" for hint in guesses), *_scope(run), *_verdict(run)]
    return JudgeReport(
        passed=run.passed,
        cases=len(run.trials),
        right=len(run.passes),
        not_run=len(run.not_run),
        judged=run.judged,
        failures=tuple(_failure(group, replay) for group in run.groups),
        known_failures=tuple(trial.case.id for trial in run.known_failures),
        stale=tuple(run.stale),
        hints=tuple(guesses),
        warnings=tuple(_warning(trials, run) for trials in _warned(run)),
        undecided=tuple(trial.case.id for trial in run.undecided),
        families=_families(run),
        not_tried=tuple(not_tried(run)),
        scale=tuple(run.growth),
        notes=tuple(notes),
        _is_rounding=run.settings.is_rounding,
        _page=Page(
            [*_sections(run, replay, has_hints=bool(guesses)), *_remarks(run, replay)], summary
        ),
        _entries=(*_case_entries(run, replay), *_other_entries(run)),
        _shrunk_from={group.origin.case.instance: group.shrunk.case for group in run.groups},
    )


# Failures


def _failure(group: Group, replay: Replay) -> Failure:
    shrunk = group.shrunk
    instance = shrunk.case.instance
    kind, cause = shrunk.fault.signature
    return Failure(
        kind=kind,
        cause=cause,
        values=tuple(instance.fractions()),
        t=instance.t,
        ell=instance.ell,
        expected=shrunk.solution.value if shrunk.certified is not None else Fraction(instance.ell),
        explanation=columns(_group_account(group)),
        replay=replay(group.replayed, group.settings),
        id=group.origin.case.id,
        ids=tuple(trial.case.id for trial in group.trials),
    )


def _account(trial: FailedTrial) -> list[Detail]:
    """The instance, what the program returned, the optimum, and then the rest of the story."""
    returned = [detail for detail in trial.fault.details if detail[0] == "returned"]
    rest = [detail for detail in trial.fault.details if detail[0] != "returned"]
    instance = ("instance", _in_words(trial))
    if trial.certified is None:
        notes = [_FOR_ALL_DRAWS] if trial.fault.kind == "timeout" else []
        return [instance, *returned, *rest, *notes]
    optimum = ("optimum", with_decimal(trial.solution.value))
    return [instance, *returned, optimum, *rest]


def _in_words(trial: FailedTrial) -> str:
    """The size of a tiny value shows in a decimal, and hardly in a fraction."""
    instance = trial.case.instance
    if trial.certified is None or not has_tiny_values(instance):
        return str(instance)
    return f"values {vector(instance.values, width=8)}, t = {instance.t}, ell = {instance.ell}"


def _group_account(group: Group) -> list[Detail]:
    details = _account(group.shrunk)
    if group.vanishes:
        details.append(("note", _VANISHES))
    return details


def _sections(run: Run, replay: Replay, *, has_hints: bool) -> Iterator[Section]:
    for group in run.groups[:MOST_SHRUNK]:
        again = ("replay", replay(group.replayed, group.settings))
        found = _found_in(group.origin, has_hints=has_hints)
        yield Section(_title(group), [*_group_account(group), again, found])
    if others := run.groups[MOST_SHRUNK:]:
        yield Section("Other failures", [("cause", _title(group)) for group in others])
    if run.stale:
        entries = [("id", f"{id}: {reason}") for id, reason in run.stale.items()]
        yield Section("Stale entries among the known failures", entries)


def _title(group: Group) -> str:
    kind, cause = group.origin.fault.signature
    return f"{kind}: {cause} ({count(len(group.trials), 'case')})"


def _found_in(origin: FailedTrial, *, has_hints: bool) -> Detail:
    """The case that was shrunk. What it hunts is a weak clue, for when there is no better one."""
    case = origin.case
    words = case.id if len(case.id) <= 60 else f"{case.id[:50]}..."
    is_specific = case.hunts and not case.hunts.startswith("any ")  # not "any mistake ..."
    if is_specific and not has_hints and not origin.fault.is_rounding:
        words += f" (made to catch {case.hunts}; other faults fail it too)"
    return "found in", words


# Warnings, times, and what was not tried


def _warned(run: Run) -> list[list[FailedTrial]]:
    """What would have failed a strict run, by cause."""
    by_cause: dict[tuple[str, str], list[FailedTrial]] = {}
    for trial in [*run.doubted, *run.undecided]:
        by_cause.setdefault(trial.fault.signature, []).append(trial)
    return list(by_cause.values())


def _warning_title(trials: list[FailedTrial]) -> str:
    kind, cause = trials[0].fault.signature
    outcome = "predictable" if kind == "predictable" else "undecided"
    return f"{outcome}: {cause} ({count(len(trials), 'case')})"


def _answered_in_time(trial: FailedTrial, run: Run) -> list[Detail]:
    """Beside a time-out, the largest case that passed: it tells whether size could be the cause."""
    if trial.fault.kind != "timeout" or not run.passes:
        return []
    largest = max(run.passes, key=lambda passed: passed.case.instance.n)
    n, most = trial.case.instance.n, largest.case.instance.n
    words = f"this case has {n:,} boxes, and the largest that passed in time has {most:,}"
    if most >= n:
        words += ", so the number of boxes alone does not explain it"
    return [("known", words)]


def _warning(trials: list[FailedTrial], run: Run) -> str:
    """A warning in one line."""
    first = trials[0]
    said = [words for heading, words in first.fault.details if heading in ("why", "problem")]
    said += [words for _, words in _answered_in_time(first, run)]
    return "; ".join([_warning_title(trials), f"first in {first.case.id}", *said])


def _remarks(run: Run, replay: Replay) -> Iterator[Section]:
    for trials in _warned(run):
        first = trials[0]
        note = ("note", _WHY_A_WARNING[first.fault.kind])
        details = [*_account(first), *_answered_in_time(first, run), note]
        again = ("replay", replay([first.case], run.settings))
        yield Section(f"warning, {_warning_title(trials)}", [*details, again])
    for growth in run.growth:
        yield Section(f"Times on the family {growth.family}", list(_times(growth)))
    if untried := not_tried(run):
        yield Section("Not tried", _by_flag(untried))


def _by_flag(untried: list[NotTried]) -> list[Detail]:
    by_flag: dict[str, list[str]] = {}
    for what, flag in untried:
        by_flag.setdefault(flag, []).append(what)
    return [(flag, "; ".join(things)) for flag, things in by_flag.items()]


def _times(growth: Growth) -> Iterator[Detail]:
    for n, seconds in growth.times:
        yield f"n = {n:,}", f"{seconds:.3f} s"
    if growth.stopped:
        yield "stopped", _WHY_STOPPED[growth.stopped]
    if growth.exponent is None:
        yield "growth", "not fitted: the times are too short or too uneven to tell"
    else:
        yield "growth", f"about n^{growth.exponent:.1f}"


# The closing lines


def _families(run: Run) -> dict[str, tuple[int, int]]:
    """For each family, how many of its cases passed and how many ran."""
    ran = Counter(family_of(trial.case.id) for trial in run.trials)
    right = Counter(family_of(trial.case.id) for trial in run.passes)
    return {family: (right[family], cases) for family, cases in ran.items()}


def _scope(run: Run) -> Iterator[str]:
    """What was judged, how strictly, and what was not."""
    families = _families(run)
    failing = [f"{name} {n - right:,}/{n:,}" for name, (right, n) in families.items() if right < n]
    if failing and len(families) > 1:
        yield f"Failed, by family: {', '.join(failing)}."
    judged = {part: n for part, n in run.judged.items() if part != "samples"}
    if judged:
        tolerance = run.settings.tolerance
        how = f"to within {decimal(tolerance)}" if tolerance else "exactly"
        most = max(run.judged.values())
        parts = [part if n == most else f"{part} (in {n:,})" for part, n in judged.items()]
        yield f"Judged {how}: {', '.join(parts)}."
    if run.fewest_draws:
        yield _how_samples_were_tested(run)
    ignored = {key for trial in run.trials if trial.answer for key in trial.answer.other_keys}
    if ignored:
        keys = listing(map(quote, sorted(ignored)))
        yield f"Not judged, as they are not in the protocol: the keys {keys}."


def _how_samples_were_tested(run: Run) -> str:
    if error := noticeable_error(run.fewest_draws):
        noticed = f"a probability that is off by about {error:.2g}"
    else:
        noticed = "little more than a set that must never be drawn"
    return (
        f"With {count(run.fewest_draws, 'draw')}, the tests of samples notice {noticed}. "
        f"The chance of a false alarm is at most {decimal(FALSE_ALARM)}."
    )


def _why_nothing_passed(run: Run) -> str:
    return "every case is a known failure" if run.known_failures else "no case was decided"


def _verdict(run: Run) -> Iterator[str]:
    if not run.passes and not run.failures:
        yield f"{_why_nothing_passed(run).capitalize()}, and a run needs at least one pass."

    ran = count(len(run.trials), "case")
    if run.passed:
        counts = [f"PASS: {len(run.passes):,} of {ran} right"]
    elif not run.trials:
        counts = ["FAIL: no case passed or failed"]
    else:
        counts = [f"FAIL: {len(run.failures):,} of {ran} failed"]
    if run.known_failures:
        counts.append(count(len(run.known_failures), "known failure"))
    if run.stale:
        counts.append(count(len(run.stale), "stale entry", "stale entries"))
    if run.undecided:
        more = "more" if run.trials else "left"
        counts.append(f"{len(run.undecided):,} {more} undecided")
    if warned := _warned(run):
        counts.append(count(len(warned), "warning"))

    line = f"{', '.join(counts)}."
    if run.not_run:
        line += f" Stopped early, with {len(run.not_run):,} not run."
    yield line


# JUnit


def _case_entries(run: Run, replay: Replay) -> Iterator[JunitEntry]:
    """One test for each case. The origin of a group shows the instance that it was shrunk to."""
    group_of = {trial: group for group in run.groups for trial in group.trials}
    for trial in run.trials:
        if not isinstance(trial, FailedTrial):
            yield JunitEntry(trial.case.id, "passed")
        elif trial.case.id in run.known:
            yield JunitEntry(trial.case.id, "skipped", "a known failure")
        else:
            group = group_of[trial]
            if trial is not group.origin:
                group = replace(group, shrunk=trial, after=())
            details = [*_group_account(group), ("replay", replay(group.replayed, group.settings))]
            _, cause = trial.fault.signature
            body = Section(cause, details).text()
            yield JunitEntry(trial.case.id, "failure", cause, body=body, kind=trial.fault.kind)
    for case in run.not_run:
        yield JunitEntry(case.id, "skipped", "not run: the judge stopped early")
    for undecided in run.undecided:
        yield JunitEntry(undecided.case.id, "skipped", f"undecided: {undecided.fault.cause}")
    for case in run.too_slow_for:
        yield JunitEntry(case.id, "skipped", "not run: earlier crossed cases timed out")


def _other_entries(run: Run) -> Iterator[JunitEntry]:
    """A run can fail though no case does. The file must show a failure then too."""
    for id, reason in run.stale.items():
        yield JunitEntry(f"known failure {id}", "failure", f"stale: {reason}", kind="stale")
    if not (run.passed or run.failures or run.stale):
        yield JunitEntry("some case passes", "failure", _why_nothing_passed(run))
