"""Each exercise is solved again from the words of its question, by another method."""

import random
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
    return oracle.optimum(q.v, q.t, 1)


def lemma_6(q):
    """Try a comb in each of 120 equal stretches, which every denominator divides."""
    p, team = q.after("marginals", ", and ell"), q.after("open boxes", " together")
    strip = [box for box, chance in enumerate(p, 1) for _ in range(int(120 * chance))]
    return F(sum([strip[u], strip[120 + u]] == team for u in range(120)), 120)


def definition_9(q):
    return q.worst(q.poured(*q.after("E =", " guarantee")))


def limits_of_the_move(q):
    p, box = q.after("marginals are"), q.t + 1
    level = max(q.heights(p))
    assert sum(p) <= q.ell and max(p) <= 1 and q.heights(p)[: box + 1].count(level) == box
    return [sum(p[box + 1 :]), 1 - p[box], level / q.v[box] - p[box]]


def lemma_10(q):
    return min(limits_of_the_move(q))


def lemma_11(q):
    (level,), fall = q.after("E ="), F(1, 10**6)
    return (q.worst(q.poured(level - fall)) - q.worst(q.poured(level))) / fall


def beats_flat_prefixes(q, p):
    """A flat prefix of length i rises until its lowest box is full, or the water runs out."""
    tops = {i: min(q.v[i - 1], q.ell / sum(1 / x for x in q.v[:i])) for i in (1, 2, 3, 4)}
    best = max(q.worst(q.with_heights([top] * i + [0] * (4 - i))) for i, top in tops.items())
    assert [best] == q.after("more than")
    return sum(p) <= q.ell and q.worst(p) > best


def swap_needs_more(q, p):
    swapped = q.with_heights(q.heights(p)[::-1])
    return sum(p) <= 1 < sum(swapped) and max(swapped) <= 1


def ceiling_is_too_low(q, chances):
    (budget,) = q.after("sum to at most(?! t)", ", and")
    optimum = oracle.optimum(q.v, 1, 1)
    assert [optimum] == q.after("optimum is")
    return sum(chances) <= budget and oracle.best_case(q.v, 1, chances) < optimum


NUMBERS = ["game", "theorem-1", "theorem-2", "lemma-6", "definition-9", "lemma-10", "lemma-11"]
FLAWED_STEPS = ["lemma-4", "lemma-8", "theorem-3"]
COUNTEREXAMPLES = {
    "lemma-5": beats_flat_prefixes,
    "lemma-7": swap_needs_more,
    "ceiling": ceiling_is_too_low,
}


def prose(blocks):
    return Text([Step("", blocks)]).prose


def question(id, seed):
    """From its values on, since a hypothesis that is dropped may stand before them."""
    words = prose(exercise(TOPICS[id], seed).question)
    return Question(words[max(0, words.find("The values are")) :])


def solutions_example(id, seed):
    said = prose(exercise(TOPICS[id], seed).solution)
    return numbers(re.search(r"the (?:marginals|chances) (.*?), (?:and|which)", said)[1])


@pytest.mark.parametrize("id", NUMBERS)
def test_the_answer_is_right_and_the_solution_reaches_it(id):
    solve = globals()[id.replace("-", "_")]
    for seed in SEEDS:
        made = exercise(TOPICS[id], seed)
        answer = F(made.key["answer"])
        assert answer == solve(question(id, seed)) and answer.denominator < 1000
        assert chain(Text([Step("", made.solution)]).equations[-1]) == answer
        assert len(made.reasons) > 2 and made.key["answer"] not in made.reasons


@pytest.mark.parametrize("id", COUNTEREXAMPLES)
def test_the_solution_is_a_counterexample(id):
    for seed in SEEDS:
        assert COUNTEREXAMPLES[id](question(id, seed), solutions_example(id, seed))
        Text([Step("", exercise(TOPICS[id], seed).solution)]).check_arithmetic()


@pytest.mark.parametrize("id", FLAWED_STEPS)
def test_one_step_is_spoiled_and_any_can_be(id):
    made = {each.key["answer"]: each for each in (exercise(TOPICS[id], s) for s in range(30))}
    assert sorted(made) == ["1", "2", "3", "4"]
    for a, b in combinations(made, 2):
        pairs = enumerate(zip(made[a].question, made[b].question, strict=True))
        assert {str(step) for step, (x, y) in pairs if x != y} == {a, b}


