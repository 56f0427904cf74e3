"""`explain`, and the explanation that it returns."""

import os
from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, get_args

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.core.numbers import exact, fraction
from byzsel.io.files import write_atomically

from . import vessels
from .document import Step
from .drawing import svg
from .latex import latex
from .lesson import Lesson
from .markdown import markdown
from .steps import write_steps

Format = Literal["html", "md", "tex", "svg"]


def explain(
    values: Iterable[object],
    t: int,
    ell: int,
    *,
    level: object = None,
    labels: Iterable[str] | None = None,
) -> "Explanation":
    """Prove the optimum step by step, with these numbers.

    The water is shown at `level`, which is by default the optimal one. Bad arguments raise
    `InputError`.

    >>> explain([8, 7, 5, 4], t=1, ell=1).render("md").splitlines()[0]
    '# Why this strategy is optimal'
    """
    instance = Instance.of(values, t, ell, labels)
    try:
        asked_level = None if level is None else exact(level)
    except InputError as error:
        raise InputError(f"level: {error}") from None
    return Explanation(Lesson(instance, asked_level))


class Explanation:
    """The proof for one instance. Get one from `explain`. A notebook shows it as Markdown."""

    def __init__(self, lesson: Lesson) -> None:
        self._lesson = lesson

    @property
    def value(self) -> Fraction:
        """The optimum, which the checker has accepted."""
        return self._lesson.solution.value

    @property
    def level(self) -> Fraction:
        """The level at which the water is shown."""
        return fraction(self._lesson.shown.level)

    def render(self, to: Format) -> str:
        """The text of a page ("html"), a document ("md" or "tex") or the vessels alone ("svg")."""
        if to == "svg":
            return svg(vessels.captioned(self._lesson), standalone=True)
        if to == "md":
            return markdown(write_steps(self._lesson))
        if to == "tex":
            return latex(write_steps(self._lesson))
        if to == "html":
            from .html import html  # its libraries are slow to load

            return html(self._lesson, write_steps(self._lesson))
        raise InputError(f"to must be 'html', 'md', 'tex' or 'svg', not {quote(to)}")

    def save(self, path: str | os.PathLike[str], *, to: Format | None = None) -> None:
        """Write a file, in the format that its ending names unless `to` gives one."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"path must be the name of a file, not {quote(path)}")
        name = os.fspath(path)
        write_atomically(name, self.render(_format_of(name) if to is None else to))

    def steps_without_figures(self) -> list[Step]:
        """For the command, which lays them out to fit the terminal. It is not a supported name."""
        return write_steps(self._lesson, with_figures=False)

    def _repr_markdown_(self) -> str:
        return self.render("md")

    def __repr__(self) -> str:
        return f"<Explanation of {self._lesson.instance}>"


def _format_of(name: str) -> Format:
    ending = os.path.splitext(name)[1].lower()
    known: tuple[Format, ...] = get_args(Format)
    for candidate in known:
        if ending == f".{candidate}":
            return candidate
    raise InputError(
        f"{quote(name)} must end in .html, .md, .tex or .svg; or give the format as to="
    )
