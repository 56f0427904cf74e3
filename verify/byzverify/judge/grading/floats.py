"""An experiment for a hint: does a Python function raise only because it gets Fractions?"""

from dataclasses import replace
from fractions import Fraction

from ..cases.suite import fitted
from .examiner import Examiner
from .trials import FailedTrial, Run

_OF_TYPE = ("TypeError", "AttributeError")  # NumPy raises these for an array of objects


def needs_floats(run: Run, examiner: Examiner) -> bool:
    """Whether it has errors of type, and each comes again, but not when it gets floats."""
    if run.reads_text or run.settings.tolerance is not None:
        return False
    groups = [group for group in run.groups if group.origin.fault.cause.endswith(_OF_TYPE)]
    in_floats = replace(examiner, settings=replace(run.settings, tolerance=Fraction(1, 10**9)))
    return bool(groups) and all(
        not group.vanishes and _answers(group.shrunk, in_floats) for group in groups
    )


def _answers(failure: FailedTrial, examiner: Examiner) -> bool:
    cases = fitted([failure.case], examiner.settings)  # none, if no double holds the values
    examiner.program.restart()  # the error came again in a new process, so compare with one
    return any(examiner.trial(case).answer is not None for case in cases)
