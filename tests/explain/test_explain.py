"""Everything that an explanation prints is true, in every regime and every format."""

import operator
import random
import re
import subprocess
from fractions import Fraction as F
from html import unescape
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given

import byzsel
import oracle
from byzsel.core.instance import Instance
from byzverify.cases import NAMED_CASES
from byzverify.explain.document import Equation, Figure, Table
from byzverify.explain.drawing import svg
from byzverify.explain.formulas import plain, plain_prose
from byzverify.explain.lesson import Lesson
from byzverify.explain.steps import write_steps
from support import AWKWARD_LABELS, FIGURE, PUZZLE, grid, instances, labelled_csv, tool

RELATIONS = {"=": operator.eq, "<": operator.lt}


def evaluated(words):
    """The number that a printed expression stands for; None if it has a name or omits terms."""
    words = words.replace("~", "")
    if "..." in words or not re.fullmatch(r"(?:[-+*/() .\d]|(?<=\d)e)+", words):
        return None
    return eval(re.sub(r"[\d.]+(?:e-?\d+)?", r"F('\g<0>')", words))


def chain(words):
    """Checks a = b < c, and gives the number after the first sign, in its simplest printed form."""
    parts = re.split(r" ([=<]) ", words)
    sides, signs = list(map(evaluated, parts[::2])), parts[1::2]
    for left, sign, right in zip(sides, signs, sides[1:], strict=False):
        if None not in (left, right):
            scale = max(
                abs(F(x)) for x in re.findall(r"[\d.]+(?:e-?\d+)?", words.replace("...", ""))
            )
            slack = ("~" in words) * scale / 1000
            assert RELATIONS[sign](left, right) or (
                slack and left - right <= slack and (sign == "<" or right - left <= slack)
            ), words
    return sides[signs.index("<")] if "<" in signs else sides[-1]


def same(printed, true, exactly):
    return printed == true if exactly else abs(printed - true) <= abs(true) / 1000


def check_explanation(values, t, ell, optimum, level=None):
    """The chains hold by arithmetic, and end in the game's numbers, by brute force if n allows."""
    steps = {
        step.title: step.blocks for step in write_steps(Lesson(Instance.of(values, t, ell), level))
    }
    v, n = sorted(map(F, values), reverse=True), len(values)
    exactly = "sim" not in repr(steps)

    def equations(title):
        return [chain(plain(block.tex)) for block in steps[title] if isinstance(block, Equation)]

    def prose(title):
        return " ".join(plain_prose(block) for block in steps[title] if isinstance(block, str))

    def rows(title):
        found = next((block.rows for block in steps[title] if isinstance(block, Table)), [])
        return [[evaluated(plain_prose(cell)) for cell in row] for row in found]

    for title, blocks in steps.items():
        equations(title)
        for figure in (block for block in blocks if isinstance(block, Figure)):
            assert not re.search(
                "nan|inf",
                " ".join(
                    x
                    for e in ElementTree.fromstring(svg(figure.drawing))
                    for x in e.attrib.values()
                ),
            )
    for title in (
        "The game",
        "Why nothing does better",
        "For one box: the best prefix",
        "The sweep, and where it stops",
    ):
        assert all(
            same(x, optimum, exactly) for x in (equations(title)[-1:] if title in steps else [])
        )
    assert same(equations("The best fixed choice")[0], sum(v[t:ell]), exactly)
    assert ("coins cannot help" in prose("The best fixed choice")) == (sum(v[t:ell]) == optimum)
    assert same(equations("The adversary's best reply")[0], F(ell, n) * sum(v[t:]), exactly)
    gain = equations("The sweep, and where it stops")[:1]
    assert all(
        g <= 0 and ("flat" in prose("The sweep, and where it stops")) == (g == 0) for g in gain
    )
    if n > 7 or not exactly:
        return
    *_, p, heights = zip(*rows("Water-filling"), strict=True)
    assert (
        sum(p) <= ell
        and max(p) <= 1
        and list(heights) == [a * b for a, b in zip(v, p, strict=True)]
    )
    assert (
        equations("Water-filling")
        == [oracle.worst_case(v, t, p)]
        == [optimum if level is None else sum(heights[t:])]
    )
    assert ("to spare" in prose("Water-filling")) == (sum(p) < ell)
    *_, q, _ = zip(*rows("Why nothing does better"), strict=True)
    assert sum(q) == t and max(q) <= 1 and oracle.best_case(v, ell, q) == optimum
    exchanges = rows("Exchanges that improve a strategy")
    for _, *p, mass, value in exchanges:
        assert (
            mass == sum(p) <= ell and max(p) <= 1 and value == oracle.worst_case(v[: len(p)], t, p)
        )
    assert [row[-1] for row in exchanges] == sorted(row[-1] for row in exchanges)
    if exchanges and (
        t > 0 or v[0] > v[len(exchanges[0]) - 4]
    ):  # else every full strategy is optimal
        assert exchanges[-1][-1] > exchanges[0][-1] and "improved" in prose(
            "Exchanges that improve a strategy"
        )


