"""A user's script that calls every name in "From Python" of docs/judge.md.

It must run, and pass `mypy --strict`. It writes its files into the current folder.
"""

import json
import sys
from fractions import Fraction
from pathlib import Path
from typing import assert_type

from hypothesis import given, settings
from hypothesis.strategies import SearchStrategy

import byzverify
from byzverify.judge import (
    Failure,
    Growth,
    JudgeReport,
    NotTried,
    Vector,
    assert_conforms,
    judge,
    vectors,
)
from byzverify.strategies import instances

ADAPTER = Path(__file__).parents[2] / "docs" / "adapters" / "adapter.py"


def best_prefix(values: list[Fraction], t: int, ell: int) -> Fraction:
    """Theorem 2, for ell = 1."""
    sizes = range(t + 1, len(values) + 1)
    return max(Fraction(i - t) / sum(1 / value for value in values[:i]) for i in sizes)


def evenly(values: list[Fraction], t: int, ell: int) -> list[Fraction]:
    return [Fraction(ell, len(values))] * len(values)


# A function, its name, and a command.
assert judge(best_prefix, max_ell=1, max_n=4, seed=1, thorough=False, extended=False)
assert judge(f"{ADAPTER}:solve", cases=["puzzle"], tolerance=1e-9, draws=None, timeout=30)
assert judge([sys.executable, ADAPTER], cases=["puzzle"], persistent=True)
assert judge(["echo", "560/131"], cases=["puzzle"], text=True, jobs=1)

# A failure. On (2, 1) the heights (1, 1/2) leave 1/2, and (2/3, 2/3) would leave 2/3.
ids = ["2,1-t1-l1", "1,1-t1-l1"]
report = assert_type(judge(evenly, cases=ids, keep_going=True), JudgeReport)
assert not assert_type(report.passed, bool)
assert assert_type((report.cases, report.right, report.not_run), tuple[int, int, int]) == (2, 1, 0)
assert assert_type(report.judged, dict[str, int]) == {"marginals": 2}
assert assert_type(report.hints + report.notes + report.stale, tuple[str, ...]) == ()

failure = assert_type(report.failures[0], Failure)
assert (failure.kind, failure.cause) == ("wrong", "the marginals are not optimal")
assert assert_type(failure.values, tuple[Fraction, ...]) == (Fraction(2), Fraction(1))
assert (failure.t, failure.ell) == (1, 1)
assert assert_type(failure.expected, Fraction) == Fraction(2, 3)
assert (failure.id, failure.ids) == ("2,1-t1-l1", ("2,1-t1-l1",))
assert "1/6 short" in failure.explanation
assert failure.replay == "evenly([Fraction('2'), Fraction('1')], 1, 1)"

assert "FAIL: 1 of 2" in str(report) and "FAIL: 1 of 2" in report.text(width=60)
assert json.loads(json.dumps(report.to_json()))["verdict"] == "fail"
assert 'failures="1"' in report.junit()

# What a pass has shown, and what it has not.
passed = judge(best_prefix, max_ell=1, max_n=50, scale=True, strict=True, cases=["*-ties-*"])
assert assert_type(passed.families, dict[str, tuple[int, int]]) == {"scale": (2, 2)}
assert assert_type(passed.warnings + passed.undecided, tuple[str, ...]) == ()
untried = assert_type(passed.not_tried[0], NotTried)
assert (untried.what, untried.flag) == ("every other case", "without --case")
growth = assert_type(passed.scale[0], Growth)
assert (growth.family, growth.stopped) == ("ties", None)
assert [n for n, _ in assert_type(growth.times, tuple[tuple[int, float], ...])] == [25, 50]
assert_type(growth.exponent, float | None)

# Saved and known failures.
saved, known = Path("saved.jsonl"), Path("known.txt")
assert assert_type(report.save_failures(saved), int) == 1
known.write_text("2,1-t1-l1\n")
assert judge(evenly, cases=ids, saved_failures=saved, known_failures_file=known)
assert judge(evenly, cases=ids, known_failures=failure.ids).known_failures == failure.ids

# In a test.
assert_conforms(best_prefix, max_ell=1, max_n=3)
byzverify.assert_conforms(best_prefix, max_ell=1, max_n=3, tolerance="1e-9", known_failures=[])
assert_conforms(best_prefix, max_ell=1, max_n=25, scale=True, strict=True, cases=["*-scale-*"])


@settings(max_examples=10, derandomize=True, database=None, deadline=None)
@given(instances(min_n=2, max_n=6, max_ell=1, extended=False, extreme=False))
def is_below_the_values_that_may_be_left(instance: tuple[list[Fraction], int, int]) -> None:
    values, t, ell = instance
    assert 0 < best_prefix(values, t, ell) < values[t]


is_below_the_values_that_may_be_left()
assert_type(instances(), SearchStrategy[tuple[list[Fraction], int, int]])

# Vectors.
found = vectors(tolerance=None, extended=False, max_ell=1, max_n=4, seed=0, thorough=False)
puzzle = assert_type(found[0], Vector)
assert (puzzle.id, puzzle.t, puzzle.ell) == ("puzzle", 1, 1) and "puzzle" in puzzle.hunts
assert assert_type(puzzle.values, tuple[Fraction, ...]) == tuple(map(Fraction, (8, 7, 5, 4)))
assert assert_type(puzzle.value, Fraction) == puzzle.price == 2 * puzzle.level == Fraction(560, 131)
assert puzzle.marginals == tuple(Fraction(share, 131) for share in (35, 40, 56, 0))
assert puzzle.adversary is not None and sum(puzzle.adversary) == 1
assert json.loads(puzzle.line)["value"] == "560/131"

print("done")
