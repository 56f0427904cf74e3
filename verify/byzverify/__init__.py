"""Doubts what byzsel finds. The names in `__all__` are the public interface."""

from typing import Any

from byzsel._numbers import fraction

from . import checker
from .checker import Claim, InvalidCertificate

__all__ = ["Claim", "InvalidCertificate", "check"]


def check(certificate: dict[str, Any]) -> Claim:
    """Return what a certificate proves, or raise `InvalidCertificate` with the condition that fails.

    `checker.py` alone gives the verdict. This only hands its numbers out as ints and Fractions.
    """
    claim = checker.check(certificate)
    values = [value if type(value) is int else fraction(value) for value in claim.values]
    return claim._replace(values=values, value=fraction(claim.value))
