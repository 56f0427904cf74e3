"""From one column of cells to the values of the boxes, without the rows that sum them up."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ...core.errors import InputError, quote
from ...core.numbers import Exact, total
from ..display import as_decimal
from .captions import Caption, Wording, find_captions, is_rounded, is_sum
from .cells import PERCENT_NOTE, CellError, Percentage, Place, is_number, read_numbers
from .options import Findings, Options, skip_flag
from .tables import SAMPLE

Captions = dict[int, Caption]  # by the index of the row

_CAPTION_AND_NUMBER = re.compile(r"\s*([^\W\d]+(?: [^\W\d]+)?)[\s:=]+(\S.*)")


@dataclass
class Series:
    """One cell for each row that may be a box, and what is known about those rows."""

    cells: list[str]
    place: Place
    labels: list[str] | None = None
    first_cells: list[str] | None = None  # where a "Total" may stand, if not among the labels
    lines: Sequence[int] = ()  # for --skip-lines
    advice: Callable[[int], str] = lambda _: ""  # for a cell that holds no value
    heading: str = ""
    source: str = ""
    european: bool = False


def read_series(series: Series, options: Options, found: Findings) -> set[int]:
    """Read every cell, and leave out the summaries. This gives their indices."""
    captions = {} if options.total == "keep" else _captions(series)
    empty = _totals_without_a_number(series, captions, options)
    values = _read_cells(series, empty, options, found.notes)
    if set(map(type, series.cells[:SAMPLE])) == {Percentage}:
        found.notes.append(PERCENT_NOTE)
    summaries, doubts = _judge(captions, values)
    summaries |= empty
    doubts = {i: fits for i, fits in doubts.items() if i not in empty}
    if options.total == "skip":
        summaries = summaries | set(doubts) or _doubtful_end(captions, values)
    elif doubts:
        raise _question(series, doubts, captions, values, summaries)
    elif not summaries and not options.total:
        found.notes += [_warning(series, i, captions) for i in _doubtful_end(captions, values)]
    if len(summaries) == len(values):
        raise InputError(f"there are no values: {series.place(0)} is a total")
    for i in sorted(summaries):
        text = quote(f"{_name(series, captions, i)} {series.cells[i]}".strip())
        found.notes.append(f"{series.place(i)} is left out as a summary, not a box: {text}")
    found.values, found.labels, found.source = values, series.labels, series.source
    if summaries:
        kept = [i for i in range(len(values)) if i not in summaries]
        found.values = [values[i] for i in kept]
        found.labels = series.labels and [series.labels[i] for i in kept]
    return summaries


def _totals_without_a_number(series: Series, captions: Captions, options: Options) -> set[int]:
    """A last "Total" with a blank cell holds nothing to lose. --total skip allows any such cell."""
    plain = [i for i, caption in captions.items() if caption.wording is Wording.PLAIN]
    if options.total == "skip":
        return {i for i in plain if not is_number(series.cells[i])}
    last = len(series.cells) - 1
    is_empty_total = last in plain and captions[last].text and not series.cells[last].strip()
    return {last} if is_empty_total else set()


def _name(series: Series, captions: Captions, i: int) -> str:
    if i in captions:
        return captions[i].text
    return series.labels[i] if series.labels else ""


def _captions(series: Series) -> Captions:
    """The rows whose words suggest a summary."""
    captions: Captions = {}
    for texts in filter(None, (series.first_cells, series.labels)):
        captions |= find_captions(texts, series.heading)
    last, labels = len(series.cells) - 1, series.labels or []
    match = _CAPTION_AND_NUMBER.fullmatch(series.cells[last])  # as in "Grand total: 24"
    if match and is_number(match[2]) and not labels:
        for caption in find_captions([match[1]], series.heading).values():
            captions[last] = replace(caption, wording=Wording.PLAIN)
            series.cells[last] = match[2]
    if len(labels) > 2 and labels.count("") == 1:  # a sum typed under or over the column
        if not labels[last]:
            captions.setdefault(last, Caption("", Wording.PLAIN))
        if not labels[0]:
            captions.setdefault(0, Caption("", Wording.NAME))
    return captions


def _read_cells(series: Series, empty: set[int], options: Options, notes: list[str]) -> list[Exact]:
    cells = series.cells
    if empty:  # these are left out later, and a stand-in keeps the others in their places
        stand_in = next(filter(is_number, cells), "0")
        cells = [stand_in if i in empty else cell for i, cell in enumerate(cells)]
    try:
        return read_numbers(cells, series.place, options.decimal, notes, european=series.european)
    except CellError as error:
        raise InputError(
            "; ".join(filter(None, [str(error), series.advice(error.index)]))
        ) from None


def _judge(captions: Captions, values: list[Exact]) -> tuple[set[int], dict[int, bool]]:
    """The rows that are summaries; and those in doubt, with whether the numbers bear them out."""
    if not captions:
        return set(), {}
    downwards = range(len(values))
    plain = {i: caption for i, caption in captions.items() if caption.wording is Wording.PLAIN}
    # A plain total that adds up with all the other rows counted has shown them to be boxes.
    totals = [i for i in _borne_out(downwards, plain, values) if plain[i].statistic is None]
    last_total = max(totals, default=-1)
    captions = {i: caption for i, caption in captions.items() if i in plain or i > last_total}
    borne_out = _borne_out(downwards, captions, values)
    upwards = [i for i in reversed(downwards) if i not in borne_out]  # it may head its rows
    borne_out |= _borne_out(upwards, plain if borne_out else captions, values)

    boxes = [i for i in downwards if i not in borne_out]
    worded = borne_out - set(plain)

    def is_certain(i: int) -> bool:
        """One row may fit by chance, but hardly two."""
        is_at_an_end, is_a_sum = not boxes[0] < i < boxes[-1], captions[i].statistic is None
        if captions[i].wording is Wording.NAME:
            return len(worded) > 1
        if len(borne_out) > 1:
            return True
        if i in plain:
            return is_at_an_end or is_a_sum
        return is_at_an_end and is_a_sum and len(boxes) > 1

    def may_be_out_of_date(i: int) -> bool:
        if captions[i].wording is not Wording.PHRASE:
            return i in plain
        is_last_sum = i == downwards[-1] and captions[i].statistic is None
        return bool(worded) or (is_last_sum and not borne_out and _towers(values))

    summaries = set(filter(is_certain, borne_out))
    doubtful = (i for i in captions if i in borne_out or may_be_out_of_date(i))
    return summaries, {i: i in borne_out for i in doubtful if i not in summaries}


def _borne_out(order: Sequence[int], captions: Captions, values: list[Exact]) -> set[int]:
    """The rows that sum up the boxes before them: all of those, or those since the last summary."""
    found: set[int] = set()
    boxes: list[Exact] = []
    group_start, sum_of_all, sum_of_group, is_closed = 0, 0, 0, False
    for passed, i in enumerate(order, 1):
        caption = captions.get(i)
        if caption and boxes:
            if caption.statistic is None:
                holds = is_sum(values[i], sum_of_group) or is_sum(values[i], sum_of_all)
            else:
                is_footer = len(order) - passed < 20 and all(k in captions for k in order[passed:])
                spans = _spans(boxes, group_start, caption, is_footer)
                claimed = (true for span in spans for true in caption.statistic(span))
                holds = any(is_rounded(values[i], true) for true in claimed)
            if holds:
                found.add(i)
                is_closed = True
                continue
        if caption and caption.wording is Wording.PLAIN and not boxes:
            continue  # it may sum up the rows after it
        if is_closed:
            group_start, sum_of_group, is_closed = len(boxes), 0, False
        boxes.append(values[i])
        sum_of_all, sum_of_group = sum_of_all + values[i], sum_of_group + values[i]
    return found


def _spans(
    boxes: list[Exact], group_start: int, caption: Caption, is_footer: bool
) -> list[list[Exact]]:
    """The runs of boxes that a statistic in this position can be about."""
    if is_footer:
        return [boxes, boxes[group_start:]]
    if caption.wording is not Wording.NAME and 1 < len(boxes) - group_start <= SAMPLE:
        return [boxes[group_start:]]
    return []


def _towers(values: list[Exact]) -> bool:
    """Whether the last value is above all the others, as a total is."""
    return len(values) > 1 and values[-1] > max(values[:-1])


def _doubtful_end(captions: Captions, values: list[Exact]) -> set[int]:
    """The last row, if only its words, or only its value, suggest a summary. It stays a box."""
    last = len(values) - 1
    if last in captions and last > 0:
        return {last} if captions[last].statistic or _towers(values) else set()
    return (
        {last} if last > 2 and _towers(values) and values[last] == total(values[:last]) else set()
    )


def _warning(series: Series, i: int, captions: Captions) -> str:
    reason = f"is called {quote(captions[i].text)}" if i in captions else "is the sum of the others"
    return f"{series.place(i)} is read as a box, but {reason}; if it is a summary, use --total skip"


def _question(
    series: Series,
    doubts: dict[int, bool],
    captions: Captions,
    values: list[Exact],
    summaries: set[int],
) -> InputError:
    i = min(doubts)
    others = [value for k, value in enumerate(values) if k != i and k not in summaries]
    name = quote(captions[i].text) if captions[i].text else "the row with no name"
    if doubts[i]:
        doubt = "which fits the other values, but perhaps by chance"
    elif captions[i].statistic is None:
        doubt = f"but the values sum to {as_decimal(total(others))}"
    else:
        doubt = "which is not that of the values"
    keep = "--total keep"
    if summaries and series.lines:
        keep += f" {skip_flag([series.lines[k] for k in sorted(summaries)])}"
    return InputError(
        f"{series.place(i)}: {name} is {as_decimal(values[i])}, {doubt}; "
        f"use --total skip if it is a summary, or {keep} if it is a box"
    )
