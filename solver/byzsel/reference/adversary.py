"""The adversary's side, which the paper gives only for ell = 1.

The adversary pours too. Emptying box i with chance 1 − λ/v_i cuts its expected worth down to the
price λ. The values `v` are positive and descending.
"""

from fractions import Fraction

from ..core.game import Numbers
from .closed_forms import t_star
from .sweep import Breakpoint, pour


def lowest_price(v: Numbers, t: int, best: Breakpoint) -> Fraction:
    """The lowest price that forms a saddle point with an optimal level.

    Two of the saddle conditions bound the price from below and two from above. Some price meets
    all four, so the least price that meets the first two does.
    """
    # Our water must saturate every box above the price.
    first_unsaturated = v[best.saturated] if best.saturated < len(v) else Fraction(0)
    # The adversary's t units must cut every box above the level down to the price.
    affordable = t_star([value for value in v if value > best.level], t)
    return max(first_unsaturated, affordable)


def adversary_fill(v: Numbers, t: int, price: Fraction) -> list[Fraction]:
    """Pour t units from the left, cutting each box down to the price.

    >>> print(*adversary_fill([8, 7, 5, 4], 1, Fraction(560, 131)))
    61/131 51/131 19/131 0
    """
    return pour(t, [max(Fraction(0), 1 - Fraction(price) / value) for value in v])
