"""Writing files so that a failed run leaves the old content in place."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from ..core.errors import InputError, quote
from .display import printable


def path_of(given: object) -> str:
    """A caller's path, validated."""
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"the path must name a file, not {quote(given)}")
    return os.fsdecode(given)


def same_file(a: str, b: str) -> bool:
    """Whether both names exist, and are one regular file."""
    return os.path.isfile(a) and os.path.isfile(b) and os.path.samefile(a, b)


def encoded(content: str | bytes) -> bytes:
    """Every document of ours is UTF-8."""
    return content if isinstance(content, bytes) else content.encode("utf-8", "backslashreplace")


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write to a new file, and only then give it the name. Failure is an InputError."""
    path, data = path_of(path), encoded(content)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a pipe or a device cannot be replaced
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise _refusal("write", path, error) from None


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


def make_folder(path: str | os.PathLike[str]) -> None:
    """With its parents, unless it is there already. Failure is an InputError."""
    try:
        os.makedirs(path, exist_ok=True)
    except OSError as error:
        raise _refusal("make the folder", path, error) from None


def _refusal(action: str, path: str | os.PathLike[str], error: OSError) -> InputError:
    return InputError(f"cannot {action} {printable(str(path))}: {error.strerror or error}")
