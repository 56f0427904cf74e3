"""The page's mathematics, in Node: our judge grades its solver, and its facts are Python's."""

import json
import random
import subprocess
from fractions import Fraction as F
from pathlib import Path

from reading_prose import strategy_for

from byzsel.core.instance import Instance
from byzsel.core.numbers import text
from byzverify.explain.course import facts_of
from byzverify.explain.formulas import Sum
from byzverify.explain.lesson import Lesson
from byzverify.explain.notation import as_decimal
from byzverify.explain.render.html import Live, page_data, script
from byzverify.explain.topics import TOPICS
from byzverify.instances.named import NAMED_CASES
from support import grid, tool

MATHEMATICS = ["exact.js", "notation.js", "solver.js", "constructions.js", "facts.js", "reading.js"]
LINE_BY_LINE = """
let isWrittenAsText = (x) => x instanceof Fraction || typeof x === "number";
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const written = (_, x) => (isWrittenAsText(x) ? `${x}` : x);
  console.log(JSON.stringify(answer(JSON.parse(line)), written));
});
"""
SOLVER = """
isWrittenAsText = (x) => x instanceof Fraction; // the judge takes boxes as numbers
function answer({ id, values, t, ell }) {
  const lesson = new Lesson({ values: values.map(Fraction.parse), t, ell });
  const lottery = combLottery(lesson.marginals).map(({ ranks, chance }) => {
    return { boxes: ranks.map((rank) => lesson.order[rank]), probability: chance };
  });
  return { id, value: lesson.optimum, marginals: lesson.inInputOrder(lesson.marginals), lottery };
}
"""
THE_SWEEP_STOPS_AT_ONCE = """
const wholeSweep = sweep;
sweep = (...given) => wholeSweep(...given).slice(0, 1);
"""


def program(folder, answer):
    path = Path(folder, "page.js")
    path.write_text("\n".join([*map(script, MATHEMATICS), LINE_BY_LINE, answer]), "utf-8")
    return path


def answers(folder, answer, requests):
    lines = "".join(f"{json.dumps(request)}\n" for request in requests)
    out = subprocess.check_output([tool("node"), program(folder, answer)], input=lines, text=True)
    return list(map(json.loads, out.splitlines()))


def test_our_judge_passes_the_solver_and_would_fail_a_wrong_one(byzsel_cli, tmp_path):
    path = program(tmp_path, SOLVER)
    line = f"judge --extended --max-n 16 --persistent --jobs 1 -- {tool('node')} {path}"
    run = byzsel_cli(line)
    assert run.code == 0 and "value, marginals, lottery" in run.out, run.out
    program(tmp_path, SOLVER + THE_SWEEP_STOPS_AT_ONCE)
    assert byzsel_cli(line.replace("--extended", "--case puzzle")).code == 1


def as_json(fact):
    """A fact as the script writes it."""
    if fact is None or isinstance(fact, bool | str):
        return fact
    if isinstance(fact, Sum):
        return {"terms": [text(term) for count, term in fact.runs for _ in range(count) if term]}
    if isinstance(fact, dict):
        return {name: as_json(each) for name, each in fact.items()}
    return list(map(as_json, fact)) if isinstance(fact, list) else text(fact)


def lessons():
    rng = random.Random(1)
    small = [game for game in grid(4, (6, 3, 2, 0), margin=0) if rng.random() < 0.06]
    named = [(c.instance.values, c.instance.t, c.instance.ell) for c in NAMED_CASES]
    wide = [([rng.randint(0, 40) for _ in range(n)], n // 4, n // 2) for n in (6, 7, 9, 16, 25, 32)]
    for values, t, ell in small + named + wide:
        instance = Instance.of(rng.sample(values, len(values)), t, ell)
        if rng.random() < 0.5:
            yield Lesson(instance)
        else:
            level = Lesson(instance).highest_level * rng.randint(0, 4) / 4
            yield Lesson(instance, level, tuple(strategy_for(rng, len(values), ell)))


def test_the_page_works_out_the_same_facts_as_python(tmp_path):
    answer = """function answer({ instance, topics }) {
      const lesson = new Lesson(originalOf(instance));
      return Object.entries(topics).map(([id, topic]) => work(lesson, id, topic).facts);
    }"""
    tried = [lesson for lesson in lessons() if lesson.is_small]
    requests = [page_data(Live(lesson, list(TOPICS.values()))) for lesson in tried]
    for lesson, chapters in zip(tried, answers(tmp_path, answer, requests), strict=True):
        for topic, theirs in zip(TOPICS.values(), chapters, strict=True):
            ours = as_json(facts_of(lesson, topic))
            assert theirs == {name: ours[name] for name in theirs}, (topic.id, lesson)


def test_rounding_agrees_with_python(tmp_path):
    rng = random.Random(0)
    numbers = [F(9999995, 10**6), F(1234565, 10), F(1, 10**5), F(-1, 3 * 10**5), F(10**400)]
    numbers += [F(rng.randint(1, 10**9), 7) * F(10) ** rng.randint(-20, 5) for _ in range(200)]
    numbers += [F(15201, 10), F(-6, 7), F(1, 1024), F(0)]
    answer = """const answer = (x) =>
      [5, 7, 12].map((room) => asDecimal(Fraction.parse(x), room).replace("−", "-"));"""
    expected = [[as_decimal(number, room) for room in (5, 7, 12)] for number in numbers]
    assert expected[-3] == ["~-0.9", "~-0.857", "~-0.85714"]
    assert answers(tmp_path, answer, map(str, numbers)) == expected


def test_typed_values_are_read_exactly_or_refused(tmp_path):
    answer = """function answer(values) {
      try { return readValues(values, { boxes: 4, bits: 99 }); }
      catch (error) { return error.field; }
    }"""
    read = {
        "8 7/2 3.5 1e-3": ["8", "7/2", "7/2", "1/1000"],
        "[8, 7 / 2,  .5]": ["8", "7/2", "1/2"],
        "8,7,0": ["8", "7", "0"],
    }
    refused = ["", "3,5 2", "1,000; 2", "1/0", "-1", "x", "1.2.3", "1 1 1 1 1", "1e99", "0x10", "."]
    found = answers(tmp_path, answer, [*read, *refused])
    assert found == [*read.values(), *["values"] * len(refused)]


def test_long_fractions_are_exact_and_in_lowest_terms(tmp_path):
    rng = random.Random(0)

    def long_number():
        return rng.getrandbits(rng.choice([1, 40, 300, 1500])) + 1

    pairs = [(F(3, 7), F(-3, 7)), (F(0), F(2, 9))]
    for _ in range(200):
        shared = long_number()
        a = F(long_number() * rng.choice([-1, shared]), long_number() * rng.choice([1, shared]))
        pairs.append((a, F(-long_number(), long_number() * shared)))
    answer = """function answer(pair) {
      const [a, b] = pair.map(Fraction.parse);
      return [a.plus(b), a.minus(b), a.times(b), a.over(b), a.floor(), a.fractionalPart()];
    }"""
    expected = [list(map(str, [a + b, a - b, a * b, a / b, a // 1, a % 1])) for a, b in pairs]
    assert answers(tmp_path, answer, [list(map(str, pair)) for pair in pairs]) == expected
