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
    """The claim and its threshold proof, which is a whole certificate already."""
    document = {"format": "byzsel-certificate", "version": 1, **instance.to_json()}
    if instance.labels is not None:
        document["labels"] = list(instance.labels)
    value, level, price = map(text, saddle)
    return document | {"value": value, "level": level, "price": price}


def explicit_part(marginals: Sequence[Fraction], adversary: Sequence[Fraction]) -> dict[str, Any]:
    """The keys of the explicit proof."""
    return {"marginals": list(map(text, marginals)), "adversary": list(map(text, adversary))}


def lottery_part(lottery: Lottery) -> dict[str, Any]:
    """The key that lists a lottery."""
    rows = [{"boxes": list(boxes), "probability": text(chance)} for boxes, chance in lottery]
    return {"lottery": rows}


def dumps(document: dict[str, Any]) -> str:
    """JSON with one key, or one set of a lottery, to a line."""

    def entry(key: str) -> str:
        if key == "lottery":
            rows = ",\n".join(f"    {json.dumps(row)}" for row in document[key])
            return f"[\n{rows}\n  ]"
        return json.dumps(document[key])

    lines = ",\n".join(f'  "{key}": {entry(key)}' for key in document)
    return f"{{\n{lines}\n}}\n"
