"""JSON and JSON Lines: an instance, a list of values, or tables at any depth."""

import json
import re
from dataclasses import replace
from typing import Any

from ....core.brief import listing
from ....core.errors import InputError, quote
from ..cells import Typed, read_numbers
from ..layout.boxes import read_boxes
from ..layout.columns import find_values
from ..layout.headers import find_header
from ..limits import check_json
from ..options import Findings, Options, left_out
from ..tables import Table
from ..text.lines import split_lines
from .trees import Tree, cell
from .wrappers import notes_on_pages, without_wrappers

_START = re.compile(r"((?:\s*+(?:#|//).*\n)*+)\s*(?=[\[{])")  # with any comments above
_SURELY_JSON = re.compile(r'\{\s*["}]|\[\s*[{\["]')  # and no list from another language
_INSTANCE_KEYS = {"n", "t", "l", "ell", "value"}


def load_json(text: str, first_line: int = 1) -> Any:
    """Parse JSON with each number kept as its text, and refuse a repeated key."""
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno + first_line - 1}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, item in pairs:
        if key in found:
            raise InputError(f"the key {quote(key)} is repeated")
        found[key] = item
    return found


_DECODER = json.JSONDecoder(
    object_pairs_hook=_object, parse_int=Typed, parse_float=Typed, parse_constant=Typed
)


def read_json(text: str, options: Options, found: Findings) -> bool:
    """Read a text if it is JSON, and say whether it was."""
    notes: list[str] = []
    if options.skip:
        lines, _ = split_lines(text, Options(skip=options.skip), notes)
        text, options = "\n".join(lines), replace(options, skip=0)
    start = _START.match(text)
    if not start:
        return False
    check_json(text)
    comments = dict(enumerate(start[1].split("\n"), 1))
    notes += left_out({n: line for n, line in comments.items() if line.strip()}, "comment")
    text = "\n" * start[1].count("\n") + text[start.end(1) :]
    if _is_json_lines(text):
        lines, skipped = split_lines(text, options, notes)
        records = {n: load_json(line, n) for n, line in enumerate(lines, 1) if line.strip()}
        found.notes += notes
        tree = Tree(list(records.values()), options.column)
        if tree.tables:  # the first is that of the records, which are numbered by their lines
            tree.tables[0] = replace(
                tree.tables[0], lines=list(records), unit="line", skipped=skipped
            )
        _read_tree(tree, replace(options, skip_lines=None), found)
        return True
    try:
        document = load_json(text)
    except InputError:
        if _SURELY_JSON.match(text.lstrip()):
            raise
        return False
    found.notes += notes
    if ", " in text and '"' not in text and (pair := re.search(r"(?<![\d.])[\d.]++,\d+", text)):
        fact = f"in JSON every comma ends a value, so {quote(pair[0])} is two values"
        if options.decimal:
            raise InputError(f"{fact}; remove the brackets if it is one, or else --decimal")
        found.notes.append(fact)
    _read_document(document, options, found)
    found.notes += notes_on_pages(document, found.values)
    return True


def _is_json_lines(text: str) -> bool:
    """Whether the first line is a whole document, and another starts below it."""
    first = re.match(r"\s*+(.*[]}]) *\n\s*[\[{]", text)
    try:
        return first is not None and load_json(first[1]) is not None
    except InputError:
        return False


