"""The table of every box, in Python: its sums, its distance from the exact chances, its worth."""

import random
from decimal import Decimal
from fractions import Fraction as F

import pandas as pd
import pytest
from hypothesis import given

import byzsel
import byzverify
from byzsel.core.instance import Instance
from byzsel.fast import harmonic
from byzsel.fast.players import Cuts
from byzsel.solutions import decimals, estimate
from byzverify.certified import confirmed_bounds, confirmed_decimals
from oracle import best_case, worst_case
from support import grid, instances


def column(rows, heading):
    return [F(row[heading]) for row in rows]


def assert_rounds(written, exact, places):
    assert abs(sum(written) - sum(exact)) <= F(1, 2 * 10**places)
    assert sum(written) == sum(exact) or sum(exact).denominator > 1
    for ours, true in zip(written, exact, strict=True):
        assert abs(ours - true) < F(1, 10**places) and (ours * 10**places).denominator == 1


def test_the_puzzle_by_hand():
    # 35/131 = 0.2671…, 40/131 = 0.3053… and 56/131 = 0.4274…: two units go to .71 and .74.
    rows = byzsel.solve([5, 8, 4, 7], 1, 1, labels=["c", "a", "d", "b"]).table(places=2)
    assert [list(map(str, row.values())) for row in rows] == [
        ["1", "c", "5", "0.43", "0.14"],
        ["2", "a", "8", "0.27", "0.47"],
        ["3", "d", "4", "0", "0"],
        ["4", "b", "7", "0.3", "0.39"],
    ]
    frame = pd.DataFrame(rows)
    assert list(frame) == ["box", "name", "value", "open", "empty"]
    assert frame["open"].sum() == Decimal(1)


@given(instances(max_n=6))
def test_the_default_table_pins_the_optimum_down(instance):
    values, t, ell = instance
    for fair in (False, True):
        solution = byzsel.solve(values, t, ell, fair=fair)
        rows = solution.table()
        p, q = column(rows, "open"), column(rows, "empty")
        assert (sum(p), sum(q)) == (ell, t)
        low, high = worst_case(values, t, p), best_case(values, ell, q)
        assert low <= solution.value <= high and high - low <= solution.value / 10**9
        confirmed = confirmed_decimals(solution)
        assert (confirmed.score, confirmed.bound) == (low, high)
        *_, low, high = confirmed_bounds(solution)
        assert low <= solution.value <= high and high - low <= solution.value / 10**9


@pytest.mark.parametrize("places", [0, 1, 3])
def test_no_chance_moves_by_a_whole_unit(places):
    for values, t, ell in grid(4, (6, 4, 3, 0), margin=0):
        solution = byzsel.solve(values[::-1], t, ell)
        rows = solution.table(places)
        assert_rounds(column(rows, "open"), solution.marginals, places)
        assert_rounds(column(rows, "empty"), solution.adversary, places)


@pytest.mark.parametrize(
    "game",
    [{"t": 2, "objective": "regret"}, {"t": 2, "objective": "ratio"}, {"prior": ["1/3"] * 3}],
)
def test_the_other_objectives_are_graded_exactly(game):
    values = [4, 10**12, 9, 4, 0, 7]
    solution = byzsel.solve(values, ell=2, **game)
    rounded = solution.rounded()
    rows = solution.table()
    assert_rounds(column(rows, "open"), solution.marginals, rounded.places)
    assert_rounds(column(rows, "empty"), solution.adversary, rounded.places)
    p = column(rows, "open")
    graded = byzsel.evaluate(values, game.get("t"), 2, marginals=p, prior=game.get("prior"))
    score = getattr(graded, game["objective"]).score if "t" in game else graded.guarantee
    assert score == rounded.score and abs(score - solution.value) <= solution.value / 10**9


@pytest.mark.parametrize("places", [-1, 2.5, True, "3", 10**7])
def test_bad_places_are_refused(places):
    with pytest.raises(byzsel.InputError, match="places must be"):
        byzsel.solve([2, 1], 1, 1).table(places)


