"""The record of a run: what happened in each case, and what that adds up to."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from byzsel import Solution

from ..cases import Case
from .faults import Fault
from .protocol import Reply
from .settings import Settings

MOST_SHRUNK = 5  # so many groups are shrunk and shown in full; the rest are only named


@dataclass(frozen=True, eq=False, kw_only=True)
class Trial:
    """One case, put to the program. It passed unless it is a `FailedTrial`."""

    case: Case
    solution: Solution  # ours, certified
    reply: Reply | None  # None if there was none that could be read
    seconds: float  # 0 if there was no answer


@dataclass(frozen=True, eq=False, kw_only=True)
class FailedTrial(Trial):
    fault: Fault


@dataclass(frozen=True, kw_only=True)
class Group:
    """Failures with one cause."""

    trials: list[FailedTrial]
    origin: FailedTrial  # the smallest of them
    shrunk: FailedTrial  # the smallest instance found that fails alike; it may be the origin
    vanishes: bool = False  # whether a new process did not fail in the same way


@dataclass
class Run:
    """The trials so far, in the order of the cases."""

    settings: Settings
    planned: Sequence[Case]
    known: Collection[str]  # ids that are expected to fail
    trials: list[Trial] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)

    @property
    def passes(self) -> list[Trial]:
        return [trial for trial in self.trials if not isinstance(trial, FailedTrial)]

    @property
    def failures(self) -> list[FailedTrial]:
        """Those that were not expected."""
        return [trial for trial in self._failed() if trial.case.id not in self.known]

    @property
    def known_failures(self) -> list[FailedTrial]:
        return [trial for trial in self._failed() if trial.case.id in self.known]

    @property
    def not_run(self) -> Sequence[Case]:
        """The cases that an early stop left out."""
        return self.planned[len(self.trials) :]

    @property
    def stale(self) -> dict[str, str]:
        """The known failures that do not fail, each with the reason."""
        planned = {case.id for case in self.planned}
        reasons = {id: "it is no case of this run" for id in self.known if id not in planned}
        for trial in self.passes:
            if trial.case.id in self.known:
                reasons[trial.case.id] = "it passes now"
        return reasons

    @property
    def passed(self) -> bool:
        """The verdict. A run in which nothing passed has shown nothing, so it fails."""
        return bool(self.passes) and not (self.failures or self.stale or self.not_run)

    def _failed(self) -> list[FailedTrial]:
        return [trial for trial in self.trials if isinstance(trial, FailedTrial)]
