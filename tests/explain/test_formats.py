"""The command, the chapters' parts, and each format."""

import re
import subprocess
from html import unescape
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from byzverify.claims.engine.registry import CLAIMS
from byzverify.claims.vocabulary.causes import CAUSES
from byzverify.explain import explain
from byzverify.explain.course import passages_of
from byzverify.explain.topics import TOPICS
from byzverify.support import theorems
from support import AWKWARD_LABELS, FIGURE, PUZZLE, labelled_csv, tool


@pytest.fixture(scope="module")
def course():
    return re.sub(r"\(data:.*?\)", "", explain().render("md"))


def test_each_statement_has_a_chapter_that_uses_only_earlier_ones():
    statements = [id for id in CLAIMS if re.fullmatch(r"(theorem|lemma|definition)-\d+", id)]
    order = list(TOPICS)
    assert sorted(order) == sorted(["game", *statements, "ceiling"]) and order[0] == "game"
    for place, topic in enumerate(TOPICS.values()):
        words = repr([passage.general for passage in passages_of(topic)]).lower()
        used = {"-".join(x) for x in re.findall(r"(theorem|lemma|definition) (\d+)", words)}
        assert used <= set(order[:place]), topic.id


@pytest.mark.parametrize("id", TOPICS)
def test_a_chapter_has_every_part(byzsel_cli, id):
    text = byzsel_cli(f"explain --lemma {id} --to md").out
    parts = re.findall(r"(?m)^### (.*)", text)
    assert parts[parts.index("Statement") + 1] == "Try it" and "Exercise" in parts
    (name,) = re.findall(r"Proved in Coq as `(\w+)`", text)
    assert f"Theorem {name} " in (theorems.sources() / theorems.STATEMENTS).read_text("utf-8")
    terminal = byzsel_cli(f"explain --lemma {id}").out
    assert terminal.isascii() and not re.search(r"[\\$@{}]", terminal)
    ElementTree.fromstring(byzsel_cli(f"explain --lemma {id} --to svg").out)


def test_the_course_is_short_and_points_to_each_erratum(course):
    assert len(course.split()) < 8000
    ids = " ".join(re.findall(r"`byzsel claims (.*?)`", course)).split()
    assert sorted(cause.id for id in ids for cause in CLAIMS[id].causes) == sorted(
        cause.id for cause in CAUSES
    )


def test_decimals_are_answered_in_decimals(byzsel_cli):
    """Half of each of the best two guarantees 745."""
    for chapter in ("", "--lemma 5", "--lemma 4"):
        said = byzsel_cli(f"explain 1520.10 1490.00 980.40 -t 1 -l 1 {chapter}").out
        numbers = re.split(r"\nExercise\n|\nLemma 10", said)[0]  # these have numbers of their own
        assert "1520.1" in numbers and not re.search(r"\d/\d", numbers)
        assert chapter or re.search(r"Toss coins among the best +745\n", numbers)


@pytest.mark.parametrize("name", ["lemma-7", "lemma_7_swap", "7", "'Lemma 7'"])
def test_a_chapter_starts_from_the_students_strategy(byzsel_cli, name):
    """Swapping the heights 1 and 3 takes 3/8 + 1/4 of the 1/8 + 3/4 that they had."""
    run = byzsel_cli(f"explain --lemma {name} 4 8 -t 1 -l 1 --marginals 3/4,1/8")
    assert "start from your strategy" in run.out and "freed = 1/2 - 1/4 = 1/4" in run.out


def test_a_large_instance_is_summarised(byzsel_cli):
    run = byzsel_cli("explain -t 300 -l 900", *range(10**6, 10**6 + 3000))
    assert run.code == 0 and run.out.count("\n") < 320 and run.out.isascii()
    assert "Your optimum is ~" in " ".join(run.out.split()) and "too long to draw" in run.out
    picture = byzsel_cli("explain --lemma 9 --to svg -t 300 -l 900", *range(1, 3001)).out
    assert "40 of 3,000 boxes are drawn" in picture


def test_the_papers_figure(byzsel_cli):
    picture = ElementTree.fromstring(byzsel_cli(f"explain {FIGURE} --level 7 --to svg").out)

    def sizes(kind):
        shapes = [shape for shape in picture if shape.get("class", "").startswith(kind)]
        return [(float(shape.get("width")), float(shape.get("height"))) for shape in shapes]

    areas = [width * height for width, height in sizes("glass")]
    brims = [12 * height / sizes("glass")[0][1] for _, height in sizes("glass")]
    water = [width * height / areas[0] for width, height in sizes("water")]
    assert areas == pytest.approx([areas[0]] * 7, rel=1e-3)
    assert brims == pytest.approx([12, 8, 8, 6, 4, 3, 2], rel=1e-3)
    assert water == pytest.approx([7 / 12, 7 / 8, 7 / 8, 1, 1, 2 / 3, 0], rel=1e-3)
    written = [shape.text for shape in picture if shape.get("class") == "ours text"]
    assert written == ["p", "7/12", "7/8", "7/8", "1", "1", "2/3", "0"]


