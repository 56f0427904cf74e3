"""A workbook is read as its owner sees it, in each of its formats."""

import datetime
import io
import re
import struct
import zipfile
from fractions import Fraction as F

import pytest
import xlsxwriter
import xlwt

from byzsel import InputError
from byzsel.io.reader import Options, read_data
from saved_files import workbook

BIDS = [["name", "bid"], ["A", 8], ["B", 7], ["C", 5], ["D", 4]]
PUZZLE = [8, 7, 5, 4]


def read(data, **flags):
    return read_data(data, Options(**flags))


def refusal(data, **flags):
    with pytest.raises(InputError) as error:
        read(data, **flags)
    return str(error.value)


def xlsx(rows, edit=lambda book, sheet: None):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Bids")
        for r, row in enumerate(rows):
            sheet.write_row(r, 0, row)
        edit(book, sheet)
    return saved.getvalue()


def xls(rows, edit):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Bids", cell_overwrite_ok=True)
    for r, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(r, j, cell)
    edit(book, sheet)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def zipped(parts):
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return saved.getvalue()


def rewritten(data, replacements):
    """A workbook with changes to its XML, as other programs would have saved it."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in replacements.items():
        assert any(old in part for part in parts.values())
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    return zipped(parts)


def calculated(data):
    return rewritten(data, {' fullCalcOnLoad="1"': ""})


def ods(rows, more_tables=""):
    names = ("office", "table", "text", "style")
    spaces = (f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"' for x in names)
    hiding = '<style:style style:name="gone"><style:table-properties table:display="false"/>'
    content = (
        f"<office:document-content {' '.join(spaces)}>{hiding}</style:style>"
        f'<office:body><office:spreadsheet><table:table table:name="Bids">{"".join(rows)}'
        f"</table:table>{more_tables}</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"content.xml": content})


def ods_row(value, *, kind="float", shown="", row="", cell=""):
    """A row with one cell that is not blank."""
    stored = f'office:value-type="{kind}" office:value="{value}"' if kind else ""
    text = f"<text:p>{shown}</text:p>" if shown else ""
    blanks = '<table:table-cell table:number-columns-repeated="16000"/>'
    filled = f"<table:table-cell {stored} {cell}>{text}</table:table-cell>"
    return f"<table:table-row {row}>{filled}{blanks}</table:table-row>"


def test_a_formula_counts_only_if_it_was_calculated():
    never = xlsx(BIDS, lambda _, sheet: sheet.write_formula("B4", "=B3-2"))
    assert "row 4" in refusal(never) and "never calculated" in refusal(never)
    assert read(never, skip_lines="4").values == [8, 7, 4]
    saved = xlsx(BIDS, lambda _, sheet: sheet.write_formula("B4", "=B3-2", value=5))
    assert "never calculated" in refusal(saved)  # the workbook itself disowns that result
    assert read(calculated(saved)).values == PUZZLE
    formula = ods_row("", kind="", cell='table:formula="of:=1+1"')
    assert "never calculated" in refusal(ods([ods_row(8), formula]))


def with_last_row(name, formula, value):
    rows = [*BIDS, [name]]
    return calculated(xlsx(rows, lambda _, sheet: sheet.write_formula("B6", formula, value=value)))


@pytest.mark.parametrize(
    ("formula", "value"), [("=SUM(B2:B4)", 20), ("=AVERAGE(B2:B5)", 6), ("=MAX($B$2:$B$5)", 8)]
)
def test_a_formula_over_its_own_column_is_a_question_whatever_the_row_is_called(formula, value):
    data = with_last_row("World", formula, value)
    assert f"row 6: 'World' is {value}, which a formula computes" in refusal(data)
    assert read(data, total="skip").values == PUZZLE
    assert read(data, total="keep").values == [*PUZZLE, value]


def test_a_formula_that_sums_all_the_boxes_is_left_out():
    assert read(with_last_row("World", "=SUM(B2:B5)", 24)).values == PUZZLE
    assert read(with_last_row("Total", "=SUBTOTAL(9,B2:B5)", 24)).values == PUZZLE
    total = ods_row(24, cell='table:formula="of:=SUM([.A1:.A4])"')
    assert read(ods([*map(ods_row, PUZZLE), total])).values == PUZZLE


def test_a_formula_that_was_copied_along_its_row():
    rows = [["old", "new"], [1, 8], [2, 7], [3, 5], [4, 4]]
    data = xlsx(rows, lambda _, s: [s.write_formula(5, j, "=X", value=(10, 24)[j]) for j in (0, 1)])
    copied = {
        "<f>X</f><v>10": '<f t="shared" ref="A6:B6" si="0">SUM(A2:A5)</f><v>10',
        "<f>X</f><v>24": '<f t="shared" si="0"/><v>24',
    }
    assert read(rewritten(calculated(data), copied), column="new").values == PUZZLE


@pytest.mark.parametrize("formula", ["=MAX(B2:B5)+1", "=SUM(C2:C5)", "=SUM(C6:E6)"])
def test_other_formulas_are_boxes(formula):
    assert read(with_last_row("E", formula, 9)).values == [*PUZZLE, 9]


def test_uncalculated_formulas_beside_the_values():
    assert read(workbook(("A", [["bid", "share"], [8, "=A2/15"], [7, "=A3/15"]]))).values == [8, 7]
    unclear = workbook(("A", [["qty", "cost"], [8, "=A2*2"], [7, "=A3*3"]]))
    assert "'qty', 'cost'" in refusal(unclear)


def test_a_saved_empty_text_is_blank():
    rows = [["bid"], [8], [7], [5], ['=""'], ['=""']]
    data = rewritten(calculated(xlsx(rows)), {'><f>""</f><v>0</v>': ' t="str"><f>""</f><v></v>'})
    assert read(data).values == [8, 7, 5]


@pytest.mark.parametrize(
    "data",
    [
        calculated(xlsx([[8], [7]], lambda _, s: s.write_formula("A3", "=1/0", value="#DIV/0!"))),
        xls([[8], [7]], lambda _, sheet: sheet.row(2).set_cell_error(0, "#DIV/0!")),
        ods([ods_row(8), ods_row(7), ods_row(0, shown="#DIV/0!", cell='table:formula="of:=1/0"')]),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_an_error_cell_is_neither_blank_nor_zero(data):
    assert "row 3: '#DIV/0!' is not a number" in refusal(data)


@pytest.mark.parametrize(
    "data",
    [
        xlsx(BIDS[1:], lambda _, sheet: sheet.set_row(1, options={"hidden": True})),
        xls(BIDS[1:], lambda _, sheet: setattr(sheet.row(1), "hidden", True)),
        ods([ods_row(8), ods_row(7, row='table:visibility="filter"'), ods_row(5), ods_row(4)]),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_a_hidden_row_is_named(data):
    found = read(data)
    assert found.values == PUZZLE
    assert "row 2 is hidden" in found.notes[-1] and "--skip-lines 2" in found.notes[-1]
    assert read(data, skip_lines="2").values == [8, 5, 4]


@pytest.mark.parametrize(
    "data",
    [
        xlsx(BIDS, lambda _, sheet: sheet.set_column("B:F", options={"hidden": True})),
        xls(BIDS, lambda _, sheet: setattr(sheet.col(1), "hidden", True)),
        ods(['<table:table-column table:visibility="collapse"/>', *map(ods_row, PUZZLE)]),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_a_hidden_column_is_named(data):
    found = read(data)
    (note,) = found.notes
    assert found.values == PUZZLE and "is hidden" in note
    assert note.startswith(("column B, which starts with 'bid'", "column A, which starts with '8'"))


def test_a_question_says_which_column_is_hidden():
    rows = [["old", "new"], [1, 8], [3, 7]]
    question = refusal(xlsx(rows, lambda _, s: s.set_column("A:A", options={"hidden": True})))
    assert "--column" in question and "column A, which starts with 'old', is hidden" in question


def test_an_error_says_that_its_row_is_hidden():
    error = refusal(
        xlsx([*BIDS, ["E", "out"]], lambda _, s: s.set_row(5, options={"hidden": True}))
    )
    assert "'out' is not a number" in error and "row 6 is hidden" in error


def test_only_visible_sheets_with_numbers_compete():
    def add_sheets(book, _):
        book.add_worksheet("Read me").write(0, 0, "Collected in May")
        lookup = book.add_worksheet("Lookup")
        lookup.write_column(0, 0, [1, 2])
        lookup.hide()

    found = read(xlsx(BIDS, add_sheets))
    assert found.values == PUZZLE and "'Read me', 'Lookup'" in found.notes[0]
    assert read(xlsx(BIDS, add_sheets), sheet="lookup").values == [1, 2]
    assert "--sheet" in refusal(xlsx([["eight"], ["seven"]], add_sheets))
    hidden = f'<table:table table:name="X" table:style-name="gone">{ods_row(1)}</table:table>'
    assert read(ods([ods_row(8), ods_row(7)], hidden)).values == [8, 7]


def test_escapes_are_undone():
    names = ["A\rB", "_x000D_"]
    assert read(xlsx([[names[0], 8], [names[1], 7]])).labels == names


def test_the_strict_format():
    old, new = "http://schemas.openxmlformats.org", "http://purl.oclc.org/ooxml"
    strict = {
        f"{old}/spreadsheetml/2006/main": f"{new}/spreadsheetml/main",
        f"{old}/officeDocument/2006/relationships": f"{new}/officeDocument/relationships",
    }
    found = read(rewritten(xlsx(BIDS), strict))
    assert (found.values, found.labels) == (PUZZLE, ["A", "B", "C", "D"])


def in_format(number_format, cells):
    def write(book, sheet):
        sheet.write_column(0, 0, cells, book.add_format({"num_format": number_format}))

    return xlsx([], write)


def test_percentages_are_read_with_a_note():
    in_ods = ods([ods_row(share, kind="percentage") for share in (0.08, 0.07)])
    for found in map(read, (in_format("0.0%", [0.08, 0.07]), in_ods)):
        assert found.values == [F(8, 100), F(7, 100)] and "percentages" in found.notes[0]


def test_a_date_is_no_value():
    days = [datetime.date(2024, 5, day) for day in (1, 2)]
    assert "'2024-05-01 00:00:00' is not a number" in refusal(in_format("dd.mm.yy", days))


def test_repeats_are_counted_before_they_are_made():
    def times(n):
        return f'table:number-rows-repeated="{n}"'

    blank = ods_row("", kind="", row=times(10**9))
    assert read(ods([ods_row(8), ods_row(7, row=times(2)), blank])).values == [8, 7, 7]
    assert "the limit" in refusal(ods([ods_row(8, row=times(10**9))]))
    assert "the limit" in refusal(ods([ods_row(8, row=times(10**7 + 2000))]))


def in_implied_format(number, cells):
    """An .xlsx and an .xls file that give only the id of their format."""
    new = rewritten(in_format(2, cells), {'<xf numFmtId="2"': f'<xf numFmtId="{number}"'})
    style = xlwt.easyxf(num_format_str="##0.0E+0")  # which has the id 48
    old = xls([], lambda _, sheet: [sheet.write(r, 0, x, style) for r, x in enumerate(cells)])
    style_record = re.compile(rb"(?<=\xe0\x00\x14\x00..)\x30\x00", re.DOTALL)
    return new, style_record.sub(lambda _: struct.pack("<H", number), old)


@pytest.mark.parametrize("number", [27, 31, 36, 50, 58, 71, 81])
def test_a_date_of_east_asia_or_thailand_is_no_value(number):
    for data in in_implied_format(number, [45296, 45297]):
        assert "'2024-01-05 00:00:00' is not a number" in refusal(data)


@pytest.mark.parametrize(("number", "notes"), [(37, 0), (59, 0), (67, 1), (68, 1), (70, 0)])
def test_the_formats_between_those_dates_are_numbers(number, notes):
    for found in map(read, in_implied_format(number, PUZZLE)):
        assert found.values == PUZZLE
        assert ["percentages" in note for note in found.notes] == [True] * notes


@pytest.mark.parametrize(
    "code", ["0.00_%", "0*%", r"0\%", '0"%"', "0[$%-409]", "0_D_M", "0*s", r'0\"" days"', '0_""%"']
)
def test_a_literal_in_a_format_makes_no_percentage_and_no_date(code):
    style = xlwt.easyxf(num_format_str=code)
    old = xls([], lambda _, sheet: [sheet.write(r, 0, x, style) for r, x in enumerate(PUZZLE)])
    for found in map(read, (in_format(code, PUZZLE), old)):
        assert (found.values, found.notes) == (PUZZLE, [])


def test_a_table_in_a_shape_or_a_comment_is_no_part_of_the_sheet():
    column = '<table:table-column table:visibility="collapse"/>'
    table = f"<table:table>{column}{ods_row(700, shown='700')}</table:table>"
    frame = f'<draw:frame xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0">{table}'
    frame += "</draw:frame>"
    rows = [
        f"<table:shapes>{frame}</table:shapes>",
        f"<table:table-header-rows>{ods_row(8)}</table:table-header-rows>",
        ods_row(
            "", kind="", shown=f"7<office:annotation><text:p>{frame}</text:p></office:annotation>"
        ),
        f"<table:table-row-group><table:table-rows>{ods_row(5)}</table:table-rows>",
        ods_row(4).replace("</table:table-cell>", f"{frame}</table:table-cell>"),
        "</table:table-row-group>",
    ]
    found = read(ods(rows))
    assert (found.values, found.notes) == (PUZZLE, [])


def test_a_far_cell_is_refused_by_the_name_of_the_limit():
    gap = ods_row("", kind="", row='table:number-rows-repeated="1000000000"')
    far_row = rewritten(xlsx([[8], [7]]), {'<row r="2"': '<row r="1000000000"'})
    for data in (ods([ods_row(8), gap, ods_row(7)]), far_row):
        assert "more than 10,000,000 blank rows, which is the limit" in refusal(data)
    wide = 'table:number-columns-repeated="49000000"'
    far_column = ods_row(7).replace(
        "<table:table-cell", f"<table:table-cell {wide}/><table:table-cell", 1
    )
    for row in (ods_row(7, cell=wide), far_column):
        assert "more than 100,000 columns, which is the limit" in refusal(ods([ods_row(8), row]))


def merged(kind, rows, top, left, bottom, right):
    """A workbook in which these cells, counted from 0, are merged and keep what they hold."""
    if kind == "xls":
        return xls(rows, lambda _, sheet: sheet.merged_ranges.append((top, bottom, left, right)))
    if kind == "xlsx":
        area = xlsxwriter.utility.xl_range(top, left, bottom, right)
        merges = f'</sheetData><mergeCells><mergeCell ref="{area}"/></mergeCells>'
        return rewritten(xlsx(rows), {"</sheetData>": merges})

    def cell(r, j):
        tag, spans = "table:table-cell", ""
        if (r, j) == (top, left):
            spans = f'table:number-rows-spanned="{bottom - top + 1}" '
            spans += f'table:number-columns-spanned="{right - left + 1}"'
        elif top <= r <= bottom and left <= j <= right:
            tag = "table:covered-table-cell"
        return f"<{tag} {spans}><text:p>{rows[r][j]}</text:p></{tag}>"

    cells = ("".join(cell(r, j) for j in range(len(row))) for r, row in enumerate(rows))
    return ods(f"<table:table-row>{row}</table:table-row>" for row in cells)


in_each_format = pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])


@in_each_format
@pytest.mark.parametrize(
    ("rows", "area", "lines"),
    [
        ([["name", "bid"], ["A", 8], ["B", 700], ["C", 5]], (1, 1, 2, 1), "3"),
        ([["name", "bid"], ["A", 8], ["gone", 700], ["C", 5]], (2, 0, 2, 1), "3"),
        ([[8], [5], [700], [600]], (1, 0, 3, 0), "3-4"),
        ([[8], [5], [700]], (1, 0, 65535, 255), "3"),
    ],
)
def test_a_box_under_a_merged_cell_is_a_question(kind, rows, area, lines):
    data = merged(kind, rows, *area)
    question = refusal(data)
    assert "a merged cell hides '700'" in question and question.endswith(f"--skip-lines {lines}")
    assert read(data, skip_lines=lines).values == [8, 5]


@in_each_format
def test_a_covered_number_beside_others_is_blank(kind):
    data = merged(kind, [["lot", "bid"], [12, 8], [700, 5]], 1, 0, 2, 0)
    found = read(data, column="bid")
    assert found.values == [8, 5] and "row 3: a merged cell hides '700'" in found.notes[-1]
    assert "row 3: a merged cell hides '700'" in refusal(data, column="lot")
    assert "a merged cell hides '700'" in refusal(merged(kind, [[8, 700, 5]], 0, 0, 0, 1))


@in_each_format
@pytest.mark.parametrize("covered", ["", "draft"])
def test_a_merged_title_needs_no_word(kind, covered):
    found = read(merged(kind, [["Spring auction", covered], [covered], *BIDS], 0, 0, 1, 1))
    assert (found.values, found.notes) == (
        PUZZLE,
        ["row 1 is left out as a title: 'Spring auction'"],
    )


def test_a_merge_that_is_repeated_or_takes_whole_columns():
    spans = 'table:number-columns-spanned="2"'
    row = ods_row(8, row='table:number-rows-repeated="2"', cell=spans)
    covered = "<table:covered-table-cell><text:p>700</text:p></table:covered-table-cell>"
    assert read(
        ods([row.replace("</table:table-cell>", f"</table:table-cell>{covered}")])
    ).values == [8, 8]
    whole = rewritten(merged("xlsx", [[8, ""], [5, 700]], 0, 1, 1, 1), {'ref="B1:B2"': 'ref="B:B"'})
    assert read(whole).values == [8, 5]


def test_other_containers_get_true_advice():
    assert ".xlsb" in refusal(zipped({"xl/workbook.bin": ""}))
    assert "password" in refusal(zipped({"META-INF/manifest.xml": "<encryption-data/>"}))
    assert "not a readable" in refusal(zipped({"notes.txt": "8 7"}))
