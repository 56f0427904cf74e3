"""Cases with many boxes: plain ones, and crossed ones, which have a trait as well as a size."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from byzsel.core.instance import Instance

from ...instances.dice import CaseDice
from ...instances.families import FAMILIES
from ...instances.named import Case
from ..settings import Settings
from .generated import flattened
from .ids import series

# Plain large cases


class _Shape(NamedTuple):
    n: int
    least: int  # the range of the values
    most: int
    t: int
    ell: int


# The values are short, so that an exact answer has fewer digits than Python will print.
_SHAPES = [
    _Shape(n=40, least=300, most=999, t=9, ell=14),
    _Shape(n=70, least=7, most=20, t=20, ell=30),
    _Shape(n=130, least=300, most=999, t=40, ell=50),
    _Shape(n=260, least=30, most=100, t=90, ell=60),
    # In these three, every box matters.
    _Shape(n=150, least=60, most=200, t=3, ell=140),
    _Shape(n=160, least=90, most=99, t=145, ell=150),
    _Shape(n=300, least=990, most=999, t=20, ell=1),
]
_THOROUGH_SHAPES = [
    *(_Shape(n=n, least=300, most=999, t=n // 4, ell=n // 3) for n in (400, 600, 800, 1000)),
    _Shape(n=320, least=10**19, most=10**20, t=150, ell=60),  # its answer is past Python's limit
]
_MOST_BOXES_WITH_DRAWS = 70


def usual_size(settings: Settings) -> int:
    """The most boxes that a program must accept. Crossed cases may have more, and be declined."""
    if settings.draws:
        return _MOST_BOXES_WITH_DRAWS
    return 1000 if settings.thorough else 300


def large_cases(settings: Settings) -> Iterator[Case]:
    """Descending whole numbers, in shapes that stress n, t and ell."""
    shapes = _SHAPES + _THOROUGH_SHAPES if settings.thorough else _SHAPES
    for n, least, most, t, ell in shapes:
        if settings.draws and n > _MOST_BOXES_WITH_DRAWS:
            continue
        if settings.max_n and n > settings.max_n:
            continue
        if settings.max_ell:
            ell = min(ell, settings.max_ell)
        dice = CaseDice(f"{settings.seed} large {n}")
        values = sorted((dice.between(least, most) for _ in range(n)), reverse=True)
        yield Case(
            f"{series(settings)}-large-{n}",
            Instance.of(values, t, ell),
            hunts="fixed-size buffers, overflow and long numbers",
        )


# Crossed cases

# Each is just past sizes at which programs break or change their method: 32, 256, 1,000 and 1,024.
_CROSSED_SIZES = [47, 270]
# In C, a small overrun often lands on spare memory and does no harm. So one case goes far past.
MOST_BOXES = 2500
_THOROUGH_CROSSED_SIZES = [*_CROSSED_SIZES, 1100, MOST_BOXES]

_NUDGES = {"flat": Fraction(0), "nearly-flat": Fraction(1, 10**6)}

Change = Callable[[Instance], Instance]

_IN_THE_DOMAIN: dict[str, Change] = {
    "most-emptied": lambda instance: replace(instance, t=instance.n - 1),
    "most-opened": lambda instance: replace(instance, ell=instance.n - 1),
}
_EXTENDED: dict[str, Change] = {
    "ascending": lambda instance: replace(instance, values=tuple(sorted(instance.values))),
    "zeros": lambda instance: _with_zeros(instance),
    "no-adversary": lambda instance: replace(instance, t=0),
    "all-emptied": lambda instance: replace(instance, t=instance.n),
    "none-opened": lambda instance: replace(instance, ell=0),
    "all-opened": lambda instance: replace(instance, ell=instance.n),
}
# Samples of many boxes are slow to draw and to read, so only these go past the usual size.
_WITH_MANY_SAMPLES = ["close", "distinct", "zeros"]


def crossed_cases(settings: Settings) -> Iterator[Case]:
    """Every trait at every size, smallest first. With `extended`, the values are shuffled too."""
    for n in _THOROUGH_CROSSED_SIZES if settings.thorough else _CROSSED_SIZES:
        if settings.max_n and n > settings.max_n:
            return
        for trait in _traits(n, settings):
            instance = _crossed(trait, n, settings)
            if change := (_IN_THE_DOMAIN | _EXTENDED).get(trait):
                instance = change(instance)
            hunts = f"any mistake that needs many boxes and a trait: {trait}"
            yield Case(f"{series(settings)}-large-{n}-{trait}", instance, hunts)


def _traits(n: int, settings: Settings) -> list[str]:
    if n == MOST_BOXES:
        return ["close"]
    traits = [*FAMILIES, "distinct", *_NUDGES, *_IN_THE_DOMAIN]
    if settings.extended:
        traits += _EXTENDED
    if settings.draws and n > _MOST_BOXES_WITH_DRAWS:
        return [trait for trait in traits if trait in _WITH_MANY_SAMPLES]
    return traits


def _crossed(trait: str, n: int, settings: Settings) -> Instance:
    dice = CaseDice(f"{settings.seed} crossed {n} {trait}")
    values = sorted(_crossed_values(trait, n, dice), reverse=True)
    if settings.extended:
        values = dice.shuffled(values)
    ell = min(n // 3, 30, settings.max_ell or n)
    instance = Instance.of(values, t=n // 6, ell=ell)
    return flattened(instance, _NUDGES[trait]) if trait in _NUDGES else instance


def _crossed_values(trait: str, n: int, dice: CaseDice) -> list[Fraction | int]:
    if trait == "distinct":
        return list(dice.without_repeats(range(n, 3 * n), n))
    # An answer's length grows with the number of different values, so that number stays small.
    family = FAMILIES.get(trait, FAMILIES["small"])
    pool = [family(dice) for _ in range(_CROSSED_SIZES[0])]
    return pool + dice.with_repeats(pool, n - len(pool))


def _with_zeros(instance: Instance) -> Instance:
    """Every third value becomes 0."""
    values = [value if position % 3 else 0 for position, value in enumerate(instance.values)]
    return replace(instance, values=tuple(values))
