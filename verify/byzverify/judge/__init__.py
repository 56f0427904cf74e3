"""Tests another implementation. docs/judge.md gives the protocol and the rules of grading.

The names in `__all__` are the public interface. api.py turns a call into `Settings`, and session.py
takes each case through the first three steps, while a `Watcher` shows the progress.

    cases/       settings to the cases to try
    running/     a case to the program's answer
    grading/     an answer to a trial, passed or failed; the trials make up a run
    reporting/   the run to a `JudgeReport`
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
