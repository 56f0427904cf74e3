"""Solvers in doubles: right ones by several methods, and four kinds of bug in several ways each.

None uses byzsel. A wrong one is a right one with a keyword or a line changed.
"""

import ctypes
from functools import partial

from implementations import earned, fill, sums


def at_level(v, t, ell, level):
    return earned(v, t, fill(v, ell, level))


def candidates(v, t, ell):
    """Every level that may be a breakpoint, from the highest that t + 1 boxes reach."""
    H = sums(v)
    top = min(v[t], ell / H[t])
    levels = {*v, *(water / h for h in H[t:] for water in range(1, ell + 1))}
    return sorted((level for level in levels if level <= top), reverse=True)


def breakpoints(v, t, ell):
    """The sweep's levels. Where two events coincide, the level comes twice."""
    k = i = t + 1
    H = sums(v)
    level = min(v[t], ell / H[t])
    yield level
    while i < len(v):
        joins, fills = min(v[k], ell / H[k]), (ell - (i + 1 - k)) / H[k - 1]
        level = min(level, max(joins, fills))
        yield level
        if fills >= joins:
            i += 1
        else:
            k += 1
            i = max(i, k)


def slope(v, t, ell, level):
    """What lowering the level by 1 gains."""
    p = fill(v, ell, level)
    wet = next((i for i in range(len(v)) if p[i] < min(1, level / v[i])), None)
    if wet is None:
        return -1
    tall = [value for value in v[:wet] if value >= level]
    return v[wet] * sum(1 / value for value in tall) - (len(tall) - t)


# Right ones.


def best_breakpoint(v, t, ell):
    p = max((fill(v, ell, level) for level in breakpoints(v, t, ell)), key=partial(earned, v, t))
    return earned(v, t, p), p


def bisection(v, t, ell, width=0):
    low, high = 0, min(v[t], ell / sums(v)[t])
    for _ in range(80):
        if high - low < width:
            break
        middle = (low + high) / 2
        low, high = (low, middle) if slope(v, t, ell, middle) > 0 else (middle, high)
    return fill(v, ell, high)


def ternary_search(v, t, ell):
    low, high = 0, v[t]
    for _ in range(100):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        is_rising = at_level(v, t, ell, left) < at_level(v, t, ell, right)
        low, high = (left, high) if is_rising else (low, right)
    return at_level(v, t, ell, high)


def climb(v, t, ell, levels, goes_on):
    best = 0
    for level in levels(v, t, ell):
        value = at_level(v, t, ell, level)
        if best and not goes_on(value, best):
            break
        best = max(best, value)
    return best


def stops_at_a_clear_loss(v, t, ell):
    return climb(v, t, ell, breakpoints, lambda value, best: value > best * (1 - 1e-12))


RIGHT = [best_breakpoint, bisection, ternary_search, stops_at_a_clear_loss]

# An absolute epsilon.


def joins_within_an_epsilon(v, t, ell):
    H, k, best = sums(v), t + 1, 0
    level = min(v[t], ell / H[t])
    while True:
        best = max(best, at_level(v, t, ell, level))
        while k < len(v) and min(v[k], ell / H[k]) >= level - 1e-9:
            k += 1
        if k == len(v):
            return max(best, at_level(v, t, ell, min(v[-1], ell / H[-1])))
        fills = (water / H[k - 1] for water in range(1, ell + 1))
        level = max([min(v[k], ell / H[k]), *(each for each in fills if each < level)])


def bisects_to_a_fixed_width(v, t, ell):
    return bisection(v, t, ell, width=1e-22)


def merges_close_levels(v, t, ell):
    if ell == 1:  # theorem 2
        return max((k + 1 - t) / H for k, H in enumerate(sums(v)))
    kept = []
    for level in candidates(v, t, ell):
        if not kept or level < kept[-1] - 1e-12:
            kept.append(level)
    return max(at_level(v, t, ell, level) for level in kept)


def needs_a_fixed_gain(v, t, ell):
    best = None
    for level in breakpoints(v, t, ell):
        if best is None or at_level(v, t, ell, level) > earned(v, t, best) + 1e-14:
            best = fill(v, ell, level)
    return best


def allows_a_fixed_loss(v, t, ell):
    """Its epsilon is lost in the rounding of huge values."""
    return climb(v, t, ell, candidates, lambda value, best: value >= best - 1e-6)


EPSILON = [
    joins_within_an_epsilon,
    bisects_to_a_fixed_width,
    merges_close_levels,
    needs_a_fixed_gain,
    allows_a_fixed_loss,
]

# An epsilon on the water or on a chance, or a relative one on the level. No unit cures these.


