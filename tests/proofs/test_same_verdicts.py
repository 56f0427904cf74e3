"""The function that Coq proves sound gives checker.py's verdicts, on true and forged proofs."""

import copy
import random
from fractions import Fraction as F
from functools import cache

from conditions import note_failures
from coq_runs import evaluate, listed, rational, rationals

import byzsel
from byzverify import checker
from byzverify.export.coq import joined

VALUES = [0, 1, 2, 2, 3, 4, 6, F(1, 2), F(7, 3)]
CHANCES = [F(-1, 2), 0, 0, F(1, 3), F(1, 2), F(1, 2), 1, 1, F(3, 2)]
ROUNDS = 200


def true_certificate(rng):
    """With all three proofs, and with numbers in place of strings."""
    v = rng.choices(VALUES, k=rng.randint(1, 5))
    t, ell = rng.randint(0, len(v)), rng.randint(0, len(v))
    document = byzsel.solve(v, t, ell).certificate(lottery=True)
    numbers = {key: F(document[key]) for key in ("value", "level", "price")}
    lists = {key: list(map(F, document[key])) for key in ("values", "marginals", "adversary")}
    lottery = [(row["boxes"], F(row["probability"])) for row in document["lottery"]]
    return {"t": t, "ell": ell, "lottery": lottery} | numbers | lists


def without(certificate, *keys):
    return {key: copy.deepcopy(part) for key, part in certificate.items() if key not in keys}


def threshold_only(certificate):
    return without(certificate, "marginals", "adversary", "lottery")


def explicit_only(certificate):
    return without(certificate, "level", "price", "lottery")


# Each forgery keeps the later conditions true if it can, so that one condition alone decides.


def another_level_or_price(true, rng):
    forged = threshold_only(true)
    for key in rng.choice([["level"], ["price"], ["level", "price"]]):
        forged[key] = F(rng.choice([*true["values"], *true["values"], true[key] / 2, 9, -1]))
    level, price = forged["level"], forged["price"]
    excess = sum(max(0, x - price) * min(1, level / x) for x in true["values"] if x)
    return forged | {"value": true["ell"] * price - true["t"] * level + excess}


def another_strategy(true, rng):
    """One chance changes, and perhaps another makes up for it."""
    forged = explicit_only(true)
    strategy = forged[rng.choice(["marginals", "adversary"])]
    i, j = rng.choices(range(len(strategy)), k=2)
    change = rng.choice(CHANCES) - strategy[i]
    strategy[i] += change
    strategy[j] -= rng.choice([change, change, 0])
    guarantee = checker.guarantee(true["values"], true["t"], forged["marginals"])
    ceiling = checker.ceiling(true["values"], true["ell"], forged["adversary"])
    return forged | {"value": rng.choice([guarantee, ceiling])}


def another_lottery(true, rng):
    n, ell = len(true["values"]), true["ell"]
    (boxes, chance), *others = rng.sample(true["lottery"], len(true["lottery"]))
    any_boxes = rng.choices(range(n + 1), k=max(0, ell + rng.choice([-1, 0, 0, 1])))
    rows = [
        [(boxes, chance / 3), (boxes[::-1], 2 * chance / 3)],
        [(boxes, 2 * chance), (boxes, -chance)],
        [(boxes, chance), (any_boxes, 0)],
        [(boxes, chance), (any_boxes, 0)],
        [(boxes, chance / 2)],
        [(rng.sample(range(n), ell), chance)],
    ]
    return true | {"lottery": [*rng.choice(rows), *others]}


def another_claim(true, rng):
    forged = rng.choice([without, threshold_only, explicit_only])(true)
    n = len(true["values"])
    changes = [
        {"value": true["value"] + rng.choice([1, -1]) * F(1, 10**12)},
        {"t": rng.randint(0, n + 1)},
        {"ell": rng.randint(0, n + 1)},
        {"values": [*true["values"][:-1], rng.choice([*VALUES, -1])]},
        {"values": rng.choice([[*true["values"], 0], true["values"][:-1]])},
    ]
    return forged | rng.choice(changes)


def another_shape(true, rng):
    no_proof = without(threshold_only(true), "level", "price")
    no_boxes = {"values": [], "t": 0, "ell": 0, "value": 0, "level": 0, "price": 0}
    longer = [true | {key: [*true[key], 0]} for key in ("marginals", "adversary")]
    return rng.choice([without(true, "marginals", "adversary"), no_proof, no_boxes, *longer])


FORGERIES = [another_level_or_price, another_strategy, another_lottery, another_claim] * 3


@cache
def certificates():
    rng, made = random.Random(1), []
    for _ in range(ROUNDS):
        true = true_certificate(rng)
        made += [true, threshold_only(true), explicit_only(true)]
        made += [forge(true, rng) for forge in [*FORGERIES, another_shape]]
    return made


def as_document(certificate):
    document = {"format": "byzsel-certificate", "version": 1}
    for key, part in certificate.items():
        if key == "lottery":
            document[key] = [{"boxes": boxes, "probability": str(chance)} for boxes, chance in part]
        elif key in ("t", "ell"):
            document[key] = part
        else:
            document[key] = list(map(str, part)) if isinstance(part, list) else str(part)
    return document


def as_term(certificate):
    threshold = explicit = lottery = "None"
    if "level" in certificate:
        threshold = f"Some ({rational(certificate['level'])}, {rational(certificate['price'])})"
    if "marginals" in certificate:
        p, q = rationals(certificate["marginals"]), rationals(certificate["adversary"])
        explicit = f"Some ({p}, {q})"
    if "lottery" in certificate:
        rows = [
            f"Build_row {listed(map(str, boxes))}%nat {rational(chance)}"
            for boxes, chance in certificate["lottery"]
        ]
        lottery = f"Some {listed(rows)}"
    game = f"{rationals(certificate['values'])} {certificate['t']} {certificate['ell']}"
    proofs = f"Build_proofs ({threshold}) ({explicit}) ({lottery})"
    return f"Z.b2z (check {game} {rational(certificate['value'])} ({proofs}))"


def accepts(certificate):
    try:
        checker.check(as_document(certificate))
    except checker.InvalidCertificate:
        return False
    return True


def test_coq_and_python_give_the_same_verdicts(tmp_path):
    tried = certificates()
    in_coq = evaluate(tmp_path, joined("Checker"), list(map(as_term, tried)))
    verdicts = zip(tried, in_coq, strict=True)
    assert [each for each, accepted in verdicts if accepted != accepts(each)] == []
    assert in_coq.count(True) > 1000 and in_coq.count(False) > 1000


CONDITIONS = {
    "sum of c over values > price <= ell",
    "ell <= sum of c over values >= price",
    "sum of d over values > level <= t",
    "t <= sum of d over values >= level",
    "Phi(level, price) = value",
    "marginals[i] <= 1",
    "adversary[i] <= 1",
    "sum of marginals = ell",
    "sum of adversary = t",
    "guarantee of marginals = value",
    "ceiling of adversary = value",
    "sum of lottery probabilities = 1",
    "lottery's chance of position i = marginals[i]",
}


def test_each_condition_alone_decides_some_of_the_verdicts(monkeypatch):
    """So if either side lost any one condition, the verdicts would differ."""
    tried = certificates()
    failed = note_failures(monkeypatch, checker)
    deciding = set()
    for certificate in tried:
        failed.clear()
        if accepts(certificate) and len(failed) == 1:
            deciding |= failed
    assert deciding == CONDITIONS
