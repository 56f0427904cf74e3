"""Patterns in the failures that point to a cause. They are hints: none changes a verdict.

A hint needs answers that speak for it, and one case that speaks against it rules it out, even a
known failure. A failure that the hint itself predicts does not speak against it. Each kind of hint
is a function from a run to sentences, and `hints` puts them together.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import comb

from byzsel.core.brief import one_of

from ..cases import traits
from ..grading.trials import Run, Trial
from .appendix_hints import appendix_hints
from .precision_hints import precision_hints


def hints(run: Run) -> list[str]:
    """Guesses at why the run failed. A cause says more than a trait that the failures share."""
    if all(trial.fault.kind == "predictable" for trial in run.failures):
        return []
    if run.needs_floats:
        return [
            "The function raised when it got Fractions, and answered when it got floats. "
            "For floats, give --tolerance 1e-9."
        ]
    if run.settings.is_rounding:
        return precision_hints(run) or _shared_traits(run, _TRAITS_OF_MARGINALS)
    causes = _scale(run) or [*precision_hints(run), *_digit_limit(run), *appendix_hints(run)]
    return causes or _shared_traits(run, _TRAITS)


def _digit_limit(run: Run) -> list[str]:
    lines = [words for trial in run.evidence for _, words in trial.fault.details]
    if not any("for integer string conversion" in line for line in lines):  # Python's own words
        return []
    return [
        "Exact answers can pass Python's limit of 4,300 digits. Call sys.set_int_max_str_digits(0)."
    ]


def _scale(run: Run) -> list[str]:
    if not run.fails_only_by_scale:
        return []
    greatest = [max(trial.case.instance.values) for trial in run.evidence]
    suspects = ["an absolute epsilon"]
    if min(greatest) < 1:
        suspects.append("too few decimal places in the answer")
    if max(greatest) > 1:
        suspects.insert(0, "an overflow")
    return [
        "Only the scale of the values makes it fail: each failing instance passed when they were "
        f"multiplied by a power of 2 to lie below 32. Look for {one_of(suspects)}."
    ]


# Traits that all failures share

Trait = Callable[[Trial], bool]


def _has_more_boxes(than: int, trial: Trial) -> bool:
    return trial.case.instance.n > than


_SIZES: dict[str, Trait] = {
    f"with more than {n:,} boxes": partial(_has_more_boxes, n) for n in (1000, 256, 128, 64, 30, 16)
}
_TRAITS: dict[str, Trait] = {
    "with tied values": lambda trial: traits.has_ties(trial.case.instance),
    "with ell > 1": lambda trial: trial.case.instance.ell > 1,
    "with ell = 1": lambda trial: trial.case.instance.ell == 1,
    "with t > 1": lambda trial: trial.case.instance.t > 1,
    "with water to spare": lambda trial: trial.solution.price == 0,
    "with unsorted values": lambda trial: traits.is_unsorted(trial.case.instance),
    "with a value of 0": lambda trial: 0 in trial.case.instance.values,
    "with t or ell at 0 or n": lambda trial: traits.is_at_an_edge(trial.case.instance),
    "with values that are not integers": lambda trial: traits.has_fractions(trial.case.instance),
    "with values above 2^31": lambda trial: max(trial.case.instance.values) > 2**31,
    "with values below 1e-5": lambda trial: traits.has_tiny_values(trial.case.instance),
    "with values over a million times apart": lambda trial: traits.is_wide(trial.case.instance),
    **_SIZES,
}
_TRAITS_OF_MARGINALS: dict[str, Trait] = {
    "with ell > 1": lambda trial: trial.case.instance.ell > 1,
    "with a marginal of 0": lambda trial: 0 in trial.case.instance.values,
    "with a marginal of 1": lambda trial: 1 in trial.case.instance.values,
    "with marginals that do not descend": lambda trial: traits.is_unsorted(trial.case.instance),
    **_SIZES,
}


def _shared_traits(run: Run, known: dict[str, Trait]) -> list[str]:
    """The rarest trait that every failure has, and a second one if that narrows it down further.

    Traits go together: most large cases have ties. So the second is weighed only among the cases
    that have the first.
    """
    failures, passes = run.evidence, run.passes
    shared = [name for name, has_trait in known.items() if all(map(has_trait, failures))]
    named: list[str] = []
    while len(named) < 2 and shared:
        alike = {name: list(filter(known[name], passes)) for name in shared}
        rarest = min(shared, key=lambda name: len(alike[name]))
        if not _is_no_chance(len(failures), alike[rarest], passes):
            break
        named.append(rarest)
        passes = alike[rarest]
    # If nearly all cases with these traits pass, the cause is something else that goes with them.
    if not named or len(passes) > 4 * len(failures):
        return []
    others = len(run.passes) - len(passes)
    return [f"It failed only {' and '.join(named)}; all {others:,} other cases that ran passed."]


def _is_no_chance(failed: int, alike: Sequence[Trial], passes: Sequence[Trial]) -> bool:
    """Had the failures fallen at random, would all have the trait less than once in 1,000 runs?"""
    return 1000 * comb(failed + len(alike), failed) < comb(failed + len(passes), failed)
