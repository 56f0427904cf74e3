"""A user's own probabilities, marginals or lottery: typed, as JSON, or in a file.

Each reader calls `note` with every note on a file, such as that a line was left out.
"""

import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ..core.errors import InputError, quote
from ..core.instance import Instance
from ..core.numbers import Exact
from ..rounding.budget import check_budget
from .display import count
from .own_table import open_column
from .priors import read_prior
from .reader import Options, file_bytes, read_arguments, read_data
from .reader.cells import is_number, read_numbers
from .reader.json.documents import load_json
from .reader.text.decoding import WORKBOOK_SIGNATURES, decode

Note = Callable[[str], None]


def read_chances(given: str, note: Note = warnings.warn) -> list[Exact]:
    """The chances of t = 0, 1, 2, ..., typed or in a file. The caller checks their sum.

    >>> [str(chance) for chance in read_chances("1/2,0.25,1/4")]
    ['1/2', '1/4', '1/4']
    """
    with _blaming("--prior"):
        return _one_to_a_t(given, note)


@contextmanager
def _blaming(flag: str) -> Iterator[None]:
    """Name the flag in an error. The reader's advice to use its own flags would not help here."""
    try:
        yield
    except InputError as error:
        aside = (
            " (those flags act only on --file, so edit this file)" if " --" in str(error) else ""
        )
        raise InputError(f"{flag}: {error}{aside}") from None


def _one_to_a_t(given: str, note: Note) -> list[Exact]:
    text = _content(given).strip()
    if re.fullmatch(r"[0-9./%]+(, ?[0-9./%]+)*", text):
        cells = text.split(",")
        # 0,1 is two chances, since 0.1 alone is no distribution; but 0,5, 0,5 is not four.
        if text.count(", ") in (0, len(cells) - 1):
            return read_numbers(cells, lambda i: f"entry {i + 1}", "point", [])
    notes: list[str] = []
    data = file_bytes(given) if os.path.isfile(given) else given.encode(errors="replace")
    chances = read_prior(data, notes)
    for message in notes:
        note(message)
    return chances


def read_marginals(
    given: str, instance: Instance, note: Note = warnings.warn, *, rescale: bool | None = None
) -> list[Exact]:
    """The chance of each box. They must fit the instance, unless the caller will `rescale` them.

    For a command without that flag, `rescale` is None.
    """
    with _blaming("--marginals"):
        if instance.n > 1 and "," not in given and is_number(given) and not os.path.isfile(given):
            advice = "join them with commas and no spaces, as in 1/2,1/2,0,0"
            raise InputError(f"1 number for {instance.n:,} boxes; {advice}")
        p = open_column(file_bytes(given), instance) if os.path.isfile(given) else None
        p = p or _one_to_a_box(given, instance.n, note)
    if not rescale:
        advice = "" if rescale is None else "; to scale them down, use --rescale"
        try:
            check_budget(p, instance.n, instance.ell, advice, lambda box: f"box {box + 1}")
        except InputError as error:
            raise InputError(f"--marginals: {error}") from None
    return p


def _content(given: str) -> str:
    """What was typed, or the text of the file that it names. A workbook has none."""
    if os.path.isfile(given):
        data = file_bytes(given)
        return "" if data.startswith(WORKBOOK_SIGNATURES) else decode(data, None, [])
    if given == "-":
        raise InputError("only the values can come from standard input; save this to a file")
    if re.fullmatch(r"[^:,]*\.[a-z]{3,5}", given):
        raise InputError(f"there is no file {quote(given)}")
    return given


def _any_list(given: str, note: Note) -> list[Exact]:
    if os.path.isfile(given):
        found = read_data(file_bytes(given), Options())
    else:
        found = read_arguments([given], Options())
    for message in found.notes:
        note(message)
    return found.values


def _one_to_a_box(given: str, n: int, note: Note) -> list[Exact]:
    text = _content(given).strip()
    if text.startswith("{"):
        cells = list(map(_cell, _json(text, "marginals")))
    else:
        cells = text.strip(" \n[]()").split(",")
        # Knowing n settles whether 0,5 is one number or two.
        if not text or len(cells) != n or re.search(r"[;\n]|\d \d", text):
            return _any_list(given, note)
    cells = [cell.strip(" \"'") for cell in cells]
    return read_numbers(cells, lambda i: f"box {i + 1}", "point", [])


def _json(text: str, key: str) -> list[Any]:
    """A list, or that key of an object such as a certificate."""
    document = load_json(text)
    found = document.get(key) if isinstance(document, dict) else document
    if not isinstance(found, list):
        raise InputError(f'the JSON has no list "{key}"')
    return found


def _cell(item: Any) -> str:
    return item if isinstance(item, str) else quote(item)


def read_lottery(given: str, instance: Instance) -> list[tuple[set[int], Exact]]:
    """Pairs (positions, chance). As everywhere, JSON counts boxes from 0, and text from 1."""
    with _blaming("--lottery"):
        text = _content(given)
        first = 0 if text.lstrip()[:1] in ("[", "{") else 1
        entries = _typed_entries(text) if first else list(map(_json_entry, _json(text, "lottery")))
        chances = read_numbers([c for _, c in entries], lambda r: f"team {r + 1}", "point", [])
        teams = [
            _team(team, first, instance, f"team {r}") for r, (team, _) in enumerate(entries, 1)
        ]
    return list(zip(teams, chances, strict=True))


def _typed_entries(text: str) -> list[tuple[list[str], str]]:
    words = re.sub(r" *([,:]) *", r"\1", text).replace(";", " ").split()
    for word in words:
        if word.count(":") != 1:
            advice = "write teams apart, as in '1,2:1/3 1,3:2/3'"
            raise InputError(f"{quote(word)} is not BOXES:PROBABILITY; {advice}")
    return [
        (list(filter(None, team.split(","))), chance)
        for team, chance in (word.split(":") for word in words)
    ]


def _json_entry(entry: Any) -> tuple[list[str], str]:
    if (
        not isinstance(entry, dict)
        or not isinstance(entry.get("boxes"), list)
        or "probability" not in entry
    ):
        raise InputError('each entry must be {"boxes": [...], "probability": ...}')
    return list(map(_cell, entry["boxes"])), _cell(entry["probability"])


def _team(boxes: list[str], first: int, instance: Instance, place: str) -> set[int]:
    team = {int(box) - first if re.fullmatch("[0-9]{1,9}", box) else -1 for box in boxes}
    if not len(team) == len(boxes) == instance.ell or not all(
        0 <= position < instance.n for position in team
    ):
        wanted = count(instance.ell, "different box", "different boxes")
        raise InputError(
            f"{place}: it must be {wanted}, numbered from {first} to {instance.n - 1 + first}"
        )
    return team
