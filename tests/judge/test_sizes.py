"""Crossed cases, --scale, and what a pass says that it left out."""

import os
import shlex
import signal
import time
from fractions import Fraction as F

import pytest

import byzsel
import implementations
from byzsel.core.numbers import text
from byzverify.judge import judge
from byzverify.judge.cases import traits
from byzverify.judge.cases.large import crossed_cases
from byzverify.judge.cases.scale import SIZES, fitted_exponent, rungs
from byzverify.judge.cases.suite import fit, fitted, suite
from byzverify.judge.settings import Settings


def optimum(v, t, ell):
    return byzsel.solve(v, t, ell).value


def crossed(**options):
    settings = Settings(**options)
    return [case.instance for case in fitted(crossed_cases(settings), settings)]


def test_every_trait_comes_at_every_size():
    has_trait = [
        *(traits.has_ties, traits.has_fractions, traits.has_tiny_values, traits.is_wide),
        lambda instance: not traits.has_ties(instance),
        lambda instance: 0 in instance.values,
        lambda instance: max(instance.values) > 2**64,
        lambda instance: instance.t == 0,
        lambda instance: instance.ell == instance.n,
    ]
    instances = crossed(extended=True, thorough=True)
    for least, most in ((33, 64), (257, 300), (1025, 1100)):
        of_size = [instance for instance in instances if least <= instance.n <= most]
        assert all(map(traits.is_unsorted, of_size))
        assert all(any(map(trait, of_size)) for trait in has_trait)


def test_crossed_cases_keep_to_the_documented_limits():
    assert max(instance.n for instance in crossed(extended=True)) <= 300
    assert max(instance.n for instance in crossed(thorough=True, max_n=3000)) > 2048
    assert max(instance.n for instance in crossed(max_n=50)) <= 50
    assert max(instance.ell for instance in crossed(extended=True, max_ell=2)) == 2
    assert all(map(traits.in_papers_domain, crossed()))
    assert not any(traits.is_wide(case.instance) for case in suite(Settings(tolerance=F(1, 10**9))))
    for instance in crossed():  # Python prints numbers of up to 4,300 digits
        assert optimum(instance.values, instance.t, instance.ell).numerator < 10**1000


def past(boxes, misbehave):
    """A right program, except that it misbehaves on more boxes than this."""
    return lambda v, t, ell: optimum(v, t, ell) if len(v) <= boxes else misbehave()


def refuse():
    raise ValueError("n is out of range")


def test_a_slow_program_is_not_failed_by_crossed_cases():
    options = {"cases": ["puzzle", "*-large-270-*"], "timeout": 0.3}
    slow = past(260, lambda: time.sleep(60))
    report = judge(slow, **options)
    assert report.passed and (report.cases, report.right, report.not_run) == (1, 1, 0)
    assert len(report.undecided) == 2 and "2 more undecided, 1 warning" in str(report)
    assert report.junit().count("<skipped") == 14  # the rest are left out, and none has passed
    assert not judge(slow, cases=["*-large-270-ties"], timeout=0.3)  # nothing was shown


@pytest.mark.parametrize(
    ("misbehave", "is_excused"),
    [
        (refuse, True),
        (lambda: os._exit(2), True),
        (lambda: {"error": "too many boxes"}, True),
        (lambda: [][1000], False),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), False),
        (lambda: 0, False),
    ],
)
def test_past_the_usual_size_a_program_may_decline_but_not_overrun(misbehave, is_excused):
    options = {"thorough": True, "cases": ["puzzle", "*-1100-ties"], "max_n": 1100}
    report = judge(past(1000, misbehave), **options)
    assert report.passed == is_excused == bool(report.warnings)


def test_only_crossed_cases_have_excuses_and_only_unless_strict():
    def rounds(v, t, ell):
        return optimum(v, t, ell) * (1 if len(v) == 4 else 1 + F(1, 10**8))

    one_crossed = ["puzzle", "*-47-ties"]
    assert judge(rounds, tolerance="1e-9", cases=one_crossed).undecided == ("seed0-large-47-ties",)
    assert not judge(rounds, tolerance="1e-9", cases=one_crossed, strict=True)
    assert not judge(rounds, tolerance="1e-9", cases=["puzzle", "smallest"])
    assert not judge(rounds, cases=one_crossed)
    assert not judge(past(4, refuse), cases=one_crossed)


# --scale


