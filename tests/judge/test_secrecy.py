"""Draws that an adversary can predict earn a warning, and honest ones never do."""

import shlex
import subprocess
from collections import Counter
from fractions import Fraction as F
from itertools import combinations, pairwise, permutations
from math import comb
from pathlib import Path

import pytest

import implementations
from byzverify.judge import assert_conforms, judge
from byzverify.judge.grading.secrecy import is_dependent, is_varied
from support import tool

SOME = {"draws": 500, "cases": ["puzzle", "figure", "all-equal", "deterministic-is-best"]}
REPEATS, DEPENDS = "it repeats its draws", "each draw depends on the one before"


def named(function):
    return f"{implementations.__file__}:{function.__name__}"


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        (implementations.fixed_seed, REPEATS),
        (named(implementations.seeded_once), REPEATS),
        (implementations.sorted_blocks, DEPENDS),
        (implementations.evenly_spread, DEPENDS),
        (implementations.each_draw_twice, DEPENDS),
    ],
)
def test_predictable_draws_are_a_warning_or_a_strict_failure(program, cause):
    report = judge(program, **SOME)
    assert report.passed and not report.failures and "1 warning." in str(report)
    assert [cause in warning for warning in report.to_json()["warnings"]] == [True]

    strict = judge(program, strict=True, **SOME)
    assert not strict.passed and not strict.warnings and not strict.hints
    assert [(failure.kind, failure.cause) for failure in strict.failures] == [
        ("predictable", cause)
    ]
    assert 'type="predictable"' in strict.junit()


def test_assert_conforms_minds_a_seed_only_if_strict():
    assert_conforms(implementations.fixed_seed, **SOME)
    with pytest.raises(AssertionError, match=REPEATS):
        assert_conforms(implementations.fixed_seed, strict=True, **SOME)


def test_an_honest_sampler_passes_a_strict_run():
    report = judge(named(implementations.honest), strict=True, **SOME)
    assert report.passed and "repeats" not in str(report)


def test_a_generator_that_a_fork_copies_is_not_taken_for_a_fixed_seed():
    report = judge(implementations.honest, strict=True, **SOME)
    assert report.passed
    assert ("whether a new process repeats the draws", "--python FILE:FUNCTION") in report.not_tried


@pytest.mark.parametrize(("case", "draws"), [("deterministic-is-best", 500), ("puzzle", 5)])
def test_draws_that_could_repeat_by_chance_decide_nothing(case, draws):
    report = judge(named(implementations.fixed_seed), strict=True, draws=draws, cases=[case])
    assert report.passed and report.not_tried[-1].flag == "more --draws"


NO_SRAND = r"""
#include <stdio.h>
#include <stdlib.h>
int main() {
    printf("{\"samples\": [");
    for (int draw = 0; draw < 100; draw++) printf("%s[%d]", draw ? ", " : "", rand() % 3 > 0);
    puts("]}");
}
"""


def test_rand_without_srand(byzsel_cli):
    Path("mine.cpp").write_text(NO_SRAND)  # it knows only the case (2, 1), with chances 1/3 and 2/3
    subprocess.run([tool("g++"), "-o", "mine", "mine.cpp"], check=True)
    run = byzsel_cli("judge --draws 100 --case smallest -- ./mine")
    assert run.code == 0 and "in two new processes" in run.out
    strict = byzsel_cli("judge --strict --json --draws 100 --case smallest -- ./mine")
    (failure,) = strict.json["failures"]
    assert (strict.code, failure["cause"]) == (1, REPEATS)
    assert byzsel_cli("", *shlex.split(failure["replay"])[1:]).code == 1


@pytest.mark.parametrize("hits", range(1, 17))
def test_the_false_alarms_of_the_test_for_dependence_by_counting_every_order(hits):
    draws, alarm = 16, F(1, 50)
    repeats = Counter(
        sum(after == place + 1 for place, after in pairwise(places))
        for places in combinations(range(draws), hits)
    )
    alarms = sum(ways for r, ways in repeats.items() if is_dependent(hits, r, draws, alarm))
    assert alarms <= alarm * comb(draws, hits)
    assert alarms > 0 or hits != 8


def test_the_orders_of_some_draws_are_counted_exactly():
    samples = [(0, 1), (0, 1), (0, 2), (1, 2), (0, 2), (0, 1)]
    orders = len(set(permutations(samples)))
    assert is_varied(samples, F(1, orders)) and not is_varied(samples, F(1, orders + 1))
    assert not is_varied([[0, 1], [1, 0]] * 50, F(1, 2))  # one team, written in two ways
