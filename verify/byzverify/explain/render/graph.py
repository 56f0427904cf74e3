"""The paper's statements and what each depends on, laid out in rows for the page."""

import re
from functools import cache
from typing import NamedTuple

from ...claims.engine.registry import CLAIMS
from ...claims.vocabulary.claim import PaperClaim
from ..chapters.errata import causes_in

WIDTH, ROW, NODE_WIDTH, NODE_HEIGHT = 420, 62, 116, 32
_STATEMENTS = [id for id in CLAIMS if re.fullmatch(r"(theorem|lemma|definition)-\d+", id)]


class Node(NamedTuple):
    """A statement, and where it is drawn."""

    claim: PaperClaim
    name: str
    x: float  # of the centre
    y: float
    worst: str  # the gravest kind of thing to correct in its proof, or ""


# Chosen by eye, so that no two arrows cross: (column, row).
_PLACES = {
    "theorem-1": (0, 4),
    "theorem-2": (0, 2),
    "lemma-5": (0, 1),
    "lemma-4": (0.5, 0),
    "lemma-7": (1, 1),
    "lemma-8": (1, 2),
    "definition-9": (2, 2),
    "lemma-10": (1, 3),
    "lemma-11": (1, 4),
    "lemma-6": (2, 4),
    "theorem-3": (1.5, 5),
}


@cache
def nodes() -> dict[str, Node]:
    """The theorems, lemmas and definitions, by claim id."""
    return {id: _node(id) for id in _STATEMENTS}


def _node(id: str) -> Node:
    column, row = _PLACES[id]
    name = id.replace("-", " ").capitalize()
    return Node(CLAIMS[id], name, x=70 + 140 * column, y=22 + ROW * row, worst=_worst(id))


def _worst(id: str) -> str:
    kinds = {cause.kind for cause in causes_in(id)}
    return next((kind for kind in ("error", "gap") if kind in kinds), "")


def edges() -> list[tuple[Node, Node]]:
    """From what is used to what uses it."""
    drawn = nodes()
    return [
        (drawn[used], user)
        for user in drawn.values()
        for used in user.claim.depends_on
        if used in drawn
    ]
