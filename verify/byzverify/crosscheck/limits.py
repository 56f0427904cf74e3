"""How much work a cross-check may take."""

from dataclasses import dataclass
from numbers import Integral

from byzsel import InputError
from byzsel.core.brief import short
from byzsel.core.errors import quote

_MOST_SECONDS = 1_000_000


@dataclass(frozen=True, kw_only=True)
class Limits:
    """An LP past its size is skipped, and one past the time limit is undecided."""

    max_entries: int = 1_000_000  # of the full LP; n = 12 needs at most 924² = 853,776
    max_boxes: int = 20_000  # for the marginal LP
    time_limit: float = 60  # seconds for each run of CBC, and for the exact step

    def __post_init__(self) -> None:
        whole_number("max_entries", self.max_entries, least=0)
        whole_number("max_boxes", self.max_boxes, least=0)
        seconds = self.time_limit
        is_number = isinstance(seconds, int | float) and not isinstance(seconds, bool)
        if not (is_number and 0 < seconds <= _MOST_SECONDS):
            raise InputError(
                f"time_limit must be an int or a float, above 0 and at most {_MOST_SECONDS:,}"
            )


def limits_or_default(limits: object) -> Limits:
    """The `limits` argument of a public function, validated."""
    if limits is None:
        return Limits()
    if not isinstance(limits, Limits):
        raise InputError(f"limits must be a Limits, not {quote(limits)}")
    return limits


def whole_number(
    name: str, given: object, *, least: int | None = None, most: int | None = None
) -> int:
    """The argument called `name` as an int, or an `InputError`."""
    if isinstance(given, bool) or not isinstance(given, Integral):
        raise InputError(f"{name} must be a whole number, not {quote(given)}")
    number = int(given)
    if least is not None and number < least:
        raise InputError(f"{name} must be at least {least:,}, not {short(number)}")
    if most is not None and number > most:
        raise InputError(f"{name} must be at most {most:,}, not {short(number)}")
    return number