def test_labels_stay_text(byzsel_cli):
    line = f"explain --lemma game --file {labelled_csv()} -t 2 -l 3"
    assert all(label in byzsel_cli(line).out for label in AWKWARD_LABELS)
    names = re.findall(r"(?m)^\| \d+ \| ([^|]*) \|$", byzsel_cli(f"{line} --to md").out)
    assert list(map(unescape, names)) == AWKWARD_LABELS
    assert not re.search(r"[][<>|_$*\\]", "".join(names))


def test_an_axis_has_all_names_or_none(byzsel_cli):
    def words(second_name):
        Path("names.csv").write_text(f"name,value\n<b>&,8\n{second_name},7\n")
        picture = byzsel_cli("explain --file names.csv -t 1 -l 1 --to svg").out
        return {shape.text for shape in ElementTree.fromstring(picture)}

    assert {"<b>&", "</svg>"} <= words("</svg>")
    assert {"1", "2"} <= words("long" * 20) and "<b>&" not in words("long" * 20)


@pytest.mark.parametrize(
    "line",
    [
        "",
        "0 0 -t 2 -l 0 --lemma ceiling",
        "1e400 3 1e-400 -t 1 -l 2 --lemma 10",
        "--file labels.csv -t 2 -l 3 --lemma 7",
        f"{' '.join(map(str, range(90)))} -t 9 -l 30 --lemma 9",
        "--exercises --seed 7",
    ],
    ids=lambda line: line[:20],
)
def test_latex_compiles(byzsel_cli, line):
    labelled_csv()
    assert byzsel_cli(f"explain {line} -o proof.tex").code == 0
    command = [tool("pdflatex"), "-halt-on-error", "proof.tex"]
    done = subprocess.run(command, input="", capture_output=True, text=True, errors="replace")
    assert done.returncode == 0 and "Overfull \\hbox" not in done.stdout, done.stdout[-1500:]
    printed = subprocess.check_output([tool("pdftotext"), "-layout", "proof.pdf", "-"], text=True)
    assert "Solutions" in printed
    if "labels" in line:
        assert all(label in printed for label in ("<script>", "[bold]", "a_b & 50%", "a|b"))


def files_here():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_markdown_figures_are_files_beside_it(byzsel_cli):
    Path("out").mkdir()
    run = byzsel_cli(f"explain {PUZZLE} -o 'out/week (1).md'")
    assert run.err == "Wrote out/week (1).md, and its figures in out/week (1)-figures\n"
    addresses = re.findall(r"!\[.*?\]\((\S*)\)", Path("out/week (1).md").read_text())
    assert len(set(addresses)) == len(addresses) == len(files_here()) - 1 > len(TOPICS)
    for address in addresses:
        assert ElementTree.parse(Path("out", unquote(address))).getroot().tag.endswith("svg")
    assert byzsel_cli(f"explain {FIGURE} -o 'out/week (1).md'").code == 0  # they are ours


def test_markdown_on_standard_output_writes_no_file(byzsel_cli):
    assert "](data:image/svg+xml" in byzsel_cli("explain --lemma 7 --to md").out
    assert byzsel_cli("explain --exercises -o sheet.md").code == 0
    assert list(Path().iterdir()) == [Path("sheet.md")]


@pytest.mark.parametrize(
    "change", [lambda _: b"mine \xff", lambda old: old.replace(b"jug", b"cup")]
)
def test_a_figure_that_is_not_ours_is_never_overwritten(byzsel_cli, change):
    assert byzsel_cli("explain --lemma 7 -o notes.md").code == 0
    figure = Path("notes-figures/lemma-7-1.svg")
    figure.write_bytes(change(figure.read_bytes()))
    before = files_here()
    assert byzsel_cli(f"explain --lemma 7 {PUZZLE} -o notes.md").refused(str(figure))
    assert files_here() == before


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{FIGURE} --level 9", "from 0 to 8"),
        (f"{FIGURE} --level -1", "from 0 to 8"),
        (f"{FIGURE} --level x", "--level: 'x'"),
        (f"{FIGURE} -o x.pdf", ".html"),
        (f"{PUZZLE} --marginals 1,1,0,0", "--marginals: they sum to 2"),
        (f"{PUZZLE} --exercises", "chooses its own numbers"),
        ("--lemma lemma-12", "--lemma: there is no chapter 'lemma-12'"),
        ("--lemma ''", "no chapter"),
        ("--lemma 7 -t 1", "no values"),
        ("--exercises --to svg", "no picture"),
        ("-l 1", "no values"),
    ],
)
def test_bad_input(byzsel_cli, line, words):
    assert byzsel_cli(f"explain {line}").refused(words)
