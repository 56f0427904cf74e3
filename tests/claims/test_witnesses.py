"""An erratum is as documented only if it fails as we say it does, and is counted by its cause."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from slips import planted, replaces

from byzverify.claims import list_claims, run_claims
from byzverify.claims.appendix_algorithm import turns
from byzverify.claims.engine.registry import CLAIMS
from byzverify.claims.lemma_11 import slope
from byzverify.claims.vocabulary.causes import CAUSES
from byzverify.claims.vocabulary.claim import Counterexample

ERRATA = [id for id, claim in CLAIMS.items() if claim.is_erratum]
ON = "--on 2 2 1 1 -t 1 -l 3"


def test_errata_and_no_others_have_witnesses_and_a_repair():
    for claim in CLAIMS.values():
        assert claim.is_erratum == bool(claim.witnesses) == bool(claim.repair), claim.id
    assert {cause for claim in CLAIMS.values() for cause in claim.causes} == set(CAUSES)


def test_witnesses_are_listed_without_a_run(byzsel_cli):
    first = list_claims("appendix-algorithm")[0].witnesses[0]
    assert (first.values, first.fault, first.cause.id) == ((8, 7, 5, 4), "too high", "water")
    (listed,) = byzsel_cli("claims --list appendix-algorithm --json").json["claims"]
    assert listed["witnesses"][0]["facts"] == {"result": "4313/1005", "optimum": "560/131"}


@pytest.mark.parametrize("id", ERRATA)
@pytest.mark.parametrize("in_the_same_words", [False, True])
def test_failing_everywhere_is_not_as_documented(id, in_the_same_words, byzsel_cli, monkeypatch):
    def fails(game, *case):
        fault = CLAIMS[id].witnesses[0].fault if in_the_same_words else "another reason"
        raise Counterexample(fault, {})

    monkeypatch.setitem(CLAIMS, id, replace(CLAIMS[id], check=fails, symbolic=None))
    done = byzsel_cli(f"claims {id} {ON}")
    assert done.code == 1 and "the stored witness is not reproduced" in done.out
    assert "cause" not in done.out


def test_a_miscopied_line_of_the_pseudocode_is_not_as_documented():
    """It is still too high on the puzzle, and its repair is still right."""

    @replaces(turns)
    def a_little_higher_as_printed(v, t, ell, *, mend_water, mend_guard):
        for turn in turns(v, t, ell, mend_water=mend_water, mend_guard=mend_guard):
            yield turn if mend_water else turn._replace(value=turn.value + F(1, 10))

    with planted(a_little_higher_as_printed):
        result = run_claims("appendix-water", values=[8, 7, 5, 4], t=1, ell=1).results[
            "appendix-water"
        ]
    assert result.counterexample.fault == "too high" and result.repair.passes
    assert result.counterexample.facts["result"] != F(4313, 1005) and not result.as_documented


def test_a_formula_that_fails_where_its_cause_is_absent_is_not_as_documented(monkeypatch):
    @replaces(slope)
    def wrong_on_three_boxes(v, t, k, i):
        """The stored witness has four, and so is still reproduced."""
        return slope(v, t, k, i) + (1 if len(v) == 3 else 0)

    monkeypatch.setitem(CLAIMS, "equation-4", replace(CLAIMS["equation-4"], symbolic=None))
    with planted(wrong_on_three_boxes):
        result = run_claims("equation-4", values=[1, 1, 1], t=1, ell=2).results["equation-4"]
    assert result.departures == (
        "'it fails although the water reaches box k' is no documented fault",
    )
    assert not result.as_documented


@pytest.mark.parametrize(
    ("values", "causes"), [([8, 7, 5, 4], ["water"]), ([3, 2, 1], ["guard"]), ([2, 1], [])]
)
def test_only_a_cause_that_shows_is_blamed(values, causes):
    report = run_claims("appendix-algorithm", values=values, t=1, ell=1)
    assert report.as_documented and [cause.id for cause in report.causes] == causes


def test_the_pure_reply_rests_on_the_solved_game_alone():
    """A mixture of best replies leaves just as much as each of them, and not more."""
    report = run_claims("footnote-pure-reply", values=[8, 7, 5, 4], t=1, ell=1)
    result = report.results["footnote-pure-reply"]
    assert result.identities == ()
    assert set(result.example["left by each of its sets"]) == {F(560, 131)}


@pytest.mark.parametrize("id", ERRATA)
def test_an_erratum_shows_its_witness_on_that_instance(id):
    for stored in CLAIMS[id].witnesses:
        result = run_claims(id, values=stored.values, t=stored.t, ell=stored.ell).results[id]
        assert result.status == result.documented and result.as_documented
        assert stored.fault in result.evidence[0].failed


def test_the_gap_in_lemma_10_says_what_its_witness_is_not(byzsel_cli):
    words = " ".join(byzsel_cli(f"claims lemma-10-epsilon {ON}").out.split())
    assert "not the extreme optimal p" in words and "(3/4, 3/4, 3/2, 0)" in words
