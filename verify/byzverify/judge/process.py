"""One child process, kept within bounds of time and memory, and removed with all that it started."""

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

MARK = "BYZSEL_JUDGE_PROCESS"  # in the environment, so that a child that leaves its group can still be found
_STDERR_KEPT = 4_000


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
    pipe = subprocess.PIPE
    try:
        environment = os.environ | {MARK: mark}
        return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, env=environment, start_new_session=True)
    except (OSError, ValueError) as error:
        advice = "; there is no shell, so give each word on its own" * (" " in command[0])
        raise InputError(f"cannot run {command[0]!r}: {getattr(error, 'strerror', None) or error}{advice}") from None


class Process:
    def __init__(self, child: Child, mark: str, cancelled: threading.Event) -> None:
        self.child, self._mark, self._cancelled = child, mark, cancelled
        self.output, self.errors = bytearray(), b""
        self._pipes = [pipe for pipe in (child.stdin, child.stdout, child.stderr) if pipe]
        self._unsent, self._selector = b"", selectors.DefaultSelector()
        for pipe in self._pipes:
            os.set_blocking(pipe.fileno(), False)
        for pipe in self._pipes[1:]:
            self._selector.register(pipe, selectors.EVENT_READ)

    def exchange(self, request: bytes, one_line: bool, seconds: float, most_bytes: int) -> Ending:
        """Send a request, and read until a line is whole, or else until the process ends."""
        deadline, pause = time.monotonic() + seconds, 0.0005
        self._unsent += request
        self.errors = b""
        while not (one_line and self._has_line()):
            self._send(then_close=not one_line)
            # A child of the child may hold the pipes open, so the end of the output is no sign.
            has_ended = self.child.poll() is not None
            if has_ended:
                self._kill()
            has_read = self._read(0 if has_ended else pause)
            pause = 0.0005 if has_read else min(2 * pause, 0.02)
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
        while self.output[:1].isspace():
            del self.output[:1]
        return b"\n" in self.output

    def take_line(self) -> bytes:
        line, _, self.output = self.output.partition(b"\n")
        return bytes(line)

    def _send(self, then_close: bool) -> None:
        stdin = self._pipes[0]
        try:
            if self._unsent:
                self._unsent = self._unsent[os.write(stdin.fileno(), self._unsent) :]
        except BlockingIOError:
            return
        except BrokenPipeError:  # it need not read its input
            self._unsent = b""
        if then_close and not self._unsent:
            stdin.close()

    def _read(self, seconds: float) -> bool:
        ready = self._selector.select(seconds)
        for key, _ in ready:
            data = os.read(key.fd, 1 << 16)
            if not data:
                self._selector.unregister(key.fileobj)
            elif key.fileobj is self.child.stdout:
                self.output += data
            else:
                self.errors = (self.errors + data)[-_STDERR_KEPT:]
        return bool(ready)

    def _kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.child.pid, signal.SIGKILL)
        if self.child.poll() is None:  # it may have left its own group
            os.kill(self.child.pid, signal.SIGKILL)
        kill_marked(self._mark, younger_than=self.child.pid)

    def close(self) -> None:
        self._kill()
        self.child.wait()
        self._selector.close()
        for pipe in self._pipes:
            pipe.close()


def kill_marked(mark: str, younger_than: int = 0) -> None:
    """End the descendants that started a session of their own. This needs Linux's /proc."""
    wanted, killed = f"{MARK}={mark}".encode(), set[int]()
    while True:  # again, in case one of them forked just now
        pids = [int(name) for name in os.listdir("/proc") if name.isdigit()] if os.path.isdir("/proc") else []
        found = {pid for pid in pids if pid > younger_than and pid not in killed and wanted in _environment(pid)}
        if not found:
            return
        for pid in found:
            with suppress(ProcessLookupError, PermissionError):
                os.kill(pid, signal.SIGKILL)
        killed |= found


def _environment(pid: int) -> bytes:
    try:
        return Path(f"/proc/{pid}/environ").read_bytes()
    except OSError:
        return b""
