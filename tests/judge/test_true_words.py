"""Each title, count and warning of a report is true of the cases that it speaks of."""

import sys
import time
from fractions import Fraction as F

import pytest

import byzsel
import implementations
from byzverify.judge import judge

TINY = "the answer is off, but by less than 1e-5"


def optimum(v, t, ell):
    return byzsel.solve(v, t, ell).value


@pytest.mark.parametrize("draws", [None, 2])
def test_a_few_bad_samples_are_no_small_error(draws):
    def first_boxes(v, t, ell, draws=1):
        return {"samples": [list(range(ell))] * draws}

    report = judge(first_boxes, draws=draws, max_n=4)
    assert [failure.cause for failure in report.failures] == ["the samples are not optimal"]
    assert "1e-5" not in str(report)


def test_tiny_errors_are_not_counted_with_gross_ones():
    def too_low(v, t, ell):
        return 0 if v == [2, 1] else optimum(v, t, ell) - F(1, 10**9)

    report = judge(too_low, cases=["puzzle", "2,1-t1-l1"])
    assert {failure.cause: failure.ids for failure in report.failures} == {
        TINY: ("puzzle",),
        "the value is too low": ("2,1-t1-l1",),
    }
    assert "made to catch" not in str(report)


def test_a_tiny_error_in_the_marginals_does_not_hide_a_gross_one_in_the_value():
    report = judge(lambda v, t, ell: (9, [F(1, 2) - F(1, 10**9)] * 2), cases=["1,1-t1-l1"])
    assert [failure.cause for failure in report.failures] == ["the value is too high"]


def test_the_text_and_the_data_name_the_same_case():
    report = judge(lambda v, t, ell: 0, cases=["puzzle", "smallest"])
    assert report.failures[0].id == "smallest" and "found in  smallest" in str(report)


@pytest.mark.parametrize(
    ("draws", "words"), [(None, "1 draw cannot test"), (100, "less than about 0.36"), (2000, None)]
)
def test_samples_are_never_judged_exactly_and_few_leave_the_frequencies_untried(draws, words):
    def in_turn(v, t, ell, draws=1):
        return {"value": F(1, 2), "samples": [[draw % 2] for draw in range(draws)]}

    report = judge(in_turn, draws=draws, cases=["1,1-t1-l1"])
    assert report.passed and "Judged exactly: value.\n" in str(report)
    untried = [what for what, flag in report.not_tried if flag == "--draws 2000"]
    assert [words in what for what in untried] == ([True] if words else [])


DOUBLES_FROM_TEXT = """
import json, sys
for line in sys.stdin:
    request = json.loads(line)
    v = [float(word.split("/")[0]) for word in request["values"]]  # stops at the slash, as C does
    best = max((i - request["t"]) / sum(1 / x for x in v[:i]) for i in range(1, len(v) + 1))
    print(json.dumps({"id": request["id"], "value": best}), flush=True)
"""


def test_misread_fractions_do_not_rule_out_a_tolerance():
    command = [sys.executable, "-c", DOUBLES_FROM_TEXT]
    report = judge(command, persistent=True, cases=["puzzle", "tiny-values"])
    assert [failure.cause for failure in report.failures] == [TINY, "the value is too high"]
    assert ["try --tolerance" in hint for hint in report.hints] == [True]


def test_a_function_cannot_misread_fractions():
    def wrong_on_fractions(v, t, ell):
        return float(optimum(v, t, ell)) if v[0] > 1 else 1.0

    assert judge(wrong_on_fractions, cases=["puzzle", "tiny-values"]).hints == ()


@pytest.mark.parametrize(("fails_above", "is_hinted"), [(3e38, True), (1e30, False)])
def test_only_an_overflow_is_put_down_to_single_precision(fails_above, is_hinted):
    def single(v, t, ell):
        return 0 if v[0] > fails_above else implementations.single_precision(v, t, ell)

    cases = ["puzzle", f"{2**110},{2**110}-t1-l1", f"{2**130},{2**130}-t1-l1"]
    report = judge(single, tolerance="1e-9", cases=cases)
    assert any("Use doubles" in hint for hint in report.hints) == is_hinted


@pytest.mark.parametrize(("other", "is_larger"), [("seed0-large-260", True), ("puzzle", False)])
def test_a_time_out_says_whether_a_larger_case_passed(other, is_larger):
    def hangs(v, t, ell):
        time.sleep(60 if len(v) == 47 else 0)
        return optimum(v, t, ell)

    report = judge(hangs, timeout=0.5, cases=[other, "seed0-large-47-fractions"])
    assert report.passed and "may loop for ever" in str(report)
    assert ("alone does not explain it" in report.warnings[0]) == is_larger


def test_a_run_that_decides_nothing_says_so():
    report = judge(lambda v, t, ell: None, thorough=True, cases=["*-large-1100-ties"])
    assert str(report).endswith("FAIL: no case passed or failed, 1 left undecided, 1 warning.")


def test_a_message_about_samples_counts_all_its_boxes_from_one():
    report = judge(lambda v, t, ell: {"samples": [[0]] * 99}, cases=["1,1-t1-l1"])
    assert "box 1 came 99 times" in str(report) and "empties box 1" in str(report)
