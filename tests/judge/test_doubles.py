"""A default run with a tolerance catches the bugs of machine arithmetic, and nothing else."""

import itertools
import json
import sys
from collections import Counter
from fractions import Fraction as F
from functools import partial
from pathlib import Path

import pytest

import byzsel
import in_doubles
import oracle
from byzverify.judge import judge, vectors
from byzverify.judge.cases.ids import id_to_type
from byzverify.judge.cases.selection import select_cases
from byzverify.judge.cases.suite import suite
from byzverify.judge.settings import Settings

FAMILIES = ["coinciding", "coinciding-dry", "tiny", "huge", "int32", "int64", "slivers"]
DOUBLES = {"tolerance": "1e-9", "cases": [f"*-{family}" for family in FAMILIES]}
SCALE_HINT = "Only the scale"


def name(function):
    return function.__name__


@pytest.mark.parametrize(("seed", "function"), list(enumerate(in_doubles.RIGHT)))
def test_a_right_program_passes(seed, function):
    report = judge(function, seed=seed, strict=True, **DOUBLES)
    assert report.passed and report.cases == 140


@pytest.mark.parametrize("function", in_doubles.EPSILON + in_doubles.OVERFLOW, ids=name)
def test_a_bug_of_scale_fails_several_cases_and_gets_the_hint(function):
    report = judge(function, **DOUBLES)
    assert report.cases - report.right >= 3
    assert [hint.startswith(SCALE_HINT) for hint in report.hints] == [True]
    assert function in in_doubles.EPSILON or "overflow" in report.hints[0]


@pytest.mark.parametrize("function", in_doubles.STOPPING, ids=name)
def test_stopping_early_fails_several_cases_and_the_scale_is_not_blamed(function):
    report = judge(function, **DOUBLES)
    assert report.cases - report.right >= 3 and SCALE_HINT not in str(report)


@pytest.mark.parametrize("function", in_doubles.SLIVERS, ids=name)
def test_an_epsilon_on_a_chance_fails_several_cases_and_the_scale_is_not_blamed(function):
    report = judge(function, tolerance="1e-9", cases=["*-slivers"])
    assert report.cases - report.right >= 3 and SCALE_HINT not in str(report)


def test_a_finer_epsilon_needs_a_thorough_run():
    function = partial(in_doubles.drops_the_last_water, epsilon=1e-7)
    assert judge(function, tolerance="1e-9", cases=["*-slivers"])
    assert not judge(function, tolerance="1e-9", cases=["seed0-??-thin-slivers"], thorough=True)


def test_a_replay_writes_doubles_as_short_decimals():
    long = f"{F(7e-12)},{F(1, 2**40)},{F(5e-13)}-t1-l1"
    short = "7e-12,1/1099511627776,5e-13-t1-l1"
    doubles = Settings(tolerance=F(1, 10**9))
    case, same = select_cases(doubles, first=[], only=[long, short]).cases
    assert id_to_type(case, doubles) == short and same.instance == case.instance
    assert id_to_type(case, Settings()) == long


def test_the_scale_is_not_blamed_when_the_experiment_says_otherwise():
    """Both programs fail only cases with extreme values, but not for that reason."""
    extreme = {"tolerance": "1e-9", "cases": ["puzzle", "*-tiny", "*-huge"]}
    calls = itertools.count()

    def fails_now_and_then(v, t, ell):
        return 0 if next(calls) in (5, 9) else in_doubles.best_breakpoint(v, t, ell)

    for function in (in_doubles.candidates_until_no_gain, fails_now_and_then):
        report = judge(function, **extreme)
        assert report.failures and SCALE_HINT not in str(report)


def test_a_small_example_of_stopping_early():
    assert oracle.optimum([15, 10, 7, 6], 1, 1) == F(84, 13)
    assert in_doubles.from_the_top_until_no_gain([15.0, 10.0, 7.0, 6.0], 1, 1) == pytest.approx(6)


def test_breakpoints_coincide_before_the_optimum():
    cases = [case for case in suite(Settings()) if "-coinciding" in case.id]
    assert len(cases) == 40
    for case in cases:
        v, t, ell = case.instance.fractions(), case.instance.t, case.instance.ell
        filling = {water / H for H in in_doubles.sums(v)[t:] for water in range(1, ell + 1)}
        highest, best = max(in_doubles.breakpoints(v, t, ell)), byzsel.solve(v, t, ell).level
        assert any(best < level <= highest for level in filling & set(v)), case


def test_whole_numbers_come_at_the_edges_of_32_and_64_bits():
    greatest = [max(vector.values) for vector in vectors(integers=True, max_n=16)]
    lengths = Counter(int(value).bit_length() for value in greatest)
    assert all(lengths[bits] >= 2 for bits in (31, 32, 33, 63, 64))


# --integers and --max-value

LIMITS = f"--integers --max-value {2**63 - 1} --max-n 6"
READS_64_BITS = """
import sys
sys.path[:0] = sys.argv[1:]
from in_doubles import best_breakpoint
for line in sys.stdin:
    n, t, ell = map(int, line.split())
    values = [int(word) for word in input().split()]
    assert max(values) < 2**63
    print(best_breakpoint(values, t, ell)[0], flush=True)
"""


def test_a_program_that_reads_only_64_bit_integers_can_pass(byzsel_cli):
    program = [sys.executable, "-c", READS_64_BITS, *Path(__file__).parents[:2]]
    line = "judge --text --persistent --tolerance 1e-9 --json"
    assert byzsel_cli(f"{line} --case tiny-values --", *program).code == 1
    report = byzsel_cli(f"{line} {LIMITS} --", *program).json
    assert report["verdict"] == "pass" and report["families"]["int64"]["passed"] > 0
    untried = {entry["flag"]: entry["what"] for entry in report["not_tried"]}
    assert untried["without --integers"] == "values that are not whole numbers"
    assert untried["without --max-value"] == "values above 9223372036854775807"


def test_the_limits_only_leave_cases_out(byzsel_cli):
    def lines(flags):
        return byzsel_cli(f"vectors --max-n 5 {flags}").out.splitlines()

    def is_within(line):
        return all(F(v).denominator == 1 and F(v) <= 1000 for v in json.loads(line)["values"])

    assert lines("--integers --max-value 1e3") == list(filter(is_within, lines("")))


def test_a_value_that_rounds_past_the_limit_is_left_out():
    with pytest.raises(byzsel.InputError, match="ruled out"):
        judge(max, tolerance="1e-9", max_value=2**63 - 1, cases=[f"{2**63 - 1},1-t1-l1"])


def test_the_replay_keeps_to_the_limits():
    (failure,) = judge(
        ["echo", "0"], text=True, integers=True, max_value=9, cases=["puzzle"]
    ).failures
    assert "--integers" in failure.replay and "--max-value 9" in failure.replay


def test_scale_keeps_to_the_limit_and_says_so():
    report = judge(in_doubles.best_breakpoint, scale=True, max_value=10**4, max_n=25, max_ell=1)
    assert [growth.family for growth in report.scale] == ["ties"]
    assert ("the family distinct of --scale", "without --max-value") in report.not_tried
