"""Tests another implementation. docs/judge.md gives the protocol and the rules of grading.

The names in `__all__` are the public interface. A run passes through the modules in this order:

    api, targets, settings       what the caller asks for
    selection, suite, stored     which cases are tried
    generated, large, scale      where they come from; ids names them, and traits sorts them
    session, examiner            the loop over the cases, and one case in it
    program, process, forked     the program's processes; python_host serves a function in one
    protocol                     requests out, and replies in
    grading, frequencies         whether a reply is right; if not, it has one of the faults
    secrecy, excuses             what earns a warning and no more
    grouping, shrink             one small failure for each cause
    trials                       the record of all this
    report, untried, replay      what is said about it
    hints, appendix, precision   guesses at the cause of a failure
    results, layout, junit       the data that the caller gets, and its written forms
"""

from .api import assert_conforms, judge, vectors
from .cases.scale import Growth
from .cases.stored import Vector
from .reporting.judge_report import Failure, JudgeReport
from .reporting.untried import NotTried

__all__ = [
    "Failure",
    "Growth",
    "JudgeReport",
    "NotTried",
    "Vector",
    "assert_conforms",
    "judge",
    "vectors",
]
