"""OpenDocument spreadsheets (.ods), from their XML, which tells errors from blank cells."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from ..cells import SPREADSHEET_ERROR, UNCALCULATED
from ..tables import Row
from .sheets import Sheet, aggregating_function, number_cell, result_of

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_LIBREOFFICE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACING = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}

_Merge = tuple[range, range, tuple[int, int]]  # the arguments of Sheet.merge


def ods_sheets(archive: ZipFile) -> Iterator[Sheet]:
    """The sheets, in the order of their tabs."""
    root = fromstring(archive.read("content.xml"))
    hiding_styles = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(properties.get(f"{_TABLE}display") == "false" for properties in style)
    }
    for table in root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"):
        is_hidden = table.get(f"{_TABLE}style-name") in hiding_styles
        sheet, line = Sheet(table.get(f"{_TABLE}name", ""), is_hidden), 1
        sheet.hidden_columns = list(_hidden_columns(table))
        merges: list[_Merge] = []
        for row in _own(table, "row"):
            times = _repeats(row, f"{_TABLE}number-rows-repeated")
            sheet.add(line, _cells(row, sheet), is_hidden=_is_hidden(row), times=times)
            merges += _merges(row, line, times)
            line += times
        for merge in merges:
            sheet.merge(*merge)
        yield sheet


def _own(parent: Element, kind: str) -> Iterator[Element]:
    """The rows or the columns of a table, but not those of a table in a shape or a comment."""
    groups = (f"{_TABLE}table-{name}" for name in (f"{kind}s", f"{kind}-group", f"header-{kind}s"))
    tag, group_tags = f"{_TABLE}table-{kind}", set(groups)
    for child in parent:
        if child.tag == tag:
            yield child
        elif child.tag in group_tags:
            yield from _own(child, kind)


def _hidden_columns(table: Element) -> Iterator[range]:
    start = 0
    for column in _own(table, "column"):
        stop = start + _repeats(column, f"{_TABLE}number-columns-repeated")
        if _is_hidden(column):
            yield range(start, stop)
        start = stop


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _repeats(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, 1)))


def _cells(row: Element, sheet: Sheet) -> Row:
    """Blank cells, of which a row may end with thousands, are only counted."""
    cells: Row = []
    blanks = 0
    for cell in row:
        times = _repeats(cell, f"{_TABLE}number-columns-repeated")
        if content := _cell(cell):
            sheet.require_width(len(cells) + blanks + times)
            function = aggregating_function(cell.get(f"{_TABLE}formula", ""), len(cells) + blanks)
            cells += [""] * blanks + [result_of(function, content)] * times
            blanks = 0
        else:
            blanks += times
    return cells


def _merges(row: Element, line: int, times: int) -> Iterator[_Merge]:
    """The merged cells that start in a row. Each repeat of a row or a cell starts one."""
    j = 0
    for cell in row:
        repeats = _repeats(cell, f"{_TABLE}number-columns-repeated")
        down = _repeats(cell, f"{_TABLE}number-rows-spanned") - 1
        across = _repeats(cell, f"{_TABLE}number-columns-spanned") - 1
        if down or across:
            yield range(line, line + times + down), range(j, j + repeats + across), (times, repeats)
        j += repeats


def _cell(cell: Element) -> str:
    paragraphs = cell.findall(f"{_TEXT}p")
    shown, kind = "\n".join(map(_text, paragraphs)), cell.get(f"{_OFFICE}value-type")
    is_formula = f"{_TABLE}formula" in cell.attrib
    is_error = cell.get(f"{_LIBREOFFICE}value-type") == "error"
    if is_error or (is_formula and SPREADSHEET_ERROR.match(shown) and shown.strip("#")):
        return shown or "#VALUE!"  # although its stored value may be 0 or ""
    if is_formula and kind is None and not paragraphs:
        return UNCALCULATED
    if kind in ("float", "currency", "percentage"):
        stored = cell.get(f"{_OFFICE}value")
        return number_cell(stored, "0%" if kind == "percentage" else "") if stored else UNCALCULATED
    if kind in ("date", "time", "boolean"):  # which may show as a number, such as 21.12
        return cell.get(f"{_OFFICE}{kind}-value") or shown
    return cell.get(f"{_OFFICE}string-value") or shown


def _text(element: Element) -> str:
    if element.tag in _SPACING:
        return _SPACING[element.tag] * min(_repeats(element, f"{_TEXT}c"), 1000)
    if not element.tag.startswith(_TEXT):  # a shape or a comment that is anchored in the text
        return ""
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
