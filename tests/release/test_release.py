"""Files that a released version wrote still open, whole. They are never regenerated or edited.

0.1.0/ is from commit 70b17f4, and 9bb8e44/ from the commit of that name.
"""

import hashlib
import json
import random
import shutil
from fractions import Fraction as F
from pathlib import Path

import pytest
import seeded

import byzsel
import byzverify
import oracle

FOLDER = Path(__file__).with_name("0.1.0")
SECOND = Path(__file__).with_name("9bb8e44")
SEEDED = json.loads((SECOND / "seeded.json").read_text("utf-8"))
CERTIFICATE_KEYS = ("values", "t", "ell", "value", "level", "price", "marginals", "adversary")


def lines(name):
    return [json.loads(line) for line in (FOLDER / name).read_text("utf-8").splitlines()]


@pytest.mark.parametrize(
    ("folder", "digest"), [(FOLDER, "375e7cf753b1e963"), (SECOND, "62a8cb7ad1eb3128")]
)
def test_the_files_are_as_they_were_written(folder, digest):
    content = b"".join(path.read_bytes() for path in sorted(folder.iterdir()))
    assert hashlib.sha256(content).hexdigest()[:16] == digest


@pytest.mark.parametrize(
    ("name", "proofs"),
    [
        ("puzzle.json", ("threshold proof", "explicit proof", "lottery")),
        ("labelled.json", ("threshold proof", "explicit proof")),
        ("threshold-only.json", ("threshold proof",)),
    ],
)
def test_a_certificate_is_valid_and_is_written_again_the_same(byzsel_cli, name, proofs):
    assert byzverify.check_file(FOLDER / name).proofs == proofs
    options = ["--lottery"] if "lottery" in proofs else []
    again = byzsel_cli("solve --json --file", FOLDER / name, *options)
    assert again.out == (FOLDER / name).read_text("utf-8")


def test_a_certificate_gives_back_its_instance():
    found = byzsel.read(FOLDER / "labelled.json")
    assert (found.values, found.t, found.ell) == ([F(7, 2), 0, 12, 8], 1, 2)
    assert found.labels == ["Zoë", "a,b", "孙", "Dee"]


@pytest.mark.parametrize("name", ["vectors.jsonl", "vectors-doubles.jsonl", "failures.jsonl"])
def test_each_vector_is_true(name):
    for vector in lines(name):
        certificate = {key: vector[key] for key in CERTIFICATE_KEYS}
        claim = byzverify.check({"format": "byzsel-certificate", "version": 1} | certificate)
        assert claim.value == oracle.optimum(vector["values"], vector["t"], vector["ell"])


@pytest.mark.parametrize("name", ["vectors.jsonl", "failures.jsonl"])
def test_the_judge_replays_every_saved_case_and_keeps_the_file(byzsel_cli, name):
    shutil.copy(FOLDER / name, name)
    Path("mine.py").write_text("def f(values, t, ell): return 10**50")
    ids = [vector["id"] for vector in lines(name)]
    chosen = [word for id in ids for word in ("--case", id)]
    run = byzsel_cli(f"judge --python mine.py:f --extended --json --save-failures {name}", *chosen)
    assert {id for group in run.json["failures"] for id in group["ids"]} == set(ids)
    assert Path(name).read_bytes().startswith((FOLDER / name).read_bytes())


@pytest.mark.parametrize(
    ("objective", "optimum", "values", "t", "ell"),
    [
        ("regret", oracle.regret, [8, 7, 5, 4], 1, 1),
        ("ratio", oracle.ratio, [4, 9, 0, F(7, 2), 7], 2, 2),
        ("prior", oracle.prior_optimum, [8, 7, 5, 4], [F(1, 2), F(1, 3), F(1, 6)], 2),
    ],
)
def test_an_objective_certificate_checks_and_opens(byzsel_cli, objective, optimum, values, t, ell):
    path = SECOND / f"{objective}.json"
    claim = byzverify.check_file(path)
    assert (claim.objective, claim.value) == (objective, optimum(values, t, ell))
    assert byzsel_cli("check", path).code == 0
    found = byzsel.read(path)
    assert (found.values, found.ell) == (values, ell)

    stored = json.loads(path.read_text("utf-8"))
    flags = (
        ["--prior", ",".join(map(str, t))] if objective == "prior" else ["--objective", objective]
    )
    assert byzsel_cli("solve --json --file", path, *flags).json == stored
    with pytest.raises(byzverify.InvalidCertificate):
        byzverify.check(stored | {"value": "1/3"})


@pytest.fixture
def without_unstable_draws(monkeypatch):
    """Take away the methods whose streams a version of Python may change."""
    for name in ("_randbelow", "randrange", "randint", "choice", "choices", "sample", "shuffle"):
        monkeypatch.setattr(random.Random, name, None)


@pytest.mark.parametrize("selection", seeded.SELECTIONS)
def test_each_released_id_stands_for_the_same_instance(without_unstable_draws, selection):
    released, today = SEEDED["cases"][selection], seeded.of_cases(seeded.SELECTIONS[selection])
    assert {family: today.get(family) for family in released} == released


def test_each_seed_repeats_its_campaign(without_unstable_draws):
    assert seeded.of_campaigns() == SEEDED["campaigns"]
