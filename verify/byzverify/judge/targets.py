"""The three ways to name the implementation under test."""

import os
from collections.abc import Callable, Sequence

from byzsel import InputError
from byzsel.core.errors import quote

Function = Callable[..., object]
Target = Function | str | list[str]  # a function, its name as FILE:FUNCTION, or a command's words


def read_target(given: object) -> Target:
    """Check what a caller of `judge` gave as the program."""
    if callable(given) or isinstance(given, str):
        return given
    words = list(given) if isinstance(given, Sequence) else []
    if words and all(isinstance(word, str | os.PathLike) for word in words):
        return [os.fspath(word) for word in words]
    raise InputError(
        'the program must be a function, a "FILE:FUNCTION" string, '
        f"or a command as a list of words, not {quote(given)}"
    )
