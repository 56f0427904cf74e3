"""The checker, as a library: on a dict, a file, or whole folders.

The checkers alone give each verdict. This module finds the files, and hands out the numbers of a
claim as ints and Fractions.
"""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from byzsel import InputError
from byzsel.core.numbers import fraction
from byzsel.io.display import printable
from byzsel.io.files import path_of
from byzsel.io.reader import file_bytes

from . import checker
from .certified import check_either_format
from .checker import Claim, InvalidCertificate, UnreadableCertificate
from .objective_checker import ObjectiveClaim


@dataclass(frozen=True)
class CheckedFile:
    """What `byzsel check` says of one file."""

    path: str
    verdict: Literal["VALID", "REFUSED", "UNREADABLE"]
    claim: Claim | None = None  # what a valid file proves
    reason: str | None = None  # why any other is not valid


def check(certificate: dict[str, Any]) -> Claim:
    """Return what a certificate proves, or raise `InvalidCertificate` with what fails.

    The result has `values`, `t`, `ell`, `value`, the `proofs` that were checked, and `objective`.
    For regret, the ratio or a prior it is an `ObjectiveClaim`, which also has `prior`.
    """
    claim = check_either_format(certificate)
    values = [value if type(value) is int else fraction(value) for value in claim.values]
    handed_out = claim._replace(values=values, value=fraction(claim.value))
    if isinstance(claim, ObjectiveClaim) and isinstance(handed_out, ObjectiveClaim):
        handed_out.objective = claim.objective
        handed_out.prior = claim.prior and [fraction(chance) for chance in claim.prior]
    return handed_out


def check_file(path: str | os.PathLike[str]) -> Claim:
    """Like `check`, with the command's strict parsing, which also refuses a repeated key.

    A file that cannot be opened raises `byzsel.InputError`.
    """
    return check(checker.parse(file_bytes(path_of(path))))


def check_files(*paths: str | os.PathLike[str]) -> list[CheckedFile]:
    """A verdict for each of these files, and for each certificate in these folders."""
    return [verdict_on(file) for path in paths for file in certificates_in(path_of(path))]


def verdict_on(path: str) -> CheckedFile:
    """Check one file. Whatever is wrong with it is returned, not raised."""
    try:
        return CheckedFile(path, "VALID", claim=check_file(path))
    except (InputError, UnreadableCertificate) as error:
        return CheckedFile(path, "UNREADABLE", reason=str(error))
    except InvalidCertificate as error:
        return CheckedFile(path, "REFUSED", reason=str(error))


def certificates_in(path: str, on_schema: Callable[[str], None] | None = None) -> list[str]:
    """The file itself; or every .json file in a folder, at any depth, except JSON Schemas."""
    if not os.path.isdir(path):
        return [path]
    certificates = []
    for file in sorted(_json_files(path)):
        if not _is_schema(file):
            certificates.append(file)
        elif on_schema:
            on_schema(file)
    if not certificates:
        raise InputError(f"there is no .json certificate in the folder {printable(path)}")
    return certificates


def _json_files(root: str) -> Iterator[str]:
    """Links to folders are followed, so that nothing inside goes unchecked; each folder once."""
    seen = set()
    for folder, subfolders, names in os.walk(root, onerror=_cannot_list, followlinks=True):
        if os.path.realpath(folder) in seen:
            subfolders.clear()  # this tells os.walk not to enter them
            continue
        seen.add(os.path.realpath(folder))
        yield from (str(Path(folder, name)) for name in names if name.lower().endswith(".json"))


def _cannot_list(error: OSError) -> None:
    raise InputError(f"cannot read the folder {error.filename}: {error.strerror}")


def _is_schema(path: str) -> bool:
    """By name and by content, so that a name alone cannot hide a false certificate."""
    if not path.endswith(".schema.json"):
        return False
    try:
        document = checker.parse(file_bytes(path))
    except (InputError, InvalidCertificate):
        return False
    return isinstance(document, dict) and "$schema" in document and "format" not in document
