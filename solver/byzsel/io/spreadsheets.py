"""Writing a table as CSV or as a workbook, so that numbers stay numbers and text stays text."""

import io
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from ..core.errors import InputError
from .display import printable

MOST_ROWS = 1_048_575  # below a workbook's headings
MOST_DIGITS = 15  # that a spreadsheet keeps of a number
_LONGEST_CELL = 32_767  # characters, in Excel
_STARTS_A_FORMULA = re.compile(r"\s*[=+\-@]")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NEEDS_QUOTES = re.compile(r'[",;]|^ | $')


class Column(NamedTuple):
    """A heading and its cells, which are decimals unless it `is_text`."""

    heading: str
    cells: Sequence[str]
    is_text: bool = False


def as_csv(columns: Sequence[Column]) -> str:
    """With commas, a decimal point, and one line to a row."""
    headings = ",".join(column.heading for column in columns)
    cells = [map(_csv_text, c.cells) if c.is_text else c.cells for c in columns]
    return "\n".join([headings, *map(",".join, zip(*cells, strict=True)), ""])


def without_formula(words: str) -> str:
    """CSV cannot mark a cell as text, and a spreadsheet runs =1+1 even in quotes.

    >>> without_formula("=1+1"), without_formula("Zürich")
    ("'=1+1", 'Zürich')
    """
    return f"'{words}" if _STARTS_A_FORMULA.match(words) else words


def _without_controls(words: str) -> str:
    """A workbook cannot hold them, and a terminal would obey them. Joiners and the like stay."""
    return _CONTROL.sub(lambda found: printable(found[0]), words)


def _csv_text(words: str) -> str:
    cell = without_formula(_without_controls(words))
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def as_workbook(columns: Sequence[Column], title: str) -> bytes:
    """An .xlsx file of one sheet."""
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    widths = [_width(column) for column in columns]
    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.append([column.heading for column in columns])
    for row in zip(*(column.cells for column in columns), strict=True):
        pairs = zip(row, columns, strict=True)
        sheet.append([_cell(sheet, content, column.is_text) for content, column in pairs])
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _width(column: Column) -> int:
    """Of a column, if it fits in a workbook. openpyxl would cut a long cell without a word."""
    longest = max(map(len, [column.heading, *column.cells]))
    if longest > _LONGEST_CELL:
        raise InputError(
            f"a cell here has {longest:,} characters, and one of a workbook holds "
            f"{_LONGEST_CELL:,}; write a .csv file instead"
        )
    return min(longest, 40) + 3


def _cell(sheet: Any, content: str, is_text: bool) -> Any:
    """The type is set by hand, or openpyxl would make a formula of =1+1 and a float of 0.56."""
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, _without_controls(content))
    if is_text or not fits_a_spreadsheet(content):
        cell.data_type = "s"
        cell.number_format = "@"  # so that it stays text when it is edited
    else:
        cell.data_type = "n"
    return cell


def fits_a_spreadsheet(decimal: str) -> bool:
    """Whether a workbook can hold it as a number. If not it is written as text, to lose no digit.

    >>> [fits_a_spreadsheet(x) for x in ("0.25", "1e+30", "0.9999999999999999", "1e-400")]
    [True, True, False, False]
    """
    if len(decimal) <= MOST_DIGITS and "e" not in decimal:
        return True
    digits = decimal.partition("e")[0].replace(".", "").strip("0")
    return len(digits) <= MOST_DIGITS and abs(Decimal(decimal).adjusted()) < 307
