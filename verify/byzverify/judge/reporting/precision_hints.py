"""Hints for answers that are nearly right. Each looks at the numbers that the program wrote."""

import struct
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

from byzsel.core.brief import decimal
from byzsel.core.game import guarantee
from byzsel.core.instance import Instance
from byzsel.core.numbers import fraction

from ..cases.traits import has_fractions, is_wide
from ..grading.trials import FailedTrial, Run, Trial

Margin = Callable[[Fraction], Fraction]  # how far rounding may have moved a number

_FEWEST_DIGITS = 3  # with fewer, rounding would explain any answer at all
_MOST_DIGITS = 15
_LARGEST_SINGLE = 2**128 - 2**104
_SINGLE_RANGE = 2**126  # between this and its reciprocal, single precision keeps all its digits
_DOUBLE_RANGE = 2**1022


def precision_hints(run: Run) -> list[str]:
    """At most one hint. A wrong answer that it neither explains nor predicts rules a hint out."""
    wrong = [trial for trial in run.evidence if trial.fault.kind == "wrong"]
    if not wrong:
        return []
    if run.settings.tolerance is None:
        return _needs_a_tolerance(wrong, reads_text=run.reads_text)

    numbers = [number for trial in [*run.passes, *run.evidence] for number in _numbers(trial)]
    for margin, hint in _roundings(numbers):
        limit = _SINGLE_RANGE if margin is _margin_of_a_single else _DOUBLE_RANGE
        telling = [trial for trial in wrong if _is_in_range(trial.case.instance, limit)]
        if telling and all(_explains(margin, trial, run.settings.tolerance) for trial in telling):
            return [hint]
    if len(wrong) >= 3 and all(trial.fault.is_rounding for trial in wrong):
        return [
            "Every wrong answer is off by less than 1e-5. Look for a search that stops early, "
            "an epsilon, or a solver's own tolerance; or allow more with --tolerance."
        ]
    return []


def _numbers(trial: Trial) -> list[Fraction]:
    answer = trial.answer
    if answer is None:
        return []
    value = [] if answer.value is None else [answer.value]
    return [*value, *(answer.marginals or []), *(chance for _, chance in answer.lottery or [])]


def _is_in_range(instance: Instance, limit: int) -> bool:
    """Whether the values and their reciprocals can be summed. After an overflow, anything goes."""
    values = instance.positive()
    return all(instance.n * max(value, 1 / value) < limit for value in map(fraction, values))


def _suits_floating_point(instance: Instance, *, reads_text: bool) -> bool:
    """Whether a right floating-point program should come close. --tolerance keeps to such cases."""
    is_misread = reads_text and has_fractions(instance)  # "7/2" is no number to its parser
    return _is_in_range(instance, _DOUBLE_RANGE) and not is_wide(instance) and not is_misread


def _needs_a_tolerance(all_wrong: list[FailedTrial], *, reads_text: bool) -> list[str]:
    suits = partial(_suits_floating_point, reads_text=reads_text)
    wrong = [trial for trial in all_wrong if suits(trial.case.instance)]
    decimals = [list(filter(_is_decimal, _numbers(trial))) for trial in wrong]
    is_evident = any(
        number.denominator > 1 and not _has_digits(number, 5)
        for numbers in decimals
        for number in numbers
    )
    if is_evident and all(decimals) and all(trial.fault.is_rounding for trial in wrong):
        seen = "The wrong answers are decimals that are off by less than 1e-5"
        if not all(trial.fault.is_rounding for trial in all_wrong):
            seen += ", except on fractions or extreme values, which such a program may misread"
        return [f"If the program uses floating point, try --tolerance 1e-9. {seen}."]
    return []


def _roundings(numbers: Sequence[Fraction]) -> Iterator[tuple[Margin, str]]:
    """The kinds of rounding that every number of the run shows, each with its hint."""
    advice = "print 17 significant digits."
    if digits := _fewest(numbers, _has_digits):
        hint = f"No number in the answers has more than {digits} significant digits; {advice}"
        yield partial(_last_digit, digits), hint
    if places := _fewest(numbers, _has_places):
        hint = f"No number in the answers has more than {places} decimal places; {advice}"
        yield (lambda _: Fraction(1, 10**places)), hint
    if all(map(_is_single, numbers)) and not all(_has_digits(number, 9) for number in numbers):
        hint = f"Every number in the answers has single precision. Use doubles, and {advice}"
        yield _margin_of_a_single, hint
    hint = "The errors are as small as floating point allows, so try --tolerance 1e-9."
    if any(_is_decimal(number) and not _has_digits(number, 14) for number in numbers):
        yield (lambda number: abs(number) / 10**14), hint


def _fewest(numbers: Sequence[Fraction], fits: Callable[[Fraction, int], bool]) -> int | None:
    """The fewest digits that all the numbers fit into, if that could be how they were printed."""
    for digits in range(_FEWEST_DIGITS - 1, _MOST_DIGITS + 1):
        if all(fits(number, digits) for number in numbers):
            return digits if digits >= _FEWEST_DIGITS else None
    return None


def _has_digits(number: Fraction, digits: int) -> bool:
    return _is_decimal(number) and Decimal(decimal(number, digits)) == number


def _has_places(number: Fraction, places: int) -> bool:
    return bool(10**places % number.denominator == 0)


def _is_decimal(number: Fraction) -> bool:
    return _has_places(number, 1074)  # as many as the least double has


def _is_single(number: Fraction) -> bool:
    if abs(number) > _LARGEST_SINGLE:
        return False
    (single,) = struct.unpack("f", struct.pack("f", number))
    return bool(single == float(number))


def _last_digit(digits: int, number: Fraction) -> Fraction:
    """What 1 in the last of so many significant digits is worth."""
    if number == 0:
        return number
    return Fraction(10) ** (Decimal(decimal(number, digits)).adjusted() + 1 - digits)


def _margin_of_a_single(number: Fraction) -> Fraction:
    return abs(number) / 10**4


def _explains(margin: Margin, trial: FailedTrial, tolerance: Fraction) -> bool:
    """Whether the answer could be a right one, with each number moved by up to its margin."""
    answer, instance = trial.answer, trial.case.instance
    if answer is None:
        return False
    has_sets = answer.lottery is not None or answer.samples is not None
    if has_sets and not trial.fault.is_rounding:  # the sets are not kept, and may be the fault
        return False
    if answer.value is not None:
        optimum = trial.solution.value
        if abs(answer.value - optimum) > margin(answer.value) + tolerance * optimum:
            return False
    if answer.marginals is None:
        return answer.lottery is None or margin(Fraction(1)) > tolerance / instance.n
    lowest = [p - margin(p) for p in answer.marginals]
    highest = [p + margin(p) for p in answer.marginals]
    is_feasible = (
        sum(lowest) <= instance.ell + instance.n * tolerance
        and max(lowest) <= 1 + tolerance
        and min(highest) >= -tolerance
    )
    good_enough = (1 - tolerance) * trial.solution.value
    return is_feasible and guarantee(instance.fractions(), instance.t, highest) >= good_enough
