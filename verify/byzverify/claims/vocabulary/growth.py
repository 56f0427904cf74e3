"""Running times: does a count of operations at n, 2n and 4n grow no faster than its bound?

The code runs on numbers that count each arithmetic operation and each comparison as one. That is
the paper's model: the values are already sorted, and the length of a number costs nothing (the
remark `linear-time` measures it). Work on indices and lists is not counted. The sweep sorts its
heights once; they are in order, so that takes about n comparisons, which are counted too.

Each claim's `costs` name the code that is counted: the reference's, and for lemma 6 the solver's
rounding, with fixed coins. `byzsel solve` takes another route, which docs/performance.md measures.

Each count is taken on three families of instances. If it outgrows its bound by more than `SLACK`,
the claim is refuted. Three sizes tell linear from quadratic, but not from n log n, and a small
quadratic term can hide under the linear one.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from .counting import count_operations
from .paper_game import Game, game_of

# When n doubles, a count may grow by this much more than its bound does, for its lower terms.
SLACK = Fraction(11, 10)


class Bound(NamedTuple):
    """An order of growth, and the sizes at which it is tried."""

    name: str
    at: Callable[[int], int]
    sizes: tuple[int, int, int]


def _log(n: int) -> int:
    """To base 2. It is exact, since our sizes are powers of 2."""
    return n.bit_length() - 1


LINEAR = Bound("O(n)", lambda n: n, sizes=(128, 256, 512))
QUADRATIC = Bound("O(n^2)", lambda n: n**2, sizes=(32, 64, 128))
QUADRATIC_WITH_SEARCH = Bound("O(n^2 log n)", lambda n: n**2 * _log(n), sizes=(16, 32, 64))

# In each of these the sweep visits at least n/2 breakpoints, so extra work at each one shows.
FAMILIES: dict[str, Callable[[int], Game]] = {
    "values n, ..., 1; t = ell = 1": lambda n: game_of(range(n, 0, -1), t=1, ell=1),
    "values n, ..., 1; t = n/8, ell = n/2": lambda n: game_of(range(n, 0, -1), n // 8, n // 2),
    "equal values; t = n/4, ell = n/8": lambda n: game_of([1] * n, t=n // 4, ell=n // 8),
}


def _the_instance(game: Game) -> tuple[Any, ...]:
    return game.v, game.t, game.ell


class Cost(NamedTuple):
    """A task, the function that does it, and the bound that is claimed for it."""

    task: str
    function: Callable[..., object]
    bound: Bound
    arguments: Callable[[Game], tuple[Any, ...]] = _the_instance  # the first is a list of numbers


@dataclass(frozen=True, kw_only=True)
class OperationCount:
    """What one `task` cost on one family of instances.

    scope          the family, in words
    operations     the count for each n
    within_bound   whether it grows no faster than the `bound`
    """

    kind: Literal["counted"] = "counted"
    task: str
    bound: str
    scope: str
    operations: dict[int, int]
    within_bound: bool


def measure(cost: Cost) -> Iterator[OperationCount]:
    """Count on each family. Stop at the first excess: a slow function is slow to count."""
    for scope, family in FAMILIES.items():
        operations = {}
        for n in cost.bound.sizes:
            operations[n] = count_operations(cost.function, *cost.arguments(family(n))).operations
            if not is_within(cost.bound, operations):
                break
        count = OperationCount(
            task=cost.task,
            bound=cost.bound.name,
            scope=scope,
            operations=operations,
            within_bound=is_within(cost.bound, operations),
        )
        yield count
        if not count.within_bound:
            return


def is_within(bound: Bound, operations: dict[int, int]) -> bool:
    """Whether, from each size to the next, the count grows no faster than the bound.

    A count below n fails too: the task must read every box, so its work escaped the counting.

    >>> is_within(LINEAR, {10: 95, 20: 195, 40: 395}), is_within(LINEAR, {10: 95, 20: 240})
    (True, False)
    """
    if any(count < n for n, count in operations.items()):
        return False
    shares = [Fraction(count, bound.at(n)) for n, count in operations.items()]
    return all(later <= earlier * SLACK for earlier, later in pairwise(shares))
