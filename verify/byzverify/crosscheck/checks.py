"""The five checks, and the verdict that they give together."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from byzsel import Solution
from byzsel.core.brief import decimal, short
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, bits, text
from byzsel.reference.closed_forms import t_star

from .. import checker
from . import full_lp
from .cbc import Undecided
from .marginal_lp import marginal_lp

Verdict = Literal["agree", "disagree", "undecided", "skipped"]
RELATIVE_WIDTH = Fraction(1, 10**6)


@dataclass(frozen=True)
class Limits:
    max_entries: int = 1_000_000  # of the full LP; n = 12 needs at most 924² = 853,776
    max_boxes: int = 20_000  # for the marginal LP
    seconds: float = 60  # for each run of CBC, and for the exact step


@dataclass(frozen=True)
class Check:
    verdict: Verdict
    reason: str
    lower: Exact = None
    upper: Exact = None
    cbc: Exact = None


@dataclass(frozen=True)
class Report:
    instance: Instance
    value: Fraction
    checks: dict[str, Check]

    @property
    def verdict(self) -> Verdict:
        """The other checks share our code or our mathematics, so only an LP can confirm."""
        if any(check.verdict == "disagree" for check in self.checks.values()):
            return "disagree"
        confirmed = any(self.checks[name].verdict == "agree" for name in ("full-lp", "marginal-lp"))
        return "agree" if confirmed else "undecided"

    def to_json(self) -> dict[str, Any]:
        checks = [
            {"name": name, "verdict": check.verdict}
            | {side: None if x is None else text(x) for side, x in (("lower", check.lower), ("upper", check.upper))}
            | {"reason": check.reason, "cbc": None if check.cbc is None else decimal(check.cbc, 9)}
            for name, check in self.checks.items()
        ]
        return {"verdict": self.verdict, "value": text(self.value), "checks": checks}


def crosscheck(instance: Instance, limits: Limits) -> Report:
    solution, checks = Solution(instance), {}
    for name, method in METHODS.items():
        try:
            checks[name] = method(instance, solution, limits)
        except Undecided as why:
            checks[name] = Check("undecided", str(why))
    return Report(instance, solution.value, checks)


def _certificate(instance: Instance, solution: Solution, limits: Limits) -> Check:
    try:
        claim = checker.check(solution.certificate())
    except checker.InvalidCertificate as refusal:
        return Check("disagree", f"the checker refuses it: {refusal}")
    return _exactly(claim.value, solution, f"the checker accepts the {' and the '.join(claim.proofs)}")


def _sweep(instance: Instance, solution: Solution, limits: Limits) -> Check:
    if skipped := _too_long_for_fractions(instance):
        return skipped
    reference = Solution(instance, "sweep")
    if reference.value == solution.value and reference.certificate() != solution.certificate():
        return Check("disagree", "the same value, but another certificate", reference.value, reference.value)
    return _exactly(reference.value, solution, "the paper's algorithm, repaired")


def _t_star(instance: Instance, solution: Solution, limits: Limits) -> Check:
    if instance.ell != 1:
        return Check("skipped", "T* is the optimum only for ell = 1")
    return _too_long_for_fractions(instance) or _exactly(
        t_star(instance.positive(), instance.t), solution, "the paper's dual formula"
    )


def _too_long_for_fractions(instance: Instance) -> Check | None:
    """These methods take a quadratic gcd, on a number as long as the distinct values, for each box."""
    length = sum(map(bits, set(instance.values)))
    if instance.n * (length + 5_000) ** 2 > 4 * 10**12:
        return Check("skipped", f"too slow in plain Fractions: {instance.n:,} sums of up to {length:,} bits")
    return None


def _exactly(found: Exact, solution: Solution, method: str) -> Check:
    if found == solution.value:
        return Check("agree", method, found, found)
    return Check("disagree", f"{method}: {short(found)}, not {short(solution.value)}", found, found)


def _full_lp(instance: Instance, solution: Solution, limits: Limits) -> Check:
    entries = full_lp.size(instance.n, instance.t, instance.ell)
    if entries > limits.max_entries:
        return Check("skipped", f"{short(entries, 15)} entries is past --max-entries {limits.max_entries}")
    bounds = full_lp.full_lp(instance.values, instance.t, instance.ell, limits.seconds)
    return _within(bounds, solution.value, Fraction(0), "exact strategies for both players, tried against every set")


def _marginal_lp(instance: Instance, solution: Solution, limits: Limits) -> Check:
    if instance.n > limits.max_boxes:
        return Check("skipped", f"{instance.n:,} boxes is past --max-boxes {limits.max_boxes}")
    bounds = marginal_lp(instance.values, instance.t, instance.ell, limits.seconds)
    return _within(bounds, solution.value, RELATIVE_WIDTH, f"exact bounds, within {decimal(RELATIVE_WIDTH)} relative")


def _within(bounds: full_lp.Bounds, value: Fraction, width: Fraction, method: str) -> Check:
    if not bounds.lower <= value <= bounds.upper:
        return Check("disagree", f"{short(value)} lies outside the exact bounds", *bounds)
    if bounds.upper - bounds.lower > width * bounds.upper:
        return Check("undecided", f"the bounds hold our value, but are over {decimal(width)} apart, relative", *bounds)
    return Check("agree", method, *bounds)


METHODS: dict[str, Callable[[Instance, Solution, Limits], Check]] = {
    "certificate": _certificate,
    "sweep": _sweep,
    "t-star": _t_star,
    "full-lp": _full_lp,
    "marginal-lp": _marginal_lp,
}
