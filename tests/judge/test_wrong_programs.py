"""Every wrong program is caught, and gets just the hints that are true of it."""

import subprocess
from fractions import Fraction as F
from pathlib import Path

import pytest

import appendix_by_a_reader as appendix
import implementations as wrong
import oracle
from byzverify.judge import assert_conforms, judge
from support import tool

DOUBLES = {"tolerance": "1e-9"}
SMALL = {"max_n": 30}
DRAWS = {"draws": 1000, "max_n": 5}

# Each program, with its options and some words of its one hint. None means that all must be silent.
MATRIX = [
    (wrong.as_printed, {}, "answers match the paper's appendix algorithm as printed"),
    (wrong.hangs_as_printed, {"timeout": 0.5}, "appendix algorithm as printed"),
    (wrong.only_the_guard_repaired, {}, "only its loop guard repaired"),
    (wrong.only_the_water_repaired, {}, "endless loop, with only k_E repaired"),
    (wrong.as_printed_but_for_ell_3, {}, None),
    (wrong.crashes_where_the_guard_loops, {}, None),
    (wrong.misses_where_the_water_ends, {}, None),
    (wrong.formula_beats_the_optimum, {}, "only with ell = 1;"),
    (wrong.sorts_ascending, {}, None),
    (wrong.scales_the_ell_one_answer, {}, "only with ell > 1;"),
    (wrong.negative_on_ties, {}, None),
    (wrong.merges_ties, {}, "only with tied values;"),
    (wrong.raises_on_ties, {"max_ell": 1}, "only with tied values;"),
    (wrong.absolute_epsilon, DOUBLES | SMALL, "Only the scale"),
    (wrong.stops_on_a_tiny_gain, SMALL, None),
    (wrong.stops_only_at_values, {"max_n": 12}, None),
    (wrong.gives_up_on_a_flat_stretch, SMALL, None),
    (wrong.hundred_boxes_at_most, {}, "only with more than 128 boxes;"),
    (wrong.ignores_boxes_past_256, {}, "only with more than 256 boxes;"),
    (wrong.counts_in_seven_bits, {}, None),
    (wrong.cache_forgets_ell, {}, None),
    (wrong.ten_breakpoints_at_most, SMALL, None),
    (wrong.wraps_at_64_bits, SMALL, None),
    (wrong.rounded, {}, "floating point, try --tolerance"),
    (wrong.rounded, {"tolerance": "1e-18"}, "as small as floating point allows"),
    (wrong.rounds_to_six_places, DOUBLES, "more than 6 significant digits"),
    (wrong.prints_six_digits, DOUBLES, "more than 6 significant digits"),
    (wrong.prints_nine_places, DOUBLES, "more than 9 decimal places"),
    (wrong.single_precision, DOUBLES, "has single precision"),
    (wrong.forty_steps_of_ternary_search, DOUBLES, "a search that stops early"),
    (
        wrong.zeroes_tiny_probabilities,
        DOUBLES | {"thorough": True, "cases": ["seed0-1??-*[!s]"]},  # but no slivers
        "apart;",
    ),
    (wrong.answers_in_sorted_order, {"extended": True}, "only with unsorted values;"),
    (wrong.merge_sort_broken_above_32, {"extended": True}, "30 boxes and with unsorted values;"),
    (wrong.buffer_of_1000, {"thorough": True, "cases": ["*-large-*-close", "*-1000"]}, None),
    (wrong.lottery_counts_from_one, {}, None),
    (wrong.lottery_without_padding, {"max_n": 6}, "only with water to spare;"),
    (wrong.weighted_without_replacement, DRAWS | {"cases": ["[a-r]*"]}, None),
    (wrong.falls_back_to_uniform, {"draws": 300, "max_n": 4}, "only with water to spare;"),
    (wrong.independent_coins, {"draws": 100}, None),
    (wrong.four_random_bits, {"draws": 2000, "cases": ["seed0-?-*", "seed0-1?-*"]}, None),
    (wrong.one_byte_index, {"draws": 300, "cases": ["*-large-*-close"]}, None),
]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "options", "hint"), MATRIX, ids=[row[0].__name__ for row in MATRIX]
)
def test_it_is_caught_and_no_hint_is_false(function, options, hint):
    report = judge(function, **options)
    assert not report.passed and report.failures
    crashes = function in (wrong.raises_on_ties, wrong.crashes_where_the_guard_loops, wrong.rounded)
    assert crashes or all(
        failure.kind != "crashed" for failure in report.failures
    )  # no slip of ours
    assert [hint in found for found in report.hints] == ([True] if hint else []), report.hints


def test_forty_steps_are_not_told_to_use_the_doubles_that_they_use():
    report = judge(wrong.forty_steps_of_ternary_search, tolerance="1e-9")
    assert "doubles" not in str(report) and "digits" not in str(report)


