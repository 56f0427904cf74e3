"""Writing files so that a failed run leaves the old content in place."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from ..core.errors import InputError
from .display import printable


def write_atomically(path: str | Path, text: str) -> None:
    data = text.encode("utf-8", "backslashreplace")
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device cannot be replaced
            Path(path).write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"cannot write {printable(str(path))}: {error.strerror or error}") from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.parent / f".byzsel-{os.urandom(6).hex()}.tmp"
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def make_folder(path: str | Path) -> None:
    try:
        os.makedirs(path, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {printable(str(path))}: {error.strerror or error}") from None
