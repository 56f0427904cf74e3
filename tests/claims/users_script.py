"""Calls every name that docs/claims.md documents, as a user would. It must pass `mypy --strict`.

It has no `__main__` guard on purpose: `run_claims` starts workers, and must not need one.
"""

from fractions import Fraction as F

from byzverify.claims import ClaimResult, ClaimsReport, list_claims, run_claims
from byzverify.claims.appendix_algorithm import pseudocode
from byzverify.claims.definition_9 import highest_level, nice_index, water_fill
from byzverify.claims.lemma_4 import descend, swap
from byzverify.claims.lemma_5 import dual_y, failing_prefix, t_star
from byzverify.claims.lemma_6 import dependent_rounding
from byzverify.claims.lemma_7 import order_ties
from byzverify.claims.lemma_8 import level_off
from byzverify.claims.lemma_10 import epsilon_step, make_nice, printed_epsilon, repaired_epsilon
from byzverify.claims.lemma_11 import breakpoints, slope, sweep
from byzverify.claims.theorem_1 import deterministic_optimum
from byzverify.claims.theorem_2 import flat_prefix, prefix_values
from byzverify.claims.theorem_3 import pad


def fractions(words: str) -> tuple[F, ...]:
    return tuple(F(word) for word in words.split())


# The puzzle, with the paper's numbers.
puzzle = fractions("8 7 5 4")
assert t_star(puzzle, 1) == F(560, 131)
assert tuple(flat_prefix(puzzle, 3)) == fractions("35/131 40/131 56/131 0")
assert prefix_values(puzzle, 1)[2] == F(56, 15)
assert min(dual_y(puzzle, 1, F(560, 131))) == 0
assert failing_prefix(puzzle, 1, F(4)) == 3
assert max(point.value for point in sweep(puzzle, 1, 1)) == F(560, 131)
assert pseudocode(puzzle, 1, 1, mend_water=True, mend_guard=True) == F(560, 131)

# The figure.
figure = fractions("12 8 8 6 4 3 2")
water = water_fill(figure, 5, F(7))
assert tuple(water) == fractions("7/12 7/8 7/8 1 1 2/3 0")
assert nice_index(figure, 1, water, F(7)) == 5
assert highest_level(figure, 1, 5) == 8
assert deterministic_optimum(figure, 1, 5) == 8 + 8 + 6 + 4
assert slope(figure, 1, 3, 5) == 3 * (F(1, 12) + F(1, 8) + F(1, 8)) - 2

# Small steps, worked by hand.
assert swap(fractions("8 4"), fractions("1/4 3/4"), 0, 1) == fractions("3/8 1/2")
assert descend(fractions("8 4"), fractions("1/4 3/4")) == fractions("3/8 1/2")
assert order_ties(fractions("2 2 1"), fractions("0 1 1")) == fractions("1 0 1")
assert level_off(fractions("8 4"), 1, fractions("1/2 1/2")) == fractions("1/4 1/2")
assert tuple(pad(fractions("1/2 1/2 1/2"), 2)) == fractions("1 1/2 1/2")
assert [chance for _, chance in dependent_rounding(fractions("1/3 2/3"))] == [F(1, 3), F(2, 3)]
assert tuple(breakpoints(fractions("3 2 1"), 1, 1)) == fractions("6/5 1 6/11 0")
v, p = fractions("2 2 1 1"), fractions("3/4 3/4 3/4 3/4")
assert printed_epsilon(v, p, 2) == F(3, 4)
assert repaired_epsilon(v, p, 2) == F(1, 4)
assert epsilon_step(p, 2, F(1, 4)) == make_nice(v, p) == fractions("3/4 3/4 1 1/2")

# Listing.
(claim,) = list_claims("lemma-4")
assert (claim.id, claim.label, claim.documented) == ("lemma-4", "lemma:increasing:ell1", "holds")
assert "descending" in claim.statement and "lemma-4-swap" in claim.depends_on
assert claim.module == "byzverify.claims.lemma_4"

# On one instance.
report: ClaimsReport = run_claims(["appendix-algorithm"], values=[8, 7, 5, 4], t=1, ell=1)
assert report.as_documented and not report.surprises and not report.not_run
(cause,) = report.causes
assert (cause.id, cause.kind, report.causes[cause]) == ("water", "error", ["appendix-algorithm"])
assert "appendix" in cause.where and "water" in cause.statement
assert "claims" in report.to_json() and report.to_markdown().startswith("# Claims")
result: ClaimResult = report.results["appendix-algorithm"]
assert result.status == "refuted" and result.as_documented and not result.example
assert result.causes == (cause,) == (result.witnesses[0].cause,) and not result.departures
(cited,) = result.proofs
assert (cited.kind, cited.file, cited.caveat) == ("disproof", "Theorems.v", None)
assert "refuted" in cited.theorem and "counterexample" in cited.scope
witness = result.counterexample
assert witness is not None
assert (witness.values, witness.t, witness.ell, witness.fault) == (puzzle, 1, 1, "too high")
assert witness.facts == {"result": F(4313, 1005), "optimum": F(560, 131)}
(evidence,) = result.evidence
assert (evidence.kind, evidence.of, evidence.count) == ("instance", "instances", 1)
assert (evidence.passed, evidence.failed, evidence.witnesses) == (0, {"too high": 1}, (witness,))
assert result.repair is not None and result.repair.passes and "k < n" in result.repair.statement
assert result.repair.proofs[0].kind == "proof"
assert result.repair.counterexample is None and result.repair.evidence[0].passed == 1

# On our ranges, which takes worker processes.
result = run_claims("theorem-2", thorough=False, seed=1, progress=iter).results["theorem-2"]
assert result.status == "holds" and "seed 1" in result.evidence[-1].scope
identity = result.identities[0]
assert identity.proven and "all values" in identity.scope and "sums to 1" in identity.statement
count = result.operation_counts[0]
assert count.within_bound and count.bound == "O(n)" and list(count.operations) == [128, 256, 512]
assert "prefix" in count.task and "values n" in count.scope
print("done")
