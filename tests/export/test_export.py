"""Outside tools confirm the corpus, and refuse what is false."""

import re
import subprocess
from fractions import Fraction as F
from itertools import combinations
from math import comb
from pathlib import Path

import pytest
import z3

from byzverify.crosscheck import cbc
from byzverify.export.formats import FORMATS
from byzverify.instances.named import NAMED_CASES
from support import FIGURE, PUZZLE, ROOT, labelled_csv, tool

CORPUS = [pytest.param(case, id=case.id) for case in NAMED_CASES]


def export(byzsel_cli, case, options):
    """The text of an export, and the value in the corpus."""
    path = ROOT / "certificates" / f"{case.id}.json"
    run = byzsel_cli(f"export {options} --file", path)
    assert run.code == 0
    return run.out, F(re.search(r'"value": "(.*)"', path.read_text())[1])


def z3_answers(script):
    context = z3.Context()
    return z3.Z3_eval_smtlib2_string(context.ref(), script).split()


@pytest.mark.parametrize("case", CORPUS)
def test_z3_confirms(byzsel_cli, case):
    assert z3_answers(export(byzsel_cli, case, "--to smtlib")[0]) == ["unsat", "unsat"]


@pytest.mark.parametrize(
    ("old", "new", "answers"),
    [
        ("value () Real 27", "value () Real 27.000001", ["sat", "unsat"]),
        ("value () Real 27", "value () Real 26.999999", ["unsat", "sat"]),
        ("v7 () Real 2", "v7 () Real 4", ["unsat", "sat"]),
        ("chance1 () Real (/ 2 3)", "chance1 () Real 1", ["sat", "unsat"]),
        (
            "true true true true true false false",
            "true true true true true false true",
            ["sat", "unsat"],
        ),
    ],
)
def test_z3_refuses_a_tampered_script(byzsel_cli, old, new, answers):
    script = byzsel_cli(f"export {FIGURE} --to smtlib").out
    assert old in script and z3_answers(script.replace(old, new)) == answers


def qsopt_value(model):
    Path("model.lp").write_text(model)
    subprocess.run(
        [tool("esolver"), "-L", "-O", "model.sol", "model.lp"], capture_output=True, check=True
    )
    return F(re.search(r"Value = (\S+)", Path("model.sol").read_text())[1])


# QSopt_ex starts in doubles, and stops with SIGFPE on a number that they cannot hold.
@pytest.mark.parametrize("case", [case for case in CORPUS if case.id != "beyond-doubles"])
def test_qsopt_confirms(byzsel_cli, case):
    choices = ["--to lp", "--to lp --full"] if case.instance.n <= 8 else ["--to lp"]
    for options in choices:
        model, value = export(byzsel_cli, case, options)
        assert qsopt_value(model) == value


def test_qsopt_notices_another_game(byzsel_cli):
    assert qsopt_value(byzsel_cli(f"export {PUZZLE} --to lp").out.replace("- 8 p1", "- 9 p1")) == F(
        630, 143
    )


@pytest.mark.parametrize("options", ["", "--full"])
@pytest.mark.parametrize("values", ["8 7 5 4", "0.08 0.07 0.05 0.04", "8/3 7/3 5/3 4/3"])
def test_an_ordinary_solver_reads_the_lp(byzsel_cli, values, options):
    assert byzsel_cli(f"export {values} -t 1 -l 1 {options} -o model.lp").code == 0
    shown = subprocess.check_output([cbc.candidates()[0], "model.lp", "solve"], text=True)
    found = float(re.search(r"Optimal objective (\S+)", shown)[1])
    assert found == pytest.approx(560 / 131 * F(values.split()[0]) / 8)


def test_lp_lines_are_short(byzsel_cli):
    assert (
        max(map(len, byzsel_cli("export -t 5 -l 9 --to lp", *range(1, 300)).out.splitlines()))
        <= 255
    )


