"""Valid certificates, changed at random: whatever the checker still accepts must be true."""

import random
from collections import Counter
from fractions import Fraction as F

import pytest

import byzsel
import oracle
from byzverify import checker, objective_checker

NUMBERS = ["0", "1", "2", "3", "1/2", "1/3", "2/3", "3/2"]


def honest(rng):
    values = [rng.randint(0, 3) for _ in range(rng.randint(1, 3))]
    t, ell = rng.randint(0, len(values)), rng.randint(0, len(values))
    objective = rng.choice(["regret", "ratio", "prior"])
    if objective == "prior":
        return byzsel.solve(values, ell=ell, prior=[F(1, t + 1)] * (t + 1)).certificate()
    return byzsel.solve(values, t, ell, objective=objective).certificate()


def change(document, rng):
    n = len(document["values"])
    key = rng.choice([key for key in document if key not in ("format", "version")])
    item = document[key]
    if key == "objective":
        document[key] = {"regret": "ratio", "ratio": "regret"}.get(item, item)
    elif key == "replies":
        rng.choice(item)["boxes"] = rng.sample(range(n), rng.randint(0, n))
    elif isinstance(item, int):
        document[key] = rng.randint(0, n)
    elif isinstance(item, str):
        document[key] = rng.choice(NUMBERS)
    elif rng.random() < 0.5:
        rng.shuffle(item)
    else:
        item[rng.randrange(len(item))] = rng.choice(NUMBERS)


def true_value(claim):
    values = [F(str(value)) for value in claim.values]
    if claim.objective == "prior":
        return oracle.prior_optimum(values, claim.prior, claim.ell)
    return getattr(oracle, claim.objective)(values, claim.t, claim.ell)


def test_a_changed_certificate_is_refused_or_still_true():
    rng, outcomes = random.Random(0), Counter()
    for _ in range(5000):
        document = honest(rng)
        original = str(objective_checker.check(document))
        for _ in range(rng.randint(1, 4)):
            change(document, rng)
        try:
            claim = objective_checker.check(document)
        except checker.InvalidCertificate:
            outcomes["refused"] += 1
        else:
            assert claim.value == true_value(claim), document
            outcomes["same claim" if str(claim) == original else "another claim"] += 1
    assert outcomes["another claim"] > 200 and outcomes["refused"] > 2000


def test_the_property_can_fail(monkeypatch):
    def without_condition_5(left, right, condition):
        if not condition.startswith("value = 1"):
            checker.require_equal(left, right, condition)

    monkeypatch.setattr(objective_checker, "require_equal", without_condition_5)
    with pytest.raises(AssertionError):
        test_a_changed_certificate_is_refused_or_still_true()
