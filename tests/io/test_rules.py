"""The rules of docs/input.md, each with files on both of its sides."""

import csv
import json
import tracemalloc
from fractions import Fraction as F
from pathlib import Path

import pandas as pd
import pytest

import byzsel
from byzsel import InputError
from byzsel.io.reader import Options, limits, read_data

PUZZLE = [8, 7, 5, 4]
TEAMS = '[{"name": "A", "stake": 8}, {"name": "B", "stake": 7}]'
BY_NAME = '{"A": {"elo": 8, "games": 3}, "B": {"elo": 7, "games": 2}}'


def read(text, **flags):
    return read_data(text.encode(), Options(**flags))


def short(item):
    return item[:30] if isinstance(item, str) else ""


@pytest.mark.parametrize(
    "name",
    ["#pool", "Total SA", "Mean Green", "Deviation Capital", "Above Average", "Max", "NA", "007"],
)
@pytest.mark.parametrize("row", range(4))
@pytest.mark.parametrize("footer", ["", "Total,24\n"])
def test_a_name_never_makes_a_row_less_of_a_box(name, row, footer):
    names = ["A", "B", "C", "D"]
    names[row] = name
    rows = "".join(f"{name},{value}\n" for name, value in zip(names, PUZZLE, strict=True))
    found = read(f"who,elo\n{rows}{footer}")
    assert (found.values, found.labels) == (PUZZLE, names)


