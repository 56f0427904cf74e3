"""Every call to PuLP and CBC. Models come in as plain lists; floats go out, and only ever guide."""

import math
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

import pulp

Terms = Sequence[tuple[int, float]]  # (variable, coefficient)
Constraint = tuple[Terms, Literal["<=", "="], float]  # left side, relation, right side

_ADVICE = "install it, or set BYZSEL_CBC to a copy that runs here"
_SENSES = {"<=": pulp.LpConstraintLE, "=": pulp.LpConstraintEQ}


class Undecided(Exception):
    """A method gave no answer. The message says why."""


class Answer(NamedTuple):
    """CBC's answer, with a float for each variable and one for each row."""

    objective: float
    variables: list[float]
    duals: list[float]


def maximise(
    objective: Terms,
    upper_bounds: Sequence[float | None],
    rows: Iterable[Constraint],
    seconds: float,
) -> Answer:
    """Maximise over variables ≥ 0, each with an upper bound or None. It may raise `Undecided`."""
    # Minimising the negation avoids the file format's several ways of spelling "maximise".
    model = pulp.LpProblem("game", pulp.LpMinimize)
    x = [model.add_variable(f"x{j}", 0, bound) for j, bound in enumerate(upper_bounds)]
    model.setObjective(pulp.LpAffineExpression((x[j], -c) for j, c in objective))
    for terms, relation, right in rows:
        left = pulp.LpAffineExpression((x[j], c) for j, c in terms)
        model.addConstraint(pulp.LpConstraint(left, _SENSES[relation], rhs=right))

    by_name, duals = _solve(model, seconds)
    variables = [by_name.get(variable.name, 0.0) for variable in x]
    if not all(map(math.isfinite, variables + duals)):
        raise Undecided("CBC returned a number that is not finite")
    return Answer(
        objective=sum(c * variables[j] for j, c in objective),
        variables=variables,
        duals=[abs(dual) for dual in duals],
    )


def candidates() -> list[str]:
    """The CBC that BYZSEL_CBC names; without it, PuLP's own and then the one on the path."""
    if named := os.environ.get("BYZSEL_CBC"):
        names, advice = [named], f"BYZSEL_CBC is {named!r}"
    else:
        names, advice = [pulp.PULP_CBC_CMD.pulp_cbc_path, "cbc"], _ADVICE
    found = [os.path.abspath(path) for path in map(shutil.which, names) if path]
    if not found:
        raise Undecided(f"CBC is missing: {advice}")
    return list(dict.fromkeys(found))


def _solve(model: pulp.LpProblem, seconds: float) -> tuple[dict[str, float], list[float]]:
    """The variables by name, and the duals in the order of the rows.

    PuLP's own runner has no time-out, breaks on a space in a path, and calls a stopped run
    "Optimal". So it only writes the model and reads the solution.
    """
    executables = candidates()
    with tempfile.TemporaryDirectory(prefix="byzsel-") as folder:
        model_file, solution_file = str(Path(folder, "model.mps")), str(Path(folder, "model.sol"))
        variables, variable_names, row_names, _ = model.writeMPS(model_file, rename=1)
        _run_any(executables, folder, seconds)
        try:
            _, by_name, _, duals, _, status = pulp.COIN_CMD().readsol_MPS(
                solution_file, model, variables, variable_names, row_names
            )
            if status != pulp.LpSolutionOptimal:
                raise Undecided("CBC stopped without an optimal solution")
            return by_name, [duals[name] for name in row_names]
        except (OSError, LookupError, ValueError):
            raise Undecided("CBC left no readable solution") from None


def _run_any(executables: list[str], folder: str, seconds: float) -> None:
    """Try each CBC until one runs to its end. PuLP's own may be built for another processor."""
    faults = []
    for executable in executables:
        try:
            _run(executable, folder, seconds)
            return
        except OSError as error:
            faults.append(f"{executable} cannot start: {error.strerror or error}")
        except subprocess.CalledProcessError as error:
            faults.append(f"{executable} failed with exit status {error.returncode}")
    raise Undecided(f"no CBC works ({'; '.join(faults)}); {_ADVICE}")


def _run(executable: str, folder: str, seconds: float) -> None:
    """Have CBC solve the folder's model.mps, and write model.sol beside it."""
    options = ["-initialSolve", "-printingOptions", "all", "-solution", "model.sol"]
    try:
        subprocess.run(
            [executable, "model.mps", *options],
            cwd=folder,
            timeout=seconds,
            check=True,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
    except subprocess.TimeoutExpired:
        raise Undecided(f"CBC did not finish in {seconds:g} s; raise --time-limit") from None
