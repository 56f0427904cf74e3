"""The closed form of the optimum, and the ranges over all optimal strategies."""

import csv
import io
import pickle
import re
import subprocess
import sys
from fractions import Fraction as F

import pytest
import sympy
from hypothesis import given

import byzsel
import oracle
from byzsel.core.numbers import text
from byzsel.solutions.formula import closed_form, in_numbers
from support import PUZZLE, grid, instances

v1, v2, v3, v4 = sympy.symbols("v1:5")


def at(formula, values):
    return formula.xreplace({sympy.Symbol(f"v{i}"): sympy.S(x) for i, x in enumerate(values, 1)})


def test_formulas_by_hand():
    assert byzsel.solve([8, 7, 5, 4], 1, 1).formula() == 2 / (1 / v1 + 1 / v2 + 1 / v3)
    assert byzsel.solve([4, 8, 7, 5], 1, 1).formula() == 2 / (1 / v2 + 1 / v3 + 1 / v4)
    expected = 2 * v3 + 2 * v4 - v3 * v4 * (1 / v1 + 1 / v2)
    assert byzsel.solve([9, 7, 5, 4, 2], 1, 3).formula() == expected
    assert byzsel.solve([8, 7], 2, 1).formula() == 0


def test_the_formula_gives_the_optimum_on_every_small_instance():
    for values, t, ell in grid(4, (6, 3, 2, 1, 0), margin=0):
        solution = byzsel.solve(values, t, ell)
        typed = in_numbers(
            closed_form(solution.instance, solution.saddle, solution.harmonic),
            solution.instance,
            text,
        )
        optimum = oracle.optimum(values, t, ell)
        assert eval(re.sub(r"(\d+)", r"F(\1)", typed)) == optimum
        assert at(solution.formula(), values) == optimum


def test_away_from_ties_the_formula_holds_nearby():
    values = [1009, 523, 2003, 701, 911, 337]
    nearby = [value + F(i * i % 5 - 2, 1000) for i, value in enumerate(values)]
    for t in range(7):
        for ell in range(7):
            formula = byzsel.solve(values, t, ell).formula()
            assert at(formula, nearby) == oracle.optimum(nearby, t, ell)


def test_the_long_form_names_its_level_and_price(byzsel_cli):
    line = "= 2 * 5 + 2 * 4 - 5 * 4 * (1/9 + 1/7), at the level 5 and the price 4\n"
    assert line in byzsel_cli("solve 9 7 5 4 2 -t 1 -l 3").out


def test_solve_prints_the_formula_without_sympy():
    code = "import sys, byzverify.cli as c\ntry: c.main()\nfinally: print('sympy' in sys.modules)"
    out = subprocess.check_output([sys.executable, "-c", code, "solve", *PUZZLE.split()], text=True)
    assert "= 2 / (1/8 + 1/7 + 1/5)\n" in out and out.endswith("False\n")


@pytest.mark.parametrize(
    ("values", "ell", "expected"),
    [
        ([8, 7, 5, 4], 1, ["35/131 35/131", "40/131 40/131", "56/131 56/131", "0 0"]),
        ([2, 6, 3], 1, ["0 1/2", "1/6 1/3", "1/3 2/3"]),
        ([10, 10, 5, 5, 5], 3, ["3/8 1"] * 2 + ["0 1"] * 3),
        ([5, 3, 0, 0], 3, ["3/5 1", "1 1", "0 1", "0 1"]),
    ],
)
def test_ranges_by_hand(values, ell, expected):
    pairs = [tuple(map(F, pair.split())) for pair in expected]
    assert byzsel.solve(values, 1, ell).ranges() == pairs == oracle.ranges(values, 1, ell)
    solution = byzsel.solve(values, 1, ell, fair=True, method="sweep")
    assert pickle.loads(pickle.dumps(solution)).ranges() == pairs


def assert_ranges(values, t, ell):
    solution, expected = byzsel.solve(values, t, ell), oracle.ranges(values, t, ell)
    assert solution.ranges() == expected
    assert solution.ranges_by_rank.is_unique == all(low == high for low, high in expected)


def test_ranges_match_the_whole_games_lp_on_every_small_instance():
    for instance in grid(4, (6, 3, 2, 1, 0), margin=0):
        assert_ranges(*instance)


@given(instances(max_n=6))
def test_ranges_match_it_on_awkward_values(instance):
    assert_ranges(*instance)


def test_the_command_adds_two_columns(byzsel_cli):
    assert "is unique" in byzsel_cli(f"solve {PUZZLE} --ranges").out
    run = byzsel_cli("solve 6 3 2 -t 1 -l 1 --ranges --table - --places 2")
    rows = [(row["least"], row["greatest"]) for row in csv.DictReader(io.StringIO(run.out))]
    assert rows == [("0.17", "0.33"), ("0.33", "0.67"), ("0", "0.5")]
    assert "not unique" in " ".join(run.err.split())
    # A third must round up somewhere, and there its range does too.
    thirds = byzsel_cli("solve 5 5 5 -t 1 -l 1 --ranges --table - --places 1").out
    assert thirds.splitlines()[1:3] == ["1,5,0.4,0.4,0.4,0.4", "2,5,0.3,0.3,0.3,0.3"]
    assert byzsel_cli(f"solve {PUZZLE} --ranges --json").refused("add --table")


@pytest.mark.parametrize("game", [{"t": 1, "objective": "regret"}, {"prior": [1]}])
def test_the_other_objectives_refuse_both(byzsel_cli, game):
    solution = byzsel.solve([8, 7], ell=1, **game)
    for method in (solution.formula, solution.ranges):
        with pytest.raises(byzsel.InputError, match="only for the paper's game"):
            method()
    assert byzsel_cli(f"solve {PUZZLE} --ranges --objective ratio").refused("paper's game")