@pytest.mark.parametrize(
    ("text", "flags", "values"),
    [
        ("title\n[8,7, 5, 4]", {"skip": 1}, PUZZLE),
        (BY_NAME, {"column": "elo"}, [8, 7]),
        ('{"a": {"x": [8, 7]}, "b": {"x": [5, 4]}}', {"column": "b.x"}, [5, 4]),
        (
            '[{"a": {"x": 8}, "b": {"x": 1}}, {"a": {"x": 7}, "b": {"x": 2}}]',
            {"column": "a.x"},
            [8, 7],
        ),
        ('[{"bid": 8, "past": [1, 2]}, {"bid": 7, "past": [3, 4]}]', {}, [8, 7]),
        (f'[{{"league": "north", "teams": {TEAMS}}}]', {}, [8, 7]),
        ('{"bid": 8}\n{"bid": null}\n\n{"bid": 5}', {"skip_lines": "2"}, [8, 5]),
        (TEAMS, {"skip_lines": "1"}, [7]),
        ("#a,8\n#b,7\n# c,6\n", {}, [8, 7]),
        ('name,bid\n"A\n# B",8\nC,7', {}, [8, 7]),
        ('name,bid\n"A\nB",8\nC,7\nD,5', {"skip_lines": "2"}, [7, 5]),
        ("name,bid\nA|B,8\nC|D,7", {}, [8, 7]),
        ("x,bid\nNorth total,15\nA,8\nB,7\nSouth total,9\nC,5\nD,4", {}, PUZZLE),
        ("x,bid\nA,8\nB,7\nTotal North,15\nC,5\nD,4\nTotal South,9", {}, PUZZLE),
        ("x,bid\nA,8\nB,7\nC,5\nD,4\nStandard deviation,1.83", {}, PUZZLE),
        ("x,bid\nA,8\nTotal SA,8\nB,5\nC,4", {}, [8, 8, 5, 4]),
        ("x,bid\nA,0.1\nB,0.2\nTotal,0.30000000000000004", {}, [F(1, 10), F(1, 5)]),
        ("x,bid\nA,3\nB,4\nTotal SA,7\nC,5\nTotal,19", {}, [3, 4, 7, 5]),
        ('{"A": {"elo": 8, "day": "5/1/21"}, "B": {"elo": 7, "day": "5/1/22"}}', {}, [8, 7]),
        ("x,bid\nA,8\nB,7\nTotal,n/a", {"total": "skip"}, [8, 7]),
        ("name,amount,missing\nA,8,1\nB,7,0", {"column": "amount"}, [8, 7]),
        ("who,24h,7d\nA,8,1\nB,7,0", {"column": "7d"}, [1, 0]),
        ("#,2024\n1,8\n2,7", {"column": "2024"}, [8, 7]),
        ("c(0.5, 2,977.5)", {}, [F(1, 2), F(5955, 2)]),
        ("Lot,12\nwho,foo\nA,8\nB,7", {"column": "foo"}, [8, 7]),
        ("Lot,12\n\nname,24h,why\nA,8,x\nB,7,y", {}, [8, 7]),
        ("# foo bar\n8 1\n7 2", {"column": "foo"}, [8, 7]),
        ('"bid" "qty"\n"1" 8 1\n"2" 7 2\n"3" 5 3', {"column": "bid"}, [8, 7, 5]),
        ('"bid","qty"\n"Ada",8,1\n"Bo",7,2', {"column": "qty"}, [1, 2]),
        ("bid,qty\n1,8,10\n2,7,20\n3,5,30", {"column": "bid"}, [8, 7, 5]),
        ('"elo","who","why"\n"1",8,"A",""\n"2",7,"B",""', {}, [8, 7]),
        ('"x"\n"1" 8\n"2" 7\n"3" 5', {}, [8, 7, 5]),
        ('{"values": [8, 7], "weights": [1, 2]}', {"column": "weights"}, [1, 2]),
        ("bid qty\nAda 8 1\nBo 7 2", {"column": "qty"}, [1, 2]),
        ("name,share\nA,8%\nB,7.5 %", {}, [F(8, 100), F(75, 1000)]),
        ("73.9, 2,624.0", {}, [F(739, 10), 2624]),
        ("8,A\n4,B\n6,Average  # of two", {}, [8, 4]),
        ('"","x"\n"1","8",\n"2","7",\n"3","5",', {}, [8, 7, 5]),
        ("Ada 8,05%\nBo 7%", {}, [F(805, 10000), F(7, 100)]),
        ("name,tokens,fee\nA,8,5%\nB,7,3%", {}, [8, 7]),
        ("Gebote,Mai\n\nA;8,5\nB;7,5", {}, [F(17, 2), F(15, 2)]),
        ('"Sales"\n"Region","Units"\n"North",8\n"South",7', {}, [8, 7]),
        ('"Bids"\n"A",8,"late"\n"B",7,""', {}, [8, 7]),
        ("#Date: 2024-03-01\nAda 8\nBo 7", {}, [8, 7]),
        ("8,7,5,4\n#old: 9,8,7,6", {}, PUZZLE),
        ("|x|bid|\n|:--|--:|\n|A|8|\n|B|7|", {}, [8, 7]),
        (" [1] 8 7\n[3] 5 4", {}, PUZZLE),
        ("A,8,2024-01-01\nB,7\nC,5", {}, [8, 7, 5]),
        ("name,bid,stake\nA,8,10%\nB,7,20%", {}, [8, 7]),
        ('[{"votes": 8, "by": {"id": 3}}, {"votes": 7, "by": {"id": 4}}]', {}, [8, 7]),
        ('{"bid": {"0": 8, "1": 7}, "age": {"0": 30, "1": 40}}', {"column": "1"}, [8, 7]),
        (
            '[{"at": {"x": 1, "y": 2}, "p": 8}, {"at": {"x": 3, "y": 4}, "p": 7}]',
            {"column": "2"},
            [8, 7],
        ),
        ('[["Box", 2010], ["Dropbox", 7]]', {"column": "value"}, [2010, 7]),
        ("[8,7,5,20]", {"total": "skip"}, [8, 7, 5]),
        ("[8, 7, null, 5]", {"skip_lines": "3"}, [8, 7, 5]),
        ("x,bid\nA,8\nB,7\nC,3\nTotal,18\nAverage Pledge,6", {}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\nC,3\nTotal (3 bids),18", {}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\nC,3\nTotal: 18", {}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\nC,3\nMean,6\nSD,2.65\nMax,8", {}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\nC,3\nHighest,8\nLowest,3", {}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\nC,3\nD,4\nTotal Raised,22", {}, [8, 7, 3, 4]),
        ("x,bid\nA,80\nB,70\nTOTAL RAISED,150", {}, [80, 70]),
        ("x,bid\nA,8\nB,7\nC,3\nAll other bidders,18", {}, [8, 7, 3, 18]),
        ("x,bid\nA,8\nB,7\nC,3\nTotal Raised,", {"total": "skip"}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\n,15\nC,5\nD,4\n,9", {}, PUZZLE),
        ("x,bid\nA,8\nMax,7\nTotal pledged,15", {}, [8, 7]),
        ("x,elo\nA,1800\nB,1700\nC,2024", {}, [1800, 1700, 2024]),
        ("name,elo\nNo,2020\nA,41\nB,9", {}, [2020, 41, 9]),
        ("[[], [2]]", {"skip_lines": "1"}, [2]),
        ("Bids 2024\n8 7 5", {"header": True}, [8, 7, 5]),
        ("x,bid\nA,8\nB,7\nC,3\nTotal,\nAverage,", {}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\nC,3\nAverage Pledge,6\nMedian Pledge,7", {}, [8, 7, 3]),
        ("x,bid\nA,800\nB,700\nC,500\nAverage,670", {}, [800, 700, 500]),
        ("#source,eBay\n#lot,12\nwho,bid\nA,8\nB,7", {}, [8, 7]),
        ("x,bid\nA,32\nTotal SA,32\nB,32\nSum 41,32\nC,32", {}, [32] * 5),
        ("x,bid,share\nA,8,#REF!\nB,7,#REF!", {}, [8, 7]),
        ("x,Gini index\nA,8.5\nB,7", {}, [F(17, 2), 7]),
        ("validator index,held\n812,8\n77,7", {}, [8, 7]),
        ("x,bid\nA,8\nMax,7\nMin,5\nB,4", {}, PUZZLE),
        ("x,bid\nA,8\nB,7\nMin,5\nMax,4\nTotal,24", {"total": "skip"}, PUZZLE),
        ("x,bid\nA,8\nB,7\nMax,3\nMean,6\nSt. Dev.,2.65\nVariance,7", {}, [8, 7, 3]),
        ("x,bid\nA,8\nB,7\nMin,5\nHighest bid,8\nNumber of bids,3", {}, [8, 7, 5]),
        ("$8,$7,$500,$4", {}, [8, 7, 500, 4]),
        ("$1,200;$950", {"decimal": "point"}, [1200, 950]),
        ("┌────┬───┐\n│ id │ v │\n├────┼───┤\n│ A  │ 8 │\n│ B  │ 7 │\n└────┴───┘", {}, [8, 7]),
        ("Kim,3\nMax,7\nLee,7\nBo,5", {}, [3, 7, 7, 5]),
        ("Spring auction\n\nName EUR\nAda 8\nBo 7", {}, [8, 7]),
        ("Max,8\nMin,7\nBo,8\nDee,7", {}, [8, 7, 8, 7]),
    ],
    ids=short,
)
def test_what_is_read(text, flags, values):
    assert read(text, **flags).values == values


@pytest.mark.parametrize(
    ("text", "words", "flags", "values"),
    [
        ("8,7, 5, 4", "--delimiter comma", {"delimiter": "comma"}, PUZZLE),
        ("np.array([8,7, 5,4])", "--delimiter comma", {"delimiter": "comma"}, PUZZLE),
        ("c(8,5, 7,5)", "--decimal comma", {"decimal": "comma"}, [F(17, 2), F(15, 2)]),
        ("8,5, 7", "--decimal comma", {"decimal": "comma"}, [F(17, 2), 7]),
        (
            f'{{"years": [2021, 2022], "teams": {TEAMS}}}',
            "'teams.stake'",
            {"column": "teams"},
            [8, 7],
        ),
        (BY_NAME, "'elo', 'games'", {"column": "games"}, [3, 2]),
        (
            '[{"age": 30, "x": {"elo": 8}}, {"age": 41, "x": {"elo": 7}}]',
            "'x.elo'",
            {"column": "elo"},
            [8, 7],
        ),
        ("x,bid\nA,3\nB,4\nTotal SA,7", "by chance", {"total": "keep"}, [3, 4, 7]),
        ("x,bid\nA,8\nB,7\nTotal pledged,16", "sum to 15", {"total": "skip"}, [8, 7]),
        (
            "x,bid\nA,8\nTotal,7\nB,5\nTotal,20",
            "--total keep --skip-lines 5",
            {"total": "keep", "skip_lines": "5"},
            [8, 7, 5],
        ),
        ("x,bid\nA,8\nB,7\nSource: our survey", "--skip-lines 4", {"skip_lines": "4"}, [8, 7]),
        ("\t2024\n0\t8\n1\t7", "a header?", {"header": True}, [8, 7]),
        ("who,24h,fee\nA,8,1%\nB,7,2%", "a header?", {"header": True}, [8, 7]),
        ("2024 bids\n\nAda 8\nBo 7", "a header?", {"header": True}, [8, 7]),
        ("No,8\nYes,7", "a header?", {"header": False}, [8, 7]),
        ("0,1,2,3\n8,7,5,4", "a header?", {"header": True}, PUZZLE),
        (
            '"Sales"\n"Region","2024"\n"N",8\n"S",7',
            "a header?",
            {"skip": 1, "header": True},
            [8, 7],
        ),
        (
            "x,votes,age\nA,8,30\nB,soon,40\nC,soon,50",
            "'votes', 'age'",
            {"column": "age"},
            [30, 40, 50],
        ),
        ("votes,share\n1,17%\n2,33%\n3,50%", "'votes', 'share'", {"column": "votes"}, [1, 2, 3]),
        ('[{"page": 1}, [{"gdp": 8}, {"gdp": 7}]]', "'2.gdp'", {"column": "gdp"}, [8, 7]),
        ("x,bid\nA,8\nB,7\nC,3\nTotal,18\nNet total,15", "sum to 18", {"total": "skip"}, [8, 7, 3]),
        (
            "x,bid\nA,8\nB,7\nC,3\nTotal,18\nTarget,30",
            "--skip-lines 6",
            {"skip_lines": "6"},
            [8, 7, 3],
        ),
        ("x,n\nTop,4\nGood,12\nAverage,8\nPoor,5", "rows follow", {"total": "keep"}, [4, 12, 8, 5]),
        ("x,bid\nNational Average,6\nA,8\nB,7\nC,3", "by chance", {"total": "skip"}, [8, 7, 3]),
        ("x,share\nA,30\nB,20\nAll others,50", "by chance", {"total": "keep"}, [30, 20, 50]),
        ("x,bid\nA,8\nB,7\n,15\nC,5\nD,4", "no name", {"total": "skip"}, PUZZLE),
        ("x,bid\nA,8\nB,7\n\nSource: a bank, 2023", "a box?", {"skip_lines": "5"}, [8, 7]),
        ("x,bid\nA,8\nB,7\nCopyright Acme, 2024", "a box?", {"skip_lines": "4"}, [8, 7]),
        ("x,sales\n,2024\nA,8\nB,7", "a box?", {"total": "keep"}, [2024, 8, 7]),
        ('{"year": 2024, "A": 8, "B": 7}', "a box?", {"skip_lines": "1"}, [8, 7]),
        ("4\n8 7 5 4", "no box, use --skip 1", {"skip": 1}, PUZZLE),
        ("2\nA,8\nB,7", "no box, use --skip 1", {"skip": 1}, [8, 7]),
        ("0,1\nA,8\nB,7", "a header?", {"header": True}, [8, 7]),
        ("x,bid\nA,8\nB,7\nC,3\nWeighted average,6.5", "not that of", {"total": "skip"}, [8, 7, 3]),
        ("Ada 8\n#pool 7\n#updated 3 May\nCy 5", "a box?", {"total": "keep"}, [8, 7, 5]),
        ("#version 2\nAda 8\nBo 7", "--skip-lines 1", {"skip_lines": "1"}, [8, 7]),
        ("x,stake,fee\nA,5000uatom,5\nB,700uatom,9", "'fee', 'stake'", {"column": "fee"}, [5, 9]),
        ("x,age,points\nA,30,#REF!\nB,41,#REF!", "'age', 'points'", {"column": "age"}, [30, 41]),
        (
            "x,price index,age\nA,8.5,30\nB,7,41",
            "'price index', 'age'",
            {"column": "age"},
            [30, 41],
        ),
        ("x,bid\nA,8\nB,7\nC,3\nMax,8", "by chance", {"total": "keep"}, [8, 7, 3, 8]),
        ("$1,200,$950", "'$1,200' is one number", {"delimiter": "comma"}, [1, 200, 950]),
        ("1,50€,2,80€", "'1,50€' is one number", {"delimiter": "comma"}, [1, 50, 2, 80]),
        (
            "Preis, EUR\n1,50\n2,75",
            "'1,50' is ambiguous",
            {"decimal": "comma"},
            [F(3, 2), F(11, 4)],
        ),
        ("Ada Bo Cy Twombly Dee\n8 7 5 4", "4 cells stand below 5 words", {"skip": 1}, PUZZLE),
        ("A,8\nB,2\nTotal SA,6\nLow,2", "'Low' is 2", {"total": "keep"}, [8, 2, 6, 2]),
        (
            "Bo,5\nTotal SA,7\nCy,2\nMean Green,2",
            "'Total SA' is 7",
            {"total": "keep"},
            [5, 7, 2, 2],
        ),
    ],
    ids=short,
)
def test_a_question_and_its_answer(text, words, flags, values):
    with pytest.raises(InputError) as question:
        read(text)
    assert words in str(question.value)
    assert read(text, **flags).values == values


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("name,bid\nA,8\nMean Machine,7O\nC,5", {}, "line 3: '7O' is not a number"),
        ("name,bid\nA,8\nB,7\nTotal,1S", {}, "line 4: '1S' is not a number"),
        ("name,bid,id\nA,8,1\nB,7,2\n,,3", {}, "line 4: the value is missing"),
        ("name,bid\nA,8\n#pool,seven\nC,5", {}, "line 3: 'seven' is not a number"),
        ("name,bid\nA,8\n#pool,1,200", {}, "line 3: 3 cells"),
        ("name,bid\nA,8\nTotal SA,1,200", {"total": "keep", "column": "bid"}, "line 3: 3 cells"),
        ("name,bid,note\nA,8,\nB,1,200,\nC,5,", {"column": "bid"}, "line 3: 4 cells"),
        ("name,bid,age\nA,30\nB,7,41", {"column": "bid"}, "line 2: 2 cells"),
        ("Wer,Gebot\nAda,1,200\nBo,1,500", {"column": "Gebot"}, "line 2: 3 cells"),
        ("Lot,Gebot\n1,1,200\n2,1,500\n3,2,300", {"column": "Gebot"}, "line 2: 3 cells"),
        ("qty\tbid\tfoo\nA\t1\t8\tx\nB\t2\t7\ty", {"column": "bid"}, "a cell short"),
        ('{"a": "A", "bid": null}\n{"a": "B", "bid": 7}', {}, "is missing; to leave the line out"),
        ('{"bid": 8}\n\n{"bid": "x"}', {}, "line 3: 'x' is not a number"),
        ('{"bid": 8}\n{"bid": 7', {}, "line 2, column 10: not valid JSON"),
        ('{"a": [{"bid": 8}, 7, {"bid": 5}]}', {}, "record 2: the value is missing"),
        ('{"A": {"elo": 8}, "B": null, "C": {"elo": 5}}', {}, "record 2: the value is missing"),
        ("id Gebot Land\n1 8 Team 1\n2 7 Team 2\n3 5 Team 3", {}, "line 2"),
        ('[[""], [null]]', {}, "the value is missing"),
        ("8\n7\n5", {"skip_lines": "4"}, "there is no line 4"),
        ("8\n7\n5", {"skip_lines": "3-2"}, "must be like 3,7-9"),
        ('{"values": [8, 7, 5]}', {"skip_lines": "1"}, "no records"),
        ("A,#ЗНАЧ!\nB,7\nC,5", {}, "line 1"),
        ("A,#Н/Д\nB,7\nC,5", {}, "line 1"),
        ("A,1,200\nB,7\nC,5", {"column": "2"}, "line 2: 2 cells"),
        ("a 800 MB\nb 2 GB", {}, "'GB' and 'MB' are different units"),
        ("x,held,fee\nA,32 ETH,5%\nB,64 ETH,9%", {}, "'fee', 'held'"),
        ("[]\n[x]", {}, "not valid JSON"),
        ("[[8], [], [7]]", {}, "record 2: the value is missing"),
        ("[8,5, 7,5]", {"decimal": "comma"}, "remove the brackets"),
        ("A,8\nB,7\nname,bid\nx,5", {"column": "bid"}, "no column 'bid'"),
        ("name,bid\nSmith, J.,8\nDoe, J.,7", {}, "line 2: 3 cells"),
        ("name,bid\nAda,\nBo,7\nCy,5", {}, "line 2: the value is missing; to leave the line out"),
        ("a 80 lakh\nb 2 crore", {}, "'crore' and 'lakh' are different units"),
        ("x,bid\nA,8\nB,7\nMax,", {}, "line 4: the value is missing"),
        ("     bid\nAda     \nBo     7\nCy     5", {}, "line 2: the value is missing"),
    ],
    ids=short,
)
def test_what_is_refused(text, flags, words):
    with pytest.raises(InputError) as refusal:
        read(text, **flags)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("x,bid\nA,8\n# B,7\nC,5  # late", {}, "2 comments (line 3, 4): '# B,7', '# late'"),
        ("x,bid\nA,8\n#pool,7", {}, "line 3 is read as a row, not a comment: '#pool,7'"),
        ("x,bid\nA,8\nB,7\nC,5", {"skip_lines": "3"}, "as asked (line 3): 'B,7'"),
        ("Lot 12\n8\n7", {"skip": 1}, "as asked (line 1): 'Lot 12'"),
        ("x,bid\nA,7\nB,5\nTotal SA,8", {}, "line 4 is read as a box, but is called 'Total SA'"),
        ("[8,7, 5, 4]", {}, "'8,7' is two values"),
        ('{"A": 8, "B": 7, "C": {"x": 5, "y": 4}}', {}, "left out the numbers under 'A', 'B'"),
        (f'{{"year": [2023, 2024], "teams": {TEAMS}}}', {}, "the numbers under 'year'"),
        ('[{"bid": 8, "past": [1, 2]}, {"bid": 7, "past": [3, 4]}]', {}, "under '1.past'"),
        ('[{"bid": 8, "x": {"elo": 1}}, {"bid": 7, "x": {"elo": 3}}]', {}, "under 'x.elo'"),
        ("2024\n8\n7\n", {}, "line 1, '2024', is read as a box; if it is a header, use --header"),
        ("2024;8;7;5", {}, "'2024' is read as a box; if it names the row"),
        ("No,Bo,Cy\n8,7,5", {}, "'8' is left out as the name of the row"),
        ("Bids\n2024\n8\n7", {}, "line 2, '2024', is read as a box"),
        ("Auction\n2024\n8\n7", {}, "if it is a header, use --skip 1 --header"),
        ("Bids for lot 12\nAda 8\nBo 7", {}, "'Bids for lot 12', is read as a box; if it is a"),
        ("x,bid\nA,8\nB,7\nTotal,", {}, "line 4 is left out as a summary"),
        ("8%\n7%", {}, "8% is read as 0.08"),
        ("x,games,won\nA,8,50%\nB,7,20%", {}, "the numbers under 'won' ('50%', ...)"),
        ("A,1.2B,3\nB,900M,2", {}, "the numbers under 2 ('1.2B', ...)"),
        ("x,bid\nA,8\nOECD Average,7\nB,3", {}, "line 3 is read as a box, but is called 'OECD"),
        ("x,gdp\nWorld,19\nA,8\nB,7\nC,4", {}, "it is the sum of the others"),
        ("19\n8\n7\n4", {}, "it is the sum of the others"),
        ("x,bid\nA,8\nB,7\n\nRange,1", {}, "if they are a footer, use --skip-lines 5"),
        ("x,size,age\nA,~80,3\nB,~70,2", {}, "the numbers under 'size'"),
        ("x,price index,age\nA,108,30\nB,97,41", {}, "the numbers under 'price index'"),
        ("name,amount,denom\nA,8,ETH\nB,7,gwei", {}, "'denom' holds both 'ETH' and 'gwei'"),
        ("x,bid\nA,8\nB,7\nC,3\nMax,9\nMin,2", {}, "'Max', 'Min' are read as boxes"),
        (
            "x,bid\nA,8\nB,7\nTotal,15\nVAT,3",
            {"total": "skip"},
            "use --skip-lines 5 if those are no",
        ),
        ("x,bid\nA,8\nB,7\nC,4\nAll,6.5", {}, "line 5 is read as a box, but is called 'All'"),
        (
            "x,gdp\nUK,8\nUS,7\nWorld,19\nZambia,4",
            {},
            "line 4, 'World 19', is read as a box, but it is the sum",
        ),
        ("8\n19\n7\n4", {}, "line 2, '19', is read as a box, but it is the sum"),
        ("x,nota\nA,8\nB,7\nC,4\nPromedio,6.33", {}, "but it is the mean of the rows above"),
        (
            "x,nota\nA,8\nB,7\nC,3\nYhteensä,18\nKeskiarvo,6",
            {},
            "'Yhteensä 18', is read as a box, but it is the sum",
        ),
        ("x,nota\nA,8\nB,7\nC,3\nWorld,18\nP,6\nQ,2", {}, "a footer, use --skip-lines 5-7"),
    ],
    ids=short,
)
def test_a_note_shows_the_text(text, flags, words):
    assert words in "\n".join(read(text, **flags).notes)


