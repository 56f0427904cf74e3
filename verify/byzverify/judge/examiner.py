"""One case from start to end: ask the program, read its reply, and grade it."""

import time
from dataclasses import dataclass, replace
from fractions import Fraction

from ..cases import Case
from ..certified import certified
from .faults import CaseFailed, Fault, Malformed, Wrong, excerpt
from .grading import Grader
from .program import Program
from .protocol import Reply, longest_reply, read_reply, request
from .settings import Settings
from .trials import FailedTrial, Trial

_ROUNDING = Fraction(1, 10**5)  # a wrong answer that passes with this tolerance may be rounded


@dataclass(frozen=True, kw_only=True)
class Examiner:
    """Puts cases to one program."""

    program: Program
    settings: Settings
    false_alarm: Fraction  # for each case

    def trial(self, case: Case, timeout: float | None = None) -> Trial:
        """Try one case, within the run's time limit unless another is given."""
        solution = certified(case.instance)
        reply: Reply | None = None
        fault: Fault | None = None
        output, seconds = b"", 0.0
        try:
            output, seconds = self._ask(case, timeout or self.settings.timeout)
            reply = read_reply(output, case, self.settings, echoes_id=self.program.persistent)
        except Malformed as failed:
            self.program.restart()  # its later lines could not be matched to their requests
            fault = self._with_exchange(failed.fault, case, output)
        except CaseFailed as failed:
            fault = failed.fault
        else:
            tolerance = self.settings.tolerance or Fraction(0)
            fault = _fault_in(reply, Grader(case.instance, solution, tolerance, self.false_alarm))
            reply = reply.without_sets()

        if fault is None:
            return Trial(case=case, solution=solution, reply=reply, seconds=seconds)
        return FailedTrial(case=case, solution=solution, reply=reply, seconds=seconds, fault=fault)

    def _ask(self, case: Case, timeout: float) -> tuple[bytes, float]:
        """The program's output, and the seconds that it took."""
        start = time.monotonic()
        output = self.program.ask(
            request(case, self.settings),
            seconds=timeout,
            most_bytes=longest_reply(case, self.settings),
        )
        return output, time.monotonic() - start

    def _with_exchange(self, fault: Fault, case: Case, output: bytes) -> Fault:
        """Show what was said on both sides. A Python function never saw the request's text."""
        exchange = []
        if not self.program.is_host:
            exchange.append(("request", excerpt(request(case, self.settings).encode())))
        if output.strip():
            heading = "returned" if self.program.is_host else "stdout"
            exchange.append((heading, excerpt(output)))
        return replace(fault, details=(*exchange, *fault.details))


def _fault_in(reply: Reply, grader: Grader) -> Fault | None:
    try:
        grader.grade(reply)
    except Wrong as wrong:
        lenient = replace(grader, tolerance=_ROUNDING)
        return replace(wrong.fault, is_rounding=lenient.accepts(reply))
    return None
