import json
import os
import signal
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import byzsel
from byzverify.cli import COMMANDS
from support import BYZSEL, FIGURE, PUZZLE, ROOT, run_process


def test_solve_then_check(byzsel_cli):
    solved = byzsel_cli(f"solve {PUZZLE} -o puzzle.json")
    assert solved.code == 0 and "Optimum: 560/131 (~4.27481)" in solved.out
    assert ["1", "8", "35/131", "61/131"] in map(str.split, solved.out.splitlines())
    assert (
        Path("puzzle.json").read_text() == byzsel_cli(f"solve {PUZZLE} --json --method sweep").out
    )
    checked = byzsel_cli("check puzzle.json --json")
    assert (checked.code, checked.json) == (
        0,
        {"results": [{"path": "puzzle.json", "valid": True, "value": "560/131"}]},
    )
    assert byzsel_cli("check -", stdin=Path("puzzle.json").read_bytes()).out.startswith(
        "VALID -: the optimum is 560/131"
    )
    assert byzsel_cli("solve --file puzzle.json -t 2 --json").json["value"] == "560/201"
    assert "fixed choice guarantees 26" in byzsel_cli(f"solve {FIGURE}").out


def test_check_exit_codes(byzsel_cli):
    good = byzsel.solve([8, 7, 5, 4], 1, 1).certificate()
    os.makedirs("folder/inner")
    assert byzsel_cli("check folder").refused("no .json certificate")
    Path("folder/good.json").write_text(json.dumps(good))
    Path("folder/inner/bad.json").write_text(json.dumps(good | {"value": "5"}))
    run = byzsel_cli("check folder --json")
    assert (run.code, [result["valid"] for result in run.json["results"]]) == (1, [True, False])
    assert "Phi(level, price) = value" in run.json["results"][1]["reason"]
    assert byzsel_cli("check folder/good.json missing.json").code == 2
    assert byzsel_cli("check", ROOT / "certificates").code == 0


def test_nothing_in_a_folder_escapes_the_check(byzsel_cli):
    good = byzsel.solve([8, 7, 5, 4], 1, 1).certificate()
    for name, value in (
        ("folder/good", "560/131"),
        ("folder/bad.schema", "5"),
        ("elsewhere/bad", "5"),
    ):
        os.makedirs(os.path.dirname(name), exist_ok=True)
        Path(f"{name}.json").write_text(json.dumps(good | {"value": value}))
    os.symlink("../elsewhere", "folder/link")
    os.symlink(".", "folder/loop")
    assert [result["valid"] for result in byzsel_cli("check folder --json").json["results"]] == [
        False,
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve 8 -7 5 -t 1 -l 1", "box 2: '-7' is negative"),
        ("solve 8 x 5 -t 1 -l 1", "box 2: 'x' is not a number"),
        ("solve 8 -inf -t 1 -l 1", "box 2: '-inf' is not a finite number"),
        ("solve 8 1e999999999 -t 1 -l 1", "box 2: the exponent"),
        ("solve 8 7 -t 3 -l 1", "t must be between 0 and the number of boxes, 2, not 3"),
        ("solve 8 7 -t 1", "missing -l"),
        ("solve 8 7 -t one -l 1", "'one'"),
        ("solve -t 1 -l 1", "no values"),
        ("solve 8 7 -t 1 -l 1 --jsno", "no such option: '--jsno'"),
        ("solve 8 7 --file x -t 1 -l 1", "not both"),
        ("solve --file missing.csv", "cannot read missing.csv"),
        ("solve --file . -t 1 -l 1", "cannot read ."),
        ("solve 8 7 -t 1 -l 1 -o no/folder.json", "cannot write no/folder.json"),
        ("sample 8 7 -t 1 -l 1 --count 0", "--count"),
        ("sample 8 7 -t 1 -l 1 --count 99999999999", "could take"),
        ("crosscheck 8 7 -t 1 -l 1 --random 3", "only one of"),
        ("crosscheck --exhaustive --max-n 30", "lower --max-n"),
        ("crosscheck 8 7 -t 1 -l 1 --time-limit nan", "--time-limit"),
    ],
)
def test_bad_input(byzsel_cli, line, words):
    assert byzsel_cli(line).refused(words)


def test_long_output_is_shortened_on_screen_but_not_in_files(byzsel_cli):
    run = byzsel_cli("solve -t 30 -l 60 -o big.json --lottery", *range(10**6, 10**6 + 150))
    assert run.code == 0 and len(run.out) < 8000 and "Optimum: ~" in run.out
    saved = json.loads(Path("big.json").read_text())
    assert len(saved["marginals"]) == 150 and len(saved["value"]) > 1000
    assert byzsel_cli("check big.json").code == 0 and "too long" not in run.out
    assert "too long" not in byzsel_cli("solve -t 90 -l 200", *range(10**6, 10**6 + 900)).out
    wide = byzsel_cli("solve -t 90 -l 200 1e20000", *range(10**6, 10**6 + 10_000))
    assert "too long to be checked" in wide.out


