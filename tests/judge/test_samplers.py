"""--task rounding: samplers that are given marginals."""

import json
import shlex
import sys
from collections import Counter
from fractions import Fraction as F
from itertools import accumulate
from pathlib import Path

import pytest
import samplers

import byzsel
import implementations
from byzverify.judge import assert_conforms, judge
from byzverify.judge.cases.suite import suite
from byzverify.judge.running.protocol import request
from byzverify.judge.settings import Settings

DOUBLES = {"tolerance": "1e-9"}
SOME = {"cases": ["*-0-*", "0,1/4,3/4-l1", "1/2,1,1/2-l2"], "draws": 300}


@pytest.mark.parametrize(
    ("sampler", "options"),
    [
        (samplers.systematic, SOME),
        (samplers.systematic, DOUBLES | {"extended": True, "draws": 300}),
        (samplers.dependent, SOME),
        (samplers.dependent, DOUBLES | {"draws": 300}),
        (samplers.all_at_once, DOUBLES | {"draws": 300}),
        (samplers.as_a_lottery, {"extended": True}),
        (samplers.as_a_lottery, DOUBLES),
        (samplers.fills_one_buffer, DOUBLES | SOME),
        (byzsel.sample, SOME),
    ],
)
def test_a_right_sampler_passes(sampler, options):
    assert assert_conforms(sampler, task="rounding", strict=True, **options) is None


@pytest.mark.parametrize(
    ("sampler", "cause", "hint"),
    [
        (samplers.a_coin_for_each_box, "not ell distinct boxes", None),
        (samplers.greatest_noisy_chances, "do not have the marginals", None),
        (samplers.a_new_offset_for_each_tooth, "not ell distinct boxes", "with ell > 1"),
        (samplers.forgets_the_order, "do not have the marginals", "that do not descend"),
        (samplers.forgets_the_zeros, "do not have the marginals", "with a marginal of 0"),
        (samplers.misses_a_certain_box, "not ell distinct boxes", "with a marginal of 1"),
        (samplers.drops_tiny_chances_from_its_lottery, "less than 1e-5", "an epsilon"),
        (samplers.seeds_each_call, "do not have the marginals", None),
    ],
)
def test_a_wrong_sampler_fails_on_few_boxes(sampler, cause, hint):
    report = judge(sampler, task="rounding", draws=400, max_n=6, **DOUBLES)
    assert cause in report.failures[0].cause and len(report.failures[0].values) <= 4
    assert hint is None or hint in report.hints[0]
    assert "pad the set" not in str(report) and "optimum" not in str(report)


def test_numpys_choice_fails_with_a_small_case_that_is_saved_and_replayed(byzsel_cli):
    line = "judge --task rounding --json --save-failures saved.jsonl --max-n 4 --draws 500"
    run = byzsel_cli(line, "--case", "*1,*-l2", "--python", f"{samplers.__file__}:numpy_choice")
    (failure,) = run.json["failures"]
    instance = failure["instance"]
    # On (1, 1/2, 1/2) it takes the certain box with the chance 1/2 + 1/2 · 2/3 = 5/6.
    assert sorted(instance["marginals"]) == ["1", "1/2", "1/2"] and instance["ell"] == 2
    assert byzsel_cli("", *shlex.split(failure["replay"])[1:]).code == 1

    (saved,) = map(json.loads, Path("saved.jsonl").read_text().splitlines())
    assert saved["marginals"] == instance["marginals"]
    Path("saved.jsonl").write_text(json.dumps(saved | {"id": "mine"}))
    again = {"saved_failures": "saved.jsonl", "task": "rounding", "cases": ["mine"]}
    assert judge(samplers.systematic, **again) and not judge(samplers.numpy_choice, **again)
    solver = judge(implementations.exact, saved_failures="saved.jsonl", max_n=2)
    assert solver.passed and "1 saved case" in solver.notes[0]


def test_a_functions_replay_fails():
    (failure,) = judge(samplers.seeds_each_call, task="rounding", cases=["1/2,1/2-l1"]).failures
    assert failure.replay == "judge(seeds_each_call, cases=['1/2,1/2-l1'], task='rounding')"


def test_the_request_and_the_answer():
    script = """
import json
request = json.loads(input())
assert request == {"id": "1,0,1-l2", "marginals": ["1", "0", "1"], "ell": 2, "draws": 2000}
print(json.dumps({"samples": [[2, 0]] * 2000, "value": "anything"}))
"""
    report = judge([sys.executable, "-c", script], task="rounding", cases=["1,0,1-l2"])
    assert report.passed and report.judged == {"samples": 1} and "'value'" in str(report)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ({"marginals": [1, 0]}, "neither samples nor a lottery"),
        ({"samples": [[0]]}, "that were asked for"),
        (0, "each sample must be a list"),
        (None, "returned None"),
        ({"lottery": [([0], 1), ([1], 1)]}, "not a distribution"),
        ({"lottery": [([0], "1/2"), ([1], "1/2")]}, "does not have the marginals"),
    ],
)
def test_bad_answers(answer, cause):
    (failure,) = judge(lambda p: answer, task="rounding", cases=["1,0-l1"], draws=5).failures
    assert cause in failure.cause


def test_doubles_sum_to_ell_in_any_order_and_keep_zeros_and_ones():
    settings = Settings(task="rounding", tolerance=F(1, 10**9), seed=2)
    exact = suite(Settings(task="rounding", seed=2))
    for case, before in zip(suite(settings), exact, strict=True):
        given = json.loads(request(case, settings), parse_int=float)
        p = given["marginals"]
        assert list(map(F, p)) == case.instance.fractions()
        for order in (p, p[::-1], sorted(p)):
            assert list(accumulate(order))[-1] == given["ell"]
        for double, chance in zip(p, before.instance.fractions(), strict=True):
            assert abs(double - chance) <= (0 if chance in (0, 1) else 1e-12)


def test_the_cases_have_what_breaks_samplers():
    seen = Counter()
    for case in suite(Settings(task="rounding")):
        p = case.instance.fractions()
        if len(p) > 3:
            misses = [abs(end - round(end)) for end in accumulate(p[:-1]) if end > F(1, 2)]
            for place, chances in (("first", p[:1]), ("inside", p[1:-1]), ("last", p[-1:])):
                seen.update((place, certain) for certain in (0, 1) if certain in chances)
            seen["ascending"] += p == sorted(p) and p[0] < p[-1]
            seen["tiny"] += any(0 < chance <= F(1, 10**9) for chance in p)
            seen["whole"] += 0 in misses
            seen["nearly whole"] += any(0 < miss <= F(1, 10**9) for miss in misses)
    assert len(seen) == 10 and min(seen.values()) >= 2, seen


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("judge --task sorting -- true", "is not solving or rounding"),
        ("judge --task rounding --text -- true", "--text is for solvers"),
        ("judge --task rounding --scale -- true", "--scale is for solvers"),
        ("judge --task rounding --max-value 5 -- true", "--max-value is for solvers"),
        ("judge --task rounding --case puzzle -- true", "ruled out"),
        ("judge --task rounding --case 3,2,1-t1-l1 -- true", "like 1/2,1,1/2-l2"),
        ("judge --task rounding --case 1/2,1/3-l1 -- true", "sum to 5/6, but ell is 1"),
        ("judge --task rounding --case 2,0-l2 -- true", "above 1"),
        ("judge --case 1/2,1/2-l1 -- true", "there is no case"),
        ("vectors --task rounding", "vectors are for solvers only"),
    ],
)
def test_bad_usage(byzsel_cli, line, words):
    assert byzsel_cli(line).refused(words)