def pours(v, t, ell, share):
    """The best breakpoint, where `share(room, water left)` says what a box gets."""

    def filled(level):
        p = []
        for value in v:
            p.append(share(min(1, level / value), max(0, ell - sum(p))))
        return p

    return max(map(filled, breakpoints(v, t, ell)), key=partial(earned, v, t))


def drops_the_last_water(v, t, ell, epsilon=1e-6):
    return pours(v, t, ell, lambda room, left: min(room, left) if left > epsilon else 0)


def drops_much_water(v, t, ell):
    return drops_the_last_water(v, t, ell, epsilon=1e-3)


def rounds_the_room_up(v, t, ell):
    return pours(v, t, ell, lambda room, left: min(1 if room > 1 - 1e-6 else room, left))


def rounds_a_chance_up(v, t, ell):
    return [1 if chance > 1 - 1e-6 else chance for chance in best_breakpoint(v, t, ell)[1]]


def merges_relatively(v, t, ell, levels):
    kept = []
    for level in levels:
        if not kept or abs(level / kept[-1] - 1) > 1e-6:
            kept.append(level)
    return max(at_level(v, t, ell, level) for level in kept)


def keeps_the_higher_of_close_levels(v, t, ell):
    return merges_relatively(v, t, ell, candidates(v, t, ell))


def keeps_the_lower_of_close_levels(v, t, ell):
    return merges_relatively(v, t, ell, candidates(v, t, ell)[::-1])


SLIVERS = [
    drops_the_last_water,
    drops_much_water,
    rounds_the_room_up,
    rounds_a_chance_up,
    keeps_the_higher_of_close_levels,
    keeps_the_lower_of_close_levels,
]

# Stopping at the first step that does not gain.


def distinct_breakpoints(v, t, ell):
    return sorted(set(breakpoints(v, t, ell)), reverse=True)


def candidates_until_no_gain(v, t, ell):
    return climb(v, t, ell, candidates, lambda value, best: value > best)


def candidates_until_a_loss(v, t, ell):
    return climb(v, t, ell, candidates, lambda value, best: value >= best)


def from_the_top_until_no_gain(v, t, ell):
    def levels(v, t, ell):
        filling = (water / H for H in sums(v) for water in range(1, ell + 1))
        return sorted({level for level in (*v, *filling) if level <= v[t]}, reverse=True)

    return climb(v, t, ell, levels, lambda value, best: value > best)


def sweeps_until_no_gain(v, t, ell):
    return climb(v, t, ell, distinct_breakpoints, lambda value, best: value > best)


def sweeps_until_a_loss(v, t, ell):
    return climb(v, t, ell, breakpoints, lambda value, best: value >= best)


STOPPING = [
    candidates_until_no_gain,
    candidates_until_a_loss,
    from_the_top_until_no_gain,
    sweeps_until_no_gain,
    sweeps_until_a_loss,
]

# Overflow. Each takes a short cut for whole numbers that fit a type, and is right on all others.


def fits(v, bits):
    return all(value % 1 == 0 and value < 2**bits for value in v)


def reads_into(kind, bits, v, t, ell):
    if fits(v, bits):
        v = [abs(kind(int(value)).value) or 1 for value in v]
    return best_breakpoint(sorted(v, reverse=True), t, ell)


def reads_32_bits_as_signed(v, t, ell):
    return reads_into(ctypes.c_int32, 32, v, t, ell)


def reads_64_bits_as_signed(v, t, ell):
    return reads_into(ctypes.c_int64, 64, v, t, ell)


def adds_in(kind, bits, v, t, ell):
    value, p = best_breakpoint(v, t, ell)
    if not fits(v, bits):
        return value
    full = [int(x) for x, chance in zip(v[t:], p[t:], strict=True) if chance == 1]
    return value - sum(full) + kind(sum(full)).value


def adds_in_32_bits(v, t, ell):
    return adds_in(ctypes.c_int32, 31, v, t, ell)


def adds_in_64_bits(v, t, ell):
    return adds_in(ctypes.c_int64, 63, v, t, ell)


def multiplies_in_64_bits(v, t, ell):
    """It starts the sum of reciprocals with 1/a + 1/b = (a + b)/(a·b)."""
    if fits(v, 63):
        a, b = map(int, v[:2])
        half = 2 * abs(ctypes.c_int64(a * b).value) / (a + b)
        if abs(half * (a + b) / (2 * a * b) - 1) > 1e-12:
            return best_breakpoint([half or 1, half or 1, *v[2:]], t, ell)
    return best_breakpoint(v, t, ell)


OVERFLOW = [
    reads_32_bits_as_signed,
    reads_64_bits_as_signed,
    adds_in_32_bits,
    adds_in_64_bits,
    multiplies_in_64_bits,
]