@pytest.mark.parametrize("typed", ["[8,7, 5, 4]", "'[8,7, 5, 4]'", """'{"values": [8,7, 5, 4]}'"""])
def test_json_on_the_command_line_is_json(byzsel_cli, typed):
    assert byzsel_cli(f"solve {typed} -t 1 -l 1 --json").json["value"] == "560/131"


def test_a_printed_data_frame_is_cut_by_its_alignment():
    names = ["Eve Adams", "Bo", "Team 7", "Cy"]
    frame = pd.DataFrame({"final score": PUZZLE, "team name": names, "age": [30, 4, 25, 31]})
    found = read(str(frame.set_axis([9, 10, 0, 2])), column="final score")
    assert (found.values, found.labels) == (PUZZLE, names)
    assert read(str(frame.drop(columns="age"))).values == PUZZLE
    assert read(str(pd.DataFrame([PUZZLE], columns=names))).labels == names
    found = read(str(frame.set_index("team name")), column="final score")
    assert (found.values, found.labels) == (PUZZLE, names)


def test_lines_are_left_out_by_the_flag_and_by_the_keyword(byzsel_cli):
    Path("in").write_text("8\nx\n7\n5\ny\nz\n4\n")
    run = byzsel_cli("solve --file in -t 1 -l 1 --json --skip-lines 2,5-6")
    assert run.json["value"] == "560/131"
    assert byzsel.read("in", skip_lines=[2, 5, 6]).values == PUZZLE
    assert byzsel.read("in", skip_lines="2,5-6").values == PUZZLE
    with pytest.raises(InputError, match="must be like"):
        byzsel.read("in", skip_lines=[0])
    assert byzsel_cli("solve 8 7 -t 1 -l 1 --skip-lines 1").refused("--file")


