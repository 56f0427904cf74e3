"""The implementation under test: requests go in, and output or a `Fault` comes out."""

import json
import os
import re
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from itertools import count

from byzsel import InputError

from .faults import Fault, excerpt
from .process import Child, Ending, Process, kill_marked, launch


class Program:
    """With `persistent`, one process answers until it fails. Otherwise each request gets a new one.

    `is_host` says that the process is `python_host`, which also reports failed loads and exceptions.
    """

    def __init__(self, start: Callable[[str], Child], persistent: bool, is_host: bool = False) -> None:
        if os.name != "posix":
            raise InputError("the judge needs Linux or macOS; on Windows, use WSL or `byzsel vectors`")
        self.persistent, self.cancelled = persistent, threading.Event()
        self._start, self.is_host = start, is_host
        self._mark, self._numbers = os.urandom(8).hex(), count()
        self._running: Process | None = None

    @classmethod
    def of_command(cls, command: Sequence[str], persistent: bool) -> "Program":
        return cls(lambda mark: launch(command, mark), persistent)

    @classmethod
    def of_python(cls, target: str) -> "Program":
        # -P keeps the current folder from shadowing the host's own imports.
        command = [sys.executable, "-P", "-m", f"{__package__}.python_host", target]
        return cls(lambda mark: launch(command, mark), persistent=True, is_host=True)

    def ask(self, request: str, seconds: float, most_bytes: int) -> bytes:
        process, self._running = self._running or self._new_process(), None
        try:
            ending = process.exchange(request.encode(), self.persistent, seconds, most_bytes)
            if ending == "line":
                self._running = process
                return self._answer(process.take_line())
            if ending == "exit" and process.child.wait() == 0 and (process.output.strip() or not self.persistent):
                return bytes(process.output)
            raise self._fault(process, ending, seconds)
        finally:
            if self._running is not process:
                process.close()

    def _answer(self, line: bytes) -> bytes:
        if self.is_host and line.startswith(b"["):
            name, traceback = json.loads(line)
            raise Fault("crashed", f"it raised {name}", _last_lines(traceback))
        return line

    def _new_process(self) -> Process:
        mark = f"{self._mark}.{next(self._numbers)}."
        process = Process(self._start(mark), mark, self.cancelled)
        try:
            if self.is_host:  # loading is not part of any case's time
                ending = process.exchange(b"", True, 60, 100_000)
                silence = "it did not load in 60 s" if ending == "timeout" else "it ended the process while loading"
                if problem := json.loads(process.take_line()) if ending == "line" else silence:
                    raise InputError(f"--python: {problem}")
        except BaseException:
            process.close()
            raise
        return process

    def _fault(self, process: Process, ending: Ending, seconds: float) -> Fault:
        details = _last_lines(process.errors.decode("utf-8", "replace"))
        if process.output.strip():
            details.insert(0, ("stdout", excerpt(bytes(process.output))))
        if ending == "flood":
            return Fault("malformed", "standard output is far longer than any reply", details)
        if ending == "timeout":
            waited = "it must write a whole line, and flush it" if self.persistent else "it must reply and then exit"
            advice = "" if self.is_host else f"; {waited}"
            return Fault(
                "timeout", "no answer in time", [("problem", f"stopped after {seconds:g} s{advice}"), *details]
            )
        errors = (re.match(r"[\w.]*(Error|Exception)\b", line) for _, line in reversed(details))
        return Fault(
            "crashed", _how_it_ended(process.child.wait()) + next((f" ({m[0]})" for m in errors if m), ""), details
        )

    def restart(self) -> None:
        """After a reply that makes no sense, later lines could not be matched to their requests."""
        process, self._running = self._running, None
        if process:
            process.close()

    def close(self) -> None:
        self.restart()
        kill_marked(self._mark)


def _last_lines(errors: str) -> list[tuple[str, str]]:
    return [("" if i else "stderr", line[:200]) for i, line in enumerate(errors.rstrip().splitlines()[-6:])]


def _how_it_ended(status: int) -> str:
    if status < 0:
        return f"killed by signal {-status} ({signal.strsignal(-status)})"
    return f"exit status {status}" if status else "it exited without a reply"
