"""Wrong versions of the mathematics that the claims test, and a way to plant them.

A slip takes the place of a function that computes, and never that of a check: a flipped check fails
whatever it was testing, and so shows nothing.
"""

import sys
from contextlib import contextmanager
from fractions import Fraction as F
from itertools import islice

from byzsel.core.game import guarantee, heights, pay
from byzsel.reference.closed_forms import (
    deterministic_optimum,
    flat_prefix,
    prefix_values,
    reciprocal_sums,
    t_star,
)
from byzsel.reference.sweep import highest_level, pad, pour, sweep, water_fill
from byzsel.rounding.comb import comb_lottery
from byzverify.claims.appendix_algorithm import turns
from byzverify.claims.definition_9 import capacities, nice_index, saturated_prefix
from byzverify.claims.lemma_4 import inversions, sorting_moves, swap
from byzverify.claims.lemma_5 import best_prefix, dual_slacks, dual_y
from byzverify.claims.lemma_6 import round_pair
from byzverify.claims.lemma_7 import order_ties
from byzverify.claims.lemma_8 import levelling_moves
from byzverify.claims.lemma_10 import (
    epsilon_step,
    last_saturated,
    later_mass,
    longest_prefix,
    pouring_moves,
    printed_epsilon,
    repaired_epsilon,
)
from byzverify.claims.lemma_11 import breakpoints, optimal_water, repaired_marks, slope
from byzverify.claims.vocabulary.paper_game import Move, marginals_of


def replaces(right):
    """Marks a function as a wrong version of this one."""

    def mark(wrong):
        wrong.replaces = right
        return wrong

    return mark


@contextmanager
def planted(slip):
    """The slip stands wherever the product has imported the function that it replaces."""
    _rebind(slip.replaces, slip)
    try:
        yield
    finally:  # by a new search, since a module that loaded meanwhile has imported the slip
        _rebind(slip, slip.replaces)


def _rebind(old, new):
    ours = [module for name, module in sys.modules.items() if name.startswith("byz")]
    for module in ours:
        vars(module).update({name: new for name, thing in vars(module).items() if thing is old})


# The game


@replaces(pay)
def one_box_is_spared(values, opened, emptied):
    return pay(values, opened, list(emptied)[1:])


@replaces(pay)
def only_emptied_boxes_pay(values, opened, emptied):
    return sum(values[box] for box in set(opened) & set(emptied))


@replaces(heights)
def heights_without_values(values, marginals):
    return list(marginals)


@replaces(guarantee)
def the_first_boxes_are_emptied(values, t, marginals):
    return F(sum(heights(values, marginals)[t:]))


@replaces(guarantee)
def the_last_boxes_are_emptied(values, t, marginals):
    return F(sum(heights(values, marginals)[: len(values) - t]))


@replaces(marginals_of)
def only_the_last_set_counts(lottery, n):
    p = {box: chance for boxes, chance in lottery for box in boxes}
    return tuple(p.get(box, F(0)) for box in range(n))


# Theorems 1 and 2, and lemma 5


@replaces(deterministic_optimum)
def a_team_loses_too_few(v, t, ell):
    return deterministic_optimum(v, t - 1, ell)


@replaces(reciprocal_sums)
def sums_of_cubes(v):
    return reciprocal_sums([value**3 for value in v])


@replaces(flat_prefix)
def equal_chances(v, i):
    return [F(1, i)] * i + [F(0)] * (len(v) - i)


