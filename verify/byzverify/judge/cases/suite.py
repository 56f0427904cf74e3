"""The judge's cases: named ones, then every small one, then generated ones, then large ones."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from byzsel import InputError
from byzsel.core.instance import Instance

from ...instances.families import grid
from ...instances.named import NAMED_CASES, Case
from ..settings import Settings
from .generated import generated_cases
from .ids import family_of, spelled_out
from .large import crossed_cases, large_cases
from .marginals import Marginals
from .rounding import rounding_cases
from .traits import has_fractions, in_papers_domain, is_wide

_DOUBLE_RANGE = 10**100  # leaves room for products and quotients of values


def suite(settings: Settings) -> list[Case]:
    """Every case that a program with these settings must answer, in the order of the run."""
    cases = fitted(rounding_cases(settings), settings) if settings.is_rounding else _games(settings)
    if not cases:
        raise InputError("the limits on n, ell and the values leave no case to run")
    return cases


def _games(settings: Settings) -> list[Case]:
    cases = [
        *NAMED_CASES,
        *_small(settings),
        *generated_cases(settings),
        *large_cases(settings),
        *crossed_cases(settings),
    ]
    cases = fitted(cases, settings)
    if settings.tolerance is not None and not settings.thorough:
        return [case for case in cases if not _is_too_fine_for_an_lp(case)]
    return cases


def _is_too_fine_for_an_lp(case: Case) -> bool:
    """A sound floating-point LP solver loses as many digits as the values are apart, and overlooks
    1e-7 of water. The price: a program that sets chances under 1e-7 to 0 passes by default.
    """
    return is_wide(case.instance) or family_of(case.id) == "thin-slivers"


def _small(settings: Settings) -> Iterator[Case]:
    if settings.thorough:
        inside, at_the_edges = grid(5, range(1, 7)), grid(4, range(3), extended=True)
    else:
        inside, at_the_edges = grid(4, range(1, 4)), grid(2, range(3), extended=True)
    instances = list(inside)
    if settings.extended:
        instances += at_the_edges
    for instance in instances:
        yield spelled_out(instance, hunts="any mistake that shows on a small instance")


def fitted(cases: Iterable[Case], settings: Settings) -> list[Case]:
    """The cases that the settings allow, one for each id, as the program gets them."""
    by_id = {}
    for case in cases:
        instance = fit(case.instance, settings)
        if instance is not None:
            by_id[case.id] = case._replace(instance=instance)
    return list(by_id.values())


def fit(instance: Instance, settings: Settings) -> Instance | None:
    """The instance as the program gets it, or None if the settings rule it out."""
    if settings.max_n is not None and instance.n > settings.max_n:
        return None
    if settings.max_ell is not None and instance.ell > settings.max_ell:
        return None
    if isinstance(instance, Marginals) != settings.is_rounding:
        return None
    if isinstance(instance, Marginals):
        return _fit_marginals(instance, settings)
    return _fit_game(instance, settings)


def _fit_marginals(instance: Marginals, settings: Settings) -> Instance | None:
    if not settings.extended and instance.ell in (0, instance.n):
        return None
    return instance if settings.tolerance is None else instance.in_doubles()


def _fit_game(instance: Instance, settings: Settings) -> Instance | None:
    """With a tolerance, each value becomes its nearest double. That game is then solved exactly."""
    if not settings.extended and not in_papers_domain(instance):
        return None
    given = instance if settings.tolerance is None else _in_doubles(instance)
    if given is None or (settings.integers and has_fractions(given)):
        return None
    if settings.max_value is not None and max(given.fractions()) > settings.max_value:
        return None
    return given


def _in_doubles(instance: Instance) -> Instance | None:
    if any(value > _DOUBLE_RANGE or 0 < value * _DOUBLE_RANGE < 1 for value in instance.values):
        return None
    doubles = [Fraction(float(value)) for value in instance.fractions()]
    return Instance.of(doubles, instance.t, instance.ell)
