"""What sets cells apart.

Tabs, semicolons and bars never stand inside a number, but commas and spaces do. So a line such as
"3,5" has two readings: each is tested against the file, and if both stand, the reader asks.
"""

import re
from dataclasses import dataclass
from itertools import groupby, islice
from typing import Self

from ...core.errors import InputError, quote
from .cells import UNIT, decimal_marks, is_number, is_word, stands_for_value
from .columns import counts_up
from .headings import heads_ids
from .options import Options
from .rows import SAMPLE, Row, column

_NAMED = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " ", "none": ""}
_WORD = re.compile(rf'"([^"]*)"|((?:{UNIT} (?=\d))?[^ \t]+(?: {UNIT}(?![^ \t])(?! \d+$))?)')
_SENTENCE = re.compile(r"(?:[^\d,;\t| ]++ ){3}[^,;\t|]*+")  # such as "Bids for lot 12"


def named_delimiter(name: str) -> str:
    """The delimiter that --delimiter names."""
    if name.lower() not in _NAMED and (len(name) != 1 or name in '"\r\n\0'):
        raise InputError("--delimiter must be comma, semicolon, tab, space, none or one character")
    return _NAMED.get(name.lower(), name)


@dataclass(frozen=True)
class _Sample:
    """The first lines that hold digits, with a stand-in for each quoted cell."""

    lines: list[str]
    numbers: list[int]
    heading: str  # the line above them
    has_quotes: bool

    @classmethod
    def of(cls, lines: list[str]) -> Self:
        filled = dict(islice(((n, x) for n, x in enumerate(lines, 1) if x.strip()), SAMPLE))
        masked = {n: re.sub(r'(?:"[^"]*")+', _stand_in, x).strip(" ") for n, x in filled.items()}
        data = [n for n, x in masked.items() if re.search(r"\d", x) and not _SENTENCE.fullmatch(x)]
        data = data or list(masked)
        above = [line for n, line in masked.items() if n < data[0]]
        has_quotes = any('"' in line for line in filled.values())
        return cls([masked[n] for n in data], data, "".join(above[-1:]), has_quotes)

    def mostly_has(self, sign: str) -> bool:
        return 2 * sum(sign in line for line in self.lines) >= len(self.lines)

    def counts(self, sign: str) -> set[int]:
        return {line.count(sign) for line in self.lines}

    def has_comma_header(self) -> bool:
        return "," in self.heading and self.counts(",") == {self.heading.count(",")}

    def only_numbers(self) -> Self:
        """The lines that can each be read as one number."""
        kept = [i for i, line in enumerate(self.lines) if is_number(line)]
        lines, numbers = [self.lines[i] for i in kept], [self.numbers[i] for i in kept]
        return type(self)(lines, numbers, self.heading, self.has_quotes)


def _stand_in(quoted: re.Match[str]) -> str:
    """Hide the delimiters in a quoted cell. (1) is a number, but never a part of a longer one."""
    return "(1)" if is_number(quoted[0][1:-1]) else "x"


def find_delimiter(lines: list[str], options: Options) -> str:
    """The delimiter of these lines, or "" if each is one cell."""
    sample = _Sample.of(lines)
    if not sample.lines:
        return ""
    for sign in "\t;|":
        if sample.mostly_has(sign) and not _is_part_of_names(sign, sample):
            return sign
    return _comma_space_or_none(sample, options)


def _comma_space_or_none(sample: _Sample, options: Options) -> str:
    if re.match(r",0(,\d+)*\n0,", "\n".join(sample.lines[:2])):  # a data frame with no names
        return ","
    numbers = sample.only_numbers()
    if 2 * len(numbers.lines) > len(sample.lines):
        for sign in ", ":
            if any(re.search(rf"(?:^|\d){sign}\d", line) for line in numbers.lines):
                return _settle(numbers, options, joined="", split=sign)
        return ""
    if not sample.mostly_has(","):
        return " " if sample.mostly_has(" ") else ""
    for joined in (", ", " "):
        if _leaves_commas_in_numbers(joined, sample):
            return _settle(sample, options, joined=joined, split=",")
    return ","


def _is_part_of_names(sign: str, sample: _Sample) -> bool:
    """Whether commas set the cells apart, as in "Stake | Pool,8", although `sign` is common."""
    if sample.has_comma_header() and sign not in sample.heading:
        return ", " not in sample.heading or 0 in sample.counts(sign)

    def numbers_between(delimiter: str) -> int:
        return sum(any(map(is_number, line.split(delimiter))) for line in sample.lines)

    return 2 * numbers_between(sign) < len(sample.lines) <= numbers_between(",")


