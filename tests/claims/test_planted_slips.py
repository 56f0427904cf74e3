"""Each claim's check can fail: a slip planted in its module's source is caught."""

import re
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import ModuleType

import pytest

from byzverify.claims.catalogue import CLAIMS, MODULE_OF
from byzverify.claims.plan import Stage
from byzverify.claims.run import run
from byzverify.claims.verdict import is_as_documented, is_broken, status_of

# For each claim, (old, new) in its module. Where the printed claim is false already, the slip is
# in the repair.
SLIPS = {
    "puzzle": ("2 * Fraction(280, 131)", "3 * Fraction(280, 131)"),
    "equation-1": ("S[: game.t]", "S[-game.t :]"),
    "equation-2": ("ceiling = max(", "ceiling = min("),
    "equation-3": (
        "formula = game.value(p)",
        "formula = sum(game.v[i] * p[i] for i in range(game.t, game.n))",
    ),
    "theorem-1": ("(game.v, game.t, game.ell)", "(game.v, game.t - 1, game.ell)"),
    "theorem-2": (
        "prefix_values(game.v, game.t)",
        "prefix_values(game.v[:-1], game.t) or {game.t: 0}",
    ),
    "theorem-3": ("start += chance", "start += chance / 2"),
    "theorem-3-mass": ("pad(water, game.ell)", "pad(water, game.ell - 1)"),
    "linear-time": ("sweep(game.v, game.t", "sweep([value**2 for value in game.v], game.t"),
    "lemma-4": ("max(h[i:])", "min(h[i:])"),
    "lemma-4-swap": ("h[i] < h[j] and v[i] > v[j]", "h[i] < h[j] and v[i] >= v[j]"),
    "lemma-5": ("max(value_of, key=lambda i: value_of[i])", "max(value_of)"),
    "lemma-5-dual": ("1 if j > t else 0", "1 if j > t + 1 else 0"),
    "lemma-5-index": ("best = t_star(game.v, game.t)", "best = t_star(game.v[:-1], game.t)"),
    "lemma-6": ("len(lottery) <= game.n", "len(lottery) < game.n"),
    "lemma-6-sampling": ("p[j], up, down):", "p[j], up, down)[:1]:"),
    "marginal-sum": ("left_out = B if", "left_out = B[:1] if"),
    "lemma-7": ("descend(game.v, start)", "order_ties(game.v, start)[::-1]"),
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
    "lemma-10-step": (
        "p))[i]\n    return min(later_mass(p, i), saturated - p[i])",
        "p))[i - 1]\n    return min(later_mass(p, i), saturated - p[i] / 2)",
    ),
    "lemma-10-prefix": ("max(j + 1 for j", "max(j for j"),
    "lemma-10-epsilon": ("capacities(v, level_of(v, p))[i]", "level_of(v, p) / v[i]"),
    "lemma-11": (
        "list(sweep(game.v, game.t, game.ell))",
        "list(sweep(game.v, game.t, game.ell))[:2]",
    ),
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
    "footnote-support": ("len(short) <= game.n", "len(short) < 2"),
    "footnote-loss": ("other_loss < optimums_loss", "other_loss > optimums_loss"),
    "footnote-smaller-sets": ("_sets_up_to(game, game.ell)", "_sets_up_to(game, game.ell + 1)"),
    "footnote-pure-reply": (">= min(left)", "<= min(left)"),
    "footnote-caps": ("max(capped) < game.optimum", "max(capped) >= game.optimum"),
    "footnote-mass": ("sum(p) == game.ell", "sum(p) == 1"),
    "footnote-epsilon": ("last_saturated(game.v, p)) > 0", "last_saturated(game.v, p) - 1) > 0"),
}

SLIPS_IN_IDENTITIES = {
    "puzzle": ("Fraction(36, 131)", "Fraction(35, 131)"),
    "theorem-2": ("(i - t) / H", "(i - t + 1) / H"),
    "lemma-4-swap": ("printed = (v_i - v_j)", "printed = (v_j - v_i)"),
    "lemma-5-dual": ("T - value * y[j] + value * y[j - 1]", "T + value * y[j] - value * y[j - 1]"),
    "lemma-6-sampling": ("(ratio(down, up + down), a + up", "(ratio(up, up + down), a + up"),
    "lemma-8-levelling": ("ratio(v[t] * p[t], value)", "p[t]"),
    "lemma-10-step": ("(x - epsilon) / x", "x / (x + epsilon)"),
    "equation-4": ("- (k - t)", "- k"),
    "footnote-pure-reply": ("average - least", "least - average"),
    "footnote-mass": ("game.ell * sum(chances)", "sum(chances)"),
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
    claim = replace(with_slip(id, *SLIPS[id]), symbolic=None, witnesses=(), example=None)
    whole_range = default_range(claim.for_all.exhaustive)

    def run_on(game):
        (record,) = run([claim], [Stage(whole_range._replace(games=[game]), [claim])])
        return record

    broken = next(filter(is_broken, map(run_on, whole_range.games)))
    assert status_of(broken) == "refuted" and not is_as_documented(broken)


@pytest.mark.parametrize("id", SLIPS_IN_IDENTITIES)
def test_a_false_identity_is_refuted(id):
    (record,) = run([with_slip(id, *SLIPS_IN_IDENTITIES[id])], plan=[])
    assert status_of(record) == "refuted"


def test_a_surprise_is_exit_1(byzsel_cli, monkeypatch):
    monkeypatch.setitem(CLAIMS, "figure", with_slip("figure", *SLIPS["figure"]))
    done = byzsel_cli("claims figure")
    assert done.code == 1 and re.search(r"figure +refuted .* NO", done.out)
    monkeypatch.setitem(CLAIMS, "puzzle", replace(CLAIMS["puzzle"], documented="refuted"))
    assert byzsel_cli("claims puzzle").code == 1
