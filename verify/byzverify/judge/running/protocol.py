"""Requests out and answers in. Every number is read exactly."""

import json
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.numbers import Exact, bits, fraction, parse, text
from byzsel.io.reader.json.documents import load_json

from ...instances.named import Case
from ..settings import Settings
from .faults import EMPTY, NO_PARTS, NO_TEAMS, Malformed

PARTS = ("value", "marginals", "lottery", "samples")
_PARTS_OF_A_SAMPLER = ("lottery", "samples")

Team = list[int]  # the positions of the boxes that are opened together
Lottery = list[tuple[Team, Fraction]]


@dataclass
class Answer:
    """A program's answer to one case. A part that it did not give is None."""

    value: Fraction | None = None
    marginals: list[Fraction] | None = None
    lottery: Lottery | None = None
    samples: list[Team] | None = None
    other_keys: list[str] = field(default_factory=list)

    @property
    def parts(self) -> list[str]:
        """The names of the parts that it has."""
        return [part for part in PARTS if getattr(self, part) is not None]

    def without_sets(self) -> "Answer":
        """The same parts, with no sets in the lottery or the samples: a run cannot keep them."""
        return replace(
            self,
            lottery=None if self.lottery is None else [([], chance) for _, chance in self.lottery],
            samples=None if self.samples is None else [],
        )


def request(case: Case, settings: Settings) -> str:
    """What the program reads for one case."""
    instance = case.instance
    is_exact = settings.tolerance is None
    write = text if is_exact or settings.integers else _every_digit
    values = [write(value) for value in instance.values]
    if settings.text:
        return f"{instance.n} {instance.t} {instance.ell}\n{' '.join(values)}\n"

    # json.dumps would not write every digit of a double, so the object is put together here.
    listed = json.dumps(values) if is_exact else f"[{', '.join(values)}]"
    given = {"marginals": listed} if settings.is_rounding else {"values": listed, "t": instance.t}
    members = {"id": json.dumps(case.id), **given, "ell": instance.ell}
    if settings.draws:
        members["draws"] = settings.draws
    inside = ", ".join(f'"{key}": {value}' for key, value in members.items())
    return f"{{{inside}}}\n"


def _every_digit(double: Exact) -> str:
    """A double's whole expansion, so that exact and floating-point readers get the same number."""
    if double >= 2**53:  # with a point, or many JSON readers would try it as a 64-bit integer
        return f"{text(double)}.0"
    return format(Decimal(float(fraction(double))), "f")


def longest_answer(case: Case, settings: Settings) -> int:
    """Bytes. This is well above any honest answer, and keeps a flood out of memory."""
    instance = case.instance
    longest_number = sum(map(bits, instance.values)) + 4 * instance.n
    for_numbers = min(4 * instance.n * longest_number, 200_000_000)
    draws = settings.draws or 0
    for_samples = 16 * draws * (instance.ell + 2)
    return 4_000_000 + for_numbers + for_samples


def read_answer(output: bytes, case: Case, settings: Settings, *, echoes_id: bool) -> Answer:
    """Parse a program's output, or raise `Malformed`. With `echoes_id`, it must name the case."""
    words = output.decode("utf-8-sig", "replace")
    if not words.strip():
        raise Malformed(EMPTY)
    numbers = _Numbers(bits_left=4 * longest_answer(case, settings))
    if settings.text:
        return _text_answer(words.split(), case.instance.n, numbers)
    document = _json_object(words, settings)
    if (echoes_id or "id" in document) and document.get("id") != case.id:
        problem = f"the request's id was {quote(case.id)}; write exactly one line for each request"
        raise Malformed("the answer does not echo the request's id", problem)
    parts = _PARTS_OF_A_SAMPLER if settings.is_rounding else PARTS
    judged = {part: document[part] for part in parts if part in document}
    answer = _json_answer(judged, case.instance.n, numbers)
    answer.other_keys = [key for key in document if key not in (*parts, "id")]
    _require_enough(answer, settings)
    return answer


