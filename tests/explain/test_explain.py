"""Everything that the course shows of an instance is true of it, in every regime.

The tests redo the arithmetic of the finished prose, as a student would. They compare the numbers
that each figure is drawn from with the game itself, by brute force.
"""

import random
import re
from fractions import Fraction as F
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from reading_prose import Text, chain, strategy_for

import oracle
from byzsel.core.instance import Instance
from byzverify.explain.chapters.template import blocks_of
from byzverify.explain.course import facts_of, figure, passages_of, preface
from byzverify.explain.document import Step
from byzverify.explain.figures import drawing
from byzverify.explain.formulas import recoloured
from byzverify.explain.lesson import Lesson
from byzverify.explain.topics import TOPICS
from byzverify.instances.named import NAMED_CASES
from support import grid, instances


class Case:
    """One chapter's facts, as attributes, and the `text` that it makes of them."""

    def __init__(self, lesson, id):
        self.facts, self.lesson = facts_of(lesson, TOPICS[id]), lesson
        self.passages = passages_of(TOPICS[id])
        entries = [preface().entries, *(passage.worked for passage in self.passages)]
        self.steps = [Step("", blocks_of(each, self.facts)) for each in entries]
        self.text = Text(self.steps)

    def __getattr__(self, name):
        return self.facts[name]

    def worst(self, p):
        return oracle.worst_case(self.v, self.t, p)

    def true_optimum(self):
        return oracle.optimum(self.v, self.t, min(self.ell, self.n))

    def heights(self, p):
        return [a * b for a, b in zip(self.v, p, strict=True)]

    def marginals(self, h):
        return [a / b for a, b in zip(h, self.v, strict=True)]

    def is_strategy(self, p):
        return sum(p) <= self.ell and all(0 <= chance <= 1 for chance in p)

    def is_best_reply(self, boxes, p):
        left = sum(h for box, h in enumerate(self.heights(p), 1) if box not in boxes)
        return len(boxes) == self.t and left == self.worst(p)

    def poured(self, level):
        p = []
        for value in self.v:
            p.append(min(1, level / value, self.ell - sum(p)))
        return p

    def saturated(self, p, level):
        full = [x == min(1, level / value) for x, value in zip(p, self.v, strict=True)]
        return [*full, False].index(False)

    def is_nice(self, p, level):
        at_level = set(self.heights(p)[: self.t + 1]) == {level} == {max(self.heights(p))}
        return self.is_strategy(p) and at_level and not any(p[self.saturated(p, level) + 1 :])


def descends(numbers):
    return list(numbers) == sorted(numbers, reverse=True)


def check_game(c):
    climb = [c.worst(rung["p"]) for rung in c.rungs]
    assert climb == sorted(set(climb)) and climb[-1] == c.true_optimum()
    assert all(map(c.is_strategy, [c.p, c.short, *(rung["p"] for rung in c.rungs)]))
    assert c.is_best_reply(c.reply, c.p) and c.is_best_reply(c.first_reply, c.first)
    assert c.text.result("guarantee") == c.worst(c.p)


def check_theorem_1(c):
    teams = combinations(range(c.n), min(c.ell, c.n))
    earned = [c.worst([int(j in team) for j in range(c.n)]) for team in teams]
    assert c.text.result("best fixed team") == max(earned) and c.facts["worst"] == min(earned)
    assert ("coins cannot help" in c.text.prose) == (max(earned) == c.true_optimum())
    assert c.w == sorted(c.heights(c.p), reverse=True)


def check_exchange(c):
    assert c.is_strategy(c.before) and c.is_strategy(c.after) and descends(c.after_h)
    assert (c.h, c.after_h) == (c.heights(c.before), c.heights(c.after))
    assert c.is_best_reply(c.reply, c.before) and c.worst(c.before) <= c.worst(c.after)


def check_swap(c):
    check_exchange(c)
    i, j = c.i - 1, c.j - 1
    assert i < j and c.h[i] == c.h_i < c.h_j == c.h[j] and sorted(c.h) == sorted(c.after_h)
    assert (c.new_i, c.new_j) == (c.h_j / c.v[i], c.h_i / c.v[j])
    assert c.text.result("freed") == (c.h_j - c.h_i) * (1 / c.v[j] - 1 / c.v[i])
    if c.starts_from_yours and not c.is_example:
        scale = c.lesson.ell if c.changes_ell else 1
        assert c.before == [chance / scale for chance in c.lesson.own[: c.n]]


