import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from byzsel import InputError
from byzverify.crosscheck import Limits, crosscheck, run_campaign


def test_a_users_script(tmp_path):
    script = Path(__file__).with_name("users_script.py")
    printed = subprocess.check_output([sys.executable, script], text=True, cwd=tmp_path)
    assert printed.splitlines() == [
        "agree 560/131 24 1 1",
        "agree 560/131 560/131 4.275 exact",
        '"560/131"',
        "agree 2 sampled with seed 1, n <= 3 [(0, 2), (1, 2), (2, 2)]",
        "2 2 2",
        "[] [] None",
        "35",  # 2 vectors of length 1 with 4 pairs (t, ell), and 3 of length 2 with 9
    ]


def test_every_number_is_a_fraction_of_plain_ints():
    report = crosscheck(["7/2", 3, 0.5], t=1, ell=1)
    numbers = [*report.values, report.value, report.checks["full-lp"].cbc]
    for check in report.checks.values():
        numbers += [check.lower, check.upper]
    assert {(type(x), type(x.numerator)) for x in numbers} == {(Fraction, int)}


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: crosscheck([1, 2], 3, 1), "t must be between"),
        (lambda: crosscheck([1, 2], 1, 1, limits=5), "limits must be a Limits"),
        (lambda: Limits(max_entries=-1), "max_entries must be at least 0"),
        (lambda: Limits(max_boxes=1.5), "max_boxes must be a whole number"),
        (lambda: Limits(time_limit=float("nan")), "time_limit must be"),
        (lambda: Limits(time_limit="9"), "time_limit must be"),
        (lambda: run_campaign(), "either random=N or exhaustive=True"),
        (lambda: run_campaign(random=1, exhaustive=True), "either random=N or exhaustive=True"),
        (lambda: run_campaign(exhaustive="yes"), "exhaustive must be True or False"),
        (lambda: run_campaign(random=True), "random must be a whole number"),
        (lambda: run_campaign(random=0), "random must be at least 1"),
        (lambda: run_campaign(random=1, max_n=0), "max_n must be at least 2"),
        (lambda: run_campaign(random=1, seed="x"), "seed must be a whole number"),
        (lambda: run_campaign(random=1, save_to=3), "save_to must be"),
        (lambda: run_campaign(random=1, progress=True), "progress must be a function"),
        (lambda: run_campaign(exhaustive=True, max_value=1001), "max_value must be at most"),
        (lambda: run_campaign(exhaustive=True, max_n=50), "instances or more"),
    ],
)
def test_bad_arguments(call, words):
    with pytest.raises(InputError, match=words):
        call()
