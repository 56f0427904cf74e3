"""A caller's prior on t, validated."""

import numbers
from collections.abc import Iterable, Mapping, Sequence

from gmpy2 import mpq

from ..core.brief import short
from ..core.errors import InputError, quote
from ..core.instance import exact_numbers, index_of
from ..core.numbers import Exact, total
from ..rounding.budget import RESCALE, nearly_whole


def valid_prior(given: Iterable[object], n: int, *, rescale: bool = False) -> list[Exact]:
    """The chances of t = 0, 1, 2, ... as exact numbers, without the zeros at the end.

    A list gives them in that order. The keys of a dict, or the index of a Series, say which t each
    chance belongs to. With `rescale` they are weights, and each is divided by their sum.

    >>> print(*valid_prior({2: "1/4", 0: 0.75, 9: 0}, n=4))
    3/4 0 1/4
    """
    try:
        by_t = {t: chance for t, chance in _chances_by_t(given).items() if chance > 0}
        mass = total(by_t.values())
        if mass == 0:
            raise InputError("the chances sum to 0, not 1")
        if mass != 1 and not rescale:
            advice = f"to divide each by their sum, use {RESCALE}"
            raise InputError(f"the chances sum to {nearly_whole(mass)}, not 1; {advice}")
        if (last := max(by_t)) > n:
            raise InputError(f"t = {short(last)} has a chance, but there are only {n:,} boxes")
    except InputError as error:
        raise InputError(f"prior: {error}") from None
    return [mpq(by_t.get(t, 0), mass) for t in range(last + 1)]


def _chances_by_t(given: Iterable[object]) -> dict[int, Exact]:
    if isinstance(given, set | frozenset):
        raise InputError("the chances must be in the order of t, and a set has no order")
    keys = index_of(given)
    if isinstance(given, Mapping):
        keys, given = list(given), given.values()
    if keys is None:
        return dict(enumerate(exact_numbers(given, "chances", place=lambda t: f"t = {t}")))
    ts = _counts(keys)
    chances = exact_numbers(given, "chances", place=lambda i: f"t = {short(ts[i])}")
    return dict(zip(ts, chances, strict=True))


def _counts(keys: Sequence[object]) -> list[int]:
    ts = []
    for key in keys:
        if isinstance(key, bool) or not isinstance(key, numbers.Integral) or int(key) < 0:
            raise InputError(f"each key must be a t, a whole number from 0, and not {quote(key)}")
        ts.append(int(key))
    if len(set(ts)) < len(ts):
        raise InputError("some t is given twice")
    return ts
