"""A run names the Coq theorems about a claim, and says no more than they do."""

import re

from byzverify.claims import run_claims
from byzverify.claims.engine.registry import CLAIMS
from byzverify.support import theorems

ON = "--on 8 7 5 4 -t 1 -l 1"


def test_the_tables_fit_the_catalogue():
    assert not any(CLAIMS[id].is_erratum for id in theorems.PROVED)
    assert all(CLAIMS[id].is_erratum for id in theorems.REFUTED)
    for id, proof in theorems.PROVED.items():
        assert proof.caveat or not CLAIMS[id].costs, f"the running time of {id} is not proved"
        assert not proof.caveat or "running time" in proof.caveat  # as the summary says of them all


def test_a_proved_claim_holds_and_names_its_theorem(byzsel_cli):
    (claim,) = byzsel_cli(f"claims lemma-10 {ON} --json").json["claims"]
    assert claim["status"] == "holds"
    assert [(entry["kind"], entry.get("theorem")) for entry in claim["evidence"]] == [
        ("instance", None),
        ("proof", "lemma_10"),
    ]
    for line in (f"claims lemma-10 {ON}", f"claims lemma-10 {ON} -o -"):
        words = " ".join(byzsel_cli(line).out.split())
        assert "Coq proves this for every n and all rational values: lemma_10 in" in words


def test_the_table_shows_proved_and_tested_apart(byzsel_cli):
    shown = byzsel_cli(f"claims lemma-10 lemma-11 lemma-11-linear appendix-water {ON} -o -").out
    proved = dict(re.findall(r"(?m)^\| (\w\S*) \| \w+ \| (.*?) \|", shown))
    assert proved == {
        "id": "proved",
        "lemma-10": "yes",
        "lemma-11": "in part",
        "lemma-11-linear": "-",
        "appendix-water": "repair",
    }
    assert "Coq proves part of this" in shown and shown.count("None in Coq") == 1


def test_an_erratum_is_never_called_proved():
    report = run_claims("appendix-algorithm", values=[8, 7, 5, 4], t=1, ell=1)
    result = report.results["appendix-algorithm"]
    assert [(cited.kind, cited.theorem) for cited in result.proofs] == [
        ("disproof", "appendix_algorithm_refuted")
    ]
    assert [(cited.kind, cited.theorem) for cited in result.repair.proofs] == [
        ("proof", "appendix_algorithm_repaired")
    ]
