"""Lemma 6: only marginals matter, and any marginals of mass ell can be had."""

import random
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import accumulate, pairwise
from typing import NamedTuple

import byzsel
from byzsel.core.game import Numbers, heights
from byzsel.rounding.comb import comb_lottery
from byzsel.rounding.dependent import dependent_sampler

from .vocabulary.algebra import Identity, is_zero, positives
from .vocabulary.causes import ALL_BOXES
from .vocabulary.claim import Facts, PaperClaim, Repair, require, witness
from .vocabulary.growth import LINEAR, QUADRATIC, QUADRATIC_WITH_SEARCH, Cost
from .vocabulary.paper_game import (
    Boxes,
    Game,
    Lottery,
    Marginals,
    game_of,
    marginals_of,
    numbered,
    ratio,
)
from .vocabulary.quantifiers import LISTED_STRATEGIES, of_mass_ell, strategies

__all__ = ["dependent_rounding"]


class Branch(NamedTuple):
    """With this chance, a pair of marginals becomes a and b."""

    chance: Fraction
    a: Fraction
    b: Fraction


def round_pair(a: Fraction, b: Fraction, up: Fraction, down: Fraction) -> list[Branch]:
    """One step of dependent rounding: either `up` moves from b to a, or `down` from a to b."""
    return [
        Branch(ratio(down, up + down), a + up, b - up),
        Branch(ratio(up, up + down), a - down, b + down),
    ]


def dependent_rounding(p: Numbers) -> Lottery:
    """Every outcome of rounding pairs until each marginal is 0 or 1, with its chance.

    The marginals must have a whole sum.
    """
    fractional = [i for i, chance in enumerate(p) if 0 < chance < 1]
    if not fractional:
        opened = tuple(i for i, chance in enumerate(p) if chance)
        return [(opened, Fraction(1))]
    i, j = fractional[:2]
    up = min(1 - p[i], p[j])  # each is as much as can move before one of the two is 0 or 1
    down = min(p[i], 1 - p[j])
    outcomes: dict[Boxes, Fraction] = defaultdict(Fraction)
    for branch in round_pair(p[i], p[j], up, down):
        rounded = list(p)
        rounded[i], rounded[j] = branch.a, branch.b
        for boxes, chance in dependent_rounding(rounded):
            outcomes[tuple(boxes)] += branch.chance * chance
    return list(outcomes.items())


def draw_once(p: Numbers) -> list[int]:
    """One path of dependent rounding, by the solver's sampler. Fixed coins make a count repeat."""
    return dependent_sampler(p)(random.Random(0))


def walk_the_comb(p: Numbers) -> Lottery:
    """The solver's lottery, in the paper's O(n²) operations: one walk along the strip for each set.

    `byzsel.rounding.comb` explains the comb. It finds each tooth's box by binary search, which is
    quicker for small ell, but costs a factor of log n at worst.
    """
    ends = list(accumulate(p))
    offsets = sorted({end % 1 for end in ends})
    lottery = []
    for start, stop in pairwise([*offsets, Fraction(1)]):
        tooth, boxes = start, []
        for box, end in enumerate(ends):
            if tooth < end:
                boxes.append(box)
                tooth += 1
        lottery.append((tuple(boxes), stop - start))
    return lottery


def _in_proportion(game: Game) -> tuple[Marginals]:
    """Marginals to round, for a count: ell is shared out about in proportion to the values.

    The nudge keeps any run of boxes from having a whole mass, so the lottery has all n sets.
    """
    nudge = Fraction(1, game.n)
    weights = [game.v[0] + nudge, *game.v[1:]]
    everything = sum(weights)
    return (tuple(game.ell * weight / everything for weight in weights),)


def _in_proportion_and_ell(game: Game) -> tuple[Marginals, int]:
    return *_in_proportion(game), game.ell


