"""Each claim's check can fail: a slip in the mathematics that it tests is caught."""

import ast
import re
from dataclasses import replace
from functools import cache

import pytest
from slips import Slip, module_of, only_its_check, source_of, with_slip

from byzverify.claims.engine.plan import Batch
from byzverify.claims.engine.registry import CLAIMS
from byzverify.claims.engine.run import run
from byzverify.claims.engine.verdict import is_as_documented, is_broken, result_of, status_of

GAME = "byzverify.claims.vocabulary.paper_game"
LEMMA_4 = "byzverify.claims.lemma_4"
CLOSED_FORMS = "byzsel.reference.closed_forms"
SWEEP = "byzsel.reference.sweep"
COMB = "byzsel.rounding.comb"
PAY = "byzsel.core.game"

# For each claim, (old, new) in its module or in the one named. Where the printed claim is false
# already, the slip is in the repair.
SLIPS = {
    "puzzle": ("1 / (value * H)", "Fraction(1, i)", CLOSED_FORMS),
    "equation-1": (".difference(emptied)", ".difference(emptied[1:])", PAY),
    "equation-2": (
        "comb_lottery(solution.adversary, game.t)",
        "comb_lottery(solution.adversary[::-1], game.t)",
    ),
    "equation-3": (
        "sorted(heights(values, marginals), reverse=True)",
        "heights(values, marginals)",
        PAY,
    ),
    "theorem-1": ("v[t:ell]", "v[t - 1 : ell]", CLOSED_FORMS),
    "theorem-2": ("range(t + 1, len(v) + 1)", "range(t + 1, max(len(v), t + 2))", CLOSED_FORMS),
    "theorem-3": ("value + gain * step", "value - gain * step", SWEEP),
    "theorem-3-mass": ("[1 - p for p in probabilities]", "[1 for p in probabilities]", SWEEP),
    "linear-time": (
        "Fraction(1) / value for value",
        "Fraction(1) / value**3 for value",
        CLOSED_FORMS,
    ),
    "lemma-4": ("max(h[i:])", "min(h[i:])"),
    "lemma-4-swap": ("h[i] < h[j] and v[i] > v[j]", "h[i] < h[j] and v[i] >= v[j]"),
    "lemma-5": ("max(value_of, key=lambda i: value_of[i])", "max(value_of)"),
    "lemma-5-dual": ("1 if j > t else 0", "1 if j > t + 1 else 0"),
    "lemma-5-index": ("(i - t) / H[i]", "(i - t + 1) / H[i]", CLOSED_FORMS),
    "lemma-6": (
        "bisect_right(ends, (tooth, start))",
        "bisect_right(ends, (tooth, stop - start - 1))",
        COMB,
    ),
    "lemma-6-sampling": ("p[j], up, down):", "p[j], up, down)[:1]:"),
    "marginal-sum": ("left_out = B if", "left_out = B[:1] if"),
    "lemma-7": ("h[i], h[j] = h[j], h[i]", "pass", LEMMA_4),
    "lemma-7-swap": ("ratio(v[i] * p[i], v[j])", "p[i]", LEMMA_4),
    "lemma-7-ties": ("reverse=True)", "key=lambda box: -box[0])"),
    "lemma-8": ("ratio(v[t] * p[t], value)", "p[t]"),
    "lemma-8-levelling": ("v[t] * p[t]", "v[t - 1] * p[t - 1]"),
    "figure": ("pour(ell, [min(", "pour(ell, [max(", SWEEP),
    "figure-saturated": ("level > value", "level > value + 1"),
    "figure-existence": (
        "predicted = needed <= game.ell and level <= game.v[game.t]",
        "predicted = needed <= game.ell",
    ),
    "definition-9": ("min(Fraction(v[t]), ell /", "min(Fraction(v[0]), ell /", SWEEP),
    "definition-9-maximal": ("not any(p[i + 1 :])", "not any(p[i + 2 :])"),
    "lemma-10": ("for i in range(1, len(v)):", "for i in range(1, len(v) - 2):"),
    "lemma-10-step": (
        "p))[i]\n    return min(later_mass(p, i), saturated - p[i])",
        "p))[i - 1]\n    return min(later_mass(p, i), saturated - p[i] / 2)",
    ),
    "lemma-10-prefix": ("max(j + 1 for j", "max(j for j"),
    "lemma-10-epsilon": ("capacities(v, level_of(v, p))[i]", "level_of(v, p) / v[i]"),
    "lemma-11": ("* H[k] - (k - t)", "* H[k] - (i - t)", SWEEP),
    "lemma-11-linear": ("range(ell + 1, len(v) + 1)", "range(ell + 1, len(v))"),
    "lemma-11-interval": ("below + (level - below)", "below - (level - below)"),
    "lemma-11-reach": ("ell / H[j])", "(ell + 1) / H[j])"),
    "lemma-11-index": ("min(game.n, k +", "min(game.n - 1, k +"),
    "lemma-11-fraction": ("level) % 1", "level) % 2"),
    "lemma-11-step": ("(1 - p_next) / H[k]", "1 / H[k]"),
    "equation-4": ("- (k - t)", "- (k - t - 1)"),
    "appendix-algorithm": ("max(best, _Seen(X, E))", "_Seen(X, E)"),
    "appendix-strategy": ("max(best, _Seen(X, E))", "max(best, _Seen(X, E + epsilon))"),
    "appendix-guard": ("marks[k] >= E:", "marks[k] > E:"),
    "appendix-water": ("repaired_marks(v, ell)", "repaired_marks(v, ell + 1)"),
    "footnote-zeros": ("(*game.v, Fraction(0))", "(*game.v, Fraction(1, 1000))"),
    "footnote-zeros-range": ("game.v[padded.t :]", "game.v[padded.t - 1 :]"),
    "footnote-at-most-t": ("p, _sets_up_to(game, game.t)", "p, _sets_up_to(game, game.t + 1)"),
    "footnote-support": ("Fraction(1, comb(game.n, game.ell))", "Fraction(1, 2**game.n)"),
    "footnote-loss": ("flat_prefix(game.v, 4)", "flat_prefix(game.v, 2)"),
    "footnote-smaller-sets": ("_sets_up_to(game, game.ell)", "_sets_up_to(game, game.ell + 1)"),
    "footnote-pure-reply": (
        "[[game.pay(S, B) for B in theirs]",
        "[[game.pay(S, B[1:]) for B in theirs]",
    ),
    "footnote-caps": ("min(Fraction(game.ell), 1 / max(p))", "Fraction(game.ell)"),
    "footnote-mass": ("p[i] += chance", "p[i] = chance", GAME),
    "footnote-epsilon": (
        "ratio(v[i - 1] * p[i - 1], v[i])",
        "ratio(v[i] * p[i - 1], v[i - 1])",
        "byzverify.claims.lemma_10",
    ),
}

