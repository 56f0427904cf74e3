"""byzsel check"""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from byzsel import InputError
from byzsel.core.numbers import text
from byzsel.io.display import count, printable
from byzsel.io.reader import file_bytes

from .. import checker
from .screen import AsJson, Exit, note, print_json, working


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Certificates, folders of them, or -.")],
    as_json: AsJson = False,
) -> Exit:
    """Check certificates, and print what each one proves.

    \b
    Example:
      byzsel check puzzle.json
    """
    results, codes = [], []
    for path in [file for given in paths for file in _files(given)]:
        with working("Checking", os.path.isfile(path) and os.path.getsize(path) > 200_000):
            code, words, result = _check(path, as_json)
        if not as_json:
            verdict = {Exit.HOLDS: "VALID", Exit.REFUTED: "REFUSED", Exit.UNUSABLE: "UNREADABLE"}[code]
            print(printable(f"{verdict} {path}: {words}"))
        results.append({"path": path, "valid": code == Exit.HOLDS, **result})
        codes.append(code)
    if as_json:
        print_json({"results": results})
    elif len(codes) > 1:
        print(f"{codes.count(Exit.HOLDS):,} of {count(len(codes), 'certificate')} accepted.")
    return Exit.REFUTED if Exit.REFUTED in codes else max(codes)


def _files(path: str) -> list[str]:
    if not os.path.isdir(path):
        return [path]
    found = sorted(_json_files(path))
    schemas = [file for file in found if _is_schema(file)]
    for schema in schemas:
        note(f"not checked, as it is a JSON Schema: {schema}")
    if len(found) == len(schemas):
        raise InputError(f"there is no .json certificate in the folder {printable(path)}")
    return [file for file in found if file not in schemas]


def _json_files(root: str) -> Iterator[str]:
    """Links to folders are followed, so that nothing inside goes unchecked; each folder only once."""
    seen = set()
    for folder, inner, names in os.walk(root, onerror=_cannot_list, followlinks=True):
        if os.path.realpath(folder) in seen:
            inner.clear()
        else:
            seen.add(os.path.realpath(folder))
            yield from (str(Path(folder, name)) for name in names if name.lower().endswith(".json"))


def _is_schema(path: str) -> bool:
    """By name and by content, so that a name alone cannot hide a false certificate."""
    try:
        document = checker.parse(file_bytes(path)) if path.endswith(".schema.json") else None
    except (InputError, checker.InvalidCertificate):
        return False
    return isinstance(document, dict) and "$schema" in document and "format" not in document


def _cannot_list(error: OSError) -> None:
    raise InputError(f"cannot read the folder {error.filename}: {error.strerror}")


def _check(path: str, in_full: bool) -> tuple[Exit, str, dict[str, Any]]:
    try:
        claim = checker.check(checker.parse(file_bytes(path)))
    except (InputError, checker.UnreadableCertificate) as error:
        return Exit.UNUSABLE, str(error), {"reason": str(error)}
    except checker.InvalidCertificate as error:
        return Exit.REFUTED, str(error), {"reason": str(error)}
    return Exit.HOLDS, str(claim), {"value": text(claim.value)} if in_full else {}
