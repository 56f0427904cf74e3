"""For each condition of the objectives' checker, a certificate that breaks only that one."""

import ast
import json
import re
import shutil
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path

import pytest

from byzverify import checker, objective_checker


def certificate(objective, values, ell, value, p, **parts):
    claim = {"objective": objective, "values": values.split(), "ell": ell, "value": value}
    form = {"format": "byzsel-objective-certificate", "version": 1}
    return form | claim | {"marginals": p.split()} | parts


def sets(*rows):
    return [{"boxes": boxes, "probability": chance} for boxes, chance in rows]


# Two equal boxes, one emptied and one opened: a fair coin earns 1 of hindsight's 2.
COIN = {"t": 1, "level": "0", "replies": sets(([0], "1/2"), ([1], "1/2"))}
REGRET = certificate("regret", "2 2", 1, "1", "1/2 1/2", cutoff="2", **COIN) | {"level": "1"}
RATIO = certificate("ratio", "2 2", 1, "1/2", "1/2 1/2", cutoff="1", **COIN) | {"level": "1"}
NOTHING = certificate("ratio", "0 0", 1, "1", "1 0", cutoff="0", **COIN)
PUZZLE = certificate("regret", "5 8 4 7", 1, "427/131", "49/131 47/131 0 35/131", t=1)
PUZZLE |= {"level": "245/131", "cutoff": "7"}
PUZZLE |= {"replies": sets(([1], "61/131"), ([3], "51/131"), ([0], "19/131"))}
SMALL_SETS = certificate("ratio", "3 2 1", 2, "2/3", "2/3 2/3 2/3", t=2, level="0", cutoff="0")
SMALL_SETS |= {"replies": sets(([0, 1], "1/6"), ([0], "1/2"), ([1], "1/3"))}
PRIOR = certificate("prior", "4 5 7 8", 1, "28/5", "0 0 8/15 7/15", prior=["1/2", "1/2"])
PRIOR |= {"adversary": ["0", "0", "1/5", "3/10"]}
ALL_OR_NONE = certificate("prior", "2 2", 2, "2", "1 1", prior=["1/2", "0", "1/2"])
ALL_OR_NONE |= {"adversary": ["1/2", "1/2"]}


def skipping(skipped, require):
    """Numbered conditions, which are checked for each box, count as one."""

    def lenient(left, right, condition):
        if re.sub(r"\d+", "", condition) != re.sub(r"\d+", "", skipped):
            require(left, right, condition)

    return lenient


def refusal(document):
    with pytest.raises(checker.InvalidCertificate) as error:
        objective_checker.check(document)
    return str(error.value)


@pytest.mark.parametrize(
    ("document", "statement"),
    [
        (
            REGRET,
            "least regret is 1 for values (2, 2), n = 2, t = 1, ell = 1; checked: regret proof",
        ),
        (RATIO, "greatest competitive ratio is 1/2 for values (2, 2), n = 2, t = 1, ell = 1;"),
        (NOTHING | {"labels": ["a", "b"]}, "greatest competitive ratio is 1 for"),
        (PUZZLE, "least regret is 427/131 for"),
        (SMALL_SETS, "greatest competitive ratio is 2/3 for"),
        (
            PRIOR,
            "optimum under the prior is 28/5 for values (4, 5, 7, 8), n = 4, prior (1/2, 1/2),",
        ),
        (ALL_OR_NONE, "optimum under the prior is 2 for"),
        (
            certificate("prior", "3", 1, "3", "1", prior=["1"], adversary=["0"])
            | {"lottery": sets(([0], "1"))},
            "optimum under the prior is 3 for values (3), n = 1, prior (1), ell = 1; "
            "checked: prior proof, lottery",
        ),
    ],
    ids=lambda _: "case",
)
def test_accepts(document, statement):
    claim = objective_checker.check(document)
    assert str(claim).startswith(f"the {statement}")
    assert (claim.objective, claim.value) == (document["objective"], F(document["value"]))
    assert claim.t == document.get("t", len(document.get("prior", [])) - 1)