def vipr_range(certificate):
    """The VIPR specification, read for one solution and one `lin` step. None if a check fails."""
    words = iter(re.sub(r"(?m)^%.*", "", certificate).split())

    def after(*expected):
        assert [next(words) for _ in expected] == list(expected)
        return next(words)

    def sparse(count):
        pairs = [(int(next(words)), next(words)) for _ in range(int(count))]
        assert len(dict(pairs)) == len(pairs) and all(str(F(x)) == x for _, x in pairs)
        return {index: F(x) for index, x in pairs}

    variables = [next(words) for _ in range(int(after("VER", "1.1", "VAR")))]
    objective, size, _ = sparse(after("INT", "0", "OBJ", "max")), int(after("CON")), next(words)
    rows = [
        (next(words), {"L": 1, "E": 0, "G": -1}[next(words)], F(next(words)), sparse(next(words)))
        for _ in range(size)
    ]
    low, high, _ = F(after("RTP", "range")), F(next(words)), after("SOL", "1")
    point, bound = sparse(next(words)), F(after("DER", "1", "ceiling", "L"))
    weights = sparse(after("OBJ", "{", "lin"))

    def at_point(terms):
        return sum(x * point.get(j, 0) for j, x in terms.items())

    holds = [
        sense * (right - at_point(terms)) >= 0 and (sense or right == at_point(terms))
        for _, sense, right, terms in rows
    ]
    holds += [weight * rows[r][1] >= 0 for r, weight in weights.items()]
    holds += [
        sum(w * rows[r][3].get(j, 0) for r, w in weights.items()) == objective.get(j, 0)
        for j in range(len(variables))
    ]
    holds += [
        at_point(objective) >= low,
        sum(w * rows[r][2] for r, w in weights.items()) <= bound <= high,
    ]
    return (low, high) if all(holds) and list(words) == ["}", "-1"] else None


@pytest.mark.parametrize("case", CORPUS)
def test_the_vipr_derivation_holds(byzsel_cli, case):
    certificate, value = export(byzsel_cli, case, "--to vipr")
    assert vipr_range(certificate) == (value, value)
    assert (
        vipr_range(certificate.replace(f"range {value} {value}", f"range {value + 1} {value + 1}"))
        is None
    )
    assert vipr_range(certificate.replace(f"ceiling L {value} ", f"ceiling L {value - 1} ")) is None


@pytest.mark.parametrize("case", [case for case in CORPUS if case.values[0].instance.n <= 5])
def test_the_payoff_matrix(byzsel_cli, case):
    v, t, ell, n = case.instance.fractions(), case.instance.t, case.instance.ell, case.instance.n
    head, body = export(byzsel_cli, case, "--to nfg")[0].split('\n""\n')
    assert head.startswith("NFG 1 R ") and (head.count('"open '), head.count('"empty ')) == (
        comb(n, ell),
        comb(n, t),
    )
    pays = [
        sum(v[i] for i in S if i not in B)
        for B in combinations(range(n), t)
        for S in combinations(range(n), ell)
    ]
    assert list(map(F, body.split())) == [x for pay in pays for x in (pay, -pay)]


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_is_in_the_manual_and_is_chosen_by_its_ending(byzsel_cli, name):
    ending, page = FORMATS[name].ending, (ROOT / "docs/export.md").read_text("utf-8")
    assert f"\n| `{name}` |" in page and f"`.{ending}`" in page
    assert byzsel_cli(f"export {PUZZLE} -o Puzzle.{ending}").code == 0
    assert Path(f"Puzzle.{ending}").read_text() == byzsel_cli(f"export {PUZZLE} --to {name}").out


@pytest.mark.parametrize("options", FORMATS)
def test_labels_are_not_exported(byzsel_cli, options):
    labelled = byzsel_cli(f"export --file {labelled_csv()} -t 1 -l 2 --to {options}").out
    assert labelled == byzsel_cli(f"export -t 1 -l 2 --to {options}", *range(20, 12, -1)).out != ""


@pytest.mark.parametrize("options", ["--to vipr", "--to smtlib", "--to nfg", "--to lp --full"])
def test_an_enormous_export_is_refused_with_its_size(byzsel_cli, options):
    run = byzsel_cli(f"export -t 2000 -l 5000 {options}", *range(10**6, 10**6 + 20_000))
    assert run.refused("could take", "B, and the limit is 200 MB", "--to lp")


@pytest.mark.parametrize(
    ("options", "words"), [("", "--to"), ("--to nfg --full", "--full goes"), ("-o x.txt", ".smt2")]
)
def test_bad_usage(byzsel_cli, options, words):
    assert byzsel_cli(f"export {PUZZLE} {options}").refused(words)
