"""Putting the words and the numbers together: a course, or one chapter of it.

Where there is no lesson, each chapter takes its own example.
"""

from collections.abc import Callable, Sequence
from typing import Literal

from .chapters.errata import closing_line
from .chapters.template import Facts, Passage, blocks_of, fill, read_template
from .document import Block, Chapter, Course, Name, Part, Step, Table, Task
from .figures.columns import Columns, number_rows
from .figures.drawing import Figure
from .figures.plots import curve
from .figures.sketch import Sketch, ranks_of
from .figures.strip import Strip
from .formulas import ROUNDED, decimal_in_tex, listed, number
from .lesson import Lesson
from .notation import alike
from .topics import Topic
from .worked.tables import common, rows

# A terminal has no figures, and only a page has something to click.
Medium = Literal["page", "paper", "terminal"]

TITLE = "Sun Tzu's boxes"
STATEMENT, RECAP, CLOSING = "Statement", "The game in short", "Notes"


def course(
    lesson: Lesson | None,
    topics: Sequence[Topic],
    medium: Medium,
    exercise: Callable[[Topic], Task],
) -> Course:
    """These chapters, in full."""
    chapters = [_chapter(lesson, topic, medium, exercise(topic)) for topic in topics]
    first, opening = chapters[0], []
    if first.id != "game":  # it stands alone, so its terms are not defined yet
        opening.append(Part(RECAP, fill(read_template("preface").parts[RECAP], {})))
    if lesson and lesson.instance.labels and lesson.is_small and medium != "page":
        opening.append(Part("The boxes", [Step("", [_names(lesson.instance.labels)])]))
    chapters[0] = first._replace(parts=[*opening, *first.parts])
    return Course(TITLE, _lead(lesson), chapters)


def outline(lesson: Lesson | None, topics: Sequence[Topic]) -> Course:
    """Each chapter's statement and first numbers, which is as much as a terminal can show."""
    chapters = []
    for topic in topics:
        facts = facts_of(lesson, topic)
        example = _example(passages_of(topic)[0], facts, "", "terminal")
        statement = _statement(topic, facts)
        steps = [statement, Step("", [], example)]
        chapters.append(Chapter(topic.id, read_template(topic.id).title, [Part("", steps)]))
    return Course(TITLE, _lead(lesson), chapters)


def _lead(lesson: Lesson | None) -> str:
    lead = "The proofs of the paper by Constantinescu and Wattenhofer"
    if lesson:
        instance = lesson.instance
        boxes = f"your {instance.n:,} boxes"
        if instance.n <= 12:
            values = listed(instance.values, lesson.in_decimals)
            boxes = f"the {'value' if instance.n == 1 else 'values'} {values}"
        lead += rf", for {boxes}, with $t = {lesson.t}$ and $\ell = {lesson.ell}$"
        if not lesson.is_small:
            level, optimum = (number(x, True) for x in (lesson.best.level, lesson.best.value))
            lead += f". Your optimum is ${optimum}$, at the level ${level}$"
    return f"{lead}. Numbers marked ${ROUNDED}$ are rounded, but every calculation is exact."


def _names(labels: Sequence[str]) -> Table:
    cells = [[str(box), Name(label)] for box, label in enumerate(labels, 1)]
    return Table(["box", "name"], cells, "rl")


def _chapter(lesson: Lesson | None, topic: Topic, medium: Medium, exercise: Task) -> Chapter:
    """The parts follow the order of the chapter's file."""
    template, facts = read_template(topic.id), facts_of(lesson, topic)
    parts = [Part(STATEMENT, [_statement(topic, facts)])]
    count = 0
    for title, passages in template.parts.items():
        if title not in (STATEMENT, CLOSING):
            steps = []
            for passage in passages:
                count += 1
                example = _example(passage, facts, f"{topic.id}-{count}", medium)
                steps.append(Step(passage.title, blocks_of(passage.general, {}), example))
            parts.append(Part(title, steps))
    notes = [str(step.blocks[0]) for step in fill(template.parts.get(CLOSING, []), {})]
    closing = Step("", [closing_line(topic.id, notes)])
    return Chapter(topic.id, template.title, [*parts, exercise, Part(CLOSING, [closing])])


