"""Answers that the checker has accepted. Every feature gets its expected values here."""

from typing import Any

from byzsel import Solution
from byzsel.base_solution import BaseSolution
from byzsel.core.instance import Instance
from byzsel.io.certificate import threshold_part

from . import checker, objective_checker


def certified(instance: Instance) -> Solution:
    """Solve, and have the checker accept the default certificate."""
    solution = Solution(instance)
    checked_certificate(solution)
    return solution


def checked_certificate(
    solution: BaseSolution, *, explicit: bool = False, lottery: bool = False
) -> dict[str, Any]:
    """The solution's certificate, once the checker has accepted it."""
    certificate = solution.certificate(explicit=explicit, lottery=lottery)
    _require_accepted(certificate)
    return certificate


def check_value(solution: Solution) -> None:
    """Have the checker accept the optimum by the threshold proof alone, which is the quick one."""
    _require_accepted(threshold_part(solution.instance, solution.saddle))


def check_either_format(certificate: Any) -> checker.Claim:
    """Hand a certificate to the checker for its format."""
    if isinstance(certificate, dict) and certificate.get("format") == objective_checker.FORMAT:
        return objective_checker.check(certificate)
    return checker.check(certificate)


def _require_accepted(certificate: dict[str, Any]) -> None:
    """A refusal here is a fault of ours, and must not pass for a verdict on the user's input."""
    try:
        check_either_format(certificate)
    except checker.InvalidCertificate as refusal:
        raise RuntimeError(f"the checker refused the solver's answer: {refusal}") from refusal
