"""What the commands do, from Python."""

import json
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import byzsel
import byzverify
import oracle
from support import PUZZLE, ROOT

VALUES = [8, 7, 5, 4]


def test_a_users_script_runs(tmp_path):
    subprocess.run(
        [sys.executable, Path(__file__).with_name("users_script.py")], cwd=tmp_path, check=True
    )


def test_users_scripts_pass_mypy_strict(tmp_path):
    scripts = list(ROOT.glob("tests/*/users_script.py"))
    for script in scripts:
        (tmp_path / f"uses_{script.parent.name}.py").write_bytes(script.read_bytes())
    (tmp_path / "wrong.py").write_text("import byzsel\nx: str = byzsel.solve([1], 0, 1).value\n")
    command = [sys.executable, "-m", "mypy", "--strict", "--no-error-summary", "."]
    errors = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert scripts
    assert [line.split(":")[0] for line in errors.splitlines()] == ["wrong.py"], errors


@pytest.mark.parametrize("option", ["", "explicit", "lottery"])
def test_save_writes_the_bytes_of_the_command(byzsel_cli, option):
    Path("bids.csv").write_text("name,bid\nZoë,8\nBo,7\nCy,5\n", encoding="utf-8")
    byzsel_cli(
        "solve --file bids.csv -t 1 -l 2 -o command.json", *([f"--{option}"] if option else [])
    )
    found = byzsel.read("bids.csv")
    solution = byzsel.solve(found.values, 1, 2, labels=found.labels)
    solution.save("library.json", **({option: True} if option else {}))
    assert Path("library.json").read_bytes() == Path("command.json").read_bytes()


def test_read_gives_fractions_and_a_certificates_game(tmp_path):
    byzsel.solve(["7/2", 3], 1, 2).save(tmp_path / "saved.json")
    found = byzsel.read(tmp_path / "saved.json")
    assert (found.values, found.t, found.ell) == ([F(7, 2), 3], 1, 2)
    assert {type(value) for value in found.values} == {F}


@pytest.mark.parametrize(
    "keyword", [{"decimal": ","}, {"total": True}, {"header": 0}, {"skip": -1}, {"skip": "1"}]
)
def test_read_refuses_a_bad_keyword(tmp_path, keyword):
    (tmp_path / "list.txt").write_text("8 7")
    with pytest.raises(byzsel.InputError, match=f"^{next(iter(keyword))} must be"):
        byzsel.read(tmp_path / "list.txt", **keyword)


def test_a_series_with_a_text_index_gives_its_labels():
    named = pd.Series(VALUES, index=["Ada", "Bo", "Cy", "Dee"])
    assert byzsel.solve(named, 1, 1).certificate()["labels"] == ["Ada", "Bo", "Cy", "Dee"]
    assert byzsel.solve(named, 1, 1, labels=list("abcd")).labels == list("abcd")
    assert byzsel.solve(pd.Series(VALUES, index=[3, 1, "x", 0]), 1, 1).labels is None
    with pytest.raises(byzsel.InputError, match="different indexes"):
        byzsel.evaluate(named, 1, 1, marginals=(named / 100)[::-1])


def test_series_in_different_orders_are_not_paired_by_position():
    table = pd.DataFrame({"v": [4, 5, 7, 8], "p": [0, 0, 0.5, 0.5], "name": list("abcd")})
    assert byzsel.evaluate(table.v, 1, 1, marginals=table.p).guarantee == F(7, 2)
    with pytest.raises(byzsel.InputError, match=r"marginals\.reindex"):
        byzsel.evaluate(table.v, 1, 1, marginals=table.p[::-1])
    with pytest.raises(byzsel.InputError, match=r"labels\.reindex"):
        byzsel.solve(table.v, 1, 1, labels=table.name[::-1])
    with pytest.raises(byzsel.InputError, match="a set has no order"):
        byzsel.solve(table.v, 1, 1, labels=set("abcd"))


def test_floats_that_miss_the_budget_by_a_rounding_error_get_a_hint():
    rounded = [float(p) for p in byzsel.solve(VALUES, 1, 1).marginals]
    with pytest.raises(byzsel.InputError, match="rescale=True"):
        byzsel.evaluate(VALUES, 1, 1, marginals=rounded)
    with pytest.raises(byzsel.InputError, match="give exact fractions"):
        byzsel.lottery(rounded)


@pytest.mark.parametrize("path", [None, ["a.json"], 3])
def test_what_is_no_path_is_bad_input(path):
    calls = [byzsel.read, byzsel.solve(VALUES, 1, 1).save, byzverify.check_file]
    for call in [*calls, byzverify.check_files]:
        with pytest.raises(byzsel.InputError, match="must name a file"):
            call(path)


