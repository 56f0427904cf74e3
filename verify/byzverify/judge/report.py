"""From the record of a run to the `Report` that the user gets. The report's words are here."""

from collections import Counter
from collections.abc import Iterator, Sequence

from byzsel.core.brief import decimal, listing
from byzsel.core.errors import quote
from byzsel.io.display import count, with_decimal

from .faults import Detail
from .frequencies import FALSE_ALARM
from .hints import hints
from .junit import Entry
from .layout import Page, Section, columns
from .protocol import PARTS
from .replay import Replay
from .results import Failure, Report
from .trials import MOST_SHRUNK, FailedTrial, Group, Run

_VANISHES = "it did not fail so in a new process: it depends on earlier cases, or on chance"


def report_of(run: Run, replay: Replay, notes: Sequence[str]) -> Report:
    """Everything that there is to say about a finished run."""
    guesses = hints(run)
    summary = [*(f"Hint: {hint}" for hint in guesses), *_scope(run), *_verdict(run)]
    return Report(
        passed=run.passed,
        cases=len(run.trials),
        right=len(run.passes),
        not_run=len(run.not_run),
        judged=_judged(run),
        failures=tuple(_failure(group, replay) for group in run.groups),
        known_failures=tuple(trial.case.id for trial in run.known_failures),
        stale=tuple(run.stale),
        hints=tuple(guesses),
        notes=tuple(notes),
        _page=Page(list(_sections(run, replay)), summary),
        _entries=(*_case_entries(run, replay), *_other_entries(run)),
        _shrunk_cases=tuple(group.shrunk.case for group in run.groups),
    )


# Failures


def _failure(group: Group, replay: Replay) -> Failure:
    shrunk = group.shrunk
    kind, cause = shrunk.fault.signature
    return Failure(
        kind=kind,
        cause=cause,
        values=tuple(shrunk.case.instance.fractions()),
        t=shrunk.case.instance.t,
        ell=shrunk.case.instance.ell,
        expected=shrunk.solution.value,
        explanation=columns(_group_account(group)),
        replay=replay(shrunk.case),
        id=group.origin.case.id,
        ids=tuple(trial.case.id for trial in group.trials),
    )


def _account(trial: FailedTrial) -> list[Detail]:
    """The instance, what the program returned, the optimum, and then the rest of the story."""
    returned = [detail for detail in trial.fault.details if detail[0] == "returned"]
    rest = [detail for detail in trial.fault.details if detail[0] != "returned"]
    instance = ("instance", str(trial.case.instance))
    optimum = ("optimum", with_decimal(trial.solution.value))
    return [instance, *returned, optimum, *rest]


def _group_account(group: Group) -> list[Detail]:
    details = _account(group.shrunk)
    if group.vanishes:
        details.append(("note", _VANISHES))
    return details


def _sections(run: Run, replay: Replay) -> Iterator[Section]:
    for group in run.groups[:MOST_SHRUNK]:
        again = ("replay", replay(group.shrunk.case))
        yield Section(_title(group), [*_group_account(group), again, _first_seen(group)])
    if others := run.groups[MOST_SHRUNK:]:
        yield Section("Other failures", [("cause", _title(group)) for group in others])
    if run.stale:
        entries = [("id", f"{id}: {reason}") for id, reason in run.stale.items()]
        yield Section("Stale entries among the known failures", entries)


def _title(group: Group) -> str:
    kind, cause = group.origin.fault.signature
    return f"{kind}: {cause} ({count(len(group.trials), 'case')})"


def _first_seen(group: Group) -> Detail:
    case = group.trials[0].case
    words = case.id if len(case.id) <= 60 else f"{case.id[:50]}..."
    if case.hunts and not case.hunts.startswith("any "):  # "any mistake ..." would say nothing
        words += f" (it hunts: {case.hunts})"
    return "first in", words


# The closing lines


def _judged(run: Run) -> dict[str, int]:
    """In how many cases each part of a reply was there to be judged."""
    times = Counter(part for trial in run.trials if trial.reply for part in trial.reply.parts)
    return {part: times[part] for part in PARTS if part in times}


def _scope(run: Run) -> Iterator[str]:
    """What was judged, how strictly, and what was not."""
    judged = _judged(run)
    if judged:
        tolerance = run.settings.tolerance
        how = f"to within {decimal(tolerance)}" if tolerance else "exactly"
        most = max(judged.values())
        parts = [part if n == most else f"{part} (in {n:,})" for part, n in judged.items()]
        yield f"Judged {how}: {', '.join(parts)}."
    if "samples" in judged:
        chance = decimal(FALSE_ALARM)
        line = f"Frequencies are tested with a chance of at most {chance} of a false alarm"
        if (run.settings.draws or 0) < 1000:
            line += "; with fewer than 1,000 --draws, only gross faults show"
        yield f"{line}."
    ignored = {key for trial in run.trials if trial.reply for key in trial.reply.other_keys}
    if ignored:
        keys = listing(map(quote, sorted(ignored)))
        yield f"Not judged, as they are not in the protocol: the keys {keys}."


def _verdict(run: Run) -> Iterator[str]:
    if not run.passes and not run.failures:
        yield "Every case is a known failure, and a run needs at least one pass."

    ran = count(len(run.trials), "case")
    if run.passed:
        counts = [f"PASS: {len(run.passes):,} of {ran} right"]
    else:
        counts = [f"FAIL: {len(run.failures):,} of {ran} failed"]
    if run.known_failures:
        counts.append(count(len(run.known_failures), "known failure"))
    if run.stale:
        counts.append(count(len(run.stale), "stale entry", "stale entries"))

    line = f"{', '.join(counts)}."
    if run.passed:
        line += " This is a test, not a proof."
    if run.not_run:
        line += f" Stopped early, with {len(run.not_run):,} not run."
    yield line


# JUnit


def _case_entries(run: Run, replay: Replay) -> Iterator[Entry]:
    """One test for each case. The origin of a group shows the instance that it was shrunk to."""
    group_from = {group.origin: group for group in run.groups}
    for trial in run.trials:
        if not isinstance(trial, FailedTrial):
            yield Entry(trial.case.id, "passed")
        elif trial.case.id in run.known:
            yield Entry(trial.case.id, "skipped", "a known failure")
        else:
            alone = Group(trials=[trial], origin=trial, shrunk=trial)
            group = group_from.get(trial, alone)
            details = [*_group_account(group), ("replay", replay(group.shrunk.case))]
            cause = trial.fault.cause
            body = Section(cause, details).text()
            yield Entry(trial.case.id, "failure", cause, body=body, kind=trial.fault.kind)
    for case in run.not_run:
        yield Entry(case.id, "skipped", "not run: the judge stopped early")


def _other_entries(run: Run) -> Iterator[Entry]:
    """A run can fail though no case does. The file must show a failure then too."""
    for id, reason in run.stale.items():
        yield Entry(f"known failure {id}", "failure", f"stale: {reason}", kind="stale")
    if not (run.passed or run.failures or run.stale):
        yield Entry("some case passes", "failure", "every case is a known failure")