def _realises(game: Game, p: Marginals, lottery: Lottery) -> Facts:
    """The lottery is a distribution on sets of ell boxes, and its marginals are p."""
    sizes = [len(set(S)) for S, _ in lottery]
    chances = [chance for _, chance in lottery]
    marginals = marginals_of(lottery, game.n)
    facts = {"p": p, "sets": len(lottery), "marginals": marginals}
    require(all(size == game.ell for size in sizes), "a set does not have ell boxes", facts)
    require(min(chances) >= 0 and sum(chances) == 1, "it is no distribution", facts)
    require(marginals == p, "the marginals differ", facts)
    return facts


def _lemma(game: Game, p: Marginals) -> Facts:
    lottery = byzsel.lottery(p)
    facts = _realises(game, p, lottery)
    require(len(lottery) <= game.n, "there are more than n sets", facts)
    require(walk_the_comb(p) == lottery, "walking the comb gives another lottery", facts)
    return facts


def _sampling(game: Game, p: Marginals) -> Facts:
    return _realises(game, p, dependent_rounding(p))


def _no_expectation_moves() -> Iterator[Identity]:
    a, b, up, down = positives("a b up down")
    branches = round_pair(a, b, up, down)
    total_chance = sum(branch.chance for branch in branches)
    expected_a = sum(branch.chance * branch.a for branch in branches)
    changes_of_the_sum = [(branch.a + branch.b) - (a + b) for branch in branches]
    yield Identity(
        "a step of dependent rounding keeps the sum, and each marginal's expectation",
        is_zero(total_chance - 1, expected_a - a, *changes_of_the_sum),
    )


def _expectation(game: Game, p: Marginals, *, leave_out_emptied: bool) -> Facts:
    """Against every B, a sum of heights is the expected pay. The facts are those of the worst B."""
    lottery = byzsel.lottery(p)
    h = heights(game.v, p)
    against_each: list[Facts] = []
    for B in game.sets(game.t):
        left_out = B if leave_out_emptied else ()
        formula = sum(h[i] for i in range(game.n) if i not in left_out)
        expectation = game.expected_pay(lottery, B)
        facts = {"p": p, "emptied": numbered(B), "expectation": expectation, "sum": formula}
        require(expectation == formula, "the sum is not the expectation", facts)
        against_each.append(facts)
    return min(against_each, key=lambda facts: facts["sum"])


CLAIMS = [
    PaperClaim(
        id="lemma-6",
        label="lemma:rounding",
        statement=(
            "Any marginals that sum to ell belong to a distribution on at most n sets of ell "
            "boxes. Listing it takes O(n^2) operations, and a draw with those marginals O(n)."
        ),
        check=_lemma,
        for_all=strategies("strategies of mass ell", of_mass_ell),
        depends_on=("lemma-6-sampling", "footnote-mass"),
        costs=(
            Cost("one draw", draw_once, LINEAR, _in_proportion),
            Cost("listing the sets", walk_the_comb, QUADRATIC, _in_proportion),
            Cost(
                "listing them by binary search, as the solver does",
                comb_lottery,
                QUADRATIC_WITH_SEARCH,
                _in_proportion_and_ell,
            ),
        ),
    ),
    PaperClaim(
        id="lemma-6-sampling",
        label="lemma:rounding",
        statement="Dependent rounding opens exactly ell boxes, each with exactly its marginal.",
        check=_sampling,
        for_all=LISTED_STRATEGIES,
        symbolic=_no_expectation_moves,
    ),
    PaperClaim(
        id="marginal-sum",
        label="sect:ell-general",
        statement="Against emptied boxes B, the expected pay is the sum of v_i p_i over all boxes.",
        check=partial(_expectation, leave_out_emptied=False),
        for_all=LISTED_STRATEGIES,
        documented="refuted",
        witnesses=(
            witness(
                ALL_BOXES,
                game_of((1, 1), t=1, ell=1),
                "the sum is not the expectation",
                {"p": (0, 1), "emptied": (2,), "expectation": 0, "sum": 1},
            ),
        ),
        repair=Repair(
            "Sum over the boxes outside B, here and in the value of p'.",
            partial(_expectation, leave_out_emptied=True),
        ),
    ),
]
