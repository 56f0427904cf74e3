"""A certificate that is handed to a command is checked, and then it means what it says."""

import json
from fractions import Fraction as F
from pathlib import Path

import pytest

import byzsel
from support import FIGURE, PUZZLE

COMMANDS = ["crosscheck", "sample", "export --to lp"]
TRUE = byzsel.solve([8, 7, 5, 4], 1, 1).certificate()
REGRET = byzsel.solve([8, 7, 5, 4], 1, 1, objective="regret").certificate()
# The options, and the optimum by hand.
OBJECTIVES = [
    ("-t 1", "560/131"),
    ("-t 1 --objective regret", "427/131"),
    ("-t 1 --objective ratio", "80/141"),
    ("--prior 1/2,1/2", "28/5"),
]


def saved(certificate, encoding="utf-8"):
    Path("c.json").write_text(json.dumps(certificate), encoding=encoding)
    return "c.json"


def without(certificate, *keys):
    return {key: item for key, item in certificate.items() if key not in keys}


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        (TRUE | {"value": "5"}, "'Phi(level, price) = value' fails"),
        (TRUE | {"marginals": ["1", "0", "0", "0"]}, "'guarantee of marginals = value' fails"),
        (TRUE | {"values": ["8", "7", "5", "-4"]}, "has a sign"),
        (without(TRUE, "t"), "the key 't' is missing"),
        (REGRET | {"value": "3"}, "'-G <= value' fails"),
    ],
)
def test_a_forgery_is_refused_with_the_checkers_reason(byzsel_cli, command, forged, reason):
    run = byzsel_cli(f"{command} --file {saved(forged)}")
    assert (run.code, run.out) == (1, "") and reason in run.err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_no_encoding_or_pipe_hides_a_forgery(byzsel_cli, encoding):
    content = Path(saved(TRUE | {"value": "5"}, encoding)).read_bytes()
    assert byzsel_cli("sample --file c.json").code == 1
    assert byzsel_cli("sample --file -", stdin=content).code == 1


def test_one_that_the_checker_cannot_read_is_unusable(byzsel_cli):
    assert byzsel_cli(f"sample --file {saved(TRUE | {'version': 2})}").refused("version 2")


@pytest.mark.parametrize("flag", ["-t 2", "-l 2", "--objective ratio", "--prior 1/2,1/2"])
def test_a_flag_asks_about_another_game(byzsel_cli, flag):
    run = byzsel_cli(f"crosscheck --file {saved(TRUE | {'value': '5'})} {flag}")
    assert run.code == 0 and "is not checked" in run.err and "the solver's" in run.out


def test_solve_repairs_a_file_and_nothing_else_overwrites_one(byzsel_cli):
    assert byzsel_cli(f"solve --file {saved(TRUE | {'value': '5'})} -o c.json").code == 0
    for command in ("export --to lp", "curve"):
        assert byzsel_cli(f"{command} --file c.json -o c.json").refused("would overwrite")
    assert json.loads(Path("c.json").read_text()) == TRUE


@pytest.mark.parametrize(("options", "value"), OBJECTIVES)
def test_no_flag_need_be_repeated(byzsel_cli, options, value):
    Path("bids.csv").write_text("name,bid\nAda,8\nBo,7\nCy,5\nDee,4\n")
    byzsel_cli(f"solve --file bids.csv -l 1 {options} -o c.json")
    report = byzsel_cli("crosscheck --file c.json --json").json
    assert (report["verdict"], report["value"]) == ("agree", value)
    assert "the file's" in report["checks"][0]["reason"]
    draws = "--count 50 --seed 3"
    drawn = byzsel_cli(f"sample --file c.json {draws}").out
    assert drawn == byzsel_cli(f"sample --file bids.csv -l 1 {options} {draws}").out
    assert "(Ada)" in drawn


def test_export_says_that_it_cannot_serve_another_objective(byzsel_cli):
    assert byzsel_cli(f"export --to lp --file {saved(REGRET)}").refused("'regret'", "give -t")
    expected = byzsel_cli(f"export --to lp {PUZZLE}").out
    assert byzsel_cli("export --to lp --file c.json -t 1").out == expected
    assert byzsel_cli(f"export --to lp --file {saved(TRUE)}").out == expected


def drawn_boxes(run):
    return {box for team in run.json["samples"] for box in team}


def test_sample_draws_from_the_files_strategy_where_ours_is_another(byzsel_cli):
    """On (6, 3, 2) the first two boxes at height 2 are optimal, and so are all three at 1."""
    ours = byzsel.solve([2, 6, 3], 1, 1).certificate()
    line = "sample --count 100 --seed 1 --json --file"
    assert drawn_boxes(byzsel_cli(line, saved(ours))) == {1, 2}
    explicit = ours | {"marginals": [str(F(1, 2)), "1/6", "1/3"]}
    assert drawn_boxes(byzsel_cli(line, saved(explicit))) == {0, 1, 2}
    threshold = without(ours, "marginals", "adversary") | {"level": "1"}
    assert drawn_boxes(byzsel_cli(line, saved(threshold))) == {0, 1, 2}


@pytest.mark.parametrize("dropped", [(), ("marginals", "adversary"), ("level", "price")])
@pytest.mark.parametrize("method", ["systematic", "dependent"])
def test_a_seed_keeps_its_draws(byzsel_cli, dropped, method):
    certificate = without(byzsel_cli(f"solve {FIGURE} --json").json, *dropped)
    line = f"sample --count 300 --seed 7 --method {method}"
    assert (
        byzsel_cli(f"{line} --file {saved(certificate)}").out == byzsel_cli(f"{line} {FIGURE}").out
    )
