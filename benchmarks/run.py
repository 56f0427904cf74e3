"""Speed and memory targets, as ratios within one run: `make bench`.

Exit 1 if one is missed or not measured.
Unless a row says otherwise: random integers up to 1e9, t = n/10 and ell = n/4.
"""

import compileall
import gc
import random
import shutil
import subprocess
import sys
import tempfile
import time
from bisect import bisect_right
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from gmpy2 import mpq, next_prime

import byzsel
import byzverify
from byzsel.io.reader import Options, read_data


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


def highs() -> Iterator[Row]:
    """Maximise Σ v·p − t·E − Σ s, subject to v_i·p_i − E − s_i ≤ 0 and Σ p = ell."""
    import numpy as np
    from scipy import optimize, sparse

    n, values = 10_000, random_values(10_000)
    v = np.array(values) / 1e9
    rows = sparse.hstack([sparse.diags(v), -sparse.identity(n), -np.ones((n, 1))])
    cost, mass = np.r_[-v, np.ones(n), n // 10], [np.r_[np.ones(n), np.zeros(n + 1)]]

    def run() -> None:
        result = optimize.linprog(
            cost, rows, np.zeros(n), mass, [n // 4], [(0, 1)] * n + [(0, None)] * (n + 1)
        )
        if abs(-result.fun * 1e9 / expected - 1) > 1e-6:
            raise SystemExit("HiGHS solved another problem")

    expected = float(solve(values).value)
    yield against(
        "HiGHS / solve, n = 10,000", timed(run), timed(lambda: solve(values), 9), 30, at_least=True
    )


def qsopt() -> Iterator[Row]:
    what, n, values = "QSopt_ex / solve, n = 3,000", 3_000, random_values(3_000)
    if not shutil.which("esolver"):
        yield Row(what, "not measured: install qsopt-ex", None, 300, at_least=True)
        return
    objective = (
        "\n".join(f" + {v} p{i} - s{i}" for i, v in enumerate(values)) + f" - {n // 10} level"
    )
    rows = "".join(f" h{i}: {v} p{i} - level - s{i} <= 0\n" for i, v in enumerate(values))
    mass, bounds = (
        "\n + ".join(f"p{i}" for i in range(n)),
        "".join(f" p{i} <= 1\n" for i in range(n)),
    )
    rows += f" mass: {mass} = {n // 4}\n"
    model = f"Maximize\n obj:{objective}\nSubject To\n{rows}Bounds\n{bounds}End\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.lp").write_text(model)

        def run(*options: str) -> None:
            subprocess.run(
                ["esolver", "-L", *options, "m.lp"], cwd=folder, capture_output=True, check=True
            )

        seconds = timed(run, 2)
        run("-O", "m.sol")
        expected = f"Value = {solve(values).value}"[:4000]  # it cuts longer lines short
        if expected not in Path(folder, "m.sol").read_text():
            raise SystemExit("QSopt_ex found another optimum")
    yield against(what, seconds, timed(lambda: solve(values), 9), 300, at_least=True)


def floor(values: list[int], threshold: int) -> None:
    """One sort, and one reduced tree sum of the reciprocals that the answer needs."""
    ascending = sorted(values)
    layer = [mpq(1, v) for v in ascending[bisect_right(ascending, threshold) :]]
    while len(layer) > 1:
        layer = [a + b for a, b in zip(layer[::2], layer[1::2], strict=False)] + layer[
            len(layer) // 2 * 2 :
        ]


def peak_megabytes(n: int) -> float:
    """Of a new process that solves. Linux only: ru_maxrss would count this process too."""
    code = f"import run; run.solve(run.random_values({n})); print(open('/proc/self/status').read())"
    status = subprocess.check_output(
        [sys.executable, "-c", code], cwd=Path(__file__).parent, text=True
    )
    return int(status.split("VmHWM:")[1].split()[0]) / 1000


def million() -> Iterator[Row]:
    values, tenth = random_values(1_000_000), random_values(100_000)
    solution = solve(values)
    certificate, threshold = solution.certificate(), max(int(solution.level), int(solution.price))
    listed = "".join(f"{value}\n" for value in values).encode()
    named = (
        "name,value\n" + "".join(f"bidder {i},{value}\n" for i, value in enumerate(values))
    ).encode()
    solving, least, checking, ten_tenths, reading, reading_named = in_turn(
        lambda: solve(values),
        lambda: floor(values, threshold),
        lambda: byzverify.check(certificate),
        lambda: [solve(tenth).value for _ in range(10)],
        lambda: read_data(listed, Options()),
        lambda: read_data(named, Options()),
        repeats=5,
    )
    yield against("solve / floor, n = 1,000,000", solving, least, 1.5)
    yield against("check / solve, n = 1,000,000", checking, solving, 2)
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
            f"{name} / random, n = 100,000", timed(lambda v=values: solve(v), 2), baselines[top], 5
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


def start_up() -> Iterator[Row]:
    def process(*command: str) -> Callable[[], object]:
        return lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True)

    for package in (byzsel, byzverify):  # as installing the wheel does
        compileall.compile_dir(package.__path__[0], quiet=1)
    ours = process(
        str(Path(sys.executable).with_name("byzsel")),
        "solve",
        "8",
        "7",
        "5",
        "4",
        "-t",
        "1",
        "-l",
        "1",
    )
    imports = process(sys.executable, "-c", "import typer, rich.table, gmpy2")
    solving, importing = in_turn(ours, imports, repeats=30)
    yield against("byzsel solve / imports", solving, importing, 1.5)


BENCHMARKS = [highs, qsopt, million, hard_families, one_draw, unfriendly, start_up]


def main(names: list[str]) -> int:
    print("| ratio | measured | result | target | met |\n|---|---|---|---|---|")
    missed = False
    for row in (
        row for group in BENCHMARKS if group.__name__ in names or not names for row in group()
    ):
        result = "" if row.ratio is None else f"{row.ratio:,.{0 if row.ratio >= 100 else 2}f}"
        target = f"at {'least' if row.at_least else 'most'} {row.limit:g}"
        print(
            f"| {row.what} | {row.measured} | {result} | {target} | {'yes' if row.met else 'NO'} |",
            flush=True,
        )
        missed |= not row.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