def test_the_counterexamples_to_the_flaws_that_need_a_calculation():
    values = [10, 10, 5, 5, 5]
    assert oracle.worst_case(values, 1, [1, 1, 0, 0, 1]) == oracle.optimum(values, 1, 3) == 15
    assert oracle.worst_case([3, 3, 3], 1, [F(2, 3)] * 3) == 4


def test_seeds_vary_the_shape_of_a_question_and_not_only_its_numbers():
    assert {*NUMBERS, *FLAWED_STEPS, *COUNTEREXAMPLES} == set(TOPICS)
    for id in [*NUMBERS, *COUNTEREXAMPLES]:
        questions = [question(id, seed).words for seed in SEEDS]
        assert len(set(questions)) >= len(SEEDS) * 2 // 3 and questions[3] == question(id, 3).words
    assert {question("theorem-2", seed).t for seed in range(30)} == {1, 2, 3}
    assert {question("lemma-11", seed).ell for seed in range(30)} == {1, 2, 3}
    moves = [limits_of_the_move(question("lemma-10", seed)) for seed in range(30)]
    assert {limits.index(min(limits)) for limits in moves} == {0, 1, 2}


def test_a_sheet_is_numbered_and_has_its_solutions_last(byzsel_cli):
    sheet = byzsel_cli("explain --exercises --seed 7 --to tex").out
    questions, solutions = sheet.split(r"\clearpage")
    for half in (questions, solutions):
        assert re.findall(r"subsection\{(\d+)\. ", half) == [str(n) for n in range(1, 14)]
    assert "guarantee} =" in solutions and "guarantee} =" not in questions
    assert sheet != byzsel_cli("explain --exercises --seed 8 --to tex").out


@pytest.mark.parametrize("to", ["tex", "md", "html"])
def test_the_sheet_to_hand_out_holds_no_answer_and_no_seed(byzsel_cli, to):
    secrets = ["is false. ", "Take the marginals", "data-key="]
    whole = byzsel_cli(f"explain --exercises --seed 90210 --to {to}").out
    handed_out = byzsel_cli(f"explain --exercises --no-solutions --seed 90210 --to {to}").out
    assert all(secret in whole for secret in secrets[:2]) and "Drop the hypothesis" in handed_out
    assert not any(secret in handed_out for secret in [*secrets, "90210"])
    assert byzsel_cli("explain --no-solutions --lemma 7").refused("--exercises")


def test_answers_are_checked_exactly_with_a_reason(lesson):
    page = lesson("--exercises --seed 3")
    assert page.locator(".chapter:visible").count() == len(TOPICS)

    def feedback(id, answer):
        page.fill(f"#{id} input", f"{answer}")
        page.keyboard.press("Enter")
        return page.inner_text(f"#{id} .feedback")

    q = question("theorem-2", 3)
    answer = theorem_2(q)
    assert "Right." in feedback("theorem-2", f"{2 * answer.numerator}/{2 * answer.denominator}")
    assert "No flat prefix" in feedback("theorem-2", answer + F(1, 10**30))
    assert "too low" in feedback("theorem-2", 0)
    assert "looks rounded" in feedback("theorem-2", f"{float(answer) + 1e-9:.9f}")
    assert "all the boxes" in feedback("theorem-2", 3 / sum(1 / value for value in q.v))
    assert "Type one number" in feedback("theorem-2", "1,5")

    verdicts = [feedback("lemma-8", step) for step in range(1, 6)]
    assert sum("Right." in said for said in verdicts) == 1 and "number of a step" in verdicts[4]
    assert sum("holds." in said for said in verdicts) == 3

    rng = random.Random(1)
    for id, is_counterexample in COUNTEREXAMPLES.items():
        example, seen = solutions_example(id, 3), set()
        nudged = [
            [min(1, max(0, x + F(rng.randint(-3, 1), 10))) for x in example] for _ in range(8)
        ]
        for x in [example, [1] * len(example), [0] * len(example), *nudged]:
            is_right = "Right." in feedback(id, ", ".join(map(str, x)))
            assert is_right == is_counterexample(question(id, 3), x)
            seen.add(is_right)
        assert seen == {True, False} and "Type" in feedback(id, "2, -1")


def test_a_handout_with_the_courses_own_seed_gets_a_note(byzsel_cli):
    assert "--seed" in byzsel_cli("explain --exercises --no-solutions").err
    assert not byzsel_cli("explain --exercises --no-solutions --seed 2").err
