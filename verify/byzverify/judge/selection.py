"""Which cases a run tries, and which of them are expected to fail."""

from collections.abc import Sequence
from dataclasses import dataclass

from byzsel.io.display import count

from ..cases import Case
from .settings import Settings
from .stored import read_known, read_saved
from .suite import find_case, fitted, suite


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


def select_cases(settings: Settings, *, first: list[Case], only: Sequence[str]) -> list[Case]:
    """The cases `first` and then the suite; or, if `only` has ids, just the cases that it names."""
    taken = {(case.id, case.instance) for case in first}
    cases = first + [case for case in suite(settings) if (case.id, case.instance) not in taken]
    if only:
        return [find_case(id, cases, settings) for id in only]
    return cases


def expected_to_fail(ids: list[str], *, path: str | None, only: Sequence[str]) -> list[str]:
    """These ids and those in the file. Ids outside `only` are dropped, or all would be stale."""
    if path:
        ids = ids + read_known(path)
    if only:
        return [id for id in ids if id in only]
    return ids
