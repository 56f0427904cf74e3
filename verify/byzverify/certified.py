"""Answers that the checker has accepted. Every feature gets its expected values here."""

from typing import Any

from byzsel import Solution
from byzsel._instance import Instance

from . import checker


def checked_certificate(solution: Solution, explicit: bool = False, lottery: bool = False) -> dict[str, Any]:
    certificate = solution.certificate(explicit=explicit, lottery=lottery)
    try:
        checker.check(certificate)
    except checker.InvalidCertificate as refusal:
        raise RuntimeError(f"the checker refused the solver's answer: {refusal}") from refusal
    return certificate


def certified(instance: Instance) -> Solution:
    solution = Solution(instance)
    checked_certificate(solution)
    return solution
