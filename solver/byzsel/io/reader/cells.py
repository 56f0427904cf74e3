"""Numbers as people spell them: 7/2, 3.5, 3,5, 1e-3, 1,234.50, $8, 8 €, 8%."""

import re
from collections.abc import Callable, Sequence

from gmpy2 import mpq

from ...core.errors import InputError, quote
from ...core.numbers import Exact, bits, exact, parse
from .limits import MAX_TOTAL_DIGITS

Place = Callable[[int], str]  # says where a cell is, as in "line 3", given its index
Advice = Callable[[list[int]], str]  # ends the message on a bad cell, given those of all bad cells


class Typed(str):
    """The text of a JSON number or a workbook's numeric cell. Its point is a decimal point."""

    __slots__ = ()


class Percentage(Typed):
    """A workbook's 0.08 that shows as 8%."""


class Aggregate(Typed):
    """The result of a formula such as =SUM(B2:B5) in column B."""

    __slots__ = ("function",)
    function: str


_PERCENT_NOTE = "the values are percentages, so 8% is read as 0.08"
UNCALCULATED = "#formula with no saved result"  # stands in a workbook's cell
NESTED: dict[type, str] = {list: "a nested list", dict: "a nested dict"}  # in the cells of JSON
SPREADSHEET_ERROR = re.compile(
    r"#N[ABDV]\b|#\w/\w\b|#[¡¿]?[\w/]+[!?]|#(?i:error)\b|#{3,}$|Err:\d+$"
)
UNIT = (
    r"(?:[A-Z]{0,2}\$|[%¢£¤¥\u20a0-\u20bf]|kr\.?|zł|Fr\."
    r"|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN)"
)


def _spelling(decimal: str, thousands: str) -> re.Pattern[str]:
    by_marks = rf"(?:{thousands}[0-9]{{2}})*(?:{thousands}[0-9]{{3}})+"  # India groups by two
    by_spaces = r"(?:[ '’][0-9]{3})+"
    whole = rf"(?:[1-9][0-9]{{0,2}}(?:{by_marks}|{by_spaces})|[0-9]*)"
    number = rf"(?={decimal}?[0-9]){whole}(?:{decimal}[0-9]*)?(?:[eE][+-]?[0-9]+)?"
    return re.compile(rf"[+-]?(?:{number}|[0-9]+ */ *[0-9]+)")


_SPELLINGS = {"point": _spelling(r"\.", ","), "comma": _spelling(",", r"\.")}
_PLAIN = {"point": str.maketrans("", "", ", '’"), "comma": str.maketrans(",", ".", ". '’")}
_TIDY = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "\u2212": "-", "\u2013": "-"})
_TIDY |= dict.fromkeys(map(ord, "\u200b\u200e\u200f"), "")  # invisible marks in pasted text
_TIDY |= {ord(c) + 0xFEE0: c for c in "0123456789.,"}  # full width, as typed in East Asia
_WITH_UNIT = re.compile(rf"([+-]?)({UNIT}) *(.+)|(.+?) ?({UNIT})")
_NO_VALUE = re.compile(
    r"[+-]?(nan|inf|infinity|∞)|n/?a|n\.a\.|<na>|null|none|nil|[-?.—]+"
    r"|tbd|missing|absent|withdrawn|no bid|dn[fs]",
    re.IGNORECASE,
)
_STARTS_AS_A_NUMBER = re.compile(r"[^\w\s]{0,2}\d")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def _bare(cell: str) -> tuple[str, str]:
    """A cell without its dressing, and its unit: a currency or a percent sign."""
    cell = (cell if cell.isascii() else cell.translate(_TIDY)).strip().removeprefix("'")
    if cell[:1] == "(" and cell[-1:] == ")":  # an accountant's minus sign
        cell = "-" + cell[1:-1].strip()
    if "-" in cell[2:]:
        cell = re.sub(r"(?<=\d[.,])--?(?!\S)", "00", cell)  # a round price, as in 1.200,-
    is_plain = cell.isalpha() or (cell[:1].isdigit() and cell[-1:].isdigit())
    if not is_plain and (match := _WITH_UNIT.fullmatch(cell)):
        return (match[1] + match[3], match[2]) if match[2] else (match[4].strip(), match[5])
    return cell, ""


