"""What a user can type to try a case again."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import replace

from byzsel.core.numbers import text

from ...instances.named import Case
from ..cases.ids import family_of, id_to_type
from ..settings import DEFAULT_DRAWS, DEFAULT_TIMEOUT, Settings, Target

Replay = Callable[[Sequence[Case], Settings], str]  # without any case, it repeats the whole run


def replay_for(target: Target, *, only: Sequence[str], persistent: bool, typed: object) -> Replay:
    """A Python call for a function, and else a `byzsel judge` command.

    `only` is what --case picked for this run. `typed` is the tolerance as the user gave it:
    "1e-9" reads better than the fraction.
    """

    def replay(cases: Sequence[Case], settings: Settings) -> str:
        if settings.is_rounding and settings.draws == DEFAULT_DRAWS:
            settings = replace(settings, draws=None)
        tolerance = None
        if settings.tolerance is not None:
            tolerance = typed if isinstance(typed, str) else text(settings.tolerance)
        ids = [id_to_type(case, settings) for case in cases] or list(only)
        if not callable(target):
            chosen = [word for id in ids for word in ("--case", id)]
            flags = _flags(target, settings, persistent=persistent, tolerance=tolerance)
            return shlex.join(["byzsel", "judge", *chosen, *flags])
        if len(cases) == 1 and _is_one_call(cases[0], settings):
            return _plain_call(name_of(target), cases[0], settings)
        return _call_of_judge(name_of(target), ids, settings, tolerance)

    return replay


def name_of(function: object) -> str:
    """A function's name. Some callables, such as partial applications, have none."""
    return getattr(function, "__name__", "f")


def _is_one_call(case: Case, settings: Settings) -> bool:
    """Draws show little until they are counted, and a huge instance is too long to write out."""
    is_huge = case.instance.n > 1000 and family_of(case.id) in ("crossed", "scale")
    return not (settings.is_rounding or settings.draws or is_huge)


def _plain_call(name: str, case: Case, settings: Settings) -> str:
    instance = case.instance
    if settings.tolerance is None:
        values = [f"Fraction('{text(value)}')" for value in instance.fractions()]
    else:
        values = [repr(float(value)) for value in instance.fractions()]
    return f"{name}([{', '.join(values)}], {instance.t}, {instance.ell})"


def _call_of_judge(name: str, ids: list[str], settings: Settings, tolerance: str | None) -> str:
    """It leaves out the keywords that are at their defaults."""
    given = {"cases": ids, **vars(settings), "tolerance": tolerance}
    given["max_value"] = settings.max_value and text(settings.max_value)
    defaults = {"cases": [], **vars(Settings())}
    keywords = [f"{key}={value!r}" for key, value in given.items() if value != defaults[key]]
    return f"judge({', '.join([name, *keywords])})"


def _flags(
    target: str | list[str], settings: Settings, *, persistent: bool, tolerance: str | None
) -> list[str]:
    """The words of the command that repeats a run, without the options at their defaults."""
    switches = {
        "--extended": settings.extended,
        "--integers": settings.integers,
        "--persistent": persistent,
        "--scale": settings.scale,
        "--strict": settings.strict,
        "--text": settings.text,
        "--thorough": settings.thorough,
    }
    options = {
        "--task": settings.task if settings.is_rounding else None,
        "--tolerance": tolerance,
        "--draws": settings.draws,
        "--max-ell": settings.max_ell,
        "--max-n": settings.max_n,
        "--max-value": settings.max_value and text(settings.max_value),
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
