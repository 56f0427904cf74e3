"""Workbooks, read as their owner sees them: which sheet holds the values, and what is hidden."""

import io
import zipfile
from collections.abc import Iterable

from ....core.brief import listing
from ....core.errors import InputError, quote
from ..cells import UNCALCULATED, is_number
from ..layout.boxes import read_boxes
from ..layout.headers import find_header
from ..limits import MAX_FILE_BYTES
from ..options import Findings, Options
from ..text.decoding import ZIP_SIGNATURE
from .ods import ods_sheets
from .sheets import Sheet
from .xls import xls_sheets
from .xlsx import xlsx_sheets

_LOCKED = "this workbook has a password; save it without one"


def read_workbook(data: bytes, options: Options, found: Findings) -> None:
    """Read an .xlsx, .ods or .xls file."""
    sheet = chosen_sheet(data, options.sheet, found.notes)
    table = sheet.table(options, found.notes)
    try:
        read_boxes([find_header(table, options, found.notes)], options, found)
    except InputError as error:  # which may be about something that the user cannot see
        raise InputError("; ".join([str(error), *sheet.warnings(table)])) from None
    found.source = ", ".join(filter(None, [f"sheet {sheet.name!r}", found.source]))
    found.notes += sheet.warnings(table)


def chosen_sheet(data: bytes, wanted: str | None, notes: list[str]) -> Sheet:
    """The sheet that --sheet names, or else the only visible one with numbers."""
    try:
        sheets = list(_sheets(data))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file can raise anything in the zip and XML readers
        cause = quote(str(error), 100)
        raise InputError(f"this is not a readable .xlsx, .ods or .xls workbook ({cause})") from None
    sheet = _choose(sheets, wanted)
    others = [quote(other.name) for other in sheets if other.cells and other is not sheet]
    if others and not wanted:
        notes.append(f"left out sheets that are hidden or hold only text: {listing(others)}")
    return sheet


def _sheets(data: bytes) -> Iterable[Sheet]:
    if not data.startswith(ZIP_SIGNATURE):
        if "EncryptedPackage".encode("utf-16-le") in data:  # an .xlsx in the old container
            raise InputError(_LOCKED)
        return xls_sheets(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
        raise InputError(f"the workbook unpacks to more than the limit of {MAX_FILE_BYTES:,} bytes")
    names, manifest = archive.namelist(), "META-INF/manifest.xml"
    if manifest in names and b"encryption-data" in archive.read(manifest):
        raise InputError(_LOCKED)
    if "content.xml" in names:
        return ods_sheets(archive)
    if any(name.endswith("workbook.bin") for name in names):
        raise InputError("this is a binary .xlsb workbook; save it as .xlsx")
    return xlsx_sheets(archive)


def _choose(sheets: list[Sheet], wanted: str | None) -> Sheet:
    if not sheets:
        raise InputError("this file holds no sheet; save the values as .xlsx, CSV or plain text")
    if wanted:
        for sheet in sheets:
            if sheet.name.casefold() == wanted.casefold():
                return sheet
        names = listing(quote(sheet.name) for sheet in sheets)
        raise InputError(f"--sheet: there is no sheet {quote(wanted)}, only {names}")
    filled = [sheet for sheet in sheets if sheet.cells]
    candidates = list(filter(_shows_numbers, filled)) or filled or sheets[:1]
    if len(candidates) > 1:
        names = listing(quote(sheet.name) for sheet in candidates)
        raise InputError(f"several sheets hold data: {names}; choose one with --sheet")
    return candidates[0]


def _shows_numbers(sheet: Sheet) -> bool:
    cells = (cell for row in sheet.cells for cell in row)
    return not sheet.is_hidden and any(is_number(cell) or cell == UNCALCULATED for cell in cells)
