"""--scale: the same kinds of instance at sizes that double, and how the time grows with them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import log, sqrt
from statistics import linear_regression, pvariance
from typing import Literal

from byzsel.core.instance import Instance

from ...instances.dice import CaseDice
from ...instances.named import Case
from ..settings import Settings
from .ids import series

Stop = Literal["timeout", "failure", "long replies"]

SIZES: list[int] = [25 * 2**doublings for doublings in range(13)]  # up to 102,400
FAMILIES = ["distinct", "ties"]

_MOST_OPENED_WITH_DRAWS = 10  # an answer holds draws·ell positions

# The values of a family all divide one number. So their sums and the sums of their reciprocals
# stay short, and the times show the program's method, not the cost of long numbers.
_SMALL_NUMBER = {2: 4, 3: 2, 5: 1, 7: 1, 11: 1, 13: 1}  # 720,720, by its prime factors
_LARGE_NUMBER = {2: 6, 3: 4, 5: 2, 7: 2} | dict.fromkeys(
    [11, 13, 17, 19, 23, 29, 31, 37, 41, 43], 1
)


@dataclass(frozen=True)
class Rung:
    """One size of one family. Its instance is built only if the program gets that far."""

    family: str
    n: int
    settings: Settings

    @property
    def id(self) -> str:
        return f"{series(self.settings)}-scale-{self.family}-{self.n}"

    def case(self) -> Case:
        """The values are whole numbers that a double holds, so a tolerance does not change them."""
        n, settings = self.n, self.settings
        dice = CaseDice(f"{settings.seed} scale {self.family} {n}")
        pool = _pool(self.family)
        if self.family == "distinct":
            values, t, ell = dice.without_repeats(pool, n), n // 4, n // 3
        else:  # these are so close together that every box matters
            values, t, ell = dice.with_repeats(pool, n), n // 2, 3 * n // 4
        if not settings.extended:
            values.sort(reverse=True)
        instance = Instance.of(values, t, min(ell, settings.max_ell or n))
        return Case(self.id, instance, hunts="fixed-size buffers, deep recursion and overflow")


def rungs(settings: Settings) -> list[Rung]:
    """The sizes that the settings ask for, family by family."""
    if not settings.scale:
        return []
    if settings.draws:
        max_ell = min(_MOST_OPENED_WITH_DRAWS, settings.max_ell or _MOST_OPENED_WITH_DRAWS)
        settings = replace(settings, max_ell=max_ell)
    sizes = [n for n in SIZES if n <= (settings.max_n or n)]
    return [Rung(family, n, settings) for family in allowed_families(settings) for n in sizes]


def allowed_families(settings: Settings) -> list[str]:
    """Those whose values are all within --max-value."""
    limit = settings.max_value
    return [family for family in FAMILIES if limit is None or max(_pool(family)) <= limit]


def _middle_divisors(factors: dict[int, int], how_many: int) -> list[int]:
    """Some divisors of a number, from the middle of their range, where they lie closest."""
    divisors = [1]
    for prime, most in factors.items():
        divisors = [divisor * prime**power for power in range(most + 1) for divisor in divisors]
    start = (len(divisors) - how_many) // 2
    return sorted(divisors)[start : start + how_many]


@cache
def _pool(family: str) -> list[int]:
    if family == "distinct":
        return _middle_divisors(_LARGE_NUMBER, SIZES[-1])
    return _middle_divisors(_SMALL_NUMBER, 30)


@dataclass(frozen=True, kw_only=True)
class Growth:
    """How long a program took on one family of --scale. These measurements decide no verdict.

    family     "distinct", or "ties", which has 30 different values
    times      n and the seconds, for each right answer
    exponent   the time grows like n to this power; None if the times cannot tell
    stopped    "timeout", "failure" or "long replies" if the doubling ended early, and else None

    The times are by the wall clock and include reading and writing, so they cannot tell n from
    n log n. With --extended the values are shuffled, so they include the program's sort.
    """

    family: str
    times: tuple[tuple[int, float], ...]
    exponent: float | None
    stopped: Stop | None


def fitted_exponent(times: Sequence[tuple[int, float]]) -> float | None:
    """The slope of log(time) against log(n), over the last four sizes that stand out from noise.

    The shortest time counts as the cost of starting the program, and is taken off the others.

    >>> round(fitted_exponent([(n, 0.1 + 1e-9 * n**2) for n in SIZES]), 2)
    2.0
    >>> fitted_exponent([(n, 0.1) for n in SIZES]) is None
    True
    """
    start_up = min((seconds for _, seconds in times), default=0)
    noise = max(start_up, 0.002)
    clear: list[tuple[int, float]] = []
    for n, seconds in times:
        if seconds - start_up >= noise:
            clear.append((n, seconds - start_up))
        else:
            clear = []  # what stood out before a quicker, larger size was noise too
    is_enough = len(clear) >= 3 or (len(clear) == 2 and clear[-1][1] >= 0.25)
    if not is_enough:
        return None
    return _steady_slope([(log(n), log(work)) for n, work in clear[-4:]])


def _steady_slope(points: list[tuple[float, float]]) -> float | None:
    """The slope of the best line, unless the points scatter so much that it is in doubt."""
    xs, ys = zip(*points, strict=True)
    slope, intercept = linear_regression(xs, ys)
    if len(points) == 2:
        return slope
    scatter = sum((y - slope * x - intercept) ** 2 for x, y in points) / (len(points) - 2)
    standard_error = sqrt(scatter / (len(points) * pvariance(xs)))
    return slope if standard_error <= 0.12 * max(1, slope) else None
