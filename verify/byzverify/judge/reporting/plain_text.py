"""The report as text. The terminal, `assert_conforms`, JSON and JUnit all use this one layout."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from byzsel.io.display import printable

from ..running.faults import Detail

_PLAIN_MARGIN = 12
_NEVER_WRAPPED = ("replay", "request", "stderr", "stdout", "")  # to be copied, or a program's own


@dataclass(frozen=True)
class Section:
    """A title over lines that each have a heading."""

    title: str
    details: Sequence[Detail]

    def text(self, width: int | None = None) -> str:
        return f"{printable(self.title)}\n{columns(self.details, width)}"


@dataclass(frozen=True)
class Page:
    """A whole report: its sections, and then the closing lines."""

    sections: Sequence[Section]
    summary: Sequence[str]

    def text(self, width: int | None = None) -> str:
        blocks = [section.text(width) for section in self.sections]
        closing = "\n".join(_line("", words, width) for words in self.summary)
        return "\n\n".join([*blocks, closing])


def columns(details: Sequence[Detail], width: int | None = None) -> str:
    """Headings on the left, and their texts aligned on the right.

    With a width, as on a terminal, long texts wrap and the margin fits the headings.
    """
    margin = max(len(heading) for heading, _ in details) + 4
    if width is None:
        margin = max(margin, _PLAIN_MARGIN)
    lines = []
    for heading, words in details:
        start = f"  {heading}".ljust(margin)
        lines.append(_line(start, words, None if heading in _NEVER_WRAPPED else width))
    return "\n".join(lines)


def _line(start: str, words: str, width: int | None) -> str:
    if width is None:
        return start + printable(words)
    return textwrap.fill(
        printable(words),
        width,
        initial_indent=start,
        subsequent_indent=" " * len(start),
        break_long_words=False,
        break_on_hyphens=False,
    )
