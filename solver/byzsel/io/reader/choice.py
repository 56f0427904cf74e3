"""How every stage of the reader chooses among the ways to read a file."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Candidate = TypeVar("Candidate")


def narrow(
    candidates: Iterable[Candidate], rules: Iterable[Callable[[Candidate], bool]]
) -> list[Candidate]:
    """Each rule in turn drops the candidates that break it, unless that would leave none.

    If more than one is left, the caller asks the user.

    >>> narrow([4, 5, 7, 8], [lambda x: x > 4, lambda x: x > 9, lambda x: x % 2 == 1])
    [5, 7]
    """
    left = list(candidates)
    for rule in rules:
        if len(left) > 1:
            left = list(filter(rule, left)) or left
    return left
