"""What can be wrong with a program's answer."""

import re
from dataclasses import dataclass
from typing import Literal

Kind = Literal["wrong", "malformed", "crashed", "timeout", "predictable"]
Detail = tuple[str, str]  # one line of a report: a heading, and its text

# The causes that mean that the program gave no answer at all.
EMPTY = "the answer is empty"
NO_PARTS = "the answer has none of value, marginals, lottery and samples"
NO_TEAMS = "the answer has neither samples nor a lottery"
RETURNED_NONE = "the function returned None"

_RUN_OF_FRAMES = re.compile(r"(?m)^((?:[ \t]+at .*\n){2})(?:[ \t]+at .*\n){2,}([ \t]+at .*)")


@dataclass(frozen=True)
class Fault:
    """Why one case failed."""

    kind: Kind
    cause: str  # holds nothing that varies from case to case, so failures can be grouped by it
    details: tuple[Detail, ...] = ()
    is_rounding: bool = False  # whether the answer is known to be off by less than 1e-5
    passes_leniently: bool = False  # with a tolerance of 1e-5, as a few bad samples may do too

    @property
    def signature(self) -> tuple[Kind, str]:
        """The kind and the cause as a report shows them. Faults that share it count as alike."""
        if self.is_rounding:
            return self.kind, "the answer is off, but by less than 1e-5"
        return self.kind, self.cause


class CaseFailed(Exception):
    """Ends the work on one case, and carries the fault to the session."""

    def __init__(self, kind: Kind, cause: str, *details: Detail) -> None:
        super().__init__(kind, cause, *details)
        self.fault = Fault(kind, cause, details)


class Wrong(CaseFailed):
    """The answer is well formed, but not optimal."""

    def __init__(self, cause: str, *details: Detail) -> None:
        super().__init__("wrong", cause, *details)


class Malformed(CaseFailed):
    """The answer does not follow the protocol. It is misshapen unless only a number is at fault."""

    def __init__(self, cause: str, problem: str = "", *, is_misshapen: bool = True) -> None:
        details = [("problem", problem)] if problem else []
        super().__init__("malformed", cause, *details)
        self.is_misshapen = is_misshapen


def excerpt(output: bytes, most: int = 200) -> str:
    """The first `most` characters of a program's output, with dots if there is more."""
    most_bytes = 4 * most  # a character takes up to four bytes in UTF-8
    words = output[:most_bytes].decode("utf-8", "replace").strip()
    if len(words) > most or len(output) > most_bytes:
        return f"{words[:most]} ..."
    return words


def both_ends(errors: str) -> list[str]:
    """A few lines of what a program wrote to standard error.

    Python names its exception after the frames, and Java before them. Debug lines may come first,
    so long runs of frames like Java's are cut before the middle of the whole is.
    """
    lines = [line[:200] for line in errors.rstrip().splitlines()]
    lines = _RUN_OF_FRAMES.sub(r"\1    ...\n\2", "\n".join(lines)).splitlines()
    return lines if len(lines) <= 10 else [*lines[:3], "...", *lines[-6:]]
