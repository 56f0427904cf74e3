"""What a run that passed has not shown, and how to try it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from byzsel.core.brief import short
from byzsel.io.display import count

from ..cases.large import crossed_cases, large_cases
from ..cases.rounding import LARGE_SIZES
from ..cases.scale import FAMILIES, SIZES, allowed_families
from ..grading.frequencies import noticeable_error
from ..grading.trials import Run
from ..settings import Settings

_PAST_THE_DIGIT_LIMIT = 10**4300
_ENOUGH_DRAWS = 1000  # with fewer, only gross faults in the frequencies show
_TO_GO_FURTHER = {
    "timeout": "a longer --timeout",
    "failure": "mend the known failure",
    "long replies": "return no lottery",
}


class NotTried(NamedTuple):
    """One thing that a pass says nothing about.

    what   that thing
    flag   the flag that tries it, or else what to change, as in "without --max-n"
    """

    what: str
    flag: str


def not_tried(run: Run) -> list[NotTried]:
    """Nothing for a run that failed: its failures come first."""
    if not run.passed:
        return []
    if not run.selection.is_whole:
        return [NotTried("every other case", "without --case"), *_draws(run)]
    if run.settings.is_rounding:
        return [*_instances(run), *_marginals(run), *_draws(run)]
    kinds = (_instances, _numbers, _sizes, _growth, _parts, _draws)
    return [untried for kind in kinds for untried in kind(run)]


def _marginals(run: Run) -> Iterator[NotTried]:
    settings = run.settings
    if settings.tolerance is not None:
        yield NotTried("marginals that no double holds", "without --tolerance")
    if settings.max_n and settings.max_n < LARGE_SIZES[1 if settings.thorough else 0]:
        yield NotTried(_more_boxes(run), "without --max-n")
    if not settings.thorough:
        yield NotTried("many more cases", "--thorough")
        if not settings.max_n:
            yield NotTried(_more_boxes(run), "--thorough")


def _more_boxes(run: Run) -> str:
    most = max(trial.case.instance.n for trial in run.passes)
    return f"more than {count(most, 'box', 'boxes')}"


def _instances(run: Run) -> Iterator[NotTried]:
    settings = run.settings
    if not settings.extended:
        edges = "values in any order, zeros, and t or ell at 0 or n"
        yield NotTried("ell at 0 or n" if settings.is_rounding else edges, "--extended")
    if settings.max_ell:
        yield NotTried(f"ell above {settings.max_ell:,}", "without --max-ell")
    if settings.integers:
        yield NotTried("values that are not whole numbers", "without --integers")
    if settings.max_value:
        yield NotTried(f"values above {short(settings.max_value)}", "without --max-value")


def _numbers(run: Run) -> Iterator[NotTried]:
    settings = run.settings
    if settings.tolerance is not None:
        if not settings.thorough:
            what = "values over a million times apart, and chances within 1e-7 of 0 or 1"
            yield NotTried(what, "--thorough")
        yield NotTried("exact answers, and values that no double holds", "without --tolerance")
    elif all(trial.solution.value.numerator < _PAST_THE_DIGIT_LIMIT for trial in run.passes):
        limits = {
            "--draws": settings.draws,
            "--max-n": settings.max_n,
            "--max-value": settings.max_value,
        }
        in_the_way = " or ".join(flag for flag, is_given in limits.items() if is_given)
        flag = f"--thorough without {in_the_way}" if in_the_way else "--thorough"
        yield NotTried("answers past Python's limit of 4,300 digits", flag)


def _sizes(run: Run) -> Iterator[NotTried]:
    settings = run.settings
    more_boxes = _more_boxes(run)
    if run.too_slow_for:
        what = f"{count(len(run.too_slow_for), 'crossed case')}, left out after the time-outs"
        yield NotTried(what, "a longer --timeout")
    if settings.max_n and settings.max_n < _most_boxes_uncapped(settings):
        yield NotTried(more_boxes, "without --max-n")
    if not settings.thorough:
        yield NotTried("many more cases", "--thorough")
        if not settings.max_n and not settings.scale:
            yield NotTried(more_boxes, "--thorough")


def _growth(run: Run) -> Iterator[NotTried]:
    settings = run.settings
    if not settings.scale:
        yield NotTried("how the time grows", "--scale")
        if not settings.max_n:
            yield NotTried(f"up to {SIZES[-1]:,} boxes", "--scale")
    for family in FAMILIES:
        if settings.scale and family not in allowed_families(settings):
            yield NotTried(f"the family {family} of --scale", "without --max-value")
    for growth in run.growth:
        if growth.stopped:
            what = f"the larger sizes of the family {growth.family}"
            yield NotTried(what, _TO_GO_FURTHER[growth.stopped])


def _most_boxes_uncapped(settings: Settings) -> int:
    if settings.scale:
        return SIZES[-1]
    uncapped = replace(settings, max_n=None)
    cases = [*large_cases(uncapped), *crossed_cases(uncapped)]
    return max(len(case.instance.values) for case in cases)


def _parts(run: Run) -> Iterator[NotTried]:
    if list(run.judged) == ["value"]:
        yield NotTried("a strategy: the answers had only the value", "return marginals")
    if "samples" not in run.judged:
        flag = "--draws 2000 without --text" if run.settings.text else "--draws 2000"
        yield NotTried("drawing teams at random", flag)


def _draws(run: Run) -> Iterator[NotTried]:
    if 0 < run.fewest_draws < _ENOUGH_DRAWS:
        if error := noticeable_error(run.fewest_draws):
            what = f"frequencies that are off by less than about {error:.2g}"
        else:
            what = f"frequencies, which {count(run.fewest_draws, 'draw')} cannot test"
        yield NotTried(what, "--draws 2000")
    yield from _repetition(run)


def _repetition(run: Run) -> Iterator[NotTried]:
    if "samples" not in run.judged or run.doubted:
        return
    what = "whether a new process repeats the draws"
    if run.is_forked:
        yield NotTried(what, "--python FILE:FUNCTION")
    elif not run.was_asked_twice:
        yield NotTried(f"{what}: they were too few, or too much alike, to tell", "more --draws")
