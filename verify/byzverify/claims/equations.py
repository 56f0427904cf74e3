"""Equations 1 to 3, which define the objective. Equation 4 is with its lemma, in `lemma_11`."""

from byzsel import Solution
from byzsel.core.numbers import fraction
from byzsel.rounding.comb import comb_lottery

from .claim import Claim, Facts, require
from .game import Game, Marginals
from .quantifiers import LISTED, instances, is_listed, strategies, whole
from .ranges import small


def _fixed_choice(game: Game) -> Facts:
    attacks, worst = game.sets(game.t), {}
    for S in game.sets(game.ell):
        worst[S] = min(game.pay(S, B) for B in attacks)
        facts = {"opened": [i + 1 for i in S], "worst case": worst[S]}
        require(worst[S] == game.pay(S, S[: game.t]), "the best reply is not the t best of the set", facts)
    return {"sets": len(worst), "best worst case": max(worst.values())}


def _randomised(game: Game) -> Facts:
    solution = Solution(game.instance)
    ours = solution.lottery()
    theirs = [(B, fraction(chance)) for B, chance in comb_lottery(solution.adversary, game.t)]
    max_min = min(game.expected_pay(ours, B) for B in game.sets(game.t))
    min_max = max(sum(chance * game.pay(S, B) for B, chance in theirs) for S in game.sets(game.ell))
    facts = {"guarantee": max_min, "ceiling": min_max, "optimum": game.optimum}
    require(max_min == min_max == game.optimum, "the maximum is not attained", facts)
    return facts


def _sorted_heights(game: Game, p: Marginals) -> Facts:
    lottery = [([i], chance) for i, chance in enumerate(p)]
    facts = {"p": p, "worst case": min(game.expected_pay(lottery, B) for B in game.sets(game.t)), "sum": game.value(p)}
    require(facts["worst case"] == facts["sum"], "the sum is not the worst case", facts)
    return facts


CLAIMS = [
    Claim(
        "equation-1",
        "eq:goal-deterministic",
        "In the game without coins, the worst case for a set is to lose its t best boxes.",
        _fixed_choice,
        instances(LISTED.noun, is_listed, small),
    ),
    Claim(
        "equation-2",
        "eq:goal-randomized",
        "With coins, some distribution on sets attains the greatest worst case: an adversary holds all others to it.",
        _randomised,
        LISTED,
        depends_on=("footnote-pure-reply", "footnote-at-most-t", "footnote-smaller-sets"),
    ),
    Claim(
        "equation-3",
        "eq:objective:ell1",
        "For ell = 1, the worst case is the sum of all heights but the t greatest.",
        _sorted_heights,
        strategies("distributions with ell = 1 and n <= 7", lambda g: whole(g) * (g.ell == 1 and is_listed(g))),
    ),
]
