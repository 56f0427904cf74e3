"""Everything that the course says about an instance is true of it, in every regime.

The tests read the finished prose, as a student would. They redo its arithmetic, and compare its
tables with the game itself, by brute force.
"""

import random
import re
from fractions import Fraction as F
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from reading_prose import Text, chain, strategy_for

import byzsel
import oracle
from byzsel.core.instance import Instance
from byzverify.claims.appendix_algorithm import pseudocode
from byzverify.explain.course import worked
from byzverify.explain.figures.drawing import Figure, svg
from byzverify.explain.lesson import Lesson
from byzverify.explain.topics import TOPICS
from byzverify.instances.named import NAMED_CASES
from support import grid, instances


class Case:
    """An instance, with the text of each chapter's numbers."""

    def __init__(self, values, t, ell, *, level=None, own=None, with_figures=False):
        instance = Instance.of(values, t, ell)
        lesson = Lesson(instance, level, own and tuple(own))
        self.order = sorted(range(len(values)), key=lambda box: -F(values[box]))
        self.all = [F(values[box]) for box in self.order]
        self.v = [value for value in self.all if value > 0]
        self.own = own and [own[box] for box in self.order]
        self.t, self.ell, self.level = t, ell, level
        self.texts = {
            id: Text(worked(lesson, topic, with_figures=with_figures))
            for id, topic in TOPICS.items()
        }

    def worst(self, p):
        return oracle.worst_case(self.all[: len(p)], self.t, p)

    def ranks(self, words):
        """The boxes that a phrase such as 'boxes 1, 3' names."""
        return [self.order.index(int(box) - 1) for box in re.findall(r"\d+", words)]

    def is_strategy(self, p, ell):
        return sum(p) <= ell and all(0 <= chance <= 1 for chance in p)


def heights(v, p):
    return [a * b for a, b in zip(v, p, strict=True)]


def descends(numbers):
    return list(numbers) == sorted(numbers, reverse=True)


def check_game(case, text, optimum):
    boxes, v, p, h = text.columns("marginal")
    assert [box - 1 for box in boxes] == case.order and v == case.all and h == heights(v, p)
    assert p == (case.own or [F(case.ell, len(v))] * len(v))
    emptied = case.ranks(re.search(r"empties (.*?)\.", text.prose)[1])
    left = sum(h) - sum(h[rank] for rank in emptied)
    assert len(emptied) == case.t and text.result("guarantee") == left == case.worst(p)


def check_theorem_1(case, text, optimum):
    teams = combinations(range(len(case.all)), case.ell)
    best = max(case.worst([int(j in team) for j in range(len(case.all))]) for team in teams)
    assert text.result("guarantee") == best
    assert ("coins cannot help" in text.prose) == (best == optimum)


def check_theorem_2(case, text, optimum):
    for i, H, height, guarantee, _ in text.rows("length i"):
        p = [height / value for value in case.v[: int(i)]] + [0] * (len(case.v) - int(i))
        assert sum(p) == 1 == H * height and case.worst(p) == guarantee <= optimum
    assert text.result("T*") == optimum


def lottery_marginals(case, teams, chances):
    teams = [case.ranks(team) for team in teams]
    assert sum(chances) == 1 and all(len(set(team)) == case.ell for team in teams)
    assert len(teams) <= len(case.all)
    pairs = list(zip(teams, chances, strict=True))
    return [sum(chance for team, chance in pairs if j in team) for j in range(len(case.all))]


def check_theorem_3(case, text, optimum):
    *_, p, padded = text.columns("best strategy")
    teams, chances, pays = text.columns("probability", words=0)
    assert lottery_marginals(case, teams, chances) == padded
    assert case.worst(p) == case.worst(padded) == optimum == text.result("guarantee")
    assert sum(heights(chances, pays)) == optimum
    assert ("unspent" in text.prose) == (sum(p) < case.ell)


def check_exchange(case, text, ell):
    """The result is the marginals before and after."""
    _, v, first, first_h, last, last_h = text.columns("last height")
    assert v == case.v and (first_h, last_h) == (heights(v, first), heights(v, last))
    assert case.is_strategy(first, ell) and case.is_strategy(last, ell) and descends(last_h)
    assert case.worst(first) <= case.worst(last)
    moves = text.rows("in the jug")
    assert descends([guarantee for *_, guarantee in reversed(moves)])
    return first, last, moves


def check_lemma_4(case, text, optimum):
    first, last, _ = check_exchange(case, text, 1)
    if case.own and case.ell:
        assert first == [chance / case.ell for chance in case.own[: len(first)]]
    if any(first):
        assert sum(last) == 1 and text.result("guarantee") == case.worst(last) <= optimum


