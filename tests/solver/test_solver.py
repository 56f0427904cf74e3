import random
from fractions import Fraction as F
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byzverify
from byzsel import solve
from byzsel.fast.harmonic import Harmonic
from byzsel.reference.adversary import adversary_fill
from byzsel.reference.closed_forms import t_star
from byzsel.reference.sweep import water_fill
from oracle import best_case, optimum, worst_case
from support import grid, instances

METHODS = ["fast", "sweep"]


def fractions(words):
    return [F(word) for word in words.split()]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("values", "t", "ell", "saddle", "marginals", "adversary"),
    [
        (
            "8 7 5 4",
            1,
            1,
            "560/131 280/131 560/131",
            "35/131 40/131 56/131 0",
            "61/131 51/131 19/131 0",
        ),
        (
            "8 7 5 4",
            2,
            1,
            "560/201 280/201 560/201",
            "35/201 40/201 56/201 70/201",
            "131/201 121/201 89/201 61/201",
        ),
        ("12 8 8 6 4 3 2", 1, 5, "27 8 3", "2/3 1 1 1 1 1/3 0", "3/4 1/4 0 0 0 0 0"),
        ("10 1 1", 1, 2, "40/21 20/21 20/21", "2/21 20/21 20/21", "19/21 1/21 1/21"),
        ("3 2 1", 2, 2, "1 1 0", "1/2 1/2 1", "1 1 0"),
        (
            "4 0 8 5 7",
            1,
            1,
            "560/131 280/131 560/131",
            "0 0 35/131 56/131 40/131",
            "0 0 61/131 19/131 51/131",
        ),
    ],
)
def test_worked_by_hand(method, values, t, ell, saddle, marginals, adversary):
    s = solve(values.split(), t, ell, method=method)
    assert [s.value, s.level, s.price] == fractions(saddle)
    assert s.marginals == fractions(marginals)
    assert s.adversary == fractions(adversary)


def test_every_instance_of_the_grid_matches_brute_force():
    cases = list(grid())
    assert len(cases) == 5411
    for v, t, ell in cases:
        assert (
            solve(v, t, ell).value == solve(v, t, ell, method="sweep").value == optimum(v, t, ell)
        ), (v, t, ell)


def test_both_strategies_are_optimal_on_the_whole_small_domain():
    for v, t, ell in grid(5, (0, 1, 2, 3, 6), margin=0):
        s = solve(v, t, ell)
        p, q = list(s.marginals), list(s.adversary)
        assert (sum(p), sum(q)) == (ell, t) and all(0 <= x <= 1 for x in p + q)
        assert worst_case(v, t, p) == s.value == best_case(v, ell, q), (v, t, ell)
        assert s.certificate() == solve(v, t, ell, method="sweep").certificate()


def test_deterministic_value_is_the_best_fixed_choice():
    for v, t, ell in grid(4, (0, 1, 3, 4), margin=0):
        teams = combinations(range(len(v)), ell)
        best = max(worst_case(v, t, [i in S for i in range(len(v))]) for S in teams)
        assert solve(v, t, ell).deterministic_value == best


def test_trace_of_the_figure():
    # By hand: H_3 = 1/3, so lowering the level by 2 moves 2/3 of a unit, which fills box 6.
    points = solve([12, 8, 8, 6, 4, 3, 2], 1, 5).trace()
    assert [tuple(point) for point in points] == [
        (8, 27, 3, 5, -1),
        (6, 25, 4, 6, -2),
        (4, 21, 5, 7, -4),
    ]


@given(instances(7))
def test_matches_brute_force(instance):
    assert solve(*instance).value == optimum(*instance)


@given(instances(40))
def test_both_methods_write_the_same_valid_certificate(instance):
    certificate = solve(*instance).certificate(lottery=True)
    assert certificate == solve(*instance, method="sweep").certificate(lottery=True)
    assert byzverify.check(certificate).value == F(certificate["value"])


@given(instances(20))
def test_one_box_gives_t_star(instance):
    values, t, _ = instance
    assert solve(values, t, 1).value == t_star(sorted((F(v) for v in values if v), reverse=True), t)


@given(instances(20), st.fractions(F(1, 1000), 1000), st.randoms())
def test_scaling_and_permutation(instance, factor, rng):
    values, t, ell = instance
    s, scaled = solve(values, t, ell), solve([factor * v for v in values], t, ell)
    assert (scaled.value, scaled.marginals) == (factor * s.value, s.marginals)
    shuffled = rng.sample(values, len(values))
    moved = solve(shuffled, t, ell)
    assert moved.value == s.value
    assert sorted(zip(shuffled, moved.marginals, strict=True)) == sorted(
        zip(values, s.marginals, strict=True)
    )


@given(instances(20), st.data())
def test_monotone_in_t_ell_and_each_value(instance, data):
    values, t, ell = instance
    value, n = solve(*instance).value, len(values)
    assert (
        solve(values, min(n, t + 1), ell).value <= value <= solve(values, t, min(n, ell + 1)).value
    )
    raised = list(values)
    raised[data.draw(st.integers(0, n - 1))] += data.draw(st.fractions(0, 10))
    assert solve(raised, t, ell).value >= value


def flat_tail(nudge):
    """Four boxes of 12 against t = 1 give (k − t)/H_k = 9, so a tail of 9s has the slope 0."""
    return [12] * 4 + [9 + nudge] * 60


@pytest.mark.parametrize(
    "values",
    [
        [10**30 + i for i in range(64)],
        [7] * 64,
        flat_tail(0),
        flat_tail(F(1, 10**40)),
        flat_tail(F(-1, 10**40)),
        flat_tail(F(1, 10**400)),
        [F(10) ** (20 * i - 640) for i in range(64)],
        [F(i + 1, 65 - i) for i in range(64)],
    ],
)
def test_fast_path_where_floats_cannot_decide(values):
    for t, ell in [(0, 9), (1, 1), (1, 3), (1, 20), (6, 16), (30, 63), (63, 2)]:
        assert (
            solve(values, t, ell).certificate()
            == solve(values, t, ell, method="sweep").certificate()
        )


def test_sums_of_reciprocals_compare_exactly_at_any_distance():
    rng = random.Random(1)
    v = sorted((rng.randint(1, 10**6) for _ in range(50)), reverse=True)
    H = Harmonic(v)
    for k in rng.sample(range(1, 51), 20):
        true = sum(F(1, value) for value in v[:k])
        for gap in (F(1, 10**9), F(1, 10**40), F(1, 10**400)):
            assert [H.compare(k, x) for x in (true - gap, true + gap)] == [1, -1]
        assert H.compare(k, true) == 0 and H[k] == true


def test_the_reference_makes_no_float_of_whole_numbers():
    assert water_fill([3, 3], 1, 1) == [F(1, 3), F(1, 3)]
    assert adversary_fill([3, 3], 1, 2) == [F(1, 3), F(1, 3)]
