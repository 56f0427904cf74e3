"""What the user waits for: whole commands, each in a process of its own."""

import compileall
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path

import byzsel
import byzverify
from library import nearly_flat
from timing import Row, against, in_turn, random_values, solve

HERE = Path(__file__).parent
BYZSEL = [sys.executable, "-m", "byzverify"]


def process(*command: object) -> Callable[[], object]:
    words = [str(word) for word in command]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return lambda: subprocess.run(words, check=True, **quiet)


def saved(values: list[int], folder: str, name: str = "values.txt") -> Path:
    path = Path(folder, name)
    path.write_text("".join(f"{value}\n" for value in values))
    return path


def whole_commands() -> Iterator[Row]:
    values = random_values(1_000_000)
    solution = solve(values)
    threshold = int(max(solution.level, solution.price))
    with tempfile.TemporaryDirectory() as folder:
        file = saved(values, folder)
        instance = ["--file", file, "-t", 100_000, "-l", 250_000]
        saving, sampling, bare = in_turn(
            process(*BYZSEL, "solve", *instance, "-o", Path(folder, "certificate.json")),
            process(*BYZSEL, "sample", *instance),
            process(sys.executable, HERE / "bare.py", file, threshold),
            repeats=5,
        )
    yield against("`solve --file -o` / the bare script, n = 1,000,000", saving, bare, 2)
    yield against("`sample --file` / the bare script, n = 1,000,000", sampling, bare, 1.5)


def against_doubles() -> Iterator[Row]:
    """The answer and the table, against a pandas and NumPy script that checks nothing."""
    with tempfile.TemporaryDirectory() as folder:
        million = saved(random_values(1_000_000), folder, "million.txt")
        tenth = saved(random_values(100_000), folder, "tenth.txt")
        table = Path(folder, "table.csv")
        script = [sys.executable, HERE / "in_doubles.py", million, 100_000, 250_000]
        writes_table = [*solving(million, 1_000_000), "--table", table]
        answer, script_answer, written, script_written, tenth_written = in_turn(
            process(*solving(million, 1_000_000)),
            process(*script),
            process(*writes_table),
            process(*script, table),
            process(*solving(tenth, 100_000), "--table", table),
            repeats=7,
        )
        megabytes = peak_megabytes(writes_table)
    yield against("`solve` / the script in doubles, n = 1,000,000", answer, script_answer, 4)
    yield against("`solve --table` / the script in doubles", written, script_written, 1.75)
    yield against("`solve --table`, n = 1,000,000 / n = 100,000", written, tenth_written, 12)
    measured = f"{megabytes:.0f} MB / 600 MB"
    yield Row("memory of `solve --table`, n = 1,000,000", measured, megabytes / 600, 1)


def hard_tables() -> Iterator[Row]:
    """Values that doubles cannot tell apart, against random ones of the same length."""
    n = 100_000
    families = {
        "1e30 + i": [10**30 + i for i in range(n)],
        "near-ties": [int(value * 10**21) for value in nearly_flat(n, Fraction(1, 10**21))],
        "random": random_values(n, top=10**30),
    }
    with tempfile.TemporaryDirectory() as folder:
        files = [saved(values, folder, f"{name}.txt") for name, values in families.items()]
        *hard, usual = in_turn(*(process(*solving(file, n), "--table", "-") for file in files))
    for name, seconds in zip(families, hard, strict=False):
        yield against(f"`solve --table`, {name} / random, n = 100,000", seconds, usual, 5)


def solving(file: Path, n: int) -> list[object]:
    return [*BYZSEL, "solve", "--file", file, "-t", n // 10, "-l", n // 4]


def peak_megabytes(command: list[object]) -> float:
    """From a new parent, since a child's peak starts from its parent's size. Linux only."""
    code = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True);"
    code += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    return int(subprocess.check_output([sys.executable, "-c", code, *map(str, command)])) / 1000


def start_up() -> Iterator[Row]:
    for package in (byzsel, byzverify):  # as installing the wheel does
        compileall.compile_dir(package.__path__[0], quiet=1)
    ours = process(Path(sys.executable).with_name("byzsel"), "solve", 8, 7, 5, 4, "-t", 1, "-l", 1)
    imports = process(sys.executable, "-c", "import typer, rich.table, gmpy2")
    answering, importing = in_turn(ours, imports, repeats=30)
    yield against("`solve` on the puzzle / importing its libraries", answering, importing, 1.5)
