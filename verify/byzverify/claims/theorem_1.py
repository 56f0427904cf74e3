"""Theorem 1: the best fixed choice."""

from byzsel.reference.closed_forms import deterministic_optimum

from .claim import Claim, Facts, require
from .game import Game
from .quantifiers import LISTED


def _theorem(game: Game) -> Facts:
    attacks = game.sets(game.t)
    worst = {S: min(game.pay(S, B) for B in attacks) for S in game.sets(game.ell)}
    formula = deterministic_optimum(game.v, game.t, game.ell)
    facts = {"formula": formula, "best of all sets": max(worst.values())}
    require(max(worst.values()) == formula, "the formula is not the best that a set guarantees", facts)
    require(worst[tuple(range(game.ell))] == formula, "the first ell boxes do not attain it", facts)
    return facts


CLAIMS = [
    Claim(
        "theorem-1",
        "",
        "No fixed choice beats the ell best boxes. They guarantee v_(t+1) + ... + v_ell, or 0 if t >= ell.",
        _theorem,
        LISTED,
        depends_on=("equation-1",),
    )
]