@replaces(flat_prefix)
def a_prefix_of_half_the_length(v, i):
    return flat_prefix(v, i // 2)


@replaces(prefix_values)
def one_more_box_survives(v, t):
    return {i: value * (i - t + 1) / (i - t) for i, value in prefix_values(v, t).items()}


@replaces(prefix_values)
def only_the_shortest_prefix(v, t):
    return dict(islice(prefix_values(v, t).items(), 1))


@replaces(t_star)
def t_star_of_the_shortest_prefix(v, t):
    return t_star(v[: t + 1], t)


@replaces(best_prefix)
def the_longest_prefix_is_best(v, t):
    return len(v)


@replaces(dual_y)
def a_row_owes_nothing(v, t, T):
    return dual_y(v, t + 1, T)


@replaces(dual_slacks)
def a_row_lacks_its_right_side(v, t, T, y):
    return dual_slacks(v, t + 1, T, y)


# Lemma 6


@replaces(comb_lottery)
def the_comb_runs_backwards(marginals, ell):
    return comb_lottery(marginals[::-1], ell)


@replaces(round_pair)
def a_fair_coin_rounds(a, b, up, down):
    return [branch._replace(chance=F(1, 2)) for branch in round_pair(a, b, up, down)]


# The exchanges


@replaces(swap)
def marginals_are_swapped(v, p, i, j):
    return tuple(p[{i: j, j: i}.get(box, box)] for box in range(len(p)))


@replaces(swap)
def the_swap_sorts_ties(v, p, i, j):
    return order_ties(v, swap(v, p, i, j))


@replaces(inversions)
def tied_boxes_are_inversions(v, p):
    h = heights(v, p)
    return [(i, j) for j in range(len(v)) for i in range(j) if h[i] < h[j]]


@replaces(sorting_moves)
def the_ends_are_swapped(v, p):
    last = len(v) - 1
    yield Move((0, last), p, swap(v, p, 0, last))


@replaces(order_ties)
def ties_stay_as_they_are(v, p):
    return tuple(p)


@replaces(levelling_moves)
def marginals_are_levelled(v, t, p):
    return levelling_moves([1] * len(v), t, p)


@replaces(levelling_moves)
def levelling_stops_a_box_short(v, t, p):
    return levelling_moves(v, t - 1, p)


@replaces(pouring_moves)
def nothing_is_poured(v, p):
    return iter(())


@replaces(repaired_epsilon)
def half_a_step(v, p, i):
    return repaired_epsilon(v, p, i) / 2


@replaces(repaired_epsilon)
def epsilon_is_not_repaired(v, p, i):
    return printed_epsilon(v, p, i)


@replaces(printed_epsilon)
def epsilon_levels_the_marginals(v, p, i):
    return min(later_mass(p, i), p[i - 1] - p[i])


@replaces(epsilon_step)
def later_boxes_are_not_drained(p, i, epsilon):
    return (*p[:i], p[i] + epsilon, *p[i + 1 :])


@replaces(last_saturated)
def boxes_count_from_0(v, p):
    return last_saturated(v, p) - 1


@replaces(last_saturated)
def no_box_is_skipped(v, p):
    return longest_prefix(v, p)


# Water-filling


@replaces(capacities)
def capacities_without_brims(v, level):
    return [level / value for value in v]


@replaces(water_fill)
def every_box_is_filled_to_its_brim(v, ell, level):
    return pour(ell, [F(1)] * len(v))


@replaces(pad)
def all_padding_in_the_first_box(p, mass):
    return [p[0] + mass - sum(p), *p[1:]]


@replaces(optimal_water)
def no_water_is_left(v, t, ell):
    return pad(optimal_water(v, t, ell), ell)


@replaces(highest_level)
def only_water_limits_the_level(v, t, ell):
    return ell / reciprocal_sums(v)[t + 1]


@replaces(nice_index)
def t_boxes_at_the_level_are_enough(v, t, p, level):
    return nice_index(v, t - 1, p, level)


@replaces(nice_index)
def later_boxes_may_hold_water(v, t, p, level):
    i = saturated_prefix(v, p, level)
    return i if i > t else None


# The sweep


@replaces(sweep)
def the_sweep_stops_at_once(v, t, ell):
    return islice(sweep(v, t, ell), 1)


@replaces(breakpoints)
def no_breakpoints_on_the_way(v, t, ell):
    return [highest_level(v, t, ell), F(0)]


@replaces(repaired_marks)
def marks_with_too_much_water(v, ell):
    return repaired_marks(v, ell + 1)


@replaces(slope)
def a_slope_off_by_one(v, t, k, i):
    return slope(v, t, k, i) + 1


@replaces(turns)
def the_value_is_never_updated(v, t, ell, **repairs):
    first = next(turns(v, t, ell, **repairs))
    return (turn._replace(value=first.value) for turn in turns(v, t, ell, **repairs))


@replaces(turns)
def the_guard_is_not_repaired(v, t, ell, *, mend_water, mend_guard):
    return turns(v, t, ell, mend_water=mend_water)


@replaces(turns)
def the_water_is_always_repaired(v, t, ell, *, mend_water, mend_guard):
    return turns(v, t, ell, mend_water=True, mend_guard=mend_guard)
