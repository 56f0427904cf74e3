"""Check a certificate for regret, the competitive ratio, or a prior on t; version 1.

    python objective_checker.py FILE...      with checker.py beside it; the same exit codes

To believe such an answer you must trust this file and checker.py, from which it takes its parsing
and its sums. docs/objectives.md defines the objectives, and proves that the conditions make the
claim true. Part 1 is the mathematics, and part 2 takes the numbers out of a certificate.
"""

import os
import sys
from itertools import accumulate, islice
from typing import TYPE_CHECKING, Any

if __package__ or TYPE_CHECKING:
    from . import checker
else:  # this file is run alone
    sys.path.append(os.path.dirname(os.path.abspath(__file__)))
    import checker

Number = checker.Number
require_at_most = checker.require_at_most
require_equal = checker.require_equal
total = checker.total


# Part 1. The mathematics.


def check_marginals(p: list[Number], ell: int) -> None:
    """(1)  Our strategy is real: each p is at most 1, and they sum to ell."""
    checker.require_chances(p, "marginals")
    require_equal(total(p), ell, "sum of marginals = ell")


class Hindsight:
    """The proof for regret or the ratio. The adversary empties a set B of at most t boxes.

    A player with hindsight earns best(B), the sum of the ell greatest values outside B. Both
    objectives are about  our pay − α·best(B),  for some weight α ≥ 0.
    """

    def __init__(self, v: list[Number], t: int, ell: int) -> None:
        self.v, self.t, self.ell = v, t, ell
        self.most_valuable_first = sorted(range(len(v)), key=lambda box: v[box], reverse=True)

    def check_regret(
        self,
        value: Number,
        p: list[Number],
        level: Number,
        cutoff: Number,
        replies: checker.Lottery,
    ) -> None:
        """With α = 1, the regret is best(B) − our pay."""
        # (2)  −G ≤ value.  Whatever is emptied, p falls short by at most the value.
        require_at_most(-self.G(1, p, level, cutoff), value, "-G <= value")

        # (3) and (4)  value ≤ expected best − ceiling(q).  No team loses less to the replies.
        ceiling, expected_best = self.against(replies)
        require_at_most(value, expected_best - ceiling, "value <= expected best - ceiling")

    def check_ratio(
        self,
        value: Number,
        p: list[Number],
        level: Number,
        cutoff: Number,
        replies: checker.Lottery,
    ) -> None:
        """With α = value, a share of at least α means that  our pay − α·best(B) ≥ 0."""
        # (2)  0 ≤ G.  Whatever is emptied, p earns at least that share.
        require_at_most(0, self.G(value, p, level, cutoff), "0 <= G")

        # (3) and (4)  ceiling(q) ≤ value·(expected best).  No team earns a greater share.
        ceiling, expected_best = self.against(replies)
        require_at_most(ceiling, value * expected_best, "ceiling <= value * expected best")

        # (5)  If hindsight expects nothing, then (4) says nothing. No ratio is above 1, though.
        if expected_best == 0:
            require_equal(value, 1, "value = 1, where expected best = 0")

    def G(self, alpha: Number, p: list[Number], level: Number, cutoff: Number) -> Number:
        """G = Σ min(v·p − max(0, α·v − μ), E) − t·E − ell·μ, for the level E and the cutoff μ.

        For any E, μ ≥ 0 and any B of at most t boxes, this is at most  our pay − α·best(B).
        """
        v = self.v
        net = [v[i] * p[i] - max(0, alpha * v[i] - cutoff) for i in range(len(v))]
        return total(min(x, level) for x in net) - self.t * level - self.ell * cutoff

    def against(self, replies: checker.Lottery) -> tuple[Number, Number]:
        """The most that a team earns against the adversary's lottery; what hindsight expects."""
        # (3)  The lottery is real: its chances sum to 1, and no set has more than t boxes.
        require_equal(total(chance for _, chance in replies), 1, "sum of reply probabilities = 1")
        for r, (emptied, _) in enumerate(replies):
            require_at_most(len(emptied), self.t, f"number of boxes in replies[{r}] <= t")
        q = checker.marginals_of(replies, len(self.v))
        expected_best = total(chance * self.best(emptied) for emptied, chance in replies)
        return checker.ceiling(self.v, self.ell, q), expected_best

    def best(self, emptied: set[int]) -> Number:
        """What a player earns who sees which boxes are empty."""
        spared = (self.v[box] for box in self.most_valuable_first if box not in emptied)
        return total(islice(spared, self.ell))


