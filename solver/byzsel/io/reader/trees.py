"""Every table in a JSON document: lists of records or rows, records by name, and columns."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ...core.errors import InputError
from .cells import Typed, is_number, is_word, marks_no_value
from .columns import Columns
from .headers import Header, find_header
from .headings import heads_names, heads_values, is_called
from .limits import MAX_CELLS
from .options import Options
from .tables import Row, Rows

MAX_DEPTH = 100

Record = dict[str, Any]


@dataclass(frozen=True)
class JsonTable:
    path: str  # the keys that lead to it, as in "league.teams"
    rows: Rows
    has_header: bool = True
    inner_keys: frozenset[str] = frozenset()  # headings such as "stats.games"
    is_in_a_record: bool = False
    nodes: tuple[Any, ...] = ()  # the lists and objects that it is made of

    def header(self) -> Header:
        if self.has_header:
            return Header(self.rows.cells[0], 1)
        return find_header(self.rows, Options())

    def columns(self) -> Columns:
        header = self.header()
        return Columns(header.cells, self.rows.cells[header.start :])

    def path_of(self, columns: Columns, j: int) -> str:
        """What --column calls a column."""
        return _joined(self.path, columns.headings[j] or str(j + 1))

    def is_inner(self, columns: Columns, j: int) -> bool:
        """Whether a column lies deeper than the fields of a record."""
        return self.is_in_a_record or columns.headings[j] in self.inner_keys


def cell(item: Any) -> str:
    """A JSON value as the cell of a table."""
    if isinstance(item, str):
        return item
    if item is None:
        return ""
    return json.dumps(item) if isinstance(item, bool) else f"a nested {type(item).__name__}"


def tables_in(document: Any, wanted: str | None) -> list[JsonTable]:
    """All tables, at any depth. `wanted` is the name given with --column."""
    return list(_Walk(wanted).tables(document, "", depth=0, is_in_a_record=False))


def numbers_outside(table: JsonTable, document: Any) -> list[str]:
    """The paths in a document that lead to numbers which are no part of this table."""
    paths, pending = {}, [("", document)]
    while pending:
        path, node = pending.pop()
        if any(node is part for part in table.nodes):
            continue
        if isinstance(node, dict):
            pending += [(_joined(path, key), item) for key, item in reversed(node.items())]
        elif isinstance(node, list):
            pending += [(path, item) for item in node]
        elif path not in paths and is_number(cell(node)):
            paths[path] = True
    return list(paths)


def records_table(records: list[Record], path: str, *, is_in_a_record: bool = False) -> JsonTable:
    """A row for each record, and a column for each field at any depth."""
    flat = [_flat(record, depth=0) for record in records]
    keys = list(dict.fromkeys(key for record in flat for key in record))
    if len(keys) * len(records) > MAX_CELLS:
        raise InputError(f"the records make more than {MAX_CELLS:,} cells, which is the limit")
    cells = [[cell(record.get(key)) for key in keys] for record in flat]
    own_keys = {key for record in records for key in record}
    return JsonTable(path, _rows(keys, cells), True, frozenset(keys) - own_keys, is_in_a_record)


def _rows(header: Row, cells: list[Row]) -> Rows:
    return Rows([header, *cells], range(len(cells) + 1), unit="record")


def _joined(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key


def _check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError("the JSON is nested too deeply")


def _flat(record: Record, depth: int) -> Record:
    """{"stats": {"games": 3}} as {"stats.games": 3}."""
    if dict not in map(type, record.values()):
        return record
    _check_depth(depth)
    flat = {key: item for key, item in record.items() if not isinstance(item, dict)}
    for key, item in record.items():
        if isinstance(item, dict):
            for inner, value in _flat(item, depth + 1).items():
                flat.setdefault(f"{key}.{inner}", value)
    return flat


def _as_record(item: Any) -> Record:
    """Anything else among records, such as null, is a record that lacks its value."""
    return item if isinstance(item, dict) else {}


def _is_flat(items: Any) -> bool:
    """Whether a list or an object can be a column. A stray list in it is then a bad cell."""
    entries = items.values() if isinstance(items, dict) else items
    nested = sum(isinstance(entry, list | dict) for entry in entries)
    return nested == 0 < len(items) if isinstance(items, dict) else 2 * nested < len(items)


@dataclass(frozen=True)
class _Walk:
    wanted: str | None

    def tables(
        self, node: Any, path: str, *, depth: int, is_in_a_record: bool
    ) -> Iterator[JsonTable]:
        _check_depth(depth)
        if isinstance(node, list):
            for table in self._in_list(node, path, depth, is_in_a_record):
                yield replace(table, nodes=table.nodes or (node,))
        elif isinstance(node, dict):
            yield from self._in_object(node, path, depth, is_in_a_record)

    def _in_list(
        self, items: list[Any], path: str, depth: int, inside: bool
    ) -> Iterator[JsonTable]:
        if any(isinstance(item, dict) for item in items):
            records = list(map(_as_record, items))
            if any(records):
                yield records_table(records, path, is_in_a_record=inside)
            for k, record in enumerate(records, 1):
                if {list, dict} & set(map(type, record.values())):
                    yield from self._lists_in(record, _joined(path, str(k)), depth)
        elif any(isinstance(item, list) and item for item in items):
            cells = [list(map(cell, row)) if isinstance(row, list) else [""] for row in items]
            if all(len(row) == 2 and type(row[0]) is str for row in cells) and _are_pairs(cells):
                yield JsonTable(path, _rows(["name", "value"], cells), is_in_a_record=inside)
            else:
                rows = Rows(cells, range(1, len(cells) + 1), unit="record")
                yield JsonTable(path, rows, has_header=False, is_in_a_record=inside)

    def _lists_in(self, record: Record, path: str, depth: int) -> Iterator[JsonTable]:
        lists = {key: x for key, x in _flat(record, depth).items() if isinstance(x, list)}
        return self.tables(lists, path, depth=depth + 1, is_in_a_record=True)

    def _in_object(self, node: Record, path: str, depth: int, inside: bool) -> Iterator[JsonTable]:
        as_records, as_columns = self._orientations(node)
        if as_records:
            records = [{"": name} | _as_record(item) for name, item in node.items()]
            yield replace(records_table(records, path, is_in_a_record=inside), nodes=(node,))
        if not as_columns:
            yield from self._lists_in(node, path, depth)
            return
        groups: dict[Any, Record] = {}  # columns with the same rows make one table
        for key, item in node.items():
            if isinstance(item, list | dict) and _is_flat(item):
                rows = len(item) if isinstance(item, list) else tuple(item)
                groups.setdefault(rows, {})[key] = item
            elif key == "data" and (table := _split_frame(node, _joined(path, key))):
                yield replace(table, nodes=(item, node.get("index"), node["columns"]))
            else:
                inner = _joined(path, key)
                yield from self.tables(item, inner, depth=depth + 1, is_in_a_record=inside)
        for group in groups.values():
            nodes = tuple(group.values())
            yield JsonTable(path, _columns_as_rows(group), is_in_a_record=inside, nodes=nodes)

    def _orientations(self, node: Record) -> tuple[bool, bool]:
        """Whether an object of objects can be records by name, and whether it can be columns."""
        inner = list(filter(None, map(_as_record, node.values())))
        uses = Counter(key for record in inner for key in record)
        shared = {key for key, times in uses.items() if times > 1 and 2 * times >= len(node)}
        if not shared:
            return False, True
        # The first piece of evidence that tells the two apart decides.
        for for_records, for_columns in (
            (self._has_wanted(shared), self._has_wanted(node)),
            (False, all(key.isdigit() for key in shared) and {"0", "1"} & shared),
            (len(inner[0]) == 1, False),
            (any(map(_is_a_field, shared)), any(map(_is_a_field, node))),
            (False, not all(map(_holds_a_number, inner))),
            (not _is_flat(inner[0]) or any(map(_holds_text, inner)), False),
        ):
            if bool(for_records) != bool(for_columns):
                return bool(for_records), bool(for_columns)
        return True, True

    def _has_wanted(self, keys: Any) -> bool:
        return any(is_called(key, self.wanted) for key in keys)


def _is_a_field(key: str) -> bool:
    return heads_values(key) or heads_names(key) or key == "id"


def _holds_text(record: Record) -> bool:
    texts = [item for item in record.values() if type(item) is str and item]
    return not all(is_number(text) or marks_no_value(text) for text in texts)


def _holds_a_number(record: Record) -> bool:
    return any(
        isinstance(item, Typed | list | dict) or is_number(cell(item)) for item in record.values()
    )


def _are_pairs(cells: list[Row]) -> bool:
    """Whether rows of two cells are names with values, and the first is no header."""
    is_header = is_word(cells[0][1]) and len(cells) > 1
    return not is_header and not all(is_number(name) for name, _ in cells)


def _columns_as_rows(columns: Record) -> Rows:
    first = next(iter(columns.values()))
    if isinstance(first, dict):
        columns = {"": list(first)} | {key: item.values() for key, item in columns.items()}
    cells = [list(map(cell, row)) for row in zip(*columns.values(), strict=True)]
    return _rows(list(columns), cells)


def _split_frame(node: Record, path: str) -> JsonTable | None:
    """A data frame whose header stands apart from its rows, under "columns"."""
    header, data = node.get("columns"), node["data"]
    if not isinstance(header, list) or not isinstance(data, list) or not data:
        return None
    if not all(isinstance(row, list) and len(row) == len(header) for row in data):
        return None
    index = node.get("index")
    if isinstance(index, list) and len(index) == len(data):
        header, data = ["", *header], [[name, *row] for name, row in zip(index, data, strict=True)]
    return JsonTable(path, _rows(list(map(cell, header)), [list(map(cell, row)) for row in data]))
