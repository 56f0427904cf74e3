"""The claims come out as documented, and the command says so."""

import re
from fractions import Fraction as F
from graphlib import TopologicalSorter

import pytest
import slips

import oracle
from byzsel.io.notation import Notation
from byzverify.claims import lemma_4, lemma_8, lemma_10, run_claims
from byzverify.claims.engine.accounts import witness_in_words
from byzverify.claims.engine.registry import CLAIMS
from byzverify.claims.vocabulary import algebra
from byzverify.claims.vocabulary.claim import Witness
from byzverify.claims.vocabulary.paper_game import game_of
from support import PUZZLE, grid

REMARKS = [
    "theorem-3-mass",
    "linear-time",
    "lemma-5-index",
    "lemma-7-ties",
    "lemma-10-prefix",
    "figure-existence",
    "footnote-zeros-range",
]
GAPS = ["lemma-10-epsilon", "lemma-11-interval"]
ERRORS = [
    "lemma-11-reach",
    "lemma-11-index",
    "lemma-11-fraction",
    "lemma-11-step",
    "equation-4",
    "appendix-algorithm",
    "appendix-guard",
    "appendix-water",
    "appendix-strategy",
    "marginal-sum",
    "figure-saturated",
]
EXPECTED = dict.fromkeys(CLAIMS, "holds") | dict.fromkeys(REMARKS, "remark")
EXPECTED |= dict.fromkeys(GAPS, "gap") | dict.fromkeys(ERRORS, "refuted")


@pytest.fixture
def default_cli(byzsel_cli, monkeypatch):
    """The command, which runs everything only once."""
    report = run_claims()

    def ran_already(ids, *, thorough, seed, progress):
        assert (ids, thorough, seed) == (None, False, 0)
        return report

    monkeypatch.setattr("byzverify.claims.run_claims", ran_already)
    return byzsel_cli


def check_the_default_screen(done):
    lines, words = done.out.splitlines(), " ".join(done.out.split())
    assert (done.code, done.err) == (0, "") and len(lines) <= 30 and max(map(len, lines)) <= 100
    assert lines[0].startswith("Verdict: no false theorem or lemma was found")
    assert f"in {len(GAPS + ERRORS)} of {len(CLAIMS) - len(REMARKS)} claims" in words
    assert "error in the proof of lemma 11, and so in the appendix algorithm" in words
    # By hand from `theorems.py`: 27 proved, of which 4 have a caveat and 1 is a remark.
    for part in (
        "proved 22 claims",
        "in part 4 claims",
        "tested 7 claims",
        "refuted 11 claims as printed, by a counterexample; 5 repairs proved, 6 only tested",
        "gap 2 claims",
        "1 remark proved, 6 only tested",
        "2 <= n <= 5, values 1 to 6",
        "seed 0",
    ):
        assert part in words


@pytest.mark.slow
def test_the_default_run(default_cli, tmp_path):
    check_the_default_screen(default_cli("claims"))
    done = default_cli("claims --json -o report.md")
    claims = {claim["id"]: claim for claim in done.json["claims"]}
    assert done.code == 0 and {id: claim["status"] for id, claim in claims.items()} == EXPECTED
    assert all(claims[id]["repair"]["passes"] for id in GAPS + ERRORS)
    assert not any(claims[id]["repair"] or claims[id]["counterexample"] for id in REMARKS)
    assert [path.name for path in tmp_path.iterdir()] == ["report.md"]
    assert "## appendix-algorithm: refuted" in (tmp_path / "report.md").read_text()

    # Two separate implementations of the pseudocode gave these figures.
    appendix = claims["appendix-algorithm"]
    assert appendix["example"] == {"result on the puzzle": "4313/1005", "optimum": "560/131"}
    assert appendix["evidence"][0]["passed"] == 4077
    assert appendix["evidence"][0]["failed"] == {"too high": 38, "too low": 109, "never ends": 1187}

    assert claims["appendix-strategy"]["evidence"][0]["failed"] == {
        "the strategy is not optimal": 94,
        "never ends": 1187,
    }

    causes = [(cause["kind"], cause["id"], len(cause["claims"])) for cause in done.json["causes"]]
    assert causes[:2] == [("error", "water", 8), ("error", "guard", 3)]
    assert [kind for kind, _, _ in causes[2:]] == ["gap", "gap", "misprint", "misprint"]
    assert "has 6 causes: 2 errors, 2 gaps, 2 misprints" in (tmp_path / "report.md").read_text()

    counted = {
        (id, entry["bound"])
        for id, claim in claims.items()
        for entry in claim["evidence"]
        if entry["kind"] == "counted" and entry["within_bound"] and len(entry["sizes"]) == 3
    }
    linear = {id for id, bound in counted if bound == "O(n)"}
    assert linear == {"theorem-2", "theorem-3", "lemma-6", "lemma-11"}
    assert {id for id, bound in counted if bound == "O(n^2)"} == {"theorem-3", "lemma-6"}

    def smallest(id, *facts):
        witness = claims[id]["counterexample"]
        wanted = [witness["facts"][name] for name in facts]
        return " ".join(witness["values"]), witness["t"], witness["ell"], *wanted

    assert smallest("appendix-algorithm") == ("3 2 1", 1, 1)
    assert smallest("appendix-water", "result", "optimum") == ("2 2 2 1", 1, 1, "7/5", "4/3")
    assert smallest("lemma-11-reach", "level", "k", "i") == ("1 1 1", 1, 1, "1/2", "3", "2")
    assert smallest("lemma-11-index", "formula", "i") == ("1 1 1 1", 1, 1, "3", "2")
    assert smallest("equation-4", "formula", "slope") == ("2 2 2 1", 1, 1, "2", "1")
    assert smallest("lemma-10-epsilon", "new p") == ("2 2 1 1", 1, 3, ["3/4", "3/4", "3/2", "0"])
    assert claims["lemma-7-ties"]["example"]["swapped"] == ["1/2", "2/3", "3/4", "1"]
    assert claims["theorem-3-mass"]["example"]["mass"] == "11/6"


