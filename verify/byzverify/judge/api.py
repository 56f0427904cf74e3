"""The judge's entry points. docs/judge.md describes them under "From Python"."""

import os
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, cast

from byzsel import InputError

from .cases.selection import expected_to_fail, saved_cases, select_cases
from .cases.stored import Vector
from .cases.suite import suite
from .reporting.judge_report import JudgeReport
from .reporting.replay import name_of, replay_for
from .settings import (
    DEFAULT_DRAWS,
    DEFAULT_TIMEOUT,
    Function,
    Settings,
    read_max_value,
    read_target,
    read_tolerance,
)
from .watcher import Watcher

Number = str | float | Fraction | Decimal | None
FilePath = str | os.PathLike[str]

_SILENT = Watcher()


def judge(
    program: Function | str | Sequence[FilePath],
    *,
    task: str = "solving",
    tolerance: Number = None,
    extended: bool = False,
    max_ell: int | None = None,
    max_n: int | None = None,
    integers: bool = False,
    max_value: Number = None,
    draws: int | None = None,
    persistent: bool = False,
    text: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    seed: int = 0,
    thorough: bool = False,
    scale: bool = False,
    strict: bool = False,
    cases: Iterable[str] = (),
    keep_going: bool = False,
    jobs: int | None = None,
    saved_failures: FilePath | None = None,
    known_failures: Iterable[str] = (),
    known_failures_file: FilePath | None = None,
    watcher: Watcher = _SILENT,
) -> JudgeReport:
    """Test an implementation against certified answers, and return what was found.

    `program` is a function `f(values, t, ell)`, its name as "FILE:FUNCTION", or a command as a
    list of words. It runs in another process, so a loop cannot hang the caller. With
    `task="rounding"` it is a sampler, and a function is `f(marginals)`, which returns one team.

    Most keywords are the flags of `byzsel judge`. `cases` has ids or patterns, as `--case` does.
    `saved_failures` is a file of cases to run first, which `JudgeReport.save_failures` writes. Ids
    that are expected to fail come as a list, in a file, or both. `watcher` is for the command line.

    A failing program gives a report. Options that cannot be used raise `InputError`.

    >>> report = judge(lambda values, t, ell: 4, cases=["puzzle"])
    >>> report.passed, report.failures[0].kind
    (False, 'wrong')
    """
    # A Python program's process imports this package too, and should not wait for these.
    from .reporting.wording import report_of
    from .running.program import Program
    from .session import Session

    target = read_target(program)
    only = _ids("cases", cases)
    known = _ids("known_failures", known_failures)
    if text and not isinstance(target, list):
        raise InputError("text is for commands, not for Python functions")
    if jobs is not None and jobs < 1:
        raise InputError("jobs must be at least 1")
    if task == "rounding" and draws is None:
        draws = DEFAULT_DRAWS
    settings = Settings(
        task=task,
        tolerance=read_tolerance(tolerance),
        extended=extended,
        max_ell=max_ell,
        max_n=max_n,
        integers=integers,
        max_value=read_max_value(max_value),
        draws=draws,
        text=text,
        timeout=timeout,
        seed=seed,
        thorough=thorough,
        scale=scale,
        strict=strict,
    )

    saved = saved_cases(_path(saved_failures), settings)
    for note in saved.notes:
        watcher.note(note)
    selection = select_cases(settings, first=saved.cases, only=only)
    session = Session(
        settings=settings,
        selection=selection,
        known=expected_to_fail(known, path=_path(known_failures_file), selection=selection),
        program=Program.of(target, persistent=persistent),
        jobs=jobs,
        keep_going=keep_going,
    )
    replay = replay_for(target, only=only, persistent=persistent, typed=tolerance)
    return report_of(session.run(watcher), replay, saved.notes)


def assert_conforms(
    function: Callable[..., Any],
    *,
    task: str = "solving",
    tolerance: object = None,
    extended: bool = False,
    max_ell: int | None = None,
    max_n: int | None = None,
    integers: bool = False,
    max_value: Number = None,
    draws: int | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    seed: int = 0,
    thorough: bool = False,
    scale: bool = False,
    strict: bool = False,
    cases: Iterable[str] = (),
    known_failures: Iterable[str] = (),
) -> None:
    """Judge a function, and raise AssertionError with the report unless it passes.

    The options are those of `judge`. The function runs in a forked process, so a loop cannot hang
    the test. Warnings are not shown; `strict` makes them failures.

    Threads do not survive a fork, so the function must not rely on a pool that was started earlier.
    A fork also copies every random generator, so the test for repeated draws finds only a seed that
    is set in each call. To have new processes asked, give `judge` the name "FILE:FUNCTION".
    """
    __tracebackhide__ = True  # pytest then points at the caller
    report = judge(
        function,
        task=task,
        tolerance=cast(Number, tolerance),
        extended=extended,
        max_ell=max_ell,
        max_n=max_n,
        integers=integers,
        max_value=max_value,
        draws=draws,
        timeout=timeout,
        seed=seed,
        thorough=thorough,
        scale=scale,
        strict=strict,
        cases=cases,
        known_failures=known_failures,
    )
    if not report.passed:
        raise AssertionError(f"{name_of(function)} does not conform\n\n{report}")


def vectors(
    *,
    tolerance: Number = None,
    extended: bool = False,
    max_ell: int | None = None,
    max_n: int | None = None,
    integers: bool = False,
    max_value: Number = None,
    seed: int = 0,
    thorough: bool = False,
    watcher: Watcher = _SILENT,
) -> list[Vector]:
    """The cases that `judge` runs with these options, each with its certified answer.

    >>> puzzle = vectors(max_n=4)[0]
    >>> puzzle.id, puzzle.value
    ('puzzle', Fraction(560, 131))
    """
    settings = Settings(
        tolerance=read_tolerance(tolerance),
        extended=extended,
        max_ell=max_ell,
        max_n=max_n,
        integers=integers,
        max_value=read_max_value(max_value),
        seed=seed,
        thorough=thorough,
    )
    cases = suite(settings)
    as_doubles = tolerance is not None
    return [Vector.of(case, as_doubles=as_doubles) for case in watcher.track(cases, len(cases))]


def _ids(keyword: str, given: Iterable[str]) -> list[str]:
    """Case ids, each once. One string would be taken for a list of its letters."""
    if isinstance(given, str):
        raise InputError(f"{keyword} must be a list of case ids, not one string")
    return list(dict.fromkeys(given))


def _path(given: FilePath | None) -> str | None:
    return None if given is None else os.fspath(given)
