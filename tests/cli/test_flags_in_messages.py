"""A message never names a flag that its command lacks. `run_byzsel` asserts that of every run."""

from pathlib import Path

import pytest

from byzverify.cli import COMMANDS
from support import PUZZLE, flags_of, foreign_flags

NEEDS = {
    "claims": "theorem-1 --on",
    "evaluate": "--marginals 1,0,0,0",
    "export": "--to lp",
    "explain": "--lemma theorem-1",
}


def test_a_foreign_flag_is_seen():
    said = "error: use --prior, or -t; `byzsel sample --count 2` draws"
    assert foreign_flags(said, ["export"]) == {"--prior"}
    assert foreign_flags(said, ["solve"]) == set()


@pytest.mark.parametrize("name", [name for name in COMMANDS if "--file" in flags_of(name)])
def test_every_command_that_reads_an_instance(byzsel_cli, name):
    byzsel_cli(f"solve {PUZZLE} --objective regret -o regret.json")
    byzsel_cli("solve 8 7 5 4 -l 1 --prior 1/2,1/2 -o prior.json")
    Path("two.csv").write_text("a,b\n8,1\n7,3\n5,2\n4,9\n")
    for file in ("regret.json", "prior.json", "two.csv"):
        for flags in ("", "-t 1", "-l 1"):
            run = byzsel_cli(f"{name} {NEEDS.get(name, '')} --file {file} {flags}")
            assert run.code in (0, 2) and not foreign_flags(run.err, [name])


def test_the_readers_flags_are_not_offered_for_a_file_that_they_do_not_act_on(byzsel_cli):
    Path("p.csv").write_text("a,b\n0.5,1\n0.5,0\n0,0\n0,0\n")
    assert byzsel_cli(f"evaluate {PUZZLE} --marginals p.csv").refused("act only on --file")
