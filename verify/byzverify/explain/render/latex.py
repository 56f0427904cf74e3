"""A course as a LaTeX document. It needs only amsmath, booktabs, geometry and TikZ."""

import unicodedata
from collections.abc import Iterator, Sequence

from byzsel.io.display import printable

from ..document import SOLUTIONS, Block, Course, Equation, Name, Part, Table, on_paper
from ..figures.drawing import COLOURS, Figure, tikz
from ..formulas import spans

_PREAMBLE = r"""\documentclass[10pt]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath, booktabs, tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setlength{\emergencystretch}{6em}
\setcounter{secnumdepth}{0}
\renewcommand{\arraystretch}{1.35}
% Shrinks a table that is wider than the page.
\newcommand{\fit}[1]{\sbox0{#1}%
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
% One step: its words, and beside them its figure.
\newcommand{\beside}[2]{\par
  \parbox[t]{0.5\linewidth}{\vspace{0pt}\setlength{\parskip}{0.5em}\raggedright#1}\hfill
  \parbox[t]{0.47\linewidth}{\vspace{0pt}\small\centering#2}\par}"""
_COLOURS = "\n".join(
    rf"\definecolor{{our{name}}}{{HTML}}{{{dark[1:].upper()}}}"
    rf"\newcommand{{\{name}}}[1]{{{{\color{{our{name}}}#1}}}}"
    for name, (dark, _) in COLOURS.items()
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


def latex(course: Course) -> str:
    """The text of a document that pdflatex compiles. The solutions start a new page."""
    chunks = [_PREAMBLE, _COLOURS, r"\begin{document}"]
    chunks += [_centred(rf"\LARGE {course.title}"), _prose(course.lead)]
    for title, parts in on_paper(course):
        is_one_exercise = len(parts) == 1 and title != SOLUTIONS
        if title == SOLUTIONS:
            chunks.append(r"\clearpage")
        heading = "subsection" if is_one_exercise else "section"
        chunks.append(rf"\{heading}{{{title}}}")
        chunks += (chunk for part in parts for chunk in _part(part))
    return "\n\n".join([*chunks, r"\end{document}"]) + "\n"


def _part(part: Part) -> Iterator[str]:
    if part.title:
        yield rf"\subsection{{{part.title}}}"
    for step in part.steps:
        words = [rf"\textbf{{{_prose(step.title)}}}"] if step.title else []
        words += map(_block, step.blocks)
        figures = [_block(block) for block in step.example if isinstance(block, Figure)]
        numbers = [_block(block) for block in step.example if not isinstance(block, Figure)]
        if figures:
            sides = (words, figures + numbers) if step.blocks[1:] else (words + numbers, figures)
            yield r"\beside" + "".join("{" + "\n\n".join(side) + "}" for side in sides)
        else:
            yield from words + numbers


def _block(block: Block) -> str:
    match block:
        case Equation(tex):  # not \[ \], which cannot break a long sum across lines
            return _centred(rf"$\displaystyle {tex}$")
        case Table():
            return _centred(_table(block))
        case Figure(drawing, caption):
            return rf"\fit{{{tikz(drawing, escape)}}}\par{{\scriptsize {_prose(caption)}}}"
        case _:
            return _prose(block)


def _prose(prose: str) -> str:
    def written(kind: str, piece: str) -> str:
        if kind == "formula":
            return f"${piece}$"
        if kind == "code":
            return rf"\texttt{{{escape(piece)}}}".replace("{-}", r"{-}\allowbreak{}")
        return rf"\emph{{{piece}}}" if kind == "emphasis" else piece

    return "".join(written(*span) for span in spans(prose))


def _table(table: Table) -> str:
    headings = [_row(table.headings), r"\midrule"] if table.headings else []
    lines = [
        rf"\fit{{\begin{{tabular}}{{{table.align}}}",
        r"\toprule",
        *headings,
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