def test_the_answers_of_scale_stay_short_and_suit_doubles():
    settings = Settings(scale=True, tolerance=F(1, 10**9), max_n=3200)
    for rung in rungs(settings):
        instance = rung.case().instance
        solution = byzsel.solve(instance.values, instance.t, instance.ell)
        assert fit(instance, settings) == instance and not traits.is_wide(instance)
        assert len(text(solution.value)) < 80 and solution.value > solution.deterministic_value
        assert traits.has_ties(instance) == (rung.family == "ties")


def test_slowness_under_scale_is_no_failure_even_if_strict():
    slow = past(100, lambda: time.sleep(60))
    report = judge(slow, scale=True, strict=True, timeout=0.5, cases=["*-scale-ties-*"])
    (growth,) = report.to_json()["scale"]
    assert report.passed and report.cases == 3
    assert [entry["n"] for entry in growth["times"]] == [25, 50, 100]
    assert growth["stopped"] == "timeout"


def test_scale_judges_every_answer_and_a_failure_can_be_replayed(byzsel_cli):
    program = f"{implementations.__file__}:buffer_of_1000"
    run = byzsel_cli("judge --scale --json --case '*-scale-ties-*' --python", program)
    (failure,) = run.json["failures"]
    assert failure["ids"] == ["seed0-scale-ties-1600"] and run.json["passed"] == 6
    again = byzsel_cli("", *shlex.split(failure["replay"])[1:])
    assert again.code == 1 and "FAIL: 1 of 1 case failed" in again.out


def test_a_function_with_a_huge_failure_gets_a_short_replay():
    buffer_of_1000 = implementations.buffer_of_1000
    (failure,) = judge(buffer_of_1000, scale=True, cases=["*-ties-1600"]).failures
    assert failure.replay == "judge(buffer_of_1000, cases=['seed0-scale-ties-1600'], scale=True)"


@pytest.mark.parametrize(("power", "sizes"), [(1, SIZES), (2, SIZES[:8]), (3, SIZES[:5])])
def test_the_fitted_growth_sees_through_the_cost_of_starting(power, sizes):
    times = [(n, 0.05 + 5 * (n / sizes[-1]) ** power) for n in sizes]
    assert fitted_exponent(times) == pytest.approx(power, abs=0.06)


@pytest.mark.parametrize(
    "seconds", [[0.9, 0.5, 0.4, 0.03, 0.04, 0.03, 0.07, 0.08], [0.001, 0.01, 0.08, 0.04, 0.4]]
)
def test_noise_is_not_fitted(seconds):
    assert fitted_exponent(list(zip(SIZES, seconds, strict=False))) is None


# What was not tried


def test_a_pass_lists_what_was_not_tried_and_the_flag_tries_it(byzsel_cli):
    program = implementations.zeroes_tiny_probabilities
    report = judge(program, tolerance="1e-9", max_n=3)
    assert report.passed
    assert [flag for what, flag in report.not_tried if "million times" in what] == ["--thorough"]
    assert {entry["flag"] for entry in report.to_json()["not_tried"]} == {
        *("--extended", "--thorough", "--scale", "--draws 2000"),
        *("without --tolerance", "without --max-n"),
    }
    assert "Not tried\n  --extended " in str(report)
    assert judge(program, tolerance="1e-9", cases=["1e8,1-t1-l1"]).not_tried == ()  # it fails


def test_what_was_tried_is_not_listed():
    report = judge(optimum, extended=True, scale=True, max_n=25, max_ell=1)
    flags = [flag for _, flag in report.not_tried]
    assert "--extended" not in flags and "--scale" not in flags
    assert "return marginals" in flags and "without --max-ell" in flags


def test_patterns_choose_cases_and_passes_are_counted_by_family():
    patterns = ["puzzle*", "puzzle", "seed0-?-ties", "*-47-*ties", "2,1-t1-l1"]
    known = ["seed0-0-ties", "seed0-11-ties"]  # the second is not chosen, so it is not stale
    report = judge(implementations.raises_on_ties, cases=patterns, known_failures=known)
    assert report.families == {
        "named": (2, 2),
        "ties": (0, 1),
        "crossed": (0, 2),
        "spelled-out": (1, 1),
    }
    assert (report.known_failures, report.stale) == (("seed0-0-ties",), ())
    assert "Failed, by family: ties 1/1, crossed 2/2." in str(report)
