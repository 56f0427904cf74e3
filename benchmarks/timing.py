"""Timing, the usual random instance, and a row of the report."""

import gc
import random
import time
from collections.abc import Callable
from statistics import median
from typing import Any, NamedTuple

import byzsel


class Row(NamedTuple):
    what: str
    measured: str
    ratio: float | None
    limit: float
    at_least: bool = False

    @property
    def met(self) -> bool:
        return self.ratio is not None and (
            self.ratio >= self.limit if self.at_least else self.ratio <= self.limit
        )

    def __str__(self) -> str:
        result = "" if self.ratio is None else f"{self.ratio:,.2f}"
        target = f"at least {self.limit:g}" if self.at_least else f"at most {self.limit:g}"
        met = "yes" if self.met else "NO"
        return f"| {self.what} | {self.measured} | {result} | {target} | {met} |"


def timed(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(*works: Callable[[], object], repeats: int = 3) -> list[float]:
    """Time several things in alternation, so that a busy spell on the machine slows them all alike.

    The result is each one's median. The least would favour whichever met a quiet moment.
    """
    rounds = [[timed(work, 1) for work in works] for _ in range(repeats)]
    return [median(times) for times in zip(*rounds, strict=True)]


def against(
    what: str, seconds: float, baseline: float, limit: float, at_least: bool = False
) -> Row:
    return Row(what, f"{seconds:.3g} s / {baseline:.3g} s", seconds / baseline, limit, at_least)


def random_values(n: int, top: int = 10**9, seed: int = 1) -> list[int]:
    rng = random.Random(seed)
    return [rng.randint(1, top) for _ in range(n)]


def solve(values: list[Any]) -> byzsel.Solution:
    solution = byzsel.solve(values, len(values) // 10, len(values) // 4)
    _ = solution.value, solution.level, solution.price  # handing these out is part of the work
    return solution
