"""The paper's statements and what each depends on, laid out in rows for the page."""

import re
from functools import cache
from typing import NamedTuple

from ..claims.catalogue import CLAIMS
from ..claims.claim import Claim

WIDTH, ROW, NODE_WIDTH, NODE_HEIGHT = 420, 62, 116, 32
_STATEMENTS = [id for id in CLAIMS if re.fullmatch(r"(theorem|lemma|definition)-\d+", id)]


class Node(NamedTuple):
    claim: Claim
    name: str
    x: float  # of the centre
    y: float
    errata: list[Claim]  # the steps of its proof that fail as printed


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
    return {
        id: Node(
            CLAIMS[id],
            id.replace("-", " ").capitalize(),
            70 + 140 * _PLACES[id][0],
            22 + ROW * _PLACES[id][1],
            _errata(id),
        )
        for id in _STATEMENTS
    }


def _errata(id: str) -> list[Claim]:
    return [CLAIMS[step] for step in CLAIMS[id].depends_on if CLAIMS[step].documented != "holds"]


def edges() -> list[tuple[Node, Node]]:
    """From what is used to what uses it."""
    return [(nodes()[used], node) for node in nodes().values() for used in node.claim.depends_on if used in nodes()]
