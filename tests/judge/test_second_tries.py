"""Failures that the judge asks again: with more draws for a replay, and with floats for a hint."""

import itertools
import random
import re

import numpy
import pytest
import samplers

from byzverify.judge import judge

FLOATS_HINT = "For floats, give --tolerance 1e-9."


def just_noticed(draws, coins):
    """The share 0.58 for 0.5: with 2,000 draws, 7 standard deviations where the tests need 6."""
    return [[0] if coins.random() < 0.58 else [1] for _ in range(draws)]


def sampler(p, draws):
    return just_noticed(draws, random.Random(draws))


def solver(v, t, ell, draws):
    return {"marginals": [0.5, 0.5], "samples": just_noticed(draws, random.Random(draws))}


@pytest.mark.parametrize(
    ("function", "options"),
    [(sampler, {"task": "rounding", "cases": ["1/2,1/2-l1"]}), (solver, {"cases": ["1,1-t1-l1"]})],
)
def test_the_replay_of_a_slight_bias_has_enough_draws(function, options):
    (failure,) = judge(function, draws=2000, **options).failures
    draws = int(re.search(r"draws=(\d+)", failure.replay)[1])
    assert 0.08 / (0.5 / draws**0.5) > 12  # standard deviations
    assert not eval(failure.replay, {"judge": judge, function.__name__: function})


def test_more_draws_are_not_asked_for_if_they_do_not_help():
    calls = itertools.count()

    def fails_its_second_call(p, draws):
        return [[0]] * draws if next(calls) == 1 else samplers.all_at_once(p, draws)

    cases = ["1,0-l1", "1/2,1/2-l1"]
    (failure,) = judge(fails_its_second_call, task="rounding", cases=cases).failures
    assert "depends on earlier cases" in failure.explanation and "draws=" not in failure.replay


def test_a_function_that_needs_floats_is_told_so():
    def draw(p):
        return numpy.random.default_rng().choice(len(p), 1, p=numpy.array(p))

    def solve(v, t, ell):
        return numpy.exp(numpy.log(numpy.array(v))).min() / 2

    for report in (
        judge(draw, task="rounding", cases=["1,0-l1"], draws=5),
        judge(solve, cases=["1,1-t1-l1"]),
    ):
        assert [hint.endswith(FLOATS_HINT) for hint in report.hints] == [True]


def test_an_error_of_type_that_floats_do_not_cure_gets_no_such_hint():
    report = judge(lambda v, t, ell: v + 1, cases=["puzzle"])
    assert "TypeError" in report.failures[0].cause and not report.hints
