"""A course as Markdown, with $TeX$ for the formulas.

A saved file has its figures in a folder beside it, since GitHub shows no embedded ones.
"""

import base64
import hashlib
import os
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

from byzsel import InputError
from byzsel.io.display import printable
from byzsel.io.files import make_folder, write_atomically

from ..document import Block, Course, Equation, Name, Table, on_paper
from ..figures.drawing import COLOURS, Figure, svg
from ..formulas import recoloured

Address = Callable[[Figure], str]  # where a reader finds a figure


def embedded(figure: Figure) -> str:
    """The figure itself as an address, for text that has no folder beside it."""
    picture = base64.b64encode(svg(figure.drawing, standalone=True).encode()).decode()
    return f"data:image/svg+xml;base64,{picture}"


def markdown(course: Course, address: Address = embedded) -> str:
    """The text of one file."""
    chunks = [f"# {course.title}", course.lead]
    for title, parts in on_paper(course):
        chunks.append(f"## {title}")
        for part in parts:
            if part.title:
                chunks.append(f"### {part.title}")
            for step in part.steps:
                if step.title:
                    chunks.append(f"#### {step.title}")
                chunks += (_block(block, address) for block in [*step.blocks, *step.example])
    # GitHub takes the backslash of these two spaces for an escape, and shows the sign.
    return re.sub(r"\\[,;] ", "", recoloured("\n\n".join(chunks), _coloured)) + "\n"


def _coloured(colour: str, symbol: str) -> str:
    return rf"{{\color{{{COLOURS[colour][0]}}}{symbol}}}"


def _block(block: Block, address: Address) -> str:
    match block:
        case Equation(tex):
            return f"$$\n{tex}\n$$"
        case Table(headings, rows, align):
            rule = ["---:" if side == "r" else ":---" for side in align]
            lines = [headings or [""] * len(align), rule, *rows]
            return "\n".join(f"| {' | '.join(map(_cell, cells))} |" for cells in lines)
        case Figure(drawing, caption):
            return f"![{drawing.description}]({address(block)})\n\n{caption}".strip()
        case _:
            return block


def _cell(cell: str) -> str:
    """Names use character references, since renderers disagree on what a backslash escapes."""
    if not isinstance(cell, Name):
        return cell
    return re.sub(r"[][\\`*_{}<>&|$~!#@:^]", lambda mark: f"&#{ord(mark[0])};", printable(cell))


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
