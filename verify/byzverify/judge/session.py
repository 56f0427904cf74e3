"""One run of the judge: try the cases, group the failures by cause, and shrink one of each."""

import time
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction

from byzsel import Solution
from byzsel.core.instance import Instance

from ..cases import Case
from ..certified import certified
from .faults import Fault, excerpt
from .frequencies import FALSE_ALARM
from .grading import Grader
from .program import Program
from .protocol import Reply, longest_reply, read_reply, request
from .settings import Settings
from .shrink import shrink, size
from .suite import fit, spelled_out

MOST_SHRUNK = 5  # groups


@dataclass
class Trial:
    case: Case
    solution: Solution
    reply: Reply | None = None
    fault: Fault | None = None
    seconds: float = 0


@dataclass
class Group:
    """Failures with one cause."""

    trials: list[Trial]
    origin: Trial  # the smallest of them
    smallest: Trial  # that one, shrunk


@dataclass
class Result:
    settings: Settings
    planned: Sequence[Case]
    known: Collection[str]  # ids that are expected to fail
    trials: list[Trial] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)

    @property
    def failures(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.fault and trial.case.id not in self.known]

    @property
    def passes(self) -> list[Trial]:
        return [trial for trial in self.trials if not trial.fault]

    @property
    def known_failures(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.fault and trial.case.id in self.known]

    @property
    def stale(self) -> dict[str, str]:
        """The entries of the known-failures list that do not fail, each with the reason."""
        planned = {case.id for case in self.planned}
        absent = {id: "it is no case of this run" for id in self.known if id not in planned}
        return absent | {trial.case.id: "it passes now" for trial in self.passes if trial.case.id in self.known}

    @property
    def passed(self) -> bool:
        return bool(self.passes) and not self.failures and not self.stale and len(self.trials) == len(self.planned)


@dataclass(frozen=True)
class Session:
    program: Program
    settings: Settings
    cases: Sequence[Case]
    known: Collection[str] = ()
    jobs: int = 1
    keep_going: bool = False

    def run(self, progress: Callable[[Iterator[Trial]], Iterable[Trial]] = iter) -> Result:
        result = Result(self.settings, self.cases, self.known)
        with closing(self.program):
            failures: list[Trial] = []
            with self._trials() as trials:
                for trial in progress(trials):
                    result.trials.append(trial)
                    if trial.fault and trial.case.id not in self.known:
                        failures.append(trial)
                        if not self.keep_going and _is_enough(failures, len(result.trials)):
                            break
            result.groups = self._groups(result)
        return result

    @contextmanager
    def _trials(self) -> Iterator[Iterator[Trial]]:
        """In the order of the cases, however many run at once, so that a run repeats exactly."""
        if self.program.persistent:
            yield map(self.trial, self.cases)
            return
        pool = ThreadPoolExecutor(self.jobs)
        try:
            yield pool.map(self.trial, self.cases)
        finally:
            self.program.cancelled.set()
            pool.shutdown(cancel_futures=True)
            self.program.cancelled.clear()

    def trial(self, case: Case, timeout: float | None = None) -> Trial:
        settings, trial = self.settings, Trial(case, certified(case.instance))
        try:
            start = time.monotonic()
            output = self.program.ask(
                request(case, settings), timeout or settings.timeout, longest_reply(case, settings)
            )
            trial.seconds = time.monotonic() - start
            trial.reply = self._read(output, case)
            self._grade(trial, trial.reply)
        except Fault as fault:
            trial.fault = fault.with_traceback(None)  # its frames hold the program's output
        if trial.reply:  # a long run should not keep every sample
            trial.reply = replace(trial.reply, samples=trial.reply.samples and [], lottery=trial.reply.lottery and [])
        return trial

    def _read(self, output: bytes, case: Case) -> Reply:
        try:
            return read_reply(output, case, self.settings, echoes_id=self.program.persistent)
        except Fault as fault:
            self.program.restart()
            said = ("returned" if self.program.is_host else "stdout", excerpt(output))
            sent = ("request", excerpt(request(case, self.settings).encode()))
            fault.details[:0] = [sent] * (not self.program.is_host) + [said] * bool(output.strip())
            raise

    def _grade(self, trial: Trial, reply: Reply) -> None:
        tolerance = self.settings.tolerance or Fraction(0)
        grader = Grader(trial.case.instance, trial.solution, tolerance, FALSE_ALARM / len(self.cases))
        try:
            grader.grade(reply)
        except Fault as fault:
            fault.is_rounding = _passes(replace(grader, tolerance=Fraction(1, 10**5)), reply)
            raise

    def _groups(self, result: Result) -> list[Group]:
        faults = [(trial, trial.fault) for trial in result.failures if trial.fault]
        gross = {fault.cause for _, fault in faults if not fault.is_rounding}
        by_cause: dict[str, list[Trial]] = {}
        for trial, fault in faults:  # a tiny error joins gross ones of its kind: it is the same fault, on near ties
            by_cause.setdefault(fault.cause if fault.cause in gross else "rounding", []).append(trial)
        groups: list[Group] = []
        for trials in by_cause.values():
            origin = min(trials, key=lambda x: (bool(x.fault and x.fault.is_rounding), size(x.case.instance)))
            groups.append(Group(trials, origin, self._shrunk(origin, result) if len(groups) < MOST_SHRUNK else origin))
        return groups

    def _shrunk(self, origin: Trial, result: Result) -> Trial:
        """Smaller instances take no longer, so shrinking waits only a little more than the slowest answer took."""
        slowest = max(trial.seconds for trial in result.trials)
        if origin.fault is None or (origin.fault.kind == "timeout" and not slowest):
            return origin
        patience, signature = min(self.settings.timeout, 1 + 3 * slowest), origin.fault.signature
        trials, waits_left = {origin.case.instance: origin}, 8

        def fails_alike(instance: Instance) -> bool:
            nonlocal waits_left
            if not waits_left or fit(instance, self.settings) != instance:
                return False
            trial = trials[instance] = self.trial(spelled_out(instance), patience)
            waits_left -= bool(trial.fault and trial.fault.kind == "timeout")
            return bool(trial.fault and trial.fault.signature == signature)

        return self._confirmed(trials[shrink(origin.case.instance, fails_alike)], origin)

    def _confirmed(self, shrunk: Trial, origin: Trial) -> Trial:
        """The replay command must fail too, and it has a new process and the whole time."""
        is_timeout = origin.fault is not None and origin.fault.kind == "timeout"
        if not origin.fault or not (
            (is_timeout and shrunk is not origin) or (self.program.persistent and not is_timeout)
        ):
            return shrunk
        for candidate in [shrunk] if shrunk is origin or is_timeout else [shrunk, origin]:
            self.program.restart()
            if (fault := self.trial(candidate.case).fault) and fault.signature == origin.fault.signature:
                return candidate
        if not is_timeout:
            origin.fault.details.append(
                ("note", "it did not fail so in a new process: it depends on earlier cases, or on chance")
            )
        return origin


def _passes(grader: Grader, reply: Reply) -> bool:
    try:
        grader.grade(reply)
    except Fault:
        return False
    return True


def _is_enough(failures: Sequence[Trial], tried: int) -> bool:
    """Whether more cases would teach nothing. Wrong answers come cheaply, and show a pattern beside the passes."""
    kinds = [trial.fault.kind for trial in failures if trial.fault]
    never_answers = len(kinds) == tried and "wrong" not in kinds
    return len(kinds) >= 40 or kinds.count("timeout") >= (2 if never_answers else 3) or (never_answers and tried >= 6)
