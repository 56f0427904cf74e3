"""What a user can type to try one case again."""

import shlex
from collections.abc import Callable

from byzsel.core.numbers import text

from ...instances.named import Case
from ..cases.ids import family_of
from ..settings import DEFAULT_TIMEOUT, Settings, Target

Replay = Callable[[Case], str]


def replay_for(target: Target, settings: Settings, *, persistent: bool, typed: object) -> Replay:
    """A Python call for a function, and else a `byzsel judge` command.

    `typed` is the tolerance as the user gave it: "1e-9" reads better than the fraction.
    """
    if callable(target):
        return lambda case: _python_call(name_of(target), case, settings)

    tolerance = None
    if settings.tolerance is not None:
        tolerance = typed if isinstance(typed, str) else text(settings.tolerance)
    flags = _flags(target, settings, persistent=persistent, tolerance=tolerance)
    return lambda case: shlex.join(["byzsel", "judge", "--case", case.id, *flags])


def name_of(function: object) -> str:
    """A function's name. Some callables, such as partial applications, have none."""
    return getattr(function, "__name__", "f")


def _python_call(name: str, case: Case, settings: Settings) -> str:
    instance = case.instance
    if instance.n > 1000 and family_of(case.id) in ("crossed", "scale"):  # too long to write out
        return f"judge({name}, cases=[{case.id!r}], {_keywords(settings)})"
    if settings.tolerance is None:
        values = [f"Fraction('{text(value)}')" for value in instance.fractions()]
    else:
        values = [repr(float(value)) for value in instance.fractions()]
    return f"{name}([{', '.join(values)}], {instance.t}, {instance.ell})"


def _keywords(settings: Settings) -> str:
    """The settings that are not at their defaults, as keywords of `judge`."""
    given = vars(settings).copy()
    if settings.tolerance is not None:
        given["tolerance"] = text(settings.tolerance)
    defaults = vars(Settings())
    return ", ".join(f"{key}={value!r}" for key, value in given.items() if value != defaults[key])


def _flags(
    target: str | list[str], settings: Settings, *, persistent: bool, tolerance: str | None
) -> list[str]:
    """The words of the command that repeats a run, without the options at their defaults."""
    switches = {
        "--extended": settings.extended,
        "--persistent": persistent,
        "--scale": settings.scale,
        "--strict": settings.strict,
        "--text": settings.text,
        "--thorough": settings.thorough,
    }
    options = {
        "--tolerance": tolerance,
        "--draws": settings.draws,
        "--max-ell": settings.max_ell,
        "--max-n": settings.max_n,
        "--python": target if isinstance(target, str) else None,
        "--seed": settings.seed or None,
        "--timeout": None if settings.timeout == DEFAULT_TIMEOUT else f"{settings.timeout:g}",
    }
    words = [switch for switch, is_on in switches.items() if is_on]
    for option, value in options.items():
        if value is not None:
            words += [option, str(value)]
    if isinstance(target, list):
        words += ["--", *target]
    return words
