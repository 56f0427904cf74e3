"""Every table in a JSON document: lists of records or rows, records by name, and columns."""

import json
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

from ....core.errors import InputError
from ..cells import NESTED, is_number, is_word
from ..choice import narrow
from ..headings import heads_names, heads_values, is_called
from ..limits import MAX_CELLS
from ..tables import SAMPLE, Row, Table, joined

Record = dict[str, Any]


def cell(item: Any) -> str:
    """A JSON value as the cell of a table."""
    if isinstance(item, str):
        return item
    if item is None:
        return ""
    return json.dumps(item) if isinstance(item, bool) else NESTED[type(item)]


class Tree:
    """The tables in a document, at any depth. `wanted` is the name given with --column.

    A list of rows is a table whose header is still to be found.
    """

    def __init__(self, document: Any, wanted: str | None = None) -> None:
        self.wanted = wanted
        self.lone_numbers: list[str] = []  # the paths of those that are in no table
        try:
            self.tables = self._tables(document, "")
        except RecursionError:
            raise InputError("the JSON is nested too deeply") from None

    def _tables(self, node: Any, path: str) -> list[Table]:
        if isinstance(node, dict):
            return self._in_object(node, path)
        if not isinstance(node, list):
            self.lone_numbers += [path] if is_number(cell(node)) else []
            return []
        lists = {str(k): x for k, x in enumerate(node, 1) if isinstance(x, list) and x}
        if any(isinstance(x, dict) for items in (node, *lists.values()) for x in items):
            records = list(map(_as_record, node))
            return self._in_records(records, path) + self._in_columns(lists, path)
        rows = [list(map(cell, x)) if isinstance(x, list) and x else [""] for x in node]
        return [_table(["name", "value"] if _are_pairs(rows) else [], rows, path)] if lists else []

    def _in_records(self, records: list[Record], path: str) -> list[Table]:
        """What lies inside a record is a detail, if the record has a "bid" or "value" itself."""
        flat = list(map(_flat, records))
        keys = list(dict.fromkeys(key for record in flat for key in record))
        if len(keys) * len(records) > MAX_CELLS:
            raise InputError(f"the records make more than {MAX_CELLS:,} cells, which is the limit")
        cells = [[cell(record.get(key)) for key in keys] for record in flat]
        tables = [_table(keys, cells, path)] if keys else []
        own = {key for record in records for key, x in record.items() if isinstance(x, str)}
        has_a_value = any(map(heads_values, own))
        # Details cannot win unless they are asked for, so a few will do for the note on them.
        for k, record in enumerate(flat[:6] if has_a_value and not self.wanted else flat, 1):
            if list in map(type, record.values()):
                lists = {key: item for key, item in record.items() if isinstance(item, list)}
                tables += self._in_columns(lists, joined(path, str(k)))
        if has_a_value:
            tables[0] = replace(tables[0], details=set(keys) - own)
            tables[1:] = [replace(table, details={"", *table.header}) for table in tables[1:]]
        return tables

    def _in_object(self, node: Record, path: str) -> list[Table]:
        """An object of objects with the same keys may be records by name, or columns."""
        uses = Counter(key for item in node.values() for key in _as_record(item))
        shared = [key for key, times in uses.items() if times > 1 and 2 * times >= len(node)]
        if not shared or all(isinstance(x, list | dict) for x in _flat(node).values()):
            return self._in_columns(node, path)
        inner = list(filter(None, map(_as_record, node.values())))
        by_name = _Orientation(shared, [[x.get(key) for x in inner] for key in shared])
        by_column = _Orientation(list(node)[:SAMPLE], [list(x.values()) for x in inner[:SAMPLE]])
        left, tables = narrow([by_name, by_column], [self._has_the_given_name, *_RULES]), []
        if by_name in left:
            tables += self._in_records([{"": k} | _as_record(x) for k, x in node.items()], path)
        return tables + (self._in_columns(node, path) if by_column in left else [])

    def _has_the_given_name(self, way: "_Orientation") -> bool:
        is_a_position = (self.wanted or "") in map(str, range(100))
        return not is_a_position and any(is_called(x, self.wanted) for x in way.headings)

    def _in_columns(self, node: Record, path: str) -> list[Table]:
        """Columns with the same rows make one table."""
        if frame := _split_frame(node, path):
            return [frame]
        tables: list[Table] = []
        groups: dict[Any, Record] = {}
        for key, item in node.items():
            if _is_flat(item):
                rows = len(item) if isinstance(item, list) else tuple(item)
                groups.setdefault(rows, {})[key] = item
            else:
                tables += self._tables(item, joined(path, key))
        for names, group in groups.items():
            if isinstance(names, tuple):
                group = {"": names} | {key: item.values() for key, item in group.items()}
            cells = [list(map(cell, row)) for row in zip(*group.values(), strict=True)]
            table = _table(list(group), cells, path)
            tables.append(replace(table, counts_from=0) if isinstance(names, tuple) else table)
        return tables


