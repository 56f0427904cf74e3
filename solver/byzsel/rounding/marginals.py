"""The rounding functions for any marginals, optimal or not."""

import random
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..core.brief import short
from ..core.errors import InputError, quote
from ..core.instance import exact_numbers
from ..core.numbers import Exact, fraction, total
from .comb import Sampler, comb_lottery, dependent_sampler, systematic_sampler

Lottery = list[tuple[tuple[int, ...], Fraction]]


def probabilities(given: Iterable[object]) -> tuple[Exact, ...]:
    """One exact number in [0, 1] for each box."""
    marginals = exact_numbers(given, "marginals")
    for position, p in enumerate(marginals):
        if p > 1:
            raise InputError(f"box {position + 1} (index {position}): the marginal {short(p)} is above 1")
    return marginals


def _whole_mass(marginals: Sequence[Exact]) -> int:
    mass = total(marginals)
    if mass.denominator != 1:
        raise InputError(f"the marginals sum to {short(mass)}, which is not a whole number of boxes")
    return int(mass)


def lottery(marginals: Iterable[object]) -> Lottery:
    """At most n pairs (boxes, probability) that have these marginals. Their sum must be whole.

    >>> lottery(["1/2", "1", "1/2"])
    [((0, 1), Fraction(1, 2)), ((1, 2), Fraction(1, 2))]
    """
    checked = probabilities(marginals)
    return [(tuple(boxes), fraction(chance)) for boxes, chance in comb_lottery(checked, _whole_mass(checked))]


def marginals_of(teams: Iterable[Iterable[int]], chances: Iterable[Exact], n: int) -> list[Exact]:
    """The way back from a lottery: for each box, the total chance of the teams that hold it."""
    shares: list[list[Exact]] = [[] for _ in range(n)]
    for team, chance in zip(teams, chances, strict=True):
        for position in team:
            shares[position].append(chance)
    return list(map(total, shares))


def sample(marginals: Iterable[object], rng: random.Random | None = None, *, method: str = "systematic") -> list[int]:
    """Draw distinct positions with exactly these marginals. Their sum must be whole.

    `method` is "systematic" or "dependent". Without `rng`, the system's secure randomness is used.

    >>> sample([1, 0, 1])
    [0, 2]
    """
    checked = probabilities(marginals)
    return sorted(listed_sampler(checked, _whole_mass(checked), method)(randomness(rng)))


def listed_sampler(marginals: Sequence[Exact], ell: int, method: str) -> Sampler:
    if method == "dependent":
        return dependent_sampler(marginals)
    if method == "systematic":
        return systematic_sampler(lambda scale: [int(p * scale // 1) for p in marginals], len(marginals), ell)
    raise InputError(f"the sampling method must be 'systematic' or 'dependent', not {quote(method)}")


def randomness(rng: random.Random | None) -> random.Random:
    """The guarantee assumes an adversary who cannot predict the coins, so the default is secure."""
    if rng is None:
        return random.SystemRandom()
    if not hasattr(rng, "getrandbits"):
        raise InputError(f"rng must be a random.Random, not {quote(rng)}")
    return rng
