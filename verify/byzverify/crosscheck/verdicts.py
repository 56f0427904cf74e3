"""What a cross-check finds: a verdict from each method, and the one that they give together."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from byzsel.core.brief import decimal
from byzsel.core.numbers import text

Verdict = Literal["agree", "disagree", "undecided", "skipped"]


@dataclass(frozen=True)
class Check:
    """What one method says of the solver's optimum. Numbers that it did not reach are None."""

    verdict: Verdict
    reason: str
    lower: Fraction | None = None  # the method puts the optimum from `lower` to `upper`
    upper: Fraction | None = None
    cbc: Fraction | None = None  # what CBC's floats alone said; it decides nothing


@dataclass(frozen=True)
class CrosscheckReport:
    """An instance, the solver's optimum for it, and each method's check by name."""

    values: tuple[Fraction, ...]
    t: int
    ell: int
    value: Fraction
    checks: dict[str, Check]

    @property
    def verdict(self) -> Verdict:
        """Any check can refute. Only an LP can confirm: the others share our code or our theory."""
        if any(check.verdict == "disagree" for check in self.checks.values()):
            return "disagree"
        if any(check.verdict == "agree" for check in self.lp_checks):
            return "agree"
        return "undecided"

    @property
    def lp_checks(self) -> list[Check]:
        """The checks that solve a linear program."""
        return [check for name, check in self.checks.items() if name.endswith("-lp")]

    def to_json(self) -> dict[str, object]:
        """The document that `byzsel crosscheck --json` prints."""
        checks = [_as_json(name, check) for name, check in self.checks.items()]
        return {"verdict": self.verdict, "value": text(self.value), "checks": checks}


def _as_json(name: str, check: Check) -> dict[str, str | None]:
    return {
        "name": name,
        "verdict": check.verdict,
        "lower": None if check.lower is None else text(check.lower),
        "upper": None if check.upper is None else text(check.upper),
        "reason": check.reason,
        "cbc": None if check.cbc is None else decimal(check.cbc, 9),
    }
