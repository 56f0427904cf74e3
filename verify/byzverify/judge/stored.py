"""The judge's files: vectors, saved failures (which are vectors too) and the list of known failures."""

import json
import os
from collections.abc import Iterable
from typing import Any

from byzsel import InputError, Solution
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.io.files import write_atomically
from byzsel.io.reader import file_bytes
from byzsel.io.reader.decoding import decode

from ..cases import Case
from ..certified import checked_certificate

FORMAT, VERSION = "byzsel-vector", 1


def vector(case: Case, as_doubles: bool = False) -> str:
    """One line: a case, and the parts of its checked certificate."""
    certificate = checked_certificate(Solution(case.instance))
    del certificate["format"], certificate["version"]
    if as_doubles:  # they are exact doubles already, so a JSON reader gets each one back
        certificate["doubles"] = list(map(float, case.instance.fractions()))
    return json.dumps({"format": FORMAT, "version": VERSION, "id": case.id, "hunts": case.hunts} | certificate) + "\n"


def _text(path: str) -> str:
    data = file_bytes(path)
    try:
        return decode(data, None, [])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read_saved(path: str) -> list[Case]:
    """A file that does not exist yet holds no failures. Stored answers are ignored, and certified afresh."""
    cases = []
    for number, line in enumerate(_text(path).split("\n") if os.path.exists(path) else [], 1):
        try:
            cases += [_case(json.loads(line))] if line.strip() else []
        except (ValueError, RecursionError) as error:
            reason = error if isinstance(error, InputError) else "not JSON"
            raise InputError(f"{path}: line {number}: {reason}") from None
    return cases


def _case(entry: Any) -> Case:
    if not isinstance(entry, dict) or entry.get("format") != FORMAT or not isinstance(entry.get("id"), str):
        raise InputError(f'not a saved case: expected an object with "format": "{FORMAT}" and an id')
    if entry.get("version") != VERSION:
        raise InputError(f"version {quote(entry.get('version'))} is not supported: this byzsel reads {VERSION}")
    instance = Instance.of(entry.get("values", []), entry.get("t"), entry.get("ell"))
    return Case(entry["id"], instance, str(entry.get("hunts", "")))


def save(path: str, cases: Iterable[Case]) -> int:
    """Add the cases that the file lacks, and say how many that was."""
    stored = {case.instance for case in read_saved(path)}
    new = [vector(case) for case in {case.instance: case for case in cases}.values() if case.instance not in stored]
    if new:
        old = _text(path).rstrip("\n") + "\n" if stored else ""
        write_atomically(path, old + "".join(new))
    return len(new)


def read_known(path: str) -> list[str]:
    """One id to a line, with comments after #."""
    return list(dict.fromkeys(filter(None, (line.partition("#")[0].strip() for line in _text(path).split("\n")))))
