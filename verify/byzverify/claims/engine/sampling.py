"""The ranges that depend on the seed: random games, and random strategies for a user's game."""

from collections.abc import Callable
from fractions import Fraction

from byzsel import InputError
from byzsel.core.instance import Instance
from byzsel.core.numbers import bits
from byzsel.reference.sweep import pad

from ...instances.dice import Dice
from ..vocabulary.paper_game import Game, Marginals
from ..vocabulary.ranges import Range
from .registry import CLAIMS

MOST_BOXES, MOST_BITS = 60, 6_000  # for a user's instance

_KINDS_OF_VALUE: dict[str, Callable[[Dice], Fraction | int]] = {
    "often tied": lambda dice: dice.between(1, 5),
    "seldom tied": lambda dice: dice.between(1, 10**9),
    "fractions": lambda dice: Fraction(dice.between(1, 40), dice.between(1, 12)),
    "nearly tied": lambda dice: 10**30 + dice.between(0, 9),
    "far apart": lambda dice: dice.between(1, 9) * Fraction(10) ** dice.between(-20, 20),
}


def sampled(thorough: bool, seed: int) -> Range:
    """Larger and nastier instances than the exhaustive ranges have."""
    count, most_boxes = (1500, 20) if thorough else (150, 12)
    dice = Dice(seed)
    games = [_random_game(dice, most_boxes) for _ in range(count)]
    scope = f"n <= {most_boxes}, with ties, fractions, near ties and wide ranges; seed {seed}"
    return Range("sampled", scope, sorted(games, key=lambda game: game.n))


def _random_game(dice: Dice, most_boxes: int) -> Game:
    n = dice.between(3, most_boxes)
    v = _random_values(dice, n)
    t = dice.between(1, n - 1)
    opens_one_box = dice.between(1, 5) == 1  # several claims need ell = 1, so it is favoured
    ell = 1 if opens_one_box else dice.between(1, n - 1)
    return Game(v, t, ell, also_try=_random_strategies(dice, n, ell, count=4))


def _random_values(dice: Dice, n: int) -> tuple[Fraction, ...]:
    """Descending values, all of one kind or of mixed kinds."""
    every_kind = list(_KINDS_OF_VALUE.values())
    each_alone = [[kind] for kind in every_kind]
    kinds = dice.one_of([*each_alone, every_kind])
    values = [dice.one_of(kinds)(dice) for _ in range(n)]
    return tuple(sorted(map(Fraction, values), reverse=True))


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
    strategies = _random_strategies(Dice(seed), n, ell, count)
    v = tuple(instance.positive())
    published = _published_strategies(Game(v, t, ell))
    game = Game(v, t, ell, also_try=(*published, *strategies))
    chosen = "the published, two optimal" if published else "two optimal"
    scope = (
        f"your instance, sorted; any strategies are {chosen} and {count} random ones, seed {seed}"
    )
    return Range("instance", scope, [game])


def _published_strategies(game: Game) -> list[Marginals]:
    """The marginals of the witnesses that errata store for this game. Chance would miss them."""
    stored = [
        witness.facts.get("p")
        for claim in CLAIMS.values()
        for witness in claim.witnesses
        if (witness.values, witness.t, witness.ell) == (game.v, game.t, game.ell)
    ]
    return [tuple(map(Fraction, p)) for p in stored if isinstance(p, tuple)]


def _random_strategies(dice: Dice, n: int, ell: int, count: int) -> tuple[Marginals, ...]:
    """Feasible marginals. Every second one is raised to sum to exactly ell."""
    strategies = []
    for number in range(count):
        p = [Fraction(dice.between(0, 12), 12) for _ in range(n)]
        mass = sum(p)
        if mass > ell:
            p = [chance * ell / mass for chance in p]
        if number % 2 == 0:
            p = pad(p, ell)
        strategies.append(tuple(p))
    return tuple(strategies)