def _statement(topic: Topic, facts: Facts) -> Step:
    """With what there is to say about the numbers in which the chapter is drawn."""
    (statement,) = fill(read_template(topic.id).parts[STATEMENT], {})
    note = " ".join(map(str, blocks_of(preface().entries, facts)))
    return statement._replace(example=[note] if note else [])


def preface() -> Passage:
    """What any chapter may have to say about its numbers."""
    return read_template("preface").parts["The numbers"][0]


def passages_of(topic: Topic) -> list[Passage]:
    """The chapter's slides."""
    parts = read_template(topic.id).parts.values()
    return [passage for passages in parts for passage in passages if passage.sketches]


def facts_of(given: Lesson | None, topic: Topic) -> Facts:
    """All the chapter's numbers: the student's, or why not, and then those of its own example."""
    lesson = given and (given.for_one_box if topic.is_for_one_box else given)
    is_trivial = lesson is not None and (lesson.ell == 0 or lesson.t >= len(lesson.v))
    is_too_long = lesson is not None and not lesson.is_small and not is_trivial
    is_playable = lesson is not None and not is_trivial and not is_too_long
    worked = topic.work(lesson) if lesson and is_playable else None
    is_example = worked is None
    if lesson is None or worked is None:
        given = lesson = topic.lesson
        worked = topic.work(lesson)
    assert given and worked
    changes_ell = lesson.ell != given.ell
    return {
        "is_trivial": is_trivial,
        "is_too_long": is_too_long,
        "is_idle": is_playable and is_example,
        "is_example": is_example,
        "values": ", ".join(map(str, topic.example.values)),
        "changes_ell": changes_ell,
        "scales_strategy": changes_ell and worked.get("starts_from_yours", False),
        "drops_zeros": len(lesson.v) < lesson.instance.n,
        "starts_from_yours": False,
        "passes_yours_over": False,
        **common(lesson, range(len(lesson.v))),
        **worked,
    }


def _example(passage: Passage, facts: Facts, name: str, medium: Medium) -> list[Block]:
    """A step's figures and numbers. In a terminal, a figure's rows of numbers stand in for it."""
    numbers = blocks_of(passage.worked, facts)
    if medium == "terminal":
        has_table = any(isinstance(block, Table) for block in numbers)
        return numbers if has_table else [*_as_table(passage.sketches[0], facts), *numbers]
    figures = [
        figure(sketch, facts)._replace(name=name + "b" * place)
        for place, sketch in enumerate(passage.sketches)
    ]
    return [*figures, *numbers]


def figure(sketch: Sketch, facts: Facts) -> Figure:
    """The sketch, drawn in these numbers."""
    match sketch.marks[0].verb:
        case "strip":
            return Figure(Strip(sketch, facts).drawing(), "")
        case "curve":
            return Figure(curve(sketch, facts), "")
        case _:
            columns = Columns(sketch, facts)
            return Figure(columns.drawing(), columns.caveat())


def _as_table(sketch: Sketch, facts: Facts) -> list[Table]:
    found, n, frame = number_rows(sketch, facts), facts["n"], sketch.marks[0]
    if not found:
        return []
    cells = alike([numbers for _, numbers in found], [13] * n, facts["in_decimals"])
    headings = [name if isinstance(name, str) else f"${name.label}$" for name, _ in found]
    boxes = range(1, n + 1) if frame.label else facts["boxes"]
    spans = [(mark.label, ranks_of(mark.arguments[0], facts)) for mark in sketch.named("span")]

    def line(j: int) -> list[str]:
        numbers = [f"${decimal_in_tex(column[j])}$" for column in cells]
        return [str(boxes[j]), *numbers, " ".join(f"${x}$" for x, ranks in spans if ranks == [j])]

    gap = [r"$\dots$", *[""] * (len(cells) + 1)]
    lines = [each or gap for each in rows(n, line, around=[facts["t"]])]
    return [Table([frame.label or "box", *headings, ""], lines, "r" * (len(cells) + 1) + "l")]
