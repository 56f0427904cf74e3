"""Numbers as people spell them: 7/2, 3.5, 3,5, 1e-3, 1,234.50, $8, 8 €."""

import re
from collections.abc import Callable, Sequence

from gmpy2 import mpq

from ...core.errors import InputError, quote
from ...core.numbers import Exact, bits, parse

MAX_TOTAL_DIGITS = 200_000_000  # so that a short file of 1e99999s cannot fill the memory


class Typed(str):
    """The text of a JSON number or a workbook's numeric cell. Its point is a decimal point."""


def _spelling(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?:(?:{thousands}[0-9]{{2}})*(?:{thousands}[0-9]{{3}})+|(?:[ '’][0-9]{{3}})+)"
    number = rf"(?={decimal}?[0-9])(?:{grouped}|[0-9]*)(?:{decimal}[0-9]*)?(?:[eE][+-]?[0-9]+)?"
    return re.compile(rf"[+-]?(?:{number}|[0-9]+ */ *[0-9]+)")


_SPELLINGS = {"point": _spelling(r"\.", ","), "comma": _spelling(",", r"\.")}
_PLAIN = {"point": str.maketrans("", "", ", '’"), "comma": str.maketrans(",", ".", ". '’")}
_TIDY = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "\u2212": "-", "\u2013": "-"})
_TIDY |= dict.fromkeys(map(ord, "\u200b\u200e\u200f"), "")  # invisible marks that come with pasted text
_TIDY |= {ord(c) + 0xFEE0: c for c in "0123456789.,"}  # full width, as East Asian keyboards type them
CURRENCY = r"(?:[A-Z]{0,2}\$|[¢£¤¥\u20a0-\u20bf]|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\.?|zł|Fr\.)"
_PRICED = re.compile(rf"([+-]?)({CURRENCY}) *(.+)|(.+?) ?({CURRENCY})")
_NO_VALUE = re.compile(
    r"[+-]?(nan|inf|infinity|∞)|n/?a|n\.a\.|<na>|null|none|nil|tbd|missing|absent|withdrawn|no bid|dn[fs]|[-?.—]+|#.*",
    re.I,
)
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def _bare(cell: str) -> tuple[str, str]:
    """A cell without its dressing, and its currency."""
    cell = (cell if cell.isascii() else cell.translate(_TIDY)).strip().removeprefix("'")
    if cell[:1] == "(" and cell[-1:] == ")":  # an accountant's minus sign
        cell = "-" + cell[1:-1].strip()
    if "-" in cell[2:]:
        cell = re.sub(r"(?<=\d[.,])--?(?!\S)", "00", cell)  # a round price, as in 1.200,-
    if not (cell[:1].isdigit() and cell[-1:].isdigit()) and (match := _PRICED.fullmatch(cell)):
        return (match[1] + match[3], match[2]) if match[2] else (match[4].strip(), match[5])
    return cell, ""


def conventions(cell: str) -> list[str]:
    """The decimal marks under which a cell is a number."""
    bare, _ = _bare(cell)
    return [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(bare)]


def is_number(cell: str) -> bool:
    return bool(conventions(cell))


def stands_for_value(cell: str) -> bool:
    """Whether a cell is a number, a mistyped one or a mark for a missing one. Such a cell is no heading."""
    bare, _ = _bare(cell)
    return bool(re.match(r"[^\w\s]{0,2}\d", bare) or (_NO_VALUE.fullmatch(bare) and bare != "#"))


def read_numbers(
    cells: Sequence[str], place: Callable[[int], str], decimal: str | None, notes: list[str], european: bool = False
) -> list[Exact]:
    """Read one column. `european` says that the file's layout makes a decimal comma likely."""
    plain = _plain_numbers(cells, decimal)
    if plain is not None:
        return plain
    bare, currencies = zip(*map(_bare, cells), strict=True)
    _one_currency(currencies, place)
    open_cells = [i for i, cell in enumerate(bare) if _EITHER_WAY.fullmatch(cell) and type(cells[i]) is not Typed]
    usual = decimal or "point"
    if open_cells and not decimal:
        usual = _settle(bare, open_cells, place, notes, european or "€" in currencies)
    order = [usual] if decimal else [usual, *(mark for mark in _SPELLINGS if mark != usual)]
    values, total_bits = [], 0
    for i, cell in enumerate(bare):
        try:
            values.append(_read_one(cell, cells[i], ["point"] if type(cells[i]) is Typed else order))
            total_bits += bits(values[-1])
            if total_bits > 3.33 * MAX_TOTAL_DIGITS:
                raise InputError(f"the values so far pass the limit of {MAX_TOTAL_DIGITS:,} digits in all")
        except InputError as error:
            raise InputError(f"{place(i)}: {error}") from None
    return values


def _plain_numbers(cells: Sequence[str], decimal: str | None) -> list[Exact] | None:
    """The quick way through the usual big file: short integers, or decimals that can mean one thing only."""
    joined = "\n".join([*cells, ""])
    if joined.count("\n") != len(cells):
        return None
    if re.fullmatch(r"(?:[0-9]{1,600}\n)*+", joined):
        return list(map(int, cells))
    for mark, sign in (("point", "."), ("comma", ",")):
        settled = decimal == mark or (not decimal and re.search(rf"[{sign}](?![0-9]{{3}}\n)", joined))
        if settled and re.fullmatch(rf"(?:[0-9]{{1,300}}(?:[{sign}][0-9]{{1,300}})?\n)++", joined):
            parts = (cell.partition(sign) for cell in cells)
            return [
                mpq(int(whole + part), 10 ** len(part)) if part.strip("0") else int(whole) for whole, _, part in parts
            ]
    return None


def _read_one(bare: str, cell: str, marks: list[str]) -> Exact:
    for mark in marks:
        if _SPELLINGS[mark].fullmatch(bare):
            value = parse(bare.translate(_PLAIN[mark]))
            if value < 0:
                raise InputError(f"{quote(cell.strip())} is negative")
            return value
    if is_number(bare):
        raise InputError(f"{quote(cell.strip())} is not a number with --decimal {marks[0]}")
    return parse(cell)  # it refuses, and says whether the value is missing, infinite or no number


def _one_currency(currencies: Sequence[str], place: Callable[[int], str]) -> None:
    same = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£"}
    seen = list({same.get(sign, sign): sign for sign in dict.fromkeys(currencies) if sign}.values())
    if len(seen) > 1:
        where = place(currencies.index(seen[1]))
        raise InputError(f"{where}: {seen[1]} and {seen[0]} are different currencies; convert the values to one")


def _settle(
    bare: Sequence[str], open_cells: list[int], place: Callable[[int], str], notes: list[str], european: bool
) -> str:
    """Is 1,234 (or 1.234) a little over one, or a thousand times that? The rest of the column may tell."""
    shown = {marks[0] for marks in map(conventions, set(bare)) if len(marks) == 1}
    if len(shown) == 1:
        return shown.pop()
    with_comma = [i for i in open_cells if "," in bare[i]]
    # Whoever writes 1.200 for six fifths writes 950.000 too, so a bare 950 beside it points to thousands.
    uneven = any(bare[i].endswith("0") for i in open_cells) and any(cell.isdigit() and cell != "0" for cell in bare)
    first = (with_comma or open_cells)[0]
    small, big = bare[first].replace(",", "."), re.sub("[.,]", "", bare[first])
    if with_comma or european or uneven or shown:
        as_small, as_big = ("comma", "point") if with_comma else ("point", "comma")
        raise InputError(
            f"{place(first)}: {quote(bare[first])} is ambiguous: "
            f"use --decimal {as_big} if it means {big}, or --decimal {as_small} if it means {small}"
        )
    notes.append(f"{place(first)}: {small} is read as a decimal; if it means {big}, use --decimal comma")
    return "point"
