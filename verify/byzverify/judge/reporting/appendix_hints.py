"""The hint that a program follows the paper's appendix, whose algorithm has two errors."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import comb

from ...claims.appendix_algorithm import pseudocode
from ..cases.large import MOST_BOXES
from ..cases.traits import in_papers_domain
from ..grading.trials import FailedTrial, Run, Trial

_VERSIONS: list[tuple[dict[str, bool], str]] = [  # keywords of `pseudocode`, and their meaning
    (
        {"mend_guard": True},
        "with only its loop guard repaired; "
        "k_E must also count only the boxes that the water reaches",
    ),
    ({"mend_water": True}, "with only k_E repaired; the loop guard must also be k < n"),
    ({}, "as printed, which is wrong in two ways"),
]
_REPAIR = "`byzsel claims appendix-algorithm` shows the repair."


@dataclass(frozen=True)
class _Comparison:
    """What the program did on one case, beside what one version of the algorithm does."""

    trial: Trial
    printed: Fraction | None  # the version's result, or None if it loops for ever
    tolerance: Fraction

    @cached_property
    def has_same_value(self) -> bool:
        answer = self.trial.answer
        if self.printed is None or answer is None or answer.value is None:
            return False
        return abs(answer.value - self.printed) <= self.tolerance * self.printed

    @property
    def contradicts(self) -> bool:
        if self.printed is None:  # a program that guards against the loop may do anything
            return False
        if self.trial.answer is not None and self.trial.answer.value is not None:
            return not self.has_same_value
        is_right = self.printed == self.trial.solution.value
        return self.trial.answer is None or (is_right and isinstance(self.trial, FailedTrial))

    @property
    def shares_an_error(self) -> bool:
        """Whether both give the same value, and that is plainly not the optimum."""
        optimum = self.trial.solution.value
        if self.printed is None or not self.has_same_value:
            return False
        return abs(self.printed - optimum) > 10 * self.tolerance * optimum

    @property
    def got_stuck(self) -> bool:
        """Whether the program hung, or gave up. A crash is no sign of a loop."""
        trial = self.trial
        return isinstance(trial, FailedTrial) and trial.fault.kind in ("timeout", "malformed")


def appendix_hints(run: Run) -> list[str]:
    """Name the version of the algorithm that the answers bear out, if there is one."""
    tolerance = max(run.settings.tolerance or 0, Fraction(1, 10**9))
    trials = [  # on the largest sizes of --scale, the pseudocode is too slow to compare with
        trial
        for trial in [*run.evidence, *run.passes]
        if trial.case.instance.n <= MOST_BOXES and in_papers_domain(trial.case.instance)
    ]
    trials.sort(key=lambda trial: trial.case.instance.n)  # most programs are ruled out at once
    for repairs, version in _VERSIONS:
        comparisons = _compare(trials, repairs, Fraction(tolerance))
        shared_errors = {each.printed for each in comparisons if each.shares_an_error}
        if len(shared_errors) >= 2:
            return [f"The answers match the paper's appendix algorithm {version}. {_REPAIR}"]
        if _loops_alike(comparisons):
            return [
                "It gives no answer on just those cases that send the paper's appendix algorithm "
                f"into an endless loop, {version}. {_REPAIR}"
            ]
    return []


def _compare(
    trials: list[Trial], repairs: dict[str, bool], tolerance: Fraction
) -> list[_Comparison]:
    """A comparison for each trial; or none at all, if one of them contradicts this version."""
    comparisons = []
    for trial in trials:
        instance = trial.case.instance
        printed = pseudocode(instance.fractions(), instance.t, instance.ell, **repairs)
        comparisons.append(_Comparison(trial, printed, tolerance))
        if comparisons[-1].contradicts:
            return []
    return comparisons


def _loops_alike(comparisons: list[_Comparison]) -> bool:
    """Whether the program is stuck wherever the version loops, and that is unlikely to be chance.

    It answered all the other cases, or they would have contradicted the version.
    """
    loops = [each for each in comparisons if each.printed is None]
    ways_to_be_stuck = comb(len(comparisons), len(loops))
    return all(each.got_stuck for each in loops) and ways_to_be_stuck >= 1000
