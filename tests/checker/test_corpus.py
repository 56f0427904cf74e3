import json
from fractions import Fraction as F

import jsonschema
import pytest

import byzverify
from byzsel import Solution
from byzverify.instances.corpus import corpus
from byzverify.instances.named import NAMED_CASES
from oracle import optimum
from support import ROOT

FOLDER = ROOT / "certificates"
SCHEMA = jsonschema.Draft202012Validator(
    json.loads((FOLDER / "certificate-v1.schema.json").read_text())
)
SOLUTIONS = {case.id: Solution(case.instance) for case in NAMED_CASES}


def test_regeneration_changes_no_byte():
    files = [path for path in FOLDER.rglob("*.*") if "schema" not in path.name]
    stored = {path.relative_to(FOLDER).as_posix(): path.read_bytes() for path in files}
    assert stored == {name: content.encode() for name, content in corpus().items()}
    assert len([name for name in stored if "/" not in name]) == len(NAMED_CASES) + 1


@pytest.mark.parametrize("name", SOLUTIONS)
def test_each_file_is_valid_and_true(name):
    document = json.loads((FOLDER / f"{name}.json").read_text())
    SCHEMA.validate(document)
    claim = byzverify.check(document)
    assert claim.proofs == ("threshold proof", "explicit proof", "lottery")
    if len(claim.values) <= 8:
        assert claim.value == optimum([F(v) for v in document["values"]], claim.t, claim.ell)


@pytest.mark.parametrize(
    "change", [{"note": 1}, {"value": "1/0"}, {"value": 4}, {"t": -1}, {"version": 2}]
)
def test_the_schema_refuses(change):
    assert not SCHEMA.is_valid(SOLUTIONS["puzzle"].certificate() | change)


def is_flat(s):
    return [point.value for point in s.trace()].count(s.value) > 1


@pytest.mark.parametrize(
    ("name", "regime"),
    [
        ("flat-optimum", is_flat),
        ("flat-optimum-team", is_flat),
        ("nearly-flat-up", lambda s: s.marginals[2] > 0),
        ("nearly-flat-down", lambda s: s.marginals[2] == 0),
        ("spare-water", lambda s: s.price == 0),
        ("spare-water-wide", lambda s: s.price == 0),
        (
            "box-fills",
            lambda s: s.level.denominator > 1 and 1 in s.marginals and s.level < s.trace()[0].level,
        ),
        ("level-meets-value", lambda s: s.level.denominator == 1 and s.level < s.trace()[0].level),
        ("deterministic-is-best", lambda s: s.value == s.deterministic_value > 0),
        ("ties-at-the-price", lambda s: s.price == 4),
        ("ties-at-the-level", lambda s: s.level == 6),
    ],
)
def test_cases_are_in_the_regime_that_they_name(name, regime):
    assert regime(SOLUTIONS[name])
