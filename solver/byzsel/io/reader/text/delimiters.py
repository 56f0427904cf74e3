"""What sets cells apart.

Tabs, semicolons and bars never stand inside a number, but commas and spaces do. So a line such as
"3,5" has two candidate delimiters: one that cuts it in two, and one that leaves it whole.
"""

import re
from itertools import islice

from ....core.errors import InputError, quote
from ..cells import UNIT, decimal_marks, is_number
from ..choice import narrow
from ..headings import heads_values, is_called
from ..options import Options
from ..tables import SAMPLE, Row
from .spaces import words

_NAMED = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " ", "none": ""}
_PRICE = re.compile(rf"(?:^|,) *({UNIT} ?\d{{1,3}},\d{{3}}(?:\.\d+)?|\d+,\d+ ?{UNIT})(?:,|$)")
_SENTENCE = re.compile(r"(?:[^\d,;\t| ]++ ){3}[^,;\t|]*+")  # such as "Bids for lot 12"


def find_delimiter(lines: list[str], options: Options, *, is_code: bool = False) -> str:
    """The delimiter that the flag names or the lines show, or "" if each line is one cell."""
    if name := options.delimiter:
        if name.lower() not in _NAMED and (len(name) != 1 or name in '"\r\n\0'):
            raise InputError(
                "--delimiter must be comma, semicolon, tab, space, none or one character"
            )
        return _NAMED.get(name.lower(), name)
    sample = _Sample(lines)
    candidates = sample.candidates()
    if candidates == [","]:
        _require_no_cut_price(sample)
    if len(candidates) == 1:
        return candidates[0]
    doubt = _Doubt(sample, options, *candidates)
    rules = [doubt.gives_the_columns, doubt.cuts_no_number]
    if not is_code:  # spacing means nothing to a compiler
        rules.append(doubt.is_evenly_spaced)
    rules += [doubt.makes_a_game, doubt.has_a_second_column]
    delimiter, *others = narrow(candidates, rules)
    if others:
        raise doubt.question()
    return delimiter


class _Sample:
    """The first lines that hold digits, by their numbers, and the heading line above them."""

    def __init__(self, lines: list[str]) -> None:
        filled = islice(((n, line) for n, line in enumerate(lines, 1) if line.strip()), SAMPLE)
        top = {n: masked(line).strip(" ") for n, line in filled}
        data = {n: x for n, x in top.items() if re.search(r"\d", x) and not _SENTENCE.fullmatch(x)}
        self.top, self.lines = list(top.values()), data or top
        above = [line for n, line in top.items() if n < next(iter(self.lines))]
        self.heading = above[-1] if above else ""

    def candidates(self) -> list[str]:
        """One delimiter; or one that leaves a doubtful number whole, and one that cuts it."""
        for sign in "\t;|":
            if self._mostly_has(sign) and not self._stands_in_names(sign):
                return [sign]
        numbers = {n: line for n, line in self.lines.items() if is_number(line)}
        if 2 * len(numbers) > len(self.lines):
            self.lines = numbers
            return self._candidates_for_lone_numbers()
        if not self._mostly_has(","):
            return [" " if self._mostly_has(" ") else ""]
        for wider in (", ", " "):
            if self._leaves_commas_in_numbers(wider):
                return [wider, ","]
        return [","]

    def _candidates_for_lone_numbers(self) -> list[str]:
        """Each line can be one number. But "3,5" and "1 200" can also be two."""
        text = "\n".join(self.lines.values())
        for sign in (",", " "):
            if re.search(rf"(?m)(^|\d){sign}\d", text):
                return ["", sign]
        return [""]

    def counts(self, sign: str) -> set[int]:
        return {line.count(sign) for line in self.lines.values()}

    def has_comma_header(self) -> bool:
        return "," in self.heading and self.counts(",") == {self.heading.count(",")}

    def cells(self, delimiter: str) -> list[Row]:
        ending = "," if delimiter == ", " else ""  # a list may go on in the next line
        return [cut(line.removesuffix(ending), delimiter) for line in self.lines.values()]

    def _mostly_has(self, sign: str) -> bool:
        return 2 * sum(sign in line for line in self.lines.values()) >= len(self.lines) > 0

    def _stands_in_names(self, sign: str) -> bool:
        """Whether the header or the numbers show commas at work, as in "Stake | Pool,8"."""
        if self.has_comma_header() and 0 in self.counts(sign):
            return True
        by_sign, by_commas = self._rows_with_a_number(sign), self._rows_with_a_number(",")
        return 2 * by_sign < len(self.lines) and by_commas == len(self.lines)

    def _rows_with_a_number(self, delimiter: str) -> int:
        return sum(any(map(is_number, row)) for row in self.cells(delimiter))

    def _leaves_commas_in_numbers(self, delimiter: str) -> bool:
        """Whether the lines can be read as "8,50, 7,25" or "Ada 8,50" can."""
        with_comma = [cell for row in self.cells(delimiter) for cell in row if "," in cell]
        are_numbers = all(is_number(cell) and re.search(r"\d,\d", cell) for cell in with_comma)
        return self._mostly_has(delimiter) and bool(with_comma) and are_numbers


