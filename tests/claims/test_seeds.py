"""A seed gives the same sample under any version of Python or of a library."""

import hashlib
import random
from fractions import Fraction as F

from byzsel.core.instance import Instance
from byzverify.claims.engine.sampling import sampled, users_own
from byzverify.instances.dice import Dice


def in_words(games):
    return repr([(game.v, game.t, game.ell, game.also_try) for game in games])


def test_the_dice_by_hand():
    # random.Random("1").random() gives 0.478..., 0.044..., 0.117... and 0.856...
    dice = Dice(1)
    assert [dice.between(1, 10), dice.between(0, 99), dice.between(-20, 20)] == [5, 4, -16]
    assert dice.one_of("abcdef") == "f"


def test_the_sample_of_seed_1_is_pinned():
    """Recorded once. If this fails, a seed that a user wrote down no longer repeats their run."""
    games = sampled(False, 1).games
    assert (games[1].v, games[1].t, games[1].ell) == ((3, F(7, 4), F(1, 4)), 1, 2)
    assert games[1].also_try[0] == (1, F(1, 3), F(2, 3))
    assert hashlib.sha256(in_words(games).encode()).hexdigest()[:16] == "6e8d6be4cade1986"


def test_only_the_call_that_python_keeps_stable_is_used(monkeypatch):
    for name in ("getrandbits", "_randbelow", "randrange", "choice", "choices", "uniform"):
        monkeypatch.setattr(random.Random, name, None)
    assert len(sampled(False, 1).games) == 150
    assert len(users_own(Instance.of([3, 2, 1], 1, 1), 1).games[0].also_try) == 20


def test_seeds_differ():
    assert len({in_words(sampled(False, seed).games) for seed in (0, 1, -1)}) == 3


def test_the_sample_has_what_its_scope_says():
    games = sampled(False, 0).games
    assert {game.n for game in games} == set(range(3, 13))
    assert any(len(set(game.v)) < game.n for game in games)
    assert any(value.denominator > 1 for game in games for value in game.v)
    assert any(1 < game.v[0] / game.v[-1] < 1 + F(1, 10**20) for game in games)
    assert any(game.v[0] / game.v[-1] > 10**20 for game in games)
    assert all(game.is_feasible(p) for game in games for p in game.also_try)
