"""Which column holds the values, and which the names."""

import re
from collections.abc import Callable
from fractions import Fraction

from ....core.brief import listing
from ....core.errors import InputError, quote
from ..cells import (
    NESTED,
    SPREADSHEET_ERROR,
    UNCALCULATED,
    is_word,
    looks_like_a_code,
    marks_no_value,
)
from ..choice import narrow
from ..headings import (
    heads_holdings,
    heads_names,
    heads_values,
    identifies_rows,
    is_called,
    may_head_a_measure,
)
from ..tables import Column, counts_up

_DECIMAL = re.compile(r"\d*[.,]\d*[1-9]0*")
_MEASURE = re.compile(r"[~≈<>$€£]? ?[\d.,]+ ?(%|[A-Za-z]{1,7})?")  # as in ~80, $1.2M or 32 ETH


def find_values(columns: list[Column], wanted: str | None, labels: str | None = None) -> Column:
    """The column that --column names, or else the only one that can be the values.

    `labels` is the name given with --label-column.
    """
    if not wanted and {"box", "value", "open", "empty"} <= {c.heading for c in columns}:
        wanted = "value"  # it is a table of ours
    if labels and not wanted:
        named = _called(columns, labels)
        columns = [c for c in columns if c not in named or heads_values(c.heading)] or columns
    left = _called(columns, wanted) if wanted else narrow(candidates_for_values(columns), _RULES)
    if not wanted and len(left) == 1:
        left += _strong_rivals(columns, left[0])
    if len(left) > 1:
        raise InputError(f"several columns hold numbers: {_names(left)}; choose one with --column")
    if left:
        return left[0]
    if wanted:
        raise InputError(f"--column: there is no column {quote(wanted)}, only {_names(columns)}")
    if len(columns) == 1 and not columns[0].numbers:
        return columns[0]  # reading it names the first bad cell
    raise InputError(f"no column of values among {_names(columns)}; name it with --column")


def candidates_for_values(columns: list[Column]) -> list[Column]:
    """Failed formulas may hide the values, unless a heading like "bid" stands elsewhere."""
    headed = {c for c in columns if heads_values(c.heading)}
    numeric = {c for c in columns if c.numbers or (_has_failed(c) and not headed)}
    return [c for c in columns if c in headed or (c in numeric and not _identifies_rows(c))]


def _has_failed(c: Column) -> bool:
    errors = list(filter(SPREADSHEET_ERROR.match, c.sample))
    return UNCALCULATED in c.sample or 2 * len(errors) > len(c.sample)


def _identifies_rows(c: Column) -> bool:
    """Names and ids do, and so does the first column of a data frame, which has no heading."""
    if may_head_a_measure(c.heading) and any(map(_DECIMAL.fullmatch, c.numbers)):
        return False
    return identifies_rows(c.heading) or (c.index == 0 and bool(c.table.header) and not c.heading)


def _surely_identifies_rows(c: Column) -> bool:
    return _identifies_rows(c) and (counts_up(c.sample) or not may_head_a_measure(c.heading))


def _is_not_text(c: Column) -> bool:
    """Values may have typos. Names may include a few numbers, and any such as 007."""
    cells = [cell for cell in c.sample if cell and not marks_no_value(cell)]
    plain = [cell for cell in c.numbers if not looks_like_a_code(cell)]
    return 4 * len(plain) >= len(cells) or 2 * len(c.numbers) > len(cells)


def _numbers_the_rows(c: Column) -> bool:
    return c.index == 0 and counts_up(c.sample)


def _is_percent(c: Column) -> bool:
    return bool(c.numbers) and all("%" in cell for cell in c.numbers)


_RULES: list[Callable[[Column], bool]] = [
    lambda c: c.heading not in c.table.details,
    lambda c: heads_values(c.heading) or _is_not_text(c),
    lambda c: heads_values(c.heading) or not (_numbers_the_rows(c) or _is_percent(c)),
]


