"""An explanation as a LaTeX document. It needs only amsmath, booktabs, geometry and TikZ."""

import unicodedata
from collections.abc import Sequence

from byzsel.io.display import printable

from .document import Block, Equation, Figure, Name, Step, Table
from .drawing import tikz

_PREAMBLE = (
    r"""\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath, booktabs, tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\renewcommand{\arraystretch}{1.35}
% Shrinks a table that is wider than the page.
\newcommand{\fit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth"""
    r"""\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
\begin{document}
\begin{center}\LARGE Why this strategy is optimal\end{center}"""
)

_COMMANDS = {
    "\\": "textbackslash",
    "~": "textasciitilde",
    "^": "textasciicircum",
    '"': "textquotedbl",
}
_ACCENTS = (
    "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327"  # the combining marks that pdflatex knows
)
_OTHER_KNOWN = "ßøØæÆłŁ£€×"
_LONGEST_NAME = 80  # TeX cannot measure a very long line


def latex(steps: Sequence[Step]) -> str:
    """The text of a document that pdflatex compiles."""
    parts = [_PREAMBLE]
    for step in steps:
        parts.append(rf"\section{{{step.title}}}")
        parts.append(rf"\emph{{In the paper: {step.source}.}}")
        parts += map(_block, step.blocks)
    return "\n\n".join([*parts, r"\end{document}"]) + "\n"


def _block(block: Block) -> str:
    match block:
        case Equation(tex):  # not \[ \], which cannot break a long sum across lines
            return _centred(rf"$\displaystyle {tex}$")
        case Table():
            return _centred(_table(block))
        case Figure(drawing, caption):
            return _centred(f"{tikz(drawing, escape)}\\par\\nopagebreak\n{{\\small {caption}}}")
        case _:
            return block


def _table(table: Table) -> str:
    lines = [
        rf"\fit{{\begin{{tabular}}{{{table.align}}}",
        r"\toprule",
        _row(table.headings),
        r"\midrule",
        *map(_row, table.rows),
        r"\bottomrule",
        r"\end{tabular}}",
    ]
    return "\n".join(lines)


def _row(cells: Sequence[str]) -> str:
    return " & ".join(map(_cell, cells)) + r" \\"


def _centred(content: str) -> str:
    return f"\\begin{{center}}\n{content}\n\\end{{center}}"


def _cell(cell: str) -> str:
    if not isinstance(cell, Name):
        return cell
    if len(cell) > _LONGEST_NAME:
        return escape(cell[: _LONGEST_NAME - 3] + "...")
    return escape(cell)


def escape(words: str) -> str:
    r"""Text that stays text.

    >>> print(escape("a_b & 50%"), escape("Zoë 孙"))
    a\_b \& 50\% Zoë {[}U+5B59{]}
    """
    return "".join(map(_character, printable(unicodedata.normalize("NFC", words))))


def _character(c: str) -> str:
    if c in "#$%&_{}":
        return "\\" + c
    if c in _COMMANDS:
        return f"\\{_COMMANDS[c]}{{}}"
    if c in "[]-<>'`,*":  # braces keep these from being an argument or a ligature
        return f"{{{c}}}"
    if _is_latin(c) or c in _OTHER_KNOWN:
        return c
    return f"{{[}}U+{ord(c):04X}{{]}}"  # pdflatex would stop at the character itself


def _is_latin(c: str) -> bool:
    """Whether it is ASCII, with at most accents that pdflatex can add."""
    parts = unicodedata.normalize("NFD", c)
    base, marks = parts[0], parts[1:]
    return ord(c) < 0x180 and base.isascii() and all(mark in _ACCENTS for mark in marks)
