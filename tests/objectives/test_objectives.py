"""Regret, the ratio and priors, against the whole game by brute force."""

import json
import pickle
import random
from fractions import Fraction as F
from pathlib import Path
from statistics import median

import jsonschema
import pandas as pd
import pytest
import surfaces
from hypothesis import given, settings
from hypothesis import strategies as st

import byzsel
import byzverify
import oracle
from byzsel.objectives import hindsight
from byzverify.crosscheck import crosscheck
from support import PUZZLE, ROOT, grid, instances

FIGURE = [12, 8, 8, 6, 4, 3, 2]
CORPUS = ROOT / "certificates" / "objectives"
SCHEMA = jsonschema.Draft202012Validator(
    json.loads((CORPUS / "objective-certificate-v1.schema.json").read_text())
)
BRUTE_FORCE = {"regret": oracle.regret, "ratio": oracle.ratio}


@st.composite
def with_priors(draw, max_n):
    values, _, ell = draw(instances(max_n))
    weights = draw(st.lists(st.integers(0, 3), min_size=1, max_size=len(values) + 1).filter(any))
    return values, [F(weight, sum(weights)) for weight in weights], ell


def certified_value(solution):
    return byzverify.check(solution.certificate(lottery=True)).value


@pytest.mark.parametrize(
    ("values", "t", "ell", "regret", "ratio"),
    [
        ([8, 7, 5, 4], 1, 1, "427/131", "80/141"),
        ([8, 7, 5, 4], 2, 1, "815/201", "112/275"),
        ([8, 7, 5, 4], 1, 2, "560/131", "2/3"),
        (FIGURE, 1, 5, "3", "9/10"),
        ([3, 2, 1], 2, 2, "1", "2/3"),  # with exactly t boxes emptied, the regret would be 6/11
        ([0, 0], 1, 1, "0", "1"),
    ],
)
def test_worked_values(values, t, ell, regret, ratio):
    for objective, expected in (("regret", regret), ("ratio", ratio)):
        assert byzsel.solve(values, t, ell, objective=objective).value == F(expected)
        assert BRUTE_FORCE[objective](values, t, ell) == F(expected)


@pytest.mark.parametrize(
    ("values", "prior", "ell", "expected"),
    [
        ([8, 7, 5, 4], "1/2 1/2", 1, "28/5"),
        ([8, 7, 5, 4], "1/5 1/5 1/5 1/5 1/5", 2, "1120/201"),
        (FIGURE, "1/2 1/4 1/4", 3, "20"),
        (FIGURE, "0 1/2 1/3 1/6", 3, "14"),
        ([8, 7, 5, 4], "0 1 0 0 0 0 0", 1, "560/131"),
    ],
)
def test_worked_priors(values, prior, ell, expected):
    assert byzsel.solve(values, ell=ell, prior=prior.split()).value == F(expected)


@pytest.mark.parametrize("objective", BRUTE_FORCE)
def test_every_small_instance(objective):
    for values, t, ell in grid(max_n=4, values=(4, 3, 1, 0), margin=0):
        solution = byzsel.solve(values, t, ell, objective=objective)
        assert certified_value(solution) == BRUTE_FORCE[objective](values, t, ell)


@given(instances(6), st.sampled_from(list(BRUTE_FORCE)))
def test_hard_values(instance, objective):
    solution = byzsel.solve(*instance, objective=objective)
    assert certified_value(solution) == solution.value == BRUTE_FORCE[objective](*instance)
    assert len(solution.certificate()["replies"]) <= len(instance[0]) + 1


@settings(max_examples=300)
@given(with_priors(5))
def test_priors(instance):
    values, prior, ell = instance
    solution = byzsel.solve(values, ell=ell, prior=prior)
    assert certified_value(solution) == solution.value == oracle.prior_optimum(values, prior, ell)
    papers = byzsel.solve(values, len(solution.prior) - 1, ell).marginals
    assert solution.baseline == sum(
        chance * oracle.worst_case(values, t, papers) for t, chance in enumerate(prior)
    )


@given(instances(40))
def test_larger_instances_are_certified(instance):
    values, t, ell = instance
    for objective in BRUTE_FORCE:
        byzverify.check(byzsel.solve(values, t, ell, objective=objective).certificate())
    byzverify.check(byzsel.solve(values, ell=ell, prior=[F(1, t + 1)] * (t + 1)).certificate())
    certain = byzsel.solve(values, ell=ell, prior=[0] * t + [1])
    assert certified_value(certain) == byzsel.solve(values, t, ell).value


