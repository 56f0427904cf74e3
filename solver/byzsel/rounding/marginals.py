"""Any marginals, optimal or not: validating them, and going to a lottery and back."""

import numbers
import random
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from ..core.brief import short
from ..core.errors import InputError, quote
from ..core.instance import box_at, exact_numbers
from ..core.numbers import Exact, exact, fraction, total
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


def check_budget(marginals: Sequence[Exact], n: int, ell: int) -> None:
    """Raise InputError unless these non-negative numbers are a strategy for opening ell of n."""
    if len(marginals) != n:
        given = "1 number" if len(marginals) == 1 else f"{len(marginals):,} numbers"
        wanted = "1 box" if n == 1 else f"{n:,} boxes"
        raise InputError(f"{given} for {wanted}")
    if (greatest := max(marginals)) > 1:
        raise InputError(f"box {marginals.index(greatest) + 1}: {short(greatest)} is above 1")
    if (mass := total(marginals)) > ell:
        raise InputError(f"they sum to {short(mass)}, but ell is {ell}{rounding_hint(mass)}")


def rounding_hint(mass: Exact) -> str:
    """The end of a message about a sum that is wrong, if it is nearly whole."""
    distance = min(mass % 1, -mass % 1)
    if 0 < distance * 10**6 < 1:
        return "; rounded numbers are read as they stand, so give exact fractions"
    return ""


def _whole_mass(marginals: Sequence[Exact]) -> int:
    mass = total(marginals)
    if mass.denominator != 1:
        raise InputError(
            f"the marginals sum to {short(mass)}, which is not a whole number of boxes"
            + rounding_hint(mass)
        )
    return int(mass)


def marginals_of(teams: Iterable[Iterable[int]], chances: Iterable[Exact], n: int) -> list[Exact]:
    """The way back from a lottery: for each box, the total chance of the teams that hold it."""
    shares: list[list[Exact]] = [[] for _ in range(n)]
    for team, chance in zip(teams, chances, strict=True):
        for position in team:
            shares[position].append(chance)
    return list(map(total, shares))


def lottery_marginals(given: Iterable[object], n: int, ell: int) -> list[Exact]:
    """Validate a caller's lottery on sets of ell of the n boxes, and give its marginals."""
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
    if (mass := total(chances)) != 1:
        raise InputError(f"lottery: the probabilities sum to {short(mass)}, not 1")
    return marginals_of(teams, chances, n)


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
