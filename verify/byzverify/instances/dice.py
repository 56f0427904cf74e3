"""Random choices that a seed repeats under any version of Python.

Python promises that a seed gives the same numbers from `random()` in every version. It promises
nothing of `randint`, `choice`, `shuffle` or `sample`, which have changed before. So each method is
spelled out here. There are two classes because two streams are released, and neither may change.
"""

import random
from collections.abc import Sequence
from fractions import Fraction
from math import floor
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """The dice of the claims, built on `random()` alone."""

    def __init__(self, seed: int) -> None:
        self._source = random.Random()
        self._source.seed(str(seed), version=2)  # as text, since an int would lose its sign

    def between(self, least: int, most: int) -> int:
        """A whole number in this range, both ends included."""
        share = Fraction(self._source.random())
        return least + floor(share * (most - least + 1))

    def one_of(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]


class CaseDice(Dice):
    """The dice of the judge's cases and of the cross-check's campaigns.

    Their stream takes the Mersenne Twister's words one at a time, and `random()` takes two and
    drops some bits of each. So this class also calls `getrandbits`, which gives the top bits of
    the next word. The promise for `random()` fixes those words; tests/release/ guards the rest.
    """

    def __init__(self, seed: int | str) -> None:
        self._source = random.Random()
        self._source.seed(seed, version=2)

    def between(self, least: int, most: int) -> int:
        """Draw as many bits as the size of the range has, until they fall inside it."""
        size = most - least + 1
        if size < 1:
            raise ValueError(f"there is no whole number from {least} to {most}")
        while True:
            offset = self._source.getrandbits(size.bit_length())
            if offset < size:
                return least + offset

    def happens(self, chance: float) -> bool:
        """True with this chance."""
        return self._source.random() < chance

    def with_repeats(self, options: Sequence[T], count: int) -> list[T]:
        """So many of the options, each drawn afresh."""
        return [options[floor(self._source.random() * len(options))] for _ in range(count)]

    def without_repeats(self, options: Sequence[T], count: int) -> list[T]:
        """So many of the options, from different positions."""
        if 4 * count < len(options):  # a repeat is rare, so just draw again
            positions: dict[int, None] = {}  # a set that keeps its order
            while len(positions) < count:
                positions[self.between(0, len(options) - 1)] = None
            return [options[position] for position in positions]
        left = list(options)
        return [self._take_from(left) for _ in range(count)]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        """The items in a random order, which is drawn from the last place to the first."""
        left, drawn = list(items), []
        while len(left) > 1:
            drawn.append(self._take_from(left))
        return left + drawn[::-1]

    def _take_from(self, items: list[T]) -> T:
        """Remove one item at random. The last item moves into its place."""
        position = self.between(0, len(items) - 1)
        items[position], items[-1] = items[-1], items[position]
        return items.pop()