def check_lemma_5(case, text, optimum):
    *_, roots, sums, ys = text.columns("y_i")
    y = [0, *ys]
    for i, value in enumerate(case.v, 1):  # the paper's dual, as it is printed
        assert optimum - value * y[i] + value * y[i - 1] >= (value if i > case.t else 0)
    assert min(y) >= 0 == y[-1] == min(sums) and max(roots) == optimum == text.result("guarantee")


def check_lemma_6(case, text, optimum):
    _, p, starts, ends = text.columns("from")
    *_, teams, chances = text.columns("U from", words=2)
    assert lottery_marginals(case, teams, chances) == p
    assert p == [end - start for start, end in zip(starts, ends, strict=True)]
    if case.own:
        assert all(chance >= given for chance, given in zip(p, case.own, strict=True))
    else:
        assert case.worst(p) == optimum
    (rank,) = case.ranks(re.search(r"hold (box \d+)", text.prose)[1])
    assert text.result("marginal") == p[rank]


def check_lemma_7(case, text, optimum):
    first, last, moves = check_exchange(case, text, case.ell)
    assert not case.own or first == case.own[: len(first)]
    assert sorted(heights(case.v, first)) == sorted(heights(case.v, last))
    assert sum(freed for _, freed, _, _ in moves) == sum(first) - sum(last)
    assert all(jug == case.ell - sum(last) for _, _, jug, _ in moves[-1:])
    assert text.result("guarantee") == case.worst(last)


def check_lemma_8(case, text, optimum):
    first, last, moves = check_exchange(case, text, case.ell)
    assert len(set(heights(case.v, last)[: case.t + 1])) == 1
    assert sum(freed for _, freed, _, _ in moves) == sum(first) - sum(last)
    assert text.result("guarantee") == case.worst(first) == case.worst(last)


def assert_nice(case, p):
    level = case.v[0] * p[0]
    with_room = [j for j, value in enumerate(case.v) if p[j] < min(1, level / value)]
    assert set(heights(case.v, p)[: case.t + 1]) == {level} == {max(heights(case.v, p))}
    assert not with_room or not any(p[with_room[0] + 1 :])


def check_lemma_10(case, text, optimum):
    first, last, _ = check_exchange(case, text, case.ell)
    assert_nice(case, last)
    assert sum(first) == sum(last) and text.result("guarantee") == case.worst(last)


def check_definition_9(case, text, optimum):
    _, v, capacities, p, h, _ = text.columns("capacity")
    assert_nice(case, p)
    assert h == heights(v, p) and case.is_strategy(p, case.ell)
    assert case.level is None or h[0] == case.level
    assert ("stays in the jug" in text.prose) == (sum(p) < case.ell)
    assert sum(p) == case.ell or p == capacities
    assert text.result("guarantee") == case.worst(p)
    assert ("not optimal" in text.prose) == (case.worst(p) < optimum)


def poured(v, ell, level):
    p = []
    for value in v:
        p.append(min(1, level / value, ell - sum(p)))
    return p


def check_lemma_11(case, text, optimum):
    points = text.rows("gain below it")
    for level, k, i, value, _, _ in points:
        p = poured(case.v, case.ell, level)
        assert value == case.worst(p) and k == heights(case.v, p).count(level)
        assert i == sum(x == min(1, level / y) for x, y in zip(p, case.v, strict=True))
    for above, below in pairwise(points):
        assert below[3] - above[3] == above[4] * (above[0] - below[0])
    assert max(point[3] for point in points) == optimum == text.result("optimum")
    if 1 <= case.t < len(case.v) > case.ell:
        result = pseudocode(case.v, case.t, case.ell)
        assert ("never ends" in text.prose) == (result is None)
        assert ("never part" not in text.prose) or result == optimum


def check_ceiling(case, text, optimum):
    _, v, p, h, q, w = text.columns("adversary q")
    assert sum(p) == case.ell and case.is_strategy(p, case.ell) and h == heights(v, p)
    assert sum(q) == case.t and case.is_strategy(q, case.t) and w == heights(v, [1 - x for x in q])
    assert case.worst(p) == oracle.best_case(v, case.ell, q) == optimum
    assert text.result("guarantee") == text.result("ceiling") == optimum
    if unit := re.search(r"units of 1/(\d+)", text.prose):
        whole = [text.result(f"{name} in these units") for name in ("guarantee", "ceiling")]
        assert whole == [optimum * int(unit[1])] * 2
        assert all(x.denominator == 1 for row in text.rows("adversary") for x in row[2:])
    if case.own:
        assert f"gap to the optimum is {optimum - case.worst(case.own)}." in text.prose


