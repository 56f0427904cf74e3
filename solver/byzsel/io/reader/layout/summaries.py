"""Rows that sum up the others: leaving them out, or asking about them."""

import re
from dataclasses import replace

from ....core.brief import listing
from ....core.errors import InputError, quote
from ....core.numbers import Exact, total
from ...display import as_decimal
from ..cells import Aggregate, is_number
from ..options import Options
from ..tables import Column, Table, column
from .arithmetic import find_doubts, find_summaries, is_their_sum, without_short_names
from .captions import Caption, Captions, find_captions, formula_caption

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
        """Where a row has several, the later one here counts."""
        captions, last = self._of_nameless_rows(), len(self.cells) - 1
        first_cells = list(map(str.strip, column(self.table.rows, 0))) if values.index else []
        if first_cells != self.names:
            captions |= find_captions(first_cells, values.heading)
        match = _CAPTION_AND_NUMBER.fullmatch(self.cells[last])  # as in "Grand total: 24"
        if match and is_number(match[2]) and (own := find_captions([match[1]], "")):
            captions[last] = replace(own[0], is_plain=True, is_a_name=False)
            self.cells[last] = match[2]
        captions |= find_captions(self.names, values.heading)
        return captions | self._of_formulas(captions) if self.table.unit == "row" else captions

    def _of_nameless_rows(self) -> Captions:
        """Where most rows have a name, one without may be a sum that was typed with no caption."""
        nameless = [r for r, name in enumerate(self.names) if not name]
        if 2 * len(nameless) >= len(self.names):
            return {}
        if nameless == [len(self.names) - 1]:  # alone at the end, it is as good as "Total"
            return {nameless[0]: Caption("", is_plain=True)}
        return dict.fromkeys(nameless, Caption("", is_a_name=True))

    def _of_formulas(self, by_words: Captions) -> Captions:
        """In a workbook, a formula says which arithmetic to try, where the words leave a doubt."""
        clear = {
            r for r, caption in by_words.items() if not (caption.is_a_name or caption.is_short)
        }
        return {
            r: formula_caption(self.names[r] if self.names else "", cell.function)
            for r, cell in enumerate(self.cells)
            if isinstance(cell, Aggregate) and r not in clear
        }

    def _is_an_empty_total(self, r: int) -> bool:
        """A "Total" with a blank cell holds nothing to lose. --total skip allows any cell."""
        caption, cell, is_last = self.captions[r], self.cells[r], r == len(self.cells) - 1
        if caption.is_short:
            return False
        if self.flag == "skip" and (caption.is_plain or is_last):
            return not is_number(cell)
        is_no_name = caption.is_plain or (is_last and not caption.is_a_name)
        return is_no_name and bool(caption.text) and not cell.strip()

    def find(self, values: list[Exact], notes: list[str]) -> set[int]:
        """The rows to leave out, each with a note."""
        self._drop_short_names(values, notes)
        summaries = find_summaries(self.captions, values)
        doubts = find_doubts(self.captions, values, summaries)
        suspects = self._suspects(values, summaries)
        summaries |= self.empty
        doubts = {r: fits for r, fits in doubts.items() if r not in self.empty}
        if self.flag == "skip":
            summaries |= set(doubts or suspects)
        elif doubts:
            raise self._question(doubts, values, summaries)
        if self.flag != "keep":
            self._check_for_a_footer(summaries, notes)
            for r in sorted(suspects.keys() - summaries)[:6]:
                flag = self.table.skip_flag([r]) if self.flag else "--total skip"
                fact = f"{self.table.place(r)} is read as a box, but {suspects[r]}"
                notes.append(f"{fact}; if it is a summary, use {flag}")
        if len(summaries) == len(values):
            raise InputError(f"there are no values: {self.table.place(0)} is a total")
        for r in sorted(summaries):
            text = quote(self.table.text(r))
            notes.append(f"{self.table.place(r)} is left out as a summary, not a box: {text}")
        return summaries

    def _drop_short_names(self, values: list[Exact], notes: list[str]) -> None:
        """One such as "Max" is no surprise, but "Max" and "Min" may be a stale footer."""
        before, self.captions = self.captions, without_short_names(self.captions, values)
        if len(names := sorted(before.keys() - self.captions.keys())) > 1:
            texts = listing(quote(before[r].text) for r in names)
            advice = f"if they are summaries, use {self.table.skip_flag(names)}"
            notes.append(f"{texts} are read as boxes, since they do not add up; {advice}")

    def _suspects(self, values: list[Exact], summaries: set[int]) -> dict[int, str]:
        """The rows of which only the words, or only the value, suggest a summary."""
        if len(values) < 2 or any(not self.captions[r].statistic for r in summaries):
            return {}
        largest, last = max(values), len(values) - 1
        suspects = {
            r: f"is called {quote(caption.text)}" if caption.text else "has no name"
            for r, caption in self.captions.items()
            if caption.statistic or values[r] == largest or (r == last and not caption.is_a_name)
        }
        if is_their_sum(values, last):
            suspects.setdefault(last, "is the sum of the others")
        return suspects

    def _check_for_a_footer(self, summaries: set[int], notes: list[str]) -> None:
        """Summaries close their rows, or head them. What follows the last may be "VAT" or such."""
        r, table = max(summaries, default=0), self.table
        if not summaries or 0 in summaries or r + 1 == len(table.rows):
            return
        footer = f"{table.skip_flag(range(r + 1, len(table.rows)))} if those are no boxes"
        if self.flag:
            notes.append(f"the rows below {table.place(r)} are read as boxes; use {footer}")
            return
        raise InputError(
            f"{table.place(r)}: {quote(table.text(r))} fits as a summary, but more rows "
            f"follow; use --total skip if it is one, {keep_flags(table, summaries - {r})} if it "
            f"is a box{'' if table.is_list else f', or {footer}'}"
        )

    def _question(self, doubts: dict[int, bool], values: list[Exact], sure: set[int]) -> InputError:
        r = min(doubts)
        others = total(x for k, x in enumerate(values) if k not in doubts and k not in sure)
        doubt = f"but the values sum to {as_decimal(others)}"
        if self.captions[r].is_computed:
            doubt = "which a formula computes from other values"
        elif doubts[r] or (values[r] == others and not self.captions[r].statistic):
            doubt = "which fits the other values, but perhaps by chance"
        elif self.captions[r].statistic:
            doubt = "which is not that of the values"
        name = quote(self.captions[r].text) if self.captions[r].text else "the row with no name"
        return InputError(
            f"{self.table.place(r)}: {name} is {as_decimal(values[r])}, {doubt}; "
            f"use --total skip if it is a summary, or {keep_flags(self.table, sure)} if it is a box"
        )


def keep_flags(table: Table, summaries: set[int]) -> str:
    """The flags that leave out these rows, and no others."""
    is_needed = summaries and not table.is_list
    return f"--total keep {table.skip_flag(summaries)}" if is_needed else "--total keep"