def test_one_gross_error_rules_out_rounding():
    def mostly_rounded(v, t, ell):
        return 1 if v == [9, 7, 4, 3, 2] else wrong.prints_six_digits(v, t, ell)

    assert judge(mostly_rounded, tolerance="1e-9").hints == ()


def test_a_known_failure_can_rule_out_a_trait():
    def also_fails_the_puzzle(v, t, ell):
        return 0 if v == [8, 7, 5, 4] and t == 1 else wrong.merges_ties(v, t, ell)

    assert judge(also_fails_the_puzzle, known_failures=["puzzle"]).hints == ()


def test_the_digit_limit_is_named_only_when_python_names_it():
    def too_old(v, t, ell):
        raise AttributeError("module 'sys' has no attribute 'set_int_max_str_digits'")

    assert judge(too_old).hints == ()


@pytest.mark.parametrize(
    "options", [{}, {"max_ell": 1}, {"max_n": 3}, {"keep_going": True, "cases": ["[a-r]*"]}]
)
@pytest.mark.parametrize("command", ["false", "true"])
def test_a_program_that_never_answers_gets_no_hint(command, options):
    report = judge([command], **options)
    assert not report.passed and report.hints == ()


CRASHES_IN_ITS_SORT = r"""
#include <stdio.h>
#include <stdlib.h>
double v[2000];
int compare(const void *a, const void *b) {
    if (*(double *)a == *(double *)b) abort();
    return *(double *)a < *(double *)b ? 1 : -1;
}
int main() {
    int n, t, ell;
    scanf("%d %d %d", &n, &t, &ell);
    for (int i = 0; i < n; i++) scanf("%lf", v + i);
    qsort(v, n, sizeof *v, compare);
    double H = 0, best = 0;
    for (int i = 0; i < n; i++) {
        H += 1 / v[i];
        if ((i + 1 - t) / H > best) best = (i + 1 - t) / H;
    }
    printf("%.17g\n", best);
}
"""


def test_the_readers_appendix_algorithm_has_just_the_two_errors():
    assert appendix.best_value([8, 7, 5, 4], 1, 1) > F(560, 131)  # the puzzle's optimum
    assert appendix.best_value([3, 2, 1], 1, 1) is None
    for game in [([8, 7, 5, 4], 1, 1), ([3, 2, 1], 1, 1), ([12, 8, 8, 6, 4, 3, 2], 1, 5)]:
        repaired = appendix.best_value(*game, guard_repaired=True, water_repaired=True)
        assert repaired == oracle.optimum(*game)


def test_a_crash_in_the_sort_is_not_put_down_to_the_appendix(tmp_path):
    Path(tmp_path / "mine.cpp").write_text(CRASHES_IN_ITS_SORT)
    subprocess.run([tool("g++"), "-w", "-o", "mine", "mine.cpp"], check=True, cwd=tmp_path)
    report = judge([tmp_path / "mine"], text=True, tolerance="1e-9", max_ell=1)
    assert [failure.kind for failure in report.failures] == ["crashed"]
    assert ["only with tied values;" in hint for hint in report.hints] == [True]


def test_assert_conforms_raises_with_the_report():
    with pytest.raises(AssertionError, match=r"(?s)sorts_ascending does not conform.*FAIL"):
        assert_conforms(wrong.sorts_ascending, cases=["figure", "puzzle"])


@pytest.mark.parametrize(
    ("answer", "is_advised"),
    [
        ({"lottery": [([0], "1/2"), ([1, 2], "1/2")]}, True),
        ({"samples": [[0, 1], [2]]}, True),
        ({"samples": [[0], [0, 1, 2]]}, False),  # a coin for each box: padding would not mend it
        ({"lottery": [([3], 1)]}, False),
    ],
)
def test_only_small_sets_are_told_to_pad(answer, is_advised):
    def on_three_boxes(v, t, ell):
        return answer if (len(v), ell) == (3, 2) else wrong.exact(v, t, ell)

    (failure,) = judge(on_three_boxes, cases=["spare-water"]).failures
    assert ("pad the set" in failure.explanation) == is_advised


@pytest.mark.parametrize(
    "result", [None, (None, None), "done", object(), (1, [1, 0], 2), {0: 1}, {(0,): 1}, [((0,), 1)]]
)
def test_a_function_that_returns_another_shape_is_told_the_shapes(result):
    (failure,) = judge(lambda v, t, ell: result, cases=["1,1-t1-l1"]).failures
    assert failure.kind == "malformed" and "the pair (value, marginals)" in failure.explanation


def test_nan_has_the_right_shape():
    (failure,) = judge(lambda v, t, ell: float("nan"), cases=["1,1-t1-l1"]).failures
    assert failure.kind == "malformed" and "shapes" not in failure.explanation
