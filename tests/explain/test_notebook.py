"""The rich displays, and the notebook that we ship."""

import re
from html import unescape

import nbformat
from nbclient import NotebookClient

import byzsel
from support import AWKWARD_LABELS, ROOT


def cells(html):
    rows = re.findall(r"<tr><td.*", html)
    return [[re.sub("<.*?>", "", cell).strip() for cell in row.split("</td>")[:-1]] for row in rows]


def test_a_solution_is_a_table():
    html = byzsel.solve([4, 8, 7, 5], t=1, ell=1)._repr_html_()
    assert "Optimum: 560/131" in html and "<style" not in html
    assert cells(html) == [
        ["0", "4", "0", "0"],
        ["1", "8", "35/131", "61/131"],
        ["2", "7", "40/131", "51/131"],
        ["3", "5", "56/131", "19/131"],
    ]


def test_labels_stay_text():
    html = byzsel.solve(range(8), t=1, ell=2, labels=AWKWARD_LABELS)._repr_html_()
    assert [unescape(row[1]) for row in cells(html)] == AWKWARD_LABELS and "<script" not in html


def test_many_boxes_make_a_short_table():
    html = byzsel.solve(range(23_000, 20_000, -1), t=300, ell=900)._repr_html_()
    assert len(html) < 10_000 and "2,988 more boxes" in html and "~" in cells(html)[0][2]


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", as_version=4)
    nbformat.validate(notebook)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    assert all(words in printed for words in ("lemma-10 holds", "4313/1005", "not optimal"))
    assert sum("Optimum: 560/131" in page for page in pages) == 1
    assert sum("<iframe" in page for page in pages) == 2
