"""Requests out and replies in. Every number is read exactly."""

import json
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.numbers import Exact, bits, fraction, parse, text
from byzsel.io.reader.documents import load_json

from ..cases import Case
from .faults import malformed
from .settings import Settings

PARTS = ("value", "marginals", "lottery", "samples")


@dataclass
class Reply:
    value: Fraction | None = None
    marginals: list[Fraction] | None = None
    lottery: list[tuple[list[int], Fraction]] | None = None
    samples: list[list[int]] | None = None
    other_keys: list[str] = field(default_factory=list)

    @property
    def parts(self) -> list[str]:
        return [part for part in PARTS if getattr(self, part) is not None]


def request(case: Case, settings: Settings) -> str:
    n, t, ell = case.instance.n, case.instance.t, case.instance.ell
    exact = settings.tolerance is None
    values = list(map(text if exact else _every_digit, case.instance.values))
    if settings.text:
        return f"{n} {t} {ell}\n{' '.join(values)}\n"
    listed = json.dumps(values) if exact else f"[{', '.join(values)}]"
    draws = f', "draws": {settings.draws}' if settings.draws else ""
    return f'{{"id": {json.dumps(case.id)}, "values": {listed}, "t": {t}, "ell": {ell}{draws}}}\n'


def _every_digit(double: Exact) -> str:
    """A double's whole expansion, so that an exact reader gets the same number as a floating-point one."""
    if double >= 2**53:  # with a point, because many JSON readers would try it as a 64-bit integer
        return f"{text(double)}.0"
    return format(Decimal(float(fraction(double))), "f")


def longest_reply(case: Case, settings: Settings) -> int:
    """Bytes. This is well above any honest reply, and keeps a flood out of memory."""
    instance = case.instance
    exact_parts = 4 * instance.n * (sum(map(bits, instance.values)) + 4 * instance.n)
    return 4_000_000 + min(exact_parts, 200_000_000) + 16 * (settings.draws or 0) * (instance.ell + 2)


def read_reply(output: bytes, case: Case, settings: Settings, echoes_id: bool) -> Reply:
    words = output.decode("utf-8-sig", "replace")
    if not words.strip():
        raise malformed("the reply is empty")
    numbers = _Numbers(bits_left=4 * longest_reply(case, settings))
    if settings.text:
        return _text_reply(words.split(), case.instance.n, numbers)
    document = _json_object(words)
    if document.get("id", None if echoes_id else case.id) != case.id:
        problem = f"the request's id was {quote(case.id)}; write exactly one line for each request"
        raise malformed("the reply does not echo the request's id", problem)
    reply = Reply(other_keys=[key for key in document if key not in (*PARTS, "id")])
    if "value" in document:
        reply.value = numbers.one(document["value"], "value")
    if "marginals" in document:
        reply.marginals = numbers.marginals(document["marginals"], case.instance.n)
    if "lottery" in document:
        reply.lottery = [_outcome(row, numbers) for row in _array(document["lottery"], "lottery")]
    if "samples" in document:
        reply.samples = [_positions(team, "each sample") for team in _array(document["samples"], "samples")]
    _require_enough(reply, settings)
    return reply


def _require_enough(reply: Reply, settings: Settings) -> None:
    if not reply.parts:
        raise malformed("the reply has none of value, marginals, lottery and samples")
    if settings.draws and len(reply.samples or []) != settings.draws:
        problem = f"there are {len(reply.samples or []):,} samples, and draws is {settings.draws:,}"
        raise malformed("the reply does not have the samples that were asked for", problem)
    if [] in (reply.lottery, reply.samples):
        raise malformed("the lottery or the samples are an empty list")


def _json_object(words: str) -> dict[str, Any]:
    try:
        document = load_json(words)
    except InputError as error:
        advice = "standard output must hold the reply and nothing else; print debug lines to standard error"
        raise malformed("standard output is not one JSON object", f"{error}; {advice}") from None
    if not isinstance(document, dict):
        raise malformed("standard output is not one JSON object", 'write {"value": ...}, or use --text')
    return document


@dataclass
class _Numbers:
    """Reads the numbers of one reply. 1e99999 is short to write and long to hold, so they share a budget."""

    bits_left: int

    def one(self, item: Any, what: str) -> Fraction:
        if not isinstance(item, str):  # JSON numbers arrive as their text
            found = "a list or an object" if isinstance(item, list | dict) else json.dumps(item)
            raise malformed(f"{what} is not a number", f"it is {found}{'; NaN often becomes null' * (item is None)}")
        try:
            number = parse(item)
        except InputError as error:
            raise malformed(f"{what} is not a number", str(error)) from None
        self.bits_left -= bits(number)
        if self.bits_left < 0:
            raise malformed("the reply's numbers are too long")
        return fraction(number)

    def marginals(self, items: Any, n: int) -> list[Fraction]:
        if len(_array(items, "marginals")) != n:
            raise malformed("there is not one marginal for each box", f"there are {len(items):,} for {n:,} boxes")
        return [self.one(item, "a marginal") for item in items]


def _text_reply(tokens: list[str], n: int, numbers: _Numbers) -> Reply:
    value = numbers.one(tokens[0], "value")
    return Reply(value, numbers.marginals(tokens[1:], n) if tokens[1:] else None)


def _array(item: Any, what: str) -> list[Any]:
    if not isinstance(item, list):
        raise malformed(f"{what} must be a list")
    return item


def _outcome(row: Any, numbers: _Numbers) -> tuple[list[int], Fraction]:
    if isinstance(row, dict) and {"boxes", "probability"} <= set(row):
        row = [row["boxes"], row["probability"]]
    if not isinstance(row, list) or len(row) != 2:
        raise malformed('each entry of a lottery must be {"boxes": [...], "probability": ...}')
    return _positions(row[0], "each set of boxes"), numbers.one(row[1], "a probability")


def _positions(items: Any, what: str) -> list[int]:
    for item in _array(items, what):
        if not (isinstance(item, str) and item.isascii() and item.removeprefix("-").isdigit() and len(item) < 19):
            raise malformed("a box's position is not an integer", f"it is {quote(item)}")
    return list(map(int, items))
