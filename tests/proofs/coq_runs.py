"""Running Coq on a text, and reading what it prints."""

import ast
import re
import subprocess
from fractions import Fraction

from support import tool


def run_coq(folder, script):
    (folder / "Script.v").write_text(script, encoding="utf-8")
    command = [tool("coqc"), "-q", "-noglob", "Script.v"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def evaluate(folder, definitions, terms):
    """What each term computes to. They must be whole numbers, or nested lists of them."""
    settings = "Open Scope Z_scope. Set Printing Depth 1000000. Set Printing Width 1000000."
    queries = [f"Eval vm_compute in {term}." for term in terms]
    done = run_coq(folder, "\n".join([definitions, settings, *queries]))
    assert done.returncode == 0, done.stderr
    printed = re.findall(r"(?m)^ +=(.*)$", done.stdout)
    assert len(printed) == len(terms)
    return [ast.literal_eval(line.strip().replace(";", ",")) for line in printed]


def listed(items):
    return f"[{'; '.join(items)}]"


def rational(number):
    number = Fraction(number)
    return f"(Qmake ({number.numerator}) {number.denominator})"


def rationals(numbers):
    return listed(map(rational, numbers))
