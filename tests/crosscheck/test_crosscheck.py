import json
import sys
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings

from byzsel import solve
from byzsel.core.instance import Instance
from byzsel.solutions import guarantee as _solution
from byzverify.crosscheck import Limits, campaign, checks, crosscheck, full_lp, marginal_lp
from byzverify.crosscheck.cbc import Answer, Undecided
from byzverify.instances.named import NAMED_CASES
from oracle import optimum
from support import FIGURE, PUZZLE, instances, run_process


def verdicts(document):
    return {check["name"]: check["verdict"] for check in document["checks"]}


def test_the_figure_is_27_by_every_method(byzsel_cli):
    run = byzsel_cli(f"crosscheck {FIGURE} --json")
    assert (run.code, run.json["verdict"], run.json["value"]) == (0, "agree", "27")
    assert list(verdicts(run.json).items()) == [
        ("certificate", "agree"),
        ("sweep", "agree"),
        ("t-star", "skipped"),
        ("full-lp", "agree"),
        ("marginal-lp", "agree"),
    ]
    assert [run.json["checks"][3][key] for key in ("lower", "upper", "cbc")] == ["27", "27", "27"]
    assert "CBC's float: 27" in byzsel_cli(f"crosscheck {FIGURE}").out


@pytest.mark.parametrize("case", NAMED_CASES, ids=lambda case: case.id)
def test_both_lps_agree_on_the_named_cases(case):
    report = crosscheck(case.instance.values, case.instance.t, case.instance.ell)
    assert report.verdict == report.checks["marginal-lp"].verdict == "agree"
    if case.instance.n <= 12:
        assert report.checks["full-lp"].lower == report.checks["full-lp"].upper == report.value


@settings(max_examples=60)
@given(instances(7))
def test_solver_equals_full_lp(instance):
    lower, upper, _ = full_lp.full_lp(Instance.of(*instance).values, *instance[1:], seconds=60)
    assert lower == upper == solve(*instance).value


@settings(max_examples=40)
@given(instances(6))
def test_bounds_are_sound_whatever_cbc_says(instance):
    def nonsense(objective, upper_bounds, rows, seconds):
        return Answer(
            9.0,
            [(j * 0.7) % 1.3 - 0.1 for j in range(len(upper_bounds))],
            [(j * 0.3) % 1.1 for j in range(99)],
        )

    values, true = Instance.of(*instance).values, optimum(*instance)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(full_lp, "maximise", nonsense)
        patch.setattr(marginal_lp, "maximise", nonsense)
        assert full_lp.full_lp(values, *instance[1:], 60)[:2] == (true, true)
        lower, upper, _ = marginal_lp.marginal_lp(values, *instance[1:], 60)
        assert lower <= true <= upper


@pytest.fixture
def wrong_solver(monkeypatch):
    right = _solution.find_saddle

    def install(error):
        monkeypatch.setattr(
            _solution, "find_saddle", lambda *a: right(*a)._replace(value=right(*a).value + error)
        )

    return install


def test_every_check_catches_a_wrong_value(byzsel_cli, wrong_solver):
    wrong_solver(F(1, 1000))
    run = byzsel_cli(f"crosscheck {PUZZLE} --json")
    assert (run.code, run.json["verdict"], set(verdicts(run.json).values())) == (
        1,
        "disagree",
        {"disagree"},
    )


def test_the_full_lp_has_no_tolerance(byzsel_cli, wrong_solver):
    wrong_solver(F(1, 10**50))
    assert verdicts(byzsel_cli(f"crosscheck {PUZZLE} --json").json)["full-lp"] == "disagree"


def test_solve_prints_nothing_that_the_checker_refuses(byzsel_cli, wrong_solver):
    wrong_solver(F(1, 10**50))
    run = byzsel_cli(f"solve {PUZZLE} -o out.json")
    assert (run.code, run.out, Path("out.json").exists()) == (70, "", False)