def check_lemma_4(c):
    check_swap(c)
    scaled = c.marginals(c.scaled_h)
    assert sum(scaled) == 1 and c.text.result("guarantee") == c.worst(scaled)


def check_lemma_7(c):
    check_swap(c)
    assert c.text.result("guarantee") == c.worst(c.after)


def flat(c, i):
    weights = [1 / value if j < i else 0 for j, value in enumerate(c.v)]
    return [weight / sum(weights) for weight in weights]


def check_lemma_5(c):
    T, y = c.true_optimum(), [0, *c.y]
    assert sum(c.p) == 1 and c.h == c.heights(c.p) and descends(c.h)
    assert c.water == sum((c.h[c.i - 1] - [*c.h, 0][c.i]) / value for value in c.v[: c.i])
    assert c.rates == [c.worst(flat(c, i + 1)) for i in range(c.n)]
    for i, value in enumerate(c.v, 1):  # the paper's dual, as it is printed
        assert (
            T - value * y[i] + value * y[i - 1] - (value if i > c.t else 0) == T - c.a[i - 1] >= 0
        )
    assert min(y) >= 0 == y[-1] == min(c.S) == c.S[c.best - 1] and c.text.result("T*") == T


def check_theorem_2(c):
    for i, H, height, guarantee, _ in c.text.rows("length i"):
        p = flat(c, int(i))
        assert H * height == 1 and c.v[0] * p[0] == height and c.worst(p) == guarantee
    assert c.text.result("T*") == c.worst(c.p) == c.true_optimum()


def check_ceiling(c):
    assert c.is_strategy(c.p) and sum(c.q) == c.t and all(0 <= x <= 1 for x in c.q)
    assert c.w == c.heights([1 - x for x in c.q])
    assert c.worst(c.p) == oracle.best_case(c.v, min(c.ell, c.n), c.q) == c.true_optimum()
    assert c.text.result("guarantee") == c.text.result("ceiling") == c.true_optimum()


def check_lottery(c, names, chances):
    teams = [set(map(int, re.findall(r"\d+", team))) for team in names]
    assert sum(chances) == 1 and len(teams) <= c.n
    assert all(len(team) == min(c.ell, c.n) for team in teams)
    pairs = list(zip(teams, chances, strict=True))
    assert [sum(chance for team, chance in pairs if box in team) for box in c.boxes] == c.p


def check_lemma_6(c):
    check_lottery(c, *c.text.columns("U from", words=2)[2:])
    assert c.text.result(f"marginal of box {c.boxes[c.i - 1]}") == c.p[c.i - 1]


def check_theorem_3(c):
    teams, chances, pays = c.text.columns("probability", words=0)
    check_lottery(c, teams, chances)
    expected = sum(a * b for a, b in zip(chances, pays, strict=True))
    assert c.worst(c.p) == expected == c.true_optimum() == c.text.result("guarantee")


def check_lemma_8(c):
    check_exchange(c)
    assert c.after_h == [min(height, c.level) for height in c.h] and c.level == c.h[c.t]
    assert c.text.result("freed") == sum(c.before) - sum(c.after) > 0
    assert c.text.result("guarantee") == c.worst(c.before) == c.worst(c.after)


def check_definition_9(c):
    assert c.p == c.poured(c.level) and c.is_nice(c.p, c.level) and c.is_nice(c.early, c.level)
    assert c.i == c.saturated(c.early, c.level) and c.is_nice(c.peak, c.highest)
    assert c.text.result("E_max") == c.highest and (sum(c.peak) == c.ell or max(c.peak) == 1)
    assert c.text.result("guarantee") == c.worst(c.p)
    assert ("not the optimum" in c.text.prose) == (c.worst(c.p) < c.true_optimum())


def check_lemma_10(c):
    check_exchange(c)
    moved = c.marginals(c.moved_h)
    assert c.i == c.saturated(c.before, c.level) and c.last_i == c.saturated(c.after, c.level)
    assert c.is_nice(c.after, c.level) and sum(c.before) == sum(moved) == sum(c.after)
    assert c.is_strategy(moved) and descends(c.moved_h)
    assert c.text.result("epsilon") == moved[c.i] - c.before[c.i] > 0
    assert c.worst(moved) - c.worst(c.before) == c.gained - c.lost
    assert c.text.result("after all moves") == c.worst(c.after)


