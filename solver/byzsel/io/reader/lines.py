"""From text to rows of cells: skipped lines, comments and quotes."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress, islice

from ...core.brief import listing
from ...core.errors import InputError, quote
from . import limits
from .cells import SPREADSHEET_ERROR, is_number, is_word, stands_for_value
from .delimiters import find_delimiter, is_one_cell_to_a_word, named_delimiter, words
from .lists import list_in_brackets
from .options import Options, left_out, skip_flag
from .rows import SAMPLE, Row, Rows, usual_width

_QUOTED = r'"(?:[^"]++|"")*+"'
_COMMENT = re.compile(r"\s*#+( |$)")
_TRAILING_COMMENT = re.compile(r'(?:(?<=[\d\])"€%])|(?<=[\d\])],)|(?<=\w) ) +# [^"]*$')
_RULE = re.compile(r"[-:|+ ]*-[:|+ ]+-[-:|+ ]*")  # under a header, in Markdown and PowerShell


def split_rows(text: str, options: Options, notes: list[str]) -> Rows:
    """The rows of a text. What is left out gets a note."""
    lines, skipped = split_lines(text, options, notes)
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0], re.I)  # Excel's way to name the delimiter
    if declared:
        lines[0] = ""
    if "---" in text:
        lines = ["" if _RULE.fullmatch(line) else line for line in lines]
    hashed = _set_aside_hashes(lines) if "#" in text else {}
    rows = list_in_brackets(lines, options, notes)
    if rows is None:
        if options.delimiter or not declared:
            delimiter = _delimiter(lines, hashed, options)
        else:
            delimiter = declared[1]
        _restore_boxes(lines, hashed, delimiter, options, notes)
        rows = _split_cells(lines, delimiter, has_quotes='"' in text)
    comments = {i + 1: line.removeprefix(lines[i]) for i, line in hashed.items()}
    notes += left_out(comments, "comment")
    return replace(rows, skipped=skipped)


def split_lines(text: str, options: Options, notes: list[str]) -> tuple[list[str], set[int]]:
    """The lines of a text, and the numbers of those that are skipped, which are made blank."""
    last = text.count("\n") + (not text.endswith("\n"))
    skipped = options.skipped(min(last, limits.MAX_LINES), "line")
    limits.check_lines(text, len(skipped))
    lines = text.split("\n")
    if '"' in text and any(line.count('"') % 2 for line in lines[options.skip :]):
        lines[options.skip :] = _whole_records("\n".join(lines[options.skip :]))
    texts = {number: lines[number - 1] for number in skipped if lines[number - 1].strip()}
    notes += left_out(texts, "line", why=" as asked")
    for number in skipped:
        lines[number - 1] = ""
    limits.check_row(max(lines, key=len))
    return lines, skipped


def _whole_records(text: str) -> Iterator[str]:
    """A record with line ends in a quoted cell stands whole on its first line."""
    signs = ",;\t| " if text.startswith('"') else ",;\t|"  # in prose, a quote may stay open
    record = rf"^ *# .*|^(?: *{_QUOTED})?(?:[{signs}] *+{_QUOTED}|.)*+"
    for match in re.finditer(record, text, re.MULTILINE):
        yield match[0]
        yield from [""] * match[0].count("\n")


def _set_aside_hashes(lines: list[str]) -> dict[int, str]:
    """Cut off whatever may be a comment. This gives the lines that changed, as they were."""
    hashed = {}
    for i, line in enumerate(lines):
        if "#" not in line:
            continue
        start = line.lstrip()
        is_cell = SPREADSHEET_ERROR.match(start) or re.match(r"#[,;\t]", start)
        lines[i] = "" if start[0] == "#" and not is_cell else _TRAILING_COMMENT.sub("", line)
        if lines[i] != line:
            hashed[i] = line
    return hashed


def _delimiter(lines: list[str], hashed: dict[int, str], options: Options) -> str:
    if options.delimiter:
        return named_delimiter(options.delimiter)
    if not any(re.search(r"\d", line) for line in lines):  # every name may start with #
        lines = [hashed.get(i, line) for i, line in enumerate(lines)]
        lines = ["" if _COMMENT.match(line) else line for line in lines]
    return find_delimiter(lines, options)


def _restore_boxes(
    lines: list[str], hashed: dict[int, str], delimiter: str, options: Options, notes: list[str]
) -> None:
    """Put back what was set aside as a comment, but belongs to the table."""
    if not hashed:
        return
    plain = list(islice(filter(str.strip, lines), SAMPLE))
    top = lines.index(plain[0]) if plain else 0
    with_digits = [line for line in plain if re.search(r"\d", line)] or list(hashed.values())
    sample = [_rough_cells(line, delimiter) for line in with_digits]
    width = usual_width(sample)
    typical = next(row for row in reversed(sample) if len(row) == width)
    boxes = {}
    for i, line in list(hashed.items()):
        if lines[i]:
            if _is_cut_in_a_name(lines[i], line, delimiter, width):
                lines[i] = hashed.pop(i)
        elif i <= top and _names_the_column(line.lstrip("# "), delimiter, width, options):
            lines[i] = hashed.pop(i).lstrip("# ")
        elif not _COMMENT.match(line) and _is_row(line, delimiter, typical, is_inside=i > top):
            lines[i] = boxes[i + 1] = hashed.pop(i)
    if boxes:
        shown = listing(map(quote, boxes.values()), 6)
        places = listing(map(str, boxes), 6)
        advice = f'write "# " before a comment, or use {skip_flag([min(boxes)])}'
        notes.append(f"line {places} is read as a row, not a comment: {shown}; {advice}")


def _rough_cells(line: str, delimiter: str) -> Row:
    """The cells of one line. A broken quote is no error yet, since the line may be a comment."""
    if delimiter == " ":
        return words(line)
    unquoted = re.sub(_QUOTED, lambda cell: cell[0][1:-1].replace(delimiter or "\0", ""), line)
    return unquoted.split(delimiter or "\0")


def _is_cut_in_a_name(kept: str, line: str, delimiter: str, width: int) -> bool:
    """Whether what looks like a comment after a row is part of a name, as in "Pool 1 # main"."""
    cells = _rough_cells(kept, delimiter)
    is_set_off = line.startswith("  ", len(kept))
    is_whole_row = delimiter not in ("", " ") and len(_rough_cells(line, delimiter)) == width
    return is_whole_row and (len(cells) < width or (is_word(cells[-1]) and not is_set_off))


def _names_the_column(line: str, delimiter: str, width: int, options: Options) -> bool:
    """Whether a comment is the header, as NumPy writes it, and --column relies on that."""
    headings = [cell.strip().casefold() for cell in _rough_cells(line, delimiter)]
    wanted = (options.column or "").casefold()
    return len(headings) == width and wanted in filter(None, headings) and not is_number(wanted)


def _is_row(line: str, delimiter: str, typical: Row, *, is_inside: bool) -> bool:
    """Whether a line such as "#pool,7" has the table's shape, or is a faulty row of it."""
    _, *others = _rough_cells(line, delimiter)
    fits = len(others) + 1 == len(typical) > 1
    has_value = any(map(stands_for_value, others))
    if delimiter == " ":  # any prose has cells here, so they must be of the table's kinds
        return has_value and list(map(is_word, others)) == list(map(is_word, typical[1:]))
    if fits and has_value:
        return True
    return is_inside and ", " not in line and (fits or any(map(is_number, others)))