def _read_document(document: Any, options: Options, found: Findings) -> None:
    fields = _fields(document)
    items = fields.get("values")
    # With --column, "values" is one list among others, unless it holds the records.
    is_meant = not (options.column or options.label_column) or _is_table(items)
    if isinstance(document, list) and not _is_table(document):
        table = Table(
            [[cell(x)] for x in document], range(1, len(document) + 1), "entry", is_list=True
        )
        read_boxes([table.without_skipped(options, found.notes)], options, found)
    elif "values" in fields and is_meant:
        _read_values(items, options, found)
        if not options.label_column:
            _read_labels(fields.get("labels"), len(items or []), found)
    elif _is_names_with_values(document):
        pairs = [{"name": name, "value": value} for name, value in document.items()]
        _read_tree(Tree(pairs), options, found)
    elif (tree := Tree(document, options.column)).tables:
        _read_tree(tree, options, found)
    else:
        keys = listing(map(quote, document)) or "none"
        example = '{"values": [8, 7, 5, 4]}'
        raise InputError(f'the key "values" is missing, as in {example}; the keys are: {keys}')
    found.t = _whole(fields, "t")
    found.ell = _whole(fields, "ell" if "ell" in fields else "l")
    found.is_certificate = fields.get("format") == "byzsel-certificate"
    if fields.get("format") == "byzsel-objective-certificate":
        objective = quote(document.get("objective"))
        found.notes.append(
            f"this is a certificate for the objective {objective}, but only its instance is read"
        )


def _fields(document: Any) -> dict[str, Any]:
    """The keys that state an instance, in lower case."""
    if isinstance(document, list):
        return {"values": document}
    known = {"values", "labels", "format", *_INSTANCE_KEYS}
    pairs = [(key.strip().casefold(), item) for key, item in document.items()]
    pairs = [(key, item) for key, item in pairs if key in known]
    if len(dict(pairs)) < len(pairs):
        raise InputError("two keys differ only in case or spacing")
    return dict(pairs)


def _is_table(items: Any) -> bool:
    return isinstance(items, list) and all(isinstance(item, list | dict) for item in items)


def _is_names_with_values(document: dict[str, Any]) -> bool:
    if len(document) < 2 or _INSTANCE_KEYS & set(map(str.casefold, document)):
        return False
    return not any(isinstance(item, list | dict) for item in document.values())


def _read_values(items: Any, options: Options, found: Findings) -> None:
    if not isinstance(items, list) or not items:
        raise InputError('"values" must be a list of at least one number')
    if _is_table(items):
        _read_tree(Tree(items, options.column), options, found)
        return
    if options.column or options.label_column:
        flag = "--column" if options.column else "--label-column"
        raise InputError(f"{flag}: this JSON has one list of values, and no columns")
    if options.skip_lines is not None:
        raise InputError("--skip-lines: this JSON has one list of values, and no records")
    cells = list(map(cell, items))
    found.values = read_numbers(
        cells, lambda i: f"values[{i}] (box {i + 1})", options.decimal, found.notes
    )


def _read_labels(labels: Any, n: int, found: Findings) -> None:
    if labels is None:
        return
    is_text = isinstance(labels, list) and all(isinstance(label, str) for label in labels)
    if not is_text or not len(labels) == n == len(found.values):
        raise InputError(f'"labels" must be a list of {n:,} strings, one for each box')
    found.labels = list(map(str, labels))


def _whole(fields: dict[str, Any], key: str) -> int | None:
    item = fields.get(key)
    if item is None or isinstance(item, dict):  # a record that happens to be called T
        return None
    if isinstance(item, str):
        (number,) = read_numbers([Typed(item)], lambda _: f'"{key}"', None, [])
        if number.denominator == 1:
            return int(number)
    raise InputError(f'"{key}" must be a whole number, not {quote(cell(item))}')


def _read_tree(tree: Tree, options: Options, found: Findings) -> None:
    tables, wrapping = (tree.tables, []) if options.column else without_wrappers(tree.tables)
    if not tables:
        raise InputError("there are no values")
    if options.skip_lines is not None:  # it counts the records of the table that is read
        if len(tables) > 1:
            columns = [column for table in tables for column in table.columns()]
            tables = [find_values(columns, options.column, options.label_column).table]
        tables = [tables[0].without_skipped(options, found.notes)]
    read_boxes([find_header(table, options, found.notes) for table in tables], options, found)
    others = [path for path in tree.lone_numbers + wrapping if path not in ("t", "ell", "l")]
    if others and not options.column:
        found.notes.append(f"left out the numbers under {listing(map(quote, others), 6)}")
