"""A course as Markdown, with $TeX$ for the formulas."""

import base64
import re
from collections.abc import Callable

from byzsel.io.display import printable

from ..document import Block, Course, Equation, Figure, Name, Table, on_paper
from ..figures.drawing import svg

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
                chunks += (_block(block, address) for block in step.blocks)
    # GitHub takes the backslash of these two spaces for an escape, and shows the sign.
    return re.sub(r"\\[,;] ", "", "\n\n".join(chunks)) + "\n"


def _block(block: Block, address: Address) -> str:
    match block:
        case Equation(tex):
            return f"$$\n{tex}\n$$"
        case Table(headings, rows, align):
            rule = ["---:" if side == "r" else ":---" for side in align]
            lines = [headings or [""] * len(align), rule, *rows]
            return "\n".join(f"| {' | '.join(map(_cell, cells))} |" for cells in lines)
        case Figure(drawing, caption):
            return f"![{drawing.description}]({address(block)})\n\n{caption}"
        case _:
            return block


def _cell(cell: str) -> str:
    """Names use character references, since renderers disagree on what a backslash escapes."""
    if not isinstance(cell, Name):
        return cell
    return re.sub(r"[][\\`*_{}<>&|$~!#@:^]", lambda mark: f"&#{ord(mark[0])};", printable(cell))
