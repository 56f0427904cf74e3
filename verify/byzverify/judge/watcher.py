"""How the command line follows a run while it lasts."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


class Watcher:
    """This one shows nothing. The commands' subclass writes to the terminal."""

    def note(self, message: str) -> None:
        """Hear of something that the user should know before the run starts."""

    def track(self, steps: Iterable[T], total: int) -> Iterable[T]:
        """Pass the steps of the work on, unchanged."""
        return steps
