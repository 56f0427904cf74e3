"""Answers that the checker has accepted. Every feature gets its expected values here."""

from typing import Any

from byzsel import Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact
from byzsel.fast.harmonic import Harmonic
from byzsel.fast.search import find_saddle
from byzsel.io.certificate import threshold_part

from . import checker


def checked_certificate(solution: Solution, explicit: bool = False, lottery: bool = False) -> dict[str, Any]:
    certificate = solution.certificate(explicit=explicit, lottery=lottery)
    _accepted(certificate)
    return certificate


def certified(instance: Instance) -> Solution:
    solution = Solution(instance)
    checked_certificate(solution)
    return solution


def certified_value(instance: Instance) -> Exact:
    """By the threshold proof alone, which is the quick one."""
    saddle = find_saddle(instance.descending, instance.t, instance.ell, Harmonic(instance.descending))
    return _accepted(threshold_part(instance, saddle)).value


def _accepted(certificate: dict[str, Any]) -> checker.Claim:
    try:
        return checker.check(certificate)
    except checker.InvalidCertificate as refusal:
        raise RuntimeError(f"the checker refused the solver's answer: {refusal}") from refusal
