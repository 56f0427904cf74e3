"""Rounded numbers: refused with the flag's name, or scaled exactly and never in their favour."""

import json
import random
from fractions import Fraction as F
from math import comb
from pathlib import Path

import pytest
from scipy.stats import binom

import byzsel
import oracle
from byzverify.crosscheck import crosscheck
from support import PUZZLE


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"evaluate {PUZZLE} --marginals 0.5,0.5000000000000001,0,0", "sum to 1 + 1e-16"),
        ("evaluate 8 7 -t 1 -l 2 --marginals 1.0000000000000002,0.5", "1 + 2e-16 is above 1"),
        (f"evaluate {PUZZLE} --lottery '1:0.333 2:0.333 3:0.333'", "sum to 1 - 0.001"),
        *(
            (f"{command} 8 7 5 4 -l 1 --prior 1,2,1", "sum to 4")
            for command in ("solve", "sample", "crosscheck", "evaluate --marginals 1,0,0,0")
        ),
    ],
)
def test_the_refusal_names_the_flag_and_the_flag_helps(byzsel_cli, line, words):
    assert byzsel_cli(line).refused(words, "--rescale")
    run = byzsel_cli(line, "--rescale")
    assert run.code == 0 and "note:" in run.err


@pytest.mark.parametrize(
    ("strategy", "guarantee", "said"),
    [
        ("--marginals 0.6,0.6,0,0", "7/2", "scaled down by the factor 5/6"),
        ("--lottery '1:0.6 2:0.6'", "7/2", "scaled down by the factor 5/6"),
        ("--marginals 0.4,0.4,0,0", "14/5", "not scaled up"),
        ("--lottery '1:0.4 2:0.4'", "14/5", "not scaled up"),
    ],
)
def test_a_strategy_is_scaled_down_but_never_up(byzsel_cli, strategy, guarantee, said):
    run = byzsel_cli(f"evaluate {PUZZLE} {strategy} --rescale --json")
    assert run.json["guarantee"] == guarantee and said in run.err


def test_optimal_strategies_in_doubles_are_graded_as_all_but_optimal():
    rng = random.Random(1)
    scales = set()
    for _ in range(100):
        values = [rng.randint(1, 99) for _ in range(6)]
        t, ell = rng.randint(1, 5), rng.randint(1, 5)
        doubles = list(map(float, byzsel.solve(values, t, ell).marginals))
        graded = byzsel.evaluate(values, t, ell, marginals=doubles, rescale=True)
        as_given = oracle.worst_case(values, t, [F(str(p)) for p in doubles])
        assert graded.guarantee == graded.scale * as_given <= oracle.optimum(values, t, ell)
        assert graded.gap < F(1, 10**12)
        scales.add(graded.scale)
    assert min(scales) < max(scales) == 1


def test_weights_are_a_prior(byzsel_cli):
    run = byzsel_cli("solve 8 7 5 4 -l 1 --prior 1,2,1 --rescale --json")
    assert run.json["prior"] == ["1/4", "1/2", "1/4"] and "their sum, 4" in run.err
    optimum = oracle.prior_optimum([8, 7, 5, 4], [F(1, 4), F(1, 2), F(1, 4)], 1)
    assert crosscheck([8, 7, 5, 4], ell=1, prior=[1, 2, 1], rescale=True).value == optimum
    assert byzsel_cli("solve 8 7 -l 1 --prior 0,0 --rescale").refused("sum to 0")


def test_a_binomial_prior_from_scipy():
    values, doubles = [9, 7, 5, 4, 2], binom.pmf(range(6), 5, 0.3)
    true = [comb(5, t) * F(3, 10) ** t * F(7, 10) ** (5 - t) for t in range(6)]
    solution = byzsel.solve(values, ell=2, prior=doubles, rescale=True)
    assert sum(solution.prior) == 1
    assert abs(solution.value - oracle.prior_optimum(values, true, 2)) < F(1, 10**12)


def test_evaluate_with_a_prior(byzsel_cli):
    """By hand: the fair coin earns 15/2 at t = 0 and 7/2 at t = 1."""
    line = "evaluate 8 7 5 4 -l 1 --prior 1/2,1/2 --marginals 1/2,1/2,0,0"
    expected = {"guarantee": "11/2", "optimum": "28/5", "gap": "1/10", "worst_case": [0]}
    assert byzsel_cli(line, "--json").json == expected
    assert "on average over t: 11/2" in byzsel_cli(line).out
    assert byzsel_cli(line, "--objective", "all").refused("cannot be combined")


@pytest.mark.parametrize("strategy", ["", "--marginals c.json", "--lottery c.json"])
@pytest.mark.parametrize(
    ("options", "key"),
    [
        ("-t 1", None),
        ("-t 1 --objective regret", "regret"),
        ("-t 1 --objective ratio", "ratio"),
        ("--prior 1/4,1/2,1/4", None),
    ],
)
def test_whatever_solve_writes_is_graded_as_optimal(byzsel_cli, options, key, strategy):
    byzsel_cli(f"solve 9 7 5 4 2 -l 2 {options} --lottery -o c.json")
    graded = byzsel_cli(f"evaluate --file c.json {strategy} --json").json
    grade = graded[key] if key else graded
    assert (grade["gap"], grade["optimum"]) == (
        "0",
        json.loads(Path("c.json").read_text())["value"],
    )


@pytest.mark.parametrize("strategy", ["", "--marginals c.json"])
def test_so_is_a_certificate_too_long_to_list_its_marginals(byzsel_cli, strategy):
    byzsel_cli("solve -t 90 -l 200 -o c.json", *range(10**6, 10**6 + 600))
    assert "marginals" not in json.loads(Path("c.json").read_text())
    assert byzsel_cli(f"evaluate --file c.json {strategy} --json").json["gap"] == "0"


def test_the_strategy_in_a_faulty_certificate_is_graded_only_on_request(byzsel_cli):
    faulty = byzsel.solve([8, 7, 5, 4], 1, 1).certificate() | {
        "marginals": ["1/2", "1/2", "0", "0"]
    }
    Path("c.json").write_text(json.dumps(faulty))
    assert byzsel_cli("evaluate --file c.json").code == 1
    run = byzsel_cli("evaluate --file c.json --marginals c.json --json")
    assert run.json["gap"] == "203/262" and "the checker refuses" in run.err
