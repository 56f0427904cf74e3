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
    """All the cases that failed for one cause, with one small instance that shows it.

    kind, cause      what went wrong
    values, t, ell   the shrunk instance; for a sampler, the values are the marginals and t is 0
    expected         its optimum; for a sampler, the sum of the marginals
    explanation      the account that the report gives
    replay           a command, or a Python call, that shows the failure again
    id, ids          the case that the instance was shrunk from, and every case that failed so
    """

    kind: Kind
    cause: str
    values: tuple[Fraction, ...]
    t: int
    ell: int
    expected: Fraction
    explanation: str
    replay: str
    id: str
    ids: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class JudgeReport:
    """The outcome of a run. It is true if the program passed, and prints as the command does.

    passed           the verdict
    cases, right     how many cases were decided, and how many of those passed
    not_run          how many an early stop left out
    judged           for each key of an answer, in how many cases it was there
    failures         one `Failure` for each cause
    known_failures   the ids that were expected to fail, and did
    stale            those that did not
    hints            guesses at the cause, which never change the verdict
    warnings         a line for each thing that would have failed a strict run
    undecided        the ids that neither passed nor failed
    families         for each family, how many cases passed and how many were decided
    not_tried        after a pass, a `NotTried` for each thing that was left out
    scale            a `Growth` for each family of --scale
    notes            a line if the options ruled out saved cases
    """

    passed: bool
    cases: int
    right: int
    not_run: int
    judged: dict[str, int]
    failures: tuple[Failure, ...]
    known_failures: tuple[str, ...]
    stale: tuple[str, ...]
    hints: tuple[str, ...]
    warnings: tuple[str, ...]
    undecided: tuple[str, ...]
    families: dict[str, tuple[int, int]]
    not_tried: tuple[NotTried, ...]
    scale: tuple[Growth, ...]
    notes: tuple[str, ...]
    _is_rounding: bool = field(repr=False)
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
            "failures": [_as_json(failure, self._is_rounding) for failure in self.failures],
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


def _as_json(failure: Failure, is_rounding: bool) -> dict[str, object]:
    values = [text(value) for value in failure.values]
    instance = {"values": values, "t": failure.t, "ell": failure.ell}
    return {
        "id": failure.id,
        "kind": failure.kind,
        "cause": failure.cause,
        "instance": instance | {"marginals": values} if is_rounding else instance,
        "expected": text(failure.expected),
        "explanation": failure.explanation,
        "replay": failure.replay,
        "ids": list(failure.ids),
    }
