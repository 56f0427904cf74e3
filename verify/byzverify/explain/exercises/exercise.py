"""One chapter's exercise: its words, with numbers that a seed chooses."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from byzsel.core.numbers import text

from ...instances.dice import CaseDice
from ..chapters.template import Facts, Passage, fill, read_template
from ..document import Block
from ..topics import Topic
from .counterexamples import COUNTEREXAMPLES
from .questions import QUESTIONS

_MISTAKE = "If "  # how the title of a mistake's reason begins

Words = dict[str, Sequence[Block]]  # by the title of their passage


class Exercise(NamedTuple):
    """A question, with a reason for every wrong answer."""

    question: Sequence[Block]
    solution: Sequence[Block]
    reasons: Words  # by the wrong answer, or by the condition that it breaks
    key: dict[str, Any]  # the `kind`, and what the page needs to check an answer of that kind


def exercise(topic: Topic, seed: int) -> Exercise:
    """The chapter's exercise."""
    ((kind, passages),) = read_template(topic.id, __package__).parts.items()
    make = {"Exercise": _number, "Flawed step": _flawed_step, "Counterexample": _counterexample}
    return make[kind](topic.id, passages, CaseDice(f"{topic.id} {seed}"))


def _number(id: str, passages: list[Passage], dice: CaseDice) -> Exercise:
    """A mistake that happens to give the right answer on these numbers is left out."""
    facts = _drawn(QUESTIONS[id], dice)
    words, answer = _words(passages, facts), text(facts["answer"])
    reasons = {text(facts[name]): reason for name, reason in _mistakes(words).items()}
    reasons.pop(answer, None)
    reasons |= {"too high": words["Too high"], "too low": words["Too low"]}
    key = {"kind": "number", "answer": answer}
    return Exercise(words["Question"], words["Solution"], reasons, key)


def _flawed_step(id: str, passages: list[Passage], dice: CaseDice) -> Exercise:
    """Each step has a true form, the reason why it holds, a false form, and a counterexample."""
    words = _words(passages, {})
    steps = range(1, 1 + sum(title.startswith("Step ") for title in words))
    flawed = dice.one_of(steps)
    question = list(words["Question"])
    for step in steps:
        (sentence,) = words[f"Flaw {step}" if step == flawed else f"Step {step}"]
        question.append(f"*Step {step}.* {sentence}")
    (against,), (right,) = words[f"Against {flawed}"], words[f"Step {flawed}"]
    solution = [f"Step {flawed} is false. {against}", f"It should say: {right}"]
    reasons = {str(step): words[f"For {step}"] for step in steps if step != flawed}
    return Exercise(question, solution, reasons, {"kind": "step", "answer": str(flawed)})


def _counterexample(id: str, passages: list[Passage], dice: CaseDice) -> Exercise:
    """Many answers are right, so the page tests the conditions, which it knows by the id."""
    facts = _drawn(COUNTEREXAMPLES[id], dice)
    words = _words(passages, facts)
    given = {name: text(facts[name]) for name in ("budget", "bound")}
    key = {"kind": "counterexample", "id": id, "v": list(map(text, facts["v"])), **given}
    return Exercise(words["Question"], words["Solution"], _mistakes(words), key)


def _drawn(draw: Callable[[CaseDice], Facts | None], dice: CaseDice) -> Facts:
    while (facts := draw(dice)) is None:
        pass
    return facts


def _words(passages: list[Passage], facts: Facts) -> Words:
    return {step.title: step.blocks for step in fill(passages, facts)}


def _mistakes(words: Words) -> Words:
    titles = [title for title in words if title.startswith(_MISTAKE)]
    return {title.removeprefix(_MISTAKE): words[title] for title in titles}
