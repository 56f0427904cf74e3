"""What a claim is about: all instances, those with ell = 1, all strategies of some shape, and so on."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from .game import MOST_LISTED, Game, Marginals
from .ranges import Range, grid, lattice


class ForAll(NamedTuple):
    """What a claim quantifies over. For one game, `cases` gives the further arguments of each check."""

    noun: str
    cases: Callable[[Game], Iterable[tuple[Any, ...]]]
    exhaustive: Callable[[bool], Range] = grid
    is_general: bool = True  # False for a claim about fixed instances, which cannot be sampled


def instances(noun: str, applies: Callable[[Game], bool], exhaustive: Callable[[bool], Range] = grid) -> ForAll:
    return ForAll(noun, lambda game: [()] * applies(game), exhaustive)


def strategies(noun: str, chosen: Callable[[Game], Iterable[Marginals]]) -> ForAll:
    return ForAll(noun, lambda game: [(p,) for p in dict.fromkeys(chosen(game))], lattice)


def only(scope: str, *games: Game) -> ForAll:
    return ForAll("instances", lambda _: [()], lambda _: Range("exhaustive", scope, list(games)), is_general=False)


def whole(game: Game) -> list[Marginals]:
    """The strategies that sum to exactly ell."""
    return [p for p in game.strategies if sum(p) == game.ell]


def is_listed(game: Game) -> bool:
    return game.n <= MOST_LISTED


INSTANCES = instances("instances", lambda _: True)
ELL_ONE = instances("instances with ell = 1", lambda game: game.ell == 1)
LISTED = instances(f"instances with n <= {MOST_LISTED}", is_listed)
LISTED_STRATEGIES = strategies(
    f"strategies of mass ell with n <= {MOST_LISTED}", lambda game: whole(game) * is_listed(game)
)
