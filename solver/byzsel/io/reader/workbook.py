"""Excel workbooks (.xlsx)."""

import io
import warnings
import zipfile
from typing import Any

import openpyxl

from ...core.brief import listing
from ...core.errors import InputError, quote
from .cells import Typed
from .options import MAX_FILE_BYTES, Options
from .rows import Rows


def workbook_rows(data: bytes, options: Options) -> tuple[str, Rows]:
    """The name and the rows of the sheet that holds the values."""
    try:
        sheets = _sheets(data, options)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(f"this is a zip file but not a readable .xlsx workbook ({error})") from None
    filled = {name: rows for name, rows in sheets.items() if rows.cells} or dict(list(sheets.items())[:1])
    if len(filled) != 1:
        raise InputError(f"several sheets hold data: {listing(map(quote, filled))}; choose one with --sheet")
    return filled.popitem()


def _sheets(data: bytes, options: Options) -> dict[str, Rows]:
    if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_FILE_BYTES:
        raise InputError(f"the workbook unpacks to more than the limit of {MAX_FILE_BYTES:,} bytes")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not concern values
        results, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=flag) for flag in (True, False)
        )
        names = [sheet.title for sheet in results.worksheets]
        chosen = [name for name in names if not options.sheet or name.casefold() == options.sheet.casefold()]
        if not chosen:
            raise InputError(f"--sheet: there is no sheet {quote(options.sheet)}, only {listing(map(quote, names))}")
        return {name: _rows(results[name], formulas[name], options.skip) for name in chosen}


def _rows(results: Any, formulas: Any, skip: int) -> Rows:
    for sheet in (results, formulas):
        sheet.reset_dimensions()  # some programs understate a sheet's size, which would hide rows
    rows = Rows([], [], unit="row")
    both = zip(results.iter_rows(values_only=True), formulas.iter_rows(values_only=True), strict=True)
    for number, (shown, typed) in enumerate(both, 1):
        if number > skip:
            rows.add(number, [_cell(result, source) for result, source in zip(shown, typed, strict=True)])
    margin = min((next(j for j, cell in enumerate(row) if cell.strip()) for row in rows.cells), default=0)
    rows.cells = [row[margin:] for row in rows.cells]  # a table need not start in column A
    return rows


def _cell(result: object, source: object) -> str:
    if result is None:
        return "" if source is None else "#formula with no saved result"
    # A numeric cell is a double, and its shortest decimal is what was typed into it.
    return Typed(result) if type(result) in (int, float) else str(result)
