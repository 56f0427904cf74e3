"""What `judge` and `vectors` show on standard error while they work."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from ..judge.watcher import Watcher
from .screen import note, progress

T = TypeVar("T")


@dataclass
class Terminal(Watcher):
    """Prints each note at once, and draws a progress bar."""

    activity: str

    def note(self, message: str) -> None:
        note(message)

    def track(self, steps: Iterable[T], total: int) -> Iterable[T]:
        return progress(steps, self.activity, total)