def _split_cells(lines: list[str], delimiter: str, *, has_quotes: bool) -> Rows:
    separator = delimiter or "\0"  # which no text holds
    if delimiter == " ":
        joins_names = not is_one_cell_to_a_word(lines)
        cells = [words(line, joins_names=joins_names) for line in lines]
    elif has_quotes:
        cells = _quoted_cells(lines, delimiter)
    else:
        cells = [line.split(separator) for line in lines]
    filled = [bool(row and (row[-1].strip() or "".join(row).strip())) for row in cells]
    numbers = list(compress(range(1, len(lines) + 1), filled))
    is_quoted = bool(numbers) and lines[numbers[0] - 1].lstrip().startswith('"')
    return Rows(list(compress(cells, filled)), numbers, delimiter=delimiter, is_quoted=is_quoted)


def _quoted_cells(lines: list[str], delimiter: str) -> list[Row]:
    """The cells of each line, by the rules of CSV."""
    ended = (line.rstrip(" ") + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter[:1] or "\0", skipinitialspace=True, strict=True)
    cells: list[Row] = []
    usual_limit = csv.field_size_limit(limits.MAX_FILE_BYTES)
    try:
        for row in reader:
            if row == [""] and '""' in lines[len(cells)]:  # how data frames save a missing value
                advice = f"to leave the line out, use {skip_flag([len(cells) + 1])}"
                raise InputError(f"line {len(cells) + 1}: the value is missing; {advice}")
            cells.append(row)
            cells += [[]] * (reader.line_num - len(cells))
    except csv.Error as error:
        raise InputError(f"line {len(cells) + 1}: a quoted cell is broken ({error})") from None
    finally:
        csv.field_size_limit(usual_limit)
    return cells
