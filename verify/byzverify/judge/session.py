"""One run of the judge: try the cases in order, stop when more would teach nothing, and group."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import groupby

from ..support.parallel import cores
from .cases.ids import family_of
from .cases.large import usual_size
from .cases.scale import Growth, Rung, Stop, fitted_exponent
from .cases.selection import Selection
from .grading.examiner import CASES_ASKED_TWICE, Examiner
from .grading.floats import needs_floats
from .grading.grouping import group_failures
from .grading.trials import FailedTrial, Run, Trial
from .grading.units import fails_only_by_scale
from .running.faults import EMPTY, NO_PARTS, NO_TEAMS, RETURNED_NONE, Fault, Kind
from .running.program import Program
from .settings import Settings
from .watcher import Watcher

_MOST_EXCUSED_WAITS = 2  # after so many time-outs, the remaining crossed cases are left out
_LONGEST_ANSWER_TO_DOUBLE = 4_000_000  # bytes; a lottery's length grows with the square of n

# How Python, Java, C#, Go, Rust, C and C++ report an index or a number that does not fit.
_OVERRUN = re.compile(
    r"IndexError|OverflowError|index.?out.?of.?(range|bounds)|buffer.overflow|smashing|out_of_range",
    re.IGNORECASE,
)


@dataclass(frozen=True, kw_only=True)
class Session:
    """A program, and all that is to be asked of it."""

    program: Program
    settings: Settings
    selection: Selection
    known: Collection[str]  # ids that are expected to fail
    jobs: int | None  # None means one for each core
    keep_going: bool

    def run(self, watcher: Watcher) -> Run:
        """Judge the program. However this ends, none of its processes is left."""
        run = Run(
            self.settings,
            self.selection,
            self.known,
            is_forked=self.program.is_forked,
            reads_text=not self.program.is_host,
        )
        cases, rungs = self.selection.cases, self.selection.rungs
        examiner = Examiner(
            program=self.program, settings=self.settings, cases=len(cases) + len(rungs)
        )
        with closing(self.program):
            with self._trials(examiner) as trials:
                self._record_until_enough(watcher.track(trials, len(cases)), run)
            if not run.not_run:
                for _, family in groupby(rungs, key=lambda rung: rung.family):
                    run.growth.append(self._climb(list(family), examiner, run, watcher))
                _ask_twice(examiner, run)
            run.groups = group_failures(run, examiner)
            run.fails_only_by_scale = fails_only_by_scale(run, examiner)
            run.needs_floats = needs_floats(run, examiner)
        return run

    @contextmanager
    def _trials(self, examiner: Examiner) -> Iterator[Iterator[Trial]]:
        """In the order of the cases, however many run at once, so that a run repeats exactly."""
        if self.program.persistent:
            yield map(examiner.trial, self.selection.cases)
            return
        pool = ThreadPoolExecutor(self.jobs or cores())
        try:
            yield pool.map(examiner.trial, self.selection.cases)
        finally:
            self.program.cancelled.set()
            pool.shutdown(cancel_futures=True)
            self.program.cancelled.clear()

    def _record_until_enough(self, trials: Iterable[Trial], run: Run) -> None:
        for tried, trial in enumerate(trials, start=1):
            is_new_failure = isinstance(trial, FailedTrial) and trial.case.id not in self.known
            if (
                isinstance(trial, FailedTrial)
                and is_new_failure
                and _is_excused(trial, run.settings)
            ):
                run.undecided.append(trial)
            else:
                run.trials.append(trial)
            if self.keep_going or not is_new_failure:
                continue
            rest = self.selection.cases[tried:]
            if _is_enough([failure.fault.kind for failure in run.failures], tried):
                run.not_run = rest
                return
            waits = sum(trial.fault.kind == "timeout" for trial in run.undecided)
            if waits >= _MOST_EXCUSED_WAITS and {family_of(case.id) for case in rest} == {
                "crossed"
            }:
                run.too_slow_for = rest
                return

    def _climb(
        self, rungs: Sequence[Rung], examiner: Examiner, run: Run, watcher: Watcher
    ) -> Growth:
        """Try the sizes of one family, one at a time so that they do not slow each other down."""
        times = []
        stopped: Stop | None = None
        for rung in watcher.track(rungs, len(rungs)):
            trial = examiner.trial(rung.case())
            if isinstance(trial, FailedTrial) and trial.fault.kind == "timeout":
                stopped = "timeout"
                break
            run.trials.append(trial)
            if isinstance(trial, FailedTrial):
                stopped = "failure"
                break
            times.append((rung.n, trial.seconds))
            if _is_a_long_lottery(trial) and rung != rungs[-1]:
                stopped = "long replies"
                break
        exponent = fitted_exponent(times)
        return Growth(
            family=rungs[0].family, times=tuple(times), exponent=exponent, stopped=stopped
        )


def _is_excused(trial: FailedTrial, settings: Settings) -> bool:
    """Whether this failure only earns a warning, and leaves its case undecided.

    A right program may be slow, may round, and may set itself a limit of size. The other cases say
    how much of that is allowed, and it must not fail because a crossed case asks for more. An
    answer that is plainly wrong has no excuse, and neither has a buffer that overruns.
    """
    family, fault = family_of(trial.case.id), trial.fault
    if family == "scale":  # a failure of --scale that was saved, and is now tried again
        return fault.kind == "timeout"
    if settings.strict or family != "crossed":
        return False
    if fault.kind == "timeout":
        return True
    if fault.passes_leniently:
        return settings.tolerance is not None
    return trial.case.instance.n > usual_size(settings) and _may_be_a_refusal(fault)


def _may_be_a_refusal(fault: Fault) -> bool:
    """Whether the program may have stopped on purpose, without an answer."""
    if fault.cause in (EMPTY, NO_PARTS, NO_TEAMS, RETURNED_NONE):
        return True
    said = " ".join([fault.cause, *(words for _, words in fault.details)])
    if fault.kind != "crashed" or _OVERRUN.search(said):
        return False
    # C's assert and C++'s throw end in a signal too, but say so first.
    return not fault.cause.startswith("killed") or "Assertion" in said or "terminat" in said


def _is_enough(failures: list[Kind], tried: int) -> bool:
    """Whether more cases would teach nothing.

    Wrong answers come cheaply, and show a pattern beside the passes. Time-outs are slow.
    """
    timeouts = failures.count("timeout")
    never_answers = len(failures) == tried and not {"wrong", "predictable"} & set(failures)
    if never_answers:
        return timeouts >= 2 or tried >= 6
    return timeouts >= 3 or len(failures) >= 40


def _is_a_long_lottery(trial: Trial) -> bool:
    has_lottery = trial.answer is not None and trial.answer.lottery is not None
    return has_lottery and trial.length > _LONGEST_ANSWER_TO_DOUBLE


def _ask_twice(examiner: Examiner, run: Run) -> None:
    """See whether the program repeats its draws, on the first cases whose draws could show it."""
    telling = [trial for trial in run.passes if trial.is_varied and trial.doubt is None]
    for trial in telling[:CASES_ASKED_TWICE]:
        again = examiner.asked_twice(trial)
        if again is None:
            continue
        run.was_asked_twice = True
        run.trials[run.trials.index(trial)] = again
        if again is not trial:
            return