def test_a_sign_that_varies_is_not_proved():
    a, b = algebra.positives("a b")
    assert [algebra.is_positive(x) for x in (a / (a + b), a - b, -a, a - a)] == [
        True,
        None,
        False,
        False,
    ]
    assert algebra.only_solution([a + b - 1], (a, b)) is None
    assert algebra.only_solution([a - 1, b - 1, a + b - 1], (a, b)) is None


def test_the_reference_optimum_is_the_oracles():
    for v, t, ell in [*grid(4, (5, 2, 1)), ((9, 8, 8, 5, 4, 3, 1, 1), 2, 4)]:
        assert game_of(v, t, ell).optimum == oracle.optimum(v, t, ell)


def test_constructions_stay_exact_on_ints():
    for p in (lemma_4.swap([3, 1], [0, 1], 0, 1), lemma_8.level_off([3, 1], 1, [1, 1])):
        assert p[0] == F(1, 3) and not any(isinstance(chance, float) for chance in p)
    nice = lemma_10.make_nice([4, 4, 3, 3, 1], [F(1, 2), F(1, 2), F(1, 3), F(1, 3), F(1, 2)])
    assert nice == (F(1, 2), F(1, 2), F(2, 3), F(1, 2), 0)


def test_dependencies_exist_and_form_no_cycle():
    order = TopologicalSorter({id: claim.depends_on for id, claim in CLAIMS.items()}).static_order()
    assert sorted(order) == sorted(CLAIMS)


def test_on_the_users_numbers(byzsel_cli):
    shown = byzsel_cli("claims appendix-algorithm lemma-10 --on 5 8 4 7 -t 1 -l 1")
    words = " ".join(shown.out.split())
    assert shown.code == 0 and "too high; result = 4313/1005" in words
    assert "p = (35/131, 40/131, 56/131, 0)" in words
    spared = byzsel_cli("claims appendix-algorithm --on 2 1 -t 1 -l 1 --json")
    assert (spared.code, spared.json["claims"][0]["status"]) == (0, "holds")
    everything = byzsel_cli("claims --on 7/2 3 1e30 1 1 1 2 2 2 -t 2 -l 3 --json")
    assert everything.code == 0
    assert "theorem-2" not in [claim["id"] for claim in everything.json["claims"]]


def test_a_surprise_takes_the_place_of_the_verdict(byzsel_cli):
    with slips.planted(slips.a_team_loses_too_few):
        done = byzsel_cli("claims --on 3 2 1 -t 1 -l 2")
    assert done.code == 1 and done.out.startswith("Verdict: NOT as documented: theorem-1.")
    assert "theorem-1: refuted" in done.out and "no false theorem" not in done.out


def test_an_erratum_that_spares_the_instance_is_not_said_to_hold(byzsel_cli):
    words = " ".join(byzsel_cli("claims --on 2 1 -t 1 -l 1").out.split())
    assert "found on your instance" in words and "only on other instances" in words
    assert "appendix" not in words and "exhaustive" not in words


def test_decimal_values_get_decimals_on_screen(byzsel_cli):
    """A tenth of the puzzle: 0.4313/1.005 and 56/131."""
    line = "claims appendix-algorithm -t 1 -l 1 --on"
    words = " ".join(byzsel_cli(f"{line} 0.8 0.7 0.5 0.4").out.split())
    assert "(0.8, 0.7, 0.5, 0.4)" in words and "result = ~0.429154; optimum = ~0.427481" in words
    assert "56/131" in byzsel_cli(f"{line} 4/5 0.7 0.5 0.4").out
    assert "optimum = 56/131" in byzsel_cli(f"{line} 0.8 0.7 0.5 0.4 -o -").out


def test_a_witness_stays_exact_if_rounding_would_hide_its_fault():
    facts = {"result": F(1, 3) + F(1, 10**9), "optimum": F(1, 3)}
    close = Witness(values=(F(3, 2), F(1)), t=1, ell=1, fault="too high", facts=facts)
    assert witness_in_words(close, Notation(1)).endswith("optimum = 1/3")


def test_the_list_can_be_saved(byzsel_cli, tmp_path):
    path = tmp_path / "list.md"
    done = byzsel_cli(f"claims --list -o {path}")
    saved = path.read_text("utf-8")
    assert done.code == 0 and "Wrote" in done.err and "lemma-7-ties" in done.out
    assert re.findall(r"(?m)^\| (\S+) \| (\w+) \| `", saved) == list(EXPECTED.items())
    assert byzsel_cli("claims --list -o -").out == saved
    assert byzsel_cli(f"claims --list -o {tmp_path}/no/list.md").code == 2


@pytest.mark.parametrize("id", ["theorem-2", "puzzle"])
def test_a_claim_that_does_not_apply_is_undecided(byzsel_cli, id):
    done = byzsel_cli(f"claims {id} --on 3 2 1 -t 1 -l 2")
    assert done.code == 3 and f"{id}: undecided" in done.out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("lemma8", "did you mean lemma-8?"),
        (f"lemma-8 {PUZZLE}", "put --on"),
        ("--on 3 2 0 -t 1 -l 1", "positive values"),
        ("--on 3 2 1 -t 3 -l 1", "from 1 to n - 1"),
        ("--on -t 1 -l 1" + " 1" * 61, "at most 60 boxes"),
    ],
)
def test_bad_input(byzsel_cli, line, words):
    assert byzsel_cli(f"claims {line}").refused(words)
