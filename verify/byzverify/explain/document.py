"""What a course is made of.

Our own prose is a `str`, and may hold $TeX$, *emphasis* and `code`. Users' text only ever stands in
a `Name`.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from .figures.drawing import Figure

SOLUTIONS = "Solutions"  # the title of the last chapter on paper


class Name(str):
    """A user's label. Every renderer escapes it, and none looks for mathematics in it."""


class Equation(NamedTuple):
    tex: str


class Table(NamedTuple):
    headings: Sequence[str]  # empty for a table that only lines formulas up
    rows: Sequence[Sequence[str]]  # prose or a Name in each cell
    align: str  # l or r for each column


Block = str | Equation | Table | Figure


class Step(NamedTuple):
    """What fits on one screen of a lecture."""

    title: str  # or "", for a step that needs none
    blocks: Sequence[Block]
    example: Sequence[Block] = ()  # its figures, and what it comes to in the student's numbers


class Part(NamedTuple):
    """A section of a chapter, such as its statement or its proof."""

    title: str
    steps: Sequence[Step]


class Task(Protocol):
    """An exercise, as paper shows it. The page has `page/exercises.html.j2` for the rest."""

    @property
    def question(self) -> Sequence[Block]: ...

    @property
    def solution(self) -> Sequence[Block]: ...


class Chapter(NamedTuple):
    id: str
    title: str
    parts: Sequence[Part | Task]

    @property
    def name(self) -> str:
        """The title's first half, such as 'Lemma 7'."""
        return self.title.partition(": ")[0]

    @property
    def subject(self) -> str:
        """The title's second half."""
        return self.title.partition(": ")[2]


class Course(NamedTuple):
    title: str
    lead: str
    chapters: Sequence[Chapter]


def on_paper(course: Course) -> list[tuple[str, list[Part]]]:
    """The chapters by title, for formats that cannot fold a solution away: those come last."""
    chapters, solutions = [], []
    for chapter in course.chapters:
        parts = []
        for part in chapter.parts:
            if not isinstance(part, Part):
                heading = "Exercise" if len(chapter.parts) > 1 else ""
                parts.append(Part(heading, [Step("", part.question)]))
                solutions.append(Part(chapter.title, [Step("", part.solution)]))
            else:
                parts.append(part)
        chapters.append((chapter.title, parts))
    if solutions:
        chapters.append((SOLUTIONS, solutions))
    return chapters
