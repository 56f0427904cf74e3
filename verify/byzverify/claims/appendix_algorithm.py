"""The appendix's pseudocode, line by line. It is wrong as printed; the solver never calls it."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache, partial
from math import floor
from typing import NamedTuple

from byzsel.core.game import Numbers, guarantee
from byzsel.reference.closed_forms import reciprocal_sums
from byzsel.reference.sweep import highest_level, water_fill

from .lemma_11 import LABEL, PAST_THE_END, k_at, repaired_marks
from .puzzle import OPTIMUM, PUZZLE
from .vocabulary.causes import GUARD, WATER
from .vocabulary.claim import Counterexample, Example, Facts, PaperClaim, Repair, require, witness
from .vocabulary.paper_game import Game, game_of

__all__ = ["pseudocode"]


class Turn(NamedTuple):
    """What the pseudocode holds in one turn of its loop, after line 5."""

    level: Fraction  # E
    k: int
    i: int
    value: Fraction  # X, the running value


def turns(
    v: Numbers, t: int, ell: int, *, mend_water: bool = False, mend_guard: bool = False
) -> Iterator[Turn]:
    """The pseudocode, turn by turn. Each flag is one repair. As printed, it may never end."""
    n, H = len(v), reciprocal_sums(v)
    marks = repaired_marks(v, ell) if mend_water else list(v)  # marks[k] is v_(k+1) or u_(k+1)
    marks.append(PAST_THE_END)
    last_k = n if mend_guard else n - 1  # the printed guard is k + 1 < n

    E = highest_level(v, t, ell)  # line 1
    X = guarantee(v, t, water_fill(v, ell, E))  # lines 2 and 3
    k = k_at(marks, E)
    while True:  # line 4
        i = min(n, k + floor(ell - E * H[k]))  # line 5
        yield Turn(E, k, i, X)
        if i == n:  # line 6
            return
        p_next = (ell - E * H[k]) % 1  # line 7
        epsilon = min(E - marks[k], (1 - p_next) / H[k])  # line 8
        X += v[i] * epsilon * H[k] - (k - t) * epsilon  # line 9
        E -= epsilon  # line 10
        while k < last_k and marks[k] >= E:  # line 11
            k += 1


def pseudocode(
    v: Numbers, t: int, ell: int, *, mend_water: bool = False, mend_guard: bool = False
) -> Fraction | None:
    """The best X that the pseudocode sees, or None if it never ends. Each flag is one repair.

    >>> pseudocode([8, 7, 5, 4], 1, 1), pseudocode([3, 2, 1], 1, 1)
    (Fraction(4313, 1005), None)
    """
    best = _best_turn(v, t, ell, mend_water=mend_water, mend_guard=mend_guard)
    return None if best is None else best.value


def _best_turn(v: Numbers, t: int, ell: int, *, mend_water: bool, mend_guard: bool) -> Turn | None:
    """The turn with the greatest X, the highest level on a tie; or None if the loop never ends."""
    seen: dict[tuple[Fraction, int], Turn] = {}
    for turn in turns(v, t, ell, mend_water=mend_water, mend_guard=mend_guard):
        if (turn.level, turn.k) in seen:  # E and k decide all that follows, so this is a loop
            return None
        seen[turn.level, turn.k] = turn
    return max(seen.values(), key=lambda turn: (turn.value, turn.level))


@lru_cache(maxsize=4)  # the four claims share the four versions' runs on one game
def _run_on(game: Game, *, mend_water: bool, mend_guard: bool) -> Turn | None:
    return _best_turn(game.v, game.t, game.ell, mend_water=mend_water, mend_guard=mend_guard)


def _value(game: Game, *, mend_water: bool, mend_guard: bool) -> Facts:
    """The run ends, and its best X is the optimum."""
    best = _run_on(game, mend_water=mend_water, mend_guard=mend_guard)
    if best is None:
        raise Counterexample("never ends", {"result": "none", "optimum": game.optimum})
    facts = {"result": best.value, "optimum": game.optimum}
    require(game.optimum >= best.value, "too high", facts)
    require(game.optimum <= best.value, "too low", facts)
    return facts


def _strategy(game: Game, *, mended: bool) -> Facts:
    """The paper's output is a level. A wrong X can still point to the right one."""
    best = _run_on(game, mend_water=mended, mend_guard=mended)
    if best is None:
        raise Counterexample("never ends", {"optimum": game.optimum})
    guaranteed = game.value(water_fill(game.v, game.ell, best.level))
    facts = {"level": best.level, "guarantee": guaranteed, "optimum": game.optimum}
    require(guaranteed == game.optimum, "the strategy is not optimal", facts)
    return facts


