"""What a web service puts around its records, as in "meta": {"page": 1, "total": 250}."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from ....core.errors import quote
from ....core.numbers import Exact, total
from ...display import count
from ..cells import is_number
from ..layout.columns import candidates_for_values
from ..tables import Table, joined

_TOTAL = re.compile(r"count|numfound|total(count|items|records|results|elements|entries|rows)?")
_MORE = re.compile(r"has(more|next|nextpage)")
_NEXT = re.compile(r"next(key|cursor|token|page|pagetoken|link|url)?")
_PAGING = re.compile(rf".*page.*|limit|offset|size|{_TOTAL.pattern}|{_NEXT.pattern}")


def without_wrappers(tables: list[Table]) -> tuple[list[Table], list[str]]:
    """The tables that may be the values, and the paths of the numbers that only wrap them."""
    lists = (table for table in tables if table.counts_from == 1)
    if len(tables) < 2 or not any(candidates_for_values(table.columns()) for table in lists):
        return tables, []
    paths = [
        joined(joined(table.path, heading), row[0])
        for table in filter(_is_a_wrapper, tables)
        for row in table.rows
        for heading, cell in zip(table.header[1:], row[1:], strict=True)
        if is_number(cell)
    ]
    return [table for table in tables if not _is_a_wrapper(table)], paths


def _is_a_wrapper(table: Table) -> bool:
    """Whether an object has one number at most, besides those about pages."""
    keys = (row[0] for row in table.rows if any(map(is_number, row[1:])))
    return table.counts_from == 0 and sum(not _PAGING.fullmatch(_word(key)) for key in keys) < 2


def notes_on_pages(document: Any, values: list[Exact]) -> list[str]:
    """The note, if one is needed, that the document has only some of the records."""
    fields = list(_fields(document, "", depth=3))
    if not any(isinstance(item, list) for _, _, item in fields):
        return []
    uses = Counter(key for _, key, _ in fields)  # a key that comes again belongs to records
    fields = [(path, _word(key), item) for path, key, item in fields if uses[key] == 1]
    facts = [
        f"{quote(path)} is {item}"
        for path, word, item in fields
        if _TOTAL.fullmatch(word)
        and re.fullmatch("[0-9]{1,18}", item if isinstance(item, str) else "")
        if len(values) < int(item) != total(values)  # a total may be their sum
    ]
    facts += [
        f"{quote(path)} points to more"
        for path, word, item in fields
        if (_MORE.fullmatch(word) and item is True) or (_NEXT.fullmatch(word) and item)
    ]
    doubt = f"the {count(len(values), 'value')} here may be only one page of the records"
    return [f"{fact}, so {doubt}" for fact in facts[:1]]


def _fields(node: Any, path: str, depth: int) -> Iterator[tuple[str, str, Any]]:
    """The path, the key and the content of what stands outside all lists."""
    if isinstance(node, dict) and depth:
        for key, item in node.items():
            yield joined(path, key), key, item
            yield from _fields(item, joined(path, key), depth - 1)


def _word(key: str) -> str:
    """total_count and totalCount are one word."""
    return re.sub(r"[\W_]", "", key).casefold()