def decimal_marks(cell: str) -> list[str]:
    """The decimal marks under which a cell is a number."""
    bare, _ = _bare(cell)
    return [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(bare)]


def is_number(cell: str) -> bool:
    return (cell.isdigit() and cell.isascii()) or bool(decimal_marks(cell))


def looks_like_a_code(cell: str) -> bool:
    """Whether a number is padded, as the name 007 is."""
    return len(cell) > 1 and cell[0] == "0" and cell.isdigit()


def marks_no_value(cell: str) -> bool:
    """Whether a cell says that its value is missing, as N/A and #DIV/0! do."""
    bare, _ = _bare(cell)
    return bool(_NO_VALUE.fullmatch(bare) or SPREADSHEET_ERROR.match(bare) or cell == UNCALCULATED)


def stands_for_value(cell: str) -> bool:
    """Whether a cell is a number, a mistyped one or a mark for a missing one."""
    if cell.isdecimal():
        return True
    return bool(_STARTS_AS_A_NUMBER.match(_bare(cell)[0])) or marks_no_value(cell)


def is_word(cell: str) -> bool:
    """Whether a cell is plainly text."""
    return bool(cell.strip()) and not stands_for_value(cell)


def counts_the_rest(numbers: Sequence[Exact]) -> bool:
    return len(numbers) > 2 and numbers[0] == len(numbers) - 1


def read_numbers(
    cells: Sequence[str],
    place: Place,
    decimal: str | None,
    notes: list[str],
    *,
    european: bool = False,
    advice: Advice = lambda _: "",
) -> list[Exact]:
    """Read one column. `european` says that the file's layout makes a decimal comma likely."""
    if not cells:
        return []
    if all(isinstance(x, Percentage | Aggregate) for x in cells) and Percentage in map(type, cells):
        notes.append(_PERCENT_NOTE)
    if (plain := _plain_numbers(cells, decimal)) is not None:
        return plain
    bare, units = zip(*map(_bare, cells), strict=True)
    _require_one_unit(cells, units, place, advice)
    if decimal:
        marks = [decimal]
    else:
        usual = _usual_mark(cells, bare, place, notes, european=european or "€" in units)
        marks = sorted(_SPELLINGS, key=lambda mark: mark != usual)
    values, total_bits = [], 0
    for i, cell in enumerate(cells):
        try:
            values.append(_read_one(cell, bare[i], marks))
        except InputError as error:
            bad = [k for k in range(i + 1, len(cells)) if not _is_a_value(bare[k])]
            raise InputError(f"{place(i)}: {error}{advice([i, *bad])}") from None
        total_bits += bits(values[-1])
        if total_bits > 3.33 * MAX_TOTAL_DIGITS:  # a digit is a little under 3.33 bits
            limit = f"the limit of {MAX_TOTAL_DIGITS:,} digits in all"
            raise InputError(f"{place(i)}: the values so far pass {limit}")
    if "%" in units:
        notes.append(_PERCENT_NOTE)
        return [exact(mpq(value, 100)) for value in values]
    return values


