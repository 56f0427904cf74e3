"""`solve`: from a caller's arguments to the solution of the game that they ask for."""

from collections.abc import Iterable
from typing import Literal, overload

from .core.brief import one_of
from .core.errors import InputError, quote
from .core.instance import Instance
from .objectives.chances import valid_prior
from .solutions import OBJECTIVE_NAMES, OTHER_OBJECTIVES, ObjectiveSolution, Solution
from .solutions.prior import PriorSolution


@overload
def solve(  # type: ignore[overload-overlap]  # the next one is for every other name
    values: Iterable[object],
    t: int,
    ell: int,
    *,
    method: str = "fast",
    labels: Iterable[str] | None = None,
    objective: Literal["guarantee"] = "guarantee",
    fair: bool = False,
) -> Solution: ...
@overload
def solve(
    values: Iterable[object],
    t: int,
    ell: int,
    *,
    labels: Iterable[str] | None = None,
    objective: str,
    fair: bool = False,
) -> ObjectiveSolution: ...
@overload
def solve(
    values: Iterable[object],
    *,
    ell: int,
    labels: Iterable[str] | None = None,
    prior: Iterable[object],
    rescale: bool = False,
    fair: bool = False,
) -> ObjectiveSolution: ...
def solve(
    values: Iterable[object],
    t: int | None = None,
    ell: int | None = None,
    *,
    method: str = "fast",
    labels: Iterable[str] | None = None,
    objective: str = "guarantee",
    prior: Iterable[object] | None = None,
    rescale: bool = False,
    fair: bool = False,
) -> Solution | ObjectiveSolution:
    """Solve the game exactly: open `ell` of the boxes, against an adversary who empties `t`.

    The values may be any flat collection of numbers or numerals, and `labels` names the boxes.
    `method="sweep"` runs the paper's algorithm, repaired. It gives the same solution, more slowly.

    >>> solve([8, 7, 5, 4], t=1, ell=1).value
    Fraction(560, 131)

    The objective may also be "regret" or "ratio". A prior, which lists the chances of t = 0, 1, 2
    and so on, takes the place of `t`. They must sum to 1, unless `rescale` makes them weights.
    It may also be a dict or a pandas Series, from each t to its chance.

    >>> solve([8, 7, 5, 4], ell=1, prior=["1/2", "1/2"]).value
    Fraction(28, 5)

    Between equal values the earlier box comes first, unless `fair` gives them equal chances.

    >>> solve([10, 10, 5, 5, 5], t=1, ell=3, fair=True).marginals
    [1, 1, 1/3, 1/3, 1/3]
    """
    instance = instance_for(values, t, ell, labels=labels, has_prior=prior is not None)
    solution = solve_instance(
        instance, method=method, objective=objective, prior=prior, rescale=rescale
    )
    return solution.made_fair() if fair else solution


def instance_for(
    values: Iterable[object],
    t: int | None,
    ell: int | None,
    *,
    labels: Iterable[str] | None = None,
    has_prior: bool,
) -> Instance:
    """Validate a caller's instance. With a prior there is no t, and 0 stands in for it."""
    if not has_prior:
        return Instance.of(values, t, ell, labels)
    if t is not None:
        raise InputError("give t or a prior on t, not both; with a prior, name ell as in ell=2")
    return Instance.of(values, 0, ell, labels)


def solve_instance(
    instance: Instance,
    *,
    method: str = "fast",
    objective: str = "guarantee",
    prior: Iterable[object] | None = None,
    rescale: bool = False,
) -> Solution | ObjectiveSolution:
    """`solve`, for an instance that is known to be valid."""
    if objective == "guarantee" and prior is None:
        return Solution(instance, method)
    if method != "fast":
        raise InputError(f"the method {quote(method)} solves only the paper's own game")
    if prior is not None:
        if objective != "guarantee":
            raise InputError(
                f"a prior on t cannot be combined with the objective {quote(objective)}"
            )
        return PriorSolution(instance, valid_prior(prior, instance.n, rescale=rescale))
    if objective not in OBJECTIVE_NAMES:
        choices = one_of(map(repr, OBJECTIVE_NAMES))
        raise InputError(f"the objective must be {choices}, not {quote(objective)}")
    return OTHER_OBJECTIVES[objective](instance)
