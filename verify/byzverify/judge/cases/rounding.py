"""The cases of --task rounding: every small one, then seeded ones by family, then large ones.

They are few and small, since each takes thousands of draws. An id promises the same marginals.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product

from ...instances.dice import CaseDice
from ...instances.named import Case
from ..settings import Settings
from .ids import series, spelled_out
from .marginals import Marginals

Chances = list[Fraction]

LARGE_SIZES = [47, 270]  # the second only with --thorough
_TINY = [Fraction(1, 10**digits) for digits in (3, 6, 9, 12)]


def rounding_cases(settings: Settings) -> Iterator[Case]:
    """More than the settings may allow: `fitted` leaves out the rest."""
    yield from _small(settings)
    for number in range(100 if settings.thorough else 8):
        for name in _FAMILIES:
            dice = CaseDice(f"{settings.seed} rounding {number} {name}")
            n = min(dice.between(4, 12), max(4, settings.max_n or 12))
            yield _case(f"{number}-{name}", name, n, dice, settings)
    for n in LARGE_SIZES if settings.thorough else LARGE_SIZES[:1]:
        for name in ("uneven", "certain"):
            dice = CaseDice(f"{settings.seed} rounding large {n} {name}")
            yield _case(f"large-{n}-{name}", name, n, dice, settings)


def _small(settings: Settings) -> Iterator[Case]:
    """Every list of quarters with a whole sum."""
    quarters = [Fraction(k, 4) for k in range(5)]
    for n in range(1, 5 if settings.thorough else 4):
        for p in product(quarters, repeat=n):
            if sum(p) % 1 == 0:
                instance = Marginals.summing_to(p, int(sum(p)))
                yield spelled_out(instance, hunts="any mistake that shows on a few boxes")


def _case(suffix: str, name: str, n: int, dice: CaseDice, settings: Settings) -> Case:
    ell = dice.between(1, min(n - 2, 20, settings.max_ell or n))
    instance = Marginals.summing_to(_FAMILIES[name](dice, n, ell), ell)
    return Case(f"{series(settings)}-{suffix}", instance, f"any mistake on marginals: {name}")


def _uneven(dice: CaseDice, n: int, ell: int) -> Chances:
    """Chances strictly between 0 and 1, for 0 < ell < n. Half of the lists are sorted."""
    one = n * dice.one_of([6, 10])
    units = [ell * one // n] * n
    for _ in range(2 * n):
        giver, taker = dice.without_repeats(range(n), 2)
        moved = dice.between(0, min(units[giver] - 1, one - 1 - units[taker]))
        units[giver] -= moved
        units[taker] += moved
    order = dice.one_of([units, units, sorted(units), sorted(units, reverse=True)])
    return [Fraction(share, one) for share in order]


def _equal(_: CaseDice, n: int, ell: int) -> Chances:
    return [Fraction(ell, n)] * n


def _certain(dice: CaseDice, n: int, ell: int) -> Chances:
    """Zeros and ones in any place, with one of them first or last."""
    ones, zeros = dice.between(ell // 2, ell - 1), dice.between(1, (n - ell) // 2)
    rest = _uneven(dice, n - ones - zeros, ell - ones)
    certain = dice.shuffled([Fraction(1)] * ones + [Fraction(0)] * zeros)
    p = [certain[0], *dice.shuffled(certain[1:] + rest)]
    return dice.one_of([p, p[::-1]])


def _tiny_chances(dice: CaseDice, n: int, ell: int) -> Chances:
    """The same, with each 0 and each 1 just missed."""
    p = _certain(dice, n, ell)
    other = next(i for i in range(n) if 0 < p[i] < 1)
    for i in range(n):
        if p[i] in (0, 1):
            tiny = dice.one_of(_TINY)
            _move(p, tiny if p[i] == 1 else -tiny, giver=i, taker=other)
    return p


def _whole_sums(dice: CaseDice, n: int, ell: int) -> Chances:
    """Runs of boxes that each sum to 1, so that the partial sums are often whole."""
    lengths = [1] * ell
    for _ in range(n - ell):
        lengths[dice.between(0, ell - 1)] += 1
    runs = [_uneven(dice, length, 1) if length > 1 else [Fraction(1)] for length in lengths]
    return [chance for run in runs for chance in run]


def _nearly_whole(dice: CaseDice, n: int, ell: int) -> Chances:
    """The same, with each whole partial sum just missed, on either side."""
    p = _whole_sums(dice, n, ell)
    for i in range(1, n):
        if sum(p[:i]) % 1 == 0:
            tiny = dice.one_of(_TINY) * dice.one_of([-1, 1])
            _move(p, tiny, giver=i - 1, taker=i)
    return p


def _move(p: Chances, amount: Fraction, *, giver: int, taker: int) -> None:
    """Move some probability, unless that would take a box out of [0, 1]."""
    if 0 <= p[giver] - amount <= 1 and 0 <= p[taker] + amount <= 1:
        p[giver] -= amount
        p[taker] += amount


# Each takes the dice, n and ell, with 0 < ell < n − 1.
_FAMILIES: dict[str, Callable[[CaseDice, int, int], Chances]] = {
    "uneven": _uneven,
    "equal": _equal,
    "certain": _certain,
    "tiny-chances": _tiny_chances,
    "whole-sums": _whole_sums,
    "nearly-whole": _nearly_whole,
}
