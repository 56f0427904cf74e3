"""A list pasted from a program, as in c(8, 7, 5, 4) or array([8. 7. 5. 4.]), over any lines."""

import re

from ...core.errors import quote
from .cells import UNIT
from .delimiters import find_delimiter, named_delimiter
from .limits import check_row
from .options import Options
from .rows import Rows

_LIST = re.compile(
    r"\s*+((?:\w++ *(?:=|<-) *)?[\w.]*+)"  # a variable or a function
    r"(?:\(\[([^][]*)\]\)|\[([^][]*)\]|[({]([^(){}]*)[)}]);?\s*"
)


def list_in_brackets(lines: list[str], options: Options, notes: list[str]) -> Rows | None:
    """A row for each item, or None if the text is not one list in brackets."""
    text = "\n".join(lines)
    if text.startswith("[1] "):  # as R prints a vector
        text = "[" + re.sub(r"(?m)^ *\[\d+\]", "", text) + "]"
    match = _LIST.fullmatch(text)
    if not match:
        return None
    group = match.lastindex or 0
    inside = match[group].rstrip().removesuffix(",").removesuffix(";")
    check_row(inside)
    is_code = bool(match[1]) or "[" in text
    separator = _separator(inside, is_code, options)
    if separator == ",":
        notes += uneven_commas(inside)
    pieces = re.split(f"({separator})", inside) if inside else []
    items, numbers = [], []
    line = 1 + text.count("\n", 0, match.start(group))
    for index, piece in enumerate(pieces):
        if index % 2 == 0:  # the others are separators
            items.append([piece.strip().strip("'\"")])
            numbers.append(line + piece.count("\n", 0, len(piece) - len(piece.lstrip())))
        line += piece.count("\n")
    return Rows(items, numbers, is_list=True)


def uneven_commas(text: str) -> list[str]:
    """The note, if one is needed, that 8,7, 5 is three values."""
    tight = re.search(r"(?<![\d.])[\d.]++,\d+", text) if ", " in text else None
    if tight is None or '"' in text:
        return []
    return [f"in this list every comma ends a value, so {quote(tight[0])} is two values"]


def _separator(inside: str, is_code: bool, options: Options) -> str:
    """A pattern for what stands between the items."""
    if ";" in inside:
        return ";"
    if "," not in inside:
        return r"(?<=\S)\s+(?=\S)"
    if re.search(r"\d,\d", inside) and _has_commas_in_numbers(inside, is_code, options):
        return r",(?!\d)"
    return ","


def _has_commas_in_numbers(inside: str, is_code: bool, options: Options) -> bool:
    """They do in [1,000, 2,500]. In c(8,7, 5, 4) they do not, however it is spaced."""
    if re.match(r"""\s*['"]""", inside):
        return ", " in inside and re.search(r"""['"]\d+,\d""", inside) is not None
    if ", " not in inside:
        return False
    if options.delimiter:
        return named_delimiter(options.delimiter) != ","
    if is_code and not options.decimal and not re.search(rf"\d,0\d|{UNIT}", inside):
        return False
    return find_delimiter([" ".join(inside.split())], options) != ","
