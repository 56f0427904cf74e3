"""What the caller asks for: which program to judge, and with which options."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from byzsel import InputError
from byzsel.core.brief import one_of
from byzsel.core.errors import quote
from byzsel.core.numbers import exact, fraction

Function = Callable[..., object]
Target = Function | str | list[str]  # a function, its name as FILE:FUNCTION, or a command's words

TASKS = ("solving", "rounding")
MAX_DRAWS = 1_000_000
DEFAULT_DRAWS = 2000  # for the rounding task; a solver is asked for none
DEFAULT_TIMEOUT = 10  # seconds for each case


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The options that shape the cases, the requests and the grading. Each is named as its flag."""

    task: str = "solving"
    tolerance: Fraction | None = None  # None means exact
    extended: bool = False
    max_ell: int | None = None
    max_n: int | None = None
    integers: bool = False
    max_value: Fraction | None = None
    draws: int | None = None
    text: bool = False
    timeout: float = DEFAULT_TIMEOUT
    seed: int = 0
    thorough: bool = False
    scale: bool = False
    strict: bool = False

    @property
    def is_rounding(self) -> bool:
        """Whether the program is a sampler that is given marginals, and not a solver."""
        return self.task == "rounding"

    def __post_init__(self) -> None:
        if self.task not in TASKS:
            raise InputError(f"the task must be {one_of(TASKS)}, not {quote(self.task)}")
        for name in ("text", "scale", "integers", "max_value"):
            if self.is_rounding and getattr(self, name):
                flag = name.replace("_", "-")
                raise InputError(f"--{flag} is for solvers, and not for --task rounding")
        if self.text and self.draws:
            raise InputError(
                "--text has no way to return samples, so it cannot be used with --draws"
            )
        if self.draws is not None and not 1 <= self.draws <= MAX_DRAWS:
            raise InputError(f"draws must be from 1 to {MAX_DRAWS:,}")
        if not self.timeout > 0:
            raise InputError("the timeout must be above 0")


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


def read_tolerance(given: object) -> Fraction | None:
    """A user's tolerance, such as "1e-9", as an exact number."""
    if given is None:
        return None
    try:
        tolerance = fraction(exact(given))
    except InputError as error:
        raise InputError(f"the tolerance: {error}") from None
    if not 0 <= tolerance < 1:  # at 1, every answer would pass
        raise InputError(f"the tolerance must be at least 0 and below 1, not {quote(given)}")
    return tolerance


def read_max_value(given: object) -> Fraction | None:
    """A user's limit on the values, such as "1e18", as an exact number."""
    if given is None:
        return None
    try:
        limit = fraction(exact(given))
    except InputError as error:
        raise InputError(f"--max-value: {error}") from None
    if limit <= 0:
        raise InputError(f"--max-value must be above 0, not {quote(given)}")
    return limit
