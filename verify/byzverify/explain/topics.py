"""The chapters, in order: the game, the paper's statements, and the ceiling."""

from collections.abc import Callable
from dataclasses import dataclass

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.instance import Instance

from ..claims.engine.registry import as_id
from .chapters.errata import claims_of
from .chapters.template import Facts
from .lesson import Lesson
from .worked import basics, ceiling, exchanges, one_box, rounding, water


@dataclass(frozen=True)
class Topic:
    """How to make one chapter. Its words are in `chapters/`, under its id."""

    id: str  # for a statement of the paper, that of its claim
    work: Callable[[Lesson], Facts]
    example: Instance  # one on which every step of the proof does something
    is_for_one_box: bool = False  # it takes ell = 1
    needs_a_team: bool = True  # ell ≥ 1
    needs_a_survivor: bool = True  # more than t boxes are worth something
    drops_zeros: bool = True
    needs_few_boxes: bool = True
    takes_a_strategy: bool = False


_PUZZLE = Instance((8, 7, 5, 4), t=1, ell=1)
_FIGURE = Instance((12, 8, 8, 6, 4, 3, 2), t=1, ell=5)
_PAIRS = Instance((8, 7, 5, 4), t=1, ell=2)
_ALWAYS = {
    "needs_a_team": False,
    "needs_a_survivor": False,
    "needs_few_boxes": False,
    "drops_zeros": False,
}

_TOPICS = [
    Topic("game", basics.game, _PUZZLE, takes_a_strategy=True, **_ALWAYS),
    Topic("theorem-1", basics.theorem_1, _FIGURE, **_ALWAYS),
    Topic(
        "theorem-2",
        one_box.theorem_2,
        _PUZZLE,
        is_for_one_box=True,
        needs_few_boxes=False,
    ),
    Topic("theorem-3", rounding.theorem_3, _PAIRS, drops_zeros=False),
    Topic(
        "lemma-4",
        exchanges.lemma_4,
        Instance((8, 6, 4, 3), t=1, ell=1),
        is_for_one_box=True,
        takes_a_strategy=True,
    ),
    Topic("lemma-5", one_box.lemma_5, _PUZZLE, is_for_one_box=True),
    Topic(
        "lemma-6",
        rounding.lemma_6,
        Instance((12, 8, 6, 4, 3), t=1, ell=3),
        needs_a_survivor=False,
        drops_zeros=False,
        takes_a_strategy=True,
    ),
    Topic(
        "lemma-7",
        exchanges.lemma_7,
        Instance((12, 8, 6, 4, 3), t=2, ell=3),
        takes_a_strategy=True,
    ),
    Topic(
        "lemma-8",
        exchanges.lemma_8,
        Instance((12, 8, 6, 5, 4, 3), t=2, ell=3),
        takes_a_strategy=True,
    ),
    Topic("definition-9", water.definition_9, _FIGURE, needs_few_boxes=False),
    Topic(
        "lemma-10",
        exchanges.lemma_10,
        Instance((10, 8, 5, 4, 3), t=1, ell=3),
        takes_a_strategy=True,
    ),
    Topic(
        "lemma-11",
        water.lemma_11,
        Instance((10, 6, 5, 4, 3), t=1, ell=3),
        needs_few_boxes=False,
    ),
    Topic(
        "ceiling",
        ceiling.ceiling,
        _PUZZLE,
        takes_a_strategy=True,
        **_ALWAYS,
    ),
]
TOPICS = {topic.id: topic for topic in _TOPICS}


def topic_named(name: object) -> Topic:
    """The chapter with this id. A bare 7, Coq's lemma_7 and any claim in it name it too."""
    for topic in _TOPICS:
        if as_id(name) in [topic.id, *(each.id for each in claims_of(topic.id))]:
            return topic
    raise InputError(f"lemma: there is no chapter {quote(name)}; choose from {', '.join(TOPICS)}")
