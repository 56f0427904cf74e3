"""An experiment for a hint: does a program fail only because its values are very small or large?

The game does not depend on its unit, so the same instance can be asked again in another one.
"""

from fractions import Fraction

from ..cases.arithmetic import rescaled
from ..cases.suite import fit
from .examiner import Examiner
from .trials import FailedTrial, Run

_ORDINARY = Fraction(1, 1000), 10**6  # the range of the greatest value
_ORDINARY_EXPONENT = 4  # the experiment puts the greatest value between 16 and 32


def fails_only_by_scale(run: Run, examiner: Examiner) -> bool:
    """Whether each failure is at an unusual scale, comes again, and goes at the ordinary one."""
    if run.settings.is_rounding or not run.groups or any(group.vanishes for group in run.groups):
        return False
    least, most = _ORDINARY
    failures = run.evidence
    if not failures or any(least <= max(each.case.instance.values) <= most for each in failures):
        return False
    return all(_is_cured(failure, examiner) for failure in failures)


def _is_cured(failure: FailedTrial, examiner: Examiner) -> bool:
    ordinary = rescaled(failure.case.instance, _ORDINARY_EXPONENT)
    if fit(ordinary, examiner.settings) != ordinary:  # --integers may rule it out
        return False
    if isinstance(examiner.trial(failure.case._replace(instance=ordinary)), FailedTrial):
        return False
    # A program that fails at random would often get this far. A time-out is too slow to repeat.
    return failure.fault.kind == "timeout" or isinstance(examiner.trial(failure.case), FailedTrial)
