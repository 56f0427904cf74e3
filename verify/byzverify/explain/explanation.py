"""`explain`, and the explanation that it returns."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from byzsel import InputError
from byzsel.core.instance import Instance, exact_numbers, text_index
from byzsel.core.numbers import Exact, exact, fraction
from byzsel.rounding.budget import check_budget

from .course import Medium, course, facts_of, figure, outline, passages_of
from .document import Course
from .exercises.exercise import exercise
from .figures.drawing import Drawing
from .handout import Handout, seed_of
from .lesson import Lesson
from .topics import TOPICS, Topic, topic_named
from .worked.poster import poster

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

    Without an instance each chapter takes an example of its own; the first is the puzzle, to which
    the other arguments then refer. The proofs start from `marginals`, if they are given. Definition
    9 is shown at `level`, by default the best one, and `seed` chooses the exercises' numbers.
    Bad arguments raise `InputError`.

    >>> explain(lemma="lemma-5").value
    Fraction(560, 131)
    """
    topic = None if lemma is None else topic_named(lemma)
    is_given = not (values is None and t is None and ell is None)
    if not is_given:
        example = (topic or TOPICS["game"]).example
        values, t, ell = example.values, example.t, example.ell
    elif values is None:
        raise InputError("give the values with t and ell, or none of the three")
    instance = Instance.of(values, t, ell, labels)
    lesson = Lesson(instance, _level(level), _marginals(marginals, instance))
    is_given |= any(each is not None for each in (level, labels, marginals))
    return Explanation(lesson, topic, seed_of(seed), has_examples=not is_given)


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

    def __init__(self, lesson: Lesson, topic: Topic | None, seed: int, has_examples: bool) -> None:
        super().__init__(topic, seed)
        self._lesson = lesson
        self._given = None if has_examples else lesson

    @property
    def value(self) -> Fraction:
        """The optimum, which the checker has accepted; without an instance, the first example's."""
        return self._lesson.solution.value

    @property
    def level(self) -> Fraction:
        """The level that was asked for, or else the best one."""
        return fraction(self._lesson.shown.level)

    def _course(self, medium: Medium) -> Course:
        if medium == "terminal" and self._topic is None:
            return outline(self._given, self._topics)
        return course(self._given, self._topics, medium, lambda topic: exercise(topic, self._seed))

    def _picture(self) -> Drawing:
        """A chapter's first figure, if it can use these numbers; and otherwise water-filling."""
        facts = self._topic and facts_of(self._given, self._topic)
        if not self._topic or not facts or (self._given and facts["is_example"]):
            return poster(self._lesson)
        return figure(passages_of(self._topic)[0].sketches[0], facts).drawing

    def _live(self) -> "Live":
        from .render.html import Live

        return Live(self._given, self._topics)

    def __repr__(self) -> str:
        return f"<Explanation of {self._lesson.instance}>"
