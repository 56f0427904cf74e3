"""Writing certificates. docs/certificates.md and docs/objectives.md specify the two formats."""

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
    value, level, price = map(text, saddle)
    return document | labels_part(instance) | {"value": value, "level": level, "price": price}


def labels_part(instance: Instance) -> dict[str, Any]:
    """The key for the names of the boxes, if they have any."""
    return {} if instance.labels is None else {"labels": list(instance.labels)}


def explicit_part(marginals: Sequence[Fraction], adversary: Sequence[Fraction]) -> dict[str, Any]:
    """The keys of the explicit proof."""
    return {"marginals": list(map(text, marginals)), "adversary": list(map(text, adversary))}


def lottery_part(lottery: Lottery, key: str = "lottery") -> dict[str, Any]:
    """The key that lists a lottery: ours, or under "replies" the adversary's."""
    rows = [{"boxes": list(boxes), "probability": text(chance)} for boxes, chance in lottery]
    return {key: rows}


def dumps(document: dict[str, Any]) -> str:
    """JSON with one key, or one set of a lottery, to a line."""

    def entry(key: str) -> str:
        if key in ("lottery", "replies"):
            rows = ",\n".join(f"    {json.dumps(row)}" for row in document[key])
            return f"[\n{rows}\n  ]"
        return json.dumps(document[key])

    lines = ",\n".join(f'  "{key}": {entry(key)}' for key in document)
    return f"{{\n{lines}\n}}\n"
