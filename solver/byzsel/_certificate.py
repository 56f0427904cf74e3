"""Writing certificates, format version 1. docs/certificates.md is the specification."""

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ._display import size
from ._errors import InputError
from ._harmonic import count_above, count_at_least
from ._instance import Instance
from ._marginals import Lottery
from ._numbers import bits, text
from ._search import Saddle

EXPLICIT_BY_DEFAULT = 1_000_000  # bytes
MAX_OUTPUT = 200_000_000


def threshold_part(instance: Instance, saddle: Saddle) -> dict[str, Any]:
    document = {"format": "byzsel-certificate", "version": 1, **instance.to_json()}
    if instance.labels is not None:
        document["labels"] = list(instance.labels)
    return document | {name: text(number) for name, number in saddle._asdict().items()}


def explicit_part(marginals: Sequence[Fraction], adversary: Sequence[Fraction]) -> dict[str, Any]:
    return {"marginals": list(map(text, marginals)), "adversary": list(map(text, adversary))}


def lottery_part(lottery: Lottery) -> dict[str, Any]:
    return {"lottery": [{"boxes": list(boxes), "probability": text(chance)} for boxes, chance in lottery]}


def dumps(document: dict[str, Any]) -> str:
    """JSON with one key, or one set of a lottery, to a line."""

    def entry(key: str) -> str:
        if key == "lottery":
            return "[\n" + ",\n".join(f"    {json.dumps(row)}" for row in document[key]) + "\n  ]"
        return json.dumps(document[key])

    return "{\n" + ",\n".join(f'  "{key}": {entry(key)}' for key in document) + "\n}\n"


def _tall(instance: Instance, saddle: Saddle) -> int:
    """How many boxes may get a probability other than 0 and 1."""
    v = instance.descending
    return min(count_above(v, 0), count_at_least(v, max(saddle.level, saddle.price)) + 1)


def _digits(in_bits: int) -> int:
    return in_bits * 3 // 10


def explicit_size(instance: Instance, saddle: Saddle) -> int:
    """About how many bytes the explicit proof takes. Each tall box repeats the level and the price."""
    tall = _tall(instance, saddle)
    own = sum(map(bits, instance.descending[:tall]))
    return 10 * instance.n + _digits(tall * (bits(saddle.level) + bits(saddle.price)) + 4 * own)


def weights_size(instance: Instance, saddle: Saddle) -> int:
    """About how many bytes our marginals take over one denominator, as the rounding functions hold them."""
    tall = _tall(instance, saddle)
    return tall * _digits(max(bits(saddle.level), sum(map(bits, set(instance.descending[:tall])))))


def lottery_size(instance: Instance, saddle: Saddle) -> int:
    """About how many bytes a lottery takes: up to one set and one such weight for each tall box."""
    one_set = 40 + instance.ell * (len(str(instance.n)) + 2)
    return _tall(instance, saddle) * one_set + weights_size(instance, saddle)


def refuse_if_enormous(what: str, in_bytes: int, alternative: str) -> None:
    if in_bytes > MAX_OUTPUT:
        raise InputError(f"{what} would take about {size(in_bytes)}; the limit is {size(MAX_OUTPUT)}. {alternative}")
