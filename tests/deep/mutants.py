"""Mutation-test the two checkers with mutmut: `make mutants`.

Exit 1 unless every mutant is killed by those checkers' own tests, or is listed with a reason
in equivalent.txt.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
CHECKERS = ["checker", "objective_checker"]
# These two look at the file itself, which mutmut rewrites.
SETTINGS = """
[tool.mutmut]
source_paths = ["byzverify"]
pytest_add_cli_args_test_selection = ["tests", "-k", "not runs_alone and not the_source_has_no"]
"""


def mutmut(folder, *words):
    done = subprocess.run(
        [Path(sys.executable).with_name("mutmut"), *words],
        cwd=folder,
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise SystemExit(done.stdout[-3000:] + done.stderr)
    return done.stdout


def mutated_lines(folder, name):
    return " ".join(
        line[1:].strip()
        for line in mutmut(folder, "show", name).splitlines()
        if re.match(r"\+(?!\+\+)", line)
    )


def copy_the_checkers_and_their_tests(folder):
    for subfolder in ("byzverify", "tests"):
        Path(folder, subfolder).mkdir()
    Path(folder, "byzverify", "__init__.py").touch()
    for name in CHECKERS:
        shutil.copy(ROOT / f"verify/byzverify/{name}.py", Path(folder, "byzverify"))
        tests = (ROOT / f"tests/checker/test_{name}.py").read_text()
        # mutmut names tests on a command line, so keep their ids plain.
        tests = re.sub(r"ids=lambda item: .*", 'ids=lambda _: "case",', tests)
        Path(folder, "tests", f"test_{name}.py").write_text(tests)


def main():
    listed = (Path(__file__).with_name("equivalent.txt")).read_text().splitlines()
    equivalent = {line.strip() for line in listed if line.strip() and not line.startswith("#")}
    with tempfile.TemporaryDirectory() as folder:
        copy_the_checkers_and_their_tests(folder)
        Path(folder, "pyproject.toml").write_text(SETTINGS)
        mutmut(folder, "run")
        results = dict(
            re.findall(r"(\S+__mutmut_\d+): (.*)", mutmut(folder, "results", "--all", "true"))
        )
        alive = {
            name: mutated_lines(folder, name)
            for name, fate in results.items()
            if fate not in ("killed", "timeout")
        }
    unexplained = {name: line for name, line in alive.items() if line not in equivalent}
    stale = equivalent - set(alive.values())
    for name, line in unexplained.items():
        print(f"{results[name]}: {name}\n    {line}")
    for line in stale:
        print(f"listed as equivalent, but not alive: {line}")
    killed, explained = len(results) - len(alive), len(alive) - len(unexplained)
    print(f"{len(results)} mutants: {killed} killed, {explained} equivalent")
    return int(not results or bool(unexplained or stale))


if __name__ == "__main__":
    sys.exit(main())