@settings(max_examples=200)
@given(instances(6), st.randoms(use_true_random=False))
def test_any_strategy_is_graded_with_its_worst_reply(instance, rng):
    values, t, ell = instance
    p = [F(rng.randint(0, 4), 4) for _ in values]
    p = [chance * ell / sum(p) for chance in p] if sum(p) > ell else p
    ours = {
        B: sum(F(v) * p[i] for i, v in enumerate(values) if i not in B)
        for B in oracle.replies(len(values), t)
    }
    best = {B: oracle.best(values, ell, B) for B in ours}
    losses = {B: best[B] - ours[B] for B in ours}
    shares = {B: F(ours[B]) / best[B] if best[B] else 1 for B in ours}
    graded = byzsel.evaluate(values, t, ell, marginals=p)
    assert graded.regret.score == max(losses.values()) == losses[tuple(graded.regret.worst_case)]
    assert graded.ratio.score == min(shares.values()) == shares[tuple(graded.ratio.worst_case)]
    assert graded.regret.gap == graded.regret.score - graded.regret.optimum
    assert graded.ratio.gap == graded.ratio.optimum - graded.ratio.score


@pytest.mark.parametrize("path", sorted(CORPUS.glob("[pr]*.json")), ids=lambda path: path.stem)
def test_the_corpus_is_valid_true_and_cross_checked(path):
    SCHEMA.validate(json.loads(path.read_text()))
    claim = byzverify.check_file(path)
    if claim.objective == "prior":
        expected = oracle.prior_optimum(claim.values, claim.prior, claim.ell)
        report = crosscheck(claim.values, ell=claim.ell, prior=claim.prior)
    else:
        expected = BRUTE_FORCE[claim.objective](claim.values, claim.t, claim.ell)
        report = crosscheck(claim.values, claim.t, claim.ell, objective=claim.objective)
    found = report.checks["full-lp"]
    assert (report.verdict, claim.value, found.lower, found.upper) == ("agree", *[expected] * 3)


@pytest.mark.parametrize(
    "change", [{"note": 1}, {"objective": "prior"}, {"prior": ["1"]}, {"cutoff": "-1"}]
)
def test_the_schema_refuses(change):
    assert not SCHEMA.is_valid(json.loads((CORPUS / "ratio-puzzle.json").read_text()) | change)


def test_a_wrong_solver_is_caught_by_the_checker_and_the_lp(byzsel_cli, monkeypatch):
    right = hindsight.HindsightOptimum
    monkeypatch.setattr(
        hindsight, "HindsightOptimum", lambda value, *rest: right(value + F(1, 10**50), *rest)
    )
    for objective in BRUTE_FORCE:
        run = byzsel_cli(f"crosscheck {PUZZLE} --objective {objective} --json")
        assert (run.code, [check["verdict"] for check in run.json["checks"]]) == (
            1,
            ["disagree"] * 2,
        )
        assert byzsel_cli(f"solve {PUZZLE} --objective {objective}")[:2] == (70, "")


def test_past_the_lp_limit_nothing_is_confirmed(byzsel_cli):
    run = byzsel_cli("crosscheck -t 9 -l 9 --objective regret --json", *range(1, 41))
    assert (run.code, run.json["verdict"]) == (3, "undecided")


@pytest.mark.parametrize(
    ("options", "value", "words"),
    [
        # By hand: with box 2 emptied, hindsight has 8 and the paper's strategy 560/131.
        ("-t 1 --objective regret", "427/131", "scores 488/131"),
        ("-t 1 --objective ratio", "80/141", "scores 70/131"),
        ("--prior 1/2,1/2", "28/5", "scores 700/131"),
        ("--prior prior.txt", "28/5", "0 with chance 1/2, 1 with chance 1/2"),
    ],
)
def test_solve_check_and_sample(byzsel_cli, options, value, words):
    Path("prior.txt").write_text("0.5\n0.5\n0\n")
    solved = byzsel_cli(f"solve 8 7 5 4 -l 1 {options} --lottery -o c.json")
    assert solved.code == 0 and f": {value} (" in solved.out and words in solved.out
    (result,) = byzsel_cli("check c.json --json").json["results"]
    saved = json.loads(Path("c.json").read_text())
    assert (result["valid"], result["value"], result["objective"]) == (
        True,
        value,
        saved["objective"],
    )
    drawn = byzsel_cli(f"sample 8 7 5 4 -l 1 {options} --count 200 --seed 1 --json").json["samples"]
    assert set(map(tuple, drawn)) == {tuple(row["boxes"]) for row in saved["lottery"]}
    assert byzsel_cli(f"solve --file c.json {options} --lottery --json").json == saved


def test_a_certificates_objective_is_not_dropped_in_silence(byzsel_cli):
    byzsel_cli(f"solve {PUZZLE} --objective regret -o r.json")
    run = byzsel_cli("solve --file r.json --json")
    assert run.json["value"] == "560/131" and "'regret', but only its instance is read" in run.err
    assert byzsel_cli("solve --file r.json -o r.json").refused("would overwrite the input")


