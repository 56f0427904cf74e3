"""One run of the judge: try the cases in order, stop when more would teach nothing, and group."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass

from ..cases import Case
from ..parallel import cores
from .examiner import Examiner
from .faults import Kind
from .frequencies import FALSE_ALARM
from .grouping import group_failures
from .program import Program
from .settings import Settings
from .trials import FailedTrial, Run, Trial
from .watcher import Watcher


@dataclass(frozen=True, kw_only=True)
class Session:
    """A program, and all that is to be asked of it."""

    program: Program
    settings: Settings
    cases: Sequence[Case]
    known: Collection[str]  # ids that are expected to fail
    jobs: int | None  # None means one for each core
    keep_going: bool

    def run(self, watcher: Watcher) -> Run:
        """Judge the program. However this ends, none of its processes is left."""
        run = Run(self.settings, planned=self.cases, known=self.known)
        examiner = Examiner(
            program=self.program,
            settings=self.settings,
            false_alarm=FALSE_ALARM / len(self.cases),
        )
        with closing(self.program):
            with self._trials(examiner) as trials:
                run.trials += self._until_enough(watcher.track(trials, len(self.cases)))
            run.groups = group_failures(run, examiner)
        return run

    @contextmanager
    def _trials(self, examiner: Examiner) -> Iterator[Iterator[Trial]]:
        """In the order of the cases, however many run at once, so that a run repeats exactly."""
        if self.program.persistent:
            yield map(examiner.trial, self.cases)
            return
        pool = ThreadPoolExecutor(self.jobs or cores())
        try:
            yield pool.map(examiner.trial, self.cases)
        finally:
            self.program.cancelled.set()
            pool.shutdown(cancel_futures=True)
            self.program.cancelled.clear()

    def _until_enough(self, trials: Iterable[Trial]) -> Iterator[Trial]:
        failures: list[Kind] = []
        for tried, trial in enumerate(trials, start=1):
            yield trial
            if isinstance(trial, FailedTrial) and trial.case.id not in self.known:
                failures.append(trial.fault.kind)
                if not self.keep_going and _is_enough(failures, tried):
                    return


def _is_enough(failures: list[Kind], tried: int) -> bool:
    """Whether more cases would teach nothing.

    Wrong answers come cheaply, and show a pattern beside the passes. Time-outs are slow.
    """
    timeouts = failures.count("timeout")
    never_answers = len(failures) == tried and "wrong" not in failures
    if never_answers:
        return timeouts >= 2 or tried >= 6
    return timeouts >= 3 or len(failures) >= 40
