"""The ranges that depend on the seed: random games, and random strategies for a user's game."""

import random
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import TYPE_CHECKING

from byzsel import InputError
from byzsel.core.instance import Instance
from byzsel.core.numbers import bits
from byzsel.reference.sweep import pad

from .game import Game, Marginals
from .ranges import Range

if TYPE_CHECKING:  # Hypothesis is slow to load, so each function that needs it imports it
    from hypothesis.strategies import DataObject, SearchStrategy

MOST_BOXES, MOST_BITS = 60, 6_000  # for a user's instance


def sampled(thorough: bool, seed: int) -> Range:
    """Larger and nastier instances than the exhaustive ranges have, from Hypothesis."""
    import hypothesis
    from hypothesis import strategies as st

    examples, most_boxes = (1500, 20) if thorough else (150, 12)
    kinds = _kinds_of_value()
    games = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(st.data())
    def collect(data: st.DataObject) -> None:
        games.append(_draw_game(data, kinds, most_boxes))

    with _temporary_hypothesis_home():
        collect()
    scope = f"n <= {most_boxes}, with ties, fractions, near ties and wide ranges; seed {seed}"
    return Range("sampled", scope, sorted(games, key=lambda game: game.n))


def _kinds_of_value() -> list["SearchStrategy[Fraction | int]"]:
    from hypothesis import strategies as st

    def scientific(digit: int, power: int) -> Fraction:
        return digit * Fraction(10) ** power

    often_tied = st.integers(1, 5)
    seldom_tied = st.integers(1, 10**9)
    fractions = st.fractions(Fraction(1, 12), 20, max_denominator=12)
    nearly_tied = st.integers(10**30, 10**30 + 9)
    far_apart = st.builds(scientific, st.integers(1, 9), st.integers(-20, 20))
    return [often_tied, seldom_tied, fractions, nearly_tied, far_apart]


def _draw_game(
    data: "DataObject", kinds: list["SearchStrategy[Fraction | int]"], most_boxes: int
) -> Game:
    from hypothesis import strategies as st

    n = data.draw(st.integers(3, most_boxes))
    mixed = st.one_of(kinds)
    kind = data.draw(st.sampled_from([*kinds, mixed]))
    values = data.draw(st.lists(kind, min_size=n, max_size=n))
    descending = tuple(sorted(map(Fraction, values), reverse=True))

    rng = data.draw(st.randoms(use_true_random=True))  # seeded, but with no leaning to t = ell = 1
    t = rng.randint(1, n - 1)
    ell = 1 if rng.random() < 0.2 else rng.randint(1, n - 1)  # several claims need ell = 1
    return Game(descending, t, ell, also_try=_random_strategies(rng, n, ell, count=4))


@contextmanager
def _temporary_hypothesis_home() -> Iterator[None]:
    """Without this, Hypothesis leaves caches in the user's folder."""
    from hypothesis import configuration

    with tempfile.TemporaryDirectory(prefix="byzsel-") as folder:
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(None)


def users_own(instance: Instance, seed: int) -> Range:
    """The user's one game, with some random strategies. It must meet the paper's assumptions."""
    n, t, ell = instance.n, instance.t, instance.ell
    if min(instance.values) == 0 or not (1 <= t < n and 1 <= ell < n):
        raise InputError("the paper's claims assume positive values, and t and ell from 1 to n - 1")
    if n > MOST_BOXES or sum(map(bits, instance.values)) > MOST_BITS:
        most_digits = MOST_BITS * 3 // 10
        raise InputError(
            f"--on takes at most {MOST_BOXES} boxes, with {most_digits:,} digits in all"
        )
    count = 20 if n <= 12 else 2
    strategies = _random_strategies(random.Random(seed), n, ell, count)
    game = Game(tuple(instance.positive()), t, ell, also_try=strategies)
    scope = (
        f"your instance, sorted; any strategies are two optima and {count} random ones, seed {seed}"
    )
    return Range("instance", scope, [game])


def _random_strategies(rng: random.Random, n: int, ell: int, count: int) -> tuple[Marginals, ...]:
    """Feasible marginals. Every second one is raised to sum to exactly ell."""
    strategies = []
    for number in range(count):
        p = [Fraction(rng.randint(0, 12), 12) for _ in range(n)]
        mass = sum(p)
        if mass > ell:
            p = [chance * ell / mass for chance in p]
        if number % 2 == 0:
            p = pad(p, ell)
        strategies.append(tuple(p))
    return tuple(strategies)
