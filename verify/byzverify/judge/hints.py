"""Patterns in the failures that point to a cause. They are hints: none changes a verdict."""

from collections.abc import Callable, Iterator
from math import comb

from ..claims.appendix_algorithm import pseudocode
from .session import Result, Trial
from .settings import Settings
from .suite import in_papers_domain, is_wide

_TRAITS: dict[str, Callable[[Trial], bool]] = {
    "with tied values": lambda x: len(set(x.case.instance.values)) < x.case.instance.n,
    "with ell > 1": lambda x: x.case.instance.ell > 1,
    "with ell = 1": lambda x: x.case.instance.ell == 1,
    "with t > 1": lambda x: x.case.instance.t > 1,
    "with water to spare": lambda x: x.solution.price == 0,
    "with unsorted values": lambda x: list(x.case.instance.values) != x.case.instance.descending,
    "with a value of 0": lambda x: 0 in x.case.instance.values,
    "with t or ell at 0 or n": lambda x: bool({x.case.instance.t, x.case.instance.ell} & {0, x.case.instance.n}),
    "with values that are not integers": lambda x: any(v.denominator > 1 for v in x.case.instance.values),
    "with values above 2^31": lambda x: max(x.case.instance.values) > 2**31,
    "with values below 1e-5": lambda x: any(0 < v * 10**5 < 1 for v in x.case.instance.values),
    "with values over a million times apart": lambda x: is_wide(x.case.instance),
    "with more than 30 boxes": lambda x: x.case.instance.n > 30,
}

_APPENDIX = {
    "with only its loop guard repaired; k_E must also count only the boxes that the water reaches": {
        "mend_guard": True
    },
    "with only k_E repaired; the loop guard must also be k < n": {"mend_water": True},
    "as printed, which is wrong in two ways": {},
}


def hints(result: Result) -> list[str]:
    failures = [*result.failures, *(g.smallest for g in result.groups if g.smallest is not g.origin)]
    if not failures:
        return []
    return [
        *_by_message(failures, result.settings),
        *(list(_like_the_appendix(result)) or _by_trait(failures, result.passes)),
    ]


def _by_message(failures: list[Trial], settings: Settings) -> Iterator[str]:
    faults = [trial.fault for trial in failures if trial.fault]
    if 2 * sum(fault.is_rounding for fault in faults) > sum(fault.kind == "wrong" for fault in faults):
        advice = "If the program uses floating point, try --tolerance 1e-9."
        advice = "Use doubles, and print 17 significant digits." if settings.tolerance else advice
        yield f"Most wrong answers are close enough to be rounding errors. {advice}"
    if any("int_max_str_digits" in words or "Exceeds the limit" in words for f in faults for _, words in f.details):
        yield "Exact answers can pass Python's limit of 4,300 digits. Call sys.set_int_max_str_digits(0)."


def _like_the_appendix(result: Result) -> Iterator[str]:
    trials = [x for x in result.trials if x.case.instance.n <= 30 and in_papers_domain(x.case.instance)]
    fits = {}
    for description, repairs in _APPENDIX.items():
        verdicts = [_matches(trial, repairs) for trial in trials]
        telling = sum(
            bool(x.fault and not x.fault.is_rounding and verdict) for x, verdict in zip(trials, verdicts, strict=True)
        )
        if False not in verdicts and telling >= 2:
            fits[description] = verdicts.count(True)
    if fits:
        yield (
            f"The answers match the paper's appendix algorithm {max(fits, key=fits.__getitem__)}. "
            "`byzsel claims appendix-algorithm` shows the repair."
        )


def _matches(trial: Trial, repairs: dict[str, bool]) -> bool | None:
    """None where the reply cannot tell."""
    instance = trial.case.instance
    printed = pseudocode(instance.fractions(), instance.t, instance.ell, **repairs)
    if printed is None:  # it loops; a program that guards against that may answer anything
        return True if trial.reply is None else None
    if trial.reply is None or trial.reply.value is None:
        return False if trial.fault and printed == trial.solution.value else None
    return abs(trial.reply.value - printed) <= printed / 10**9


def _by_trait(failures: list[Trial], passes: list[Trial]) -> list[str]:
    """The traits that every failure has, if that is unlikely to be chance. The rarest two."""
    found = []
    for trait, has in _TRAITS.items():
        without = sum(not has(trial) for trial in passes)
        tried, failed = len(failures) + len(passes), len(failures)
        if all(map(has, failures)) and 1000 * comb(tried - without, failed) < comb(tried, failed):
            found.append((without, f"It failed only {trait}; all {without:,} other cases that ran passed."))
    return [words for _, words in sorted(found, reverse=True)[:2]]
