"""Answers that the checker has accepted. Every feature gets its expected values here."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from byzsel import Solution
from byzsel.base_solution import BaseSolution
from byzsel.core.instance import Instance
from byzsel.io.sizes import explicit_is_small

from . import checker, objective_checker


def certified(instance: Instance) -> Solution:
    """Solve, and have the checker accept the answer."""
    solution = Solution(instance)
    confirm(solution)
    return solution


def confirm(solution: BaseSolution) -> None:
    """Have the checker accept all that the default certificate proves. Nothing is kept."""
    if isinstance(solution, Solution) and not explicit_is_small(solution.instance, solution.saddle):
        check_value(solution)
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


def check_value(solution: Solution) -> None:
    """Have the checker accept the optimum by the threshold proof alone.

    No certificate is shown here, so the numbers go to the checker as they are. Writing them out
    and reading them back would take longer than the check.
    """
    value, level, price = solution.saddle
    with _refusal_is_our_fault():
        checker.require(min(level, price) >= 0, "the level or the price is negative")
        v = solution.instance.descending
        checker.check_threshold(v, solution.t, solution.ell, value, level, price)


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
