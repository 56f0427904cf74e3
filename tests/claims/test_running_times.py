"""Operations are counted on the real code, and code that is made slower is refuted."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from slips import Slip, with_slip

from byzsel.reference import sweep as reference
from byzverify.claims import lemma_6
from byzverify.claims.engine.accounts import lines
from byzverify.claims.engine.registry import CLAIMS
from byzverify.claims.engine.run import run
from byzverify.claims.engine.verdict import result_of
from byzverify.claims.lemma_11 import optimal_water
from byzverify.claims.vocabulary import growth
from byzverify.claims.vocabulary.counting import count_operations

SWEEP = "byzsel.reference.sweep"
STEP = "level, value = level - step, value + gain * step"

# Each keeps every answer, and changes only the work.
SLOWER = {
    "a quadratic sweep, which pours again at each step": (
        "lemma-11",
        Slip(STEP, "level -= step; value = guarantee(v, t, water_fill(v, ell, level))", SWEEP),
    ),
    "a quadratic sweep, which searches for k from the start": (
        "theorem-3",
        Slip(STEP, f"{STEP}; k = t + 1", SWEEP),
    ),
    "a cubic sweep": (
        "lemma-11",
        Slip(STEP, f"{STEP}; H = [sum(1 / x for x in v[:j]) for j in range(n + 1)]", SWEEP),
    ),
    "quadratic work on numbers that the sweep makes itself": (
        "lemma-11",
        Slip(STEP, f"{STEP}; sum(Fraction(1) for _ in range(k))", SWEEP),
    ),
    "prefix sums that start again each time": (
        "theorem-2",
        Slip("/ H[i] for", "/ reciprocal_sums(v[:i])[i] for", "byzsel.reference.closed_forms"),
    ),
    "a quadratic sampler": (
        "lemma-6",
        Slip(
            "both = held + weight",
            "both = sum(weights[: box + 1]) - unit * len(opened)",
            "byzsel.rounding.dependent",
        ),
    ),
    "a cubic listing": ("lemma-6", Slip("if tooth < end:", "if tooth < sum(p[: box + 1]):")),
}


def at_small_sizes(cost):
    """Slow code takes long to count at the real sizes, where it stands out all the more."""
    sizes = tuple(n // 2 if cost.bound.sizes[0] < 128 else n // 4 for n in cost.bound.sizes)
    return cost._replace(bound=cost.bound._replace(sizes=sizes))


@pytest.mark.parametrize("name", SLOWER)
def test_slower_code_is_refuted(name, monkeypatch):
    id, slip = SLOWER[name]
    claim = with_slip(id, slip, monkeypatch)
    if "for k from the start" not in name:  # the mildest is caught at the real sizes
        claim = replace(claim, costs=tuple(map(at_small_sizes, claim.costs)))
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
    assert sum(p) == game.ell and max(p) <= 1 and len(lemma_6.walk_the_comb(p)) == 128
