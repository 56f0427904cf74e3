"""What a claim is about: all instances, those with ell = 1, all strategies of some shape, ..."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from .paper_game import MOST_LISTED, Game, Marginals, distinct
from .ranges import Range, RangeMaker, grid, lattice

# What a check takes after the game: nothing, or a strategy, or a level, and so on.
Arguments = tuple[Any, ...]


class ForAll(NamedTuple):
    """What a claim quantifies over."""

    noun: str  # what the report calls the cases
    cases: Callable[[Game], Iterable[Arguments]]  # the check runs once for each
    exhaustive: RangeMaker = grid  # the games that are all tried
    is_general: bool = True  # False for a claim about fixed instances, which cannot be sampled


def instances(noun: str, applies: Callable[[Game], bool], exhaustive: RangeMaker = grid) -> ForAll:
    """One case for each game to which the claim applies."""

    def cases(game: Game) -> list[Arguments]:
        return _once(game) if applies(game) else []

    return ForAll(noun, cases, exhaustive)


def strategies(noun: str, chosen: Callable[[Game], Iterable[Marginals]]) -> ForAll:
    """One case for each chosen strategy of each game. The check takes the game and p."""

    def cases(game: Game) -> list[Arguments]:
        return [(p,) for p in distinct(chosen(game))]

    return ForAll(noun, cases, exhaustive=lattice)


def only(scope: str, *games: Game) -> ForAll:
    """These games and no others, for a claim about an example. `scope` describes them."""

    def these_games(thorough: bool) -> Range:
        return Range("exhaustive", scope, list(games))

    return ForAll("instances", _once, exhaustive=these_games, is_general=False)


def _once(game: Game) -> list[Arguments]:
    """One case, in which the check takes only the game."""
    return [()]


def is_listed(game: Game) -> bool:
    """Whether the game is small enough to go through every set."""
    return game.n <= MOST_LISTED


def opens_one_box(game: Game) -> bool:
    return game.ell == 1


@lru_cache(maxsize=1)  # several claims ask for those of one game in a row
def of_mass_ell(game: Game) -> list[Marginals]:
    """The strategies that sum to exactly ell."""
    return [p for p in game.strategies if sum(p) == game.ell]


def listed_of_mass_ell(game: Game) -> list[Marginals]:
    """The same, for a check that goes through every set: a large game has none."""
    return of_mass_ell(game) if is_listed(game) else []


INSTANCES = ForAll("instances", _once)
ELL_ONE = instances("instances with ell = 1", opens_one_box)
LISTED = instances(f"instances with n <= {MOST_LISTED}", is_listed)
LISTED_STRATEGIES = strategies(
    f"strategies of mass ell with n <= {MOST_LISTED}", listed_of_mass_ell
)
