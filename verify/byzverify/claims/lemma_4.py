"""Lemma 4: for ell = 1, some optimal strategy has descending heights."""

from collections.abc import Iterator
from itertools import combinations

from byzsel.core.game import Numbers, heights

from .vocabulary.algebra import Identity, is_positive, is_zero, positives
from .vocabulary.claim import Facts, PaperClaim, require
from .vocabulary.paper_game import Game, Marginals, Move, after_all, numbered, ratio
from .vocabulary.quantifiers import ELL_ONE, ForAll, of_mass_ell
from .vocabulary.ranges import lattice

__all__ = ["descend", "swap"]

Swap = tuple[Marginals, int, int]  # a strategy, and two positions whose heights are out of order


def swap(v: Numbers, p: Numbers, i: int, j: int) -> Marginals:
    """Exchange the heights at two positions.

    >>> from fractions import Fraction
    >>> print(*swap([8, 4], [Fraction(1, 4), Fraction(3, 4)], 0, 1))
    3/8 1/2
    """
    swapped = list(p)
    swapped[i] = ratio(v[j] * p[j], v[i])
    swapped[j] = ratio(v[i] * p[i], v[j])
    return tuple(swapped)


def inversions(v: Numbers, p: Numbers) -> list[tuple[int, int]]:
    """The pairs of positions at which the more valuable box has the lower height."""
    h = heights(v, p)
    return [(i, j) for i, j in combinations(range(len(v)), 2) if h[i] < h[j] and v[i] > v[j]]


def sorting_moves(v: Numbers, p: Numbers) -> Iterator[Move]:
    """Each box in turn takes the greatest height that is left."""
    h = heights(v, p)
    for i in range(len(v)):
        j = h.index(max(h[i:]), i)
        if j != i:
            swapped = swap(v, p, i, j)
            yield Move((i, j), tuple(p), swapped)
            p = swapped
            h[i], h[j] = h[j], h[i]


def descend(v: Numbers, p: Numbers) -> Marginals:
    """Swap until the heights descend."""
    return after_all(sorting_moves(v, p), start=p)


def _lemma(game: Game) -> Facts:
    """Swapping turns an optimal strategy of any shape into one with descending heights."""
    p = descend(game.v, game.optimal_marginals)
    facts = {"p": p, "heights": heights(game.v, p), "optimum": game.optimum}
    require(game.is_feasible(p) and sum(p) == 1, "p is no distribution", facts)
    require(game.is_descending(p), "the heights do not descend", facts)
    require(game.value(p) == game.optimum, "p is not optimal", facts)
    # The proof's scaling needs this.
    require(game.optimum > 0, "the optimum is 0, so scaling would not gain", facts)
    return facts


def _swap_and_scale(game: Game, p: Marginals, i: int, j: int) -> Facts:
    """The proof's step: swap, and then spend the mass that was freed by scaling up."""
    swapped = swap(game.v, p, i, j)
    mass = sum(swapped)
    scaled = [chance / mass for chance in swapped]
    value = game.value(p)
    facts = {"p": p, "boxes": numbered([i, j]), "swapped": swapped, "scaled": scaled}
    require(game.is_feasible(swapped) and mass < 1, "the swap frees no mass", facts)
    require(game.value(swapped) == value, "the swap changes the value", facts)
    require(game.is_feasible(scaled), "scaling gives no distribution", facts)
    require(game.value(scaled) > value or value == 0, "scaling does not gain", facts)
    return facts


def loss_of_mass() -> Iterator[Identity]:
    """An inversion in general: v_i = v_j + a, and the heights are h and h + b."""
    v_j, a, h, b = positives("v_j a h b")
    v_i = v_j + a
    p_i, p_j = h / v_i, (h + b) / v_j
    new_p_i, new_p_j = swap([v_i, v_j], [p_i, p_j], 0, 1)
    loss = (p_i + p_j) - (new_p_i + new_p_j)
    printed = (v_i - v_j) * (v_j * p_j - v_i * p_i) / (v_i * v_j)
    yield Identity(
        "the swap frees (v_i - v_j)(v_j p_j - v_i p_i)/(v_i v_j) of mass", is_zero(loss - printed)
    )
    yield Identity("that is positive", is_positive(loss))
    yield Identity("the new p_i is below the old p_j, so at most 1", is_positive(p_j - new_p_i))
    yield Identity("so is the new p_j", is_positive(p_j - new_p_j))


def _swaps(game: Game) -> list[Swap]:
    if game.ell != 1:
        return []
    return [(p, i, j) for p in of_mass_ell(game) for i, j in inversions(game.v, p)]


_LABEL = "lemma:increasing:ell1"

CLAIMS = [
    PaperClaim(
        id="lemma-4",
        label=_LABEL,
        statement="For ell = 1, some optimal distribution has descending heights.",
        check=_lemma,
        for_all=ELL_ONE,
        depends_on=("equation-3", "lemma-4-swap"),
    ),
    PaperClaim(
        id="lemma-4-swap",
        label=_LABEL,
        statement=(
            "Swapping two heights that are out of order keeps the value and frees mass. "
            "Scaling up then gains, if the value is above 0."
        ),
        check=_swap_and_scale,
        for_all=ForAll("swaps with ell = 1", _swaps, exhaustive=lattice),
        symbolic=loss_of_mass,
    ),
]
