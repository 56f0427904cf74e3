"""Theorem 1: the best fixed choice."""

from byzsel.reference.closed_forms import deterministic_optimum

from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.paper_game import Game
from .vocabulary.quantifiers import LISTED

__all__ = ["deterministic_optimum"]


def _theorem(game: Game) -> Facts:
    """The formula, against the worst case of every set."""
    formula = deterministic_optimum(game.v, game.t, game.ell)
    best = max(game.worst_pay(S) for S in game.sets(game.ell))
    first_boxes = tuple(range(game.ell))
    facts = {"formula": formula, "best of all sets": best}
    require(best == formula, "the formula is not the best that a set guarantees", facts)
    require(game.worst_pay(first_boxes) == formula, "the first ell boxes do not attain it", facts)
    return facts


CLAIMS = [
    PaperClaim(
        id="theorem-1",
        statement=(
            "No fixed choice beats the ell best boxes. "
            "They guarantee v_(t+1) + ... + v_ell, or 0 if t >= ell."
        ),
        check=_theorem,
        for_all=LISTED,
        depends_on=("equation-1",),
    )
]
