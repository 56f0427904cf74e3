"""Putting the words and the numbers together: a course, or one chapter of it."""

from collections.abc import Callable, Sequence
from typing import Literal

from .chapters.errata import corrections, machine_proof
from .chapters.template import Facts, Passage, fill, read_template
from .document import Block, Chapter, Course, Equation, Part, Step, Table, Task
from .figures.drawing import Figure
from .formulas import ROUNDED, listed
from .lesson import Lesson
from .topics import Topic

# A terminal has no figures, and only a page has something to click.
Medium = Literal["page", "paper", "terminal"]

TITLE = "Sun Tzu's boxes"
WORKED = "In your numbers"
ROUNDING_NOTE = (
    f"Numbers marked ${ROUNDED}$ are too long to show, and are rounded. "
    "Every calculation and comparison uses the exact numbers."
)
_RECAP = "The game in short"


def course(
    lesson: Lesson, topics: Sequence[Topic], medium: Medium, exercise: Callable[[Topic], Task]
) -> Course:
    """These chapters, in full."""
    chapters = [chapter(lesson, topic, medium, exercise) for topic in topics]
    first = chapters[0]
    if first.id != "game":  # it stands alone, so its terms are not defined yet
        recap = Part(_RECAP, fill(read_template("preface").parts[_RECAP], {}))
        chapters[0] = first._replace(parts=[recap, *first.parts])
    return Course(TITLE, _lead(lesson), chapters)


def outline(lesson: Lesson, topics: Sequence[Topic]) -> Course:
    """Only each chapter's idea and its numbers, which is as much as a terminal can show at once."""
    chapters = []
    for topic in topics:
        template = read_template(topic.id)
        steps = [*fill(template.parts["Idea"], {}), *worked(lesson, topic, with_figures=False)]
        chapters.append(Chapter(topic.id, template.title, [Part("", steps)]))
    return Course(TITLE, _lead(lesson), chapters)


def _lead(lesson: Lesson) -> str:
    instance = lesson.instance
    boxes = f"your {instance.n:,} boxes"
    if instance.n <= 12:
        boxes = f"the {'value' if instance.n == 1 else 'values'} {listed(instance.values)}"
    return (
        "The proofs of the paper by Constantinescu and Wattenhofer, worked through for "
        rf"{boxes}, with $t = {lesson.t}$ and $\ell = {lesson.ell}$."
    )


def chapter(
    lesson: Lesson, topic: Topic, medium: Medium, exercise: Callable[[Topic], Task]
) -> Chapter:
    """The parts follow the order of the chapter's file."""
    template = read_template(topic.id)
    general = {"page": medium == "page"}
    parts: list[Part | Task] = []
    for title, passages in template.parts.items():
        if title == WORKED:
            parts.append(Part(title, worked(lesson, topic, with_figures=medium != "terminal")))
        elif title != "In the paper":
            parts.append(Part(title, fill(passages, general)))
    parts.append(exercise(topic))
    parts.append(Part("Checked by machine", machine_proof(topic.id)))
    notes = [*fill(template.parts.get("In the paper", []), general), *corrections(topic.id)]
    if notes:
        parts.append(Part("In the paper", notes))
    return Chapter(topic.id, template.title, parts)


def preface() -> list[Passage]:
    """What every chapter may have to say before its numbers."""
    return read_template("preface").parts[WORKED]


def facts_of(given: Lesson, topic: Topic) -> Facts:
    """Whether the chapter `applies` to the instance, why not, and if it does, all its numbers."""
    lesson = given.for_one_box if topic.is_for_one_box else given
    none_opened = topic.needs_a_team and lesson.ell == 0
    all_emptied = topic.needs_a_survivor and lesson.t >= len(lesson.v) and not none_opened
    is_trivial = none_opened or all_emptied
    too_long = topic.needs_few_boxes and not lesson.is_small and not is_trivial
    applies = not (is_trivial or too_long)
    is_own = topic.takes_a_strategy and lesson.own is not None
    facts = {
        "id": topic.id,
        "t": lesson.t,
        "ell": given.ell,
        "is_small": lesson.is_small,
        "is_own": is_own,
        "applies": applies,
        "none_opened": none_opened,
        "all_emptied": all_emptied,
        "too_long": too_long,
        "changes_ell": applies and lesson.ell != given.ell,
        "scales_strategy": applies and is_own and lesson.ell != given.ell,
        "drops_zeros": applies and topic.drops_zeros and len(lesson.v) < lesson.instance.n,
        "ignores_strategy": applies and given.own is not None and not topic.takes_a_strategy,
    }
    return {**facts, **topic.work(lesson)} if applies else facts


def worked(lesson: Lesson, topic: Topic, *, with_figures: bool) -> list[Step]:
    """The chapter's proof in the student's numbers, or why it does not apply."""
    facts = facts_of(lesson, topic)
    steps = fill(preface(), facts)
    if facts["applies"]:
        figures = topic.id if with_figures else None
        steps += fill(read_template(topic.id).parts[WORKED], facts, figures)
    if any(_is_rounded(block) for step in steps for block in step.blocks):
        steps[-1] = steps[-1]._replace(blocks=[*steps[-1].blocks, ROUNDING_NOTE])
    return steps


def _is_rounded(block: Block) -> bool:
    match block:
        case Equation(tex):
            return ROUNDED in tex
        case Table(rows=rows):
            return any(cell.startswith("$") and ROUNDED in cell for row in rows for cell in row)
        case Figure():
            return False
        case _:
            return ROUNDED in block
