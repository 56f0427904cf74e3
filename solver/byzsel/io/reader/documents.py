"""JSON: an instance, a certificate, a list of values or a list of records."""

import json
from typing import Any

from ...core.brief import listing
from ...core.errors import InputError, quote
from .cells import Typed, is_number, read_numbers
from .options import Options, Findings
from .rows import Rows
from .table import read_table


def load_json(text: str) -> Any:
    """Parse JSON with each number kept as its text, and refuse a repeated key."""

    def json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        seen: dict[str, Any] = {}
        for key, item in pairs:
            if key in seen:
                raise InputError(f"the key {quote(key)} is repeated")
            seen[key] = item
        return seen

    try:
        return json.loads(text, object_pairs_hook=json_object, parse_int=Typed, parse_float=Typed, parse_constant=Typed)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None


def read_document(document: Any, options: Options, reading: Findings) -> None:
    fields = {"values": document} if isinstance(document, list) else _fields(document)
    items = fields["values"]
    if not isinstance(items, list) or not items:
        raise InputError('"values" must be a list of at least one number')
    if all(
        isinstance(item, list) and len(item) == 2 and type(item[0]) is str and not is_number(item[0]) for item in items
    ):
        items = [{"name": name, "value": value} for name, value in items]
    if all(isinstance(item, dict) for item in items):
        _read_records(items, options, reading)
    elif options.column:
        raise InputError("--column: this JSON has one list of values, and no columns")
    else:
        cells = list(map(_cell, items))
        reading.values = read_numbers(cells, lambda i: f"values[{i}] (box {i + 1})", options.decimal, reading.notes)
    reading.t, reading.ell = (_whole(fields, key) for key in ("t", "ell"))
    reading.is_certificate = fields.get("format") == "byzsel-certificate"
    if (labels := fields.get("labels")) is not None:
        if not isinstance(labels, list) or len(labels) != len(items) or not all(isinstance(x, str) for x in labels):
            raise InputError(f'"labels" must be a list of {len(items):,} strings, one for each box')
        reading.labels = [label[:] for label in labels]


def _fields(document: dict[str, Any]) -> dict[str, Any]:
    fields = {key.strip().casefold(): item for key, item in document.items()}
    if len(fields) != len(document):
        raise InputError("two keys differ only in case or spacing")
    if "values" not in fields:
        fields["values"] = _as_records(document)
    if "ell" not in fields and "l" in fields:
        fields["ell"] = fields["l"]
    return fields


def _as_records(document: dict[str, Any]) -> list[dict[str, Any]]:
    """An object of columns, as a data frame writes it, or of names and values."""
    columns = {
        key: dict(enumerate(x)) if isinstance(x, list) else x
        for key, x in document.items()
        if isinstance(x, list | dict)
    }
    if len({tuple(column) for column in columns.values()}) == 1:
        return [{key: column[row] for key, column in columns.items()} for row in next(iter(columns.values()))]
    if not columns and len(document) > 1 and not {"n", "t", "l", "ell", "value"} & {key.casefold() for key in document}:
        return [{"name": name, "value": value} for name, value in document.items()]
    keys = listing(map(quote, document)) or "none"
    raise InputError(f'the key "values" is missing, as in {{"values": [8, 7, 5, 4]}}; the keys are: {keys}')


def _cell(item: Any) -> str:
    if isinstance(item, str):
        return item
    return "" if item is None else json.dumps(item) if isinstance(item, bool) else f"a nested {type(item).__name__}"


def _read_records(records: list[dict[str, Any]], options: Options, reading: Findings) -> None:
    keys = list(dict.fromkeys(key for record in records for key in record))
    cells = [keys] + [[_cell(record.get(key)) for key in keys] for record in records]
    if not keys:
        raise InputError("record 1: the value is missing")
    rows = Rows(cells, list(range(len(cells))), unit="record")
    read_table(rows, Options(options.column, options.decimal, header=True, total=options.total), reading)


def _whole(fields: dict[str, Any], key: str) -> int | None:
    item = fields.get(key)
    if item is None:
        return None
    if isinstance(item, str):
        (number,) = read_numbers([Typed(item)], lambda _: f'"{key}"', None, [])
        if number.denominator == 1:
            return int(number)
    raise InputError(f'"{key}" must be a whole number, not {quote(_cell(item))}')
