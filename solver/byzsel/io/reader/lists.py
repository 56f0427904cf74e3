"""A list pasted from a program, as in c(8, 7, 5, 4) or array([8. 7. 5. 4.]), over any lines."""

import re

from ...core.errors import quote
from .cells import UNIT
from .delimiters import find_delimiter
from .limits import check_row
from .options import Options

_LIST = re.compile(
    r"\s*+((?:\w++ *(?:=|<-) *)?[\w.]*+)"  # a variable or a function
    r"(?:\(\[([^][]*)\]\)|\[([^][]*)\]|[({]([^(){}]*)[)}]);?\s*"
)


def list_entries(text: str, options: Options, notes: list[str]) -> list[str] | None:
    """The entries, or None if the text is not one list in brackets."""
    if text.startswith("[1] "):  # as R prints a vector
        text = "[" + re.sub(r"(?m)^ *\[\d+\]", "", text) + "]"
    if not (match := _LIST.fullmatch(text)):
        return None
    check_row(text)
    inside = " ".join(match[match.lastindex or 0].split()).removesuffix(",").removesuffix(";")
    separator = next((sign for sign in ";," if sign in inside), " ")
    is_code = bool(match[1]) or "[" in text
    if separator == "," and _has_commas_in_numbers(inside, is_code, options):
        separator = r",(?!\d)"
    elif separator == ",":
        notes += uneven_commas(inside)
    return [entry.strip().strip("'\"") for entry in re.split(separator, inside) if inside]


def uneven_commas(text: str) -> list[str]:
    """The note, if one is needed, that 8,7, 5 is three values."""
    tight = re.search(r"(?<![\d.])[\d.]++,\d+", text) if ", " in text else None
    if tight is None or '"' in text:
        return []
    return [f"in this list every comma ends a value, so {quote(tight[0])} is two values"]


def _has_commas_in_numbers(inside: str, is_code: bool, options: Options) -> bool:
    """They do in [1,000, 2,500] and ['8,5', '7']. In c(8,7, 5, 4) they do not."""
    if ", " not in inside or inside[0] in "'\"":
        return ", " in inside
    if is_code and not (options.delimiter or options.decimal):
        return re.search(rf"\d,0\d|{UNIT}", inside) is not None
    return find_delimiter([inside], options) != ","