class _Doubt:
    """The delimiter `whole` reads 3,5 as one number, and `sign` as two. Each rule tests either."""

    def __init__(self, sample: _Sample, options: Options, whole: str, sign: str) -> None:
        self.sample, self.options, self.whole, self.sign = sample, options, whole, sign
        self.cells = [cell for row in sample.cells(whole) for cell in row]
        self.doubtful = [cell for cell in self.cells if sign in cell]
        self.is_one_line = len(sample.lines) == 1

    def question(self) -> InputError:
        n, line = next((n, line) for n, line in self.sample.lines.items() if self.sign in line)
        as_one = " or ".join(f"--decimal {mark}" for mark in decimal_marks(self.doubtful[0]))
        if self.sign == " ":
            as_one = "--delimiter none"
        return InputError(
            f"line {n}: {quote(line)} is ambiguous: "
            f"use {'--delimiter space' if self.whole == ' ' else as_one} "
            f"if {quote(self.doubtful[0])} is one number, "
            f"or --delimiter {'comma' if self.sign == ',' else 'space'} if it is several cells"
        )

    def gives_the_columns(self, delimiter: str) -> bool:
        """The lines have the columns that their header has, and the one that --column means."""
        heading, top, wanted = self.sample.heading, self.sample.top, self.options.column or ""
        is_a_frame = re.match(r",0(,\d+)*\n0,", "\n".join(top))  # it numbers columns and rows
        names_a_unit = re.search(rf", (in )?{UNIT}$", heading)  # as "Preis, EUR" does
        has_columns = self.sample.has_comma_header() and not names_a_unit
        if is_a_frame or re.search(r",\S", heading) or has_columns:
            return delimiter == ","
        is_a_later_position = wanted in map(str, range(2, 100))
        is_a_later_heading = wanted != "1" and wanted in top[0].split(",")[1:]
        if is_a_later_position or is_a_later_heading:
            return delimiter != ""
        has_one_heading = bool(heading) and self.sign not in heading and not self.is_one_line
        if self.sign == " ":  # pairs of numbers often stand below a title of one word
            has_one_heading &= heads_values(heading) or is_called(heading, wanted)
        is_a_lone_column = has_one_heading and self.whole == ""
        return delimiter == "" or not is_a_lone_column

    def cuts_no_number(self, delimiter: str) -> bool:
        """Do not cut at the sign if anything shows that it stands inside the numbers."""
        if delimiter == self.whole:
            return True
        doubtful = "\n".join(self.doubtful)
        has_a_padded_half = re.search(rf"\d{self.sign}0\d", doubtful)  # 3,05 is not 3 and 05
        has_a_currency = re.search(rf"(?!%){UNIT}", doubtful)  # $3,50 is not $3 and 50
        # 1,234.5 is one number, except in a column, where it may be row 1 and its value.
        has_a_point = "." in doubtful and (self.whole != "" or self.is_one_line)
        # Rows of a table have equally many commas. With spaces, a count may stand above the pairs.
        is_uneven = self.sign == "," and len(self.sample.counts(",")) > 1
        is_told = self.options.decimal and not self._is_asked_for_half_a_pair()
        return not (has_a_padded_half or has_a_currency or has_a_point or is_uneven or is_told)

    def has_a_second_column(self, delimiter: str) -> bool:
        """A lone column needs no --column 1."""
        is_even = len(self.sample.counts(" ")) == 1
        is_a_table = self._is_asked_for_half_a_pair() and is_even and not self.options.decimal
        return delimiter == " " or not is_a_table

    def _is_asked_for_half_a_pair(self) -> bool:
        return self.sign == " " and self.options.column == "1"

    def is_evenly_spaced(self, delimiter: str) -> bool:
        """Where spaces set numbers apart throughout, a comma with no space does not."""
        if self.whole == ", ":
            return delimiter == ", " or (self.is_one_line and self.doubtful != self.cells)
        return delimiter == self.whole or not (self.whole and all(map(is_number, self.cells)))

    def makes_a_game(self, delimiter: str) -> bool:
        """One box alone is no game, so a single line such as 100,200,300 is a row."""
        return bool(delimiter) or not self.is_one_line or self.sample.counts(",") == {1}


def _require_no_cut_price(sample: _Sample) -> None:
    """In the lone row "$1,200,$950", one comma sets cells apart, and the other may not."""
    (n, line), *more = sample.lines.items()
    price = _PRICE.search(line)
    if price and not more and not sample.has_comma_header() and len(re.findall(UNIT, line)) > 1:
        raise InputError(
            f"line {n}: {quote(line)} is ambiguous: set the values apart by semicolons if "
            f"{quote(price[1])} is one number, or use --delimiter comma if it is several cells"
        )


def masked(line: str) -> str:
    """Hide the delimiters in quoted cells. (1) is a number, but never a part of a longer one."""
    return re.sub(r'(?:"[^"]*")+', lambda cell: "(1)" if is_number(cell[0][1:-1]) else "x", line)


def cut(line: str, delimiter: str) -> Row:
    """The cells of a line. Only between spaces may they stand in quotes."""
    return words(line) if delimiter == " " else line.split(delimiter or "\0")