def test_sample(byzsel_cli):
    line = f"sample {FIGURE} --count 50 --json"
    teams = byzsel_cli(line, "--seed", 1).json["samples"]
    assert len(teams) == 50 and {tuple(team) for team in teams} == {
        (0, 1, 2, 3, 4),
        (1, 2, 3, 4, 5),
    }
    assert (
        byzsel_cli(line, "--seed", 1).json["samples"]
        == teams
        != byzsel_cli(line, "--seed", 2).json["samples"]
    )
    assert (
        byzsel_cli("sample --file - -t 0 -l 1 --method dependent", stdin="Ada,1\nBo,7\n").out
        == "box 2 (Bo)\n"
    )


def test_a_failed_run_leaves_the_output_file_alone(byzsel_cli, monkeypatch):
    Path("out.json").write_text("precious")
    assert byzsel_cli("solve 8 x -t 1 -l 1 -o out.json").code == 2

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    assert byzsel_cli(f"solve {PUZZLE} -o out.json").refused("cannot write out.json: No space")
    assert (os.listdir(), Path("out.json").read_text()) == (["out.json"], "precious")


def test_the_input_is_never_overwritten(byzsel_cli):
    Path("bids.txt").write_text("8 7 5 4")
    assert byzsel_cli("solve --file bids.txt -t 1 -l 1 -o ./bids.txt").refused(
        "would overwrite the input"
    )


def test_labels_stay_text(byzsel_cli):
    out = byzsel_cli(
        "solve --file - -t 1 -l 1", stdin="name,value\n[bold]x[/],8\n:smile:,7\n\x1b[2J,5\n"
    ).out
    assert "[bold]x[/]" in out and ":smile:" in out and "\\x1b[2J" in out and "\x1b" not in out


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help_has_an_example(byzsel_cli, name):
    run = byzsel_cli(f"{name} --help")
    assert (
        run.code == 0
        and "Example" in run.out
        and f"  byzsel {name}" in run.out
        and run.out.isascii()
    )


def test_version_and_completion():
    assert run_process("--version").out == f"byzsel {byzsel.__version__}\n"
    asking = {
        "_BYZSEL_COMPLETE": "complete_bash",
        "COMP_WORDS": "byzsel solve --lo",
        "COMP_CWORD": "2",
    }
    assert run_process("", env=asking).out.split() == ["--lottery"]


@pytest.mark.parametrize("encoding", ["ascii", "cp437"])
def test_a_terminal_that_lacks_a_character(tmp_path, encoding):
    (tmp_path / "bids.csv").write_text("name,value\n孙子,8\nBo,7\n", encoding="utf-8")
    run = run_process(
        "solve --file bids.csv -t 1 -l 1", cwd=tmp_path, env={"PYTHONIOENCODING": encoding}
    )
    assert run.code == 0 and "\\u5b59" in run.out and "56/15" in run.out


@pytest.mark.parametrize(
    ("line", "encoding"), [("explain --to svg", "cp1252"), ("solve -o -", "utf-16")]
)
def test_a_document_on_standard_output_is_utf_8(tmp_path, encoding, line):
    (tmp_path / "bids.csv").write_text("name,value\nZoë,8\n孙子,7\n", encoding="utf-8")

    def output(locale):
        command = [*BYZSEL, *line.split(), "--file", "bids.csv", "-t", "1", "-l", "1"]
        environment = os.environ | {"PYTHONIOENCODING": locale}
        return subprocess.check_output(command, cwd=tmp_path, env=environment)

    assert output(encoding) == output("utf-8")
    if "svg" in line:
        assert "×" in "".join(ElementTree.fromstring(output(encoding)).itertext())


def test_a_closed_pipe_is_quiet_and_is_no_verdict():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [*BYZSEL, "solve", *PUZZLE.split()], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_ctrl_c(tmp_path):
    os.mkfifo(tmp_path / "slow")
    command = [*BYZSEL, "solve", "--file", str(tmp_path / "slow")]
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731 (a background job inherits "ignore")
    process = subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=restore)
    with open(tmp_path / "slow", "w"):  # returns once the command is reading
        process.send_signal(signal.SIGINT)
    assert (process.communicate()[1], process.returncode) == (b"error: interrupted\n", 130)


def on_terminal(line, **env):
    master, slave = os.openpty()
    inherited = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    subprocess.run(
        [*BYZSEL, *line.split()], stdout=slave, env=inherited | {"TERM": "xterm"} | env, check=True
    )
    os.close(slave)
    shown = os.read(master, 65536).decode()
    os.close(master)
    return shown


def test_colour_and_width_on_a_terminal():
    assert "\x1b[32m" in on_terminal(f"crosscheck {PUZZLE}")
    assert "\x1b[32m" not in on_terminal(f"crosscheck {PUZZLE}", NO_COLOR="1")
    assert "we open 35/131" in on_terminal(f"solve {PUZZLE}", COLUMNS="30")
