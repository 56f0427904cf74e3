"""Implementations for the judge to judge: right ones unlike ours, and plausibly wrong ones."""

import heapq
import random
from fractions import Fraction as F
from functools import partial
from itertools import accumulate, count, pairwise

import numpy

import appendix_by_a_reader as appendix
import byzsel
import oracle


def fill(v, ell, level):
    """Water-filling: the marginals that raise each box in turn to the level."""
    p, left = [], ell
    for value in v:
        p.append(min(1, level / value, left))
        left -= p[-1]
    return p


def earned(v, t, p):
    """The guarantee: all heights but the t greatest."""
    heights = [value * chance for value, chance in zip(v, p, strict=True)]
    return sum(sorted(heights, reverse=True)[t:])


def sums(v):
    """H_1, H_2, ...: the running sums of the reciprocals."""
    return list(accumulate(1 / value for value in v))


def best_level(v, t, ell, levels):
    return max((fill(v, ell, level) for level in levels), key=partial(earned, v, t))


def levels_of_the_sweep(v, t, ell):
    number = type(v[0])  # Fraction or float
    return [number(point.level) for point in byzsel.solve(v, t, ell).trace()]


def exact(v, t, ell):
    return list(byzsel.solve(v, t, ell).marginals)


def comb(p, u):
    """Lay the marginals end to end, and take the boxes under u, u + 1, u + 2, ..."""
    ends = [0, *accumulate(p)]
    return [i for i in range(len(p)) if (ends[i + 1] - u) // 1 > (ends[i] - u) // 1]


def draws_of(marginals, draws, rng=None):
    lottery = byzsel.lottery(marginals)
    teams = [team for team, _ in lottery]
    weights = [float(chance) for _, chance in lottery]
    return (rng or random.Random(1)).choices(teams, weights, k=draws)


# Right ones.


def doubles(v, t, ell):
    H = sums(v)
    p = best_level(v, t, ell, [*v, *(water / h for h in H[t:] for water in range(1, ell + 1))])
    return earned(v, t, p), p


def linear_program(v, t, ell):
    return oracle.optimum(v, t, ell)


def linear_program_in_doubles(v, t, ell):
    from scipy.optimize import linprog  # slow to load, and only this one needs it

    # The variables are the n marginals, each box's height above the level, and the level.
    n = len(v)
    scaled = numpy.array(v) / v[t]
    found = linprog(
        c=numpy.r_[-scaled, numpy.ones(n), t],
        A_ub=numpy.c_[numpy.diag(scaled), -numpy.eye(n), -numpy.ones(n)],
        b_ub=numpy.zeros(n),
        A_eq=[[1] * n + [0] * (n + 1)],
        b_eq=[ell],
        bounds=[(0, 1)] * n + [(0, None)] * (n + 1),
    )
    return -found.fun * v[t], found.x[:n]


def lowest_level_unpadded(v, t, ell):
    return best_level(v, t, ell, levels_of_the_sweep(v, t, ell)[::-1])


def ties_shared_evenly(v, t, ell):
    p = exact(v, t, ell)
    return [sum(p[j] for j in range(len(v)) if v[j] == value) / v.count(value) for value in v]


def ties_reversed_as_a_lottery(v, t, ell):
    lottery = byzsel.solve(v[::-1], t, ell).lottery()
    last = len(v) - 1
    entries = [
        {"boxes": [last - i for i in team], "probability": chance} for team, chance in lottery
    ]
    return {"lottery": entries}


def samples_of_another_optimal_p(v, t, ell, draws):
    p = lowest_level_unpadded(v, t, ell)
    for i in reversed(range(len(v))):
        p[i] += min(1 - p[i], ell - sum(p))
    return {"samples": draws_of(p, draws)}


def unpadded_with_padded_samples(v, t, ell, draws):
    reply = samples_of_another_optimal_p(v, t, ell, draws)
    return reply | {"marginals": lowest_level_unpadded(v, t, ell)}


def samples_in_doubles(v, t, ell, draws):
    return {"samples": draws_of(ties_shared_evenly([F(value) for value in v], t, ell), draws)}


SEEDED_BY_THE_SYSTEM = random.Random()


def honest(v, t, ell, draws):
    return {"samples": draws_of(exact(v, t, ell), draws, SEEDED_BY_THE_SYSTEM)}


RIGHT = {
    doubles: {"tolerance": "1e-9", "max_n": 40},
    linear_program: {"max_n": 7, "extended": True},
    linear_program_in_doubles: {"tolerance": "1e-9"},
    lowest_level_unpadded: {"max_n": 70},
    ties_shared_evenly: {"extended": True},
    ties_reversed_as_a_lottery: {"extended": True},
    samples_of_another_optimal_p: {"draws": 500, "max_n": 47},
    unpadded_with_padded_samples: {"draws": 500, "max_n": 12},
    samples_in_doubles: {"draws": 500, "tolerance": "1e-9"},
    byzsel.solve: {"extended": True},
}

# Wrong ones.


def as_printed(v, t, ell):
    return {"value": appendix.best_value(v, t, ell)}


def only_the_guard_repaired(v, t, ell):
    return appendix.best_value(v, t, ell, guard_repaired=True)


def only_the_water_repaired(v, t, ell):
    return {"value": appendix.best_value(v, t, ell, water_repaired=True)}


def misses_where_the_water_ends(v, t, ell):
    H = sums(v)
    top = min(v[t], ell / H[t])
    levels = list(v)
    for k in range(t, len(v) - 1):
        fills_a_box = [water / H[k] for water in range(1, ell)]  # it should reach ell
        levels += [level for level in fills_a_box if v[k + 1] < level <= v[k]]
    return best_level(v, t, ell, [top, *(level for level in levels if level <= top)])


def formula_beats_the_optimum(v, t, ell):
    if ell > 1:
        return exact(v, t, ell)
    return max((i + 2 - t) / h for i, h in enumerate(sums(v)) if i >= t)


def sorts_ascending(v, t, ell):
    return best_level(v[::-1], t, ell, levels_of_the_sweep(v, t, ell))[::-1]


def scales_the_ell_one_answer(v, t, ell):
    return [ell * chance for chance in exact(v, t, 1)]


def negative_on_ties(v, t, ell):
    p = exact(v, t, ell)
    return [*p[:-1], F(-1, 1000)] if v[-1] == v[-2] and p[-1] == 0 else p


def merges_ties(v, t, ell):
    return exact(v, t, ell) if len(set(v)) == len(v) else {}


def absolute_epsilon(v, t, ell):
    trace = byzsel.solve(v, t, ell).trace()
    best = trace[0].value
    for point in trace:
        if point.value > best + F(1, 10**9):
            best = point.value
    return best


def stops_on_a_tiny_gain(v, t, ell):
    trace = byzsel.solve(v, t, ell).trace()
    return next(point.value for point in trace if point.gain < F(1, 10**15))


def stops_only_at_values(v, t, ell):
    return best_level(v, t, ell, [*v, *(ell / h for h in sums(v))])


def gives_up_on_a_flat_stretch(v, t, ell):
    trace = byzsel.solve(v, t, ell).trace()
    if ell > 2 and t > 1 and any(point.gain == 0 for point in trace):
        return trace[-1].value
    return max(point.value for point in trace)


def hundred_boxes_at_most(v, t, ell):
    if len(v) <= 128:
        return exact(v, t, ell)
    ignored = [0] * (len(v) - 128)
    return exact(v[:128], min(t, 127), min(ell, 127)) + ignored


def ignores_boxes_past_256(v, t, ell):
    return byzsel.solve(v[:256], min(t, 255), min(ell, 255)).value


def counts_in_seven_bits(v, t, ell):
    return byzsel.solve(v, min(t, 127), ell).value


CACHE = {}


def cache_forgets_ell(v, t, ell):
    return CACHE.setdefault((tuple(v), t), byzsel.solve(v, t, ell).value)


CALLS = count()


def tires(v, t, ell):
    return byzsel.solve(v, t, ell).value if next(CALLS) != 20 else 0


def rounded(v, t, ell):
    return float(byzsel.solve(v, t, ell).value), None


def ten_breakpoints_at_most(v, t, ell):
    return max(point.value for point in byzsel.solve(v, t, ell).trace()[:10])


def wraps_at_64_bits(v, t, ell):
    return byzsel.solve([F(x.numerator % 2**64, x.denominator) for x in v], t, ell).value


def rounds_to_six_places(v, t, ell):
    return [round(float(chance), 6) for chance in exact(v, t, ell)]


def single_precision(v, t, ell):
    return float(numpy.float32(min(byzsel.solve(v, t, ell).value, 10**38)))


def answers_in_sorted_order(v, t, ell):
    return exact(sorted(v, reverse=True), t, ell)


def lottery_counts_from_one(v, t, ell):
    lottery = byzsel.solve(v, t, ell).lottery()
    return {"lottery": [([i + 1 for i in team], chance) for team, chance in lottery]}


def prints_past_the_digit_limit(v, t, ell):
    value = byzsel.solve(v, t, ell).value
    return f"{value.numerator}/{value.denominator}"


def weighted_without_replacement(v, t, ell, draws):
    p = numpy.array([float(chance) for chance in exact(v, t, ell)])
    rng = numpy.random.default_rng(1)
    samples = [rng.choice(len(v), ell, replace=False, p=p / p.sum()) for _ in range(draws)]
    return {"samples": samples}


def falls_back_to_uniform(v, t, ell, draws):
    spare = byzsel.solve(v, t, ell).price == 0
    uniform = [F(ell, len(v))] * len(v)
    return {"samples": draws_of(uniform if spare else exact(v, t, ell), draws)}


def independent_coins(v, t, ell, draws):
    p, rng = exact(v, t, ell), random.Random(1)
    return {"samples": [[i for i in range(len(v)) if rng.random() < p[i]] for _ in range(draws)]}


def four_random_bits(v, t, ell, draws):
    p, rng = exact(v, t, ell), random.Random(1)
    teams = [comb(p, F(2 * u + 1, 32)) for u in range(16)]
    return {"marginals": p, "samples": rng.choices(teams, k=draws)}


def sort_then(solve, sort, v, t, ell):
    """Sort the positions with `sort`, solve as if that worked, and put the marginals back."""
    order = sort(list(range(len(v))), v)
    p = solve([v[i] for i in order], t, ell)
    return [p[order.index(i)] for i in range(len(v))]


def trusting_the_order(v, t, ell):
    solution = byzsel.solve(v, t, ell)
    if v == sorted(v, reverse=True):
        return list(solution.marginals)
    return fill([value or 1 for value in v], ell, solution.level)


def broken_merge_sort(positions, v):
    """Short lists are sorted directly. Longer ones are merged with the comparison reversed."""
    if len(positions) <= 32:
        return sorted(positions, key=lambda i: -v[i])
    half = len(positions) // 2
    halves = broken_merge_sort(positions[:half], v), broken_merge_sort(positions[half:], v)
    if v[halves[0][-1]] >= v[halves[1][0]]:  # they are in order already
        return halves[0] + halves[1]
    return list(heapq.merge(*halves, key=lambda i: v[i]))


def merge_sort_broken_above_32(v, t, ell):
    return sort_then(trusting_the_order, broken_merge_sort, v, t, ell)


def buffer_of_1000(v, t, ell):
    return byzsel.solve(v[:1000], min(t, 1000), min(ell, 1000)).value


def hangs_as_printed(v, t, ell):
    return max(appendix.values_seen(v, t, ell))


def forty_steps_of_ternary_search(v, t, ell):
    low, high = 0, v[t]
    for _ in range(40):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        if earned(v, t, fill(v, ell, left)) < earned(v, t, fill(v, ell, right)):
            low = left
        else:
            high = right
    return earned(v, t, fill(v, ell, low))


def zeroes_tiny_probabilities(v, t, ell):
    return [0 if chance < 1e-7 else float(chance) for chance in exact(v, t, ell)]


def prints_six_digits(v, t, ell):
    return f"{float(byzsel.solve(v, t, ell).value):g}"


def prints_nine_places(v, t, ell):
    return f"{float(byzsel.solve(v, t, ell).value):.9f}"


def raises_on_ties(v, t, ell):
    return byzsel.solve(v, t, ell).value if len(set(v)) == len(v) else 1 / 0


def crashes_where_the_guard_loops(v, t, ell):
    return appendix.best_value(v, t, ell, water_repaired=True) or [][0]


def as_printed_but_for_ell_3(v, t, ell):
    return {"value": appendix.best_value(v, t, ell) if ell != 3 else 0}


def lottery_without_padding(v, t, ell):
    p = lowest_level_unpadded(v, t, ell)
    cuts = sorted({0, 1, *(end % 1 for end in accumulate(p))})
    return {"lottery": [(comb(p, F(start + end, 2)), end - start) for start, end in pairwise(cuts)]}


def one_byte_index(v, t, ell, draws):
    return {"samples": [[i % 256 for i in team] for team in draws_of(exact(v, t, ell), draws)]}


# Right answers that an adversary can predict.


def fixed_seed(v, t, ell, draws):
    return {"samples": draws_of(exact(v, t, ell), draws)}


SEEDED_ONCE = random.Random(1)


def seeded_once(v, t, ell, draws):
    return {"samples": draws_of(exact(v, t, ell), draws, SEEDED_ONCE)}


def sorted_blocks(v, t, ell, draws):
    return {"samples": sorted(honest(v, t, ell, draws)["samples"])}


def evenly_spread(v, t, ell, draws):
    """The comb moves on by the golden ratio, from a random start."""
    p, start = exact(v, t, ell), random.random()
    return {"samples": [comb(p, (start + 0.618034 * j) % 1) for j in range(draws)]}


def each_draw_twice(v, t, ell, draws):
    teams = honest(v, t, ell, draws)["samples"]
    return {"samples": [teams[j // 2] for j in range(draws)]}
