"""Seeded cases. Their ids promise the same instance, so the order of the draws must stay."""

import random
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from byzsel import Solution
from byzsel.core.instance import Instance

from ..instances.families import FAMILIES, random_instance
from ..instances.named import Case
from .ids import series
from .settings import Settings
from .traits import in_papers_domain

_SIZES = [(4, 7), (5, 9), (8, 14), (12, 30)]  # ranges of n


def generated_cases(settings: Settings) -> Iterator[Case]:
    """Instances of up to 30 boxes, from each family in turn."""
    families = [*FAMILIES, "flat", "nearly-flat"]
    for index in range(3000 if settings.thorough else 220):
        family = families[index % len(families)]
        rng = random.Random(f"{settings.seed} {index}")
        yield Case(
            f"{series(settings)}-{index}-{family}",
            _of_family(family, rng, settings),
            hunts=f"any mistake on generated values: {family}",
        )


def _of_family(family: str, rng: random.Random, settings: Settings) -> Instance:
    if family in FAMILIES:
        return _drawn(family, rng, settings)
    instance = _drawn("small", rng, settings)
    nudge = Fraction(0)
    if family == "nearly-flat":
        sign = rng.choice([-1, 1])
        nudge = Fraction(sign, 10 ** rng.choice([6, 25]))
    return flattened(instance, nudge)


def _drawn(family: str, rng: random.Random, settings: Settings) -> Instance:
    n = rng.randint(*rng.choice(_SIZES))
    if settings.max_n:
        n = max(2, min(n, settings.max_n))
    extended = settings.extended and rng.random() < 0.5
    instance = random_instance(rng, n, FAMILIES[family], extended)
    # Favour a small t and ell = 1, since most uniform pairs leave water to spare.
    t = rng.choice([instance.t, (instance.t + 2) // 3])
    ell = 1 if rng.random() < 0.15 else instance.ell
    if settings.max_ell is not None:
        ell = min(ell, settings.max_ell)
    return replace(instance, t=t, ell=ell)


def flattened(instance: Instance, nudge: Fraction) -> Instance:
    """Make the best unused box worth the price, give or take the nudge.

    At the price itself, filling that box neither gains nor loses.
    """
    price = Solution(instance).price
    values = instance.fractions()
    unused = [value for value in values if 0 < value < price]
    if unused:
        values[values.index(max(unused))] = price * (1 + nudge)
    if in_papers_domain(instance):
        values.sort(reverse=True)
    return Instance.of(values, instance.t, instance.ell)