def test_every_small_instance():
    for v, t, ell in grid(4, (6, 3, 2, 0), margin=0):
        check_explanation(v[::-1], t, ell, oracle.optimum(v, t, ell))


@given(instances(max_n=7))
def test_generated_instances(instance):
    check_explanation(*instance, oracle.optimum(*instance))


@pytest.mark.parametrize("level", [0, F(1, 3), 3, F(9, 2), 7, 8])
def test_any_level(level):
    check_explanation([12, 8, 8, 6, 4, 3, 2], 1, 5, 27, level)


def test_named_and_large_instances():
    rng = random.Random(0)
    large = [
        ([rng.randint(0, top) for _ in range(n)], n // 9, ell)
        for n in (20, 300)
        for top in (3, 999)
        for ell in (1, n // 3)
    ]
    for values, t, ell in large + [
        (c.instance.fractions(), c.instance.t, c.instance.ell) for c in NAMED_CASES
    ]:
        check_explanation(values, t, ell, byzsel.solve(values, t, ell, method="sweep").value)


@pytest.mark.parametrize("false", ["1/2 + 1/3 = 2/5", "x = 2 * 3 = 6 < 6", "~1.5 + 1 = ~2.6"])
def test_a_false_equation_would_be_noticed(false):
    with pytest.raises(AssertionError):
        chain(false)


def test_a_large_instance_is_summarised(byzsel_cli):
    run = byzsel_cli("explain -t 300 -l 900", *range(10**6, 10**6 + 3000))
    assert (
        run.code == 0
        and run.out.count("\n") < 220
        and run.out.isascii()
        and "rounded for display" in run.out
    )


def test_the_papers_figure(byzsel_cli):
    picture = ElementTree.fromstring(byzsel_cli(f"explain {FIGURE} --level 7 --to svg").out)

    def sizes(kind):
        return [
            (float(e.get("width")), float(e.get("height")))
            for e in picture
            if e.get("class", "").startswith(kind)
        ]

    areas = [width * height for width, height in sizes("glass")]
    assert areas == pytest.approx([areas[0]] * 7, rel=1e-3)
    assert [12 * h / sizes("glass")[0][1] for _, h in sizes("glass")] == pytest.approx(
        [12, 8, 8, 6, 4, 3, 2], rel=1e-3
    )
    assert [w * h / areas[0] for w, h in sizes("water")] == pytest.approx(
        [7 / 12, 7 / 8, 7 / 8, 1, 1, 2 / 3, 0], rel=1e-3
    )
    assert [e.text for e in picture if "marginal" in e.get("data-key", "")] == [
        "7/12",
        "7/8",
        "7/8",
        "1",
        "1",
        "2/3",
        "0",
    ]


def test_labels_stay_text(byzsel_cli):
    line = f"explain --file {labelled_csv()} -t 2 -l 3"
    assert all(label in byzsel_cli(line).out for label in AWKWARD_LABELS)
    rows = [
        row.split(" | ")
        for row in byzsel_cli(f"{line} --to md").out.splitlines()
        if re.match(r"\| \d+ \| ", row)
    ]
    names = [row[1] for row in rows[: len(AWKWARD_LABELS)]]
    assert list(map(unescape, names)) == AWKWARD_LABELS and not re.search(
        r"[][<>|_$*\\]", "".join(names)
    )
    Path("short.csv").write_text("name,value\n<b>&,8\n</svg>,7\n")
    picture = ElementTree.fromstring(byzsel_cli("explain --file short.csv -t 1 -l 1 --to svg").out)
    assert {"<b>&", "</svg>"} <= {e.text for e in picture}


@pytest.mark.parametrize(
    "instance", [PUZZLE, "0 0 -t 2 -l 0", "1e400 3 1e-400 -t 1 -l 2", "labels", "large"]
)
def test_latex_compiles(byzsel_cli, instance):
    special = {
        "labels": f"--file {labelled_csv()} -t 2 -l 3",
        "large": f"{' '.join(map(str, range(90)))} -t 9 -l 30",
    }
    assert byzsel_cli(f"explain {special.get(instance, instance)} -o proof.tex").code == 0
    done = subprocess.run(
        [tool("pdflatex"), "-halt-on-error", "proof.tex"],
        input="",
        capture_output=True,
        text=True,
        errors="replace",
    )
    assert done.returncode == 0 and "Overfull \\hbox" not in done.stdout, done.stdout[-1500:]
    printed = subprocess.check_output([tool("pdftotext"), "-layout", "proof.pdf", "-"], text=True)
    assert "Water-" in printed and (
        instance != "labels"
        or all(x in printed for x in ("<script>", "[bold]", "a_b & 50%", "a|b"))
    )


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--level 9", "from 0 to 8"),
        ("--level -1", "from 0 to 8"),
        ("--level x", "--level: 'x'"),
        ("-o x.pdf", ".html"),
    ],
)
def test_bad_input(byzsel_cli, line, words):
    assert byzsel_cli(f"explain {FIGURE} {line}").refused(words)
