"""Each exercise is solved again from the words of its question, by another method."""

import re
from fractions import Fraction as F
from itertools import combinations

import pytest
from reading_prose import Text, chain

import oracle
from byzverify.explain.document import Step
from byzverify.explain.exercises.exercise import exercise
from byzverify.explain.topics import TOPICS

SEEDS = range(12)


def numbers(words):
    return [F(x) for x in re.findall(r"\d+(?:/\d+)?", words)]


class Question:
    def __init__(self, words):
        self.words = words
        self.v = self.after("The values are", until=", with")
        self.t, self.ell = (
            int(x[0]) if (x := self.after(f"{y} =", r"\D")) else 0 for y in ("t", "ell")
        )

    def after(self, start, until=r"[.?]"):
        found = re.search(rf"\b{start} (.*?){until}", self.words)
        return numbers(found[1]) if found else []

    def worst(self, p):
        return oracle.worst_case(self.v, self.t, p)

    def heights(self, p):
        return [a * b for a, b in zip(self.v, p, strict=True)]

    def with_heights(self, heights):
        return [height / value for height, value in zip(heights, self.v, strict=True)]

    def sorted_heights(self, p):
        return self.with_heights(sorted(self.heights(p), reverse=True))

    def poured(self, level):
        p = []
        for value in self.v:
            p.append(min(1, level / value, self.ell - sum(p)))
        return p


def game(q):
    return q.worst(q.after("chances"))


def theorem_1(q):
    teams = combinations(range(len(q.v)), q.ell)
    return max(q.worst([int(j in team) for j in range(len(q.v))]) for team in teams)


def theorem_2(q):
    return oracle.optimum(q.v, 1, 1)


def theorem_3(q):
    teams = [numbers(x) for x in re.findall(r"boxes (\d and \d with chance [\d/]+)", q.words)]

    def expected(emptied):
        return sum(c * q.v[int(box) - 1] for *team, c in teams for box in team if box != emptied)

    assert sum(chance for *_, chance in teams) == 1
    return min(map(expected, range(1, 5)))


def lemma_4(q):
    p = q.sorted_heights(q.after("chances are"))
    return q.worst([chance / sum(p) for chance in p])


def lemma_5(q):
    (T,) = q.after("T =", " as")
    steps = [T / value - (j >= q.t) for j, value in enumerate(q.v)]
    return min(sum(steps[:i]) for i in (2, 3, 4))


def lemma_6(q):
    """Try a comb in each of 120 equal stretches, which every denominator divides."""
    p, team = q.after("marginals", ", and ell"), q.after("open boxes", " together")
    strip = [box for box, chance in enumerate(p, 1) for _ in range(int(120 * chance))]
    return F(sum([strip[u], strip[120 + u]] == team for u in range(120)), 120)


def lemma_7(q):
    p = q.after("marginals are")
    return sum(p) - sum(q.sorted_heights(p))


def lemma_8(q):
    p = q.after("marginals are")
    third = q.heights(p)[2]
    lowered = q.with_heights([min(height, third) for height in q.heights(p)])
    assert q.worst(lowered) == q.worst(p)
    return sum(p) - sum(lowered)


def definition_9(q):
    return q.worst(q.poured(*q.after("E =", " guarantee")))


def lemma_10(q):
    p = q.after("marginals are")
    level = max(q.heights(p))
    assert sum(p) <= q.ell and max(p) <= 1 and q.heights(p)[1] == level
    return min(sum(p[3:]), min(1, level / q.v[2]) - p[2])


def lemma_11(q):
    (level,), fall = q.after("E_max ="), F(1, 10**6)
    return (q.worst(q.poured(level - fall)) - q.worst(q.poured(level))) / fall


def ceiling(q):
    return oracle.best_case(q.v, q.ell, q.after("chances"))


@pytest.mark.parametrize("id", TOPICS)
def test_the_answer_is_right_and_the_solution_reaches_it(id):
    solve = globals()[id.replace("-", "_")]
    for seed in SEEDS:
        made = exercise(TOPICS[id], seed)
        assert made.answer == solve(Question(Text([Step("", made.question)]).prose))
        assert chain(Text([Step("", made.solution)]).equations[-1]) == made.answer
        assert len(made.mistakes) == 2 and made.answer not in made.mistakes
        assert made.answer.denominator < 1000


@pytest.mark.parametrize("id", TOPICS)
def test_seeds_give_different_numbers_and_one_seed_the_same(id):
    questions = [repr(exercise(TOPICS[id], seed).question) for seed in SEEDS]
    assert len(set(questions)) >= len(SEEDS) - 1
    assert questions[3] == repr(exercise(TOPICS[id], 3).question)


def test_a_sheet_has_its_solutions_last(byzsel_cli):
    sheet = byzsel_cli("explain --exercises --seed 7 --to tex").out
    questions, solutions = sheet.split(r"\clearpage")
    assert questions.count(r"\subsection") == solutions.count(r"\subsection") == len(TOPICS)
    assert "guarantee} =" in solutions and "guarantee} =" not in questions
    assert sheet != byzsel_cli("explain --exercises --seed 8 --to tex").out
    assert byzsel_cli("explain --exercises --lemma 8 --to md").out.count("Lemma") == 2


def test_exercises_are_checked_exactly_with_a_reason(lesson):
    page = lesson("--exercises --seed 3")
    made = exercise(TOPICS["theorem-2"], 3)

    def feedback(answer):
        page.fill("#theorem-2 input", f"{answer}")
        page.keyboard.press("Enter")
        return page.inner_text("#theorem-2 .feedback")

    assert "Right." in feedback(f"{2 * made.answer.numerator}/{2 * made.answer.denominator}")
    assert "too high" in (said := feedback(made.answer + F(1, 10**30))) and "No flat prefix" in said
    assert "too low" in (said := feedback(0)) and "guarantees more" in said
    assert "looks rounded" in feedback(f"{float(made.answer) + 1e-9:.9f}")
    assert "all four boxes" in feedback(next(iter(made.mistakes)))
    assert "Type one number" in feedback("1,5")
    assert page.locator(".chapter:visible").count() == len(TOPICS)
