"""The chapters, in the order of a lecture: nothing is used before it is proved."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.instance import Instance

from ..claims.engine.registry import as_id
from .chapters.errata import claims_of
from .chapters.template import Facts
from .lesson import Lesson
from .worked import basics, exchanges, one_box, rounding, water


@dataclass(frozen=True)
class Topic:
    """How to make one chapter. Its words are in `chapters/`, under its id."""

    id: str  # for a statement of the paper, that of its claim
    work: Callable[[Lesson], Facts | None]  # None if the proof has no move to show
    example: Instance  # one on which every step of the proof does something
    is_for_one_box: bool = False  # it takes ell = 1
    strategy: str = ""  # for the example, where the usual one would show little

    @cached_property
    def lesson(self) -> Lesson:
        """The example, to be worked."""
        return Lesson(self.example, None, tuple(map(Fraction, self.strategy.split())) or None)


_PUZZLE = Instance((8, 7, 5, 4), t=1, ell=1)
_FIGURE = Instance((12, 8, 8, 6, 4, 3, 2), t=1, ell=5)

_TOPICS = [
    Topic("game", basics.game, _PUZZLE),
    Topic("theorem-1", basics.theorem_1, _FIGURE),
    Topic("lemma-4", exchanges.swapping, Instance((8, 6, 4, 3), t=1, ell=1), is_for_one_box=True),
    Topic("lemma-5", one_box.lemma_5, _PUZZLE, is_for_one_box=True),
    Topic("theorem-2", one_box.theorem_2, _PUZZLE, is_for_one_box=True),
    Topic("ceiling", basics.ceiling, _PUZZLE),
    Topic(
        "lemma-6",
        rounding.lemma_6,
        Instance((12, 8, 6, 4, 3), t=1, ell=3),
        strategy="7/10 3/5 4/5 1/2 2/5",
    ),
    Topic(
        "lemma-7",
        exchanges.swapping,
        Instance((12, 8, 6, 4, 3), t=2, ell=3),
        strategy="1/12 3/8 7/12 1 1/2",
    ),
    Topic("lemma-8", exchanges.lemma_8, Instance((12, 8, 6, 5, 4, 3), t=2, ell=3)),
    Topic("definition-9", water.definition_9, _FIGURE),
    Topic("lemma-10", exchanges.lemma_10, Instance((10, 8, 5, 4, 3), t=1, ell=3)),
    Topic("lemma-11", water.lemma_11, Instance((10, 6, 5, 4, 3), t=1, ell=3)),
    Topic("theorem-3", rounding.theorem_3, Instance((8, 7, 5, 4), t=1, ell=2)),
]
TOPICS = {topic.id: topic for topic in _TOPICS}


def topic_named(name: object) -> Topic:
    """The chapter with this id. A bare 7, Coq's lemma_7 and any claim in it name it too."""
    for topic in _TOPICS:
        if as_id(name) in [topic.id, *(each.id for each in claims_of(topic.id))]:
            return topic
    raise InputError(f"lemma: there is no chapter {quote(name)}; choose from {', '.join(TOPICS)}")
