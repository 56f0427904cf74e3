"""Lemma 6: only marginals matter, and any marginals of mass ell can be had."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

import byzsel
from byzsel.core.game import Numbers, heights

from .algebra import Identity, is_zero, positives
from .claim import Claim, Facts, Repair, require
from .game import Game, Lottery, Marginals, marginals_of, ratio
from .quantifiers import LISTED_STRATEGIES, strategies, whole


def round_pair(a: Fraction, b: Fraction, up: Fraction, down: Fraction) -> list[tuple[Fraction, Fraction, Fraction]]:
    """One step of dependent rounding, as (chance, new a, new b): `up` moves to a, or `down` moves to b."""
    return [(ratio(down, up + down), a + up, b - up), (ratio(up, up + down), a - down, b + down)]


def dependent_rounding(p: Numbers) -> Lottery:
    """Every outcome of rounding pairs until each marginal is 0 or 1. The marginals must have a whole sum."""
    open_boxes = [i for i, chance in enumerate(p) if 0 < chance < 1]
    if not open_boxes:
        return [(tuple(i for i, chance in enumerate(p) if chance), Fraction(1))]
    i, j = open_boxes[:2]
    outcomes: dict[tuple[int, ...], Fraction] = defaultdict(Fraction)
    for chance, a, b in round_pair(p[i], p[j], min(1 - p[i], p[j]), min(p[i], 1 - p[j])):
        for boxes, later in dependent_rounding([*p[:i], a, *p[i + 1 : j], b, *p[j + 1 :]]):
            outcomes[tuple(boxes)] += chance * later
    return list(outcomes.items())


def _realises(game: Game, p: Marginals, lottery: Lottery) -> Facts:
    facts = {"p": p, "sets": len(lottery), "marginals": marginals_of(lottery, game.n)}
    require(all(len(set(S)) == game.ell for S, _ in lottery), "a set does not have ell boxes", facts)
    require(min(c for _, c in lottery) >= 0 and sum(c for _, c in lottery) == 1, "it is no distribution", facts)
    require(facts["marginals"] == p, "the marginals differ", facts)
    return facts


def _lemma(game: Game, p: Marginals) -> Facts:
    facts = _realises(game, p, byzsel.lottery(p))
    require(facts["sets"] <= game.n, "there are more than n sets", facts)
    return facts


def _no_expectation_moves() -> Iterator[Identity]:
    a, b, up, down = positives("a b up down")
    outcomes = round_pair(a, b, up, down)
    yield Identity(
        "a step of dependent rounding keeps the sum, and each marginal's expectation",
        is_zero(
            sum(chance for chance, _, _ in outcomes) - 1,
            sum(chance * new_a for chance, new_a, _ in outcomes) - a,
            *(new_a + new_b - a - b for _, new_a, new_b in outcomes),
        ),
    )


def _expectation(game: Game, p: Marginals, leave_out_emptied: bool) -> Facts:
    lottery, h = byzsel.lottery(p), heights(game.v, p)

    def against(B: Sequence[int]) -> Facts:
        formula = sum(h[i] for i in range(game.n) if not (leave_out_emptied and i in B))
        facts = {"p": p, "emptied": [i + 1 for i in B], "expectation": game.expected_pay(lottery, B), "sum": formula}
        require(facts["expectation"] == formula, "the sum is not the expectation", facts)
        return facts

    return min(map(against, game.sets(game.t)), key=lambda facts: facts["sum"])


CLAIMS = [
    Claim(
        "lemma-6",
        "lemma:rounding",
        "Any marginals that sum to ell belong to a distribution on at most n sets of ell boxes.",
        _lemma,
        strategies("strategies of mass ell", whole),
        depends_on=("lemma-6-sampling", "footnote-mass"),
    ),
    Claim(
        "lemma-6-sampling",
        "lemma:rounding",
        "Dependent rounding opens exactly ell boxes, each with exactly its marginal.",
        lambda game, p: _realises(game, p, dependent_rounding(p)),
        LISTED_STRATEGIES,
        symbolic=_no_expectation_moves,
    ),
    Claim(
        "marginal-sum",
        "sect:ell-general",
        "Against emptied boxes B, the expected pay is the sum of v_i p_i over all boxes.",
        lambda game, p: _expectation(game, p, leave_out_emptied=False),
        LISTED_STRATEGIES,
        documented="refuted",
        repair=Repair(
            "Sum over the boxes outside B, here and in the value of p'.",
            lambda game, p: _expectation(game, p, leave_out_emptied=True),
        ),
    ),
]
