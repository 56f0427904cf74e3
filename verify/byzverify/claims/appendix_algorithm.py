"""The appendix's pseudocode, line by line. It is wrong as printed, and the solver never calls it."""

from collections.abc import Callable
from fractions import Fraction
from math import floor

from byzsel.core.game import Numbers, guarantee
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import highest_level, water_fill

from .claim import Claim, Counterexample, Facts, Repair, require
from .game import Game
from .lemma_11 import repaired_marks
from .puzzle import PUZZLE


def pseudocode(v: Numbers, t: int, ell: int, *, mend_water: bool = False, mend_guard: bool = False) -> Fraction | None:
    """The best X that the pseudocode sees, or None if it never ends. The two flags are the two repairs.

    >>> pseudocode([8, 7, 5, 4], 1, 1), pseudocode([3, 2, 1], 1, 1)
    (Fraction(4313, 1005), None)
    """
    best = _best_seen(v, t, ell, mend_water, mend_guard)
    return None if best is None else best[0]


def _best_seen(v: Numbers, t: int, ell: int, mend_water: bool, mend_guard: bool) -> tuple[Fraction, Fraction] | None:
    """X and E, the first time that X is greatest."""
    n, H = len(v), reciprocal_sums(v)
    marks = [*(repaired_marks(v, ell) if mend_water else v), Fraction(-1)]  # marks[k] is v_(k+1)
    E = highest_level(v, t, ell)  # line 1
    X = guarantee(v, t, water_fill(v, ell, E))  # lines 2 and 3
    k = sum(mark >= E for mark in marks)
    best, seen = (X, E), set()
    while (E, k) not in seen:  # line 4. E and k decide all that follows, so a repeat is a loop.
        seen.add((E, k))
        i = min(n, k + floor(ell - E * H[k]))  # line 5
        if i == n:  # line 6
            return best
        p_next = (ell - E * H[k]) % 1  # line 7
        epsilon = min(E - marks[k], (1 - p_next) / H[k])  # line 8
        X += v[i] * epsilon * H[k] - (k - t) * epsilon  # line 9
        E -= epsilon  # line 10
        while (k < n if mend_guard else k + 1 < n) and marks[k] >= E:  # line 11
            k += 1
        best = max(best, (X, E))
    return None


def _with(**repairs: bool) -> Callable[[Game], Facts]:
    def check(game: Game) -> Facts:
        result = pseudocode(game.v, game.t, game.ell, **repairs)
        facts = {"result": "none" if result is None else result, "optimum": game.optimum}
        require(result is not None, "never ends", facts)
        require(result is not None and result <= game.optimum, "too high", facts)
        require(result == game.optimum, "too low", facts)
        return facts

    return check


def _strategy(game: Game, mended: bool) -> Facts:
    """The paper's output is a level. A wrong X can still point to the right one."""
    best = _best_seen(game.v, game.t, game.ell, mended, mended)
    if best is None:
        raise Counterexample("never ends", {"optimum": game.optimum})
    facts = {"level": best[1], "guarantee": game.value(water_fill(game.v, game.ell, best[1])), "optimum": game.optimum}
    require(facts["guarantee"] == game.optimum, "the strategy is not optimal", facts)
    return facts


def _on_the_puzzle() -> Facts:
    return {"result on the puzzle": pseudocode(PUZZLE.v, PUZZLE.t, PUZZLE.ell), "optimum": PUZZLE.optimum}


_LABEL = "lemma:continous-simulation"
_BOTH = Repair(
    "Use the guard k < n, and u_j = min(v_j, ell/H_j) for v_j in k_E, in the step and in the inner loop.",
    _with(mend_water=True, mend_guard=True),
)

CLAIMS = [
    Claim(
        "appendix-algorithm",
        _LABEL,
        "The pseudocode ends, and the best X that it sees is the optimum.",
        _with(),
        depends_on=("appendix-strategy", "appendix-guard", "appendix-water"),
        documented="refuted",
        repair=_BOTH,
        example=_on_the_puzzle,
    ),
    Claim(
        "appendix-strategy",
        _LABEL,
        "The pseudocode ends, and water-filling to the level of its best X is optimal.",
        lambda game: _strategy(game, mended=False),
        documented="refuted",
        repair=_BOTH._replace(check=lambda game: _strategy(game, mended=True)),
    ),
    Claim(
        "appendix-guard",
        _LABEL,
        "The guard k + 1 < n is right, once k_E is repaired.",
        _with(mend_water=True),
        documented="refuted",
        repair=_BOTH,
    ),
    Claim(
        "appendix-water",
        _LABEL,
        "The printed k_E is right, once the guard is repaired.",
        _with(mend_guard=True),
        documented="refuted",
        repair=_BOTH,
    ),
]
