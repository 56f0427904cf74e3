"""The function that Coq proves sound gives objective_checker.py's verdicts, true or forged."""

import json
import random
from fractions import Fraction as F
from functools import cache

from conditions import note_failures
from coq_runs import evaluate, listed, rational, rationals

import byzsel
from byzverify import checker, objective_checker
from byzverify.export.coq import joined
from support import ROOT

VALUES = [0, 1, 2, 2, 3, 4, 6, F(1, 2), F(7, 3)]
CHANCES = [F(-1, 2), 0, 0, F(1, 3), F(1, 2), F(1, 2), 1, 1, F(3, 2)]
ROUNDS = 60


def true_certificate(objective, rng):
    v = rng.choices(VALUES, k=rng.randint(1, 4))
    t, ell = rng.randint(0, len(v)), rng.randint(0, len(v))
    if objective == "prior":
        weights = [*rng.choices(range(3), k=t), 1]
        solution = byzsel.solve(v, ell=ell, prior=[F(w, sum(weights)) for w in weights])
    else:
        solution = byzsel.solve(v, t, ell, objective=objective)
    return solution.certificate(lottery=True)


def numbers(texts):
    return [F(text) for text in texts]


def texts(numbers):
    return [str(number) for number in numbers]


def row(boxes, chance):
    return {"boxes": boxes, "probability": str(chance)}


def nudged(strategy, rng):
    """One chance changes, and perhaps another makes up for it."""
    chances = numbers(strategy)
    i, j = rng.choices(range(len(chances)), k=2)
    change = rng.choice(CHANCES) - chances[i]
    chances[i] += change
    chances[j] -= rng.choice([change, change, 0])
    return texts(chances)


def other_rows(rows, n, rng):
    """One row is split, scaled or replaced, or one is added that is never drawn."""
    first, *others = rng.sample(rows, len(rows))
    boxes, chance = first["boxes"], F(first["probability"])
    any_boxes = rng.choices(range(n + 1), k=rng.choice([len(boxes), rng.randint(0, n)]))
    any_set = rng.sample(range(n), rng.choice([len(boxes), rng.randint(0, n)]))
    replacements = [
        [row(boxes, chance / 3), row(boxes[::-1], 2 * chance / 3)],
        [row(boxes, 2 * chance), row(boxes, -chance)],
        [first, row(any_boxes, 0)],
        [first, row(any_set, 0)],
        [row(boxes, chance * rng.choice([F(1, 2), 2]))],
        [row(any_set, chance)],
    ]
    return [*rng.choice(replacements), *others]


# Each forgery gives the keys that it changes.


def another_value(true, rng):
    value = F(true["value"])
    return {"value": str(rng.choice([value + F(1, 10**9), value - F(1, 10**9), value / 2]))}


def another_game(true, rng):
    values = true["values"]
    changes = [
        {"ell": rng.randint(0, len(values) + 1)},
        {"values": [*values[:-1], str(rng.choice([*VALUES, -1]))]},
        {"values": [*values[:-1], str(rng.choice([*VALUES, -1]))]},
        {"values": rng.choice([[*values, "0"], values[:-1]])},
        {"marginals": [*true["marginals"], "0"]},
    ]
    return rng.choice(changes)


def other_marginals(true, rng):
    """A nudge, or the least valuable box gives all its chance to the most valuable."""
    v, p = numbers(true["values"]), numbers(true["marginals"])
    moved = p[v.index(min(v))]
    p[v.index(min(v))] -= moved
    p[v.index(max(v))] += moved
    return {"marginals": rng.choice([nudged(true["marginals"], rng), texts(p)])}


def another_lottery(true, rng):
    return {"lottery": other_rows(true["lottery"], len(true["values"]), rng)}


def another_level_or_cutoff(true, rng):
    key = rng.choice(["level", "cutoff"])
    return {key: str(rng.choice([*true["values"], F(true[key]) / 2, F(true[key]) + 1, -1]))}


def another_t_or_objective(true, rng):
    other = "ratio" if true["objective"] == "regret" else "regret"
    t = rng.randint(0, len(true["values"]) + 1)
    return rng.choice([{"t": t}, {"t": t}, {"objective": other}])


def other_replies(true, rng):
    return {"replies": other_rows(true["replies"], len(true["values"]), rng)}


