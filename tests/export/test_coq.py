"""Plain coqc confirms an export, and refuses one whose claim was changed."""

import json
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from byzverify.export import export
from byzverify.instances.named import NAMED_CASES
from support import PUZZLE, ROOT, labelled_csv, tool

CLOSED = "Closed under the global context\n"
LAST_PART = "(** * This instance *)"


def coqc(path):
    return subprocess.run([tool("coqc"), path], capture_output=True, text=True)


def statement(exported):
    """The last theorem, without its comments and line breaks."""
    theorem = exported.rpartition("Theorem optimum :")[2].partition("Proof.")[0]
    return " ".join(re.sub(r"\(\*.*?\*\)", "", theorem).split())


def test_the_last_theorem_states_the_puzzle(byzsel_cli):
    assert byzsel_cli(f"export {PUZZLE} -o Puzzle.v") == (0, "", "Wrote Puzzle.v\n")
    exported = Path("Puzzle.v").read_text("ascii")
    assert exported == byzsel_cli(f"export {PUZZLE} --to coq").out
    assert exported == export([8, 7, 5, 4], 1, 1, to="coq")
    assert statement(exported) == "is_optimum [8; 7; 5; 4] 1 1 (560/131)."


CHANGES = [
    ("(560/131).", "(4313/1005)."),
    ("(560/131).", f"({560 * 10**50 + 1}/{131 * 10**50})."),
    ("[8; 7; 5; 4]", "[8; 7; 6; 4]"),
    ("[8; 7; 5; 4]", "[8; 7; 5; 5]"),
    ("(* t *) 1", "(* t *) 2"),
    ("(* ell *) 1", "(* ell *) 2"),
]


def test_coqc_confirms_the_puzzle_the_corpus_and_long_values_but_no_changed_claim(byzsel_cli):
    """The script starts with the puzzle's export, whole. The others differ from it only in their
    first line and their last part, so its proofs serve them all.

    `Fail Qed` succeeds only if the kernel refuses the proof.
    """
    whole = export([8, 7, 5, 4], 1, 1, to="coq")
    shared, _, puzzle = whole.partition(LAST_PART)
    exports = [export(random.Random(1).sample(range(10**8, 10**9), 100), 10, 20, to="coq")]
    for case in NAMED_CASES:
        path = ROOT / "certificates" / f"{case.id}.json"
        exports.append(byzsel_cli("export --to coq --file", path).out)
        stored = json.loads(path.read_text("utf-8"))
        claim = f"[{'; '.join(stored['values'])}] {stored['t']} {stored['ell']} {stored['value']}"
        assert re.sub("[()]", "", statement(exports[-1])) == f"is_optimum {claim}."
    assert all(shared.partition("\n")[2] + LAST_PART in exported for exported in exports)

    endings = [exported.partition(LAST_PART)[2] for exported in exports]
    for true, false in CHANGES:
        assert puzzle.count(true) == 1
        endings.append(puzzle.replace(true, false).partition("\nQed.")[0] + "\nFail Qed. Abort.")
    modules = [f"Module Case{i}.\n{ending}\nEnd Case{i}.\n" for i, ending in enumerate(endings)]
    mentions = "".join(f"let _ := Case{i}.optimum in " for i in range(len(exports)))
    script = whole + "".join(modules).replace("Print Assumptions optimum.", "")
    Path("All.v").write_text(f"{script}Definition all := {mentions}I. Print Assumptions all.")
    done = coqc("All.v")
    assert (done.returncode, done.stdout, done.stderr) == (0, CLOSED + CLOSED, "")


def test_labels_stay_out_of_the_file(byzsel_cli):
    labelled = byzsel_cli(f"export --file {labelled_csv()} -t 1 -l 2 --to coq").out
    assert labelled == export(range(20, 12, -1), 1, 2, to="coq")


@pytest.mark.parametrize(
    ("largest", "words"),
    [
        ([1] * 1000, "at most 1,000 boxes, and there are 1,001"),
        ([10**9] * 300, "at most 3,000 digits in all, and these have 3,001"),
        ([f"1/{10**998}"] * 3, "at most 3,000 digits in all, and these have 3,001"),
    ],
)
def test_one_digit_past_the_stated_size_is_refused(byzsel_cli, largest, words):
    assert byzsel_cli("export -t 1 -l 1 --to coq", *largest).code == 0
    assert byzsel_cli("export -t 1 -l 1 -o Big.v", *largest, 1).refused(words, "byzsel solve")
    assert not Path("Big.v").exists()


@pytest.mark.parametrize("name", ["my-puzzle.v", "1.v", "puzzle.txt", "a.b.v"])
def test_a_name_that_coqc_refuses_gets_a_note(byzsel_cli, name):
    run = byzsel_cli(f"export {PUZZLE} --to coq -o {name}")
    assert run.code == 0 and "rename the file" in run.err
    assert coqc(name).returncode != 0


def test_the_sources_are_found_where_a_wheel_puts_them(tmp_path):
    shutil.copytree(ROOT / "verify/byzverify", tmp_path / "byzverify")
    shutil.copytree(ROOT / "verify/proofs", tmp_path / "byzverify/proofs")
    with (tmp_path / "byzverify/proofs/Game.v").open("a") as game:
        game.write("(* the shipped copy *)\n")
    command = [sys.executable, "-m", "byzverify", "export", *PUZZLE.split(), "--to", "coq"]
    environment = os.environ | {"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT / 'solver'}"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert "(* the shipped copy *)" in done.stdout, done.stderr