def _plain_numbers(cells: Sequence[str], decimal: str | None) -> list[Exact] | None:
    """The quick way through the usual big file: short integers, or decimals with one meaning."""
    joined = "\n".join(cells) + "\n"
    if joined.count("\n") != len(cells) or len(joined) > MAX_TOTAL_DIGITS:
        return None
    if re.fullmatch(r"(?:[0-9]{1,600}+\n)*+", joined):
        return list(map(int, cells))
    for mark, sign in (("point", "."), ("comma", ",")):
        shows_its_mark = not decimal and re.search(rf"[{sign}](?![0-9]{{3}}\n)", joined)
        short_decimals = rf"(?:[0-9]{{1,300}}(?:[{sign}][0-9]{{1,300}})?\n)++"
        if (decimal == mark or shows_its_mark) and re.fullmatch(short_decimals, joined):
            return [
                mpq(int(whole + part), 10 ** len(part)) if part.strip("0") else int(whole)
                for whole, _, part in (cell.partition(sign) for cell in cells)
            ]
    return None


def _is_a_value(bare: str) -> bool:
    return is_number(bare) and not re.match(r"-[0.,]*[1-9]", bare)


def _read_one(cell: str, bare: str, marks: list[str]) -> Exact:
    for mark in ["point"] if isinstance(cell, Typed) else marks:
        if _SPELLINGS[mark].fullmatch(bare):
            value = parse(bare.translate(_PLAIN[mark]))
            if value < 0:
                raise InputError(f"{quote(cell.strip())} is negative")
            return value
    if is_number(bare):
        raise InputError(f"{quote(cell.strip())} is not a number with --decimal {marks[0]}")
    if cell == UNCALCULATED:
        advice = "recalculate the workbook in a spreadsheet program, and save it"
        raise InputError(f"{quote(cell)} was never calculated; {advice}")
    return parse(cell)  # it refuses, and says whether the value is missing, infinite or no number


def _require_one_unit(
    cells: Sequence[str], units: Sequence[str], place: Place, advice: Advice
) -> None:
    """A currency may stand on some values only, but a percent sign on all or none."""
    same = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£"}
    seen = list({same.get(unit, unit): unit for unit in dict.fromkeys(units) if unit}.values())
    if "%" in seen:
        signed = [i for i, unit in enumerate(units) if unit == "%"]
        others = [i for i, unit in enumerate(units) if unit != "%" and is_number(cells[i])]
        if others:
            odd = min(signed, others, key=len)
            problem = "is unlike the others: all values must be percentages, or none"
            first = quote(cells[odd[0]].strip())
            raise InputError(f"{place(odd[0])}: {first} {problem}{advice(odd)}")
    elif len(seen) > 1:
        problem = f"{seen[1]} and {seen[0]} are different currencies"
        raise InputError(f"{place(units.index(seen[1]))}: {problem}; convert the values to one")


def _usual_mark(
    cells: Sequence[str], bare: Sequence[str], place: Place, notes: list[str], *, european: bool
) -> str:
    """Is 1,234 (or 1.234) a little over one, or a thousand times that? Its column may tell."""
    unsettled = [
        i
        for i, number in enumerate(bare)
        if _EITHER_WAY.fullmatch(number) and not isinstance(cells[i], Typed)
    ]
    if not unsettled:
        return "point"
    shown = {marks[0] for marks in map(decimal_marks, set(bare)) if len(marks) == 1}
    if len(shown) == 1:
        return shown.pop()
    with_comma = [i for i in unsettled if "," in bare[i]]
    # Whoever writes 1.200 for six fifths writes 950.000 too, so a bare 950 points to thousands.
    is_padded = any(bare[i].endswith("0") for i in unsettled)
    is_uneven = is_padded and any(number.isdigit() and number != "0" for number in bare)
    first = (with_comma or unsettled)[0]
    small, big = bare[first].replace(",", "."), re.sub("[.,]", "", bare[first])
    if with_comma or european or is_uneven or shown:
        as_small, as_big = ("comma", "point") if with_comma else ("point", "comma")
        raise InputError(
            f"{place(first)}: {quote(bare[first])} is ambiguous: use --decimal {as_big} "
            f"if it means {big}, or --decimal {as_small} if it means {small}"
        )
    advice = f"if it means {big}, use --decimal comma"
    notes.append(f"{place(first)}: {small} is read as a decimal; {advice}")
    return "point"
