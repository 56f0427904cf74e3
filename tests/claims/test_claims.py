"""The claims come out as documented, and each one's check can fail."""

import re
import sys
from dataclasses import replace
from fractions import Fraction as F
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from types import ModuleType

import pytest

import oracle
from byzverify.claims import algebra, lemma_4, lemma_8, lemma_10, ranges, run
from byzverify.claims.catalogue import CLAIMS, MODULE_OF
from support import PUZZLE, grid, run_process

GAPS = "theorem-3-mass linear-time lemma-5-index lemma-7-ties lemma-10-prefix lemma-10-epsilon lemma-11-interval"
ERRORS = "lemma-11-reach lemma-11-index lemma-11-fraction lemma-11-step equation-4 appendix-algorithm appendix-guard"
EXPECTED = dict.fromkeys(CLAIMS, "holds") | dict.fromkeys([*GAPS.split(), "footnote-zeros-range"], "gap")
EXPECTED |= dict.fromkeys([*ERRORS.split(), "appendix-water", "appendix-strategy", "marginal-sum"], "refuted")
EXPECTED |= dict.fromkeys(["figure-saturated", "figure-existence"], "refuted")


def test_the_default_run(tmp_path):
    done = run_process("claims --json -o report.md", cwd=tmp_path)
    claims = {claim["id"]: claim for claim in done.json["claims"]}
    assert done.code == 0 and {id: claim["status"] for id, claim in claims.items()} == EXPECTED
    assert all(claim["repair"]["passes"] for claim in claims.values() if claim["status"] != "holds")
    assert [path.name for path in tmp_path.iterdir()] == ["report.md"]
    assert "## appendix-algorithm: refuted" in (tmp_path / "report.md").read_text()

    # Two separate implementations of the pseudocode gave these figures.
    appendix = claims["appendix-algorithm"]
    assert appendix["example"] == {"result on the puzzle": "4313/1005", "optimum": "560/131"}
    assert appendix["evidence"][0]["passed"] == 4077
    assert appendix["evidence"][0]["failed"] == {"too high": 38, "too low": 109, "never ends": 1187}

    assert claims["appendix-strategy"]["evidence"][0]["failed"] == {
        "the strategy is not optimal": 94,
        "never ends": 1187,
    }

    def smallest(id, *facts):
        witness = claims[id]["counterexample"]
        return " ".join(witness["values"]), witness["t"], witness["ell"], *(witness["facts"][name] for name in facts)

    assert smallest("appendix-algorithm") == ("3 2 1", 1, 1)
    assert smallest("appendix-water", "result", "optimum") == ("2 2 2 1", 1, 1, "7/5", "4/3")
    assert smallest("lemma-11-reach", "level", "k", "i") == ("1 1 1", 1, 1, "1/2", "3", "2")
    assert smallest("lemma-11-index", "formula", "i") == ("1 1 1 1", 1, 1, "3", "2")
    assert smallest("equation-4", "formula", "slope") == ("2 2 2 1", 1, 1, "2", "1")
    assert smallest("lemma-10-epsilon", "new p") == ("2 2 1 1", 1, 3, ["3/4", "3/4", "3/2", "0"])
    assert smallest("lemma-7-ties", "p") == ("3 3 2 1", 3, 3, ["1/2", "1/2", "1", "1"])
    assert smallest("theorem-3-mass", "mass") == ("3 2 1", 2, 2, "11/6")


