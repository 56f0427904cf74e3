"""A list of Fractions that are worked out one at a time, when they are asked for."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import overload

from .brief import listing, short
from .numbers import Exact, fraction

_SHOWN = 10  # entries in a repr


class OnDemand(Sequence[Fraction]):
    """A read-only sequence that equals a list or a tuple of the same numbers.

    Written out, the marginals of n boxes can take n² digits, and a caller often wants only a few.

    >>> OnDemand(3, lambda position: Fraction(position, 2))
    [0, 1/2, 1]
    """

    def __init__(self, length: int, entry: Callable[[int], Exact]) -> None:
        self._length = length
        self._entry = entry

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Fraction: ...
    @overload
    def __getitem__(self, index: slice) -> list[Fraction]: ...
    def __getitem__(self, index: int | slice) -> Fraction | list[Fraction]:
        positions = range(self._length)  # it knows about slices, negative indices and IndexError
        if isinstance(index, slice):
            return [self[position] for position in positions[index]]
        return fraction(self._entry(positions[index]))

    def __iter__(self) -> Iterator[Fraction]:
        return (fraction(self._entry(position)) for position in range(self._length))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, list | tuple | OnDemand):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __repr__(self) -> str:
        words = [short(number) for number in self[:_SHOWN]]
        if len(self) > _SHOWN:
            words.append(f"... {len(self) - _SHOWN:,} more")
        return f"[{listing(words)}]"
