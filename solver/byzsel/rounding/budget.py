"""Chances must have the right sum, and rounded ones seldom do."""

from collections.abc import Callable, Sequence

from gmpy2 import mpq

from ..core.brief import decimal, fits, short
from ..core.errors import InputError
from ..core.instance import box_at
from ..core.numbers import Exact, total

RESCALE = "--rescale (in Python, rescale=True)"


def check_budget(
    marginals: Sequence[Exact],
    n: int,
    ell: int,
    advice: str = "",
    place: Callable[[int], str] = box_at,
) -> None:
    """Raise InputError unless these non-negative numbers are a strategy for opening ell of n.

    The advice follows a message about numbers that are too great, and `place` names a box in it.
    """
    if len(marginals) != n:
        given = "1 number" if len(marginals) == 1 else f"{len(marginals):,} numbers"
        wanted = "1 box" if n == 1 else f"{n:,} boxes"
        raise InputError(f"{given} for {wanted}")
    if (greatest := max(marginals)) > 1:
        box = place(marginals.index(greatest))
        raise InputError(f"{box}: {nearly_whole(greatest)} is above 1{advice}")
    if (mass := total(marginals)) > ell:
        raise InputError(f"they sum to {nearly_whole(mass)}, but ell is {ell}{advice}")


def shrinkage(marginals: Sequence[Exact], ell: int) -> Exact:
    """The greatest factor that leaves no marginal above 1, and their sum at most ell.

    It is never above 1, since raising marginals would make a strategy look better than it is.

    >>> print(shrinkage([1, 1, 1], ell=2), shrinkage([mpq(1, 2), 0, 0], ell=2))
    2/3 1
    """
    mass = total(marginals)
    to_fit_ell = mpq(ell, mass) if mass > ell else 1
    return min(to_fit_ell, mpq(1, max(1, *marginals)))


def nearly_whole(number: Exact) -> str:
    """A number for a message. One that rounding has moved shows by how much.

    >>> nearly_whole(mpq(3, 4)), nearly_whole(2 + mpq(3, 10**16)), nearly_whole(mpq(999, 1000))
    ('3/4', '2 + 3e-16', '1 - 0.001')
    """
    whole = int((2 * number + 1) // 2)
    off = abs(number - whole)
    if whole == 0 or off == 0 or off * 100 > 1:
        return short(number, 12)
    rounded = decimal(off, 3)
    mark = "" if fits(off) and mpq(rounded) == off else "~"
    return f"{whole} {'+' if number > whole else '-'} {mark}{rounded}"