def test_evaluate_shows_all_three(byzsel_cli):
    """By hand: with box 2 emptied, the fair coin earns 4 and hindsight 8."""
    line = f"evaluate {PUZZLE} --marginals 1/2,1/2,0,0 --objective all"
    found = byzsel_cli(line, "--json").json
    assert (found["guarantee"], found["worst_case"]) == ("7/2", [0])
    assert found["regret"] == {
        "score": "4",
        "optimum": "427/131",
        "gap": "97/131",
        "worst_case": [1],
    }
    assert (found["ratio"]["score"], found["ratio"]["optimum"]) == ("1/2", "80/141")
    rows = [line.split() for line in byzsel_cli(line).out.splitlines()]
    assert ["regret", "4", "427/131", "97/131", "box", "2"] in rows
    papers = byzsel_cli(f"evaluate {PUZZLE} --marginals 35/131,40/131,56/131,0 --objective regret")
    assert "is optimal" not in papers.out and "61/131" in papers.out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve 8 7 -l 1 --prior 1/2,1/4", "the chances sum to 3/4, not 1"),
        ("solve 8 7 -l 1 -t 1 --prior 1/2,1/2", "-t or --prior, not both"),
        ("solve 8 7 -l 1 --prior 0,0,0,1", "t = 3 has a chance"),
        ("solve 8 7 -l 1 --prior=3/2,-1/2", "negative"),
        ("solve 8 7 -l 1 --prior lost.csv", "--prior: there is no file"),
        ("solve 8 7 -l 1 --prior 1 --objective regret", "cannot be combined"),
        ("solve 8 7 -l 1 -t 1 --objective ratio --method sweep", "only the paper's own game"),
        ("sample 8 7 -l 1 --objective regret", "missing -t"),
        ("crosscheck --random 3 --prior 1", "one instance"),
    ],
)
def test_bad_input(byzsel_cli, line, words):
    assert byzsel_cli(line).refused(words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"t": 1, "prior": [1]}, "not both"),
        ({"prior": []}, "no chances"),
        ({"prior": [2, -1]}, "t = 1: -1 is negative"),
        ({"prior": {"0": 1}}, "each key must be a t"),
        ({"prior": {-1: 1}}, "each key must be a t"),
        ({"prior": {10**30: 1}}, "has a chance, but there are only 2 boxes"),
        ({"prior": pd.Series([0.5, 0.5], index=[1, 1])}, "given twice"),
        ({"prior": {0.25, 0.75}}, "no order"),
        ({"t": 1, "objective": "best"}, "must be 'guarantee', 'regret' or 'ratio'"),
        ({}, "t must be a whole number"),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(byzsel.InputError, match=words):
        byzsel.solve([8, 7], ell=1, **arguments)


@pytest.mark.parametrize(
    "prior", [{1: 0.75, 0: 0.25}, pd.Series([1, 1, 1, 0]).value_counts(normalize=True)]
)
def test_keys_say_which_t_a_chance_belongs_to(prior):
    solution = byzsel.solve([8, 7, 5, 4], ell=1, prior=prior)
    assert solution.prior == [F(1, 4), F(3, 4)]
    assert solution.value == oracle.prior_optimum([8, 7, 5, 4], [F(1, 4), F(3, 4)], 1)


def test_an_enormous_certificate_is_refused_with_its_size():
    rng = random.Random(0)
    values = [rng.randint(1, 10**9) for _ in range(30_000)]
    with pytest.raises(byzsel.InputError, match=r"could take .* GB\. .* limited to"):
        byzsel.solve(values, 3000, 7500, objective="ratio")
    solution = byzsel.solve(values[:15_000], 1500, 3750, objective="regret")
    with pytest.raises(byzsel.InputError, match=r"could take .* .B, and the limit is 200 MB"):
        solution.certificate()


def test_labels_sampling_and_pickling():
    solution = byzsel.solve([5, 8, 0], 1, 2, objective="ratio", labels=list("abc"))
    assert solution.sample(method="dependent") == solution.sample() == [0, 1]
    assert pickle.loads(pickle.dumps(solution)).certificate()["labels"] == ["a", "b", "c"]
    assert repr(solution) == "<ObjectiveSolution ratio, n=3, t=1, ell=2: value=1>"


def test_the_picture_in_the_manual_is_current():
    assert surfaces.picture() == (ROOT / "docs" / "surfaces.svg").read_text()


def test_what_the_manual_observes_on_the_grid():
    """The optima are the solver's. The paper's strategy is graded by trying every reply."""
    excess, shares = {}, {}
    for values, t, ell in grid():
        h = [v * p for v, p in zip(values, byzsel.solve(values, t, ell).marginals, strict=True)]
        outcomes = [
            (sum(h) - sum(h[i] for i in B), oracle.best(values, ell, B))
            for B in oracle.replies(len(values), t)
        ]
        regret, ratio = (byzsel.solve(values, t, ell, objective=name).value for name in BRUTE_FORCE)
        excess[values, t, ell] = max(best - ours for ours, best in outcomes) / regret
        shares[values, t, ell] = min(ours / best for ours, best in outcomes) / ratio
        assert ratio >= F(ell, t + ell)
    assert (len(excess), list(excess.values()).count(1), list(shares.values()).count(1)) == (
        5411,
        870,
        870,
    )
    assert (median(excess.values()), max(excess.values())) == (F(49, 30), 6)
    assert excess[(6, 6, 6, 6, 1), 4, 4] == 6
    assert min(shares.values()) == shares[(6, 1, 1, 1, 1), 4, 1] == F(1, 5)
