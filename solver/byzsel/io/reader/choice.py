"""How the reader chooses among the ways to read a file."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

Reading = TypeVar("Reading")


def narrow(
    readings: Iterable[Reading],
    contradictions: Sequence[Callable[[Reading], bool]],
    tie_breaks: Sequence[Callable[[Reading], int]] = (),
) -> list[Reading]:
    """The readings that nothing contradicts, and of those the best by each tie-break in turn.

    If more than one is left, the caller asks the user.
    """
    left = [reading for reading in readings if not any(test(reading) for test in contradictions)]
    for score in tie_breaks:
        if len(left) > 1:
            scores = list(map(score, left))
            best = max(scores)
            left = [reading for reading, own in zip(left, scores, strict=True) if own == best]
    return left
