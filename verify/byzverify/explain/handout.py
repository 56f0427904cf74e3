"""What a course and an exercise sheet share."""

import numbers
import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.io.files import path_of, write_atomically

from .course import Medium
from .document import Course
from .figures.drawing import Drawing, svg
from .render.latex import latex
from .render.markdown import markdown, save_markdown
from .topics import TOPICS, Topic

if TYPE_CHECKING:
    from .render.html import Live

HandoutFormat = Literal["html", "md", "tex", "svg"]


def seed_of(given: object) -> int:
    """The seed of the exercises, as a caller gave it."""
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


def _format_of(name: str) -> HandoutFormat:
    ending = os.path.splitext(name)[1].lower()
    known: tuple[HandoutFormat, ...] = get_args(HandoutFormat)
    for candidate in known:
        if ending == f".{candidate}":
            return candidate
    raise InputError(
        f"{quote(name)} must end in .html, .md, .tex or .svg; or give the format as to="
    )
