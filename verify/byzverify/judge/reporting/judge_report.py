"""What `judge` returns: plain Python data, which can also write itself out."""

import os
from dataclasses import dataclass, field
from fractions import Fraction

from byzsel.core.instance import Instance
from byzsel.core.numbers import text

from ...instances.named import Case
from ..cases.scale import Growth
from ..cases.stored import read_saved, save
from ..running.faults import Kind
from .junit import JunitEntry, as_xml
from .plain_text import Page
from .untried import NotTried


@dataclass(frozen=True, kw_only=True)
class Failure:
    """All the cases that failed for one cause, with one small instance that shows it."""

    kind: Kind
    cause: str
    values: tuple[Fraction, ...]
    t: int
    ell: int
    expected: Fraction  # the optimum of that instance
    explanation: str
    replay: str  # a command, or a Python call, that tries the instance again
    id: str  # the case that the instance was shrunk from
    ids: tuple[str, ...]  # every case that failed so


@dataclass(frozen=True, kw_only=True)
class JudgeReport:
    """The outcome of a run. It is true if the program passed, and prints as the command does."""

    passed: bool
    cases: int  # how many ran
    right: int  # how many of those passed
    not_run: int  # how many an early stop left out
    judged: dict[str, int]  # for each part of an answer, in how many cases it was there
    failures: tuple[Failure, ...]
    known_failures: tuple[str, ...]  # the ids that failed as expected
    stale: tuple[str, ...]  # the ids that were expected to fail, and did not
    hints: tuple[str, ...]
    warnings: tuple[str, ...]  # what would have failed a strict run
    undecided: tuple[str, ...]  # the ids that neither passed nor failed, which `cases` leaves out
    families: dict[str, tuple[int, int]]  # for each family, how many cases passed and how many ran
    not_tried: tuple[NotTried, ...]  # what a pass says nothing about
    scale: tuple[Growth, ...]  # the times, for each family of --scale
    notes: tuple[str, ...]  # what the command says on standard error before it starts
    _page: Page = field(repr=False)
    _entries: tuple[JunitEntry, ...] = field(repr=False)
    _shrunk_from: dict[Instance, Case] = field(repr=False)  # by the instance before shrinking

    def __bool__(self) -> bool:
        return self.passed  # or `assert judge(f)` could never fail

    def __str__(self) -> str:
        return self.text()

    def text(self, width: int | None = None) -> str:
        """The report for a person to read, wrapped if a width is given."""
        return self._page.text(width)

    def to_json(self) -> dict[str, object]:
        """What `byzsel judge --json` prints."""
        return {
            "verdict": "pass" if self.passed else "fail",
            "cases": self.cases,
            "passed": self.right,
            "not_run": self.not_run,
            "judged": dict(self.judged),
            "failures": [_as_json(failure) for failure in self.failures],
            "known_failures": list(self.known_failures),
            "stale": list(self.stale),
            "hints": list(self.hints),
            "warnings": list(self.warnings),
            "undecided": list(self.undecided),
            "families": {
                family: {"passed": right, "cases": cases}
                for family, (right, cases) in self.families.items()
            },
            "not_tried": [{"what": what, "flag": flag} for what, flag in self.not_tried],
            "scale": [_growth_as_json(growth) for growth in self.scale],
        }

    def junit(self) -> str:
        """JUnit XML, with one test for each case."""
        return as_xml(self._entries)

    def save_failures(self, path: str | os.PathLike[str]) -> int:
        """Add each failure's instance to a file, unless it is there. Return how many were added."""
        # A saved failure may shrink a little further in each run. It must not be added each time.
        saved = {case.instance for case in read_saved(os.fspath(path))}
        new = [case for origin, case in self._shrunk_from.items() if origin not in saved]
        return save(os.fspath(path), new)


def _growth_as_json(growth: Growth) -> dict[str, object]:
    return {
        "family": growth.family,
        "times": [{"n": n, "seconds": seconds} for n, seconds in growth.times],
        "exponent": growth.exponent,
        "stopped": growth.stopped,
    }


def _as_json(failure: Failure) -> dict[str, object]:
    values = [text(value) for value in failure.values]
    return {
        "id": failure.id,
        "kind": failure.kind,
        "cause": failure.cause,
        "instance": {"values": values, "t": failure.t, "ell": failure.ell},
        "expected": text(failure.expected),
        "explanation": failure.explanation,
        "replay": failure.replay,
        "ids": list(failure.ids),
    }
