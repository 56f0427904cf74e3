"""Rounding many numbers at once, so that their sum is kept."""

from bisect import bisect_right

GUARD_BITS = 30  # so that even ten million errors of 2 in the last bit add up to no half unit


def by_greatest_remainders(fine: list[int]) -> list[int]:
    """Whole units, from numbers that have `GUARD_BITS` more bits and may be off by 2 in those.

    Round down, and give the missing units to the greatest remainders, the earlier one on a tie.
    A whole number stays as it is: if its error put it just below, its remainder is the greatest.

    >>> by_greatest_remainders([(10 << GUARD_BITS) // 3] * 3 + [(2 << GUARD_BITS) - 1])
    [4, 3, 3, 2]
    """
    unit = 1 << GUARD_BITS
    remainders = [number & (unit - 1) for number in fine]
    missing = (sum(remainders) + unit // 2) // unit
    ascending = sorted(remainders)
    last_served = ascending[-missing] if missing else unit - 1
    lift = unit - 1 - last_served  # it carries exactly the greater remainders over to a unit
    units = [(number + lift) >> GUARD_BITS for number in fine]

    greater = len(ascending) - bisect_right(ascending, last_served)
    index = -1
    for _ in range(missing - greater):
        index = remainders.index(last_served, index + 1)
        units[index] += 1
    return units
