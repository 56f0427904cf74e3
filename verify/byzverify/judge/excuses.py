"""Faults that a right program may have on a crossed case. They leave the case undecided.

A program may be slow, may round, and may set itself a limit of size. The other cases say how much
of that is allowed, and a program that meets them must not fail because a crossed case asks for
more. An answer that is plainly wrong has no excuse, and neither has a buffer that overruns.
"""

import re

from .cases.ids import family_of
from .cases.large import usual_size
from .grading.trials import FailedTrial
from .running.faults import EMPTY, NO_PARTS, RETURNED_NONE, Fault
from .settings import Settings

# How Python, Java, C#, Go, Rust, C and C++ report an index or a number that does not fit.
_OVERRUN = re.compile(
    r"IndexError|OverflowError|index.?out.?of.?(range|bounds)|buffer.overflow|smashing|out_of_range",
    re.IGNORECASE,
)


def is_excused(trial: FailedTrial, settings: Settings) -> bool:
    """Whether this failure only earns a warning."""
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
    if fault.cause in (EMPTY, NO_PARTS, RETURNED_NONE):
        return True
    said = " ".join([fault.cause, *(words for _, words in fault.details)])
    if fault.kind != "crashed" or _OVERRUN.search(said):
        return False
    # C's assert and C++'s throw end in a signal too, but say so first.
    return not fault.cause.startswith("killed") or "Assertion" in said or "terminat" in said