@pytest.mark.parametrize(
    "text",
    [
        "1\n" * 50_001,
        "name,bid\n" + "a,1\n" * 50_001,
        "a\n" * 51_001,
        "1," * 50_001,
        "[" + "1," * 50_000 + "1]",
        "[" + '{"a":1},' * 50_000 + '{"a":1}]',
        '{"a":1}\n' * 50_001,
        "1:" * 50_001,
        "a;b, " + "1 " * 50_001,
        "[" + '"$1",' * 50_000 + "null]",
        json.dumps({f"[{k}]": 7 for k in range(50_001)}),
        json.dumps({k: {"a": 7} for k in range(50_001)}),
    ],
    ids=short,
)
def test_too_many_boxes_are_refused_before_they_take_memory(monkeypatch, text):
    monkeypatch.setattr(limits, "MAX_BOXES", 50_000)
    assert len(read("bid\n" + "1\n" * 50_000).values) == 50_000
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="more than 50,000 boxes"):
            read(text)
        assert tracemalloc.get_traced_memory()[1] < 6 * len(text)
    finally:
        tracemalloc.stop()


def test_a_quoted_cell_may_be_as_long_as_any_value():
    usual_limit = csv.field_size_limit()
    assert read(f'name,bid\n"A","1{"0" * 200_000}"\n"B",7').values == [10**200_000, 7]
    assert csv.field_size_limit() == usual_limit


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("evaluate 8 7 5 4 -t 1 -l 1 --marginals 1/2 1/2 0 0", "--marginals 1/2,1/2,0,0"),
        ("evaluate 8 7 5 4 -t 1 -l 1 --marginals=[0.5, 0.5, 0, 0]", "--marginals 0.5,0.5,0,0"),
        ("evaluate -t 1 -l 1 --marginals 1/2 1/2 0 0 8 7 5 4", "commas"),
        ("evaluate 8 7 5 -t 1 -l 2 --lottery 1,2:1/2 1,3:1/2", "--lottery '1,2:1/2 1,3:1/2'"),
        ("solve 8 7 5 4 -l 1 --prior 1 0 0", "--prior 1,0,0"),
        ("solve --file in --skip-lines 3 4", "--skip-lines 3,4"),
    ],
)
def test_a_list_that_the_shell_split(byzsel_cli, line, advice):
    assert byzsel_cli(line).refused(advice)


