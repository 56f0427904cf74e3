"""Reading back a table that `solve --table` wrote, even after a spreadsheet has sorted it."""

import re

from ..core.errors import InputError
from ..core.instance import Instance
from ..core.numbers import Exact, parse
from .display import count
from .reader import Options, read_data
from .reader.text.decoding import WORKBOOK_SIGNATURES, decode
from .table import value_cells

_HEADINGS = re.compile(r'"?box"?([,;\t])("?name"?\1)?"?value"?\1"?open\b')


def open_column(data: bytes, instance: Instance) -> list[Exact] | None:
    """The marginals by position, or None if it is no table of ours. It must be on these values."""
    is_workbook = data.startswith(WORKBOOK_SIGNATURES)
    if not is_workbook and not _HEADINGS.match(decode(data, None, [])):
        return None
    try:
        numbers, values, chances = (_column(data, name) for name in ("box", "value", "open"))
    except InputError as error:
        if is_workbook and "--column" in str(error):  # it lacks one of these headings
            return None
        raise
    if sorted(numbers) != list(range(1, instance.n + 1)):
        wanted = count(instance.n, "box", "boxes")
        raise InputError(f"the table must have one row for each of the {wanted}, numbered from 1")
    rows = sorted(zip(numbers, values, chances, strict=True))
    for (box, value, _), cell in zip(rows, value_cells(instance.values), strict=True):
        if value != parse(cell):
            raise InputError(f"the table is about other values: its box {box} is not worth {cell}")
    return [chance for _, _, chance in rows]


def _column(data: bytes, heading: str) -> list[Exact]:
    """Every row is a box, even one that is named Total. Between commas, 1.125 has a point."""
    has_commas = re.match(rb'(\xef\xbb\xbf)?"?box"?,', data) is not None
    options = Options(
        column=heading,
        header=True,
        total="keep",
        decimal="point" if has_commas else None,
        delimiter="comma" if has_commas else None,
    )
    return read_data(data, options).values
