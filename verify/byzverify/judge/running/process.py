"""One child process, with bounds on its time and output, and removed with all that it started.

That is its process group, and on Linux also descendants that left the group but kept their
environment. Nothing can be removed if the judge itself gets SIGKILL.
"""

import os
import selectors
import signal
import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Literal, Protocol

from byzsel import InputError

Ending = Literal["line", "exit", "timeout", "flood"]

# A variable in the environment, so that a child that leaves its group can still be found.
MARK = "BYZSEL_JUDGE_PROCESS"

_STDERR_KEPT = 200_000  # bytes, at each end; Java's longest trace has 1,024 frames
_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.0005, 0.02  # seconds; the pause grows while the child is silent


class Child(Protocol):
    """The part of `subprocess.Popen` that is needed here."""

    pid: int
    stdin: IO[bytes] | None
    stdout: IO[bytes] | None
    stderr: IO[bytes] | None

    def poll(self) -> int | None: ...
    def wait(self) -> int: ...


class Cancelled(Exception):
    """The run is over, so this answer is not wanted."""


def launch(command: Sequence[str], mark: str) -> Child:
    """Start a command in a session of its own, with the mark in its environment."""
    try:
        return subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=os.environ | {MARK: mark},
            start_new_session=True,
        )
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        message = f"cannot run {command[0]!r}: {reason}"
        if " " in command[0]:
            message += "; there is no shell, so give each word on its own"
        raise InputError(message) from None


class Process:
    """Talks to a child without ever blocking, since the child may not read or may never write."""

    def __init__(self, child: Child, mark: str, cancelled: threading.Event) -> None:
        self.child = child
        self.output = bytearray()  # what has been read, and not yet taken
        self.errors = bytearray()  # both ends of standard error, since the last request
        self._mark = mark
        self._cancelled = cancelled
        self._unsent = b""
        self._pipes = [pipe for pipe in (child.stdin, child.stdout, child.stderr) if pipe]
        self._stdin, *outputs = self._pipes
        self._selector = selectors.DefaultSelector()
        for pipe in self._pipes:
            os.set_blocking(pipe.fileno(), False)
        for pipe in outputs:
            self._selector.register(pipe, selectors.EVENT_READ)

    def exchange(
        self, request: bytes, *, one_line: bool, seconds: float, most_bytes: int
    ) -> Ending:
        """Send a request, and read until a line is whole, or else until the process ends."""
        deadline = time.monotonic() + seconds
        pause = _SHORTEST_PAUSE
        self._unsent += request
        self.errors.clear()
        while not (one_line and self._has_line()):
            self._send(then_close=not one_line)
            # A child of the child may hold the pipes open, so the end of the output is no sign.
            has_ended = self.child.poll() is not None
            if has_ended:
                self._kill()
            has_read = self._read(0 if has_ended else pause)
            pause = _SHORTEST_PAUSE if has_read or self._unsent else min(2 * pause, _LONGEST_PAUSE)
            if len(self.output) > most_bytes:
                return "flood"
            if has_ended and not has_read:
                return "exit"
            if self._cancelled.is_set():
                raise Cancelled
            if time.monotonic() > deadline and not (one_line and self._has_line()):
                return "timeout"
        return "line"

    def _has_line(self) -> bool:
        while self.output[:1].isspace():  # a blank line is no answer
            del self.output[:1]
        return b"\n" in self.output

    def take_line(self) -> bytes:
        """Remove the first line from the output, and return it."""
        line, _, self.output = self.output.partition(b"\n")
        return bytes(line)

    def _send(self, then_close: bool) -> None:
        try:
            if self._unsent:
                written = os.write(self._stdin.fileno(), self._unsent)
                self._unsent = self._unsent[written:]
        except BlockingIOError:
            return
        except BrokenPipeError:  # it need not read its input
            self._unsent = b""
        if then_close and not self._unsent:
            self._stdin.close()

    def _read(self, seconds: float) -> bool:
        """Wait up to so long for either stream, and say whether anything happened."""
        ready = self._selector.select(seconds)
        for key, _ in ready:
            data = os.read(key.fd, 1 << 16)
            if not data:
                self._selector.unregister(key.fileobj)
            elif key.fileobj is self.child.stdout:
                self.output += data
            else:
                self.errors += data
                del self.errors[_STDERR_KEPT:-_STDERR_KEPT]
        return bool(ready)

    def _kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.child.pid, signal.SIGKILL)
        if self.child.poll() is None:  # it may have left its own group
            os.kill(self.child.pid, signal.SIGKILL)
        kill_marked(self._mark, younger_than=self.child.pid)

    def close(self) -> None:
        """End the child and its descendants, and release the pipes."""
        self._kill()
        self.child.wait()
        self._selector.close()
        for pipe in self._pipes:
            pipe.close()


def kill_marked(mark: str, younger_than: int = 0) -> None:
    """End the descendants that started a session of their own. This needs Linux's /proc."""
    wanted = f"{MARK}={mark}".encode()
    killed: set[int] = set()
    while True:  # again, in case one of them forked just now
        candidates = {pid for pid in _all_pids() if pid > younger_than} - killed
        found = {pid for pid in candidates if wanted in _environment(pid)}
        if not found:
            return
        for pid in found:
            with suppress(ProcessLookupError, PermissionError):
                os.kill(pid, signal.SIGKILL)
        killed |= found


def _all_pids() -> list[int]:
    if not os.path.isdir("/proc"):
        return []
    return [int(name) for name in os.listdir("/proc") if name.isdigit()]


def _environment(pid: int) -> bytes:
    try:
        return Path(f"/proc/{pid}/environ").read_bytes()
    except OSError:
        return b""
