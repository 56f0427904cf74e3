"""What the claims are tried on."""

import random
import tempfile
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from byzsel import InputError
from byzsel.core.instance import Instance
from byzsel.core.numbers import bits
from byzsel.reference.sweep import pad

from .. import generate
from .game import Game, Marginals

MOST_BOXES, MOST_BITS = 60, 6_000  # for a user's instance


class Range(NamedTuple):
    kind: str  # of evidence
    scope: str
    games: list[Game]


def grid(thorough: bool) -> Range:
    return _exhaustive(*((6, 7) if thorough else (5, 6)))


def small(thorough: bool) -> Range:
    """For checks that cost more."""
    return _exhaustive(4, 5 if thorough else 3)


def lattice(thorough: bool) -> Range:
    """Few instances, with many strategies for each."""
    kind, scope, games = small(thorough)
    scope += "; starting from two optima and all marginals in quarters" + ", or twelfths for n < 4" * thorough
    return Range(kind, scope, [replace(game, parts=12 if thorough and game.n < 4 else 4) for game in games])


def _exhaustive(most: int, top: int) -> Range:
    """In order of size, so that the first counterexample is the smallest."""
    games = [Game(tuple(x.fractions()), x.t, x.ell) for x in generate.grid(most, range(1, top + 1))]
    games.sort(key=lambda game: (game.n, game.v[0], sum(game.v), game.t, game.ell))
    return Range("exhaustive", f"2 <= n <= {most}, values 1 to {top}, 1 <= t, ell < n", games)


def sampled(thorough: bool, seed: int) -> Range:
    """Larger and nastier instances, from Hypothesis."""
    import hypothesis
    from hypothesis import configuration
    from hypothesis import strategies as st

    examples, most = (1500, 20) if thorough else (150, 12)
    kinds = [
        st.integers(1, 5),
        st.integers(1, 10**9),
        st.fractions(Fraction(1, 12), 20, max_denominator=12),
        st.integers(10**30, 10**30 + 9),
        st.builds(lambda digit, power: digit * Fraction(10) ** power, st.integers(1, 9), st.integers(-20, 20)),
    ]
    games = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples, database=None, deadline=None, suppress_health_check=list(hypothesis.HealthCheck)
    )
    @hypothesis.given(st.data())
    def collect(data: st.DataObject) -> None:
        n = data.draw(st.integers(3, most))
        values = data.draw(st.lists(data.draw(st.sampled_from([*kinds, st.one_of(kinds)])), min_size=n, max_size=n))
        rng = data.draw(st.randoms(use_true_random=True))  # seeded, but with no leaning to t = ell = 1
        t, ell = rng.randint(1, n - 1), 1 if rng.random() < 0.2 else rng.randint(1, n - 1)
        tries = _random_strategies(rng, n, ell, 4)
        games.append(Game(tuple(sorted(map(Fraction, values), reverse=True)), t, ell, also_try=tries))

    with tempfile.TemporaryDirectory(prefix="byzsel-") as folder:  # or it leaves caches in the user's folder
        configuration.set_hypothesis_home_dir(folder)
        try:
            collect()
        finally:
            configuration.set_hypothesis_home_dir(None)
    scope = f"n <= {most}, with ties, fractions, near ties and wide ranges; seed {seed}"
    return Range("sampled", scope, sorted(games, key=lambda game: game.n))


def users_own(instance: Instance, seed: int) -> Range:
    n, t, ell = instance.n, instance.t, instance.ell
    if min(instance.values) == 0 or not (1 <= t < n and 1 <= ell < n):
        raise InputError("the paper's claims assume positive values, and t and ell from 1 to n - 1")
    if n > MOST_BOXES or sum(map(bits, instance.values)) > MOST_BITS:
        raise InputError(f"--on takes at most {MOST_BOXES} boxes, with {MOST_BITS * 3 // 10:,} digits in all")
    tries = _random_strategies(random.Random(seed), n, ell, 20 if n <= 12 else 2)
    scope = f"your instance, sorted; any strategies are two optima and {len(tries)} random ones, seed {seed}"
    return Range("instance", scope, [Game(tuple(instance.positive()), t, ell, also_try=tries)])


def _random_strategies(rng: random.Random, n: int, ell: int, count: int) -> tuple[Marginals, ...]:
    def one(spend_all: bool) -> Marginals:
        p = [Fraction(rng.randint(0, 12), 12) for _ in range(n)]
        mass = max(sum(p), Fraction(ell))
        p = [chance * ell / mass for chance in p]
        return tuple(pad(p, ell) if spend_all else p)

    return tuple(one(spend_all=j % 2 == 0) for j in range(count))
