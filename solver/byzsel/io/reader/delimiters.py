"""What sets cells apart. Commas and spaces also stand inside numbers, so this asks where it cannot tell."""

import re
from collections import Counter

from ...core.errors import InputError, quote
from .cells import CURRENCY, conventions, is_number, stands_for_value
from .options import Options

_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(rf'"([^"]*)"|((?:{CURRENCY} (?=\d))?[^ \t]+(?: {CURRENCY}(?![^ \t])(?! \d+$))?)')
_SAMPLE = 1000  # lines enough to see a file's layout; every line is then held to it


def detect(lines: list[str], options: Options) -> str:
    """The delimiter, or "" for one value to a line."""
    sample = [(n, _QUOTED.sub(_stand_in, line).strip(" ")) for n, line in enumerate(lines[:_SAMPLE], 1) if line.strip()]
    body = [(n, line) for n, line in sample if re.search(r"\d", line) and not _is_title(line)] or sample
    if not body:
        return ""

    def common(delimiter: str) -> bool:
        return 2 * sum(delimiter in line for _, line in body) >= len(body)

    above = [line for n, line in sample if n < body[0][0]]
    like_header = bool(above) and all(line.count(",") == above[-1].count(",") > 0 for _, line in body)
    for delimiter in "\t;|":
        # In a file of commas, some names may hold one of these.
        if common(delimiter) and (not like_header or all(delimiter in line for _, line in body)):
            return delimiter
    if re.match(r",0(,\d+)*\n0,", "\n".join(line for _, line in sample[:2])):  # a data frame without column names
        return ","
    numbers = [(n, line) for n, line in body if is_number(line)]
    if 2 * len(numbers) > len(body):
        return _one_column_or_several(numbers, above[-1] if above else "", options)
    if not common(","):
        return " " if common(" ") else ""
    if re.search(r",\S", "".join(above[-1:])):
        return ","
    if any(re.search(r"\d,\d", line) for _, line in body) and common(", ") and '"' not in "".join(lines[:_SAMPLE]):
        return ", "  # as in 1,200, 950
    return "," if "," in "".join(above[-1:]) else _comma_or_space(body, options)


def _comma_or_space(body: list[tuple[int, str]], options: Options) -> str:
    """In "Ada 8,50 €" the comma is inside a number. In "Team 1,8" it may be."""
    rows = [words(line) for _, line in body]
    with_comma = [cell for row in rows for cell in row if "," in cell]
    if min(map(len, rows)) < 2 or not all(is_number(cell) and re.search(r"\d,\d", cell) for cell in with_comma):
        return ","
    only_numbers = all(is_number(cell) for row in rows for cell in row)
    telling = any(re.search(rf"{CURRENCY}|,0\d|\.", cell) for cell in with_comma)
    if options.decimal or only_numbers or telling or len(with_comma) < len(rows):
        return " "
    raise InputError(
        f"line {body[0][0]}: {quote(body[0][1])} is ambiguous: use --delimiter space if {with_comma[0]} is one number, "
        "or --delimiter comma if the comma ends the name"
    )


def _stand_in(quoted: re.Match[str]) -> str:
    """Hide the delimiters inside a quoted cell, but keep its kind."""
    return "1" if is_number(quoted[0][1:-1]) else "x"


def _is_title(line: str) -> bool:
    """A heading with a digit in it, such as "Bids for lot 12", says nothing about the delimiter."""
    return bool(re.fullmatch(r"(?:[^\d,;\t| ]+ ){3,}[^,;\t|]*", line))


def _one_column_or_several(body: list[tuple[int, str]], heading: str, options: Options) -> str:
    """Lines such as "3,5" or "1 234" read as one number, and also as two."""
    for delimiter in ", ":
        split = [(n, line) for n, line in body if re.search(rf"(?:^|\d){delimiter}\d", line)]
        if not split:
            continue
        widths = Counter(line.count(delimiter) for _, line in body)
        (number, line), only_line = split[0], len(body) == 1
        if delimiter == "," and (
            re.search(r",\S", heading) or ("," in heading and set(widths) == {heading.count(",")})
        ):
            return ","
        if options.column and options.column.isdigit() and int(options.column) > 1:
            return delimiter
        padded = any(re.search(rf"\d{delimiter}0\d|{CURRENCY}", line) for _, line in split)  # no one lists "00"
        if only_line and not padded and (delimiter == " " or line.count(",") > 1) and not options.decimal:
            return delimiter
        one_heading = heading and (delimiter == "," or " " not in heading) and not only_line
        if padded or options.decimal or one_heading or len(widths) > 1 or (only_line and "." in line):
            return ""
        name, marks = "comma" if delimiter == "," else "space", conventions(line)
        raise InputError(
            f"line {number}: {quote(line)} is ambiguous: use {' or '.join(f'--decimal {mark}' for mark in marks)} "
            f"if it is one number, or --delimiter {name} if it is several"
        )
    return ""


def words(line: str) -> list[str]:
    """Cells apart at spaces. Where a line holds a value, a run of words is one name."""
    found = [quoted or word for quoted, word in _WORD.findall(line.strip())]
    is_value = [stands_for_value(word) for word in found]
    if not any(is_value):
        return found
    cells: list[str] = []
    for i, word in enumerate(found):
        if i and not is_value[i] and not is_value[i - 1]:
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells
