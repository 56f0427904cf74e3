"""A Hypothesis strategy for instances, for users' own property tests."""

from fractions import Fraction

from hypothesis import strategies as st

from byzsel import InputError

__all__ = ["instances"]

Values = st.SearchStrategy[Fraction]


def _whole(least: int, most: int) -> Values:
    return st.integers(least, most).map(Fraction)


def _digit_times_power(digit: int, power: int) -> Fraction:
    return digit * Fraction(10) ** power


# Hypothesis shrinks towards the first entry of a list, so the plainest values come first.
_MODERATE = [
    _whole(1, 6),  # many ties
    _whole(1, 1000),
    _whole(10**9, 10**9 + 30),  # close together
    st.builds(Fraction, st.integers(1, 40), st.integers(1, 12)),
]
_EXTREME = [
    _whole(10**30, 10**30 + 9),  # one and the same double
    st.builds(_digit_times_power, st.integers(1, 9), st.integers(-12, 21)),
]


def instances(
    *,
    min_n: int = 2,
    max_n: int = 12,
    max_ell: int | None = None,
    extended: bool = False,
    extreme: bool = True,
) -> st.SearchStrategy[tuple[list[Fraction], int, int]]:
    """Instances `(values, t, ell)`, with the values as Fractions.

    They are those that the paper considers: the values are positive and descending, and
    1 ≤ t, ell < n. `extended` adds any order, zeros, and t and ell at 0 and n. Without `extreme`,
    the values suit floating point: doubles tell them apart, and they are within a factor of 1,000.
    """
    margin = 0 if extended else 1  # how far t and ell stay from 0 and from n
    if min_n < 1 + margin:
        raise InputError("min_n must be at least 2, or 1 with extended=True")
    if max_n < min_n:
        raise InputError(f"max_n must be at least min_n, which is {min_n}")
    if max_ell is not None and max_ell < 1:
        raise InputError("max_ell must be at least 1")
    families = _MODERATE + _EXTREME if extreme else _MODERATE

    @st.composite
    def instance(draw: st.DrawFn) -> tuple[list[Fraction], int, int]:
        value = draw(st.sampled_from(families))
        if extended and draw(st.booleans()):
            value |= st.just(Fraction(0))
        values = draw(st.lists(value, min_size=min_n, max_size=max_n))
        if not extended:
            values.sort(reverse=True)
        most = len(values) - margin
        t = draw(st.integers(margin, most))
        ell = draw(st.integers(margin, min(most, max_ell or most)))
        return values, t, ell

    return instance()
