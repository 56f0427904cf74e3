"""Random tables with awkward but real names, saved by the programs that people use."""

import csv
import io
import json
import random
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

import pandas as pd
import xlsxwriter

from saved_files import old_workbook, workbook

PLAIN_NAMES = ["Ada", "Bo", "Cy", "Dee", "Zoë", "Eve Adams", "Figment", "Kiln", "Owls", "李雷"]
AWKWARD_NAMES = [
    *("#pool", "#1 Staking", "Total SA", "Mean Green", "Above Average", "average joes", "Sum 41"),
    *("Deviation Capital", "Count Basie", "Max", "All Stars", "NA", "None", "007", "3M", "1inch"),
    *("Smith, J.", 'The "Big" One', "O'Neil", "a;b", "Stake | Pool", "2024-05-01", "01/02/2024"),
    *("Team 7", "Box", "[x] node", "two\nlines", "Pool 1 # main", "50% off", "$cash", "-"),
]
NAME_HEADINGS = ["name", "Team", "validator", "Wer", "moniker"]
VALUE_HEADINGS = ["bid", "Stake", "elo", "Gebot", "voting power", "amount (EUR)", "tokens"]


@dataclass
class Saved:
    """A file, and what a user who saved it means by it."""

    layout: str
    data: bytes
    values: list[Fraction]
    names: list[str]
    is_ordinary: bool  # whether it has a header and one numeric column, so that nothing is unclear


@dataclass
class Table:
    names: list[str]
    values: list[Decimal]
    name_heading: str
    value_heading: str
    other_columns: dict[str, list] = field(default_factory=dict)
    is_value_first: bool = False

    def columns(self, spell):
        """By heading, with each value as `spell` gives it."""
        main = {self.name_heading: self.names, self.value_heading: list(map(spell, self.values))}
        return dict(reversed(main.items()) if self.is_value_first else main) | self.other_columns

    def rows(self, spell):
        columns = self.columns(spell)
        return [list(columns), *map(list, zip(*columns.values(), strict=True))]

    def records(self, spell):
        header, *rows = self.rows(spell)
        return [dict(zip(header, row, strict=True)) for row in rows]


def as_number(value):
    return int(value) if value == int(value) else float(value)


def random_table(rng):
    n = rng.choice([3, 4, 4, 6, 12])
    names = rng.sample(PLAIN_NAMES, 2) + rng.sample(AWKWARD_NAMES, n - 2)
    rng.shuffle(names)
    top, places = rng.choice([(99, 0), (1900, 0), (10**7, 0), (10**4, 2), (10**8, 2), (999, 1)])
    values = [Decimal(rng.randint(3, top)).scaleb(-places) for _ in names]
    table = Table(names, values, rng.choice(NAME_HEADINGS), rng.choice(VALUE_HEADINGS))
    table.is_value_first = rng.random() < 0.15
    extras = {
        "id": rng.sample(range(100, 999), n),
        "joined": [f"2023-0{rng.randint(1, 9)}-1{rng.randint(0, 9)}" for _ in names],
        "remark": [rng.choice(["", "late", "see below, p. 2"]) for _ in names],
        "games": [rng.randint(0, 40) for _ in names],
    }
    table.other_columns = {key: cells for key, cells in extras.items() if rng.random() < 0.2}
    return table


def dressed(table, rng, spell):
    """The rows, perhaps under a title and above a total."""
    rows = table.rows(spell)
    if rng.random() < 0.25:
        total = {table.name_heading: rng.choice(["Total", "Sum", "Grand total"])}
        total[table.value_heading] = spell(sum(table.values))
        rows.append([total.get(heading, "") for heading in rows[0]])
    return rng.choice([[], [], [], [["Results of the spring round"], []]]) + rows


def by_csv(table, rng):
    delimiter = rng.choice(",,;\t|")
    spell = rng.choice([str, str, "${:,.2f}".format, lambda x: f"{x:.2f}".replace(".", ",")])
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    saved = io.StringIO()
    csv.writer(saved, delimiter=delimiter, quoting=quoting).writerows(dressed(table, rng, spell))
    return saved.getvalue().encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))


