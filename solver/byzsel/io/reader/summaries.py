"""Which rows sum up the others. Captions give the candidates, and arithmetic decides."""

import re
from dataclasses import replace
from functools import cache
from itertools import groupby

from ...core.errors import InputError, quote
from ...core.numbers import Exact, total
from ..display import as_decimal
from .captions import Caption, Statistic, find_captions
from .cells import is_number
from .options import Options, skip_flag
from .tables import Column, column

Captions = dict[int, Caption]  # by row

_ALL = -2  # stands for all boxes among the numbers of runs
_CAPTION_AND_NUMBER = re.compile(r"\s*([^\W\d]+(?: [^\W\d]+)?)[\s:=]+(\S.*)")


class Summaries:
    """The captions of a table's rows, and the cells to read."""

    def __init__(self, values: Column, names: list[str], options: Options) -> None:
        self.table, self.names, self.flag = values.table, names, options.total
        self.cells = values.cells()
        self.captions = {} if self.flag == "keep" else self._captions(values)
        self.empty = set(filter(self._is_an_empty_total, self.captions))
        for r in self.empty:  # a 0 keeps the other cells in their places
            self.cells[r] = "0%" if "%" in "".join(self.cells[:2]) else "0"

    def _captions(self, values: Column) -> Captions:
        captions, last = {}, len(self.cells) - 1
        if last > 1 and self.names.count("") == 1:  # a sum typed over or under the column
            ends = {0: Caption("", is_a_name=True), last: Caption("", is_plain=True)}
            captions = {r: caption for r, caption in ends.items() if not self.names[r]}
        first_cells = list(map(str.strip, column(self.table.rows, 0))) if values.index else []
        if first_cells != self.names:
            captions |= find_captions(first_cells, values.heading)
        match = _CAPTION_AND_NUMBER.fullmatch(self.cells[last])  # as in "Grand total: 24"
        if match and is_number(match[2]) and (own := find_captions([match[1]], "")):
            captions[last] = replace(own[0], is_plain=True, is_a_name=False)
            self.cells[last] = match[2]
        return captions | find_captions(self.names, values.heading)

    def _is_an_empty_total(self, r: int) -> bool:
        """A last "Total" with a blank cell holds nothing to lose. --total skip allows any cell."""
        caption, cell = self.captions[r], self.cells[r]
        if self.flag == "skip" and caption.is_plain:
            return not is_number(cell)
        is_last = r == len(self.cells) - 1
        return is_last and bool(caption.text) and not caption.is_a_name and not cell.strip()

    def find(self, values: list[Exact], notes: list[str]) -> set[int]:
        """The rows to leave out, each with a note."""
        summaries, doubts = _judge(self.captions, values)
        summaries |= self.empty
        doubts = {r: fits for r, fits in doubts.items() if r not in self.empty}
        last = len(values) - 1
        if self.flag == "skip":
            summaries = summaries | set(doubts) or ({last} if self._suspicion(values) else set())
        elif doubts:
            raise self._question(doubts, values, summaries)
        elif not (summaries or self.flag) and (reason := self._suspicion(values)):
            advice = "if it is a summary, use --total skip"
            notes.append(f"{self.table.place(last)} is read as a box, but {reason}; {advice}")
        if len(summaries) == len(values):
            raise InputError(f"there are no values: {self.table.place(0)} is a total")
        for r in sorted(summaries):
            text = quote(self.table.text(r))
            notes.append(f"{self.table.place(r)} is left out as a summary, not a box: {text}")
        return summaries

    def _suspicion(self, values: list[Exact]) -> str:
        """What suggests that the last row is a summary: only its words, or only its value."""
        *others, last = values
        towers = bool(others) and last > max(others)
        if caption := self.captions.get(len(others)):
            return f"is called {quote(caption.text)}" if towers or caption.statistic else ""
        is_their_sum = towers and len(others) > 2 and last == total(others)
        return "is the sum of the others" if is_their_sum else ""

    def _question(self, doubts: dict[int, bool], values: list[Exact], sure: set[int]) -> InputError:
        r, keep = min(doubts), "--total keep"
        others = total(x for k, x in enumerate(values) if k not in doubts and k not in sure)
        doubt = f"but the values sum to {as_decimal(others)}"
        if doubts[r]:
            doubt = "which fits the other values, but perhaps by chance"
        elif self.captions[r].statistic:
            doubt = "which is not that of the values"
        if sure and not self.table.is_list:
            keep += f" {skip_flag([self.table.lines[k] for k in sorted(sure)])}"
        name = quote(self.captions[r].text) if self.captions[r].text else "the row with no name"
        return InputError(
            f"{self.table.place(r)}: {name} is {as_decimal(values[r])}, {doubt}; "
            f"use --total skip if it is a summary, or {keep} if it is a box"
        )


def _judge(captions: Captions, values: list[Exact]) -> tuple[set[int], dict[int, bool]]:
    """The rows that are summaries; and those in doubt, with whether the numbers bear them out."""
    plain = {r: caption for r, caption in captions.items() if caption.is_plain}
    no_names = {r: caption for r, caption in captions.items() if not caption.is_a_name}
    last_plain = dict(sorted(plain.items())[-1:])
    sums = {r for r, caption in captions.items() if not caption.statistic}
    # One name may fit by chance, so names are a candidate only where there are two sums.
    candidates = [captions if len(sums) > 1 else no_names, no_names, plain, last_plain]
    adding_up = (rows for rows in candidates if _fitting(rows, values) == set(rows))
    summaries = _fitting(next(adding_up, plain), values)
    doubts = dict.fromkeys(set(plain) - summaries, False)
    if summaries & sums:  # a total that adds up has shown the other rows to be boxes
        return summaries, doubts
    last = len(values) - 1
    if last in sums & set(no_names) and values[last] == max(values):
        doubts[last] = False  # "Total pledged" may be out of date
    by_chance = _fitting(captions, values, shortest_run=2) - summaries
    return summaries, doubts | dict.fromkeys(by_chance, True)


def _fitting(captions: Captions, values: list[Exact], shortest_run: int = 1) -> set[int]:
    """Of these rows, those that sum up all the others, or the run of them just above or below."""
    if not captions:
        return set()
    runs = [list(run) for _, run in groupby(range(len(values)), captions.__contains__)]
    boxes = {k: [values[r] for r in run] for k, run in enumerate(runs) if run[0] not in captions}
    boxes[_ALL] = [value for run in boxes.values() for value in run]

    @cache
    def claimed(statistic: Statistic | None, k: int) -> list[Exact]:
        these = boxes.get(k, [])
        if len(these) < (1 if k == _ALL else shortest_run):
            return []
        return statistic(these) if statistic else [total(these)]

    def fits(r: int, k: int) -> bool:
        claims = (x for near in (_ALL, k - 1, k + 1) for x in claimed(captions[r].statistic, near))
        return any(captions[r].agrees(values[r], claim) for claim in claims)

    return {r for k, run in enumerate(runs) for r in run if r in captions and fits(r, k)}
