"""Strategies for a table or a screen, without the one long sum.

For a million boxes H_k has millions of digits, of which a table needs the first few dozen. So we
solve the game twice, with short bounds on either side in place of each H_k. If both come to the
same pieces, no tie is near, and they differ from the exact strategies only far past the last place.
What is then said of the optimum rests on the rounded strategies alone, as the referee grades them.
"""

from itertools import accumulate, groupby

from ..core.instance import Instance
from ..core.numbers import Exact, bits
from ..fast.harmonic import Harmonic, count_above
from ..fast.players import pieces
from ..fast.search import find_stop
from .guarantee import Solution

LONG = 100_000  # bits of H_k; a shorter one is written out in no time


class _OneSide(Harmonic):
    """It compares exactly, but gives one of the two bounds for H_k."""

    def __init__(self, true: Harmonic, side: int) -> None:
        self._true = true
        self._side = side

    def __getitem__(self, k: int) -> Exact:
        return self._true.close_bounds(k)[self._side]

    def compare(self, k: int, x: Exact) -> int:
        return self._true.compare(k, x)


def estimate(instance: Instance, places: int | None = None) -> Solution | None:
    """Nearly the solution, and not for a certificate; or None if the exact one serves better."""
    v = instance.descending
    positive = count_above(v, 0)
    if instance.t >= positive:
        return None
    spread = bits(v[0] // v[positive - 1])  # the default places grow with it
    asked_for = 4 * places if places else 0
    H = Harmonic(v, extra_bits=2 * spread + asked_for)
    k, _ = find_stop(v, instance.t, instance.ell, H)
    lengths = accumulate(bits(value) for value, _ in groupby(v[:k]))
    if not any(length > LONG for length in lengths):
        return None
    low, high = (Solution(instance, harmonic=_OneSide(H, side)) for side in (0, 1))
    is_short = low.saddle.value == high.saddle.value  # it does not depend on the sum, so show it
    return None if is_short or _pieces(low) != _pieces(high) else low


def _pieces(solution: Solution) -> list[list[range]]:
    return [pieces(strategy, solution.instance.n) for strategy in solution.by_rank()]
