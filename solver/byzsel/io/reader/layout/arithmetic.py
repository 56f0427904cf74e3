"""Which rows with a caption add up, and so are summaries."""

from dataclasses import replace
from functools import cache
from itertools import groupby

from gmpy2 import mpq

from ....core.numbers import Exact, total
from .captions import FOOTER_ROWS, Caption, Captions, Statistic, mean

_ALL = -2  # stands for all boxes among the numbers of runs


def without_short_names(captions: Captions, values: list[Exact]) -> Captions:
    """A "Max" is a name if it is not the largest value, or if it stands alone among the boxes."""
    left = dict(captions)
    for r in sorted(r for r, caption in captions.items() if caption.is_short):
        if r not in _fitting(left, values, shortest_run=2):
            del left[r]
    summary_like = {r for r, x in left.items() if x.is_computed or not x.is_a_name}
    alone = [r for r, x in left.items() if x.is_short and summary_like.isdisjoint([r - 1, r + 1])]
    for r in alone:
        caption = left.pop(r)
        if r == len(values) - 1:  # in the last row it may be either, so it stays in doubt
            left[r] = replace(caption, is_a_name=True)
    return left


def find_summaries(captions: Captions, values: list[Exact]) -> set[int]:
    """The first of the candidates, from the widest down, in which every row adds up."""
    plain = {r: caption for r, caption in captions.items() if caption.is_plain}
    no_names = {r: caption for r, caption in captions.items() if not caption.is_a_name}
    last_plain = dict(sorted(plain.items())[-1:])  # an earlier "Total" may be a name too
    widest = captions if _is_beyond_chance(captions, values) else no_names
    for rows in (widest, no_names, plain, last_plain):
        if _fitting(rows, values) == set(rows):
            return set(rows)
    return _fitting(plain, values)


def _is_beyond_chance(captions: Captions, values: list[Exact]) -> bool:
    """Whether these rows, if they add up, are summaries even where a caption looks like a name.

    A firm called "Total SA" may bid the sum of two small bids by chance. That is unlikely if a
    second row with a caption adds up too, or if the sum has many terms or many digits.
    """
    stated = {values[r] for r in captions}
    of_boxes = {value for r, value in enumerate(values) if r not in captions}
    if stated <= of_boxes:
        return False  # among equal values, anything is a mean or a subtotal
    sums = [r for r, caption in captions.items() if caption.statistic is None]
    if len(captions) > 1:
        return bool(sums) or all(caption.is_a_name for caption in captions.values())
    if not sums:
        return False
    row, terms = sums[0], len(values) - 1
    is_first_or_last = row in (0, len(values) - 1)
    has_three_digits = values[row].numerator >= 100
    return is_first_or_last and (terms >= 4 or has_three_digits)


def find_doubts(captions: Captions, values: list[Exact], summaries: set[int]) -> dict[int, bool]:
    """The other rows that may be summaries, each with whether it adds up."""
    last = len(values) - 1
    # The last summary ends the boxes, unless the summaries stand above their boxes.
    end_of_boxes = last if 0 in summaries else max(summaries, default=last)
    doubts = {r for r, x in captions.items() if x.is_plain or x.is_computed or r > end_of_boxes}
    ends = [{r: captions[r]} for r in captions.keys() & {0, last}]
    fitting = {r for rows in (captions, *ends) for r in _fitting(rows, values, shortest_run=2)}
    # A total that adds up has shown the other rows above it to be boxes.
    if all(captions[r].statistic for r in summaries):
        doubts |= fitting
        # A last "Total pledged" may be out of date, and a last "Weighted average" is no mean.
        end = captions.get(last)
        if end and not end.is_a_name and (end.statistic or values[last] == max(values)):
            doubts.add(last)
    return {r: r in fitting for r in doubts - summaries}


def is_their_sum(values: list[Exact], r: int) -> bool:
    """Whether a value is the sum of three or more others, and not just equal to one of them."""
    return len(values) > 3 and 2 * values[r] == total(values) and values.count(values[r]) == 1


def like_a_footer(values: list[Exact]) -> tuple[int, str] | None:
    """One of the last values that is the sum of those above, or the last if it is their mean."""
    last, first = len(values) - 1, max(3, len(values) - FOOTER_ROWS)
    above = total(values[:first])
    for r in range(first, last + 1):
        if r < last and values[r] == above and values.count(above) == 1:
            return r, "the sum of the rows above"
        is_mean = r == last and Caption("", mean).agrees(values[r], mpq(above, r))
        if is_mean and values.count(values[r]) == 1:
            return r, "the mean of the rows above"
        above += values[r]
    return None


def _fitting(captions: Captions, values: list[Exact], shortest_run: int = 1) -> set[int]:
    """Of these rows, those that sum up all the others, or the run of them just above or below."""
    if not captions:
        return set()
    # Runs of boxes and runs of captions take turns, so run k lies between runs k - 1 and k + 1.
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
        caption, runs_beside = captions[r], [k - 1, k + 1]
        if caption.is_a_name and caption.statistic:  # to be the mean of one box is a mere tie
            runs_beside = [near for near in runs_beside if len(boxes.get(near, [])) > 1]
        claims = (x for near in (_ALL, *runs_beside) for x in claimed(caption.statistic, near))
        return any(caption.agrees(values[r], claim) for claim in claims)

    return {r for k, run in enumerate(runs) for r in run if r in captions and fits(r, k)}
