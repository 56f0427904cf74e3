"""The puzzle, 8 7 5 4, as people and their programs save it."""

import io
import json

import openpyxl
import xlwt


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets:
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def old_workbook(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Bids")
    for r, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(r, j, cell)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


NAMED = "Name,Bid\nAda,8\nBo,7\nZoë,5\nDee,4\n"
BIDS = [["Ada", 8], ["Bo", 7.0], ["Zoë", "5"], ["Dee", 4]]

_RECORDS = [json.dumps({"name": name, "stake": bid}) for name, bid in BIDS]

_WITH_NAMES = {
    "csv": NAMED,
    "crlf": NAMED.replace("\n", "\r\n"),
    "old mac": NAMED.replace("\n", "\r"),
    "no last line end": NAMED.strip(),
    "upper-case header": NAMED.replace("Name,Bid", "NAME,VALUE"),
    "unfamiliar header": NAMED.replace("Name,Bid", "Wer,Gebot"),
    "no header": NAMED.removeprefix("Name,Bid\n"),
    "semicolons": "Name;Wert\nAda;8,00\nBo;7,0\nZoë;5\nDee;4,00 €\n",
    "sep line": "sep=|\n" + NAMED.replace(",", "|"),
    "tabs": NAMED.replace(",", "\t"),
    "spaces": NAMED.replace(",", "   "),
    "padded": NAMED.replace(",", " , "),
    "all quoted": '"Name","Bid"\n"Ada","8"\n"Bo","7"\n"Zoë","$5.00"\n"Dee","4"\n',
    "title and blanks": "Bids for lot 12,\n,\n" + NAMED.replace("Bo", "\nBo") + ",\n\n",
    "comments": "# the bids\n" + NAMED.replace("Bo,7", "Bo,7  # late\n# and then"),
    "total": NAMED + "Total,24\n",
    "unnamed total": NAMED + ",24\n",
    "data frame": ",name,value\n0,Ada,8.0\n1,Bo,7.0\n2,Zoë,5.0\n3,Dee,4.0\n",
    "R": '"","name","value"\n"1","Ada",8\n"2","Bo",7\n"3","Zoë",5\n"4","Dee",4\n',
    "id column": "BidderID,name,amount\n104,Ada,8\n17,Bo,7\n55,Zoë,5\n9,Dee,4\n",
    "values first": "bid,name\n8,Ada\n7,Bo\n5,Zoë\n4,Dee\n",
    "across": "Ada,Bo,Zoë,Dee\n8,7,5,4\n",
    "trailing delimiters": NAMED.replace("\n", ",,\n"),
    "pasted with euros": "Ada 8,00 €\nBo 7,00 €\nZoë 5,00 €\nDee 4,00 €\n",
    "amount first": "8,00 € Ada\n7,00 € Bo\n5,00 € Zoë\n4,00 € Dee\n",
    "round prices": "Name;Preis\nAda;8,-\nBo;7,- €\nZoë;5,--\nDee;4\n",
    "numbered list": "1. Ada 8\n2. Bo 7\n3. Zoë 5\n4. Dee 4\n",
    "markdown": "| Name | Bid |\n|:---|---:|\n"
    + "".join(f"| {name} | {bid} |\n" for name, bid in BIDS),
    "powershell": "\nName Bid\n---- ---\n" + "".join(f"{name:<5}  {bid}\n" for name, bid in BIDS),
    "R table": '"name" "bid"\n'
    + "".join(f'"{i}" "{name}" {bid}\n' for i, (name, bid) in enumerate(BIDS, 1)),
    **{
        f"footer {name}": f"{NAMED}{name},24\n"
        for name in ("Total Result", "Sum of bids", "Total général", "合计", "All", "Σ")
    },
    "statistics": NAMED + "Class average,6.0\nMedian,6\nMax,8\nMin,4\nCount,4\n",
    "subtotals": "Region,Name,Bid\nN,Ada,8\nN,Bo,7\nN Total,,15\n"
    "S,Zoë,5\nS,Dee,4\nS Total,,9\nGrand Total,,24\n",
    "side calculation": NAMED.replace("Ada,8", "Ada,8,,Total,24"),
    "one currency": "Name,Bid,Currency\n" + "".join(f"{name},{bid},USD\n" for name, bid in BIDS),
    "a year's row": "Year,Ada,Bo,Zoë,Dee\n2024,8,7,5,4\n",
    "json by name": '{"Ada": 8, "Bo": 7, "Zoë": 5, "Dee": 4}',
    "json pairs": '[["Ada", 8], ["Bo", 7], ["Zoë", 5], ["Dee", 4]]',
    "json columns": '{"name": ["Ada", "Bo", "Zoë", "Dee"], "bid": [8, 7, 5, 4], "t": 1}',
    "json data frame": '{"name":{"0":"Ada","1":"Bo","2":"Zoë","3":"Dee"},'
    '"bid":{"0":8,"1":7,"2":5,"3":4}}',
    "json under keys": f'{{"league": {{"season": "spring", "teams": [{", ".join(_RECORDS)}]}}}}',
    "json lines": "\n".join(_RECORDS),
    "json records by name": json.dumps({name: {"elo": bid} for name, bid in BIDS}),
    "json rows": json.dumps([["Name", "Bid"], *BIDS]),
    "R table with commas": '"bid"\n' + "".join(f'"{name}",{bid}\n' for name, bid in BIDS),
    "total on top": NAMED.replace("Ada", "Total,24\nAda"),
    "short total": NAMED.replace("\n", ",7%\n").replace("Bid,7%", "Bid,Fee") + "Total,24\n",
    "code fence": f"```csv\n{NAMED}```\n",
    "json labels": '{"values": [8, "7", 5.0, "8/2"], "labels": ["Ada", "Bo", "Zoë", "Dee"]}',
    "json records": "["
    + ", ".join(f'{{"name": "{name}", "bid": {bid}}}' for name, bid in BIDS)
    + "]",
}
_WITHOUT_NAMES = {
    "column": "8\n7\n5\n4\n",
    "column with header": "value\n8\n7\n5\n4\n",
    "row": "8 7 5 4",
    "row with commas": "8,7,5,4\n",
    "row with semicolons": "8; 7; 5; 4;\n",
    "savetxt": "".join(f"{v:.18e}\n" for v in (8, 7, 5, 4)),
    "list": "[8, 7, 5, 4]\n",
    "unevenly spaced json": "[8,7, 5, 4]",
    "numpy": "array([8., 7.,\n       5., 4.])",
    "assignment": "v <- c(8, 7, 5, 4)",
    "series": ",0\n0,8\n1,7\n2,5\n3,4\n",
    "index without header": "0\t8\n1\t7\n2\t5\n3\t4\n",
    "currency": "$8\n$7.00\n$ 5\nUSD 4\n",
    "json": '{"Values": [8, 7, 5, 4], "t": 1, "ell": 1}',
    "total in one cell": "8\n7\n5\n4\nGrand total: 24\n",
    "R vector": "[1] 8 7\n[3] 5 4\n",
    "decimal commas in a list": "8,0, 7,00, 5,0, 4,0",
    "euros in a list": "8,00 €, 7,00 €, 5,00 €, 4,00 €",
    "json under a comment": '// bids\n{"values": [8, 7, 5, 4]}',
    "empty name column": "name,value\n,8\n,7\n,5\n,4\n",
    "full-width digits": "８\n７\n５．０\n４\n",
    "json list of strings": '["8", "7", "5", "4"]',
}

NAMED_FILES = {kind: text.encode() for kind, text in _WITH_NAMES.items()}
NAMED_FILES |= {
    name: NAMED.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
}
NAMED_FILES["xlsx"] = workbook(
    ("Notes", []), ("Bids", [["Auction of 3 May"], [], ["Name", "Bid"], *BIDS, ["Total", 24]])
)
NAMED_FILES["xls"] = old_workbook([["Name", "Bid"], *BIDS])
PUZZLE_FILES = NAMED_FILES | {kind: text.encode() for kind, text in _WITHOUT_NAMES.items()}
