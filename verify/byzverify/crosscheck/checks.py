"""`crosscheck`, and its checks."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from byzsel import ObjectiveSolution, Solution
from byzsel.core.brief import decimal, short
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, bits, exact, fraction
from byzsel.objectives.chances import valid_prior
from byzsel.reference.closed_forms import t_star
from byzsel.solving import instance_for, solve_instance

from .. import checker
from ..certified import check_either_format
from . import full_lp, objective_lp
from .cbc import Undecided
from .limits import Limits, limits_or_default
from .marginal_lp import marginal_lp
from .verdicts import Check, CrosscheckReport, Verdict

RELATIVE_WIDTH = Fraction(1, 10**6)  # how far apart the marginal LP's bounds may be
_AGAINST_EVERY_SET = "exact strategies for both players, tried against every set"

Method = Callable[[Instance, Any, Limits], Check]  # the second argument is the solution


def crosscheck(
    values: Iterable[object],
    t: int | None = None,
    ell: int | None = None,
    *,
    objective: str = "guarantee",
    prior: Iterable[object] | None = None,
    rescale: bool = False,
    limits: Limits | None = None,
) -> CrosscheckReport:
    """Solve the game, and compare the optimum with what other methods find.

    A disagreement is reported, not raised. Bad arguments raise `InputError`.

    >>> report = crosscheck([8, 7, 5, 4], t=1, ell=1)
    >>> report.verdict, report.checks["full-lp"].lower
    ('agree', Fraction(560, 131))
    """
    instance = instance_for(values, t, ell, has_prior=prior is not None)
    if prior is not None:
        prior = valid_prior(prior, instance.n, rescale=rescale)
    return run_checks(instance, limits_or_default(limits), objective, prior)


def run_checks(
    instance: Instance,
    limits: Limits,
    objective: str = "guarantee",
    prior: Iterable[object] | None = None,
    claim: checker.Claim | None = None,
) -> CrosscheckReport:
    """`crosscheck`, for an instance and limits that are known to be valid.

    `claim` is what a user's certificate proves. It is checked in place of the solver's own.
    """
    solution = solve_instance(instance, objective=objective, prior=prior)
    checks = {}
    methods = METHODS if isinstance(solution, Solution) else OBJECTIVE_METHODS
    if claim is not None:
        methods = methods | {"certificate": lambda *_: _accepted(claim, solution, "the file's")}
    for name, method in methods.items():
        try:
            checks[name] = method(solution.instance, solution, limits)
        except Undecided as why:
            checks[name] = Check("undecided", str(why))
    return CrosscheckReport(
        values=tuple(instance.fractions()),
        t=solution.instance.t,
        ell=instance.ell,
        value=solution.value,
        checks=checks,
    )


def _certificate(
    instance: Instance, solution: Solution | ObjectiveSolution, limits: Limits
) -> Check:
    try:
        claim = check_either_format(solution.certificate())
    except checker.InvalidCertificate as refusal:
        return Check("disagree", f"the checker refuses it: {refusal}")
    return _accepted(claim, solution, "the solver's")


def _accepted(claim: checker.Claim, solution: Solution | ObjectiveSolution, whose: str) -> Check:
    proofs = " and ".join(claim.proofs)
    return _exactly(claim.value, solution.value, method=f"the checker accepts {whose} {proofs}")


def _sweep(instance: Instance, solution: Solution, limits: Limits) -> Check:
    if skipped := _too_long_for_fractions(instance):
        return skipped
    reference = Solution(instance, "sweep")
    found = reference.value
    if found == solution.value and reference.certificate() != solution.certificate():
        reason = "the same value, but another certificate"
        return Check("disagree", reason, lower=found, upper=found)
    return _exactly(found, solution.value, method="the paper's algorithm, repaired")


def _t_star(instance: Instance, solution: Solution, limits: Limits) -> Check:
    if instance.ell != 1:
        return Check("skipped", "T* is the optimum only for ell = 1")
    if skipped := _too_long_for_fractions(instance):
        return skipped
    found = t_star(instance.positive(), instance.t)
    return _exactly(found, solution.value, method="the paper's dual formula")


def _full_lp(instance: Instance, solution: Solution, limits: Limits) -> Check:
    if skipped := _too_many(full_lp.size(instance.n, instance.t, instance.ell), limits):
        return skipped
    bounds = full_lp.full_lp(instance.values, instance.t, instance.ell, limits.time_limit)
    return _within(bounds, solution.value, width=Fraction(0), method=_AGAINST_EVERY_SET)


def _objective_lp(instance: Instance, solution: ObjectiveSolution, limits: Limits) -> Check:
    values, t, ell = instance.values, instance.t, instance.ell
    prior = [exact(chance) for chance in solution.prior or []]
    ts = [t for t, chance in enumerate(prior) if chance] or range(t + 1)
    if skipped := _too_many(objective_lp.size(instance.n, ts, ell), limits):
        return skipped
    linear_program = objective_lp.BY_OBJECTIVE[solution.objective]
    bounds = linear_program(values, prior or t, ell, limits.time_limit)
    return _within(bounds, solution.value, width=Fraction(0), method=_AGAINST_EVERY_SET)


def _too_many(entries: int, limits: Limits) -> Check | None:
    if entries > limits.max_entries:
        reason = f"{short(entries, 15)} entries is past --max-entries {limits.max_entries}"
        return Check("skipped", reason)
    return None


def _marginal_lp(instance: Instance, solution: Solution, limits: Limits) -> Check:
    if instance.n > limits.max_boxes:
        return Check("skipped", f"{instance.n:,} boxes is past --max-boxes {limits.max_boxes}")
    bounds = marginal_lp(instance.values, instance.t, instance.ell, limits.time_limit)
    method = f"exact bounds, within {decimal(RELATIVE_WIDTH)} relative"
    return _within(bounds, solution.value, width=RELATIVE_WIDTH, method=method)


METHODS: dict[str, Method] = {
    "certificate": _certificate,
    "sweep": _sweep,
    "t-star": _t_star,
    "full-lp": _full_lp,
    "marginal-lp": _marginal_lp,
}
OBJECTIVE_METHODS: dict[str, Method] = {"certificate": _certificate, "full-lp": _objective_lp}


def _too_long_for_fractions(instance: Instance) -> Check | None:
    """For each box, Fractions take a quadratic gcd of a number as long as the distinct values."""
    length = sum(map(bits, set(instance.values)))
    work = instance.n * (length + 5_000) ** 2
    if work > 4 * 10**12:
        reason = f"too slow in plain Fractions: {instance.n:,} sums of up to {length:,} bits"
        return Check("skipped", reason)
    return None


def _exactly(found: Exact, value: Fraction, method: str) -> Check:
    """The check of a method that finds one number, which must be the solver's value."""
    found = fraction(found)
    if found == value:
        return Check("agree", method, lower=found, upper=found)
    reason = f"{method}: {short(found)}, not {short(value)}"
    return Check("disagree", reason, lower=found, upper=found)


def _within(bounds: full_lp.Bounds, value: Fraction, width: Fraction, method: str) -> Check:
    """The check of a method that finds bounds, which must hold the value and be close together."""
    lower, upper, cbc = bounds
    verdict: Verdict
    if not lower <= value <= upper:
        verdict = "disagree"
        reason = f"{short(value)} lies outside the exact bounds"
    elif upper - lower > width * upper:
        verdict = "undecided"
        reason = f"the bounds hold our value, but are over {decimal(width)} apart, relative"
    else:
        verdict = "agree"
        reason = method
    return Check(verdict, reason, lower=fraction(lower), upper=fraction(upper), cbc=fraction(cbc))
