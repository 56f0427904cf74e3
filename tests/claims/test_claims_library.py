"""`run_claims` and `list_claims` give what the command prints, as plain data."""

import dataclasses
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from byzsel import InputError
from byzverify.claims import list_claims, run_claims
from support import ROOT

SCRIPT = Path(__file__).with_name("users_script.py")


def python(*arguments, cwd=None):
    done = subprocess.run([sys.executable, *arguments], cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_users_script_runs_once_and_leaves_nothing_behind(tmp_path):
    assert python(SCRIPT, cwd=tmp_path) == "done\n"
    assert not list(tmp_path.iterdir())


def test_the_script_calls_every_function_in_the_table():
    table = (ROOT / "docs/claims.md").read_text("utf-8").partition("| in the paper |")[2]
    last_cells = re.findall(r"(?m)\|([^|\n]*)\|$", table)
    names = re.findall(r"`(\w+)`", " ".join(last_cells))
    assert "swap" in names
    assert [name for name in names if f"{name}(" not in SCRIPT.read_text("utf-8")] == []


def test_importing_one_lemma_loads_no_other_and_nothing_slow():
    loaded = python("-c", "import sys, byzverify.claims.lemma_4; print(*sys.modules)").split()
    assert "byzverify.claims.lemma_4" in loaded
    assert not {"byzverify.claims.lemma_5", "hypothesis", "sympy"} & set(loaded)


def test_the_report_is_what_the_command_prints(byzsel_cli):
    ids = ["lemma-11-reach", "lemma-10"]
    report = run_claims(ids, values=[5, "8", 4.0, Fraction(7)], t=1, ell=1, seed=2)
    line = "claims lemma-11-reach lemma-10 --on 5 8 4 7 -t 1 -l 1 --seed 2"
    assert report.to_json() == byzsel_cli(f"{line} --json").json
    assert report.to_markdown() == byzsel_cli(f"{line} -o -").out


def types_of_leaves(thing):
    if isinstance(thing, dict):
        thing = list(thing.values())
    if isinstance(thing, list | tuple):
        return set().union(*map(types_of_leaves, thing))
    if type(thing) is Fraction:
        return {Fraction, type(thing.numerator), type(thing.denominator)}
    return {type(thing)}


@pytest.mark.parametrize("values", [[3, 2, 2, "1/2"], [9, 8, 8, 5, 4, 3, 1, "1/2"]])
def test_results_hold_only_fractions_and_plain_types(values):
    report = run_claims(values=values, t=1, ell=2)
    assert types_of_leaves(dataclasses.asdict(report)) == {Fraction, int, bool, str, type(None)}
    assert {"puzzle", "theorem-2"} <= set(report.not_run)
    assert sorted([*report.results, *report.not_run]) == sorted(claim.id for claim in list_claims())


def test_a_named_claim_that_does_not_apply_is_no_success():
    report = run_claims("theorem-2", values=[3, 2, 1], t=1, ell=2)
    assert not report.as_documented
    assert [(result.id, result.status) for result in report.surprises] == [
        ("theorem-2", "undecided")
    ]


def test_progress_is_drawn_to_its_end():
    seen = []

    def progress(steps):
        for step in steps:
            yield step
            seen.append(step)

    run_claims(["puzzle", "figure"], progress=progress)
    assert seen == [0, 1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"ids": []}, "is empty"),
        ({"ids": "lemma8"}, "did you mean lemma-8?"),
        ({"ids": 12}, "no claim 12"),
        ({"ids": 4.5}, "id is text"),
        ({"ids": [None]}, "id is text"),
        ({"values": [3, 2, 1], "t": 1}, "all of values, t and ell"),
        ({"t": 1, "ell": 1}, "all of values, t and ell"),
        ({"values": [3, 2, 0], "t": 1, "ell": 1}, "positive values"),
        ({"seed": None}, "seed must be a whole number"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(InputError, match=re.escape(words)):
        run_claims(**arguments)