@pytest.mark.parametrize(
    ("forged", "condition", "left", "right"),
    [
        (NOTHING | {"ell": 2, "marginals": ["2", "0"]}, "marginals[0] <= 1", "2", "1"),
        (REGRET | {"marginals": ["1", "1/2"]}, "sum of marginals = ell", "3/2", "1"),
        (REGRET | {"value": "1/2"}, "-G <= value", "1", "1/2"),
        (REGRET | {"marginals": ["3/4", "1/4"]}, "-G <= value", "3/2", "1"),
        (REGRET | {"value": "3/2"}, "value <= expected best - ceiling", "3/2", "1"),
        (REGRET | {"replies": sets(([0], "1"))}, "value <= expected best - ceiling", "1", "0"),
        (PUZZLE | {"value": "3"}, "-G <= value", "427/131", "3"),
        (  # The best box is 56/131 short of its surface.
            PUZZLE | {"marginals": ["56/131", "40/131", "0", "35/131"]},
            "-G <= value",
            "483/131",
            "427/131",
        ),
        (PUZZLE | {"value": "4"}, "value <= expected best - ceiling", "4", "427/131"),
        (RATIO | {"value": "3/4", "cutoff": "3/2"}, "0 <= G", "0", "-1/2"),
        (RATIO | {"value": "1/4"}, "ceiling <= value * expected best", "1", "1/2"),
        (
            REGRET | {"replies": sets(([0], "1"), ([1], "1"))},
            "sum of reply probabilities = 1",
            "2",
            "1",
        ),
        (
            REGRET | {"replies": sets(([0], "1/2"), ([1], "1/2"), ([0, 1], "0"))},
            "number of boxes in replies[2] <= t",
            "2",
            "1",
        ),
        (NOTHING | {"value": "2"}, "value = 1, where expected best = 0", "2", "1"),
        (  # The true ratio is 1/2. Emptying everything meets condition (4) for any value.
            RATIO
            | {"t": 2, "value": "1/4", "level": "0", "cutoff": "0", "replies": sets(([0, 1], "1"))},
            "value = 1, where expected best = 0",
            "1/4",
            "1",
        ),
        (ALL_OR_NONE | {"prior": ["1/2", "0", "0", "1/2"]}, "length of prior <= n + 1", "4", "3"),
        (ALL_OR_NONE | {"prior": ["1/2", "0", "1"]}, "sum of prior = 1", "3/2", "1"),
        (
            PRIOR | {"marginals": ["0", "0", "0", "1"]},
            "expected guarantee of marginals = value",
            "4",
            "28/5",
        ),
        (
            ALL_OR_NONE | {"adversary": ["1/4", "3/4"]},
            "sum of the 1 greatest of adversary <= expected min(1, t)",
            "3/4",
            "1/2",
        ),
        (
            PRIOR | {"adversary": ["1/10", "1/20", "1/5", "3/10"]},
            "sum of the 3 greatest of adversary <= expected min(3, t)",
            "3/5",
            "1/2",
        ),
        (
            PRIOR | {"adversary": ["0", "0", "0", "1/2"]},
            "ceiling of adversary = value",
            "7",
            "28/5",
        ),
        (
            REGRET | {"lottery": sets(([0], "1"))},
            "lottery's chance of position 0 = marginals[0]",
            "1",
            "1/2",
        ),
    ],
    ids=lambda _: "case",
)
def test_a_false_condition_is_named_with_both_sides(monkeypatch, forged, condition, left, right):
    sides = f"the left side is {left}, the right side is {right} (off by {abs(F(left) - F(right))})"
    assert refusal(forged) == f"'{condition}' fails: {sides}"

    # Without that one condition, the forgery would pass.
    for name in ("require_at_most", "require_equal"):
        lenient = skipping(condition, getattr(checker, name))
        monkeypatch.setattr(checker, name, lenient)
        monkeypatch.setattr(objective_checker, name, lenient)
    objective_checker.check(forged)


OBJECTIVES = 'objective must be "regret", "ratio" or "prior", not'
NOT_RATIONAL = 'must be a string such as "7/2", not 1'


@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        (REGRET | {"objective": "guarantee"}, f'{OBJECTIVES} "guarantee"'),
        (REGRET | {"objective": []}, f"{OBJECTIVES} a list"),
        (REGRET | {"prior": ["1"]}, 'unknown key "prior"'),
        (PRIOR | {"t": 1}, 'unknown key "t"'),
        (PRIOR | {"objective": "ratio"}, "the key 'cutoff' is missing"),
        (REGRET | {"version": 2}, "version 2 is not supported: this checker reads version 1"),
        (REGRET | {"values": []}, "values must not be empty"),
        (REGRET | {"values": [1]}, f"values[0] {NOT_RATIONAL}"),
        *((REGRET | {key: 1}, f"{key} {NOT_RATIONAL}") for key in ("value", "level", "cutoff")),
        *(
            (REGRET | {key: 3}, f"{key} must be an integer from 0 to 2, not 3")
            for key in ("t", "ell")
        ),
        (REGRET | {"labels": ["a"]}, "labels must have 2 entries, not 1"),
        (REGRET | {"marginals": ["1"]}, "marginals must have 2 entries, not 1"),
        (PRIOR | {"adversary": ["0"] * 5}, "adversary must have 4 entries, not 5"),
        (PRIOR | {"prior": ["3/2", "-1/2"]}, 'prior[1]: "-1/2" has a sign'),
        (REGRET | {"replies": sets(([0, 0], "1"))}, "replies[0].boxes repeats a box"),
        (REGRET | {"lottery": sets(([], "1"))}, "lottery[0].boxes must have 1 entries, not 0"),
    ],
    ids=lambda _: "case",
)
def test_a_broken_rule_of_the_format_is_named(forged, reason):
    assert refusal(forged) == reason


def test_neither_checker_takes_the_others_format():
    with pytest.raises(checker.UnreadableCertificate):
        checker.check(REGRET)
    assert refusal(REGRET | {"format": "byzsel-certificate"}).startswith("not a certificate")


def test_runs_alone_on_a_bare_python(tmp_path):
    for module in (checker, objective_checker):
        shutil.copy(module.__file__, tmp_path)
    files = {"a": PUZZLE, "b": SMALL_SETS, "c": PRIOR, "d": PUZZLE | {"value": "3"}}
    for name, document in files.items():
        (tmp_path / name).write_text(json.dumps(document))
    command = [sys.executable, "-I", "-S", "-O", "objective_checker.py", *files]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    verdicts = [line.split()[0] for line in done.stdout.splitlines()]
    assert (done.returncode, verdicts) == (1, ["VALID", "VALID", "VALID", "REFUSED"])


def test_the_source_has_no_float_or_assert():
    nodes = list(ast.walk(ast.parse(Path(objective_checker.__file__).read_text("utf-8"))))
    assert not [node for node in nodes if isinstance(node, ast.Assert | ast.Div)]
    assert not [node for node in nodes if isinstance(getattr(node, "value", None), float)]
