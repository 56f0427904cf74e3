"""`explain`, and the explanation that it returns."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from byzsel import InputError
from byzsel.core.instance import Instance, exact_numbers, text_index
from byzsel.core.numbers import Exact, exact, fraction
from byzsel.rounding.budget import check_budget

from .course import Medium, course, outline, worked
from .document import Course
from .exercises.exercise import exercise
from .figures import vessels
from .figures.drawing import Drawing, Figure
from .handout import Handout, seed_of
from .lesson import Lesson
from .topics import Topic, topic_named

if TYPE_CHECKING:
    from .render.html import Live


def explain(
    values: Iterable[object] | None = None,
    t: int | None = None,
    ell: int | None = None,
    *,
    level: object = None,
    labels: Iterable[str] | None = None,
    lemma: str | None = None,
    marginals: Iterable[object] | None = None,
    seed: int = 1,
) -> "Explanation":
    """A course on the paper's proofs in these numbers, or only the chapter that `lemma` names.

    A single chapter needs no instance, as it has one of its own. The proofs start from `marginals`,
    if they are given. The water is shown at `level`, by default the optimal one, and `seed` chooses
    the exercises' numbers. Bad arguments raise `InputError`.

    >>> explain(lemma="lemma-5").value
    Fraction(560, 131)
    """
    topic = None if lemma is None else topic_named(lemma)
    if topic and values is None and t is None and ell is None:
        instance = Instance.of(topic.example.values, topic.example.t, topic.example.ell, labels)
    elif values is None:
        raise InputError("give the values with t and ell, or only a chapter, as in lemma='lemma-7'")
    else:
        instance = Instance.of(values, t, ell, labels)
    lesson = Lesson(instance, _level(level), _marginals(marginals, instance))
    return Explanation(lesson, topic, seed_of(seed))


def _level(given: object) -> Exact | None:
    try:
        return None if given is None else exact(given)
    except InputError as error:
        raise InputError(f"level: {error}") from None


def _marginals(given: Iterable[object] | None, instance: Instance) -> tuple[Exact, ...] | None:
    if given is None:
        return None
    try:
        names = text_index(given)
        if names and instance.labels and tuple(names) != instance.labels:
            raise InputError("their index differs from the values'; pass .reindex(values.index)")
        p = exact_numbers(given, "marginals")
        check_budget(p, instance.n, instance.ell)
    except InputError as error:
        raise InputError(f"marginals: {error}") from None
    return p


class Explanation(Handout):
    """The course for one instance. Get one from `explain`. A notebook shows it as the page."""

    def __init__(self, lesson: Lesson, topic: Topic | None, seed: int) -> None:
        super().__init__(topic, seed)
        self._lesson = lesson

    @property
    def value(self) -> Fraction:
        """The optimum, which the checker has accepted."""
        return self._lesson.solution.value

    @property
    def level(self) -> Fraction:
        """The level at which the water is shown."""
        return fraction(self._lesson.shown.level)

    def _course(self, medium: Medium) -> Course:
        if medium == "terminal" and self._topic is None:
            return outline(self._lesson, self._topics)
        return course(self._lesson, self._topics, medium, lambda topic: exercise(topic, self._seed))

    def _picture(self) -> Drawing:
        """A chapter's first figure; for the whole course, water-filling."""
        if self._topic is None:
            return vessels.captioned(self._lesson)
        steps = worked(self._lesson, self._topic, with_figures=True)
        for block in (block for step in steps for block in step.blocks):
            if isinstance(block, Figure):
                return block.drawing
        raise InputError(
            f"the chapter {self._topic.id} has no picture for this instance; its text says why"
        )

    def _live(self) -> "Live":
        from .render.html import Live

        return Live(self._lesson, self._topics)

    def __repr__(self) -> str:
        return f"<Explanation of {self._lesson.instance}>"
