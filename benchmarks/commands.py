"""What the user waits for: whole commands, each in a process of its own."""

import compileall
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import byzsel
import byzverify
from timing import Row, against, in_turn, random_values, solve

HERE = Path(__file__).parent
BYZSEL = [sys.executable, "-m", "byzverify"]
FIRST_RELEASE = "70b17f4"


def process(*command: object, **variables: str) -> Callable[[], object]:
    words = [str(word) for word in command]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return lambda: subprocess.run(words, env=os.environ | variables, check=True, **quiet)


def saved(values: list[int], folder: str) -> Path:
    path = Path(folder, "values.txt")
    path.write_text("".join(f"{value}\n" for value in values))
    return path


def whole_commands() -> Iterator[Row]:
    values = random_values(1_000_000)
    solution = solve(values)
    threshold = int(max(solution.level, solution.price))
    with tempfile.TemporaryDirectory() as folder:
        file = saved(values, folder)
        instance = ["--file", file, "-t", 100_000, "-l", 250_000]
        solving, sampling, bare = in_turn(
            process(*BYZSEL, "solve", *instance, "-o", Path(folder, "certificate.json")),
            process(*BYZSEL, "sample", *instance),
            process(sys.executable, HERE / "bare.py", file, threshold),
            repeats=5,
        )
    yield against("`solve --file -o` / the bare script, n = 1,000,000", solving, bare, 1.75)
    yield against("`sample --file` / the bare script, n = 1,000,000", sampling, bare, 1.5)


def whole_curve() -> Iterator[Row]:
    """Against the first release, which is taken from this repository's history."""
    what = "`curve -o`, first release / now, n = 3,000"
    command = ["git", "archive", FIRST_RELEASE, "solver", "verify"]
    archive = subprocess.run(command, cwd=HERE.parent, capture_output=True)
    if archive.returncode:
        yield Row(what, "not measured: it needs the git history", None, 5, at_least=True)
        return
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        old_source = os.pathsep.join(str(Path(folder, part)) for part in ("solver", "verify"))
        old, new = Path(folder, "old.json"), Path(folder, "new.json")
        curve = [*BYZSEL, "curve", "--file", saved(random_values(3_000), folder), "-l", 750, "-o"]
        before, now = in_turn(
            process(*curve, old, PYTHONPATH=old_source), process(*curve, new), repeats=1
        )
        if old.read_bytes() != new.read_bytes():
            raise SystemExit("the first release wrote another curve")
    yield against(what, before, now, 5, at_least=True)


def start_up() -> Iterator[Row]:
    for package in (byzsel, byzverify):  # as installing the wheel does
        compileall.compile_dir(package.__path__[0], quiet=1)
    ours = process(Path(sys.executable).with_name("byzsel"), "solve", 8, 7, 5, 4, "-t", 1, "-l", 1)
    imports = process(sys.executable, "-c", "import typer, rich.table, gmpy2")
    solving, importing = in_turn(ours, imports, repeats=30)
    yield against("`solve` on the puzzle / importing its libraries", solving, importing, 1.5)
