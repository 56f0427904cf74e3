"""The puzzle of the introduction: boxes 8, 7, 5 and 4; one is empty and we open one."""

from collections.abc import Iterator
from fractions import Fraction

from byzsel.core.brief import decimal
from byzsel.reference.closed_forms import flat_prefix

from .algebra import Identity, is_positive, is_zero, only_solution, positives
from .claim import Claim, Facts, require
from .game import Game, game_of
from .quantifiers import only

PUZZLE = game_of((8, 7, 5, 4), t=1, ell=1)
OPTIMUM = Fraction(560, 131)

# As printed: each strategy's marginals, what it guarantees, and that as a decimal.
STRATEGIES = {
    "fair coin": ("1/2 1/2 0 0", Fraction(7, 2), "3.5"),
    "biased coin": ("7/15 8/15 0 0", Fraction(7 * 8, 15), "3.73"),
    "all four boxes": ("35/201 40/201 56/201 70/201", 3 * Fraction(280, 201), "4.18"),
    "three boxes": ("35/131 40/131 56/131 0", 2 * Fraction(280, 131), "4.27"),
}


def _marginals(name: str) -> list[Fraction]:
    return list(map(Fraction, STRATEGIES[name][0].split()))


def _puzzle(game: Game) -> Facts:
    facts: Facts = {"optimum": game.optimum}
    for name, (_, printed, rounded) in STRATEGIES.items():
        lottery = [([i], chance) for i, chance in enumerate(_marginals(name))]
        facts[name] = worst = min(game.expected_pay(lottery, B) for B in game.sets(1))
        require(sum(_marginals(name)) == 1, f"'{name}' is no distribution", facts)
        require(worst == printed and decimal(worst, 3) == rounded, f"'{name}' has another value", facts)
    for name, i in (("biased coin", 2), ("three boxes", 3), ("all four boxes", 4)):
        require(_marginals(name) == flat_prefix(game.v, i), f"'{name}' does not level the heights", facts)
    require(all(game.pay(S, S) == 0 for S in game.sets(1)), "a fixed choice guarantees something", facts)
    require(facts["three boxes"] == game.optimum, "'three boxes' is not optimal", facts)
    return facts


def _uniqueness() -> Iterator[Identity]:
    """An optimal p earns at least the optimum whichever box is emptied.

    One average of three such earnings is the optimum less a positive multiple of p_4. So p_4 = 0, and
    all three equal the optimum.
    """
    p, scope = positives("p1:5"), "all distributions on the puzzle's boxes"
    earned = [sum(v * p[i] for i, v in enumerate(PUZZLE.v) if i != emptied) for emptied in range(3)]
    weights = [Fraction(61, 131), Fraction(51, 131), Fraction(19, 131)]
    shortfall = OPTIMUM * sum(p) - sum(w * e for w, e in zip(weights, earned, strict=True))
    yield Identity(
        "emptying boxes 1, 2, 3 with chances 61/131, 51/131, 19/131 leaves 560/131 - (36/131) p_4",
        is_zero(sum(weights) - 1, shortfall - Fraction(36, 131) * p[3]),
        scope,
    )
    yield Identity("so an optimal p has p_4 = 0", is_positive(shortfall), scope)
    solution = only_solution([p[3], sum(p) - 1, *(e - OPTIMUM for e in earned)], p)
    yield Identity(
        "with it, only (35, 40, 56, 0)/131 earns 560/131 against each of the three",
        solution is not None and is_zero(*(a - b for a, b in zip(solution, _marginals("three boxes"), strict=True))),
        scope,
    )


CLAIMS = [
    Claim(
        "puzzle",
        "",
        "The four strategies guarantee 7/2, 56/15, 280/67 and 560/131. The last is the only optimal one.",
        _puzzle,
        only("the paper's puzzle", PUZZLE),
        symbolic=_uniqueness,
    )
]
