"""Shared by the tests: running the command, outside tools, and generated instances."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import strategies as st
from typer.main import get_command
from typer.testing import CliRunner

from byzverify.cli import COMMANDS, build_app

ROOT = Path(__file__).parent.parent
BYZSEL = [sys.executable, "-m", "byzverify"]
PUZZLE = "8 7 5 4 -t 1 -l 1"
FIGURE = "12 8 8 6 4 3 2 -t 1 -l 5"


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def refused(self, *words):
        """Bad input: exit 2, nothing printed as a result, and one message with these words."""
        said = all(word in self.err for word in words) and self.err.lower().count("error:") == 1
        return self.code == 2 and not self.out and said and "Traceback" not in self.err


@cache
def flags_of(name):
    command = get_command(build_app(COMMANDS)).commands[name]
    own = {flag for p in command.params for flag in (*p.opts, *p.secondary_opts)}
    return own | {"--help", "-h"}


def foreign_flags(said, typed):
    """The flags in a message that the command lacks, other than those that the user typed."""
    own = re.sub(r"`byzsel [^`]*`", "", said)  # advice to run another command names its flags
    named = re.findall(r"(?<=[ (])(?:--[a-z][a-z-]+|-[a-z]\b)(?!\S*[/=*])", own)
    return {
        flag for flag in named if flag not in flags_of(typed[0]) and flag not in " ".join(typed)
    }


def run_byzsel(line, *more, stdin=None):
    """Every run in the tests also shows that its messages name only flags that it has."""
    words = [*shlex.split(line), *map(str, more)]
    result = CliRunner().invoke(build_app(COMMANDS), words, input=stdin)
    if words and words[0] in COMMANDS:
        shown = "" if result.stdout.startswith("<") else result.stdout  # CSS has --names too
        assert not foreign_flags(result.stderr + shown, words)
    return Run(result.exit_code, result.stdout, result.stderr)


def run_process(line, *more, env=None, **options):
    """The real process, for what depends on the environment, signals or streams."""
    command = [*BYZSEL, *shlex.split(line), *map(str, more)]
    done = subprocess.run(
        command, capture_output=True, text=True, env=os.environ | (env or {}), **options
    )
    return Run(done.returncode, done.stdout, done.stderr)


def tool(*names):
    """An outside program. Without it a test is skipped and says so; in CI it fails."""
    for name in names:
        if path := shutil.which(name):
            return path
    if os.environ.get("BYZSEL_REQUIRE_TOOLS"):
        pytest.fail(f"{names[0]} is not installed")
    pytest.skip(f"NOT TESTED: {names[0]} is not installed")


def grid(max_n=5, values=(6, 5, 4, 3, 2, 1), margin=1):
    """By default the 5,411 instances with 2 ≤ n ≤ 5, values 1 to 6 and 1 ≤ t, ell < n."""
    for n in range(1, max_n + 1):
        for v in combinations_with_replacement(values, n):
            for t in range(margin, n + 1 - margin):
                for ell in range(margin, n + 1 - margin):
                    yield v, t, ell


VALUES = [
    st.integers(0, 6),
    st.integers(1, 10**9),
    st.fractions(0, 20, max_denominator=12),
    st.integers(0, 9).map(lambda i: 10**30 + i),
    st.builds(
        lambda digit, power: digit * Fraction(10) ** power, st.integers(0, 9), st.integers(-25, 25)
    ),
]


@st.composite
def instances(draw, max_n=8):
    values = draw(
        st.lists(draw(st.sampled_from([*VALUES, st.one_of(VALUES)])), min_size=1, max_size=max_n)
    )
    return values, draw(st.integers(0, len(values))), draw(st.integers(0, len(values)))


AWKWARD_LABELS = [
    "<script>",
    "[bold]",
    "a_b & 50%",
    "a|b",
    "=1+1",
    "</script><img src=x>",
    "$x$ \\end{#} ^~",
    "Zoë 孙",
]


def labelled_csv():
    rows = "".join(f"{label},{20 - i}\n" for i, label in enumerate(AWKWARD_LABELS))
    Path("labels.csv").write_text(f"name,value\n{rows}", encoding="utf-8")
    return "labels.csv"