def test_values_may_follow_a_list_option(byzsel_cli):
    assert byzsel_cli("evaluate -t 0 -l 1 --marginals 1/2,1/2 8 4 --json").json["guarantee"] == "6"
    assert byzsel_cli("evaluate -t 0 -l 1 --marginals 1 8 --json").json["guarantee"] == "8"


def test_the_help_has_a_section_for_reading(byzsel_cli):
    own, reading = byzsel_cli("solve --help").out.split("Reading a file:")
    assert "--json" in own and "--column" not in own
    assert "--column" in reading and "--skip-lines" in reading and "--json" not in reading


def test_the_labels_are_named_by_the_flag_and_by_the_keyword(byzsel_cli):
    Path("in").write_text("name,seat,elo\nAda,12,8\nBo,31,7\nCy,9,5\nDee,40,4\nTotal,,24\n")
    run = byzsel_cli("solve --file in -t 1 -l 1 --json --label-column seat")
    assert (run.json["value"], run.json["labels"]) == ("560/131", ["12", "31", "9", "40"])
    assert byzsel.read("in", column="elo", label_column=2).labels == ["12", "31", "9", "40"]
    assert read('{"values": [8, 7], "at": [3, 1]}', label_column="at").labels == ["3", "1"]
    with pytest.raises(InputError, match="no column 'town'; choose among 'name', 'seat'"):
        byzsel.read("in", column="elo", label_column="town")
    assert byzsel_cli("solve 8 7 -t 1 -l 1 --label-column 1").refused("--file")


