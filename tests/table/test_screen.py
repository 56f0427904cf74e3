"""What the commands show: the boxes that matter, in the user's notation."""

import re
from fractions import Fraction as F

import pytest

from byzsel.io.notation import Notation, at_least, at_most, between
from support import PUZZLE

PRICES = "1520.10 1200.35 990.25 801.99 -t 1 -l 2"


def test_a_long_instance_shows_the_opened_boxes_and_counts_the_rest(byzsel_cli):
    # By hand: the adversary guards the two 100s, so we open both, the 50, and one of the 9s.
    values = [1] * 40 + [9, 100, 50, 9, 100]
    out = byzsel_cli("solve -t 1 -l 4", *values).out
    assert re.findall(r"(?m)^ *(\d+) +(\d+) ", out) == [
        ("42", "100"),
        ("45", "100"),
        ("43", "50"),
        ("41", "9"),
    ]
    assert "Always opened: 4. Sometimes: 0. Never: 41, which includes every value below 9." in out
    assert "broke a tie at 9; --fair" in out
    fair = byzsel_cli("solve -t 1 -l 4 --fair", *values).out
    assert "Always opened: 3. Sometimes: 2. Never: 40," in fair and "--fair" not in fair


def test_a_draw_is_said_to_pay_less_only_if_it_can(byzsel_cli):
    assert "one draw can pay less" in byzsel_cli(f"solve {PUZZLE}").out
    assert "can pay less" not in byzsel_cli("solve 5 5 5 -t 0 -l 1 --fair").out


def test_sample_names_the_flag_and_obeys_it(byzsel_cli):
    game = "10 10 5 5 5 -t 1 -l 3"
    byzsel_cli(f"solve {game} -o c.json")
    assert "--fair" in byzsel_cli(f"sample {game}").err
    for source in (game, "--file c.json"):
        run = byzsel_cli(f"sample {source} --fair --count 50 --seed 1 --json")
        assert {team[2] for team in run.json["samples"]} == {2, 3, 4} and "note" not in run.err


@pytest.mark.parametrize(
    "command",
    [
        f"solve {PRICES} --lottery",
        f"solve {PRICES} --objective ratio",
        f"evaluate {PRICES} --marginals 1,1/3,1/3,1/3 --objective all",
        f"curve {PRICES}",
        f"crosscheck {PRICES}",
        "check c.json",
    ],
)
def test_decimals_are_answered_in_decimals(byzsel_cli, command):
    byzsel_cli(f"solve {PRICES} -o c.json")
    run = byzsel_cli(command)
    answers = re.sub("(?m)^ +=.*", "", run.out)  # the formula divides by the values
    assert run.code == 0 and not re.search(r"\d/\d{2}", answers) and re.search(r"\d\.\d\d", run.out)


def test_typed_fractions_are_answered_in_fractions(byzsel_cli):
    assert "Optimum: 280/131" in byzsel_cli("solve 4 7/2 5/2 2 -t 1 -l 1").out


def test_one_long_fraction_turns_a_whole_table_to_decimals():
    assert Notation().table([F(1, 2), 1], [F(1, 3), F(10**20, 10**20 + 1)]) == [
        ["0.5", "1.0"],
        ["~0.3333", "~1.0000"],
    ]


def test_a_tiny_chance_is_not_shown_as_zero():
    assert Notation(2).table([F(3, 10**30), F(1, 3), 0]) == [["3e-30", "~0.3333", "0.0000"]]


def test_bounds_are_rounded_outwards():
    assert (at_least(F(2, 3), 3), at_most(F(1, 3), 3)) == ("0.666", "0.334")
    assert between(F("1.23449"), F("1.23451")) == "~1.2345"
    assert between(F("1.2341"), F("1.2349")) == "~1.23"


def test_whole_amounts_that_were_written_with_cents_are_decimals_too(byzsel_cli):
    out = byzsel_cli("solve --file - -t 1 -l 1", stdin="8.00\n7.00\n5.00\n4.00\n").out
    assert "8.00  ~0.2672" in out and "Optimum: ~4.27481" in out