def test_a_table_that_is_not_optimal_is_refused():
    with pytest.raises(RuntimeError, match="do not come close"):
        confirmed_decimals(byzsel.solve([8, 7, 5, 4], 1, 1).playing([F(1, 2), F(1, 2), 0, 0]))


@pytest.mark.parametrize("marginals", [[1, 1, 0, 0], [F(3, 2), F(-1, 2), 0, 0]])
def test_a_table_that_is_no_strategy_is_refused(marginals):
    with pytest.raises(RuntimeError, match="the checker refused"):
        confirmed_decimals(byzsel.solve([8, 7, 5, 4], 1, 1).playing(marginals), places=2)


def test_bounds_from_a_strategy_that_overspends_are_refused():
    solution = byzsel.solve([8, 7, 5, 4], 1, 1)
    with pytest.raises(RuntimeError, match="the checker refused"):
        confirmed_bounds(solution.playing([p + F(1, 10**11) for p in solution.marginals]))


def test_a_wrong_adversary_leaves_the_ceiling_high():
    solution = byzsel.solve([8, 7, 5, 4], 1, 1)
    empties_the_first = Cuts([8, 7, 5, 4], price=0, pivot=1, remainder=0)
    wrong = solution.playing(solution.by_rank()[0], empties_the_first)
    assert confirmed_decimals(wrong, places=5).bound == 7


def test_equal_values_get_equal_chances_and_stay_optimal():
    games = [{}, {"objective": "regret"}, {"objective": "ratio"}]
    for values, t, ell in grid(4, (6, 3, 2, 0), margin=0):
        solutions = [byzsel.solve(values, t, ell, fair=True, **game) for game in games]
        solutions.append(byzsel.solve(values, t, ell, fair=True, method="sweep"))
        prior = [1] * (t + 1)
        solutions.append(byzsel.solve(values, ell=ell, prior=prior, rescale=True, fair=True))
        for solution in solutions:
            boxes = set(zip(values, solution.marginals, solution.adversary, strict=True))
            assert len(boxes) == len(set(values))
            assert "marginals" in solution.certificate()
            byzverify.check(solution.certificate(lottery=True))


def test_fair_draws_have_the_fair_chances():
    solution, rng = byzsel.solve([5, 10, 5, 10, 5], 1, 3, fair=True), random.Random(1)
    teams = [tuple(solution.sample(rng)) for _ in range(3000)]
    assert set(teams) == {(0, 1, 3), (1, 2, 3), (1, 3, 4)}
    assert all(900 < teams.count(team) < 1100 for team in set(teams))


def test_an_estimate_gives_the_exact_solutions_table(monkeypatch):
    """With no sum counted as short, small instances reach every case, and exact ties too."""
    monkeypatch.setattr(estimate, "LONG", 0)
    estimated = 0
    for values, t, ell in grid(5, (10**30 + 1, 10**30, 6, 3, 2)):
        if near := estimate.estimate(Instance.of(values, t, ell)):
            estimated += 1
            exact = byzsel.solve(values, t, ell)
            rounded = confirmed_decimals(near)
            for *_, low, high in (rounded, confirmed_bounds(near)):
                assert low <= exact.value <= high
            rows = near.table(rounded.places)
            assert_rounds(column(rows, "open"), exact.marginals, rounded.places)
            assert_rounds(column(rows, "empty"), exact.adversary, rounded.places)
    assert estimated > 500


@pytest.mark.parametrize("base", [0, 10**30])
def test_a_long_answer_forms_no_long_sum(byzsel_cli, monkeypatch, base):
    rng = random.Random(2)
    values = [base + rng.randint(1, 10**9) for _ in range(12_000)]
    value = byzsel.solve(values, 1200, 3000).value
    monkeypatch.setattr(harmonic, "sum_of_reciprocals", None)
    monkeypatch.setattr(byzverify.checker, "sum_of_reciprocals", None)
    run = byzsel_cli("solve --file - -t 1200 -l 3000", stdin="\n".join(map(str, values)))
    shown = run.out.split("Optimum: ~")[1].split()[0]
    assert run.code == 0 and abs(F(shown) - value) < value * decimals.CLOSE
