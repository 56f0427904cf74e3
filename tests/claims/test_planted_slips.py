"""Each claim's check can fail: a slip in the mathematics that it tests is caught."""

import re
from dataclasses import replace
from functools import cache

import pytest
import slips
from slips import planted

from byzverify.claims.engine.plan import Batch
from byzverify.claims.engine.registry import CLAIMS
from byzverify.claims.engine.run import run
from byzverify.claims.engine.verdict import is_as_documented, is_broken, result_of, status_of

# Where the printed claim is false already, the slip must break its repair.
IN_CASES = {
    "puzzle": slips.equal_chances,
    "equation-1": slips.one_box_is_spared,
    "equation-2": slips.the_comb_runs_backwards,
    "equation-3": slips.the_first_boxes_are_emptied,
    "theorem-1": slips.a_team_loses_too_few,
    "theorem-2": slips.only_the_shortest_prefix,
    "theorem-3": slips.the_sweep_stops_at_once,
    "theorem-3-mass": slips.all_padding_in_the_first_box,
    "linear-time": slips.sums_of_cubes,
    "lemma-4": slips.the_ends_are_swapped,
    "lemma-4-swap": slips.tied_boxes_are_inversions,
    "lemma-5": slips.the_longest_prefix_is_best,
    "lemma-5-dual": slips.a_row_owes_nothing,
    "lemma-5-index": slips.one_more_box_survives,
    "lemma-6": slips.the_comb_runs_backwards,
    "lemma-6-sampling": slips.a_fair_coin_rounds,
    "marginal-sum": slips.heights_without_values,
    "lemma-7": slips.the_ends_are_swapped,
    "lemma-7-swap": slips.marginals_are_swapped,
    "lemma-7-ties": slips.ties_stay_as_they_are,
    "lemma-8": slips.marginals_are_levelled,
    "lemma-8-levelling": slips.levelling_stops_a_box_short,
    "figure": slips.every_box_is_filled_to_its_brim,
    "figure-saturated": slips.capacities_without_brims,
    "figure-existence": slips.t_boxes_at_the_level_are_enough,
    "definition-9": slips.only_water_limits_the_level,
    "definition-9-maximal": slips.later_boxes_may_hold_water,
    "lemma-10": slips.nothing_is_poured,
    "lemma-10-step": slips.half_a_step,
    "lemma-10-prefix": slips.boxes_count_from_0,
    "lemma-10-epsilon": slips.epsilon_is_not_repaired,
    "lemma-11": slips.the_sweep_stops_at_once,
    "lemma-11-linear": slips.no_breakpoints_on_the_way,
    "lemma-11-interval": slips.no_breakpoints_on_the_way,
    "lemma-11-reach": slips.marks_with_too_much_water,
    "lemma-11-index": slips.marks_with_too_much_water,
    "lemma-11-fraction": slips.marks_with_too_much_water,
    "lemma-11-step": slips.marks_with_too_much_water,
    "equation-4": slips.a_slope_off_by_one,
    "appendix-algorithm": slips.the_value_is_never_updated,
    "appendix-strategy": slips.the_value_is_never_updated,
    "appendix-guard": slips.the_guard_is_not_repaired,
    "appendix-water": slips.marks_with_too_much_water,
    "footnote-zeros": slips.the_last_boxes_are_emptied,
    "footnote-zeros-range": slips.the_last_boxes_are_emptied,
    "footnote-at-most-t": slips.the_first_boxes_are_emptied,
    "footnote-support": slips.only_the_last_set_counts,
    "footnote-loss": slips.a_prefix_of_half_the_length,
    "footnote-smaller-sets": slips.one_box_is_spared,
    "footnote-pure-reply": slips.one_box_is_spared,
    "footnote-caps": slips.t_star_of_the_shortest_prefix,
    "footnote-mass": slips.only_the_last_set_counts,
    "footnote-epsilon": slips.epsilon_levels_the_marginals,
}

IN_IDENTITIES = {
    "puzzle": slips.one_box_is_spared,
    "theorem-2": slips.equal_chances,
    "lemma-4-swap": slips.marginals_are_swapped,
    "lemma-5-dual": slips.a_row_lacks_its_right_side,
    "lemma-6-sampling": slips.a_fair_coin_rounds,
    "lemma-7-swap": slips.marginals_are_swapped,
    "lemma-8-levelling": slips.marginals_are_levelled,
    "lemma-10-step": slips.later_boxes_are_not_drained,
    "equation-4": slips.a_slope_off_by_one,
    "footnote-mass": slips.only_the_last_set_counts,
}

IN_EXAMPLES = {
    "theorem-3-mass": slips.no_water_is_left,
    "linear-time": slips.the_sweep_stops_at_once,
    "lemma-7-ties": slips.the_swap_sorts_ties,
    "lemma-10-prefix": slips.no_box_is_skipped,
    "figure-saturated": slips.every_box_is_filled_to_its_brim,
    "figure-existence": slips.t_boxes_at_the_level_are_enough,
    "appendix-algorithm": slips.the_water_is_always_repaired,
    "footnote-pure-reply": slips.only_emptied_boxes_pay,
}


@cache
def default_range(make_range):
    return make_range(False)


def fresh(game):
    """A game caches its optimum, and what a slip computes must not stay in a shared one."""
    return replace(game)


@pytest.mark.parametrize("id", CLAIMS)
def test_a_slip_in_the_mathematics_is_refuted_by_an_instance(id):
    claim = replace(CLAIMS[id], symbolic=None, witnesses=(), example=None)  # only its check
    whole_range = default_range(claim.for_all.exhaustive)

    def run_on(game):
        (record,) = run([claim], [Batch(whole_range._replace(games=[fresh(game)]), [claim])])
        return record

    with planted(IN_CASES[id]):
        broken = next(filter(is_broken, map(run_on, whole_range.games)))
    assert status_of(broken) == "refuted" and not is_as_documented(broken)


@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if claim.symbolic])
def test_a_false_identity_is_refuted(id):
    with planted(IN_IDENTITIES[id]):
        (record,) = run([replace(CLAIMS[id], witnesses=(), example=None)], plan=[])
    assert status_of(record) == "refuted"


@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if claim.example])
def test_an_example_that_does_not_show_its_point_is_refuted(id):
    example = CLAIMS[id].example._replace(game=fresh(CLAIMS[id].example.game))
    with planted(IN_EXAMPLES[id]):
        (record,) = run(
            [replace(CLAIMS[id], symbolic=None, witnesses=(), example=example)], plan=[]
        )
    assert status_of(record) == "refuted" and result_of(record).counterexample


def test_a_surprise_is_exit_1(byzsel_cli, monkeypatch):
    monkeypatch.setitem(CLAIMS, "puzzle", replace(CLAIMS["puzzle"], documented="refuted"))
    done = byzsel_cli("claims puzzle")
    assert done.code == 1 and "SURPRISE" in done.out
    with planted(IN_CASES["figure"]):
        done = byzsel_cli("claims figure")
    assert done.code == 1 and re.match(r"(?s)figure: refuted\n.*SURPRISE", done.out)
