"""`claims` and `explain --lemma` take the same names, and a name is never read as a value."""

from pathlib import Path

import pytest

from byzverify.claims import list_claims
from byzverify.explain.topics import topic_named


@pytest.mark.parametrize(
    ("name", "id"),
    [
        (10, "lemma-10"),
        ("2", "theorem-2"),
        ("9", "definition-9"),
        ("lemma-9", "definition-9"),
        ("Lemma 7", "lemma-7"),
        ("lemma_11", "lemma-11"),
    ],
)
def test_both_features_take_the_name(name, id):
    assert [claim.id for claim in list_claims(name)] == [id] == [topic_named(name).id]


@pytest.mark.parametrize(
    "line",
    [
        "10 --on 10 8 7 -t 1 -l 2",
        "-t 1 10 --seed 4 --on 10 -l 2 8 7",
        "10 lemma-10 --on 10 8 7 -t 1 -l 2",
        "10 --on --file values.txt -t 1 -l 2",
        "--on 10 8 7 lemma_10 -t 1 -l 2",
        "lemma-10 10 8 7 -t 1 -l 2 --on",
    ],
)
def test_names_and_values_are_told_apart(byzsel_cli, line):
    Path("values.txt").write_text("10 8 7")
    (claim,) = byzsel_cli(f"claims {line} --json").json["claims"]
    # All three heights are equal: 2·2 / (1/10 + 1/8 + 1/7).
    assert (claim["id"], claim["example"]["optimum"]) == ("lemma-10", "1120/103")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("8 7 5 4 -t 1 -l 1", "put --on"),
        ("10 --on -t 1 -l 1", "no values"),
        ("--bogus --on 8 7 -t 1 -l 1", "no such option"),
        ("12", "no claim '12'"),
        ("3.5 --on 8 7 -t 1 -l 1", "no claim '3.5'"),
    ],
)
def test_a_number_that_names_nothing_is_refused(byzsel_cli, line, words):
    assert byzsel_cli(f"claims {line}").refused(words)
