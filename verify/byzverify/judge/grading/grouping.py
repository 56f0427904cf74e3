"""From many failures to a few small ones: group them by cause, and shrink one of each group."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from byzsel.core.instance import Instance

from ...instances.named import Case
from ..cases.ids import family_of, spelled_out
from ..cases.suite import fit
from .examiner import Examiner
from .more_draws import with_enough_draws
from .shrink import shrink, size
from .trials import MOST_SHRUNK, FailedTrial, Group, Run

_MOST_WAITS = 8  # shrinking gives up after so many time-outs
_MOST_REPLAYED = 4  # a replay names so many earlier cases, or else repeats the whole run


def group_failures(run: Run, examiner: Examiner) -> list[Group]:
    """The run's failures by cause, in order of appearance. The first few groups are shrunk."""
    slowest = max((trial.seconds for trial in run.trials), default=0)
    groups: list[Group] = []
    for trials in _by_cause(run.failures):
        origin = min(trials, key=lambda trial: size(trial.case.instance))
        group = Group(trials=trials, origin=origin, shrunk=origin, settings=run.settings)
        never_answered = origin.fault.kind == "timeout" and slowest == 0
        if len(groups) < MOST_SHRUNK and not never_answered and _is_worth_shrinking(origin):
            # Smaller instances take no longer, so wait only a little more than for the slowest.
            patience = min(run.settings.timeout, 1 + 3 * slowest)
            group = replace(group, shrunk=_shrunk(origin, examiner, patience))
        groups.append(_confirmed(group, run, examiner))
    return groups


def _is_worth_shrinking(origin: FailedTrial) -> bool:
    """Predictable draws are no fault of the instance. And where only huge instances fail, an id
    is a better name for one than a thousand values are.
    """
    is_huge = origin.case.instance.n > 1000 and family_of(origin.case.id) in ("crossed", "scale")
    return origin.fault.kind != "predictable" and not is_huge


def _by_cause(failures: list[FailedTrial]) -> list[list[FailedTrial]]:
    """Tiny errors form a group of their own, so that a group's title is true of all its cases."""
    by_cause: dict[tuple[str, str], list[FailedTrial]] = {}
    for trial in failures:
        by_cause.setdefault(trial.fault.signature, []).append(trial)
    return list(by_cause.values())


def _shrunk(origin: FailedTrial, examiner: Examiner, patience: float) -> FailedTrial:
    """The smallest failure like this one that a short search finds."""
    alike = {origin.case.instance: origin}
    waits_left = _MOST_WAITS

    def fails_alike(instance: Instance) -> bool:
        nonlocal waits_left
        is_allowed = fit(instance, examiner.settings) == instance
        if waits_left == 0 or not is_allowed:
            return False
        ask = partial(examiner.trial, spelled_out(instance), timeout=patience)
        trial = ask()
        if not isinstance(trial, FailedTrial):
            return False
        if trial.fault.kind == "timeout":
            waits_left -= 1
        # Samples that fail only now and then would make a poor replay, so they must fail twice.
        if trial.fails_like(origin) and (not trial.draws or ask().fails_like(origin)):
            alike[instance] = trial
        return instance in alike

    return alike[shrink(origin.case.instance, fails_alike)]


def _confirmed(group: Group, run: Run, examiner: Examiner) -> Group:
    """Make sure that the case in the report fails when the user replays it.

    A replay differs from shrinking in two ways: it has the whole time limit, and a new process.
    If the shrunk case does not fail under those conditions, the report falls back on the origin,
    and then on the origin after some of the cases that came before it.
    """
    origin, shrunk = group.origin, group.shrunk
    unshrunk = replace(group, shrunk=origin)

    def fails_again(trial: FailedTrial, after: Sequence[Case] = ()) -> bool:
        examiner.program.restart()
        for case in after:
            examiner.trial(case)
        return examiner.trial(trial.case).fails_like(origin)

    if origin.fault.kind == "timeout":  # the origin had the whole time; the shrunk case had less
        return group if shrunk is origin or fails_again(shrunk) else unshrunk
    if origin.fault.kind == "predictable":  # one answer need not show it
        return group
    if origin.draws:  # chance may be the cause, and would mislead the search below
        return _confirmed_by_draws(group, examiner)
    if not examiner.program.persistent:  # every trial had a new process already
        return group
    if fails_again(shrunk):
        return group
    if shrunk is not origin and fails_again(origin):
        return unshrunk
    earlier = [trial.case for trial in run.trials[: run.trials.index(origin)] if trial.answer]
    return replace(unshrunk, vanishes=True, after=_few_of(earlier, partial(fails_again, origin)))


def _confirmed_by_draws(group: Group, examiner: Examiner) -> Group:
    for trial in dict.fromkeys([group.shrunk, group.origin]):
        if settings := with_enough_draws(trial, examiner):
            return replace(group, shrunk=trial, settings=settings)
    return replace(group, shrunk=group.origin, vanishes=True)


def _few_of(cases: list[Case], is_enough: Callable[[list[Case]], bool]) -> list[Case]:
    """A few of the cases that are enough, found by halving; or none, if it takes many."""
    if not cases or not is_enough(cases):
        return []
    while len(cases) > 1:
        middle = len(cases) // 2
        half = next(filter(is_enough, (cases[middle:], cases[:middle])), None)
        if half is None:
            break
        cases = half
    return cases if len(cases) <= _MOST_REPLAYED else []
