"""Comments. A # may also stand in a name, so the shape of the other rows decides."""

import re
from itertools import islice

from ....core.brief import listing
from ....core.errors import InputError, quote
from ..cells import SPREADSHEET_ERROR, is_number, is_word, stands_for_value
from ..headings import is_called
from ..options import Options, left_out, skip_flag
from ..tables import SAMPLE, usual_width
from .delimiters import cut, masked

_SURELY = re.compile(r"\s*(#+|#\w+:)( |$)")
_AT_THE_END = re.compile(r'(?:(?<=[\d\])"€%])|(?<=[\d\])],)|(?<=\w) ) +# [^"]*$')


class Comments:
    """Cuts from the lines whatever may be a comment, until their delimiter is known."""

    def __init__(self, lines: list[str]) -> None:
        self.lines = lines
        hashed = {i: line for i, line in enumerate(lines) if "#" in line}
        for i, line in hashed.items():
            start = line.lstrip()
            is_cell = SPREADSHEET_ERROR.match(start) or re.match(r"#[,;\t]", start)
            lines[i] = "" if start[0] == "#" and not is_cell else _AT_THE_END.sub("", line)
        self.whole = {i: line for i, line in hashed.items() if line != lines[i]}

    def evidence(self) -> list[str]:
        """The lines that show the layout. Every name in a table may start with #."""
        if not self.whole or any(re.search(r"\d", line) for line in self.lines):
            return self.lines
        names = {i: line for i, line in self.whole.items() if not _SURELY.match(line)}
        return [names.get(i, line) for i, line in enumerate(self.lines)]

    def restore_rows(self, delimiter: str, options: Options, notes: list[str]) -> None:
        """Put back what belongs to the table."""
        if not self.whole:
            return
        with_digits = (line for line in self.evidence() if re.search(r"\d", line))
        sample = {line: cut(masked(line), delimiter) for line in islice(with_digits, SAMPLE)}
        width = usual_width(sample.values())
        typical = next((line for line in reversed(sample) if len(sample[line]) == width), "")
        top = next((i for i, line in enumerate(self.lines) if line.strip()), 0)
        has_a_header = not re.search(r"\d", self.lines[top] or "0")  # no row stands above one
        boxes = {}
        for i, line in list(self.whole.items()):
            may_be_a_row = not _SURELY.match(line) and (i >= top or not has_a_header)
            if self.lines[i]:
                if _ends_in_a_name(self.lines[i], line, delimiter, width):
                    self.lines[i] = self.whole.pop(i)
            elif i < top and _is_header(line.lstrip("# "), delimiter, width, options.column):
                self.lines[i] = self.whole.pop(i).lstrip("# ")
            elif may_be_a_row and _is_row(line, typical, delimiter, is_inside=i > top):
                self.lines[i] = boxes[i + 1] = self.whole.pop(i)
        if boxes:
            is_a_question = delimiter == " " and typical[:1] != "#" and options.total != "keep"
            notes.append(_on_rows_with_a_hash(boxes, is_a_question))

    def notes(self) -> list[str]:
        cuts = {i + 1: line.removeprefix(self.lines[i]) for i, line in self.whole.items()}
        return left_out(cuts, "comment")


def _on_rows_with_a_hash(boxes: dict[int, str], is_a_question: bool) -> str:
    """Between spaces, a comment such as "#round 2" has the shape of a row too easily."""
    places, texts = listing(map(str, boxes), 6), listing(map(quote, boxes.values()), 6)
    advice = f'write "# " before a comment, or use {skip_flag([min(boxes)])}'
    if is_a_question:
        raise InputError(f"line {places}: is {texts} a box? Say --total keep if so; {advice}")
    return f"line {places} is read as a row, not a comment: {texts}; {advice}"


def _ends_in_a_name(kept: str, line: str, delimiter: str, width: int) -> bool:
    """Whether the # is part of a name, as in "Pool 1 # main", and not set off by two spaces."""
    cells = cut(masked(kept), delimiter)
    is_in_a_name = is_word(cells[-1]) and not line.startswith("  ", len(kept))
    fits = delimiter not in ("", " ") and len(cut(masked(line), delimiter)) == width
    return fits and (len(cells) < width or is_in_a_name)


def _is_header(line: str, delimiter: str, width: int, wanted: str | None) -> bool:
    """Whether a comment is the header, as NumPy writes it, and --column relies on that."""
    headings = cut(line, delimiter)
    return len(headings) == width and any(is_called(x, wanted) and is_word(x) for x in headings)


def _is_row(line: str, typical: str, delimiter: str, *, is_inside: bool) -> bool:
    """Whether a line such as "#pool,7" has the table's shape, or is a faulty row of it."""
    others, usual = (cut(masked(text), delimiter)[1:] for text in (line, typical))
    has_value = any(map(stands_for_value, others))
    if delimiter == " ":  # any prose has cells here, so they must be of the table's kinds
        return has_value and list(map(is_word, others)) == list(map(is_word, usual))
    if delimiter == "," and ", " in masked(line) and ", " not in typical:
        return False  # these are the commas of prose
    if len(others) == len(usual) > 0:
        return has_value or is_inside
    return is_inside and any(map(is_number, others))
