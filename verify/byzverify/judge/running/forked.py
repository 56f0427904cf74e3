"""A function in a forked process.

This reaches closures and lambdas, which no new interpreter could import.
"""

import os
import warnings
from typing import IO

from ..settings import Function
from .process import MARK
from .python_host import serve


class Forked:
    """Stands in for `subprocess.Popen`."""

    def __init__(self, function: Function, mark: str) -> None:
        their_in, our_in = os.pipe()
        our_out, their_out = os.pipe()
        our_err, their_err = os.pipe()
        with warnings.catch_warnings():
            # Python warns of forking beside threads. Here a deadlock would only be a time-out.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.pid = os.fork()
        if self.pid == 0:
            try:
                os.setsid()
                os.environ[MARK] = mark
                os.dup2(their_in, 0)
                os.dup2(their_out, 1)
                os.dup2(their_err, 2)
                os.close(our_in)  # so that the child sees the end of its input if we die
                serve(lambda: function)
            finally:
                os._exit(0)  # never return into the caller's test run
        for end in (their_in, their_out, their_err):
            os.close(end)
        self.stdin: IO[bytes] | None = os.fdopen(our_in, "wb")
        self.stdout: IO[bytes] | None = os.fdopen(our_out, "rb")
        self.stderr: IO[bytes] | None = os.fdopen(our_err, "rb")
        self._status: int | None = None

    def poll(self) -> int | None:
        return self._reap(os.WNOHANG)

    def wait(self) -> int:
        return self._reap(0) or 0

    def _reap(self, options: int) -> int | None:
        if self._status is None:
            pid, status = os.waitpid(self.pid, options)
            if pid != 0:  # 0 means that it still runs
                self._status = os.waitstatus_to_exitcode(status)
        return self._status
