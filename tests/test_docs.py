"""The manual's examples run, and its links and tables are true.

In an output, ... stands for any text.
"""

import doctest
import os
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import byzsel
from byzverify.claims.engine.registry import CLAIMS, MODULE_OF
from support import FIGURE, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def pages_with(fence):
    return [pytest.param(page, id=page.name) for page in PAGES if fence in page.read_text("utf-8")]


@pytest.mark.parametrize("page", pages_with("```console"))
def test_commands(page, tmp_path):
    for folder in ("docs", "verify"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    }
    sessions = "".join(re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.S))
    for command, _, expected in (
        example.partition("\n") for example in re.split(r"(?m)^\$ ", sessions)[1:]
    ):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
        done = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, **streams)
        assert done.returncode == int(command.partition("# exit ")[2] or 0), (
            f"{command}\n{done.stdout}"
        )
        pattern = ".*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n|\.\.\.", expected)))
        assert re.fullmatch(pattern, done.stdout, re.S), f"{command}\n{done.stdout}"


@pytest.mark.parametrize("page", pages_with("```pycon"))
def test_python(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(
        str(page), module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8"
    )
    assert tried and not failed


@pytest.mark.parametrize("page", pages_with("]("))
def test_links(page):
    for path, heading in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = (page.parent / path if path else page).read_text("utf-8", errors="replace")
        titles = [
            re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"(?m)^#+ (.*)", target)
        ]
        assert not heading or heading in titles


def test_the_readme_lists_every_page_and_its_picture_is_current(byzsel_cli):
    assert all(f"(docs/{page.name})" in PAGES[0].read_text("utf-8") for page in PAGES[1:])
    vessels = (ROOT / "docs/vessels.svg").read_text("utf-8")
    assert byzsel_cli(f"explain {FIGURE} --level 7 --to svg").out == vessels
    assert "(docs/course.png)" in PAGES[0].read_text("utf-8")  # docs/screenshot.py takes it


def test_the_table_from_the_paper_to_the_code():
    table = (ROOT / "docs/claims.md").read_text("utf-8").partition("| in the paper |")[2]
    listed = {}
    for row in re.findall(r"(?m)^\|.*`.*\|$", table):
        *_, ids, (module,), functions, _ = (re.findall("`(.*?)`", cell) for cell in row.split("|"))
        listed |= dict.fromkeys(ids, module)
        assert all(
            callable(getattr(import_module(f"byzverify.claims.{module}"), name))
            for name in functions
        )
    assert listed == MODULE_OF


def test_the_errata_page_has_every_erratum():
    page = (ROOT / "docs/errata.md").read_text("utf-8")
    assert {id for id in CLAIMS if re.search(f"[` ]{id}[`\n]", page)} == {
        id for id, claim in CLAIMS.items() if claim.documented != "holds"
    }


def test_the_citation_has_the_packages_version():
    assert f"\nversion: {byzsel.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