def _json_answer(document: dict[str, Any], n: int, numbers: "_Numbers") -> Answer:
    answer = Answer()
    if "value" in document:
        answer.value = numbers.one(document["value"], "value")
    if "marginals" in document:
        answer.marginals = numbers.marginals(document["marginals"], n)
    if "lottery" in document:
        answer.lottery = [_outcome(row, numbers) for row in _array(document["lottery"], "lottery")]
    if "samples" in document:
        samples = _array(document["samples"], "samples")
        answer.samples = [_positions(team, "each sample") for team in samples]
    return answer


def _require_enough(answer: Answer, settings: Settings) -> None:
    if not answer.parts:
        raise Malformed(NO_TEAMS if settings.is_rounding else NO_PARTS)
    samples = len(answer.samples or [])
    has_a_lottery_instead = settings.is_rounding and answer.samples is None
    if settings.draws and samples != settings.draws and not has_a_lottery_instead:
        problem = f"there are {samples:,} samples, and draws is {settings.draws:,}"
        raise Malformed("the answer does not have the samples that were asked for", problem)
    if answer.lottery == [] or answer.samples == []:
        raise Malformed("the lottery or the samples are an empty list")


def _json_object(words: str, settings: Settings) -> dict[str, Any]:
    cause = "standard output is not one JSON object"
    try:
        document = load_json(words)
    except InputError as error:
        advice = (
            "standard output must hold the answer and nothing else; "
            "print debug lines to standard error"
        )
        raise Malformed(cause, f"{error}; {advice}") from None
    if not isinstance(document, dict):
        shape = '{"samples": ...}' if settings.is_rounding else '{"value": ...}, or use --text'
        raise Malformed(cause, f"write {shape}")
    return document


@dataclass
class _Numbers:
    """Reads the numbers of one answer.

    1e99999 is short to write and long to hold, so they share a budget.
    """

    bits_left: int

    def one(self, item: Any, what: str) -> Fraction:
        if not isinstance(item, str):  # JSON numbers arrive as their text
            raise Malformed(f"{what} is not a number", f"it is {_described(item)}")
        try:
            number = parse(item)
        except InputError as error:
            is_other_text = str(error).endswith("is not a number")  # and not NaN, or 1/0
            cause = f"{what} is not a number"
            raise Malformed(cause, str(error), is_misshapen=is_other_text) from None
        self.bits_left -= bits(number)
        if self.bits_left < 0:
            raise Malformed("the answer's numbers are too long", is_misshapen=False)
        return fraction(number)

    def marginals(self, items: Any, n: int) -> list[Fraction]:
        given = len(_array(items, "marginals"))
        if given != n:
            problem = f"there are {given:,} for {n:,} boxes"
            raise Malformed("there is not one marginal for each box", problem)
        return [self.one(item, "a marginal") for item in items]


def _described(item: Any) -> str:
    if isinstance(item, list | dict):
        return "a list or an object"
    if item is None:
        return "null; NaN often becomes null"
    return json.dumps(item)


def _text_answer(tokens: list[str], n: int, numbers: _Numbers) -> Answer:
    answer = Answer(value=numbers.one(tokens[0], "value"))
    if len(tokens) > 1:
        answer.marginals = numbers.marginals(tokens[1:], n)
    return answer


def _array(item: Any, what: str) -> list[Any]:
    if not isinstance(item, list):
        raise Malformed(f"{what} must be a list")
    return item


def _outcome(row: Any, numbers: _Numbers) -> tuple[Team, Fraction]:
    """One entry of a lottery: an object, or a pair of the same two things."""
    if isinstance(row, dict) and {"boxes", "probability"} <= set(row):
        row = [row["boxes"], row["probability"]]
    if not isinstance(row, list) or len(row) != 2:
        raise Malformed('each entry of a lottery must be {"boxes": [...], "probability": ...}')
    team, chance = row
    return _positions(team, "each set of boxes"), numbers.one(chance, "a probability")


def _positions(items: Any, what: str) -> Team:
    for item in _array(items, what):
        if not _is_short_integer(item):
            raise Malformed("a box's position is not an integer", f"it is {quote(item)}")
    return list(map(int, items))


def _is_short_integer(item: Any) -> bool:
    if not isinstance(item, str) or len(item) >= 19:
        return False
    return item.isascii() and item.removeprefix("-").isdigit()