@pytest.mark.parametrize(
    "strategy",
    [
        {"marginals": [0.5, "1/2", 0, 0]},
        {"lottery": [((0,), F(1, 2)), ([1], "1/4"), ({1}, 0.25)]},
        {"lottery": {(0,): 0.5, (1,): 0.5}},
        {"lottery": [{"boxes": [box], "probability": "1/2"} for box in (0, 1)]},
    ],
)
def test_evaluate_the_papers_fair_coin(strategy):
    graded = byzsel.evaluate(VALUES, 1, 1, **strategy)
    assert (graded.guarantee, graded.optimum) == (F(7, 2), F(560, 131))
    assert (graded.gap, graded.worst_case) == (F(203, 262), [0])


@pytest.mark.parametrize(
    ("strategy", "words"),
    [
        ({}, "either marginals= or lottery="),
        ({"marginals": [1, 1, 0, 0], "lottery": []}, "either marginals= or lottery="),
        ({"marginals": [1, 1]}, "2 numbers for 4 boxes"),
        ({"marginals": [1, 1, 1, 0]}, "sum to 3, but ell is 2"),
        ({"marginals": [0, 2, 0, 0]}, "box 2 .* above 1"),
        ({"lottery": "1,2:1"}, "must be pairs"),
        ({"lottery": [[0, 1, 1]]}, r"lottery\[0\]: .* is not a pair"),
        ({"lottery": [((0, 0), 1)]}, "2 different positions"),
        ({"lottery": [((0, 4), 1)]}, "from 0 to 3"),
        ({"lottery": [((0, -1), 1)]}, "from 0 to 3"),
        ({"lottery": [((0, 1), 2), ((0, 2), -1)]}, r"lottery\[1\]: .* negative"),
        ({"lottery": [((0, 1), "1/2")]}, "sum to 1/2, not 1"),
    ],
)
def test_evaluate_refuses(strategy, words):
    with pytest.raises(byzsel.InputError, match=words):
        byzsel.evaluate(VALUES, 1, 2, **strategy)


def test_the_curve_is_a_sequence_over_t():
    values = [3, 12, 0, 8, 8, 4]
    points = byzsel.curve(values, 3)
    expected = [(t, oracle.optimum(values, t, 3)) for t in range(7)]
    assert [(point.t, point.value) for point in points] == expected
    assert (len(points), points[-1].t, [point.t for point in points[1:3]]) == (7, 6, [1, 2])
    with pytest.raises(byzsel.InputError, match="between 0 and"):
        points.planned(-1)


def test_check_file_parses_strictly(tmp_path):
    path = tmp_path / "twice.json"
    good = json.dumps(byzsel.solve(VALUES, 1, 1).certificate())
    path.write_text('{"value": "5", ' + good[1:])
    assert byzverify.check(json.loads(path.read_text())).value == F(560, 131)
    with pytest.raises(byzverify.InvalidCertificate, match='repeated key "value"'):
        byzverify.check_file(path)
    with pytest.raises(byzsel.InputError, match="cannot read"):
        byzverify.check_file(tmp_path / "missing.json")
    verdicts = byzverify.check_files(tmp_path, tmp_path / "missing.json")
    assert [(file.verdict, file.claim) for file in verdicts] == [
        ("REFUSED", None),
        ("UNREADABLE", None),
    ]


def test_python_m_byzsel_is_the_command():
    command = [sys.executable, "-m", "byzsel", "solve", *PUZZLE.split(), "--json"]
    assert json.loads(subprocess.check_output(command))["value"] == "560/131"


@pytest.mark.parametrize(
    "table", [pd.DataFrame([VALUES]), pd.DataFrame({1: VALUES}), pd.DataFrame([VALUES]).to_numpy()]
)
def test_a_table_is_never_taken_for_its_column_labels(table):
    calls = [
        lambda: byzsel.solve(table, 0, 1),
        lambda: byzsel.curve(table, 1),
        lambda: byzsel.lottery(table),
        lambda: byzsel.sample(table),
        lambda: byzsel.evaluate(VALUES, 1, 1, marginals=table),
    ]
    for call in calls:
        with pytest.raises(byzsel.InputError, match="2 dimensions: pass one column"):
            call()


def test_a_table_is_not_labels_and_a_lone_number_is_not_values():
    with pytest.raises(byzsel.InputError, match="labels must be"):
        byzsel.solve([8, 7], 1, 1, labels=pd.DataFrame({"a": ["x", "y"], "b": [1, 2]}))
    with pytest.raises(byzsel.InputError, match="must be a list of numbers"):
        byzsel.solve(pd.Series([8]).to_numpy().reshape(()), 0, 1)


@pytest.mark.parametrize("dtype", ["float16", "float32", "Float32", "float64"])
def test_a_series_of_floats_means_their_shortest_decimals(dtype):
    assert byzsel.solve(pd.Series([0.1, 0.3], dtype=dtype), 0, 1).values == [F(1, 10), F(3, 10)]


@pytest.mark.parametrize("unit", ["s", "ns"])
def test_a_duration_is_not_a_number(unit):
    with pytest.raises(byzsel.InputError, match=r"box 1 .* is not a number"):
        byzsel.solve(np.array([8, 7], dtype=f"timedelta64[{unit}]"), 1, 1)
