"""Lists whose entries are worked out one at a time, when they are asked for."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar, overload

from .brief import listing, short, vector

T = TypeVar("T")
_SHOWN = 10  # entries in a repr


class OnDemand(Sequence[T]):
    """A read-only sequence of numbers, or of pairs, that equals a list or a tuple of the same.

    Written out, the marginals of n boxes can take n² digits, and a caller often wants only a few.

    >>> from fractions import Fraction
    >>> OnDemand(3, lambda position: Fraction(position, 2))
    [0, 1/2, 1]
    """

    def __init__(self, length: int, entry: Callable[[int], T]) -> None:
        self._length = length
        self._entry = entry

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        positions = range(self._length)  # it knows about slices, negative indices and IndexError
        if isinstance(index, slice):
            return [self[position] for position in positions[index]]
        return self._entry(positions[index])

    def __iter__(self) -> Iterator[T]:
        return map(self._entry, range(self._length))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, list | tuple | OnDemand):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __repr__(self) -> str:
        words = [_shown(entry) for entry in self[:_SHOWN]]
        if len(self) > _SHOWN:
            words.append(f"... {len(self) - _SHOWN:,} more")
        return f"[{listing(words)}]"


def _shown(entry: Any) -> str:
    return vector(entry) if isinstance(entry, tuple) else short(entry)
