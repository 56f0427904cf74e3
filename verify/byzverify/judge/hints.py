"""Patterns in the failures that point to a cause. They are hints: none changes a verdict.

Each kind of hint is a function from a run to sentences, and `hints` puts them together.
"""

from collections.abc import Callable
from math import comb

from byzsel.core.instance import Instance

from ..claims.appendix_algorithm import pseudocode
from .suite import in_papers_domain, is_wide
from .trials import FailedTrial, Run, Trial


def hints(run: Run) -> list[str]:
    """Guesses at why the run failed. A match with the appendix says more than a shared trait."""
    if not run.failures:
        return []
    pattern = _like_the_appendix(run) or _shared_traits(run)
    return [*_rounding(run), *_digit_limit(run), *pattern]


def _evidence(run: Run) -> list[FailedTrial]:
    """The failures, with those that shrinking found."""
    found = [group.shrunk for group in run.groups if group.shrunk is not group.origin]
    return run.failures + found


def _rounding(run: Run) -> list[str]:
    wrong = [trial.fault for trial in _evidence(run) if trial.fault.kind == "wrong"]
    tiny = [fault for fault in wrong if fault.is_rounding]
    if 2 * len(tiny) <= len(wrong):
        return []
    if run.settings.tolerance:
        advice = "Use doubles, and print 17 significant digits."
    else:
        advice = "If the program uses floating point, try --tolerance 1e-9."
    return [f"Most wrong answers are close enough to be rounding errors. {advice}"]


def _digit_limit(run: Run) -> list[str]:
    lines = [words for trial in _evidence(run) for _, words in trial.fault.details]
    if not any("int_max_str_digits" in line or "Exceeds the limit" in line for line in lines):
        return []
    return [
        "Exact answers can pass Python's limit of 4,300 digits. Call sys.set_int_max_str_digits(0)."
    ]


# The paper's appendix algorithm

_Repairs = dict[str, bool]  # keywords of `pseudocode`

_VERSIONS: list[tuple[_Repairs, str]] = [
    (
        {"mend_guard": True},
        "with only its loop guard repaired; "
        "k_E must also count only the boxes that the water reaches",
    ),
    ({"mend_water": True}, "with only k_E repaired; the loop guard must also be k < n"),
    ({}, "as printed, which is wrong in two ways"),
]


def _like_the_appendix(run: Run) -> list[str]:
    """Name the version of the algorithm that no answer contradicts and most answers match."""
    trials = [
        trial
        for trial in run.trials
        if trial.case.instance.n <= 30 and in_papers_domain(trial.case.instance)
    ]
    support = {description: _support(trials, repairs) for repairs, description in _VERSIONS}
    best = max(support, key=lambda description: support[description])
    if support[best] == 0:
        return []
    return [
        f"The answers match the paper's appendix algorithm {best}. "
        "`byzsel claims appendix-algorithm` shows the repair."
    ]


def _support(trials: list[Trial], repairs: _Repairs) -> int:
    """How many answers match this version. It is 0 unless two gross failures are among them."""
    matching = []
    for trial in trials:
        matches = _matches(trial, repairs)
        if matches is False:
            return 0
        if matches:
            matching.append(trial)
    failed = [trial for trial in matching if isinstance(trial, FailedTrial)]
    gross = [trial for trial in failed if not trial.fault.is_rounding]
    return len(matching) if len(gross) >= 2 else 0


def _matches(trial: Trial, repairs: _Repairs) -> bool | None:
    """Whether the program did what this version does. None where the reply cannot tell."""
    instance = trial.case.instance
    printed = pseudocode(instance.fractions(), instance.t, instance.ell, **repairs)
    if printed is None:  # it loops; a program that guards against that may answer anything
        return True if trial.reply is None else None
    if trial.reply is not None and trial.reply.value is not None:
        return abs(trial.reply.value - printed) <= printed / 10**9
    if isinstance(trial, FailedTrial) and printed == trial.solution.value:
        return False  # the program failed where this version is right
    return None


# Traits that all failures share


def _has_ties(instance: Instance) -> bool:
    return len(set(instance.values)) < instance.n


def _is_unsorted(instance: Instance) -> bool:
    return list(instance.values) != instance.descending


def _is_at_an_edge(instance: Instance) -> bool:
    return instance.t in (0, instance.n) or instance.ell in (0, instance.n)


def _has_fractions(instance: Instance) -> bool:
    return any(value.denominator > 1 for value in instance.values)


def _has_tiny_values(instance: Instance) -> bool:
    return any(0 < value * 10**5 < 1 for value in instance.values)


_TRAITS: dict[str, Callable[[Trial], bool]] = {
    "with tied values": lambda trial: _has_ties(trial.case.instance),
    "with ell > 1": lambda trial: trial.case.instance.ell > 1,
    "with ell = 1": lambda trial: trial.case.instance.ell == 1,
    "with t > 1": lambda trial: trial.case.instance.t > 1,
    "with water to spare": lambda trial: trial.solution.price == 0,
    "with unsorted values": lambda trial: _is_unsorted(trial.case.instance),
    "with a value of 0": lambda trial: 0 in trial.case.instance.values,
    "with t or ell at 0 or n": lambda trial: _is_at_an_edge(trial.case.instance),
    "with values that are not integers": lambda trial: _has_fractions(trial.case.instance),
    "with values above 2^31": lambda trial: max(trial.case.instance.values) > 2**31,
    "with values below 1e-5": lambda trial: _has_tiny_values(trial.case.instance),
    "with values over a million times apart": lambda trial: is_wide(trial.case.instance),
    "with more than 30 boxes": lambda trial: trial.case.instance.n > 30,
}


def _shared_traits(run: Run) -> list[str]:
    """The two rarest traits that every failure has, if that is unlikely to be chance."""
    failures, passes = _evidence(run), run.passes
    failed, tried = len(failures), len(failures) + len(passes)
    found = []
    for trait, has_trait in _TRAITS.items():
        if not all(has_trait(trial) for trial in failures):
            continue
        without = sum(not has_trait(trial) for trial in passes)
        # Had the failures fallen at random, all would have the trait with this chance:
        # comb(tried − without, failed) / comb(tried, failed). It must be below 1/1000.
        if 1000 * comb(tried - without, failed) < comb(tried, failed):
            hint = f"It failed only {trait}; all {without:,} other cases that ran passed."
            found.append((without, hint))
    rarest_first = sorted(found, reverse=True)
    return [hint for _, hint in rarest_first[:2]]
