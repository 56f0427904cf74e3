"""The games on which the claims are tried exhaustively. The random ones are in `sampling`."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Literal, NamedTuple

from ...instances import families
from .paper_game import Game

Kind = Literal["exhaustive", "sampled", "instance"]


class Range(NamedTuple):
    """Some games, and what passing on all of them shows."""

    kind: Kind
    scope: str  # the games, in words
    games: list[Game]


RangeMaker = Callable[[bool], Range]  # takes whether the run is thorough


def grid(thorough: bool) -> Range:
    """The usual range."""
    if thorough:
        return _every_game(most_boxes=6, top_value=7)
    return _every_game(most_boxes=5, top_value=6)


def small(thorough: bool) -> Range:
    """For checks that cost more."""
    return _every_game(most_boxes=4, top_value=5 if thorough else 3)


def lattice(thorough: bool) -> Range:
    """Few instances, with many strategies for each."""
    few = small(thorough)
    scope = f"{few.scope}; starting from two optimal strategies and all marginals in quarters"
    if thorough:
        scope += ", or twelfths for n < 4"
    games = []
    for game in few.games:
        parts = 12 if thorough and game.n < 4 else 4
        games.append(replace(game, parts=parts))
    return Range(few.kind, scope, games)


def _every_game(most_boxes: int, top_value: int) -> Range:
    """In order of size, so that the first counterexample is the smallest."""
    games = [
        Game(tuple(instance.fractions()), instance.t, instance.ell)
        for instance in families.grid(most_boxes, range(1, top_value + 1))
    ]
    scope = f"2 <= n <= {most_boxes}, values 1 to {top_value}, 1 <= t, ell < n"
    return Range("exhaustive", scope, sorted(games, key=_size))


def _size(game: Game) -> tuple[Fraction | int, ...]:
    return game.n, game.v[0], sum(game.v), game.t, game.ell
