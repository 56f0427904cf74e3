import random
from collections import Counter
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byzsel
from byzsel.rounding.comb import _boxes_hit
from oracle import marginals_of, optimum, worst_case
from support import instances

METHODS = ["systematic", "dependent"]


class OutOfBits(Exception):
    pass


class Script(random.Random):
    """A random source that gives prepared answers, and then says how many bits were asked for."""

    def __init__(self, answers):
        self.answers = iter(answers)

    def getrandbits(self, k):
        for answer in self.answers:
            return answer
        raise OutOfBits(k)


def enumerate_outcomes(draw, max_bits):
    """The exact chance of each outcome within max_bits random bits, and that of needing more."""
    chances, undecided, stack = Counter(), F(0), [((), 0)]
    while stack:
        answers, used = stack.pop()
        try:
            chances[tuple(draw(Script(answers)))] += F(1, 2**used)
        except OutOfBits as need:
            (k,) = need.args
            if used + k > max_bits:
                undecided += F(1, 2**used)
            else:
                stack += [((*answers, answer), used + k) for answer in range(2**k)]
    return chances, undecided


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("values", "t", "ell", "marginals"),
    [
        ([8, 7, 5, 4], 1, 1, "35/131 40/131 56/131 0"),
        ([1, 1, 1], 1, 2, "2/3 2/3 2/3"),
        ([3, 2, 1], 2, 2, "1/2 1/2 1"),
        (["1/10", "1", "1/10"], 1, 2, "20/21 2/21 20/21"),
        ([12, 8, 8, 6, 4, 3, 2], 1, 5, "2/3 1 1 1 1 1/3 0"),
    ],
)
def test_every_outcome_of_the_random_source(method, values, t, ell, marginals):
    s = byzsel.solve(values, t, ell)
    chances, undecided = enumerate_outcomes(lambda rng: s.sample(rng, method=method), 20)
    assert all(len(set(team)) == ell for team in chances) and undecided < F(1, 1000)
    for low, p in zip(marginals_of(chances.items(), len(values)), marginals.split(), strict=True):
        assert low <= F(p) <= low + undecided


class Expansion(random.Random):
    """The binary digits of one number in [0, 1)."""

    def __init__(self, u):
        self.u = u

    def getrandbits(self, k):
        digits, self.u = divmod(self.u * 2**k, 1)
        return digits


@given(instances(10))
def test_draws_follow_the_lottery_even_next_to_each_boundary(instance):
    s, start = byzsel.solve(*instance), F(0)
    for boxes, chance in s.lottery():
        hair = chance / 10**60
        assert (
            tuple(s.sample(Expansion(start + hair)))
            == boxes
            == tuple(s.sample(Expansion(start + chance - hair)))
        )
        start += chance


def test_a_tooth_near_the_end_of_a_box_is_not_settled():
    ends = [0, 33, 66, 99]
    assert [_boxes_hit(ends, u, 100, 1) for u in (32, 33, 34, 35, 99)] == [
        [0],
        None,
        None,
        [1],
        None,
    ]


@pytest.mark.parametrize("method", METHODS)
def test_frequencies(method):
    rng, draws = random.Random(7), 10_000
    s = byzsel.solve([rng.randint(1, 1000) for _ in range(30)], 6, 9)
    hits = Counter(box for _ in range(draws) for box in s.sample(rng, method=method))
    for box, p in enumerate(s.marginals):
        assert (hits[box] - draws * p) ** 2 <= 25 * draws * p * (1 - p)  # five standard deviations


@given(instances(7))
def test_the_lottery_is_optimal(instance):
    values, t, ell = instance
    lottery = byzsel.solve(*instance).lottery()
    assert len(lottery) <= len(values) and sum(chance for _, chance in lottery) == 1
    assert all(len(set(boxes)) == ell and chance > 0 for boxes, chance in lottery)
    assert worst_case(values, t, marginals_of(lottery, len(values))) == optimum(*instance)


@given(
    st.lists(st.fractions(0, 1, max_denominator=20), max_size=12),
    st.sampled_from(METHODS),
    st.integers(),
)
def test_any_marginals(marginals, method, seed):
    marginals.append(-sum(marginals) % 1)
    lottery = byzsel.lottery(marginals)
    assert len(lottery) <= len(marginals) and marginals_of(lottery, len(marginals)) == marginals
    team = byzsel.sample(marginals, random.Random(seed), method=method)
    assert len(set(team)) == sum(marginals) and all(marginals[i] > 0 for i in team)
    assert all(i in team for i, p in enumerate(marginals) if p == 1)


@pytest.mark.parametrize(
    ("marginals", "words"), [([0.5, 0.25], "sum to 3/4"), ([1.5, 0.5], "box 1 .* above 1")]
)
def test_bad_marginals(marginals, words):
    for function in (byzsel.lottery, byzsel.sample):
        with pytest.raises(byzsel.InputError, match=words):
            function(marginals)


def test_the_default_source_is_the_systems(monkeypatch):
    asked = []
    monkeypatch.setattr(random.SystemRandom, "getrandbits", lambda self, k: asked.append(k) or 0)
    assert byzsel.solve([8, 7, 5, 4], 1, 1).sample() == [0] and asked


def test_a_large_instance_samples_but_refuses_enormous_outputs():
    rng = random.Random(3)
    s = byzsel.solve([rng.randint(1, 10**9) for _ in range(30_000)], 3000, 7500)
    assert len(set(s.sample(rng))) == 7500
    assert "marginals" not in s.certificate()
    for request in (
        s.lottery,
        lambda: s.certificate(explicit=True),
        lambda: s.sample(method="dependent"),
    ):
        with pytest.raises(
            byzsel.InputError, match=r"could take [\d.]+ GB, and the limit is 200 MB"
        ):
            request()