def check_prior(
    v: list[Number], prior: list[Number], ell: int, value: Number, p: list[Number], q: list[Number]
) -> None:
    """The proof for a prior: t is drawn with the chances in `prior`, and the adversary learns it.

    Rank the heights from 0, greatest first. The k-th is spared exactly when t ≤ k.
    """
    n = len(v)

    # (2)  The prior is a distribution on t from 0 to n.
    require_at_most(len(prior), n + 1, "length of prior <= n + 1")
    require_equal(total(prior), 1, "sum of prior = 1")
    spared = list(accumulate(prior + [0] * n))  # spared[k] is the chance that t ≤ k

    # (3)  value = Σ prior[t]·guarantee(p, t).  This is what p earns.
    heights = sorted((v[i] * p[i] for i in range(n)), reverse=True)
    earned = total(spared[k] * heights[k] for k in range(n))
    require_equal(earned, value, "expected guarantee of marginals = value")

    # (4)  For each k, the k greatest q sum to at most Σ prior[t]·min(k, t).  The adversary, who
    #      empties min(k, t) of any k boxes at most, can afford these chances of emptying.
    used = list(accumulate(sorted(q, reverse=True)))
    affordable = list(accumulate(1 - spared[k] for k in range(n)))
    for k in range(n):
        condition = f"sum of the {k + 1} greatest of adversary <= expected min({k + 1}, t)"
        require_at_most(used[k], affordable[k], condition)

    # (5)  value = ceiling(q).  Against q, no team earns more.
    require_equal(checker.ceiling(v, ell, q), value, "ceiling of adversary = value")


# Part 2. From a certificate to its numbers.

FORMAT = "byzsel-objective-certificate"
SHARED_KEYS = {"format", "version", "objective", "values", "ell", "value", "marginals"}
OWN_KEYS = {
    "regret": {"t", "level", "cutoff", "replies"},
    "ratio": {"t", "level", "cutoff", "replies"},
    "prior": {"prior", "adversary"},
}
OPTIONAL_KEYS = {"lottery": "marginals", "labels": "values"}


class ObjectiveClaim(checker.Claim):
    """What was proved: by this objective, the optimum is `value`.

    With a prior, `t` is the last t that the prior lists.
    """

    objective: str = ""
    prior: list[Number] | None = None

    def __str__(self) -> str:
        what = {
            "regret": "least regret",
            "ratio": "greatest competitive ratio",
            "prior": "optimum under the prior",
        }
        threat = f"t = {self.t}"
        if self.prior is not None:
            threat = f"prior {checker.show_list(self.prior)}"
        game = f"values {checker.show_list(self.values)}, n = {len(self.values)}"
        return (
            f"the {what[self.objective]} is {checker.show(self.value)} "
            f"for {game}, {threat}, ell = {self.ell}; checked: {', '.join(self.proofs)}"
        )


def check(document: Any) -> ObjectiveClaim:
    """Return the claim of a parsed certificate if every part of it holds, and raise otherwise."""
    checker.check_format(document, FORMAT)
    objective = document.get("objective")
    checker.require(
        type(objective) is str and objective in OWN_KEYS,
        f'objective must be "regret", "ratio" or "prior", not {checker.quote(objective)}',
    )
    checker.check_keys(document, SHARED_KEYS | OWN_KEYS[objective], OPTIONAL_KEYS)
    v = checker.rationals(document["values"], "values")
    n = len(v)
    checker.require(n > 0, "values must not be empty")
    ell = checker.integer(document["ell"], "ell", most=n)
    value = checker.rational(document["value"], "value")
    if "labels" in document:
        checker.check_labels(document["labels"], n)

    p = checker.rationals(document["marginals"], "marginals", length=n)
    check_marginals(p, ell)
    prior = None
    if objective == "prior":
        prior = checker.rationals(document["prior"], "prior")
        q = checker.rationals(document["adversary"], "adversary", length=n)
        check_prior(v, prior, ell, value, p, q)
        t = len(prior) - 1
    else:
        t = checker.integer(document["t"], "t", most=n)
        level = checker.rational(document["level"], "level")
        cutoff = checker.rational(document["cutoff"], "cutoff")
        replies = checker.lottery_of(document["replies"], "replies", n, size=None)
        game = Hindsight(v, t, ell)
        check_proof = game.check_regret if objective == "regret" else game.check_ratio
        check_proof(value, p, level, cutoff, replies)

    proofs = [f"{objective} proof"]
    if "lottery" in document:
        checker.check_lottery(checker.lottery_of(document["lottery"], "lottery", n, size=ell), p)
        proofs.append("lottery")
    claim = ObjectiveClaim(v, t, ell, value, tuple(proofs))
    claim.objective, claim.prior = objective, prior
    return claim


if __name__ == "__main__":
    sys.exit(checker.main(sys.argv[1:], check))
