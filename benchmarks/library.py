"""The library's functions, against the arithmetic that they need and against one another."""

import random
import subprocess
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate
from pathlib import Path
from typing import Any

from gmpy2 import next_prime

import bare
import byzsel
import byzverify
from byzsel.io.reader import Options, read_data
from timing import Row, against, in_turn, random_values, solve, timed


def peak_megabytes(n: int) -> float:
    """Of a new process that solves. Linux only: ru_maxrss would count this process too."""
    code = f"from timing import *; solve(random_values({n}));"
    code += "print(open('/proc/self/status').read())"
    status = subprocess.check_output(
        [sys.executable, "-c", code], cwd=Path(__file__).parent, text=True
    )
    return int(status.split("VmHWM:")[1].split()[0]) / 1000


def million() -> Iterator[Row]:
    values, tenth = random_values(1_000_000), random_values(100_000)
    solution = solve(values)
    threshold = max(int(solution.level), int(solution.price))
    listed = "".join(f"{value}\n" for value in values).encode()
    rows = "".join(f"bidder {i},{value}\n" for i, value in enumerate(values))
    named = f"name,value\n{rows}".encode()
    solving, least, ten_tenths, reading, reading_named = in_turn(
        lambda: solve(values),
        lambda: bare.sort_and_sum(values, threshold),
        lambda: [solve(tenth).value for _ in range(10)],
        lambda: read_data(listed, Options()),
        lambda: read_data(named, Options()),
        repeats=5,
    )
    yield against("solve / one sort, tree and gcd, n = 1,000,000", solving, least, 1.3)
    yield against("read a list / solve, n = 1,000,000", reading, solving, 1)
    yield against("read a CSV with names / solve, n = 1,000,000", reading_named, solving, 1)
    yield against("solve, n = 1,000,000 / n = 100,000", solving, ten_tenths / 10, 20)
    large, small = peak_megabytes(1_000_000), peak_megabytes(100_000)
    yield Row(
        "memory, n = 1,000,000 / n = 100,000", f"{large:.0f} MB / {small:.0f} MB", large / small, 12
    )
    yield Row("memory, n = 1,000,000 / 1 GB", f"{large:.0f} MB / 1000 MB", large / 1000, 1)


def nearly_flat(n: int, nudge: Fraction) -> list[Any]:
    """The slope is next to 0: a long tail is worth (k − t)/H_k to 45 digits, plus the nudge."""
    top = [10**9 + v for v in random_values(n // 5)]
    H = sum(10**80 // v for v in top)
    return top + [Fraction((len(top) - n // 10) * 10**125 // H, 10**45) + nudge] * (n - len(top))


def hard_families() -> Iterator[Row]:
    n = 100_000
    numerators, denominators = random_values(n), random_values(n, seed=2)
    families = {
        "1e30 + i": ([10**30 + i for i in range(n)], 10**30),
        "all equal": ([999_999_937] * n, 10**9),
        "slope 0": ([10**9] * (n // 5) + [10**9 // 2] * (n - n // 5), 10**9),
        "slope +1e-40": (nearly_flat(n, Fraction(1, 10**31)), 10**9),
        "slope -1e-40": (nearly_flat(n, Fraction(-1, 10**31)), 10**9),
        "above doubles": ([v * 10**391 for v in numerators], 10**400),
        "below doubles": ([Fraction(v, 10**400) for v in numerators], 10**400),
        "fractions": (list(map(Fraction, numerators, denominators)), 10**18),
    }
    baselines: dict[int, float] = {}
    for name, (values, top) in families.items():
        random.Random(0).shuffle(values)
        if top not in baselines:
            plain = random_values(n, top)
            baselines[top] = timed(lambda plain=plain: solve(plain), 1 if top > 10**30 else 3)
        yield against(
            f"{name} / random, n = 100,000", timed(lambda v=values: solve(v), 5), baselines[top], 5
        )


def one_draw() -> Iterator[Row]:
    values = random_values(100_000)
    fresh = [solve(values) for _ in range(3)]
    yield against(
        "first draw / solve, n = 100,000",
        timed(lambda: fresh.pop().sample()),
        timed(lambda: solve(values)),
        1,
    )


def unfriendly() -> Iterator[Row]:
    """A true certificate whose values and marginals have thousands of coprime denominators."""

    def checking(n: int) -> Callable[[], object]:
        primes = list(
            accumulate(range(n - 1), lambda prime, _: int(next_prime(prime)), initial=10**9 + 7)
        )
        marginals = [f"1/{prime}" for prime in primes] + [
            f"{prime - 1}/{prime}" for prime in primes
        ]
        values = [f"{prime + 1}/{prime}" for prime in primes] * 2
        claim = {
            "format": "byzsel-certificate",
            "version": 1,
            "values": values,
            "t": 2 * n,
            "ell": n,
            "value": "0",
        }
        return lambda: byzverify.check(
            claim | {"marginals": marginals, "adversary": ["1"] * (2 * n)}
        )

    large, small = in_turn(checking(50_000), checking(5_000))
    yield against("check, 50,000 coprime denominators / 5,000", large, small, 25)


def prior() -> Iterator[Row]:
    """The prior is uniform on t from 0 to n/5, so its mean is the usual t."""
    values, chances = random_values(10_000), [Fraction(1, 2_001)] * 2_001

    def with_marginals(solution: Any) -> object:
        return solution.value, list(solution.marginals)

    unsure, sure = in_turn(
        lambda: with_marginals(byzsel.solve(values, ell=2_500, prior=chances)),
        lambda: with_marginals(byzsel.solve(values, 1_000, 2_500)),
        repeats=5,
    )
    yield against("a prior / the paper's game, with marginals, n = 10,000", unsure, sure, 20)
