"""Answers that the checker has accepted. Every feature gets its expected values here."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from gmpy2 import mpq

from byzsel import Curve, Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact
from byzsel.fast.players import our_strategy
from byzsel.fast.search import Saddle
from byzsel.io.sizes import explicit_is_small
from byzsel.solutions.base import BaseSolution
from byzsel.solutions.decimals import Rounded

from . import checker, objective_checker


def certified(instance: Instance) -> Solution:
    """Solve, and have the checker accept the answer."""
    solution = Solution(instance)
    confirm(solution)
    return solution


def confirm(solution: BaseSolution) -> None:
    """Have the checker accept all that the default certificate proves. Nothing is kept."""
    if isinstance(solution, Solution) and not explicit_is_small(solution.instance, solution.saddle):
        _check_saddle(solution.instance.descending, solution.ell, (solution.t, solution.saddle))
    else:
        checked_certificate(solution)


def checked_certificate(
    solution: BaseSolution, *, explicit: bool = False, lottery: bool = False
) -> dict[str, Any]:
    """The solution's certificate, once the checker has accepted it."""
    certificate = solution.certificate(explicit=explicit, lottery=lottery)
    with _refusal_is_our_fault():
        check_either_format(certificate)
    return certificate


def confirmed_decimals(solution: BaseSolution, places: int | None = None) -> Rounded:
    """Both strategies rounded. In the paper's game, it is the checker that says what they prove."""
    if not isinstance(solution, Solution):
        return solution.rounded(places)
    rounded = solution.rounded(places, checker)
    _require_strategies(solution, rounded, checker.require_equal)
    return rounded


def confirmed_bounds(solution: Solution) -> Rounded:
    """Close bounds on the optimum. Facts B and C let both players leave something unspent."""
    rounded = solution.rounded_down(checker)
    _require_strategies(solution, rounded, checker.require_at_most)
    return rounded


def _require_strategies(
    solution: Solution, rounded: Rounded, require_budget: Callable[[int, int, str], None]
) -> None:
    one = 10**rounded.places
    with _refusal_is_our_fault():
        for units, budget in ((rounded.opened, solution.ell), (rounded.emptied, solution.t)):
            in_range = min(units, default=0) >= 0 and max(units, default=0) <= one
            checker.require(in_range, "a chance is not from 0 to 1")
            require_budget(sum(units), budget * one, "the chances fit ell or t")


def check_curve(points: Curve) -> Iterator[None]:
    """Have the checker accept the optimum for every t. It yields as each one is done."""
    check = partial(_check_saddle, points[0].instance.descending, points[0].ell)
    claims = ((point.t, point.saddle) for point in points)
    if len(points) < 1000:  # starting the workers would take longer
        return map(check, claims)
    from .support.parallel import in_parallel

    return in_parallel(check, claims, chunk=50)


def _check_saddle(v: list[Exact], ell: int, claim: tuple[int, Saddle]) -> None:
    """No certificate is shown, so the numbers go to the checker as they are.

    Writing them out and reading them back would take longer than the check.
    """
    t, (value, level, price) = claim
    with _refusal_is_our_fault():
        checker.require(min(level, price) >= 0, "the level or the price is negative")
        checker.check_threshold(v, t, ell, value, level, price)


def with_strategy_of(certificate: dict[str, Any], solution: BaseSolution) -> BaseSolution:
    """The solution, but with the strategy that an accepted certificate of its game holds."""
    instance = solution.instance
    if "marginals" in certificate:
        p = checker.rationals(certificate["marginals"], "marginals")
        if p == solution.exact_marginals():
            return solution  # its own sampler keeps the draws of a seed
        return solution.playing([p[position] for position in instance.order])
    assert isinstance(solution, Solution)  # only the paper's game has a threshold proof
    saddle = Saddle(*(mpq(checker.rational(certificate[key], key)) for key in Saddle._fields))
    return solution.playing(
        our_strategy(instance.descending, instance.ell, saddle, solution.harmonic)
    )


def check_either_format(certificate: Any) -> checker.Claim:
    """Hand a certificate to the checker for its format."""
    if isinstance(certificate, dict) and certificate.get("format") == objective_checker.FORMAT:
        return objective_checker.check(certificate)
    return checker.check(certificate)


@contextmanager
def _refusal_is_our_fault() -> Iterator[None]:
    """It must not pass for a verdict on the user's input."""
    try:
        yield
    except checker.InvalidCertificate as refusal:
        raise RuntimeError(f"the checker refused the solver's answer: {refusal}") from refusal