def _on_the_puzzle(game: Game) -> Facts:
    result = pseudocode(game.v, game.t, game.ell)
    facts = {"result on the puzzle": result or "none", "optimum": game.optimum}
    require(result is not None and result > game.optimum, "it is not too high", facts)
    return facts


# Each fault has one cause. With the guard repaired every run ends, as `appendix-water` confirms;
# and the printed guard changes nothing in a run that ends.
_NEVER_ENDS = witness(
    GUARD, game_of((3, 2, 1), t=1, ell=1), "never ends", {"optimum": Fraction(6, 5)}
)
_TOO_HIGH = witness(WATER, PUZZLE, "too high", {"result": Fraction(4313, 1005), "optimum": OPTIMUM})
_TOO_LOW = witness(
    WATER, game_of((3, 3, 3, 2), t=1, ell=1), "too low", {"result": Fraction(7, 4), "optimum": 2}
)
_WRONG_LEVEL = witness(
    WATER,
    PUZZLE,
    "the strategy is not optimal",
    {"level": Fraction(560, 201), "guarantee": Fraction(815, 201), "optimum": OPTIMUM},
)

_BOTH_REPAIRS = Repair(
    "Use the guard k < n, and u_j = min(v_j, ell/H_j) for v_j in k_E, "
    "in the step and in the inner loop.",
    partial(_value, mend_water=True, mend_guard=True),
)

CLAIMS = [
    PaperClaim(
        id="appendix-algorithm",
        label=LABEL,
        statement="The pseudocode ends, and the best X that it sees is the optimum.",
        check=partial(_value, mend_water=False, mend_guard=False),
        depends_on=("appendix-strategy", "appendix-guard", "appendix-water"),
        documented="refuted",
        witnesses=(_TOO_HIGH, _TOO_LOW, _NEVER_ENDS),
        repair=_BOTH_REPAIRS,
        example=Example(PUZZLE, _on_the_puzzle),
    ),
    PaperClaim(
        id="appendix-strategy",
        label=LABEL,
        statement="The pseudocode ends, and water-filling to the level of its best X is optimal.",
        check=partial(_strategy, mended=False),
        documented="refuted",
        witnesses=(_WRONG_LEVEL, _NEVER_ENDS),
        repair=Repair(_BOTH_REPAIRS.statement, partial(_strategy, mended=True)),
    ),
    PaperClaim(
        id="appendix-guard",
        label=LABEL,
        statement=(
            "With the guard k + 1 < n, the pseudocode ends. "
            "(We run it with k_E repaired, to see this fault alone.)"
        ),
        check=partial(_value, mend_water=True, mend_guard=False),
        documented="refuted",
        witnesses=(_NEVER_ENDS,),
        repair=_BOTH_REPAIRS,
    ),
    PaperClaim(
        id="appendix-water",
        label=LABEL,
        statement=(
            "With the paper's k_E, the pseudocode finds the optimum. "
            "(We run it with the guard repaired, to see this fault alone.)"
        ),
        check=partial(_value, mend_water=False, mend_guard=True),
        documented="refuted",
        witnesses=(_TOO_HIGH, _TOO_LOW),
        repair=_BOTH_REPAIRS,
    ),
]