@pytest.mark.parametrize("above", ["", "2\n", "2\n1000\n\n", "Knapsack\n"])
def test_a_space_between_three_digit_numbers_is_a_question(above):
    text, skip = above + "612 340\n455 210\n", above.count("\n")
    for flags in ({}, {"column": "1", "decimal": "point"}):
        with pytest.raises(InputError, match="none if '612 340' is one number"):
            read(text, **flags)
    assert read(text, skip=skip, column="1").values == [612, 455]
    assert read(text, skip=skip, delimiter="none").values == [612340, 455210]


@pytest.mark.parametrize("text", ["Bid\n1 200\n950", "1 200 €\n950 €", "1\xa0200\n950"])
def test_a_file_may_show_that_a_space_marks_thousands(text):
    assert read(text).values == read(text, column="1").values == [1200, 950]


@pytest.mark.parametrize(
    "rows",
    [
        'name,club,bid\nA,N,8\nB,",7\nC,",5\nD,S,4',
        'name;bid;club\nA;8;N\nB;7;"\nC;5;S\nD;4;"',
        'name\tbid\nA\t8\n"\t7\n"\t5\nD\t4',
        'name,club,bid\nA,N,8\nB,"N,7\nC,S",5\nD,S,4',
    ],
)
def test_two_quotes_swallow_no_row(rows):
    with pytest.raises(InputError, match=r"line 3: a quote"):
        read(rows)


