"""Lemma 4: for ell = 1, some optimum has descending heights."""

from collections.abc import Iterator
from itertools import combinations

from byzsel.core.game import Numbers, heights

from .algebra import Identity, is_positive, is_zero, positives
from .claim import Claim, Facts, require
from .game import Game, Marginals, ratio
from .quantifiers import ELL_ONE, ForAll, whole
from .ranges import lattice


def swap(v: Numbers, p: Numbers, i: int, j: int) -> Marginals:
    """Exchange the heights at two positions.

    >>> from fractions import Fraction
    >>> print(*swap([8, 4], [Fraction(1, 4), Fraction(3, 4)], 0, 1))
    3/8 1/2
    """
    swapped = list(p)
    swapped[i], swapped[j] = ratio(v[j] * p[j], v[i]), ratio(v[i] * p[i], v[j])
    return tuple(swapped)


def inversions(v: Numbers, p: Numbers) -> list[tuple[int, int]]:
    """The pairs of positions at which the more valuable box has the lower height."""
    h = heights(v, p)
    return [(i, j) for i, j in combinations(range(len(v)), 2) if h[i] < h[j] and v[i] > v[j]]


def descend(v: Numbers, p: Numbers) -> Marginals:
    """Swap until the heights descend."""
    h = heights(v, p)
    for i in range(len(v)):
        j = max(range(i, len(v)), key=h.__getitem__)
        if j != i:
            p, h[i], h[j] = swap(v, p, i, j), h[j], h[i]
    return tuple(p)


def _lemma(game: Game) -> Facts:
    p = descend(game.v, game.optimal_marginals)
    facts = {"p": p, "heights": heights(game.v, p), "optimum": game.optimum}
    require(game.is_feasible(p) and sum(p) == 1, "p is no distribution", facts)
    require(game.is_descending(p), "the heights do not descend", facts)
    require(game.value(p) == game.optimum, "p is not optimal", facts)
    require(game.optimum > 0, "the optimum is 0, so scaling would not gain", facts)  # the proof assumes this
    return facts


def _swap_and_scale(game: Game, p: Marginals, i: int, j: int) -> Facts:
    swapped = swap(game.v, p, i, j)
    scaled = [chance / sum(swapped) for chance in swapped]
    facts = {"p": p, "boxes": [i + 1, j + 1], "swapped": swapped, "scaled": scaled}
    require(game.is_feasible(swapped) and sum(swapped) < 1, "the swap frees no mass", facts)
    require(game.value(swapped) == game.value(p), "the swap changes the value", facts)
    require(game.is_feasible(scaled), "scaling gives no distribution", facts)
    require(game.value(scaled) > game.value(p) or game.value(p) == 0, "scaling does not gain", facts)
    return facts


def loss_of_mass() -> Iterator[Identity]:
    """An inversion in general: v_i = v_j + a, and the heights are h and h + b."""
    v_j, a, h, b = positives("v_j a h b")
    v = [v_j + a, v_j]
    p = [h / v[0], (h + b) / v[1]]
    swapped = swap(v, p, 0, 1)
    loss = sum(p) - sum(swapped)
    printed = (v[0] - v[1]) * (v[1] * p[1] - v[0] * p[0]) / (v[0] * v[1])
    yield Identity("the swap frees (v_i - v_j)(v_j p_j - v_i p_i)/(v_i v_j) of mass", is_zero(loss - printed))
    yield Identity("that is positive", is_positive(loss))
    yield Identity("the new p_i is below the old p_j, so at most 1", is_positive(p[1] - swapped[0]))
    yield Identity("so is the new p_j", is_positive(p[1] - swapped[1]))


def _inverted(game: Game) -> list[tuple[Marginals, int, int]]:
    return [(p, i, j) for p in whole(game) * (game.ell == 1) for i, j in inversions(game.v, p)]


CLAIMS = [
    Claim(
        "lemma-4",
        "lemma:increasing:ell1",
        "For ell = 1, some optimal distribution has descending heights.",
        _lemma,
        ELL_ONE,
        depends_on=("equation-3", "lemma-4-swap"),
    ),
    Claim(
        "lemma-4-swap",
        "lemma:increasing:ell1",
        "Swapping two heights that are out of order keeps the value and frees mass. Scaling up then gains.",
        _swap_and_scale,
        ForAll("swaps with ell = 1", _inverted, lattice),
        symbolic=loss_of_mass,
    ),
]
