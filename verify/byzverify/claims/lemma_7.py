"""Lemma 7: lemma 4 for any ell. The swap is `lemma_4.swap`."""

from itertools import pairwise

from byzsel.core.game import Numbers, heights

from .claim import Claim, Facts, Repair, require
from .game import Game, Marginals
from .lemma_4 import descend, inversions, loss_of_mass, swap
from .quantifiers import ForAll
from .ranges import lattice


def order_ties(v: Numbers, p: Numbers) -> Marginals:
    """Among boxes of equal value, put the greater marginals first."""
    return tuple(chance for _, chance in sorted(zip(v, p, strict=True), reverse=True))


def is_tie_ordered(v: Numbers, p: Numbers) -> bool:
    return all(p[i] >= p[j] for i, j in pairwise(range(len(v))) if v[i] == v[j])


def _lemma(game: Game) -> Facts:
    p = descend(game.v, game.optimal_marginals)
    facts = {"an optimum": game.optimal_marginals, "p": p, "heights": heights(game.v, p), "optimum": game.optimum}
    require(game.is_feasible(p) and game.is_descending(p), "p does not have the shape", facts)
    require(game.value(p) == game.optimum, "p is not optimal", facts)
    return facts


def _makes_progress(game: Game, p: Marginals, i: int, j: int, new: Marginals) -> Facts:
    facts = {"p": p, "boxes": [i + 1, j + 1], "new p": new}
    require(game.is_feasible(new) and sum(new) < sum(p), "the swap frees no mass", facts)
    require(game.value(new) == game.value(p), "the swap changes the value", facts)
    return facts


def _stays_in_the_class(game: Game, p: Marginals, i: int, j: int, new: Marginals) -> Facts:
    facts = _makes_progress(game, p, i, j, new)
    require(is_tie_ordered(game.v, new), "the swap puts tied boxes out of order", facts)
    return facts


def _swaps(game: Game) -> list[tuple[Marginals, int, int]]:
    return [(p, i, j) for p in game.strategies if is_tie_ordered(game.v, p) for i, j in inversions(game.v, p)]


def _swaps_in_an_optimum(game: Game) -> list[tuple[Marginals, int, int]]:
    return [(p, i, j) for p, i, j in _swaps(game) if game.value(p) == game.optimum]


CLAIMS = [
    Claim(
        "lemma-7",
        "lemma:increasing",
        "For any ell, some optimal marginals have descending heights.",
        _lemma,
        depends_on=("lemma-4", "lemma-7-swap", "lemma-7-ties"),
    ),
    Claim(
        "lemma-7-swap",
        "lemma:increasing",
        "For any ell, the swap keeps the marginals feasible and the value the same, and lowers their sum.",
        lambda game, p, i, j: _makes_progress(game, p, i, j, swap(game.v, p, i, j)),
        ForAll("swaps", _swaps, lattice),
        symbolic=loss_of_mass,
    ),
    Claim(
        "lemma-7-ties",
        "lemma:increasing",
        "The swap stays among the optima whose tied boxes are in order, over which the sum was least.",
        lambda game, p, i, j: _stays_in_the_class(game, p, i, j, swap(game.v, p, i, j)),
        ForAll("swaps in an optimum", _swaps_in_an_optimum, lattice),
        documented="gap",
        repair=Repair(
            "After the swap, sort the marginals of tied boxes again.",
            lambda game, p, i, j: _stays_in_the_class(game, p, i, j, order_ties(game.v, swap(game.v, p, i, j))),
        ),
    ),
]
