"""Limits, which are checked before the work that they bound."""

import re
from itertools import islice

from ...core.errors import InputError
from ...core.instance import MAX_BOXES

MAX_FILE_BYTES = 1_000_000_000
MAX_TOTAL_DIGITS = 200_000_000  # so that a short file of 1e99999s cannot fill the memory
MAX_LINES = 3 * MAX_BOXES  # blank lines and comments take memory too
MAX_CELLS = 5 * MAX_BOXES  # in a sheet, where one far cell or one repeat count can mean millions
_TITLES = 1000  # room for the rows that are no boxes
_STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"'


def check_lines(text: str, skipped: int) -> None:
    """Refuse a text with too many boxes, before it is split into lines."""
    line_ends = text.count("\n")
    if line_ends >= MAX_BOXES:
        with_a_number, with_any_text = r"(?m)^(?!# ).*?\b\d", r"(?m)^(?!# ) *\S"
        most = MAX_BOXES + skipped
        if _has_more(with_a_number, text, most) or _has_more(with_any_text, text, most + _TITLES):
            raise _too_many_boxes()
    if line_ends > MAX_LINES:
        raise InputError(f"there are more than {MAX_LINES:,} lines, which is the limit")


def check_row(text: str, delimiter: str | None = None) -> None:
    """Refuse a row or a list with too many boxes, before it is split into cells."""
    if len(text) <= MAX_BOXES:
        return
    signs = delimiter if delimiter and len(delimiter) == 1 else ";\t|,"
    # A rare sign is a stray one. With a frequent one, later signs may stand inside the numbers.
    sign = next((x for x in signs if 20 * text.count(x) > MAX_BOXES), "")
    rest_of_cell = f"[^{re.escape(sign)}]" if sign else r"[\w./+-]"
    if re.match(rf"(?:\D*+\d{rest_of_cell}*+){{{MAX_BOXES + 1}}}+", text):
        raise _too_many_boxes()


def check_rows(rows: int) -> None:
    """Refuse a sheet with more rows than the boxes and a few titles can fill."""
    if rows > MAX_BOXES + _TITLES:
        raise _too_many_boxes()


def check_json(text: str) -> None:
    """Refuse JSON with too long a list or object, or too many records, before it is parsed."""
    if text.count(",") < MAX_BOXES:
        return
    entry = rf'[^][{{}}",]*+(?:{_STRING}[^][{{}}",]*+)*+,'
    next_record = rf"[]}}]\s*+,\s*+(?:{_STRING}\s*+:\s*+)?[{{[]"
    is_too_long = re.search(rf"[][{{}}](?:{entry}){{{MAX_BOXES}}}+", text)
    if is_too_long or _has_more(next_record, text, MAX_BOXES - 1):
        raise _too_many_boxes()


def _has_more(pattern: str, text: str, most: int) -> bool:
    return any(islice(re.finditer(pattern, text), most, None))


def _too_many_boxes() -> InputError:
    return InputError(f"there are more than {MAX_BOXES:,} boxes, which is the limit")
