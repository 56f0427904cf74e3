"""`explain` and `exercises`, and the explanation that they return."""

import numbers
import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.instance import Instance, exact_numbers, text_index
from byzsel.core.numbers import Exact, exact, fraction
from byzsel.io.files import path_of, write_atomically
from byzsel.rounding.budget import check_budget

from .course import Medium, course, outline, sheet, worked
from .document import Course
from .figures import vessels
from .figures.drawing import Drawing, Figure, svg
from .lesson import Lesson
from .render.latex import latex
from .render.markdown import markdown, save_markdown
from .topics import TOPICS, Topic, topic_named

if TYPE_CHECKING:
    from .render.html import Live

HandoutFormat = Literal["html", "md", "tex", "svg"]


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
    return Explanation(lesson, topic, _seed(seed))


def exercises(*, seed: int = 1, lemma: str | None = None) -> "ExerciseSheet":
    """An exercise for each chapter, or for the one that `lemma` names, with the solutions.

    >>> exercises(seed=7).render("md").splitlines()[0]
    "# Sun Tzu's boxes: exercise sheet 7"
    """
    return ExerciseSheet(None if lemma is None else topic_named(lemma), _seed(seed))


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


def _seed(given: object) -> int:
    if isinstance(given, bool) or not isinstance(given, numbers.Integral):
        raise InputError(f"seed must be a whole number, not {quote(given)}")
    return int(given)


class Handout(ABC):
    """What a course and an exercise sheet share: their formats."""

    def __init__(self, topic: Topic | None, seed: int) -> None:
        self._topic = topic
        self._seed = seed

    @property
    def _topics(self) -> Sequence[Topic]:
        return [self._topic] if self._topic else list(TOPICS.values())

    @abstractmethod
    def _course(self, medium: Medium) -> Course: ...

    @abstractmethod
    def _picture(self) -> Drawing: ...

    @abstractmethod
    def _live(self) -> "Live | None":
        """What the page's scripts start from, if it has an instance."""

    def render(self, to: HandoutFormat) -> str:
        """The text of a page ("html"), a document ("md" or "tex") or one picture ("svg")."""
        if to == "svg":
            return svg(self._picture(), standalone=True)
        if to == "md":
            return markdown(self._course("paper"))
        if to == "tex":
            return latex(self._course("paper"))
        if to == "html":
            from .render.html import html

            return html(self._course("page"), self._live())
        raise InputError(f"to must be 'html', 'md', 'tex' or 'svg', not {quote(to)}")

    def save(self, path: str | os.PathLike[str], *, to: HandoutFormat | None = None) -> Path | None:
        """Write a file, in the format that its ending names unless `to` gives one.

        The figures of Markdown go into a folder beside it, which is returned.
        """
        name = path_of(path)
        chosen = _format_of(name) if to is None else to
        if chosen == "md":
            return save_markdown(self._course("paper"), name)
        write_atomically(name, self.render(chosen))
        return None

    def for_terminal(self) -> Course:
        """For the command, which lays it out to fit. It is not a supported name."""
        return self._course("terminal")

    def _repr_html_(self) -> str:
        """The page, in a frame that keeps its styles and scripts apart from the notebook's."""
        page = escape(self.render("html"))
        style = "width: 100%; height: 46rem; border: 1px solid #8888; resize: vertical"
        frame = f'title="byzsel explain" sandbox="allow-scripts allow-forms" style="{style}"'
        fallback = "Run this cell again to see the page."  # an untrusted notebook drops the frame
        return f'<div><iframe {frame} srcdoc="{page}">{fallback}</iframe></div>'

    def _repr_markdown_(self) -> str:
        """For a front end that shows no HTML."""
        return self.render("md")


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
        return course(self._lesson, self._topics, medium, self._seed)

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


def _format_of(name: str) -> HandoutFormat:
    ending = os.path.splitext(name)[1].lower()
    known: tuple[HandoutFormat, ...] = get_args(HandoutFormat)
    for candidate in known:
        if ending == f".{candidate}":
            return candidate
    raise InputError(
        f"{quote(name)} must end in .html, .md, .tex or .svg; or give the format as to="
    )