@pytest.mark.parametrize("cell", ["one\ntwo", "1 High St, Flat 2\nLeeds, UK", "one\n\n3"])
def test_a_cell_of_several_lines_gets_no_note(cell):
    found = read(f'name,remark,bid\nA,x,8\nB,x,7\nC,"{cell}",5\nD,x,4')
    assert (found.values, found.notes) == (PUZZLE, [])


def test_a_first_number_that_counts_the_rest_gets_a_note():
    for text in ("4\n8\n7\n5\n4\n", "4\n\n8.5\n7\n5\n4", "4 8 7 5 4"):
        assert "count of the others" in read(text).notes[-1]
    assert read("4\n8\n7\n5\n4\n").notes[0].endswith("use --skip 1")
    for text in ("3\n8\n7\n5\n4", "bid\n4\n8\n7\n5\n4", "[4, 8, 7, 5, 4]", "A,2\nB,8\nC,7"):
        assert read(text).notes == []


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("net,who,bid\nx,A,8\nx,B,7\nx,C,5\nx,D,4\nx,Total,24", list("ABCD")),
        ("team,who,bid\nN,A,8\nN,B,7\nS,C,5\nS,D,4\nTotal,,24", list("ABCD")),
        ("name,remark,bid\nA,p,8\nA,q,7\nC,r,5\nD,s,4", list("AACD")),
        ("net,bid\nx,8\nx,7\nx,5\nx,4\nTotal,24", None),
        (
            json.dumps([{"tags": ["x"], "who": f"p{x}", "elo": x} for x in PUZZLE]),
            ["p8", "p7", "p5", "p4"],
        ),
        (json.dumps([{"tags": ["x"], "elo": x} for x in PUZZLE]), None),
    ],
    ids=short,
)
def test_labels_tell_the_rows_apart(text, labels):
    found = read(text)
    assert (found.values, found.labels) == (PUZZLE, labels)