@pytest.mark.parametrize("line", ["sample -t 90 -l 200", "curve -l 200 --json"])
def test_answers_too_long_to_write_out_are_checked_too(byzsel_cli, wrong_solver, line):
    wrong_solver(F(1, 10**50))
    run = byzsel_cli(line, *range(10**6, 10**6 + 1000))
    assert (run.code, run.out) == (70, "") and "the checker refused" in run.err


def test_wide_bounds_are_undecided():
    assert (
        checks._within(full_lp.Bounds(F(4), F(5), 0), F(9, 2), checks.RELATIVE_WIDTH, "").verdict
        == "undecided"
    )


def test_the_exact_step_stops_at_the_time_limit():
    with pytest.raises(Undecided, match="ran out of time"):
        full_lp.exact_bounds([2, 1], 1, 1, [frozenset([0])], [frozenset([0])], seconds=-1)


def test_size_limits(byzsel_cli):
    assert (
        max(full_lp.size(12, t, ell) for t in range(13) for ell in range(13))
        <= Limits().max_entries
    )
    run = byzsel_cli("crosscheck -t 30 -l 50 --json", *range(1, 201))
    assert (run.code, verdicts(run.json)["full-lp"], verdicts(run.json)["marginal-lp"]) == (
        0,
        "skipped",
        "agree",
    )
    assert "--max-entries" in run.json["checks"][3]["reason"]
    run = byzsel_cli(f"crosscheck {PUZZLE} --max-entries 5 --max-boxes 3 --json")
    assert (run.code, run.json["verdict"]) == (3, "undecided")


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        (None, "CBC is missing"),
        ("import time; time.sleep(60)", "did not finish"),
        ("raise SystemExit(9)", "exit status 9"),
        ("pass", "no readable solution"),
        ("open('model.sol', 'w').write('Stopped on time - objective value 0\\n')", "stopped"),
    ],
)
def test_a_failing_cbc_is_undecided(byzsel_cli, tmp_path, monkeypatch, script, reason):
    fake = tmp_path / "cbc"
    if script:
        fake.write_text(f"#!{sys.executable}\n{script}\n")
        fake.chmod(0o755)
    monkeypatch.setenv("BYZSEL_CBC", str(fake))
    run = byzsel_cli(f"crosscheck {PUZZLE} --json --time-limit {0.3 if 'finish' in reason else 60}")
    assert (run.code, run.json["verdict"]) == (3, "undecided")
    assert all(reason in check["reason"] for check in run.json["checks"][3:])


def test_a_space_in_the_temporary_folder(tmp_path):
    folder = tmp_path / "my temp"
    folder.mkdir()
    assert run_process(f"crosscheck {PUZZLE}", env={"TMPDIR": str(folder)}).code == 0
    assert not list(folder.iterdir())


def test_campaigns():
    # 2 vectors of length 1 with 4 pairs (t, ell), and 3 of length 2 with 9.
    run = run_process("crosscheck --exhaustive --max-n 2 --max-value 1 --json")
    assert (run.code, run.json["instances"], run.json["agree"]) == (0, 35, 35)
    assert "16 instances, sampled with seed 5" in run_process("crosscheck --random 16 --seed 5").out
    assert list(campaign.random_instances(9, 8, 5)) == list(campaign.random_instances(9, 8, 5))
    assert run_process("crosscheck --random 2", env={"BYZSEL_CBC": "no-such-cbc"}).code == 3


def test_a_campaign_saves_its_disagreements(byzsel_cli, wrong_solver, monkeypatch):
    wrong_solver(1)
    monkeypatch.setattr(
        campaign, "in_parallel", lambda function, items, chunk: map(function, items)
    )
    run = byzsel_cli("crosscheck --random 2 --save-to found --json")
    assert (run.code, len(run.json["saved"])) == (1, 2)
    assert set(json.loads(Path(run.json["saved"][0]).read_text())) == {"values", "t", "ell"}
    assert byzsel_cli("crosscheck --file", run.json["saved"][0]).code == 1
    tally = campaign.run_campaign(random=2)  # from Python, nothing is written unasked
    assert (tally.verdict, len(tally.disagreements), tally.saved) == ("disagree", 2, [])
    assert [path.name for path in Path().iterdir()] == ["found"]
