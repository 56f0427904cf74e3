"""The judge's cases: named ones, then every small one, then seeded generated ones."""

import random
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction

from byzsel import InputError, Solution
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.core.numbers import text

from ..cases import NAMED_CASES, Case
from ..generate import FAMILIES, grid, random_instance
from .settings import Settings

_DOUBLE_RANGE = 10**100  # leaves room for products and quotients of values


def suite(settings: Settings) -> list[Case]:
    cases = fitted([*NAMED_CASES, *_small(settings), *_generated(settings), *_large(settings)], settings)
    if _spares_wide_ranges(settings):
        cases = [case for case in cases if not is_wide(case.instance)]
    if not cases:
        raise InputError("--max-n and --max-ell leave no case to run")
    return cases


def _spares_wide_ranges(settings: Settings) -> bool:
    """A sound floating-point LP solver loses as many digits as the values are apart. That is no mistake."""
    return settings.tolerance is not None and not settings.thorough


def is_wide(instance: Instance) -> bool:
    v = instance.positive()
    return bool(v) and v[0] > 10**6 * v[-1]


def fitted(cases: Iterable[Case], settings: Settings) -> list[Case]:
    """The cases that a program with these settings must answer, in the form in which it gets them."""
    pairs = ((case, fit(case.instance, settings)) for case in cases)
    return list({case.id: case._replace(instance=instance) for case, instance in pairs if instance}.values())


def fit(instance: Instance, settings: Settings) -> Instance | None:
    """With a tolerance, each value becomes its nearest double. That instance is then solved exactly."""
    if settings.max_n is not None and instance.n > settings.max_n:
        return None
    if settings.max_ell is not None and instance.ell > settings.max_ell:
        return None
    if not settings.extended and not in_papers_domain(instance):
        return None
    if settings.tolerance is None:
        return instance
    if any(value > _DOUBLE_RANGE or 0 < value * _DOUBLE_RANGE < 1 for value in instance.values):
        return None
    return Instance.of([Fraction(float(value)) for value in instance.fractions()], instance.t, instance.ell)


def in_papers_domain(instance: Instance) -> bool:
    v, n = instance.descending, instance.n
    return list(instance.values) == v and v[-1] > 0 and 1 <= instance.t < n and 1 <= instance.ell < n


def spelled_out(instance: Instance, hunts: str = "") -> Case:
    """A case whose id is the instance itself, as in 3,2,1-t1-l2."""
    return Case(f"{','.join(map(text, instance.values))}-t{instance.t}-l{instance.ell}", instance, hunts)


def find_case(id: str, cases: Iterable[Case], settings: Settings) -> Case:
    known = {case.id: case for case in [*NAMED_CASES, *cases]}
    if match := re.fullmatch(r"([0-9.,/e+-]+)-t([0-9]{1,9})-l([0-9]{1,9})", id):
        known[id] = Case(id, Instance.of(match[1].split(","), int(match[2]), int(match[3])), "")
    if id not in known:
        raise InputError(f"there is no case {quote(id)}; give an id from `byzsel vectors`, or one like 3,2,1-t1-l2")
    if not (found := fitted([known[id]], settings)):
        raise InputError(f"the case {quote(id)} is ruled out by --max-n, --max-ell, --tolerance or no --extended")
    return found[0]


def _small(settings: Settings) -> Iterator[Case]:
    instances = [*(grid(5, range(1, 7)) if settings.thorough else grid(4, range(1, 4)))]
    if settings.extended:
        instances += grid(4 if settings.thorough else 2, range(3), extended=True)
    return (spelled_out(instance, "any mistake that shows on a small instance") for instance in instances)


def _generated(settings: Settings) -> Iterator[Case]:
    families = [*FAMILIES, "flat", "nearly-flat"]
    for index in range(3000 if settings.thorough else 220):
        rng, family = random.Random(f"{settings.seed} {index}"), families[index % len(families)]
        n = _at_most(rng.randint(*rng.choice([(4, 7), (5, 9), (8, 14), (12, 30)])), settings)
        extended = settings.extended and rng.random() < 0.5
        instance = _limited(random_instance(rng, n, FAMILIES.get(family, FAMILIES["small"]), extended), rng, settings)
        if family not in FAMILIES:
            instance = _flattened(instance, rng.choice([-1, 1]) * Fraction(family != "flat", 10 ** rng.choice([6, 25])))
        yield Case(f"{_series(settings)}-{index}-{family}", instance, f"any mistake on generated values: {family}")


def _series(settings: Settings) -> str:
    """The start of a generated id. It holds each option that changes which instance the id stands for."""
    limits = "".join(f"-{name}{most}" for name, most in (("n", settings.max_n), ("l", settings.max_ell)) if most)
    return f"seed{settings.seed}{limits}{'-extended' * settings.extended}"


def _at_most(n: int, settings: Settings) -> int:
    return max(2, min(n, settings.max_n or n))


def _limited(instance: Instance, rng: random.Random, settings: Settings) -> Instance:
    """Keep ell within the limit. Also favour a small t and ell = 1, since most uniform pairs leave water to spare."""
    t = rng.choice([instance.t, (instance.t + 2) // 3])
    ell = 1 if rng.random() < 0.15 else instance.ell
    return replace(instance, t=t, ell=ell if settings.max_ell is None else min(ell, settings.max_ell))


def _flattened(instance: Instance, nudge: Fraction) -> Instance:
    """Make the best unused box worth the price, so that filling it neither gains nor loses; then nudge it."""
    price, values = Solution(instance).price, instance.fractions()
    below = [value for value in values if 0 < value < price]
    if below:
        values[values.index(max(below))] = price * (1 + nudge)
    return Instance.of(sorted(values, reverse=True) if in_papers_domain(instance) else values, instance.t, instance.ell)


def _large(settings: Settings) -> Iterator[Case]:
    """Values stay short by default, so that an exact answer has fewer digits than Python will print."""
    shapes = [(40, 300, 999, 9, 14), (70, 7, 20, 20, 30), (130, 300, 999, 40, 50), (260, 30, 100, 90, 60)]
    shapes += [(150, 60, 200, 3, 140), (160, 90, 99, 145, 150), (300, 990, 999, 20, 1)]  # here every box matters
    if settings.thorough:
        shapes += [(n, 300, 999, n // 4, n // 3) for n in range(400, 1100, 200)]
        shapes.append((320, 10**19, 10**20, 150, 60))  # its answer is past that limit
    for n, least, most, t, ell in shapes:
        if n <= (70 if settings.draws else n) and n <= (settings.max_n or n):
            rng = random.Random(f"{settings.seed} large {n}")
            values = sorted((rng.randint(least, most) for _ in range(n)), reverse=True)
            instance = Instance.of(values, t, min(ell, settings.max_ell or ell))
            yield Case(f"{_series(settings)}-large-{n}", instance, "fixed-size buffers, overflow and long numbers")
