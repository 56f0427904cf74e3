"""An explanation as Markdown, with $TeX$ for the formulas."""

import base64
import re
from collections.abc import Sequence

from byzsel.io.display import printable

from .document import Block, Equation, Figure, Name, Step, Table
from .drawing import svg


def markdown(steps: Sequence[Step]) -> str:
    """The text of one file, with the pictures inside it."""
    parts = ["# Why this strategy is optimal"]
    for place, step in enumerate(steps, 1):
        parts.append(f"## {place}. {step.title}")
        parts.append(f"*In the paper: {step.source}.*")
        parts += map(_block, step.blocks)
    return "\n\n".join(parts) + "\n"


def _block(block: Block) -> str:
    match block:
        case Equation(tex):
            return f"$$\n{tex}\n$$"
        case Table(headings, rows, align):
            rule = ["---:" if side == "r" else ":---" for side in align]
            return "\n".join(map(_row, [headings, rule, *rows]))
        case Figure(drawing, caption):  # inside the file, so that there is only one to hand out
            picture = base64.b64encode(svg(drawing, standalone=True).encode()).decode()
            return f"![{drawing.description}](data:image/svg+xml;base64,{picture})\n\n{caption}"
        case _:
            return block


def _row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(map(_cell, cells)) + " |"


def _cell(cell: str) -> str:
    """Names use character references, since renderers disagree on what a backslash escapes."""
    if not isinstance(cell, Name):
        return cell
    return re.sub(r"[][\\`*_{}<>&|$~!#@:^]", lambda mark: f"&#{ord(mark[0])};", printable(cell))
