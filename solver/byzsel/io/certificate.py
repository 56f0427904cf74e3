"""Writing certificates, format version 1. docs/certificates.md is the specification."""

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ..core.instance import Instance
from ..core.numbers import text
from ..fast.search import Saddle
from ..rounding.marginals import Lottery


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
