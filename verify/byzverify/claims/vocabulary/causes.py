"""What is actually wrong in the paper. One cause can make many claims fail, and counts once."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Cause:
    """One thing to correct: its `id`, its `kind`, `where` it is, and a `statement` of it.

    An "error" changes a result; a "gap" or a "misprint" changes none.
    """

    id: str
    kind: Literal["error", "gap", "misprint"]
    where: str
    statement: str

    def __str__(self) -> str:
        article = "An" if self.kind == "error" else "A"
        return f"{article} {self.kind} in {self.where}: {self.statement}"


WATER = Cause(
    id="water",
    kind="error",
    where="the proof of lemma 11, and so in the appendix algorithm",
    statement="the water can run out before box k_E",
)
GUARD = Cause(
    id="guard",
    kind="error",
    where="the appendix algorithm",
    statement="the guard of the inner loop is off by one",
)
OVERFLOW = Cause(
    id="overflow",
    kind="gap",
    where="the proof of lemma 10",
    statement="epsilon is not capped at a full box",
)
CLOSED_END = Cause(
    id="closed-end",
    kind="gap",
    where="the proof of lemma 11",
    statement="the indices change at the closed end of an interval",
)
REVERSED_SIGN = Cause(
    id="reversed-sign",
    kind="misprint",
    where="the figure's caption",
    statement="E < v_k stands for E > v_k",
)
ALL_BOXES = Cause(
    id="all-boxes",
    kind="misprint",
    where="the section on general ell",
    statement="two sums should leave out the emptied boxes",
)

CAUSES = (WATER, GUARD, OVERFLOW, CLOSED_END, REVERSED_SIGN, ALL_BOXES)
