"""`judge` and `vectors` give a Python user what the commands print."""

import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import byzverify
import implementations
from byzsel import InputError
from byzverify.judge import assert_conforms, judge, vectors
from byzverify.judge.reporting.plain_text import columns


def test_a_users_script_runs(tmp_path):
    script = Path(__file__).with_name("users_script.py")
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("done\n", "")


def test_the_command_prints_the_report(byzsel_cli):
    report = judge(["echo", '{"value": 1}'], cases=["puzzle"], tolerance="1e-9")
    line = """--case puzzle --tolerance 1e-9 -- echo '{"value": 1}'"""
    assert not report
    assert byzsel_cli(f"judge --json {line}").json == report.to_json()
    assert byzsel_cli(f"judge --junit out.xml {line}").out == report.text(width=100) + "\n"
    assert Path("out.xml").read_text() == report.junit()


def test_a_tolerance_that_was_no_string_is_replayed_exactly():
    (failure,) = judge(["true"], cases=["smallest"], tolerance=Fraction(1, 3000)).failures
    assert "--tolerance 1/3000 -- true" in failure.replay


def test_numbers_are_fractions_of_plain_integers():
    (failure,) = judge(lambda values, t, ell: -1, cases=["7/2,1-t1-l1"]).failures
    numbers = [*failure.values, failure.expected]
    for vector in vectors(max_n=3, extended=True):
        numbers += [*vector.values, vector.value, vector.level, vector.price]
        numbers += [*vector.marginals, *vector.adversary]
    assert {(type(x), type(x.numerator), type(x.denominator)) for x in numbers} == {
        (Fraction, int, int)
    }


def test_saved_cases_that_are_ruled_out_get_a_note(tmp_path, capsys):
    saved = tmp_path / "saved.jsonl"
    saved.write_text(vectors(max_n=4)[0].line)  # the puzzle, with four boxes
    report = judge(implementations.exact, max_n=2, saved_failures=saved)
    assert report.notes == ("not run: 1 saved case that these options rule out",)
    assert report.passed and capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("program", "options", "words"),
    [
        ([], {}, "the program must be"),
        (None, {}, "the program must be"),
        (["echo", 1], {}, "the program must be"),
        ("python mine.py", {}, "FILE:FUNCTION"),
        (max, {"text": True}, "text is for commands"),
        (["true"], {"cases": "puzzle"}, "cases must be a list"),
        (["true"], {"known_failures": "known.txt"}, "known_failures must be a list"),
        (["true"], {"jobs": 0}, "at least 1"),
        (["true"], {"timeout": 0}, "above 0"),
    ],
)
def test_bad_arguments(program, options, words):
    with pytest.raises(InputError, match=words):
        judge(program, max_n=2, **options)


def test_only_a_width_wraps_and_never_what_is_to_be_copied():
    details = [("why", "one two three"), ("replay", "one two three")]
    assert columns(details) == "  why       one two three\n  replay    one two three"
    wrapped = "  why     one two\n          three\n  replay  one two three"
    assert columns(details, width=18) == wrapped


def test_importing_byzverify_does_not_load_the_judge():
    assert byzverify.assert_conforms is assert_conforms
    code = "import sys, byzverify; sys.exit('byzverify.judge' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
