"""What goes into the reader and what comes out."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ...core.brief import listing
from ...core.errors import InputError, quote
from ...core.numbers import Exact
from ..display import count


@dataclass(frozen=True)
class Options:
    """The flags that settle what a file leaves open. None means "work it out, or ask"."""

    column: str | None = None
    decimal: str | None = None  # "point" or "comma"
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    header: bool | None = None
    skip: int = 0
    total: str | None = None  # "skip" or "keep"
    skip_lines: str | None = None  # as in "3,7-9"
    label_column: str | None = None

    def skipped(
        self, last: int, unit: str, text: Callable[[int], str], notes: list[str]
    ) -> set[int]:
        """The lines, from 1 to `last`, that --skip and --skip-lines leave out. They get a note."""
        numbers = set(range(1, min(self.skip, last) + 1))
        for span in [] if self.skip_lines is None else self.skip_lines.split(","):
            match = re.fullmatch(r" *([0-9]{1,9})(?:-([0-9]{1,9}))? *", span)
            if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]):
                raise InputError(f"--skip-lines must be like 3,7-9, not {quote(self.skip_lines)}")
            start, end = int(match[1]), int(match[2] or match[1])
            if end > last:
                raise InputError(f"--skip-lines: there is no {unit} {end}; the last is {last}")
            numbers.update(range(start, end + 1))
        notes += left_out({n: text(n) for n in numbers if text(n).strip()}, unit, unit, " as asked")
        return numbers


@dataclass
class Findings:
    """The values of a file, and an account of how they were found."""

    values: list[Exact] = field(default_factory=list)
    labels: list[str] | None = None
    t: int | None = None
    ell: int | None = None
    source: str = ""  # as in "column 'bid'"
    notes: list[str] = field(default_factory=list)  # what was left out, and every assumption
    is_certificate: bool = False


def left_out(texts: dict[int, str], what: str, unit: str = "line", why: str = "") -> list[str]:
    """The note, if one is needed, that shows these numbered lines."""
    if not texts:
        return []
    numbers = sorted(texts)
    places = f"{unit} {listing(map(str, numbers), 6)}"
    shown = listing((quote(texts[number].strip()) for number in numbers), 6)
    return [f"left out {count(len(texts), what)}{why} ({places}): {shown}"]


def header_flag(line: int) -> str:
    """The flags that make a line the header."""
    return f"--skip {line - 1} --header" if line > 1 else "--header"


def skip_flag(lines: Sequence[int]) -> str:
    """The flag that leaves out these ascending lines.

    >>> skip_flag([3, 7, 8, 9])
    '--skip-lines 3,7-9'
    """
    among = set(lines)
    starts = [line for line in lines if line - 1 not in among]
    ends = [line for line in lines if line + 1 not in among]
    spans = (str(a) if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True))
    return f"--skip-lines {','.join(spans)}"
