"""The puzzle of the introduction: boxes 8, 7, 5 and 4; one is empty and we open one."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from byzsel.core.brief import decimal
from byzsel.reference.closed_forms import flat_prefix

from .vocabulary.algebra import Identity, is_positive, is_zero, only_solution, positives
from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.paper_game import Game, game_of, one_box_lottery
from .vocabulary.quantifiers import only

PUZZLE = game_of((8, 7, 5, 4), t=1, ell=1)
OPTIMUM = Fraction(560, 131)


class _Printed(NamedTuple):
    """A strategy as the introduction gives it."""

    marginals: str
    guarantee: Fraction
    rounded: str  # the guarantee as a decimal

    @property
    def p(self) -> list[Fraction]:
        return [Fraction(chance) for chance in self.marginals.split()]


_STRATEGIES = {
    "fair coin": _Printed("1/2 1/2 0 0", Fraction(7, 2), "3.5"),
    "biased coin": _Printed("7/15 8/15 0 0", Fraction(7 * 8, 15), "3.73"),
    "all four boxes": _Printed("35/201 40/201 56/201 70/201", 3 * Fraction(280, 201), "4.18"),
    "three boxes": _Printed("35/131 40/131 56/131 0", 2 * Fraction(280, 131), "4.27"),
}


def _puzzle(game: Game) -> Facts:
    facts: Facts = {"optimum": game.optimum}
    for name, printed in _STRATEGIES.items():
        worst = game.worst_expected_pay(one_box_lottery(printed.p))
        facts[name] = worst
        as_printed = worst == printed.guarantee and decimal(worst, 3) == printed.rounded
        require(sum(printed.p) == 1, f"'{name}' is no distribution", facts)
        require(as_printed, f"'{name}' has another value", facts)
    for name, i in (("biased coin", 2), ("three boxes", 3), ("all four boxes", 4)):
        is_flat = _STRATEGIES[name].p == flat_prefix(game.v, i)
        require(is_flat, f"'{name}' does not level the heights", facts)
    always_emptied = all(game.pay(opened=S, emptied=S) == 0 for S in game.sets(1))
    require(always_emptied, "a fixed choice guarantees something", facts)
    require(facts["three boxes"] == game.optimum, "'three boxes' is not optimal", facts)
    return facts


def _uniqueness() -> Iterator[Identity]:
    """An optimal p earns at least the optimum whichever box is emptied.

    One average of three such earnings is the optimum less a positive multiple of p_4. So p_4 = 0,
    and all three equal the optimum.
    """
    scope = "all distributions on the puzzle's boxes"
    p = positives("p1:5")
    earnings = [PUZZLE.expected_pay(one_box_lottery(p), [emptied]) for emptied in range(3)]
    weights = [Fraction(61, 131), Fraction(51, 131), Fraction(19, 131)]
    average = sum(weight * earned for weight, earned in zip(weights, earnings, strict=True))
    shortfall = OPTIMUM * sum(p) - average
    yield Identity(
        "emptying boxes 1, 2, 3 with chances 61/131, 51/131, 19/131 leaves 560/131 - (36/131) p_4",
        is_zero(sum(weights) - 1, shortfall - Fraction(36, 131) * p[3]),
        scope,
    )
    yield Identity("so an optimal p has p_4 = 0", is_positive(shortfall), scope)

    equations = [p[3], sum(p) - 1, *(earned - OPTIMUM for earned in earnings)]
    yield Identity(
        "with it, only (35, 40, 56, 0)/131 earns 560/131 against each of the three",
        only_solution(equations, p) == _STRATEGIES["three boxes"].p,
        scope,
    )


CLAIMS = [
    PaperClaim(
        id="puzzle",
        statement=(
            "The four strategies guarantee 7/2, 56/15, 280/67 and 560/131. "
            "The last is the only optimal one."
        ),
        check=_puzzle,
        for_all=only("the paper's puzzle", PUZZLE),
        symbolic=_uniqueness,
    )
]
