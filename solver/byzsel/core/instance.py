"""An instance of the game, validated once."""

import numbers
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import compress, islice
from operator import neg
from typing import Any, Self

from .brief import short, vector
from .errors import InputError, quote
from .numbers import Exact, exact, fraction, text

MAX_BOXES = 10_000_000
_NARROW_FLOATS = ("float16", "float32")


@dataclass(frozen=True, repr=False)
class Instance:
    """Values in the input's order, t and ell. Build one from outside data with `Instance.of`.

    A box's *position* is its place in the input, and its *rank* its place by descending value,
    with ties in the input's order. Both count from 0.
    """

    values: tuple[Exact, ...]
    t: int
    ell: int
    labels: tuple[str, ...] | None = None

    @classmethod
    def of(
        cls, values: Iterable[object], t: object, ell: object, labels: Iterable[str] | None = None
    ) -> Self:
        """From numbers of any supported kind. A pandas Series with a text index brings labels."""
        if labels is None:
            labels = text_index(values)
        require_aligned(values, labels, "labels")
        return cls.of_exact(exact_numbers(values), t, ell, labels)

    @classmethod
    def of_exact(
        cls, values: Sequence[Exact], t: object, ell: object, labels: Iterable[str] | None
    ) -> Self:
        """From values that are known to be exact and non-negative."""
        n = len(values)
        _check_limit(n)
        return cls(tuple(values), _count("t", t, n), _count("ell", ell, n), _labels(labels, n))

    def with_t(self, t: object) -> Self:
        """The same boxes and ell, against an adversary who empties t."""
        other = replace(self, t=_count("t", t, self.n))
        vars(other)["descending"] = self.descending  # or each t would sort them again
        return other

    @property
    def n(self) -> int:
        """The number of boxes."""
        return len(self.values)

    @cached_property
    def descending(self) -> list[Exact]:
        """The values by rank. Adding 0 copies them side by side, which speeds up every pass."""
        return [value + 0 for value in sorted(self.values, reverse=True)]

    @cached_property
    def order(self) -> list[int]:
        """The position of each rank."""
        return sorted(range(self.n), key=self.values.__getitem__, reverse=True)

    @cached_property
    def ranks(self) -> list[int]:
        """The rank of each position."""
        return sorted(range(self.n), key=self.order.__getitem__)

    def rank_of(self, position: int) -> int:
        """One box's rank, in linear time. For a few boxes this is quicker than `ranks`."""
        value, v = self.values[position], self.descending
        rank = bisect_left(v, -value, key=neg)
        is_tied = rank + 1 < self.n and v[rank + 1] == value
        return rank + self.values[:position].count(value) if is_tied else rank

    def positions_of(self, ranks: Sequence[int]) -> list[int]:
        """A few boxes' positions, in one pass. That is quicker than `order`."""
        v = self.descending
        tied: dict[Exact, list[int]] = {v[rank]: [] for rank in ranks}
        for position in compress(range(self.n), map(tied.__contains__, self.values)):
            tied[self.values[position]].append(position)
        return [tied[v[rank]][rank - bisect_left(v, -v[rank], key=neg)] for rank in ranks]

    def fractions(self) -> list[Fraction]:
        """The values in the input's order."""
        return [fraction(value) for value in self.values]

    def positive(self) -> list[Fraction]:
        """The values as the paper takes them: positive and descending."""
        return [fraction(value) for value in self.descending if value > 0]

    def to_json(self) -> dict[str, Any]:
        """The keys that state an instance in a certificate, a vector or a request."""
        return {"values": list(map(text, self.values)), "t": self.t, "ell": self.ell}

    def __repr__(self) -> str:
        return f"values {vector(self.values)}, t = {self.t}, ell = {self.ell}"


def index_of(given: object) -> list[object] | None:
    """The index of a pandas Series. pandas itself is never imported."""
    index = getattr(given, "index", None)  # of a list, this is a method
    return list(index) if isinstance(index, Iterable) else None


