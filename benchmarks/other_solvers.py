"""byzsel against general solvers of linear programs."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import byzsel
from timing import Row, against, random_values, solve, timed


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


def esolver(model: str, expected: Fraction) -> float:
    """The time that QSopt_ex takes. It must find the expected optimum."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.lp").write_text(model)

        def run(*options: str) -> None:
            command = ["esolver", "-L", *options, "m.lp"]
            subprocess.run(command, cwd=folder, capture_output=True, check=True)

        seconds = timed(run, 2)
        run("-O", "m.sol")
        line = f"Value = {expected}"[:4000]  # it cuts longer lines short
        if line not in Path(folder, "m.sol").read_text():
            raise SystemExit("QSopt_ex found another optimum")
    return seconds


def lp_file(objective: str, rows: list[str], n: int, bounds: str = "") -> str:
    """An LP whose variables p0, p1, ... are marginals that sum to n/4."""
    mass = "\n + ".join(f"p{i}" for i in range(n))
    named = [f" r{i}: {row}\n" for i, row in enumerate([*rows, f"{mass} = {n // 4}"])]
    bounds += "".join(f" p{i} <= 1\n" for i in range(n))
    return f"Maximize\n obj:{objective}\nSubject To\n{''.join(named)}Bounds\n{bounds}End\n"


def qsopt() -> Iterator[Row]:
    what, n, values = "QSopt_ex / solve, n = 3,000", 3_000, random_values(3_000)
    if not shutil.which("esolver"):
        yield Row(what, "not measured: install qsopt-ex", None, 300, at_least=True)
        return
    objective = "\n".join(f" + {v} p{i} - s{i}" for i, v in enumerate(values))
    rows = [f"{v} p{i} - level - s{i} <= 0" for i, v in enumerate(values)]
    model = lp_file(f"{objective} - {n // 10} level", rows, n)
    seconds = esolver(model, solve(values).value)
    yield against(what, seconds, timed(lambda: solve(values), 9), 300, at_least=True)


def hindsight_lp(values: list[int], objective: str) -> str:
    """G with O(n) rows: r_i is the rise max(0, α·v_i − μ), and s_i what stands above the level."""
    n = len(values)
    G = "\n".join(f" + {v} p{i} - r{i} - s{i}" for i, v in enumerate(values))
    G += f" - {n // 10} level - {n // 4} cutoff"
    rows = [f"{v} p{i} - r{i} - s{i} - level <= 0" for i, v in enumerate(values)]
    if objective == "regret":
        rows += [f"r{i} + cutoff >= {v}" for i, v in enumerate(values)]
        return lp_file(G, rows, n)
    rows += [f"r{i} + cutoff - {v} alpha >= 0" for i, v in enumerate(values)]
    return lp_file(" alpha", [*rows, f"{G} >= 0"], n, bounds=" alpha <= 1\n")


def hindsight() -> Iterator[Row]:
    values = random_values(1_000)

    def ours(objective: Any) -> Fraction:
        solution = byzsel.solve(values, 100, 250, objective=objective)
        list(solution.marginals)
        return -solution.value if objective == "regret" else solution.value

    for objective in ("regret", "ratio"):
        what = f"QSopt_ex / {objective} with its marginals, n = 1,000"
        if not shutil.which("esolver"):
            yield Row(what, "not measured: install qsopt-ex", None, 1, at_least=True)
            continue
        seconds = esolver(hindsight_lp(values, objective), ours(objective))
        yield against(what, seconds, timed(partial(ours, objective)), 1, at_least=True)