def check_course(values, t, ell, **options):
    """Every equation holds. If the instance is small, every table is true of the game too."""
    case = Case(values, t, ell, **options)
    for id, text in case.texts.items():
        text.check_arithmetic()
        topic = TOPICS[id]
        opened = 1 if topic.is_for_one_box else ell
        is_empty = topic.needs_a_team and opened == 0
        is_empty |= topic.needs_a_survivor and t >= len(case.v)
        assert ("nothing to work on" in text.prose) == is_empty
        assert ("rounded" in text.prose) == text.is_rounded
        if len(values) <= 7 and not is_empty and not text.is_rounded:
            check = globals()[f"check_{id.replace('-', '_')}"]
            check(case, text, oracle.optimum(case.all, t, opened))
    return case


def test_small_instances_with_ties_zeros_and_any_order():
    rng = random.Random(0)
    for v, t, ell in grid(4, (6, 3, 2, 0), margin=0):
        if len(v) < 3 or rng.random() < 0.12:
            own = strategy_for(rng, len(v), ell) if rng.random() < 0.5 else None
            check_course(rng.sample(v, len(v)), t, ell, own=own)


@settings(max_examples=25)
@given(instances(max_n=6))
def test_generated_instances(instance):
    check_course(*instance)


@pytest.mark.parametrize("level", [0, F(1, 3), 3, F(9, 2), 7, 8])
def test_any_level(level):
    """At the level 7 the water earns 26. Only optimal marginals are called a certificate."""
    texts = check_course([12, 8, 8, 6, 4, 3, 2], 1, 5, level=level).texts
    assert [id for id, text in texts.items() if "certificate" in text.prose] == ["ceiling"]
    assert level != 7 or texts["definition-9"].result("guarantee") == 26


def test_named_and_large_instances():
    rng = random.Random(0)
    large = [
        ([rng.randint(0, top) for _ in range(n)], n // 9, ell)
        for n in (25, 300)
        for top in (3, 999)
        for ell in (1, n // 3)
    ]
    named = [(c.instance.fractions(), c.instance.t, c.instance.ell) for c in NAMED_CASES]
    for number, (values, t, ell) in enumerate(large + named):
        texts = check_course(values, t, ell, with_figures=number % 3 == 0).texts
        optimum = byzsel.solve(values, t, ell, method="sweep").value
        for name in ("guarantee", "ceiling"):
            assert abs(texts["ceiling"].result(name) - optimum) <= optimum / 10**5
        figures = [b for text in texts.values() for b in text.blocks if isinstance(b, Figure)]
        for figure in figures:
            for shape in ElementTree.fromstring(svg(figure.drawing)):
                assert not re.search("nan|inf", " ".join(shape.attrib.values()))


@pytest.mark.parametrize("id", TOPICS)
def test_a_chapters_own_instance_shows_something(id):
    example = TOPICS[id].example
    text = check_course(example.values, example.t, example.ell).texts[id]
    assert not text.is_rounded and not re.search("nothing to (swap|lower|move|work)", text.prose)
    assert "never part" not in text.prose and "stops at once" not in text.prose


def test_the_puzzle_by_hand():
    texts = Case([8, 7, 5, 4], 1, 1).texts
    assert "units of 1/131" in texts["ceiling"].prose
    assert texts["ceiling"].rows("adversary") == [
        [1, 8, 35, 280, 61, 560],
        [2, 7, 40, 280, 51, 560],
        [3, 5, 56, 280, 19, 560],
        [4, 4, 0, 0, 0, 524],
    ]
    assert "best X is 4313/1005, but the optimum is 560/131" in texts["lemma-11"].prose
    assert "560" not in repr(texts["game"].blocks)


def test_lemma_10_takes_the_repaired_epsilon():
    """The printed one would be 3/4, and push box 3 to 3/2."""
    text = Case([2, 2, 1, 1], 1, 3, own=[F(3, 4)] * 4).texts["lemma-10"]
    assert text.result("epsilon") == F(1, 4)


def test_where_the_printed_sweep_parts():
    assert "never part" in Case([3, 2, 1], 2, 2).texts["lemma-11"].prose
    assert "never ends" in Case([3, 2, 1], 1, 1).texts["lemma-11"].prose
    # At the level 2 the last box fills just as it joins: 1/3 + 2/3 + 1 = 2.
    assert "does not count the last box" in Case([6, 3, 2], 1, 2).texts["lemma-11"].prose
    by_water = Case([2, 2, 2, 1], 1, 1).texts["lemma-11"].prose
    assert "has not reached it" in by_water and "7/5, but the optimum is 4/3" in by_water


@pytest.mark.parametrize(
    "false",
    ["1/2 + 1/3 = 2/5", "x = 2 * 3 = 6 < 6", "~1.5 + 1 = ~2.6", "min(1, 2) = 2", "x = 3 <= 5/2"],
)
def test_a_false_equation_would_be_noticed(false):
    with pytest.raises(AssertionError):
        chain(false)