# For each claim, one slip in its module. Where the printed claim is false already, the slip is in the repair.
SLIPS = {
    "puzzle": ("2 * Fraction(280, 131)", "3 * Fraction(280, 131)"),
    "equation-1": ("S[: game.t]", "S[-game.t :]"),
    "equation-2": ("max_min = min(", "max_min = max("),
    "equation-3": ('"sum": game.value(p)', '"sum": sum(game.v[i] * p[i] for i in range(game.t, game.n))'),
    "theorem-1": ("(game.v, game.t, game.ell)", "(game.v, game.t - 1, game.ell)"),
    "theorem-2": ("prefix_values(game.v, game.t)", "prefix_values(game.v[:-1], game.t) or {game.t: 0}"),
    "theorem-3": ("start += chance", "start += chance / 2"),
    "theorem-3-mass": ("game.ell)),\n", "game.ell - 1)),\n"),
    "linear-time": ('facts["bits"] <= facts["bits in the input"]', 'facts["bits"] <= 2 * game.n'),
    "lemma-4": ("j = max(range", "j = min(range"),
    "lemma-4-swap": ("h[i] < h[j] and v[i] > v[j]", "h[i] < h[j] and v[i] >= v[j]"),
    "lemma-5": ("max(by_prefix, key=by_prefix.__getitem__)", "max(by_prefix)"),
    "lemma-5-dual": ("- (j >= t)", "- (j > t)"),
    "lemma-5-index": ("max(by_prefix, key", "min(by_prefix, key"),
    "lemma-6": ('facts["sets"] <= game.n', 'facts["sets"] < game.n'),
    "lemma-6-sampling": ("min(p[i], 1 - p[j])):", "min(p[i], 1 - p[j]))[:1]:"),
    "marginal-sum": ("leave_out_emptied and i in B", "leave_out_emptied and i in B[:1]"),
    "lemma-7": ("descend(game.v, game.optimal_marginals)", "order_ties(game.v, game.optimal_marginals)[::-1]"),
    "lemma-7-swap": ("sum(new) < sum(p)", "sum(new) == sum(p)"),
    "lemma-7-ties": ("reverse=True)", "key=lambda box: -box[0])"),
    "lemma-8": ("[: game.t + 1]", "[: game.t + 2]"),
    "lemma-8-levelling": ("v[t] * p[t]", "v[t - 1] * p[t - 1]"),
    "figure": ("level) == 5", "level) == 6"),
    "figure-saturated": ("level > value", "level > value + 1"),
    "figure-existence": ("level <= game.v[game.t]", "level <= game.v[game.t - 1]"),
    "definition-9": ("and i > t and", "and i > t + 1 and"),
    "definition-9-maximal": ("not any(p[i + 1 :])", "not any(p[i + 2 :])"),
    "lemma-10": ("for i in range(1, len(v)):", "for i in range(1, len(v) - 2):"),
    "lemma-10-step": ("[i] - p[i])\n\n\ndef epsilon_step", "[i - 1] - p[i] / 2)\n\n\ndef epsilon_step"),
    "lemma-10-prefix": ("return saturated_prefix(v, p, v[0] * p[0])", "return saturated_prefix(v, p, v[0] * p[0]) - 1"),
    "lemma-10-epsilon": ("capacities(v, v[0] * p[0])[i] - p[i]", "v[0] * p[0] / v[i] - p[i]"),
    "lemma-11": ("list(sweep(game.v, game.t, game.ell))", "list(sweep(game.v, game.t, game.ell))[:2]"),
    "lemma-11-linear": ("range(ell + 1, len(v) + 1)", "range(ell + 1, len(v))"),
    "lemma-11-interval": ("below + (level - below)", "below - (level - below)"),
    "lemma-11-reach": ("ell / H) for", "(ell + 1) / H) for"),
    "lemma-11-index": ("min(game.n, _k(", "min(game.n - 1, _k("),
    "lemma-11-fraction": ("level) % 1", "level) % 2"),
    "lemma-11-step": ("(1 - _rest(game, marks, level) % 1) /", "1 /"),
    "equation-4": ("- (k - t)", "- (k - t - 1)"),
    "appendix-algorithm": ("best = max(best, (X, E))", "best = (X, E)"),
    "appendix-strategy": ("max(best, (X, E))", "max(best, (X, E + epsilon))"),
    "appendix-guard": ("marks[k] >= E:", "marks[k] > E:"),
    "appendix-water": ("repaired_marks(v, ell)", "repaired_marks(v, ell + 1)"),
    "footnote-zeros": ("Fraction(0)), game.t", "Fraction(1, 1000)), game.t"),
    "footnote-zeros-range": ("game.v[padded.t :]", "game.v[padded.t - 1 :]"),
    "footnote-at-most-t": ("range(game.t + 1))", "range(game.t + 2))"),
    "footnote-support": ("<= game.n,", "< 2,"),
    "footnote-loss": ("other < winning", "other > winning"),
    "footnote-smaller-sets": ("(game.ell, game.t))", "(game.ell + 1, game.t))"),
    "footnote-pure-reply": (">= min(left)", "<= min(left)"),
    "footnote-caps": ("best_flat < game.optimum", "best_flat >= game.optimum"),
    "footnote-mass": ('facts["sum"] == game.ell', 'facts["sum"] == 1'),
    "footnote-epsilon": ("last_saturated(game.v, p) + 1 :", "last_saturated(game.v, p) :"),
}


def with_slip(id, old, new):
    original = sys.modules[f"byzverify.claims.{MODULE_OF[id]}"]
    source, module = Path(original.__file__).read_text(), ModuleType(original.__name__)
    assert old in source
    module.__package__ = original.__package__
    exec(source.replace(old, new), vars(module))
    return next(claim for claim in module.CLAIMS if claim.id == id)


@cache
def default_range(make_range):
    return make_range(False)


@pytest.mark.parametrize("id", CLAIMS)
def test_a_subtly_false_version_is_refuted_by_an_instance(id):
    claim = replace(with_slip(id, *SLIPS[id]), symbolic=tuple)
    kind, scope, games = default_range(claim.for_all.exhaustive)
    outcomes = (run.run([claim], [(ranges.Range(kind, scope, [game]), [claim])])[0] for game in games)
    broken = next(outcome for outcome in outcomes if outcome.is_broken)
    assert (broken.status, broken.as_documented) == ("refuted", False)


