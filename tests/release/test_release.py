"""Files that a released version wrote still open, whole. They are never regenerated or edited.

0.1.0 is commit 70b17f4.
"""

import hashlib
import json
import shutil
from fractions import Fraction as F
from pathlib import Path

import pytest

import byzsel
import byzverify
import oracle

FOLDER = Path(__file__).with_name("0.1.0")
CERTIFICATE_KEYS = ("values", "t", "ell", "value", "level", "price", "marginals", "adversary")


def lines(name):
    return [json.loads(line) for line in (FOLDER / name).read_text("utf-8").splitlines()]


def test_the_files_are_as_they_were_written():
    content = b"".join(path.read_bytes() for path in sorted(FOLDER.iterdir()))
    assert hashlib.sha256(content).hexdigest()[:16] == "375e7cf753b1e963"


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
