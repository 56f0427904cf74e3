"""Old Excel workbooks (.xls)."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from ....core.brief import listing
from .sheets import IMPLIED_FORMATS, Sheet, number_cell


def xls_sheets(data: bytes) -> Iterator[Sheet]:
    """The worksheets, in the order of their tabs."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for tab in book.sheets():
        sheet, with_empty_text = Sheet(tab.name, is_hidden=tab.visibility != 0), []
        hidden = [j for j, info in tab.colinfo_map.items() if info.hidden]
        sheet.hidden_columns = [range(j, j + 1) for j in hidden]
        for r, row in enumerate(tab.get_rows()):
            is_hidden = r in tab.rowinfo_map and bool(tab.rowinfo_map[r].hidden)
            sheet.add(r + 1, [_cell(cell, book) for cell in row], is_hidden=is_hidden)
            if any(cell.ctype == xlrd.XL_CELL_TEXT and not cell.value for cell in row):
                with_empty_text.append(str(r + 1))
        for top, bottom, left, right in tab.merged_cells:  # from 0, and without the ends
            sheet.merge(range(top + 1, bottom + 1), range(left, right))
        if with_empty_text:  # this format saves the two alike
            sheet.notes.append(
                f"row {listing(with_empty_text, 6)} holds an empty text, which is read as blank; "
                "if it is a formula that was never calculated, recalculate the workbook"
            )
        yield sheet


def _cell(cell: Any, book: Any) -> str:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        key = book.xf_list[cell.xf_index].format_key
        number_format = book.format_map[key].format_str or IMPLIED_FORMATS.get(key, "")
        epoch = MAC_EPOCH if book.datemode else WINDOWS_EPOCH
        return number_cell(repr(cell.value), number_format, epoch)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    return str(cell.value)
