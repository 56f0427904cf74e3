"""A file gives the clean file's result, or a message with the cause and the flag to set."""

import csv
import io
from decimal import Decimal
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from byzsel import InputError
from byzsel.io.reader import Options, read_data
from saved_files import BIDS, NAMED, NAMED_FILES, PUZZLE_FILES, workbook


def solve(byzsel_cli, content, flags=""):
    Path("in").write_bytes(content if isinstance(content, bytes) else content.encode())
    return byzsel_cli(f"solve --file in -t 1 -l 1 --json {flags}")


@pytest.mark.parametrize("kind", PUZZLE_FILES)
def test_the_puzzle_as_people_save_it(byzsel_cli, kind):
    run = solve(byzsel_cli, PUZZLE_FILES[kind])
    assert (run.code, run.json["values"], run.json["value"]) == (0, ["8", "7", "5", "4"], "560/131")
    assert run.json.get("labels") == (["Ada", "Bo", "Zoë", "Dee"] if kind in NAMED_FILES else None)
    assert "Read 4 values from in" in run.err


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (NAMED, "Read 4 values from in, column 'Bid'"),
        (NAMED + "Total,24", "line 6 is left out as a summary"),
        ("Spring auction\n\n" + NAMED, "line 1 is left out as a title"),
        ("# one\n8\n#7\n5", "left out 2 comments (line 1, 3)"),
        ("Bid\n8\n7\n5\n20", "line 5 is read as a box, but is the sum of the others"),
        ("8\n\n7\n5", "no box, on line 2"),
        ("0\n8\n7", "if it is a header, use --header"),
        (NAMED.encode("cp1252"), "Windows-1252"),
        (NAMED_FILES["xlsx"], "sheet 'Bids', column 'Bid'"),
    ],
    ids=lambda item: item[:20] if isinstance(item, str) else "",
)
def test_the_output_says_what_was_read_and_left_out(byzsel_cli, content, words):
    assert words in solve(byzsel_cli, content).err


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("7/2|3.5|1e-3|.5", "7/2 7/2 1/1000 1/2"),
        ("3,5|0,25|2", "7/2 1/4 2"),
        ("1,234.50|1,234|12,34,567", "2469/2 1234 1234567"),
        ("1.234,50|1.234|1 234", "2469/2 1234 1234"),
        ("1'234.5|1\xa0234|8 €", "2469/2 1234 8"),
        ("0.1|0.30000000000000001", "1/10 30000000000000001/100000000000000000"),
        ("0,125|1,125", "1/8 9/8"),
    ],
)
def test_spellings_of_numbers(byzsel_cli, cells, values):
    rows = "".join(f"box {i}\t{cell}\n" for i, cell in enumerate(cells.split("|")))
    assert solve(byzsel_cli, f"name\tvalue\n{rows}").json["values"] == values.split()


def test_json_decimals_never_pass_through_a_float(byzsel_cli):
    values = solve(byzsel_cli, '{"values": [0.30000000000000001, 1e400, 1.234]}').json["values"]
    assert list(map(F, values)) == [F(30000000000000001, 10**17), 10**400, F(617, 500)]


@pytest.mark.parametrize(
    "typed",
    [
        "8,7,5,4",
        "[8, 7, 5, 4]",
        "'[8, 7, 5, 4]'",
        "8, 7, 5, 4",
        "'8 7 5 4'",
        "'$8' 7.0 10/2 4,0",
        "8 € 7 € 5 € 4 €",
    ],
)
def test_values_on_the_command_line(byzsel_cli, typed):
    assert byzsel_cli(f"solve {typed} -t 1 -l 1 --json").json["values"] == ["8", "7", "5", "4"]


def test_a_lone_1_234_on_the_command_line(byzsel_cli):
    assert byzsel_cli("solve 1,234 -t 0 -l 1").refused("ambiguous", "--decimal")
    assert byzsel_cli("solve 1,234 5 -t 0 -l 1").refused("box 1", "ambiguous", "--decimal")


