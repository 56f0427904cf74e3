"""`exercises`, and the sheet that it returns."""

from collections.abc import Sequence

from byzsel import InputError

from ..chapters.template import read_template
from ..course import TITLE, Medium
from ..document import Chapter, Course
from ..figures.drawing import Drawing
from ..handout import Handout, seed_of
from ..topics import Topic, topic_named
from .exercise import exercise


def exercises(*, seed: int = 1, lemma: str | None = None) -> "ExerciseSheet":
    """An exercise for each chapter, or for the one that `lemma` names, with the solutions.

    >>> exercises(seed=7).render("md").splitlines()[0]
    "# Sun Tzu's boxes: exercise sheet 7"
    """
    return ExerciseSheet(None if lemma is None else topic_named(lemma), seed_of(seed))


class ExerciseSheet(Handout):
    """Exercises with their solutions. Get one from `exercises`."""

    def _course(self, medium: Medium) -> Course:
        return sheet(self._topics, self._seed)

    def _picture(self) -> Drawing:
        raise InputError("an exercise sheet has no picture: choose html, md or tex")

    def _live(self) -> None:
        return None

    def __repr__(self) -> str:
        return f"<ExerciseSheet, seed {self._seed}>"


def sheet(topics: Sequence[Topic], seed: int) -> Course:
    """An exercise for each of these chapters."""
    chapters = [
        Chapter(topic.id, read_template(topic.id).title, [exercise(topic, seed)])
        for topic in topics
    ]
    lead = (
        r"There are $n$ boxes. We open $\ell$ of them at random, after an adversary has emptied "
        "$t$. Each answer is one number: give it exactly, as a whole number or a fraction."
    )
    return Course(f"{TITLE}: exercise sheet {seed}", lead, chapters)
