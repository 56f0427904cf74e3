"""Every call to PuLP and CBC. Models come in as plain lists, and floats go out: they only ever guide."""

import math
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import pulp

Terms = Iterable[tuple[int, float]]  # (variable, coefficient)


class Undecided(Exception):
    """A method gave no answer. The message says why."""


class Answer(NamedTuple):
    objective: float
    variables: list[float]
    duals: list[float]


def maximise(
    objective: Terms, upper_bounds: Sequence[float | None], rows: Iterable[tuple[Terms, str, float]], seconds: float
) -> Answer:
    """Maximise over variables ≥ 0. A row is (terms, "<=" or "=", right side)."""
    # Minimising the negation keeps the result independent of how the file format spells "maximise".
    model = pulp.LpProblem("game", pulp.LpMinimize)
    x = [model.add_variable(f"x{j}", 0, bound) for j, bound in enumerate(upper_bounds)]
    model.setObjective(pulp.LpAffineExpression((x[j], -c) for j, c in objective))
    for terms, relation, right in rows:
        sense = pulp.LpConstraintEQ if relation == "=" else pulp.LpConstraintLE
        model.addConstraint(pulp.LpConstraint(pulp.LpAffineExpression((x[j], c) for j, c in terms), sense, rhs=right))
    values, duals = _run(model, seconds)
    variables = [values.get(variable.name, 0.0) for variable in x]
    if not all(map(math.isfinite, variables + duals)):
        raise Undecided("CBC returned a number that is not finite")
    return Answer(sum(c * variables[j] for j, c in objective), variables, list(map(abs, duals)))


def _executable() -> str:
    named = os.environ.get("BYZSEL_CBC")
    found = shutil.which(named) if named else shutil.which(pulp.PULP_CBC_CMD.pulp_cbc_path) or shutil.which("cbc")
    if not found:
        raise Undecided(f"CBC is missing: {f'BYZSEL_CBC is {named!r}' if named else 'install it, or set BYZSEL_CBC'}")
    return os.path.abspath(found)


def _run(model: pulp.LpProblem, seconds: float) -> tuple[dict[str, float], list[float]]:
    """PuLP's own runner has no time-out, breaks on a space in a path, and calls a stopped run "Optimal"."""
    command = [_executable(), "model.mps", "-initialSolve", "-printingOptions", "all", "-solution", "model.sol"]
    with tempfile.TemporaryDirectory(prefix="byzsel-") as folder:
        variables, variable_names, row_names, _ = model.writeMPS(str(Path(folder, "model.mps")), rename=1)
        quiet = subprocess.DEVNULL
        try:
            subprocess.run(command, cwd=folder, timeout=seconds, check=True, stdin=quiet, stdout=quiet, stderr=quiet)
            _, values, _, duals, _, status = pulp.COIN_CMD().readsol_MPS(
                str(Path(folder, "model.sol")), model, variables, variable_names, row_names
            )
            if status != pulp.LpSolutionOptimal:
                raise Undecided("CBC stopped without an optimal solution")
            return values, [duals[name] for name in row_names]
        except subprocess.TimeoutExpired:
            raise Undecided(f"CBC did not finish in {seconds:g} s; raise --time-limit") from None
        except subprocess.CalledProcessError as error:
            raise Undecided(f"CBC failed with exit status {error.returncode}") from None
        except (OSError, LookupError, ValueError):
            raise Undecided("CBC left no readable solution") from None