def text_index(given: object) -> list[str] | None:
    """The index of a pandas Series, if all of it is text."""
    index = index_of(given)
    if index is not None and all(isinstance(name, str) for name in index):
        return [str(name) for name in index]
    return None


def require_aligned(values: object, other: object, name: str) -> None:
    """We pair entries by position. Refuse two Series that pandas would pair in another way."""
    ours, theirs = index_of(values), index_of(other)
    if ours is None or theirs is None or ours == theirs:
        return
    if set(ours) == set(theirs) or (text_index(values) and text_index(other)):
        raise InputError(
            f"the {name} and the values have different indexes: pass {name}.reindex(values.index)"
        )


def box_at(position: int) -> str:
    """A box's name in an error from the library, whose caller may count from 1 or from 0."""
    return f"box {position + 1} (index {position})"


def exact_numbers(
    given: Iterable[object], what: str = "values", place: Callable[[int], str] = box_at
) -> tuple[Exact, ...]:
    """A list of non-negative exact numbers. `what` and `place` name it and its entries."""
    items: tuple[Any, ...] = tuple(islice(_entries(given, what), MAX_BOXES + 1))
    if not items:
        needed = "one box" if place is box_at else "one"
        raise InputError(f"there are no {what}: at least {needed} is needed")
    _check_limit(len(items))
    if set(map(type, items)) == {int} and min(items) >= 0:  # the usual case needs no conversion
        return items
    return tuple(_non_negative(item, position, place) for position, item in enumerate(items))


def _entries(given: object, what: str) -> Iterable[object]:
    """The entries of a flat collection. Refused is whatever iterates over something else.

    A mapping would give its keys, a DataFrame its column labels, and a string its characters.
    """
    if isinstance(given, Mapping):
        raise InputError(f"{what} must be numbers, not a mapping: pass its .values()")
    dimensions = getattr(given, "ndim", 1)
    if isinstance(dimensions, int) and dimensions > 1:
        raise InputError(
            f"{what} must be one list of numbers, not a {type(given).__name__} with "
            f"{dimensions} dimensions: pass one column or one row of it"
        )
    if isinstance(given, str | bytes | bytearray) or not isinstance(given, Iterable):
        raise InputError(f"{what} must be a list of numbers, not {quote(given)}")
    if dimensions == 0:
        raise InputError(f"{what} must be a list of numbers, not the single {quote(given)}")
    if hasattr(given, "to_numpy") and str(getattr(given, "dtype", "")).lower() in _NARROW_FLOATS:
        # A Series widens these as it iterates, which would turn 0.1 into 0.10000000149.
        return list(given.to_numpy())
    return given


def _check_limit(n: int) -> None:
    if n > MAX_BOXES:
        raise InputError(f"there are more than {MAX_BOXES:,} boxes, which is the limit")


def _non_negative(item: object, position: int, place: Callable[[int], str]) -> Exact:
    try:
        number = exact(item)
        if number < 0:
            raise InputError(f"{short(number)} is negative")
    except InputError as error:
        raise InputError(f"{place(position)}: {error}") from None
    return number


def _count(name: str, given: object, n: int) -> int:
    """Validate t or ell."""
    if isinstance(given, bool) or not isinstance(given, numbers.Integral):
        raise InputError(f"{name} must be a whole number, not {quote(given)}")
    count = int(given)
    if not 0 <= count <= n:
        allowed = f"between 0 and the number of boxes, {n:,}"
        raise InputError(f"{name} must be {allowed}, not {short(count)}")
    return count


def _labels(given: Iterable[str] | None, n: int) -> tuple[str, ...] | None:
    if given is None:
        return None
    if isinstance(given, set | frozenset):
        raise InputError("labels must be in the order of the boxes, and a set has no order")
    is_flat = not isinstance(given, str) and getattr(given, "ndim", 1) == 1
    if is_flat and isinstance(given, Iterable):
        labels = tuple(given)
        if len(labels) == n and all(isinstance(label, str) for label in labels):
            return labels
    raise InputError(f"labels must be {n:,} strings, one for each box")
