"""`solve --table`: what other programs and our own commands read from the file."""

import csv
import io
import json
from fractions import Fraction as F
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from support import AWKWARD_LABELS, PUZZLE, labelled_csv

NAMES = ["=1+1", "Zürich", 'Acme, "Ltd"', "-Minus", "Total", "007", "@home; \u200cb"]
BIDS = ["1520.10", "1200", "1125.5", "990.25", "1.125", "801", "0"]
GAME = "--file bids.csv --column bid --label-column name --total keep --decimal point -t 1 -l 2"


@pytest.fixture
def bids(byzsel_cli):
    with open("bids.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("name", "bid"), *zip(NAMES, BIDS, strict=True)])


def test_standard_output_is_the_csv_alone(byzsel_cli):
    run = byzsel_cli(f"solve {PUZZLE} --table - --places 2")
    assert run.out == "box,value,open,empty\n1,8,0.27,0.47\n2,7,0.3,0.39\n3,5,0.43,0.14\n4,4,0,0\n"
    # By hand: the heights are 2.16, 2.10 and 2.15, and box 3 is worth 5·0.86 to us.
    said = " ".join(run.err.split())
    assert "guarantees 4.25; no strategy guarantees more than 4.3." in said
    assert "Rounding costs at most 0.0249." in said  # 560/131 − 4.25 = 0.02481


def test_a_csv_file_keeps_names_as_text(byzsel_cli, bids):
    assert "gets a ' before it" in byzsel_cli(f"solve {GAME} --table out.csv").err
    assert Path("out.csv").read_bytes().startswith(b"\xef\xbb\xbfbox,name,value,open,empty\n")
    frame = pd.read_csv("out.csv")
    assert list(frame["name"]) == [f"'{n}" if n[0] in "=-@" else n for n in NAMES]
    assert list(frame["value"]) == list(map(float, BIDS)) and frame["open"].dtype == float


def test_a_workbook_has_numbers_and_text(byzsel_cli, bids):
    assert byzsel_cli(f"solve {GAME} --table out.xlsx").code == 0
    _, *rows = openpyxl.load_workbook("out.xlsx").active.rows
    assert {"".join(cell.data_type for cell in row) for row in rows} == {"nsnnn"}
    assert [row[1].value for row in rows] == NAMES
    assert sum(F(str(row[3].value)) for row in rows) == 2


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize("game", [GAME, "1e30 1 3 -t 1 -l 1", "7/3 2 1/7 -t 1 -l 1"])
def test_evaluate_reads_the_table_back(byzsel_cli, bids, game, name):
    assert byzsel_cli(f"solve {game} --table {name}").code == 0
    graded = byzsel_cli(f"evaluate {game} --marginals {name} --json").json
    assert 0 <= F(graded["gap"]) <= F(graded["optimum"]) / 10**9


def test_a_table_that_was_sorted_and_saved_elsewhere_is_read(byzsel_cli):
    Path("t.csv").write_text("box;value;open;empty\n3;5;0,43;0\n2;7;0,3;0\n1;8;0,27;0\n4;4;0;0\n")
    assert byzsel_cli(f"evaluate {PUZZLE} --marginals t.csv --json").json["guarantee"] == "17/4"
    assert byzsel_cli("evaluate 8 7 6 4 -t 1 -l 1 --marginals t.csv").refused("box 3", "worth 6")
    assert byzsel_cli("evaluate 8 7 5 -t 1 -l 1 --marginals t.csv").refused("each of the 3 boxes")


def test_a_table_is_an_instance_too(byzsel_cli):
    byzsel_cli(f"solve --file {labelled_csv()} -t 1 -l 2 --table out.xlsx")
    again = byzsel_cli("solve --file out.xlsx -t 1 -l 2 --json").json
    assert (again["labels"], again["values"][0]) == (AWKWARD_LABELS, "20")


@pytest.mark.parametrize(
    "game", ["-t 1 --objective regret", "-t 1 --objective ratio", "--prior 0,1"]
)
def test_every_objective_has_a_table(byzsel_cli, game):
    run = byzsel_cli(f"solve 8 7 5 4 -l 1 {game} --table -")
    assert sum(F(row["open"]) for row in csv.DictReader(io.StringIO(run.out))) == 1
    assert "scores" in run.err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--table out.txt", ".csv or .xlsx"),
        ("--table - --lottery", "needs -o FILE"),
        ("--places 3", "add --table"),
        ("--table - --json", "standard output"),
        ("--table a.csv -o ./a.csv", "the same file"),
        ("--table v.csv", "overwrite the input"),
        ("--table no/such.csv", "cannot write"),
    ],
)
def test_refusals(byzsel_cli, flags, words):
    Path("v.csv").write_text("8\n7\n5\n4\n")
    assert byzsel_cli(f"solve --file v.csv -t 1 -l 1 {flags}").refused(words)
    assert Path("v.csv").read_text() == "8\n7\n5\n4\n"


def test_a_certificate_named_csv_gets_a_note(byzsel_cli):
    assert "use --table" in byzsel_cli(f"solve {PUZZLE} -o x.csv").err
    assert json.loads(Path("x.csv").read_text())["value"] == "560/131"


def test_a_workbook_with_a_plain_list_is_still_read(byzsel_cli):
    for header in (False, True):
        pd.DataFrame({"chance": [0.5, 0.5, 0, 0]}).to_excel("p.xlsx", index=False, header=header)
        assert byzsel_cli(f"evaluate {PUZZLE} --marginals p.xlsx --json").json["guarantee"] == "7/2"


def test_a_piped_table_is_refused_with_the_cause(byzsel_cli):
    assert byzsel_cli(f"evaluate {PUZZLE} --marginals -").refused("save this to a file")


def test_a_control_character_in_a_name_is_spelled_out(byzsel_cli):
    Path("v.json").write_text(r'{"values": [2, 1], "labels": ["a\u001bb", "c\nd"]}')
    assert byzsel_cli("solve --file v.json -t 1 -l 1 --table t.xlsx").code == 0
    assert list(pd.read_excel("t.xlsx")["name"]) == [r"a\x1bb", "c d"]