def check_lemma_11(c):
    points = c.text.rows("gain below it")
    for level, k, i, value, *_ in [*points, (c.level, c.k, c.i, c.value)]:
        p = c.poured(level)
        assert (value, k, i) == (c.worst(p), c.heights(p).count(level), c.saturated(p, level))
        assert k == sum(level <= mark for mark in c.marks)
    for above, below in pairwise(points):
        assert below[3] - above[3] == above[4] * (above[0] - below[0])
    assert c.next_h == c.heights(c.poured(c.level - c.text.result("epsilon")))
    assert max(c.guarantees) == c.optimum == c.true_optimum()


def check_course(values, t, ell, *, level=None, own=None):
    """Every equation holds. If the instance is small, every figure is true of the game too."""
    lesson = Lesson(Instance.of(values, t, ell), level, own and tuple(own))
    cases = {id: Case(lesson, id) for id in TOPICS}
    for id, case in cases.items():
        is_trivial = t >= len(lesson.v) or (ell == 0 and not TOPICS[id].is_for_one_box)
        assert ("nothing to work on" in case.text.prose) == is_trivial
        assert ("The figures show the values" in case.text.prose) == case.is_example
        if not case.is_example:
            assert case.v == sorted((F(value) for value in values if value), reverse=True)
            case.text.check_arithmetic()
            if case.n <= 7 and not (Text(case.steps[1 + (id == "game") :]).is_rounded):
                globals()[f"check_{id.replace('-', '_')}"](case)
    return cases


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
    """At the level 7 the water earns 26."""
    case = check_course([12, 8, 8, 6, 4, 3, 2], 1, 5, level=level)["definition-9"]
    assert case.level == level and (level != 7 or case.worst(case.p) == 26)


def test_every_figure_can_be_drawn_for_named_and_wide_instances():
    rng = random.Random(0)
    wide = [([rng.randint(0, top) for _ in range(25)], 2, 8) for top in (3, 999)]
    named = [(c.instance.fractions(), c.instance.t, c.instance.ell) for c in NAMED_CASES]
    for values, t, ell in wide + named[::6]:
        for case in check_course(values, t, ell).values():
            for sketch in (each for passage in case.passages for each in passage.sketches):
                picture = drawing.svg(figure(sketch, case.facts).drawing)
                for shape in ElementTree.fromstring(picture):
                    assert not re.search("nan|inf", " ".join(shape.attrib.values()))


@pytest.mark.parametrize("id", TOPICS)
def test_in_its_own_example_each_step_shows_its_symbols_in_their_colours(id):
    case = Case(None, id)
    case.text.check_arithmetic()
    globals()[f"check_{id.replace('-', '_')}"](case)
    for passage in case.passages:
        in_words = set()
        for entry in [*passage.general, *passage.worked]:
            words = repr(entry.block).replace("\\\\", "\\")
            recoloured(words, lambda *pair, found=in_words: found.add(pair) or "")
        shapes = [x for each in passage.sketches for x in figure(each, case.facts).drawing.shapes]
        drawn = {(x.style.split()[0], x.words) for x in shapes if getattr(x, "runs", None)}
        assert in_words == {pair for pair in drawn if pair[0] not in ("ink", "grey")}
        assert in_words or passage.control, passage.title


def test_the_puzzle_by_hand():
    cases = check_course([8, 7, 5, 4], 1, 1)
    game, ceiling = cases["game"], cases["ceiling"]
    climb = [0, F(7, 2), F(56, 15), F(280, 67), F(560, 131)]
    assert [game.worst(rung["p"]) for rung in game.rungs] == climb
    assert [rung["about"] for rung in game.rungs] == ["0", "3.5", "~3.73", "~4.18", "~4.27"]
    assert [131 * q for q in ceiling.q] == [61, 51, 19, 0]


def test_lemma_10_takes_the_repaired_epsilon():
    """The printed one would be 3/4, and push box 3 to 3/2."""
    text = check_course([2, 2, 1, 1], 1, 3, own=[F(3, 4)] * 4)["lemma-10"].text
    assert text.result("epsilon") == F(1, 4)


def test_an_optimal_strategy_gives_way_to_one_with_a_move_to_show():
    own = [F(35, 131), F(40, 131), F(56, 131), 0]
    case = check_course([8, 7, 5, 4], 1, 1, own=own)["lemma-7"]
    assert "needs no such move" in case.text.prose and not descends(case.h)


@pytest.mark.parametrize(
    "false",
    ["1/2 + 1/3 = 2/5", "x = 2 * 3 = 6 < 6", "~1.5 + 1 = ~2.6", "min(1, 2) = 2", "x = 3 <= 5/2"],
)
def test_a_false_equation_would_be_noticed(false):
    with pytest.raises(AssertionError):
        chain(false)
