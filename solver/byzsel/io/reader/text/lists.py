"""A list pasted from a program, as in c(8, 7, 5, 4) or array([8. 7. 5. 4.]), over any lines."""

import re

from ..limits import check_row
from ..options import Options
from .delimiters import find_delimiter

_LIST = re.compile(
    r"\s*+((?:\w++ *(?:=|<-) *)?[\w.]*+)"  # a variable or a function
    r"(?:\(\[([^][]*)\]\)|\[([^][]*)\]|[({]([^(){}]*)[)}]);?\s*"
)


def list_entries(text: str, options: Options) -> list[str] | None:
    """The entries, or None if the text is not one list in brackets."""
    if text.lstrip().startswith("[1] "):  # as R prints a vector
        text = "[" + re.sub(r"(?m)^ *\[\d+\]", "", text) + "]"
    if not (match := _LIST.fullmatch(text)):
        return None
    check_row(text)
    inside = " ".join(match[match.lastindex or 0].split()).removesuffix(",").removesuffix(";")
    separator = next((sign for sign in ";," if sign in inside), " ")
    if separator == "," and ", " in inside:  # in [1,000, 2,500] the other commas are in numbers
        lines = [""] * text.count("\n", 0, match.start(1)) + [inside]
        is_code = bool(match[1]) or "[" in text
        if inside[0] in "'\"" or find_delimiter(lines, options, is_code=is_code) != ",":
            separator = r",(?!\d)"
    return [entry.strip().strip("'\"") for entry in re.split(separator, inside) if inside]
