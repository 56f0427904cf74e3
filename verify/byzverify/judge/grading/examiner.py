"""One case from start to end: ask the program, read its answer, and grade it."""

import time
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from ...certified import certified
from ...instances.named import Case
from ..running.faults import CaseFailed, Fault, Malformed, excerpt
from ..running.program import Program
from ..running.protocol import Answer, Team, longest_answer, read_answer, request
from ..settings import Settings
from .frequencies import FALSE_ALARM
from .optimality import Grader
from .secrecy import dependence, is_varied, repetition
from .teams import TeamGrader
from .trials import Trial

CASES_ASKED_TWICE = 2  # a seed from the clock may change between the two requests of one

# The three kinds of statistical test share the run's chance of a false alarm.
_FOR_FREQUENCIES = FALSE_ALARM / 2
_FOR_DEPENDENCE = FALSE_ALARM / 4
_FOR_EACH_REPETITION = FALSE_ALARM / 4 / CASES_ASKED_TWICE

_ROUNDING = Fraction(1, 10**5)  # a wrong answer that passes with this tolerance may be rounded
_SHAPES = {
    "solving": (
        "a function may return the value; a list of n marginals; the pair (value, marginals); or a "
        "dict or an object with any of value, marginals, lottery and samples"
    ),
    "rounding": (
        "a function may return one team, as a list of positions; a list of teams, if it has the "
        "parameter draws; or a dict with samples or a lottery"
    ),
}


@dataclass(frozen=True, kw_only=True)
class Examiner:
    """Puts cases to one program."""

    program: Program
    settings: Settings
    cases: int  # how many the run has, since they share its chance of a false alarm

    def trial(self, case: Case, timeout: float | None = None) -> Trial:
        """Try one case, within the run's time limit unless another is given."""
        solution = None if self.settings.is_rounding else certified(case.instance)
        trial = Trial(case=case, certified=solution)
        output = b""
        try:
            output, seconds = self._ask(case, timeout or self.settings.timeout)
            trial = replace(trial, seconds=seconds, length=len(output))
            answer = self._read(output, case)
        except Malformed as failed:
            if not self.program.is_host:  # its later lines could not be matched to their requests
                self.program.restart()
            return trial.failed(self._with_exchange(failed, case, output))
        except CaseFailed as failed:
            return trial.failed(failed.fault)
        trial = replace(trial, answer=answer.without_sets(), draws=len(answer.samples or []))
        return self._graded(trial, answer)

    def asked_twice(self, trial: Trial) -> Trial | None:
        """A passed trial, with a doubt if two more answers have the same samples.

        It is None if the program did not give both.
        """
        first, second = self._samples_again(trial.case), self._samples_again(trial.case)
        if not first or not second:
            return None
        is_new = not self.program.is_forked
        doubt = repetition(first, second, _FOR_EACH_REPETITION, in_new_processes=is_new)
        return self._doubted(trial, doubt)

    def _graded(self, trial: Trial, answer: Answer) -> Trial:
        instance = trial.case.instance
        if fault := _fault_in(answer, self._grader(trial)):
            return trial.failed(fault)
        if answer.samples is None:
            return trial
        trial = replace(trial, is_varied=is_varied(answer.samples, _FOR_EACH_REPETITION))
        doubt = dependence(answer.samples, instance.n, _FOR_DEPENDENCE / self.cases)
        return self._doubted(trial, doubt)

    def _grader(self, trial: Trial) -> TeamGrader:
        is_solved = not self.settings.is_rounding
        grader = partial(Grader, solution=trial.solution) if is_solved else TeamGrader
        return grader(
            instance=trial.case.instance,
            tolerance=self.settings.tolerance or Fraction(0),
            false_alarm=_FOR_FREQUENCIES / self.cases,
        )

    def _doubted(self, trial: Trial, doubt: Fault | None) -> Trial:
        """Predictable draws earn a warning, since people seed their tests; or fail a strict run."""
        if doubt is None:
            return trial
        return trial.failed(doubt) if self.settings.strict else replace(trial, doubt=doubt)

    def _samples_again(self, case: Case) -> list[Team] | None:
        # Every fork starts from a copy of the caller's generators, however well they were seeded.
        # So a forked function stays in its process, where it repeats only if it seeds each call.
        if not self.program.is_forked:
            self.program.restart()
        try:
            output, _ = self._ask(case, self.settings.timeout)
            return self._read(output, case).samples
        except CaseFailed:
            self.program.restart()
            return None

    def _ask(self, case: Case, timeout: float) -> tuple[bytes, float]:
        """The program's output, and the seconds that it took."""
        line, most_bytes = request(case, self.settings), longest_answer(case, self.settings)
        self.program.load()
        start = time.monotonic()
        output = self.program.ask(line, seconds=timeout, most_bytes=most_bytes)
        return output, time.monotonic() - start

    def _read(self, output: bytes, case: Case) -> Answer:
        return read_answer(output, case, self.settings, echoes_id=self.program.persistent)

    def _with_exchange(self, failed: Malformed, case: Case, output: bytes) -> Fault:
        """Show what was said on both sides. A Python function never saw the request's text."""
        details = list(failed.fault.details)
        if output.strip():
            heading = "returned" if self.program.is_host else "stdout"
            details.insert(0, (heading, excerpt(output)))
        if not self.program.is_host:
            details.insert(0, ("request", excerpt(request(case, self.settings).encode())))
        elif failed.is_misshapen:
            details.append(("shapes", _SHAPES[self.settings.task]))
        return replace(failed.fault, details=tuple(details))


def _fault_in(answer: Answer, grader: TeamGrader) -> Fault | None:
    """What is wrong with the answer. A gross fault comes before a tiny one in another part."""
    fault = grader.fault_in(answer)
    if fault is None or grader.tolerance >= _ROUNDING:
        return fault
    if gross := replace(grader, tolerance=_ROUNDING).fault_in(answer):
        return fault if gross.cause == fault.cause else gross
    # Samples that pass a wider test may just be too few, so they never show that an error is small.
    is_in_the_numbers = grader.fault_in(replace(answer, samples=None)) is not None
    return replace(fault, is_rounding=is_in_the_numbers, passes_leniently=True)