@pytest.mark.parametrize(
    ("id", "old", "new"),
    [
        ("puzzle", "Fraction(36, 131)", "Fraction(35, 131)"),
        ("theorem-2", "(i - t) / H", "(i - t + 1) / H"),
        ("lemma-4-swap", "(v[0] - v[1])", "(v[1] - v[0])"),
        ("lemma-5-dual", "T - value * y[j + 1] + value * y[j]", "T + value * y[j + 1] - value * y[j]"),
        ("lemma-6-sampling", "(ratio(down, up + down), a + up", "(ratio(up, up + down), a + up"),
        ("lemma-8-levelling", "ratio(v[t] * p[t], value)", "p[t]"),
        ("lemma-10-step", "(later - epsilon) / later", "later / (later + epsilon)"),
        ("equation-4", "- (k - t)", "- k"),
        ("footnote-pure-reply", "average - least", "least - average"),
        ("footnote-mass", "2 * sum(chances)", "sum(chances)"),
    ],
)
def test_a_false_identity_is_refuted(id, old, new):
    (outcome,) = run.run([with_slip(id, old, new)], [])
    assert outcome.status == "refuted"


def test_a_sign_that_varies_is_not_proven():
    a, b = algebra.positives("a b")
    assert [algebra.is_positive(x) for x in (a / (a + b), a - b, -a, a - a)] == [True, None, False, False]
    assert algebra.only_solution([a + b - 1], (a, b)) is None
    assert algebra.only_solution([a - 1, b - 1, a + b - 1], (a, b)) is None


def test_the_reference_optimum_is_the_oracles():
    for v, t, ell in [*grid(4, (5, 2, 1)), ((9, 8, 8, 5, 4, 3, 1, 1), 2, 4)]:
        assert ranges.Game(tuple(map(F, v)), t, ell).optimum == oracle.optimum(v, t, ell)


def test_constructions_stay_exact_on_ints():
    for p in (lemma_4.swap([3, 1], [0, 1], 0, 1), lemma_8.level_off([3, 1], 1, [1, 1])):
        assert p[0] == F(1, 3) and not any(isinstance(chance, float) for chance in p)
    assert lemma_10.make_nice([4, 4, 3, 3, 1], [F(1, 2), F(1, 2), F(1, 3), F(1, 3), F(1, 2)]) == (
        *(F(1, 2), F(1, 2), F(2, 3), F(1, 2), 0),
    )


def test_dependencies_exist_and_form_no_cycle():
    order = TopologicalSorter({id: claim.depends_on for id, claim in CLAIMS.items()}).static_order()
    assert sorted(order) == sorted(CLAIMS)


def test_a_seed_repeats_the_sample():
    first, again, other = ([(g.v, g.t, g.also_try) for g in ranges.sampled(False, seed).games] for seed in (1, 1, 2))
    assert first == again != other


def test_on_the_users_numbers(byzsel_cli):
    shown = byzsel_cli("claims appendix-algorithm lemma-10 --on 5 8 4 7 -t 1 -l 1")
    words = " ".join(shown.out.split())
    assert shown.code == 0 and "too high; result = 4313/1005" in words and "p = (35/131, 40/131, 56/131, 0)" in words
    spared = byzsel_cli("claims appendix-algorithm --on 2 1 -t 1 -l 1 --json")
    assert (spared.code, spared.json["claims"][0]["status"]) == (0, "holds")
    everything = byzsel_cli("claims --on 7/2 3 1e30 1 1 1 2 2 2 -t 2 -l 3 --json")
    assert everything.code == 0 and "theorem-2" not in [claim["id"] for claim in everything.json["claims"]]


@pytest.mark.parametrize("id", ["theorem-2", "puzzle"])
def test_a_claim_that_does_not_apply_is_undecided(byzsel_cli, id):
    done = byzsel_cli(f"claims {id} --on 3 2 1 -t 1 -l 2")
    assert done.code == 3 and f"{id}: undecided" in done.out


def test_a_surprise_is_exit_1(byzsel_cli, monkeypatch):
    monkeypatch.setitem(CLAIMS, "figure", with_slip("figure", *SLIPS["figure"]))
    done = byzsel_cli("claims figure")
    assert done.code == 1 and re.search(r"figure +refuted .* NO", done.out)
    monkeypatch.setitem(CLAIMS, "puzzle", replace(CLAIMS["puzzle"], documented="refuted"))
    assert byzsel_cli("claims puzzle").code == 1


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("lemma8", "did you mean lemma-8?"),
        (f"lemma-8 {PUZZLE}", "put --on"),
        ("--on 3 2 0 -t 1 -l 1", "positive values"),
        ("--on 3 2 1 -t 3 -l 1", "from 1 to n - 1"),
        ("--on -t 1 -l 1" + " 1" * 61, "at most 60 boxes"),
    ],
)
def test_bad_input(byzsel_cli, line, words):
    assert byzsel_cli(f"claims {line}").refused(words)
