"""What an explanation is made of.

Our own prose is a `str`, and may hold $TeX$. Users' text only ever stands in a `Name`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from .drawing import Drawing


class Name(str):
    """A user's label. Every renderer escapes it, and none looks for mathematics in it."""


class Equation(NamedTuple):
    tex: str


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]  # prose or a Name in each cell
    align: str  # l or r for each column


class Figure(NamedTuple):
    drawing: Drawing
    caption: str


Block = str | Equation | Table | Figure


class Step(NamedTuple):
    title: str
    source: str  # the part of the paper
    blocks: Sequence[Block]
