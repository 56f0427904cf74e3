import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from byzsel import InputError
from byzverify.explain import exercises, explain
from byzverify.explain.figures import drawing
from support import FIGURE, PUZZLE


def test_a_users_script(tmp_path):
    script = Path(__file__).with_name("users_script.py")
    printed = subprocess.check_output([sys.executable, script], text=True, cwd=tmp_path)
    assert printed == "27 7 8\n# Sun Tzu's boxes\nswaps-figures\n"
    files = [path for path in tmp_path.iterdir() if path.is_file()]
    starts = {path.name: path.read_text("utf-8").lstrip()[:9] for path in files}
    assert starts == {
        "lesson.html": "<!doctype",
        "proof.TEX": r"\document",
        "picture.xml": "<svg view",
        "swaps.md": "# Sun Tzu",
        "sheet.tex": r"\document",
    }


def test_numbers_are_fractions_of_plain_ints():
    explanation = explain([8, 7, 5, 4], t=1, ell=1, level="1/3")
    assert (explanation.value, explanation.level) == (Fraction(560, 131), Fraction(1, 3))
    for number in (explanation.value, explanation.level):
        assert (type(number), type(number.numerator)) == (Fraction, int)


def test_a_notebook_shows_what_the_command_writes(byzsel_cli):
    shown = explain([8, 7, 5, 4], t=1, ell=1)._repr_markdown_()
    assert shown == byzsel_cli(f"explain {PUZZLE} --to md").out != ""


def test_no_figure_is_built_for_the_terminal(byzsel_cli, monkeypatch):
    monkeypatch.setattr(drawing.Drawing, "__new__", lambda *_, **__: 1 / 0)
    assert byzsel_cli(f"explain {FIGURE}").code == 0
    assert byzsel_cli(f"explain {FIGURE} --to md").code == 70


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: explain([2, 1], 3, 1), "t must be between"),
        (lambda: explain([2, 1], 1, 1, level=1), "^level must be from 0 to 2/3"),
        (lambda: explain([2, 1], 1, 1, level=[]), "^level: "),
        (lambda: explain([2, 1], 1, 1, labels=["a"]), "labels must be 2 strings"),
        (lambda: explain(t=1, lemma="lemma-7"), "give the values"),
        (lambda: explain([2, 1], lemma="lemma-7"), "t must be a whole number"),
        (lambda: explain(lemma="lemma-1"), "^lemma: there is no chapter"),
        (lambda: explain([2, 1], 1, 1, marginals=[1]), "^marginals: 1 number for 2 boxes"),
        (lambda: explain([2, 1], 1, 1, marginals=[1, -1]), "^marginals: box 2"),
        (lambda: exercises(seed="7"), "^seed must be"),
        (lambda: explain([2, 1], 1, 1).render("pdf"), "to must be 'html'"),
        (lambda: explain([2, 1], 1, 1).save("proof.pdf"), "must end in .html"),
        (lambda: explain([2, 1], 1, 1).save(None), "path must name a file"),
        (lambda: explain([2, 1], 1, 1).save("missing/proof.md"), "cannot write"),
    ],
)
def test_bad_arguments(call, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=words):
        call()
    assert not list(tmp_path.iterdir())
