"""What can be wrong with a program's answer."""

from collections.abc import Sequence
from typing import Literal

Kind = Literal["wrong", "malformed", "crashed", "timeout"]


class Fault(Exception):
    """`cause` holds nothing that varies from case to case, so that failures can be grouped by it."""

    def __init__(self, kind: Kind, cause: str, details: Sequence[tuple[str, str]] = ()) -> None:
        super().__init__(kind, cause, details)
        self.kind, self.cause, self.details = kind, cause, list(details)  # details are (heading, text)
        self.is_rounding = False  # whether the answer would pass with a tolerance of 1e-5

    @property
    def signature(self) -> tuple[Kind, str]:
        return self.kind, "the answer is off, but by less than 1e-5" if self.is_rounding else self.cause


def malformed(cause: str, problem: str = "") -> Fault:
    return Fault("malformed", cause, [("problem", problem)] if problem else [])


def excerpt(output: bytes, most: int = 200) -> str:
    words = output[: 4 * most].decode("utf-8", "replace").strip()
    return words[:most] + " ..." * (len(words) > most or len(output) > 4 * most)
