"""The judge's files: vectors, saved failures (a solver's are vectors too) and known failures."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from byzsel import InputError, Solution
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.core.numbers import fraction
from byzsel.io.files import write_atomically
from byzsel.io.reader import file_bytes
from byzsel.io.reader.text.decoding import decode

from ...certified import checked_certificate
from ...instances.named import Case
from .marginals import Marginals

FORMAT, VERSION = "byzsel-vector", 1
ROUNDING_FORMAT = "byzsel-marginals"  # a sampler's saved failure, which has no answer to store


@dataclass(frozen=True, kw_only=True)
class Vector:
    """A case, with the answer from a certificate that the checker has accepted.

    id, values, t, ell     the case
    hunts                  the mistake that it is there to catch
    value, level, price    as in a certificate
    marginals, adversary   likewise, but None for the largest cases
    line                   all of this as one line of a file of vectors
    """

    id: str
    hunts: str
    values: tuple[Fraction, ...]
    t: int
    ell: int
    value: Fraction
    level: Fraction
    price: Fraction
    marginals: tuple[Fraction, ...] | None
    adversary: tuple[Fraction, ...] | None
    line: str = field(repr=False)

    @classmethod
    def of(cls, case: Case, *, as_doubles: bool = False) -> "Vector":
        """Solve and check a case. With `as_doubles`, the line repeats the values as numbers."""
        instance = case.instance
        certificate = checked_certificate(Solution(instance))
        del certificate["format"], certificate["version"]
        entry = {"format": FORMAT, "version": VERSION, "id": case.id, "hunts": case.hunts}
        entry |= certificate
        if as_doubles:  # they are exact doubles already, so a JSON reader gets each one back
            entry["doubles"] = [float(value) for value in instance.fractions()]
        return cls(
            id=case.id,
            hunts=case.hunts,
            values=tuple(instance.fractions()),
            t=instance.t,
            ell=instance.ell,
            value=_number(certificate["value"]),
            level=_number(certificate["level"]),
            price=_number(certificate["price"]),
            marginals=_numbers(certificate.get("marginals")),
            adversary=_numbers(certificate.get("adversary")),
            line=json.dumps(entry) + "\n",
        )


def _number(written: str) -> Fraction:
    """A number of our own certificate. It may have more digits than `Fraction` will read."""
    return fraction(mpq(written))


def _numbers(written: list[str] | None) -> tuple[Fraction, ...] | None:
    return None if written is None else tuple(map(_number, written))


def read_saved(path: str) -> list[Case]:
    """The cases in a file of vectors. A file that does not exist yet holds none.

    The stored answers are ignored: each case is certified afresh when it runs.
    """
    if not os.path.exists(path):
        return []
    cases = []
    for number, line in enumerate(_text(path).split("\n"), start=1):
        if not line.strip():
            continue
        try:
            cases.append(_case(json.loads(line)))
        except InputError as error:
            raise InputError(f"{path}: line {number}: {error}") from None
        except (ValueError, RecursionError):
            raise InputError(f"{path}: line {number}: not JSON") from None
    return cases


def _case(entry: Any) -> Case:
    is_ours = isinstance(entry, dict) and entry.get("format") in (FORMAT, ROUNDING_FORMAT)
    if not is_ours or not isinstance(entry.get("id"), str):
        expected = f'an object with "format": "{FORMAT}" and an id'
        raise InputError(f"not a saved case: expected {expected}")
    version = entry.get("version")
    if version != VERSION:
        raise InputError(f"version {quote(version)} is not supported: this byzsel reads {VERSION}")
    instance: Instance
    if entry["format"] == ROUNDING_FORMAT:
        instance = Marginals.summing_to(entry.get("marginals", []), entry.get("ell"))
    else:
        instance = Instance.of(entry.get("values", []), entry.get("t"), entry.get("ell"))
    return Case(entry["id"], instance, hunts=str(entry.get("hunts", "")))


def save(path: str, cases: Iterable[Case]) -> int:
    """Add the cases whose instances the file lacks, and say how many that was."""
    stored = {case.instance for case in read_saved(path)}
    new = {case.instance: case for case in cases if case.instance not in stored}
    if new:
        old_lines = _text(path).rstrip("\n") + "\n" if stored else ""
        new_lines = "".join(map(_line, new.values()))
        write_atomically(path, old_lines + new_lines)
    return len(new)


def _line(case: Case) -> str:
    if not isinstance(case.instance, Marginals):
        return Vector.of(case).line
    heading = {"format": ROUNDING_FORMAT, "version": VERSION, "id": case.id}
    return json.dumps(heading | case.instance.to_json()) + "\n"


def read_known(path: str) -> list[str]:
    """The ids in a file of known failures: one to a line, with comments after #."""
    ids = [line.partition("#")[0].strip() for line in _text(path).split("\n")]
    return [id for id in ids if id]


def _text(path: str) -> str:
    data = file_bytes(path)
    try:
        return decode(data, None, [])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
