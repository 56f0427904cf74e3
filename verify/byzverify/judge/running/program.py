"""The implementation under test: a request goes in, and output comes out or the case fails."""

import json
import os
import re
import signal
import sys
import threading
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import NoReturn

from byzsel import InputError

from ..settings import Target
from .faults import RETURNED_NONE, CaseFailed, Detail, Malformed, both_ends, excerpt
from .forked import Forked
from .process import Child, Ending, Process, kill_marked, launch

_SECONDS_TO_LOAD = 60


class Program:
    """With `persistent`, one process answers until it fails. Otherwise each request gets a new one.

    `start` starts a process that bears the given mark. `is_host` says that the process runs
    `python_host`, which also reports failed loads and exceptions. `is_forked` says that it starts
    as a copy of this process.
    """

    def __init__(
        self,
        start: Callable[[str], Child],
        *,
        persistent: bool,
        is_host: bool,
        is_forked: bool = False,
    ) -> None:
        if os.name != "posix":
            raise InputError(
                "the judge needs Linux or macOS; on Windows, use WSL or `byzsel vectors`"
            )
        self.persistent = persistent
        self.is_host = is_host
        self.is_forked = is_forked
        self.cancelled = threading.Event()  # set it to give up on every answer that is awaited
        self._start = start
        self._mark = os.urandom(8).hex()  # the mark of each of its processes starts with this
        self._serial_numbers = count()
        self._running: Process | None = None

    @classmethod
    def of(cls, target: Target, *, persistent: bool) -> "Program":
        """Only a command has a choice: a Python function is always served by one process."""
        if callable(target):
            return cls(partial(Forked, target), persistent=True, is_host=True, is_forked=True)
        if isinstance(target, str):
            # -P keeps the current folder from shadowing the host's own imports.
            host = [sys.executable, "-P", "-m", f"{__package__}.python_host", target]
            return cls(partial(launch, host), persistent=True, is_host=True)
        return cls(partial(launch, target), persistent=persistent, is_host=False)

    def load(self) -> None:
        """Start a Python function's process ahead of a request, whose time it is no part of."""
        if self.is_host and self._running is None:
            self._running = self._new_process()

    def ask(self, request: str, *, seconds: float, most_bytes: int) -> bytes:
        """The output for one request. Raises `CaseFailed` on a crash, a time-out or a flood."""
        process = self._running or self._new_process()
        self._running = None
        try:
            ending = process.exchange(
                request.encode(), one_line=self.persistent, seconds=seconds, most_bytes=most_bytes
            )
            if ending == "line":
                self._running = process  # it stays for the next request
                return self._unless_raised(process.take_line())
            if ending == "exit" and self._ended_well(process):
                return bytes(process.output)
            self._fail(process, ending, seconds)
        finally:
            if self._running is not process:
                process.close()

    def restart(self) -> None:
        """End the persistent process, so that the next request gets a new one."""
        process, self._running = self._running, None
        if process:
            process.close()

    def close(self) -> None:
        """End everything that the program started."""
        self.restart()
        kill_marked(self._mark)

    def _new_process(self) -> Process:
        mark = f"{self._mark}.{next(self._serial_numbers)}."
        process = Process(self._start(mark), mark, self.cancelled)
        try:
            if self.is_host:
                _wait_until_loaded(process)
        except BaseException:
            process.close()
            raise
        return process

    def _unless_raised(self, line: bytes) -> bytes:
        if self.is_host and line.startswith(b"["):  # how the host reports an exception
            name, traceback = json.loads(line)
            raise CaseFailed("crashed", f"it raised {name}", *_stderr(traceback))
        if self.is_host and line == b"null":
            raise Malformed(RETURNED_NONE)
        return line

    def _ended_well(self, process: Process) -> bool:
        """A persistent process may end too, if it first answers, with or without a newline."""
        if process.child.wait() != 0:
            return False
        return not self.persistent or bool(process.output.strip())

    def _fail(self, process: Process, ending: Ending, seconds: float) -> NoReturn:
        details = _stderr(process.errors.decode("utf-8", "replace"))
        if process.output.strip():
            details.insert(0, ("stdout", excerpt(bytes(process.output))))
        if ending == "flood":
            raise CaseFailed("malformed", "standard output is far longer than any answer", *details)
        if ending == "timeout":
            problem = ("problem", self._why_stopped(seconds))
            raise CaseFailed("timeout", "no answer in time", problem, *details)
        cause = _how_it_ended(process.child.wait())
        if exception := _last_exception(details):
            cause += f" ({exception})"
        raise CaseFailed("crashed", cause, *details)

    def _why_stopped(self, seconds: float) -> str:
        stopped = f"stopped after {seconds:g} s"
        if self.is_host:
            return stopped
        if self.persistent:
            return f"{stopped}; it must write a whole line, and flush it"
        return f"{stopped}; it must answer and then exit"


def _wait_until_loaded(host: Process) -> None:
    """Loading has a time limit of its own. The host then greets with "", or with a problem."""
    ending = host.exchange(b"", one_line=True, seconds=_SECONDS_TO_LOAD, most_bytes=100_000)
    if ending == "line":
        problem = json.loads(host.take_line())
    elif ending == "timeout":
        problem = f"it did not load in {_SECONDS_TO_LOAD} s"
    else:
        problem = "it ended the process while loading"
    if problem:
        raise InputError(f"--python: {problem}")


def _stderr(errors: str) -> list[Detail]:
    """Both ends of standard error, under one heading."""
    lines = [line.expandtabs(4) for line in both_ends(errors)]
    return [("stderr" if i == 0 else "", line) for i, line in enumerate(lines)]


def _last_exception(details: list[Detail]) -> str | None:
    """A name such as ZeroDivisionError at the start of a line. It tells crashes apart."""
    for _, line in reversed(details):
        if name := re.match(r'(?:Exception in thread ".*?" )?([\w.]*(Error|Exception))\b', line):
            return name[1]
    return None


def _how_it_ended(status: int) -> str:
    if status < 0:
        return f"killed by signal {-status} ({signal.strsignal(-status)})"
    if status > 0:
        return f"exit status {status}"
    return "it exited without an answer"
