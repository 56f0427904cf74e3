"""Operations are counted on the real code, and code that is made slower is refuted."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from slips import planted, replaces

from byzsel.core.game import guarantee
from byzsel.reference import sweep as reference
from byzsel.reference.closed_forms import prefix_values, reciprocal_sums
from byzsel.reference.sweep import sweep, water_fill
from byzverify.claims import lemma_6
from byzverify.claims.engine.accounts import lines
from byzverify.claims.engine.registry import CLAIMS
from byzverify.claims.engine.run import run
from byzverify.claims.engine.verdict import result_of
from byzverify.claims.lemma_6 import draw_once, walk_the_comb
from byzverify.claims.lemma_11 import optimal_water
from byzverify.claims.vocabulary import growth
from byzverify.claims.vocabulary.counting import count_operations

# Each of these keeps every answer, and changes only the work.


@replaces(sweep)
def pours_again_at_each_step(v, t, ell):
    for point in sweep(v, t, ell):
        yield point._replace(value=guarantee(v, t, water_fill(v, ell, point.level)))


@replaces(sweep)
def searches_for_k_from_the_start(v, t, ell):
    for point in sweep(v, t, ell):
        yield point._replace(at_level=sum(x >= point.level for x in v[: point.at_level]))


@replaces(sweep)
def a_cubic_sweep(v, t, ell):
    for point in sweep(v, t, ell):
        for j in range(len(v)):
            reciprocal_sums(v[:j])
        yield point


@replaces(sweep)
def works_on_numbers_that_it_makes_itself(v, t, ell):
    for point in sweep(v, t, ell):
        sum(F(1) for _ in range(point.at_level))
        yield point


@replaces(prefix_values)
def starts_each_sum_again(v, t):
    return {i: (i - t) / reciprocal_sums(v[:i])[i] for i in range(t + 1, len(v) + 1)}


@replaces(draw_once)
def a_quadratic_sampler(p):
    for box in range(len(p)):
        sum(p[:box])
    return draw_once(p)


@replaces(walk_the_comb)
def a_cubic_listing(p):
    lottery = walk_the_comb(p)
    for _ in lottery:
        for box in range(len(p)):
            sum(p[:box])
    return lottery


SLOWER = {
    pours_again_at_each_step: "lemma-11",
    searches_for_k_from_the_start: "theorem-3",
    a_cubic_sweep: "lemma-11",
    works_on_numbers_that_it_makes_itself: "lemma-11",
    starts_each_sum_again: "theorem-2",
    a_quadratic_sampler: "lemma-6",
    a_cubic_listing: "lemma-6",
}


def at_small_sizes(cost):
    """Slow code takes long to count at the real sizes, where it stands out all the more."""
    sizes = tuple(n // 2 if cost.bound.sizes[0] < 128 else n // 4 for n in cost.bound.sizes)
    return cost._replace(bound=cost.bound._replace(sizes=sizes))


@pytest.mark.parametrize("slip", SLOWER)
def test_slower_code_is_refuted(slip, monkeypatch):
    monkeypatch.setitem(globals(), "__name__", "byzsel.slower")  # only our modules are counted
    claim = CLAIMS[SLOWER[slip]]
    costs = [
        cost._replace(function=slip) if cost.function is slip.replaces else cost
        for cost in claim.costs
    ]
    if slip is not searches_for_k_from_the_start:  # the mildest is caught at the real sizes
        costs = map(at_small_sizes, costs)
    claim = replace(claim, costs=tuple(costs), symbolic=None)
    with planted(slip):
        (record,) = run([claim], plan=[], counting=True)
    result = result_of(record)
    assert result.status == "refuted" and not result.as_documented
    assert any("does NOT fit" in words for _, words in lines(result, in_depth=False))


def test_the_small_sizes_alone_refute_nothing():
    for id in ("theorem-2", "lemma-6", "lemma-11"):
        for cost in map(at_small_sizes, CLAIMS[id].costs):
            assert all(count.within_bound for count in growth.measure(cost))


def test_counting_changes_no_answer_and_no_module():
    counted = count_operations(optimal_water, [8, 7, 5, 4], 1, 1)
    assert [p.exact for p in counted.result] == [F(35, 131), F(40, 131), F(56, 131), 0]
    assert reference.Fraction is F


def test_a_count_by_hand():
    # The sum, what is missing, the room in each box, a min and a subtraction to pour, and adding.
    assert count_operations(reference.pad, [0, 0, 0], 2).operations == 3 + 1 + 3 + 3 * 2 + 3


def test_work_that_escapes_the_count_is_no_pass():
    unseen = growth.Cost("nothing", lambda v, t, ell: None, growth.LINEAR)
    assert [count.within_bound for count in growth.measure(unseen)] == [False]


@pytest.mark.parametrize("scope", growth.FAMILIES)
def test_the_families_give_the_code_work_to_do(scope):
    game = growth.FAMILIES[scope](128)
    assert len(list(reference.sweep(game.v, game.t, game.ell))) >= 64
    (p,) = lemma_6._in_proportion(game)
    assert sum(p) == game.ell and max(p) <= 1 and len(walk_the_comb(p)) == 128
