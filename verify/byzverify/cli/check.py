"""byzsel check"""

import os
from typing import Annotated, Any

import typer

from byzsel.core.numbers import text
from byzsel.io.display import count, printable
from byzsel.io.notation import Notation

from ..checking import CheckedFile, certificates_in, verdict_on
from ..objective_checker import ObjectiveClaim
from .screen import AsJson, Exit, note, print_json, working

Paths = Annotated[
    list[str], typer.Argument(metavar="PATH...", help="Certificates, folders of them, or -.")
]


def command(paths: Paths, as_json: AsJson = False) -> Exit:
    """Check certificates, and print what each one proves. In a folder, every .json file at any
    depth is checked, except a JSON Schema.

    \b
    Example:
      byzsel check puzzle.json
    """
    files = [file for path in paths for file in certificates_in(path, _note_schema)]
    verdicts, results = [], []
    for path in files:
        with working("Checking", long=os.path.isfile(path) and os.path.getsize(path) > 200_000):
            checked = verdict_on(path)
        verdicts.append(checked.verdict)
        if as_json:
            results.append(_to_json(checked))
        else:
            print(printable(f"{checked.verdict} {path}: {_in_words(checked)}"))
    if as_json:
        print_json({"results": results})
    elif len(files) > 1:
        print(f"{verdicts.count('VALID'):,} of {count(len(files), 'certificate')} accepted.")
    if "REFUSED" in verdicts:
        return Exit.REFUTED
    return Exit.UNUSABLE if "UNREADABLE" in verdicts else Exit.HOLDS


def _in_words(checked: CheckedFile) -> str:
    """A refusal keeps its fractions, since it may turn on the last digit."""
    if checked.claim is None:
        return str(checked.reason)
    return Notation.of(checked.claim.values).reworded(str(checked.claim))


def _note_schema(path: str) -> None:
    note(f"not checked, as it is a JSON Schema: {path}")


def _to_json(checked: CheckedFile) -> dict[str, Any]:
    if checked.claim is None:
        return {"path": checked.path, "valid": False, "reason": checked.reason}
    result = {"path": checked.path, "valid": True, "value": text(checked.claim.value)}
    if isinstance(checked.claim, ObjectiveClaim):
        result["objective"] = checked.claim.objective
    return result