def _called(columns: list[Column], wanted: str) -> list[Column]:
    """The columns that fit a name best. In JSON it may be the end of a path, or its start."""
    path = wanted.replace("[]", "").strip().casefold()
    fits: list[Callable[[Column], object]] = [
        lambda c: c.heading and c.path == wanted,
        lambda c: c.heading and is_called(c.path, wanted),
        lambda c: is_called(c.position, path),
        lambda c: f".{c.path}".casefold().endswith(f".{path}"),
        lambda c: is_called(c.table.path, path) and candidates_for_values([c]),
    ]
    for fit in fits:
        if fitting := list(filter(fit, columns)):
            return fitting
    return []


def _names(columns: list[Column]) -> str:
    """Where two columns have one heading, only their positions tell them apart."""
    are_distinct = len({c.path for c in columns}) == len(columns)
    return listing(c.name if are_distinct else c.position for c in columns)


def _rivals(columns: list[Column], values: Column) -> list[Column]:
    """The columns that lost to the values, although a user may have meant them."""
    is_clear = heads_values(values.heading) and not values.table.details
    return [
        c
        for c in columns
        if c is not values and (c.heading or not _numbers_the_rows(c))
        if 2 * sum(bool(_MEASURE.fullmatch(cell)) for cell in c.sample) > len(c.sample)
        if c.table is not values.table or not (is_clear or _surely_identifies_rows(c))
    ]


def _strong_rivals(columns: list[Column], values: Column) -> list[Column]:
    """No fee wins unasked over "32 ETH", and nothing over a stake."""
    rivals = _rivals(columns, values)
    return rivals if _is_percent(values) else [c for c in rivals if heads_holdings(c.heading)]


def passed_over(columns: list[Column], values: Column) -> list[str]:
    """The note, if one is needed, on the numbers that were not read."""
    rivals = [f"{c.name} ({quote(c.sample[0])}, ...)" for c in _rivals(columns, values)]
    advice = "if they are the values, use --column"
    return [f"left out the numbers under {listing(rivals, 6)}; {advice}"] if rivals else []


def named_labels(columns: list[Column], wanted: str) -> Column:
    """The column that --label-column names, in the table of the values."""
    left = _called(columns, wanted)
    if len(left) != 1:
        problem = "several columns are called" if left else "there is no column"
        choices = _names(left or columns)
        raise InputError(f"--label-column: {problem} {quote(wanted)}; choose among {choices}")
    if set(NESTED.values()) & set(left[0].sample):
        raise InputError(f"--label-column: {left[0].name} holds lists or objects, not names")
    return left[0]


def find_names(others: list[Column]) -> Column | None:
    """Of the columns beside the values, the one where a caption such as "Total" would stand."""
    return next(iter(narrow(_with_text(others), _NAME_RULES)), None)


def find_labels(others: list[Column], summaries: set[int]) -> Column | None:
    """The column that best tells the boxes apart. Dates will do, if need be."""

    def distinct_share(c: Column) -> Fraction:
        cells = [cell for r, cell in enumerate(c.sample) if r not in summaries]
        return Fraction(len(set(cells) - {""}), max(len(cells), 1))

    rules: list[Callable[[Column], bool]] = [
        lambda c: len(set(c.sample)) > 1,
        lambda c: 2 * distinct_share(c) > 1,
        *_NAME_RULES,
        lambda c: distinct_share(c) == 1,
    ]
    return next(iter(narrow(_with_text(others), rules)), None)


_NAME_RULES: list[Callable[[Column], bool]] = [
    lambda c: heads_names(c.heading),
    lambda c: any(map(is_word, c.sample)),
]


def _with_text(columns: list[Column]) -> list[Column]:
    return [
        c
        for c in columns
        if any(c.sample) and {UNCALCULATED, *NESTED.values()}.isdisjoint(c.sample)
        if heads_names(c.heading) or _is_percent(c) or c.numbers != list(filter(None, c.sample))
    ]
