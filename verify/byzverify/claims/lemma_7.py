"""Lemma 7: lemma 4 for any ell. The swap is `lemma_4.swap`."""

from itertools import pairwise

from byzsel.core.game import Numbers, heights

from .lemma_4 import Swap, descend, inversions, loss_of_mass, swap
from .vocabulary.claim import Example, Facts, PaperClaim, require
from .vocabulary.paper_game import Game, Marginals, fractions, game_of, numbered
from .vocabulary.quantifiers import ForAll
from .vocabulary.ranges import lattice

__all__ = ["order_ties"]


def order_ties(v: Numbers, p: Numbers) -> Marginals:
    """Among boxes of equal value, put the greater marginals first."""
    boxes = sorted(zip(v, p, strict=True), reverse=True)  # by value, and then by marginal
    return tuple(chance for _, chance in boxes)


def is_tie_ordered(v: Numbers, p: Numbers) -> bool:
    """Whether, among boxes of equal value, the greater marginals come first."""
    return all(p[i] >= p[j] for i, j in pairwise(range(len(v))) if v[i] == v[j])


def _lemma(game: Game) -> Facts:
    """Swapping turns an optimal strategy of any shape into one with descending heights."""
    start = game.optimal_marginals
    p = descend(game.v, start)
    facts = {"an optimum": start, "p": p, "heights": heights(game.v, p), "optimum": game.optimum}
    require(game.is_feasible(p) and game.is_descending(p), "p does not have the shape", facts)
    require(game.value(p) == game.optimum, "p is not optimal", facts)
    return facts


def _makes_progress(game: Game, p: Marginals, i: int, j: int, new: Marginals) -> Facts:
    """The new marginals guarantee the same with less mass."""
    facts = {"p": p, "boxes": numbered([i, j]), "new p": new}
    require(game.is_feasible(new) and sum(new) < sum(p), "the swap frees no mass", facts)
    require(game.value(new) == game.value(p), "the swap changes the value", facts)
    return facts


def _swap_step(game: Game, p: Marginals, i: int, j: int) -> Facts:
    return _makes_progress(game, p, i, j, new=swap(game.v, p, i, j))


def _swap_and_sort(game: Game, p: Marginals, i: int, j: int) -> Facts:
    """Less mass is a contradiction once the new marginals have their ties in order again."""
    new = order_ties(game.v, swap(game.v, p, i, j))
    facts = _makes_progress(game, p, i, j, new)
    require(is_tie_ordered(game.v, new), "tied boxes are out of order", facts)
    return facts


def _disturbs_a_tie(game: Game) -> Facts:
    p = fractions("1/2 1/2 1 1")
    swapped = swap(game.v, p, 1, 2)
    facts = game.facts | {"p": p, "boxes": numbered([1, 2]), "swapped": swapped}
    is_ordered_and_optimal = is_tie_ordered(game.v, p) and game.value(p) == game.optimum
    require(is_ordered_and_optimal, "the proof does not start from this p", facts)
    require(not is_tie_ordered(game.v, swapped), "the ties stay in order", facts)
    return facts


def _swaps(game: Game) -> list[Swap]:
    tie_ordered = [p for p in game.strategies if is_tie_ordered(game.v, p)]
    return [(p, i, j) for p in tie_ordered for i, j in inversions(game.v, p)]


def _swaps_if_optimal(game: Game) -> list[Swap]:
    return [(p, i, j) for p, i, j in _swaps(game) if game.value(p) == game.optimum]


_LABEL = "lemma:increasing"

CLAIMS = [
    PaperClaim(
        id="lemma-7",
        label=_LABEL,
        statement="For any ell, some optimal marginals have descending heights.",
        check=_lemma,
        depends_on=("lemma-4", "lemma-7-swap", "lemma-7-ties"),
    ),
    PaperClaim(
        id="lemma-7-swap",
        label=_LABEL,
        statement=(
            "For any ell, the swap keeps the marginals feasible and the value the same, "
            "and lowers their sum."
        ),
        check=_swap_step,
        for_all=ForAll("swaps", _swaps, exhaustive=lattice),
        symbolic=loss_of_mass,
    ),
    PaperClaim(
        id="lemma-7-ties",
        label=_LABEL,
        statement=(
            "The swap can disturb the order of tied boxes, which the proof assumes without loss "
            "of generality. Sorting them again keeps the value and the lower sum."
        ),
        check=_swap_and_sort,
        for_all=ForAll("swaps in an optimal strategy", _swaps_if_optimal, exhaustive=lattice),
        documented="remark",
        example=Example(game_of((3, 3, 2, 1), t=3, ell=3), _disturbs_a_tie),
    ),
]
