"""An explanation as a LaTeX document. It needs only amsmath, booktabs, geometry and TikZ."""

import unicodedata
from collections.abc import Sequence

from byzsel.io.display import printable

from .document import Block, Equation, Figure, Name, Step, Table
from .drawing import tikz

_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath, booktabs, tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\renewcommand{\arraystretch}{1.35}
% Shrinks a table that is wider than the page.
\newcommand{\fit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
\begin{document}
\begin{center}\LARGE Why this strategy is optimal\end{center}"""

_COMMANDS = {"\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum", '"': "textquotedbl"}
_ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327"


def latex(steps: Sequence[Step]) -> str:
    parts = [_PREAMBLE]
    for step in steps:
        parts += [rf"\section{{{step.title}}}", rf"\emph{{In the paper: {step.source}.}}", *map(_block, step.blocks)]
    return "\n\n".join([*parts, r"\end{document}"]) + "\n"


def _block(block: Block) -> str:
    match block:
        case Equation(tex):  # not \[ \], which cannot break a long sum across lines
            return _centred(rf"$\displaystyle {tex}$")
        case Table(headings, rows, align):
            head, *body = (" & ".join(map(_cell, row)) + r" \\" for row in (headings, *rows))
            lines = [rf"\fit{{\begin{{tabular}}{{{align}}}", r"\toprule", head, r"\midrule", *body, r"\bottomrule"]
            return _centred("\n".join([*lines, r"\end{tabular}}"]))
        case Figure(drawing, caption):
            return _centred(f"{tikz(drawing, escape)}\\par\\nopagebreak\n{{\\small {caption}}}")
        case _:
            return block


def _centred(content: str) -> str:
    return f"\\begin{{center}}\n{content}\n\\end{{center}}"


def _cell(cell: str) -> str:
    if not isinstance(cell, Name):
        return cell
    return escape(cell if len(cell) <= 80 else cell[:77] + "...")  # TeX cannot measure a very long line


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
    parts = unicodedata.normalize("NFD", c)
    is_latin = ord(c) < 0x180 and parts[0].isascii() and all(mark in _ACCENTS for mark in parts[1:])
    return c if is_latin or c in "ßøØæÆłŁ£€×" else f"{{[}}U+{ord(c):04X}{{]}}"  # pdflatex would stop at it
