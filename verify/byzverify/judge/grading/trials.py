"""The record of a run: what happened in each case, and what that adds up to."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from byzsel import Solution

from ...instances.named import Case
from ..cases.scale import Growth
from ..cases.selection import Selection
from ..running.faults import Fault
from ..running.protocol import PARTS, Answer
from ..settings import Settings

MOST_SHRUNK = 5  # so many groups are shrunk and shown in full; the rest are only named


@dataclass(frozen=True, eq=False, kw_only=True)
class Trial:
    """One case, put to the program. It passed unless it is a `FailedTrial`."""

    case: Case
    certified: Solution | None  # our answer; the rounding task needs none
    answer: Answer | None = None  # None if there was none that could be read
    seconds: float = 0  # 0 if there was no answer
    length: int = 0  # of the output, in bytes
    draws: int = 0  # how many samples the answer had
    is_varied: bool = False  # whether its samples could not come again by chance
    doubt: Fault | None = None  # what earned a warning, although the case passed

    @property
    def solution(self) -> Solution:
        """Our certified answer to a solver's case."""
        assert self.certified is not None
        return self.certified

    def failed(self, fault: Fault) -> "FailedTrial":
        """This trial, as a failure."""
        return FailedTrial(**vars(self), fault=fault)

    def fails_like(self, other: "FailedTrial") -> bool:
        return isinstance(self, FailedTrial) and self.fault.signature == other.fault.signature


@dataclass(frozen=True, eq=False, kw_only=True)
class FailedTrial(Trial):
    fault: Fault


@dataclass(frozen=True, kw_only=True)
class Group:
    """Failures with one cause."""

    trials: list[FailedTrial]
    origin: FailedTrial  # the smallest of them
    shrunk: FailedTrial  # the smallest instance found that fails alike; it may be the origin
    settings: Settings  # for the replay, which may need more draws than the run had
    vanishes: bool = False  # whether a new process did not fail in the same way
    after: Sequence[Case] = ()  # if so, a few cases after which it does, should there be such

    @property
    def replayed(self) -> list[Case]:
        """The cases that show the failure in a new process; none if that takes the whole run."""
        if self.vanishes and not self.after:
            return []
        return [*self.after, self.shrunk.case]


@dataclass
class Run:
    """The trials so far, in the order of the cases."""

    settings: Settings
    selection: Selection
    known: Collection[str]  # ids that are expected to fail
    is_forked: bool  # whether the program is a function, which gets no truly new process
    reads_text: bool  # whether it parses the values itself, as a Python function need not
    trials: list[Trial] = field(default_factory=list)  # those that passed or failed
    undecided: list[FailedTrial] = field(default_factory=list)  # those whose fault is excused
    not_run: Sequence[Case] = ()  # left out by an early stop, after failures
    too_slow_for: Sequence[Case] = ()  # crossed cases that were left out after excused time-outs
    growth: list[Growth] = field(default_factory=list)
    was_asked_twice: bool = False  # whether two answers' samples were compared
    groups: list[Group] = field(default_factory=list)
    fails_only_by_scale: bool = False  # whether every failure passed in an ordinary unit
    needs_floats: bool = False  # whether a function's errors of type went when it got floats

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
    def doubted(self) -> list[FailedTrial]:
        """The passes that earned a warning, as the failures that a strict run would have."""
        return [trial.failed(trial.doubt) for trial in self.trials if trial.doubt]

    @property
    def evidence(self) -> list[FailedTrial]:
        """All that a hint must fit: every answer that was not right, with those from shrinking."""
        found = [group.shrunk for group in self.groups if group.shrunk is not group.origin]
        failed = [*self._failed(), *self.undecided, *found]
        return [trial for trial in failed if trial.fault.kind != "predictable"]

    @property
    def judged(self) -> dict[str, int]:
        """In how many cases each part of an answer was there to be judged."""
        times = Counter(
            part for trial in self.trials if trial.answer for part in trial.answer.parts
        )
        return {part: times[part] for part in PARTS if part in times}

    @property
    def fewest_draws(self) -> int:
        """The fewest samples in an answer that had any, or else 0."""
        return min((trial.draws for trial in self.trials if trial.draws), default=0)

    @property
    def stale(self) -> dict[str, str]:
        """The known failures that do not fail, each with the reason."""
        planned = self.selection.ids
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