def _leaves_commas_in_numbers(delimiter: str, sample: _Sample) -> bool:
    """Whether the lines can be read as "8,50, 7,25" or "Ada 8,50" can."""
    if delimiter == ", " and (sample.has_quotes or not sample.mostly_has(delimiter)):
        return False
    if delimiter == " " and not sample.mostly_has(delimiter):
        return False
    lines = [line.rstrip(",") for line in sample.lines] if delimiter == ", " else sample.lines
    with_comma = [cell for line in lines for cell in _cells(line, delimiter) if "," in cell]
    return bool(with_comma) and all(is_number(x) and re.search(r"\d,\d", x) for x in with_comma)


def _settle(sample: _Sample, options: Options, *, joined: str, split: str) -> str:
    """Choose between two delimiters: `joined` reads 3,5 as one number, and `split` as two."""
    if _cannot_be_one_number(sample, options, joined, split):
        return split
    if _cannot_be_two_numbers(sample, options, joined, split):
        return joined
    if not joined and len(sample.lines) == 1 and (split == " " or sample.lines[0].count(",") > 1):
        return split  # one box alone is no game, so 100,200,300 is a row
    at = next(i for i, line in enumerate(sample.lines) if split in line)
    line = sample.lines[at]
    cell = next(cell for cell in _cells(line, joined) if split in cell).rstrip(",")
    as_one = " or ".join(f"--decimal {mark}" for mark in decimal_marks(cell))
    raise InputError(
        f"line {sample.numbers[at]}: {quote(line)} is ambiguous: "
        f"use {'--delimiter space' if joined == ' ' else as_one} if {quote(cell)} is one number, "
        f"or --delimiter {'comma' if split == ',' else 'space'} if it is several cells"
    )


def _cells(line: str, delimiter: str) -> Row:
    return words(line) if delimiter == " " else line.split(delimiter or "\0")


def _cannot_be_one_number(sample: _Sample, options: Options, joined: str, split: str) -> bool:
    if split == "," and (re.search(r",\S", sample.heading) or sample.has_comma_header()):
        return True
    if joined == " ":
        return "," in sample.heading
    return not joined and options.column in [str(j) for j in range(2, 100)]  # it has columns


def _cannot_be_two_numbers(sample: _Sample, options: Options, joined: str, split: str) -> bool:
    cells = [cell for line in sample.lines for cell in _cells(line, joined)]
    doubtful = [cell for cell in cells if split in cell]
    # No one lists the number 00, or sets a currency on one value of two.
    is_padded = any(re.search(rf"\d{split}0\d|(?!%){UNIT}", cell) for cell in doubtful)
    has_both_marks = any("." in cell for cell in doubtful)
    is_one_line = len(sample.lines) == 1
    if options.decimal or is_padded or len(sample.counts(split)) > 1:
        return True
    if joined == ", ":  # spacing is evidence only where it is regular
        return not is_one_line or has_both_marks or len(doubtful) == len(cells)
    if joined == " ":
        return has_both_marks or all(map(is_number, cells))
    if is_one_line:
        return has_both_marks
    return bool(sample.heading) and split not in sample.heading  # one heading, so one column


def words(line: str, *, joins_names: bool = True) -> Row:
    """Cells apart at spaces. Beside a number, a run of words without quotes is one name."""
    found = _WORD.findall(line.strip())
    if not joins_names or not any(is_number(quoted or word) for quoted, word in reversed(found)):
        return [quoted or word for quoted, word in found]
    cells: Row = []
    for is_name, run in groupby(found, key=lambda x: bool(x[1]) and not stands_for_value(x[1])):
        texts = [quoted or word for quoted, word in run]
        cells += [" ".join(texts)] if is_name else texts
    return cells


def is_one_cell_to_a_word(lines: list[str]) -> bool:
    """Whether each word has its own heading, save perhaps a number in front of each row."""
    rows = [words(line, joins_names=False) for line in islice(filter(str.strip, lines), SAMPLE)]
    if len(rows) < 2 or any(map(is_number, rows[0])):
        return False
    header, *data = rows
    is_numbered = counts_up(column(data, 0)) and not heads_ids(header[0])
    shapes = {tuple(map(is_word, row)) for row in data}
    width = len(data[0])
    return len(shapes) == 1 and (width == len(header) or (is_numbered and width == len(header) + 1))