def by_csv_without_header(table, rng):
    saved = io.StringIO()
    csv.writer(saved, delimiter=rng.choice(",;\t")).writerows(table.rows(str)[1:])
    return saved.getvalue().encode()


def by_r(table, rng):
    """As write.table does it: a number before each row, and no heading for that."""
    saved = io.StringIO()
    writer = csv.writer(saved, delimiter=rng.choice(" ,\t"), quoting=csv.QUOTE_NONNUMERIC)
    header, *rows = table.rows(as_number)
    rows = [[str(i), *row] for i, row in enumerate(rows, 1)]
    writer.writerows(
        [header, *([x.replace('"', "'") if isinstance(x, str) else x for x in row] for row in rows)]
    )
    table.names = [name.replace('"', "'") for name in table.names]
    return saved.getvalue().encode()


def by_json(table, rng):
    records = table.records(rng.choice([as_number, as_number, str]))
    by_name = {record[table.name_heading]: record[table.value_heading] for record in records}
    keyed = {
        record[table.name_heading]: {k: x for k, x in record.items() if k != table.name_heading}
        for record in records
    }
    documents = [
        records,
        {"data": {"season": "spring", "entries": records}, "ok": True},
        table.columns(as_number),
        table.rows(as_number),
        by_name,
        {"results": by_name},
        keyed,
    ]
    style = rng.choice([{}, {"indent": 2}, {"separators": (",", ":")}, {"ensure_ascii": False}])
    return json.dumps(rng.choice(documents), **style).encode()


def by_json_lines(table, rng):
    return "".join(f"{json.dumps(record)}\n" for record in table.records(as_number)).encode()


def by_pandas(table, rng):
    frame = pd.DataFrame(table.columns(as_number))
    if rng.random() < 0.3:
        frame = frame.set_index(table.name_heading)
        orients = ["columns", "index", "split", "table"]
    else:
        orients = ["columns", "index", "split", "table", "records"]
    if rng.random() < 0.5:
        return frame.to_csv(sep=rng.choice(",;\t")).encode()
    return frame.to_json(orient=rng.choice(orients), double_precision=2).encode()


def by_printing(table, rng):
    table.names = [name.replace("\n", " ") for name in table.names]
    return pd.DataFrame(table.columns(str)).to_string().encode()


def by_pandas_to_a_workbook(table, rng):
    saved, engine = io.BytesIO(), rng.choice(["openpyxl", "xlsxwriter", "odf"])
    pd.DataFrame(table.columns(as_number)).to_excel(saved, engine=engine, index=rng.random() < 0.5)
    return saved.getvalue()


def by_openpyxl(table, rng):
    notes = rng.choice([[], [("Read me", [["Collected in May"]])]])
    return workbook(*notes, ("Data", dressed(table, rng, as_number)))


def by_xlsxwriter(table, rng):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved, {"in_memory": True}) as book:
        sheet, top, left = book.add_worksheet(), rng.randint(0, 2), rng.randint(0, 2)
        for r, row in enumerate(dressed(table, rng, as_number), top):
            sheet.write_row(r, left, row)
        if rng.random() < 0.3:
            lookup = book.add_worksheet()
            lookup.write_column(0, 0, [1, 2, 3])
            lookup.hide()
    return saved.getvalue()


def by_xlwt(table, rng):
    return old_workbook(dressed(table, rng, as_number))


TEXT_WRITERS = [by_csv, by_csv, by_csv_without_header, by_r, by_json, by_json_lines, by_pandas]
TEXT_WRITERS += [by_printing]
WORKBOOK_WRITERS = [by_pandas_to_a_workbook, by_openpyxl, by_xlsxwriter, by_xlwt]


def saved_table(seed):
    rng = random.Random(seed)
    table = random_table(rng)
    writer = rng.choice(WORKBOOK_WRITERS if seed % 6 == 0 else TEXT_WRITERS)
    data = writer(table, rng)
    is_ordinary = writer is not by_csv_without_header and "games" not in table.other_columns
    values = list(map(Fraction, table.values))
    return Saved(writer.__name__, data, values, table.names, is_ordinary)
