"""Excel workbooks (.xlsx), both transitional and strict.

This reads the XML itself, because no library reports all that decides a reading: whether formulas
were calculated, which rows are hidden, and whether an empty cell is an error. "{*}" matches a tag
in any namespace, which is nearly all that sets the strict format apart.
"""

import posixpath
import re
import sys
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from ..cells import UNCALCULATED
from ..tables import Row
from .sheets import IMPLIED_FORMATS, Sheet, aggregating_function, number_cell, result_of


def xlsx_sheets(archive: ZipFile) -> Iterator[Sheet]:
    """The worksheets, in the order of their tabs."""
    path = "xl/workbook.xml"
    if path not in archive.namelist():
        (path,) = _parts(archive, "", "officeDocument").values()
    root = fromstring(archive.read(path))
    book = _Book(archive, path, root)
    worksheets = _parts(archive, path, "worksheet")
    for tab in root.iterfind("{*}sheets/{*}sheet"):
        link = next(value for key, value in tab.items() if key.endswith("}id"))
        if link in worksheets:  # and not a chart
            sheet = Sheet(_unescaped(tab.get("name", "")), tab.get("state", "visible") != "visible")
            book.fill(sheet, worksheets[link])
            yield sheet


def _parts(archive: ZipFile, owner: str, kind: str) -> dict[str, str]:
    """The paths of the parts of one kind that a part links to, by the ids of the links."""
    folder, name = posixpath.split(owner)
    parts = {}
    for link in fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))):
        path = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
        is_unused = kind != "worksheet" and path not in archive.namelist()
        if link.attrib["Type"].endswith(f"/{kind}") and not is_unused:
            parts[link.attrib["Id"]] = path
    return parts


def _is_on(element: Element | None, attribute: str) -> bool:
    return element is not None and element.get(attribute) in ("1", "true")


def _unescaped(text: str) -> str:
    """Undo escapes such as _x000D_ for a carriage return. Two may make one UTF-16 character."""
    if "_x" not in text:
        return text
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda escape: chr(int(escape[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _text(string: Element) -> str:
    """Plain or rich text, without its phonetic guide."""
    pieces = [*string.iterfind("{*}t"), *string.iterfind("{*}r/{*}t")]
    return _unescaped("".join(piece.text or "" for piece in pieces))


class _Book:
    """What the sheets of a workbook share."""

    def __init__(self, archive: ZipFile, path: str, root: Element) -> None:
        self.archive = archive
        # A program that cannot calculate stores 0 for each formula, and asks the next one to do it.
        self.is_uncalculated = _is_on(root.find("{*}calcPr"), "fullCalcOnLoad")
        self.epoch = MAC_EPOCH if _is_on(root.find("{*}workbookPr"), "date1904") else WINDOWS_EPOCH
        self.strings: list[str] = []
        for part in _parts(archive, path, "sharedStrings").values():
            self.strings = list(map(_text, self._elements(part, "si")))
        self.formats: dict[str, str] = {}
        for part in _parts(archive, path, "styles").values():
            self.formats = _number_formats(fromstring(archive.read(part)))

    def _elements(self, part: str, *tags: str) -> Iterator[Element]:
        """One at a time, since a whole part may not fit in memory as a tree."""
        endings = tuple(f"}}{tag}" for tag in tags)
        for _, element in iterparse(self.archive.open(part)):
            if element.tag.endswith(endings):
                yield element
                element.clear()

    def fill(self, sheet: Sheet, part: str) -> None:
        line = 0
        shared: dict[str, str] = {}
        for element in self._elements(part, "col", "row", "mergeCell"):
            is_hidden = _is_on(element, "hidden")
            if element.tag.endswith("col"):
                if is_hidden:
                    first, last = int(element.attrib["min"]), int(element.attrib["max"])
                    sheet.hidden_columns.append(range(first - 1, last))
            elif element.tag.endswith("mergeCell"):  # these follow the rows
                sheet.merge(*_area(element.attrib["ref"]))
            elif not (element.text or "").strip():  # with text, it is the position of a button
                line = int(float(element.get("r", line + 1)))
                sheet.add(line, self._cells(element, shared), is_hidden=is_hidden)

    def _cells(self, row: Element, shared: dict[str, str]) -> Row:
        cells: Row = []
        for cell in row:
            if letters := cell.get("r", "").rstrip("0123456789"):
                cells += [""] * (column_index_from_string(letters) - 1 - len(cells))
            cells.append(result_of(_function(cell, len(cells), shared), self._cell(cell)))
        return cells

    def _cell(self, cell: Element) -> str:
        parts = {part.tag.rpartition("}")[2]: part for part in cell}
        kind = cell.get("t", "n")
        stored = (parts["v"].text or "") if "v" in parts else ""
        has_result = stored or "is" in parts or (kind == "str" and "v" in parts)  # "" is one
        if "f" in parts and (self.is_uncalculated or not has_result):
            return UNCALCULATED
        if "is" in parts:
            return _text(parts["is"])
        if kind == "n" and stored:
            return number_cell(stored, self.formats.get(cell.get("s", "0"), ""), self.epoch)
        if kind == "s" and stored:
            return self.strings[int(stored)]
        if kind == "b":
            return str(stored == "1")
        return _unescaped(stored)  # the text of a formula, an error such as #N/A, or a date


def _area(reference: str) -> tuple[range, range]:
    """The rows, from 1, and the columns, from 0, of "B2:C3", "B:C" or "2:3"."""
    left, top, right, bottom = range_boundaries(reference)
    rows = range(top, bottom + 1) if top else range(1, sys.maxsize)
    return rows, range(left - 1, right) if left else range(sys.maxsize)


def _function(cell: Element, j: int, shared: dict[str, str]) -> str:
    """How a cell sums up its column, if it does. A formula that was copied is stored only once."""
    if not len(cell) or not cell[0].tag.endswith("}f"):
        return ""
    function, group = aggregating_function(cell[0].text or "", j), cell[0].get("si")
    return shared.setdefault(group, function) if group else function


def _number_formats(styles: Element) -> dict[str, str]:
    """The number format of each style, by the style's index."""
    codes = {str(number): code for number, code in IMPLIED_FORMATS.items()}
    for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[custom.attrib["numFmtId"]] = custom.get("formatCode", "")
    used = [style.get("numFmtId", "0") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return {str(index): codes.get(number, "") for index, number in enumerate(used)}
