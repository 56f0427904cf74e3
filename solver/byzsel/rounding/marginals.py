"""Any marginals, optimal or not: validating them, and going to a lottery and back."""

import numbers
import random
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from ..core.brief import short
from ..core.errors import InputError, quote
from ..core.instance import box_at, exact_numbers
from ..core.numbers import Exact, exact, fraction, total
from .budget import nearly_whole
from .comb import Sampler, comb_lottery, systematic_sampler
from .dependent import dependent_sampler

Lottery = list[tuple[tuple[int, ...], Fraction]]


def lottery(marginals: Iterable[object]) -> Lottery:
    """At most n pairs (boxes, probability) that have these marginals. Their sum must be whole.

    >>> lottery(["1/2", "1", "1/2"])
    [((0, 1), Fraction(1, 2)), ((1, 2), Fraction(1, 2))]
    """
    p = probabilities(marginals)
    return [(tuple(boxes), fraction(chance)) for boxes, chance in comb_lottery(p, _whole_mass(p))]


def sample(
    marginals: Iterable[object], rng: random.Random | None = None, *, method: str = "systematic"
) -> list[int]:
    """Draw distinct positions with exactly these marginals. Their sum must be whole.

    `method` is "systematic" or "dependent". Without `rng`, the system's secure randomness is used.

    >>> sample([1, 0, 1])
    [0, 2]
    """
    p = probabilities(marginals)
    draw = listed_sampler(p, _whole_mass(p), method)
    return sorted(draw(randomness(rng)))


def listed_sampler(marginals: Sequence[Exact], ell: int, method: str) -> Sampler:
    """A sampler for marginals that are written out, and sum to ell."""

    def scaled(scale: int) -> list[int]:
        return [int(p * scale // 1) for p in marginals]

    if method == "dependent":
        return dependent_sampler(marginals)
    if method == "systematic":
        return systematic_sampler(scaled, len(marginals), ell)
    choices = "'systematic' or 'dependent'"
    raise InputError(f"the sampling method must be {choices}, not {quote(method)}")


def randomness(rng: random.Random | None) -> random.Random:
    """The guarantee assumes an adversary who cannot predict the coins, so the default is secure."""
    if rng is None:
        return random.SystemRandom()
    if not hasattr(rng, "getrandbits"):
        raise InputError(f"rng must be a random.Random, not {quote(rng)}")
    return rng


def probabilities(given: Iterable[object]) -> tuple[Exact, ...]:
    """One exact number in [0, 1] for each box."""
    marginals = exact_numbers(given, "marginals")
    for position, p in enumerate(marginals):
        if p > 1:
            raise InputError(f"{box_at(position)}: the marginal {short(p)} is above 1")
    return marginals


def _whole_mass(marginals: Sequence[Exact]) -> int:
    mass = total(marginals)
    if mass.denominator != 1:
        is_close = min(mass % 1, -mass % 1) * 10**6 < 1
        hint = "; rounded numbers are read as they stand, so give exact fractions"
        raise InputError(
            f"the marginals sum to {nearly_whole(mass)}, which is not a whole number of boxes"
            + (hint if is_close else "")
        )
    return int(mass)


def marginals_of(teams: Iterable[Iterable[int]], chances: Iterable[Exact], n: int) -> list[Exact]:
    """The way back from a lottery: for each box, the total chance of the teams that hold it."""
    shares: list[list[Exact]] = [[] for _ in range(n)]
    for team, chance in zip(teams, chances, strict=True):
        for position in team:
            shares[position].append(chance)
    return list(map(total, shares))


def teams_and_chances(
    given: Iterable[object], n: int, ell: int
) -> tuple[list[set[int]], list[Exact]]:
    """Validate a caller's lottery on sets of ell of the n boxes, except for its sum."""
    if isinstance(given, Mapping):
        given = given.items()
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise InputError(f"lottery must be pairs (boxes, probability), not {quote(given)}")
    teams, chances = [], []
    for index, outcome in enumerate(given):
        try:
            boxes, probability = _pair(outcome)
            teams.append(_team(boxes, n, ell))
            chances.append(_chance(probability))
        except InputError as error:
            raise InputError(f"lottery[{index}]: {error}") from None
    return teams, chances


def _pair(outcome: object) -> tuple[object, object]:
    """An outcome as `Solution.lottery` gives it, or as a certificate lists it."""
    match outcome:
        case (boxes, probability) | {"boxes": boxes, "probability": probability}:
            return boxes, probability
    raise InputError(f"{quote(outcome)} is not a pair (boxes, probability)")


def _team(boxes: object, n: int, ell: int) -> set[int]:
    def is_position(box: object) -> bool:
        return isinstance(box, numbers.Integral) and not isinstance(box, bool) and 0 <= int(box) < n

    if isinstance(boxes, Iterable):
        listed = list(boxes)
        if all(map(is_position, listed)) and len(set(listed)) == len(listed) == ell:
            return set(map(int, listed))
    raise InputError(f"{quote(boxes)} is not ell = {ell} different positions from 0 to {n - 1}")


def _chance(probability: object) -> Exact:
    chance = exact(probability)
    if chance < 0:
        raise InputError(f"the probability {short(chance)} is negative")
    return chance
