"""Equations 1 to 3, which define the objective. Equation 4 is with its lemma, in `lemma_11`."""

from fractions import Fraction

from byzsel import Solution
from byzsel.core.numbers import fraction
from byzsel.rounding.comb import comb_lottery

from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.paper_game import Boxes, Game, Marginals, numbered, one_box_lottery
from .vocabulary.quantifiers import LISTED, instances, is_listed, listed_of_mass_ell, strategies
from .vocabulary.ranges import small


def _fixed_choice(game: Game) -> Facts:
    """Equation 1. A set lists its boxes from the most valuable down, so its t best come first."""
    worst_cases = []
    for S in game.sets(game.ell):
        worst = game.worst_pay(S)
        without_the_best = game.pay(S, emptied=S[: game.t])
        facts = {"opened": numbered(S), "worst case": worst}
        require(worst == without_the_best, "the best reply is not the t best of the set", facts)
        worst_cases.append(worst)
    return {"sets": len(worst_cases), "best worst case": max(worst_cases)}


def _randomised(game: Game) -> Facts:
    """Equation 2. Our lottery earns the optimum, and against the adversary's no set earns more."""
    solution = Solution(game.instance)
    adversary = [(B, fraction(chance)) for B, chance in comb_lottery(solution.adversary, game.t)]

    def against_the_adversary(S: Boxes) -> Fraction:
        return sum((chance * game.pay(S, B) for B, chance in adversary), Fraction(0))

    guarantee = game.worst_expected_pay(solution.lottery())
    ceiling = max(against_the_adversary(S) for S in game.sets(game.ell))
    facts = {"guarantee": guarantee, "ceiling": ceiling, "optimum": game.optimum}
    require(guarantee == ceiling == game.optimum, "the maximum is not attained", facts)
    return facts


def _sorted_heights(game: Game, p: Marginals) -> Facts:
    """Equation 3, against the worst case that trying every reply finds."""
    worst = game.worst_expected_pay(one_box_lottery(p))
    formula = game.value(p)
    facts = {"p": p, "worst case": worst, "sum": formula}
    require(worst == formula, "the sum is not the worst case", facts)
    return facts


def _distributions_on_boxes(game: Game) -> list[Marginals]:
    return listed_of_mass_ell(game) if game.ell == 1 else []


CLAIMS = [
    PaperClaim(
        id="equation-1",
        label="eq:goal-deterministic",
        statement=(
            "In the game without coins, the worst case for a set is to lose its t best boxes."
        ),
        check=_fixed_choice,
        for_all=instances(LISTED.noun, is_listed, exhaustive=small),
    ),
    PaperClaim(
        id="equation-2",
        label="eq:goal-randomized",
        statement=(
            "With coins, some distribution on sets attains the greatest worst case: "
            "an adversary holds all others to it."
        ),
        check=_randomised,
        for_all=LISTED,
        depends_on=("footnote-pure-reply", "footnote-at-most-t", "footnote-smaller-sets"),
    ),
    PaperClaim(
        id="equation-3",
        label="eq:objective:ell1",
        statement="For ell = 1, the worst case is the sum of all heights but the t greatest.",
        check=_sorted_heights,
        for_all=strategies("distributions with ell = 1 and n <= 7", _distributions_on_boxes),
    ),
]