def another_prior(true, rng):
    prior = true["prior"]
    padded = prior + ["0"] * rng.randint(1, 3)
    return {"prior": rng.choice([nudged(prior, rng), nudged(padded, rng), padded, prior[:-1]])}


def another_adversary(true, rng):
    q = true["adversary"]
    return {"adversary": rng.choice([nudged(q, rng), nudged(q, rng), q[::-1], [*q, "0"]])}


SHARED = [another_value, another_game, other_marginals]
HINDSIGHT = [*SHARED, another_level_or_cutoff, another_t_or_objective, other_replies, other_replies]
FORGERIES = {
    "regret": HINDSIGHT,
    "ratio": HINDSIGHT,
    "prior": [*SHARED, *[another_prior, another_adversary] * 2],
}


def with_forgeries(true, rng):
    """Most have no lottery, since it would give away any change to the marginals."""
    bare = {key: part for key, part in true.items() if key != "lottery"}
    forged = [bare | forge(true, rng) for forge in FORGERIES[true["objective"]]]
    return [true, true | another_lottery(true, rng), *forged]


def corpus():
    """Coq never reduces a fraction, so it would take seconds on each file of near ties."""
    paths = sorted((ROOT / "certificates/objectives").glob("*.json"))
    stored = [json.loads(path.read_text("utf-8")) for path in paths if "near-ties" not in path.name]
    return [document for document in stored if "objective" in document]


@cache
def certificates():
    rng = random.Random(1)
    solved = [true_certificate(objective, rng) for objective in FORGERIES for _ in range(ROUNDS)]
    return corpus() + [each for true in solved for each in with_forgeries(true, rng)]


def rows_term(rows):
    return listed(
        f"Build_row {listed(texts(row['boxes']))}%nat {rational(row['probability'])}"
        for row in rows
    )


def as_term(document):
    if document["objective"] == "prior":
        own = f"Prior {rationals(document['prior'])} {rationals(document['adversary'])}"
    else:
        proof = f"{rational(document['level'])} {rational(document['cutoff'])}"
        own = f"{document['objective'].title()} {document['t']} {proof}"
        own += f" {rows_term(document['replies'])}"
    lottery = f"Some {rows_term(document['lottery'])}" if "lottery" in document else "None"
    claim = f"{rationals(document['values'])} {document['ell']} {rational(document['value'])}"
    return f"Z.b2z (check_objective {claim} {rationals(document['marginals'])} ({own}) ({lottery}))"


def accepts(document):
    try:
        objective_checker.check(document)
    except checker.InvalidCertificate:
        return False
    return True


def test_coq_and_python_give_the_same_verdicts(tmp_path):
    tried = certificates()
    in_coq = evaluate(tmp_path, joined("ObjectiveChecker"), list(map(as_term, tried)))
    verdicts = zip(tried, in_coq, strict=True)
    assert [each for each, accepted in verdicts if accepted != accepts(each)] == []
    assert in_coq.count(True) > 500 and in_coq.count(False) > 500
    assert {document["objective"] for document in corpus()} == set(FORGERIES)


OF_ALL = {
    "marginals[i] <= 1",
    "sum of marginals = ell",
    "sum of lottery probabilities = 1",
    "lottery's chance of position i = marginals[i]",
}
OF_REPLIES = {"sum of reply probabilities = 1", "number of boxes in replies[i] <= t"}
CONDITIONS = {
    "regret": {*OF_REPLIES, "-G <= value", "value <= expected best - ceiling"},
    "ratio": {
        *OF_REPLIES,
        "0 <= G",
        "ceiling <= value * expected best",
        "value = 1, where expected best = 0",
    },
    "prior": {
        "length of prior <= n + 1",
        "sum of prior = 1",
        "expected guarantee of marginals = value",
        "sum of the i greatest of adversary <= expected min(i, t)",
        "ceiling of adversary = value",
    },
}


def test_each_condition_alone_decides_some_of_the_verdicts(monkeypatch):
    """So if either side lost any one condition, the verdicts would differ."""
    tried = certificates()
    failed = note_failures(monkeypatch, checker, objective_checker)
    deciding = {objective: set() for objective in CONDITIONS}
    for document in tried:
        failed.clear()
        if accepts(document) and len(failed) == 1:
            deciding[document["objective"]] |= failed
    assert set.union(*deciding.values()) >= OF_ALL
    assert {objective: found - OF_ALL for objective, found in deciding.items()} == CONDITIONS
