"""`exercises`, and the sheet that it returns."""

from byzsel import InputError
from byzsel.core.errors import quote

from ..chapters.template import read_template
from ..course import TITLE, Medium
from ..document import Chapter, Course, Part, Step
from ..figures.drawing import Drawing
from ..handout import Handout, seed_of
from ..topics import Topic, topic_named
from .exercise import exercise

_LEAD = (
    r"There are $n$ boxes. We open $\ell$ of them at random, after an adversary has emptied $t$. "
    "Give every number exactly, as a whole number or a fraction."
)


def exercises(
    *, seed: int = 1, lemma: str | None = None, solutions: bool = True
) -> "ExerciseSheet":
    """A numbered exercise for each chapter, or for the one that `lemma` names.

    With `solutions=False` it is the sheet to hand out: no format then holds an answer, or the seed.

    >>> exercises(seed=7).render("md").splitlines()[0]
    "# Sun Tzu's boxes: exercises"
    """
    if not isinstance(solutions, bool):
        raise InputError(f"solutions must be True or False, not {quote(solutions)}")
    return ExerciseSheet(None if lemma is None else topic_named(lemma), seed_of(seed), solutions)


class ExerciseSheet(Handout):
    """Exercises, perhaps with their solutions. Get one from `exercises`."""

    def __init__(self, topic: Topic | None, seed: int, solutions: bool = True) -> None:
        super().__init__(topic, seed)
        self._solutions = solutions

    def _course(self, medium: Medium) -> Course:
        chapters = []
        for number, topic in enumerate(self._topics, 1):
            task = exercise(topic, self._seed)
            part = task if self._solutions else Part("", [Step("", task.question)])
            title = f"{number}. {read_template(topic.id).title}"
            chapters.append(Chapter(topic.id, title, [part]))
        return Course(f"{TITLE}: exercises", _LEAD, chapters)

    def _picture(self) -> Drawing:
        raise InputError("an exercise sheet has no picture: choose html, md or tex")

    def _live(self) -> None:
        return None

    def __repr__(self) -> str:
        return f"<ExerciseSheet, seed {self._seed}>"
