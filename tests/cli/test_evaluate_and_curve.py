import csv
from fractions import Fraction as F
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import byzsel
import oracle
from support import AWKWARD_LABELS, FIGURE, PUZZLE, labelled_csv


@pytest.mark.parametrize(
    "strategy",
    [
        "--marginals 1/2,1/2,0,0",
        "--marginals '[0.5, 0.5, 0, 0]'",
        "--marginals '0,5; 0,5; 0; 0'",
        "--marginals '1/2 1/2 0 0'",
        "--marginals p.csv",
        "--lottery '1:1/2 2:1/4; 2 : 0.25'",
        """--lottery '[{"boxes": [0], "probability": 0.5},{"boxes": [1], "probability": "1/2"}]'""",
    ],
)
def test_the_fair_coin(byzsel_cli, strategy):
    Path("p.csv").write_text("name,chance\na,0.5\nb,0.5\nc,0\nd,0\n")
    run = byzsel_cli(f"evaluate {PUZZLE} {strategy} --json")
    assert (run.code, run.json) == (
        0,
        {"guarantee": "7/2", "optimum": "560/131", "gap": "203/262", "worst_case": [0]},
    )


def test_a_certificates_own_strategy_is_optimal(byzsel_cli):
    byzsel_cli(f"solve {FIGURE} --lottery -o c.json")
    for option in ("--marginals", "--lottery"):
        assert (
            "Gap: 0, so this strategy is optimal"
            in byzsel_cli(f"evaluate --file c.json {option} c.json").out
        )
    assert byzsel_cli("evaluate 3 5 -t 1 -l 1 --marginals 0,1 --json").json["worst_case"] == [1]


def test_labels_and_unspent_mass(byzsel_cli):
    out = byzsel_cli(f"evaluate --file {labelled_csv()} -t 1 -l 3 --marginals 1,1,0,0,0,0,0,0").out
    assert all(label in out for label in AWKWARD_LABELS) and "sum to 2, so 1 is unspent" in out


@pytest.mark.parametrize(
    ("strategy", "words"),
    [
        ("", "either --marginals or --lottery"),
        ("--marginals 1/2,1/2,0", "3 numbers for 4 boxes"),
        ("""--marginals '{"marginals": []}'""", "0 numbers for 4 boxes"),
        ("--marginals 1,1,1,0", "sum to 3"),
        ("--marginals 0,2,0,0", "box 2: 2 is above 1"),
        ("--marginals 1,-1/2,0,0", "box 2: '-1/2' is negative"),
        ("--marginals nan,0,0,0", "not a finite number"),
        ("--marginals lost.csv", "no file 'lost.csv'"),
        ("--lottery 1,2:1/2", "sum to 1/2, not 1"),
        ("--lottery ''", "sum to 0, not 1"),
        ("--lottery 1,1:1", "team 1: it must be 2 different boxes"),
        ("--lottery 0,1:1", "numbered from 1 to 4"),
        ("--lottery 1,2", "is not BOXES:PROBABILITY"),
        ("--lottery '[[0, 1]]'", "each entry must be"),
        ("--lottery '{}'", 'no list "lottery"'),
    ],
)
def test_an_invalid_strategy(byzsel_cli, strategy, words):
    assert byzsel_cli(f"evaluate 8 7 5 4 -t 1 -l 2 {strategy}").refused(words)


@pytest.mark.parametrize(
    ("values", "ell"), [([8, 7, 5, 4], 1), ([3, 12, 0, 8, 8, 4], 3), ([2, 1], 0)]
)
def test_the_curve_and_the_cost_of_a_wrong_plan(byzsel_cli, values, ell):
    found = byzsel_cli(f"curve -l {ell} -t 1 --json", *values).json
    assert [point["t"] for point in found["curve"]] == list(range(len(values) + 1))
    for t, point in enumerate(found["curve"]):
        optimum = oracle.optimum(values, t, ell)
        assert (F(point["value"]), F(point["deterministic"])) == (
            optimum,
            sum(sorted(values, reverse=True)[t:ell]),
        )
        assert point["cost"] == found["costs"][1][t] == str(optimum - F(point["planned"]))
        for plan, costs in enumerate(found["costs"]):
            assert F(costs[t]) == optimum - oracle.worst_case(
                values, t, byzsel.solve(values, plan, ell).marginals
            )


def test_the_curve_in_each_format(byzsel_cli):
    assert "560/201" in byzsel_cli("curve 8 7 5 4 -l 1").out
    assert byzsel_cli("curve 8 7 5 4 -l 1 -o c.csv --json").json["curve"][1]["value"] == "560/131"
    rows = list(csv.DictReader(Path("c.csv").read_text().splitlines()))
    assert (rows[2]["value"], rows[2]["value_rounded"]) == ("560/201", "2.78606965174129")
    plot = ElementTree.fromstring(byzsel_cli("curve 8 7 5 4 -l 1 -t 2 --to svg").out)
    assert {"optimum", "best fixed choice", "planned for t = 2"} <= {shape.text for shape in plot}
    assert byzsel_cli("curve 0 0 -l 1 --to svg").code == 0
    assert byzsel_cli("curve -l 1", *[1] * 5001).refused("limited to 5,000 boxes")


def test_the_curve_as_a_workbook_keeps_fractions_as_text(byzsel_cli):
    assert byzsel_cli("curve 3 1 -l 1 -o c.xlsx").code == 0
    rows = list(openpyxl.load_workbook("c.xlsx").active.values)
    assert rows[0] == ("t", "value", "value_rounded", "deterministic", "deterministic_rounded")
    assert rows[1:3] == [(0, "3", 3, "3", 3), (1, "3/4", 0.75, "0", 0)]
    byzsel_cli("curve 1e400 -l 1 -o c.xlsx")
    assert list(openpyxl.load_workbook("c.xlsx").active.values)[1][1:3] == (f"{10**400}", "1e+400")
    assert byzsel_cli("curve 1e40000 -l 1 -o c.xlsx").refused("40,001 characters", ".csv")


def test_a_line_left_out_of_the_marginals_gets_a_note(byzsel_cli):
    Path("p.csv").write_text("name,chance\na,0.5\nb,0.5\nc,0\nd,0\nTotal,1\n")
    assert "note: line 6 is left out" in byzsel_cli(f"evaluate {PUZZLE} --marginals p.csv").err
