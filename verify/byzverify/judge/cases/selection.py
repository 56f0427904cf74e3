"""Which cases a run tries, and which of them are expected to fail."""

from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.io.display import count

from ...instances.named import NAMED_CASES, Case
from ..settings import Settings
from .ids import read_spelled_out
from .scale import Rung, rungs
from .stored import read_known, read_saved
from .suite import fitted, suite


@dataclass(frozen=True)
class Selection:
    """What a run is to try."""

    cases: list[Case]
    rungs: list[Rung]  # the sizes of --scale
    is_whole: bool = True  # False if --case picked these out

    @cached_property
    def ids(self) -> set[str]:
        return {case.id for case in self.cases} | {rung.id for rung in self.rungs}


@dataclass(frozen=True)
class Saved:
    """The failures that earlier runs saved."""

    cases: list[Case]  # those that the settings allow
    notes: list[str]  # about the others


def saved_cases(path: str | None, settings: Settings) -> Saved:
    """Read a file of saved failures, if there is one."""
    stored = read_saved(path) if path else []
    allowed = fitted(stored, settings)
    left_out = len({case.id for case in stored}) - len(allowed)
    if left_out == 0:
        return Saved(allowed, notes=[])
    note = f"not run: {count(left_out, 'saved case')} that these options rule out"
    return Saved(allowed, notes=[note])


def select_cases(settings: Settings, *, first: list[Case], only: Sequence[str]) -> Selection:
    """The cases `first` and then the suite; or just the cases that `only` names or matches."""
    taken = {(case.id, case.instance) for case in first}
    cases = first + [case for case in suite(settings) if (case.id, case.instance) not in taken]
    everything = Selection(cases, rungs(settings))
    if not only:
        return everything

    chosen = [_chosen(wanted, everything, settings) for wanted in only]
    by_id = {case.id: case for selection in chosen for case in selection.cases}
    rung_ids = {rung.id for selection in chosen for rung in selection.rungs}
    in_order = [rung for rung in everything.rungs if rung.id in rung_ids]
    return Selection(list(by_id.values()), in_order, is_whole=False)


def _chosen(wanted: str, everything: Selection, settings: Settings) -> Selection:
    """What one id or pattern stands for. An id comes first, since a saved one may hold a star."""
    if same := [rung for rung in everything.rungs if rung.id == wanted]:
        return Selection([], same)
    by_id = {case.id: case for case in [*NAMED_CASES, *everything.cases]}
    if case := read_spelled_out(wanted, settings) or by_id.get(wanted):
        allowed = fitted([case], settings)
        if not allowed:
            options = "a limit on n, ell or the values, --tolerance, --task or no --extended"
            raise InputError(f"the case {quote(wanted)} is ruled out by {options}")
        return Selection(allowed, [])

    matching = Selection(
        [case for case in everything.cases if fnmatchcase(case.id, wanted)],
        [rung for rung in everything.rungs if fnmatchcase(rung.id, wanted)],
    )
    if not matching.ids:
        advice = (
            "give an id from `byzsel vectors`, one like 3,2,1-t1-l2, or a pattern like '*-ties'"
        )
        if settings.is_rounding:
            advice = "give an id like 1/2,1,1/2-l2, or a pattern like '*-certain'"
        raise InputError(f"there is no case {quote(wanted)} with these options; {advice}")
    return matching


def expected_to_fail(ids: list[str], *, path: str | None, selection: Selection) -> list[str]:
    """These ids and those in the file. A part of a run drops the rest, or all would be stale."""
    if path:
        ids = ids + read_known(path)
    if selection.is_whole:
        return ids
    return [id for id in ids if id in selection.ids]
