"""Doubts what byzsel finds. The names in `__all__` are the public interface."""

from collections.abc import Callable, Iterable
from typing import Any

from byzsel import InputError

from .checker import Claim, InvalidCertificate
from .checking import CheckedFile, check, check_file, check_files

__all__ = [
    "CheckedFile",
    "Claim",
    "InvalidCertificate",
    "assert_conforms",
    "check",
    "check_file",
    "check_files",
]


def assert_conforms(
    function: Callable[..., Any],
    *,
    tolerance: object = None,
    extended: bool = False,
    max_ell: int | None = None,
    max_n: int | None = None,
    draws: int | None = None,
    timeout: float = 10,
    seed: int = 0,
    thorough: bool = False,
    known_failures: Iterable[str] = (),
) -> None:
    """Judge `function(values, t, ell)`, and raise AssertionError with the report unless it passes.

    The options are those of `byzsel judge`. The function runs in a forked process, so a loop cannot hang the test.
    """
    __tracebackhide__ = True  # pytest then points at the caller
    from .judge import forked, program, report, session, settings, suite

    if isinstance(known_failures, str):
        raise InputError("known_failures must be a list of case ids, not one string")
    options = settings.read_tolerance(tolerance), extended, max_ell, max_n, draws, False, timeout, seed, thorough
    chosen = settings.Settings(*options)
    host = program.Program(lambda mark: forked.Forked(function, mark), persistent=True, is_host=True)
    result = session.Session(host, chosen, suite.suite(chosen), list(known_failures)).run()
    if not result.passed:
        name = getattr(function, "__name__", "f")
        text = report.as_text(result, lambda case: report.python_call(name, case, chosen))
        raise AssertionError(f"{name} does not conform\n\n{text}")