@dataclass(eq=False)
class _Orientation:
    """One of the two ways to see an object of objects as a table."""

    headings: list[str]
    columns: list[list[Any]]

    def has_no_row_numbers_as_headings(self) -> bool:
        return not (all(map(str.isdigit, self.headings)) and {"0", "1"} & set(self.headings))

    def has_several_rows(self) -> bool:
        return len(self.columns[0]) > 1

    def has_a_familiar_heading(self) -> bool:
        return any(heads_values(x) or heads_names(x) or x == "id" for x in self.headings)

    def keeps_text_in_one_column(self) -> bool:
        return any(not any(is_number(cell(item)) for item in items) for items in self.columns)


_RULES = (
    _Orientation.has_no_row_numbers_as_headings,
    _Orientation.has_several_rows,
    _Orientation.has_a_familiar_heading,
    _Orientation.keeps_text_in_one_column,
)


def _table(header: Row, cells: list[Row], path: str) -> Table:
    return Table(cells, range(1, len(cells) + 1), "record", header, path=path)


def _are_pairs(rows: list[Row]) -> bool:
    """Whether rows are names with values, and the first is no header."""
    all_have_names = all(len(row) == 2 and not is_number(row[0]) for row in rows)
    return all_have_names and not (rows and is_word(rows[0][1]))


def _as_record(item: Any) -> Record:
    """Anything else among records, such as null, is a record that lacks its value."""
    return item if isinstance(item, dict) else {}


def _flat(record: Record) -> Record:
    """{"stats": {"games": 3}} as {"stats.games": 3}."""
    if dict not in map(type, record.values()):
        return record
    flat: Record = {}  # each key keeps its position, by which --column may count
    further: Record = {}
    for key, item in record.items():
        inner = [(f"{key}.{name}", x) for name, x in _flat(_as_record(item)).items()]
        flat.update(inner[:1] or [(key, None if item == {} else item)])
        further.update(inner[1:])
    return flat | further


def _is_flat(node: Any) -> bool:
    """Whether this is a list or an object that can be a column. A stray list is a bad cell."""
    if isinstance(node, dict):
        return bool(node) and not any(isinstance(item, list | dict) for item in node.values())
    return isinstance(node, list) and 2 * sum(isinstance(x, list | dict) for x in node) < len(node)


def _split_frame(node: Record, path: str) -> Table | None:
    """A data frame whose header stands apart from its rows, under "columns"."""
    header, data, index = node.get("columns"), node.get("data"), node.get("index")
    if not (isinstance(header, list) and isinstance(data, list) and header and data):
        return None
    if not all(isinstance(row, list) and len(row) == len(header) for row in data):
        return None
    if isinstance(index, list) and len(index) == len(data):
        header, data = ["", *header], [[name, *row] for name, row in zip(index, data, strict=True)]
    return _table(list(map(cell, header)), [list(map(cell, row)) for row in data], path)