@pytest.mark.parametrize(
    ("content", "cause", "flag", "values"),
    [
        (
            "name\tvalue\na\t1,234\nb\t5",
            "line 2: '1,234' is ambiguous",
            "--decimal point",
            "1234 5",
        ),
        ("name;value\na;1.234\nb;5", "line 2: '1.234' is ambiguous", "--decimal comma", "1234 5"),
        ("3,5\n2,5\n", "line 1: '3,5' is ambiguous", "--decimal comma", "7/2 5/2"),
        ("name,bid,age\na,8,30\nb,7,41", "'bid', 'age'", "--column BID", "8 7"),
        ("a,8,30\nb,7,41", "several columns", "--column 3", "30 41"),
        ("name,value\na,8\nb,7\nTotal,9", "sum to 15", "--total keep", "8 7 9"),
        ("name,value\na,8\nb,7\nTotal,9", "line 4", "--total skip", "8 7"),
        ("Team 1,8\nTeam 2,7", "'Team 1,8' is ambiguous", "--delimiter comma", "8 7"),
        ("Ada 8,5\nBo 7,5", "'Ada 8,5' is ambiguous", "--delimiter space", "17/2 15/2"),
        ("10,000, 5,000, 2,500", "'10,000' is ambiguous", "--decimal point", "10000 5000 2500"),
        ("Ada 1,200 USD\nBo 2,500 USD", "'1,200' is ambiguous", "--decimal point", "1200 2500"),
        ("Supplier,2023\nAcme,1500\nBolt,2900", "a header?", "--header", "1500 2900"),
        ("Week 12\n\nAda 8\nBo 7", "a title?", "--skip 1", "8 7"),
        ("name,bid\nAda,8\nBo,7\nMean,5", "not that of the values", "--total keep", "8 7 5"),
        ("Land,2024\na,8\nb,7", "a header?", "--header", "8 7"),
        ("Eve\nAda,8\nBo,7", "line 1: the value is missing", "--skip 1", "8 7"),
        (workbook(("A", [[1], [2]]), ("B", BIDS)), "'A', 'B'", "--sheet b", "8 7 5 4"),
    ],
    ids=lambda item: item[:20] if isinstance(item, str) else "",
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(byzsel_cli, content, cause, flag, values):
    assert solve(byzsel_cli, content).refused(cause, flag.split()[0])
    assert solve(byzsel_cli, content, flag).json["values"] == values.split()


def test_a_named_encoding(byzsel_cli):
    saved = "имя,value\nАда,8\nБо,7".encode("cp1251")
    assert solve(byzsel_cli, saved, "--encoding cp1251").json["labels"] == ["Ада", "Бо"]
    assert solve(byzsel_cli, saved, "--encoding utf-8").refused("not valid utf-8")
    assert solve(byzsel_cli, saved, "--encoding rot13").refused("--encoding")


@pytest.mark.parametrize(
    "bad", ["", "-7", "−7", "(7)", "NaN", "inf", "N/A", "#DIV/0!", "7x", "1/0", "7%", "1e999999999"]
)
@pytest.mark.parametrize("row", range(4))
@pytest.mark.parametrize("header", ["", "name,value\n"])
def test_a_bad_value_is_an_error_that_gives_its_line(byzsel_cli, bad, row, header):
    rows = "".join(f"{name},{bad if i == row else bid}\n" for i, (name, bid) in enumerate(BIDS))
    assert solve(byzsel_cli, header + rows).refused(f"line {row + 1 + bool(header)}")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no values"),
        ("name,value\n", "no values"),
        ("id,name\n1,a\n2,b", "no column of values"),
        ("8\nx\n5", "line 2: 'x' is not a number"),
        ('value\n8\n""\n5', "line 3: the value is missing"),
        ("name,value\na,8\nb,1,234\nc,5", "line 3: 3 cells"),
        ('name,value\n"a,8\nb,7', "line 2: a quoted cell is broken"),
        ("$8\n€7", "different currencies"),
        ('{"values": [8, null]}', "values[1] (box 2): the value is missing"),
        ('{"values": [8, NaN]}', "not a finite number"),
        ('{"values": [8, true]}', "values[1]"),
        ('{"values": [8], "values": [7]}', "repeated"),
        ('{"values": [8, 7], "t": 1.5}', '"t" must be a whole number'),
        ('{"values": [8, 7', "not valid JSON"),
        ('{"n": 4, "t": 1}', '"values" is missing'),
        ("[" * 100_000, "nested too deeply"),
        ("1e99999\n" * 3000, "digits in all"),
        ("9" * 1_000_001, "past the limit"),
        ("name,value\nAda\0,8\nBo,7", "NUL characters"),
        ("id,value\n1,8\n2\n3,5", "line 3: the value is missing"),
        ("Name,Bid\nAda,1,200\nBo,1,500\nCy,2,300", "line 2: 3 cells where the header has 2"),
        (
            "Ada 1.5 million\nBo 900 thousand",
            "line 2: 'thousand' and 'million' are different units",
        ),
        ("Name,Bid,Currency\nAda,8,USD\nBo,700,JPY", "line 3: 'JPY' and 'USD'"),
        ("Ada,absent\nBo,7\nCy,5", "line 1: 'absent' is not a number"),
        (b"%PDF-1.4", "a PDF"),
        (b"PK\x03\x04 cut off", "not a readable .xlsx"),
        (
            workbook(("A", [["name", "value"], ["a", 8], ["b", "=B2"]])),
            "row 3: '#formula with no saved result'",
        ),
    ],
    ids=lambda item: item[:20] if isinstance(item, str) else "",
)
def test_an_unusable_file(byzsel_cli, content, words):
    assert solve(byzsel_cli, content).refused(words)


@given(
    st.lists(
        st.tuples(
            st.text("ab ,;\"'#é-", min_size=1).map(lambda s: f"x{s}x"),
            st.decimals(0, 10**7, places=2),
        ),
        min_size=1,
    ),
    st.sampled_from([",", ";", "\t"]),
    st.sampled_from(["{}", "{:,}", "${:,}", "{} €"]),
    st.booleans(),
    st.booleans(),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_a_spreadsheets_export_is_never_misread(
    rows, delimiter, spelling, european, with_index, encoding
):
    rows = [("first", Decimal("1.25")), *rows]
    marks = str.maketrans(".,", ",.") if european else {}
    writer = csv.writer(saved := io.StringIO(), delimiter=delimiter)
    writer.writerow([""] * with_index + ["Who", "How much"])
    writer.writerows(
        [i] * with_index + [name, spelling.format(x).translate(marks)]
        for i, (name, x) in enumerate(rows)
    )
    try:
        reading = read_data(saved.getvalue().encode(encoding), Options())
    except InputError as error:
        pytest.fail(f"{error}\n{saved.getvalue()}")
    assert list(zip(reading.labels, reading.values, strict=True)) == [
        (name, F(x)) for name, x in rows
    ]
