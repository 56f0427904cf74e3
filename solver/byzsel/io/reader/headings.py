"""Familiar headings. They help to tell a header from a box, and values from row numbers."""

import re
from collections.abc import Iterable

_VALUES = re.compile(
    r"(v|value|bid|price|amount|score|skill|offer|worth|rating|weight|wert|valeur|valor)s?"
    r"( *\(.*\))?"
)
_HOLDINGS = re.compile(r"(stake|balance|token|voting power)s?( *\(.*\))?")
_NAMES = re.compile(
    r"(name|label|bidder|agent|player|candidate|applicant|person|team|item|nom|nombre)s?"
    r"|.*[ _.]name"
)
_IDS = re.compile(
    r"#|i|id|index|idx|no\.?|nr\.?|row|rank|year|box|position|unnamed: \d+"
    r"|.*[ _.-](id|no\.?|number|index)"
)
YEAR = re.compile(r" *(199\d|20(?!00)[0-4]\d) *")  # a number that often heads a column


def _tidy(heading: str) -> str:
    heading = heading.strip().removesuffix(":")
    return re.sub(r"(?<=[a-z])I[Dd]$", " id", heading).casefold()  # as in BidderID


def heads_values(heading: str) -> bool:
    return bool(_VALUES.fullmatch(_tidy(heading)))


def heads_holdings(heading: str) -> bool:
    """Such a column is often the values, but often stands beside them."""
    return bool(_HOLDINGS.fullmatch(_tidy(heading)))


def may_head_a_measure(heading: str) -> bool:
    """A "validator index" identifies rows, and a "price index" does not."""
    return bool(re.fullmatch(r".*[ _.-](index|number)", _tidy(heading)))


def heads_names(heading: str) -> bool:
    return bool(_NAMES.fullmatch(_tidy(heading)))


def heads_ids(heading: str) -> bool:
    return bool(_IDS.fullmatch(_tidy(heading)))


def identifies_rows(heading: str) -> bool:
    """Whether a heading is that of names, ids or row numbers, which are never the values."""
    return heads_names(heading) or heads_ids(heading)


def is_familiar(heading: str) -> bool:
    return heads_values(heading) or identifies_rows(heading)


def is_only_year(cells: Iterable[str]) -> bool:
    """Whether the first cell is a year and no other is, so that it may be their heading."""
    are_years = (YEAR.fullmatch(cell) is not None for cell in cells)
    return next(are_years) and not any(are_years)


def is_called(heading: str, wanted: str | None) -> bool:
    """Whether a heading is the one that --column names."""
    return wanted is not None and heading.strip().casefold() == wanted.strip().casefold() != ""
