"""The ids of cases: how they are made, and what can be read from one.

puzzle                      a named case
3,2,1-t1-l2                 spelled out: the values, t and ell
seed0-17-wide               generated, with its number and the family of its values
seed0-large-260             large, with its n
seed0-large-270-fractions   crossed: large, and with a trait
seed0-scale-ties-6400       one size of --scale
1/2,1,1/2-l2                spelled out, for --task rounding: the marginals and ell
seed0-rounding-3-certain    generated, likewise
"""

import re

from byzsel.core.instance import Instance
from byzsel.core.numbers import text

from ...instances.named import NAMED_CASES, Case
from ..settings import Settings
from .marginals import Marginals

_SPELLED_OUT = r"(?P<values>[0-9.,/e+-]+)(-t(?P<t>[0-9]{1,9}))?-l(?P<ell>[0-9]{1,9})"
_SERIES = r"seed-?[0-9]+(-n[0-9]+)?(-l[0-9]+)?(-extended)?(-rounding)?"
_NAMED = {case.id for case in NAMED_CASES}


def series(settings: Settings) -> str:
    """The start of a generated id. It holds each option that changes what the id stands for."""
    parts = [f"seed{settings.seed}"]
    if settings.max_n:
        parts.append(f"n{settings.max_n}")
    if settings.max_ell:
        parts.append(f"l{settings.max_ell}")
    if settings.extended:
        parts.append("extended")
    if settings.is_rounding:
        parts.append("rounding")
    return "-".join(parts)


def spelled_out(instance: Instance, hunts: str = "") -> Case:
    """A case whose id is the instance itself, as in 3,2,1-t1-l2."""
    values = ",".join(map(text, instance.values))
    t = "" if isinstance(instance, Marginals) else f"-t{instance.t}"
    return Case(f"{values}{t}-l{instance.ell}", instance, hunts)


def id_to_type(case: Case, settings: Settings) -> str:
    """The case's id, or a shorter one for the same instance under these settings.

    With a tolerance a value is read as its nearest double, so 7e-12 can stand for a long fraction.
    """
    instance = case.instance
    if settings.tolerance is None or settings.is_rounding or family_of(case.id) != "spelled-out":
        return case.id
    values = (min(text(value), repr(float(value)), key=len) for value in instance.fractions())
    return f"{','.join(values)}-t{instance.t}-l{instance.ell}"


def read_spelled_out(id: str, settings: Settings) -> Case | None:
    """The case of this task that an id spells out, if it does."""
    parts = re.fullmatch(_SPELLED_OUT, id)
    if parts is None or settings.is_rounding != (parts["t"] is None):
        return None
    numbers, ell = parts["values"].split(","), int(parts["ell"])
    if settings.is_rounding:
        return Case(id, Marginals.summing_to(numbers, ell), hunts="")
    return Case(id, Instance.of(numbers, int(parts["t"]), ell), hunts="")


def family_of(id: str) -> str:
    """The group under which a report counts this case."""
    if id in _NAMED:
        return "named"
    if re.fullmatch(_SPELLED_OUT, id):
        return "spelled-out"
    if parts := re.fullmatch(f"{_SERIES}-[0-9]+-(?P<family>[a-z][a-z0-9-]*)", id):
        return parts["family"]
    if re.fullmatch(f"{_SERIES}-large-[0-9]+", id):
        return "many-boxes"
    if re.fullmatch(f"{_SERIES}-large-[0-9]+-[a-z-]+", id):
        return "crossed"
    if re.fullmatch(f"{_SERIES}-scale-[a-z]+-[0-9]+", id):
        return "scale"
    return "saved"
