"""Markdown with its figures as files, in a folder beside it: GitHub shows no embedded ones."""

import hashlib
import os
from pathlib import Path
from urllib.parse import quote

from byzsel import InputError
from byzsel.io.display import printable
from byzsel.io.files import make_folder, write_atomically

from ..document import Course, Figure
from ..figures.drawing import svg
from .markdown import markdown


def save_markdown(course: Course, path: str) -> Path | None:
    """Write the figures, and last the text. The result is their folder, if there are any."""
    if os.path.exists(path) and not os.path.isfile(path):  # nothing stands beside a pipe
        write_atomically(path, markdown(course))
        return None
    if not Path(path).parent.is_dir():
        raise InputError(f"cannot write {printable(path)}: its folder does not exist")
    folder = Path(path).with_name(f"{Path(path).stem}-figures")
    pictures: dict[Path, str] = {}

    def address(figure: Figure) -> str:
        file = folder / f"{figure.name}.svg"
        pictures[file] = _signed(svg(figure.drawing, standalone=True))
        return quote(os.fsencode(f"{folder.name}/{file.name}"))

    text = markdown(course, address)
    for file in pictures:  # all of them, before anything is written
        _require_ours(file)
    if pictures:
        make_folder(folder)
    for file, picture in pictures.items():
        write_atomically(file, picture)
    write_atomically(path, text)
    return folder if pictures else None


def _signed(picture: str) -> str:
    """With a last line by which we know it again, as long as nobody has edited it."""
    digest = hashlib.sha256(picture.encode()).hexdigest()[:16]
    return f"{picture}<!-- drawn by byzsel explain: {digest} -->\n"


def _require_ours(file: Path) -> None:
    if os.path.lexists(file) and not _is_ours(file):
        raise InputError(
            f"{printable(str(file))} would be overwritten, but it is not a figure as byzsel wrote "
            "it: move it away, or choose another name for the output"
        )


def _is_ours(file: Path) -> bool:
    try:
        content = file.read_text("utf-8") if file.is_file() else ""
    except (OSError, UnicodeDecodeError):
        return False
    return content == _signed(content.rpartition("<!-- drawn by")[0])