SLIPS_IN_IDENTITIES = {
    "puzzle": ("Fraction(51, 131), Fraction(19, 131)", "Fraction(50, 131), Fraction(20, 131)"),
    "theorem-2": ("1 / (value * H)", "value / H", CLOSED_FORMS),
    "lemma-4-swap": ("ratio(v[i] * p[i], v[j])", "ratio(v[j] * p[i], v[i])"),
    "lemma-5-dual": ("T - value * y[j] + value * y[j - 1]", "T + value * y[j] - value * y[j - 1]"),
    "lemma-6-sampling": ("(ratio(down, up + down), a + up", "(ratio(up, up + down), a + up"),
    "lemma-8-levelling": ("ratio(v[t] * p[t], value)", "p[t]"),
    "lemma-10-step": ("(x - epsilon) / x", "x / (x + epsilon)"),
    "equation-4": ("- (k - t)", "- k"),
    "footnote-mass": ("p[i] += chance", "p[i] = chance", GAME),
}


SLIPS_IN_EXAMPLES = {
    "theorem-3-mass": ("game_of((3, 2, 1), t=2, ell=2)", "game_of((3, 2, 1), t=1, ell=2)"),
    "linear-time": ("_first_primes(16, t=1)", "_first_primes(15, t=1)"),
    "lemma-7-ties": ("swap(game.v, p, 1, 2)", "swap(game.v, p, 0, 2)"),
    "lemma-10-prefix": ("3/4 3/4 1/2 1", "3/4 3/4 3/4 3/4"),
    "figure-saturated": ("Fraction(7)\n    p = water", "Fraction(6)\n    p = water"),
    "figure-existence": ("Fraction(4, 3)", "Fraction(1)"),
    "appendix-algorithm": ("- (k - t) * epsilon", "- k * epsilon"),
    "footnote-pure-reply": ("Example(PUZZLE,", "Example(game_of((1, 1, 1), t=1, ell=3),"),
}


@cache
def default_range(make_range):
    return make_range(False)


@pytest.mark.parametrize("id", CLAIMS)
def test_a_slip_in_the_mathematics_is_refuted_by_an_instance(id, monkeypatch):
    claim = only_its_check(with_slip(id, Slip(*SLIPS[id]), monkeypatch))
    whole_range = default_range(claim.for_all.exhaustive)

    def run_on(game):
        fresh = replace(game)  # what a slip computes must not stay cached in a shared game
        (record,) = run([claim], [Batch(whole_range._replace(games=[fresh]), [claim])])
        return record

    broken = next(filter(is_broken, map(run_on, whole_range.games)))
    assert status_of(broken) == "refuted" and not is_as_documented(broken)


@pytest.mark.parametrize("id", SLIPS_IN_IDENTITIES)
def test_a_false_identity_is_refuted(id, monkeypatch):
    claim = with_slip(id, Slip(*SLIPS_IN_IDENTITIES[id]), monkeypatch)
    (record,) = run([replace(claim, witnesses=(), example=None)], plan=[])
    assert status_of(record) == "refuted"


@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if claim.example])
def test_an_example_that_does_not_show_its_point_is_refuted(id, monkeypatch):
    claim = with_slip(id, Slip(*SLIPS_IN_EXAMPLES[id]), monkeypatch)
    (record,) = run([replace(claim, symbolic=None, witnesses=())], plan=[])
    assert status_of(record) == "refuted" and result_of(record).counterexample


@cache
def assertions(source):
    """The text of each call that passes a verdict."""
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    verdicts = [call for call in calls if ast.unparse(call.func) in ("require", "Identity")]
    return [ast.unparse(call) for call in verdicts]


@pytest.mark.parametrize("slips", [SLIPS, SLIPS_IN_IDENTITIES, SLIPS_IN_EXAMPLES])
def test_no_slip_touches_an_assertion(slips):
    """A flipped assertion fails whatever it was testing, and so shows nothing."""
    for id, (old, new, *module) in slips.items():
        source = source_of(module_of(id, Slip(old, new, *module)))
        assert assertions(source.replace(old, new)) == assertions(source), id


def test_a_surprise_is_exit_1(byzsel_cli, monkeypatch):
    monkeypatch.setitem(CLAIMS, "puzzle", replace(CLAIMS["puzzle"], documented="refuted"))
    assert byzsel_cli("claims puzzle").code == 1
    with_slip("figure", Slip(*SLIPS["figure"]), monkeypatch)
    done = byzsel_cli("claims figure")
    assert done.code == 1 and re.search(r"figure +refuted .* NO", done.out)
