"""One chapter's exercise: its words, with numbers that a seed chooses."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import NamedTuple

from ..chapters.template import fill, read_template
from ..document import Block
from ..topics import Topic
from .questions import QUESTIONS

_MISTAKE = "If "  # how the title of a mistake's reason begins


class Exercise(NamedTuple):
    """A question whose answer is one exact number, with a reason for every other number."""

    question: Sequence[Block]
    answer: Fraction
    solution: Sequence[Block]
    mistakes: dict[Fraction, Sequence[Block]]  # wrong answers that show what went wrong
    too_high: Sequence[Block]
    too_low: Sequence[Block]


def exercise(topic: Topic, seed: int) -> Exercise:
    """The chapter's exercise, with numbers on which each known mistake gives its own answer."""
    passages = read_template(topic.id, __package__).parts["Exercise"]
    mistakes = [each.title for each in passages if each.title.startswith(_MISTAKE)]
    rng = Random(f"{topic.id} {seed}")
    while True:
        facts = QUESTIONS[topic.id](rng)
        if facts is None:
            continue
        wrong = {Fraction(facts[title.removeprefix(_MISTAKE)]): title for title in mistakes}
        if len(wrong) == len(mistakes) and facts["answer"] not in wrong:
            break
    words = {step.title: step.blocks for step in fill(passages, facts)}
    return Exercise(
        question=words["Question"],
        answer=Fraction(facts["answer"]),
        solution=words["Solution"],
        mistakes={number: words[title] for number, title in wrong.items()},
        too_high=words["Too high"],
        too_low=words["Too low"],
    )