def test_units_that_become_the_labels_are_still_compared():
    with pytest.raises(InputError, match="different units"):
        read("net,in,bid\nx,USD,8\nx,JPY,700")


@pytest.mark.parametrize(
    ("wrapper", "note"),
    [
        ('"meta": {"page": 1}', ""),
        ('"meta": {"took": 9, "page": 1, "per_page": 50, "total": 2, "next": null}', ""),
        ('"total": 15', ""),
        ('"paging": {"next_key": "x", "total": "250"}', "'paging.total' is 250, so the 2 values"),
        ('"totalCount": 3', "'totalCount' is 3"),
        ('"has_more": true', "'has_more' points to more"),
    ],
)
@pytest.mark.parametrize("key", ["items", "values"])
def test_a_wrapper_is_no_rival_but_may_tell_of_more_records(key, wrapper, note):
    for flags in ({}, {"column": "stake"}):
        found = read(f'{{{wrapper}, "{key}": {TEAMS}}}', **flags)
        on_pages = [text[: len(note)] for text in found.notes if "one page" in text]
        assert (found.values, on_pages) == ([8, 7], [note] if note else [])


def test_names_with_values_are_a_rival_to_records():
    with pytest.raises(InputError, match="several columns"):
        read(f'{{"elo": {{"A": 5, "B": 4}}, "teams": {TEAMS}}}')


def test_a_name_in_an_aligned_table_may_hold_a_number():
    found = read("No Name      Elo\n 1 Fox 2       8\n 2 Old Owl     7\n 3 Wren 7 B    5")
    assert (found.values, found.labels) == ([8, 7, 5], ["Fox 2", "Old Owl", "Wren 7 B"])
    with pytest.raises(InputError, match="line 4: 3 cells"):
        read("Name       Bid\nAlexander  950\nBo         800\nBenedict 1 200")


@pytest.mark.parametrize(
    ("text", "flags", "lines"),
    [
        ("x,bid\nA,8\nB,\nC,7\nD,\nE,5\nF,n/a\nG,4", {}, "3,5,7"),
        ("x,bid\nA,8\nB,\nC,7\nD,\nE,5\nF,n/a\nG,4", {"skip_lines": "5"}, "3,5,7"),
        ('bid\n8\n""\n7\n""\n5\n4', {}, "3,5"),
        ("x|bid\nA|8\nB|7\nC|5\nD|4\n(4 rows)\nSaved 2024-05-01", {}, "6-7"),
        (json.dumps([{"bid": x} for x in (8, None, 7, 5, None, 4)]), {}, "2,5"),
    ],
    ids=short,
)
def test_one_flag_leaves_out_all_rows_without_a_value(text, flags, lines):
    with pytest.raises(InputError, match=f"use --skip-lines {lines}$"):
        read(text, **flags)
    assert read(text, skip_lines=lines).values == PUZZLE


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Name Elo\nOwl 8\nFox 2 7\nHen 5\nWren 7 4\nElk 3", "has 2; likewise line 5"),
        ("x,bid\nA,8\nB;7\nC,5", "line 3"),
        ("x,bid\nA,8\nB,7O\nC,5\nD,4 ETH\nE,3", "'7O' is not a number; likewise line 5"),
        ("A,-8\nB,7\nC,5", "negative"),
        ("1.0e+03 *\n\n8.0000\n7.0000", "'1.0e+03 *' is a factor"),
        ("v =\n\n   1.0e-03 *\n\n  8.0000  7.0000", "'1.0e-03 *' is a factor"),
    ],
    ids=short,
)
def test_no_advice_drops_a_box_or_a_factor(text, words):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert words in str(refusal.value)
    assert "--skip" not in str(refusal.value) and "--header" not in str(refusal.value)
