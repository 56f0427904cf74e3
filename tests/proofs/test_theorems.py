"""Every theorem that we name is there, and assumes nothing."""

import re
import subprocess

import pytest
from coq_runs import run_coq

from byzverify.claims.engine.registry import CLAIMS
from byzverify.export.coq import joined
from byzverify.support import theorems
from support import ROOT, tool

SOURCES = theorems.sources()
STATED = re.findall(r"(?m)^Theorem (\w+)", (SOURCES / theorems.STATEMENTS).read_text("utf-8"))
TABLES = [theorems.PROVED, theorems.REFUTED, theorems.REPAIRED]
NAMED = {name for table in TABLES for proof in table.values() for name in proof.theorems}
PAGE = (ROOT / "docs/proofs.md").read_text("utf-8")


def are_proved(folder, development, names):
    """One term mentions them all, so it exists and is closed only if each of them is."""
    mentions = "".join(f"let _ := {name} in " for name in names)
    done = run_coq(folder, f"{development}\nDefinition all := {mentions}I.\nPrint Assumptions all.")
    return done.returncode == 0 and done.stdout.strip() == "Closed under the global context"


def test_each_theorem_is_proved_with_no_assumption(tmp_path):
    """As one file, Coq also refuses any lemma that would take the name of a definition."""
    assert are_proved(tmp_path, joined("Theorems"), STATED)


@pytest.mark.parametrize(
    ("second", "verdict"),
    [
        ("Theorem second : True. Proof. exact I. Qed.", True),
        ("Theorem renamed : True. Proof. exact I. Qed.", False),
        ("Theorem second : False. Admitted.", False),
        ("Axiom wish : False. Theorem second : False. Proof. exact wish. Qed.", False),
    ],
)
def test_a_missing_or_assumed_theorem_would_be_noticed(tmp_path, second, verdict):
    development = f"Theorem first : True. Proof. exact I. Qed. {second}"
    assert are_proved(tmp_path, development, ["first", "second"]) == verdict


def test_each_named_theorem_is_stated_where_a_reader_looks():
    assert {*NAMED, *theorems.ABOUT_THE_CHECKER} <= set(STATED)


def test_each_theorem_on_the_page_is_stated():
    names = set(re.findall(r"`([a-z]\w{3,})`", PAGE)) - {"coqchk"}
    assert {"soundness", "closed_form_exists", "all_optimal_marginals"} <= names <= set(STATED)


def test_the_tables_agree_with_the_claims():
    assert {CLAIMS[id].documented for id in theorems.PROVED} <= {"holds", "remark"}
    assert {CLAIMS[id].documented for id in theorems.REFUTED} <= {"refuted", "gap"}
    assert all(CLAIMS[id].repair for id in theorems.REPAIRED)
    numbered = {id for id in CLAIMS if re.fullmatch(r"(theorem|lemma|definition)-\d+", id)}
    assert len(numbered) == 11 and numbered <= set(theorems.PROVED)


def test_make_builds_every_file_and_the_page_names_those_to_read():
    files = {path.relative_to(SOURCES).as_posix() for path in SOURCES.rglob("*.v")}
    assert set(re.findall(r"\S+\.v", (SOURCES / "_CoqProject").read_text())) == files
    assert [path.name for path in SOURCES.glob("*.v") if f"`{path.name}`" not in PAGE] == []


@pytest.mark.parametrize("path", sorted(SOURCES.rglob("*.v")), ids=lambda path: path.name)
def test_the_sources_are_fit_to_read(path):
    source = path.read_text("ascii")
    assert source.startswith("(* ")  # its idea, which the manual promises
    assert max(map(len, source.splitlines())) <= 100
    if path.parent == SOURCES and path.name != theorems.STATEMENTS:
        assert "Proof." not in source


def test_without_coq_make_says_how_to_install_it(tmp_path):
    (tmp_path / "grep").symlink_to(tool("grep"))
    command = [tool("make"), "-C", SOURCES]
    done = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode != 0 and "apt-get install coq" in done.stderr
