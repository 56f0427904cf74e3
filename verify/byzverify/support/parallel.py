"""Work spread over all cores.

loky's pool needs no `__main__` guard either. But it stops workers with SIGKILL, which leaves their
temporary folders behind, and its workers outlive a parent that is killed.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import islice
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")

_BATCHES_AHEAD = 8  # for each core, so that one slow batch leaves no worker idle
_MOST_ON_WINDOWS = 61  # workers; Python refuses more there
_HIDING = threading.Lock()  # or a second thread could take the empty module for the script


def cores() -> int:
    """How many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_parallel(function: Callable[[A], B], items: Iterable[A], chunk: int = 1) -> Iterator[B]:
    """Like `map`, in order, and without listing the items. The workers end when the iterator does.

    The workers never run the user's script, so it needs no `__main__` guard. In return, the
    function and the items' classes must come from a module that can be imported.
    """
    other_children = set(multiprocessing.active_children())
    remaining = iter(items)
    waiting: deque[Future[list[B]]] = deque()
    workers = min(cores(), _MOST_ON_WINDOWS) if sys.platform == "win32" else cores()
    with ProcessPoolExecutor(workers, mp_context=_Context(), initializer=_prepare_worker) as pool:
        try:
            while batch := list(islice(remaining, chunk)):
                waiting.append(pool.submit(_work, function, batch))
                if len(waiting) > _BATCHES_AHEAD * workers:
                    yield from waiting.popleft().result()
            while waiting:
                yield from waiting.popleft().result()
        except BaseException:
            for worker in set(multiprocessing.active_children()) - other_children:
                worker.terminate()
            raise


class _Worker(SpawnProcess):
    """A fresh interpreter. A fork could deadlock, if a progress bar's thread held a lock."""

    def start(self) -> None:
        with _script_hidden():
            super().start()


class _Context(SpawnContext):
    """Tells the pool which kind of process to start."""

    Process = _Worker


@contextmanager
def _script_hidden() -> Iterator[None]:
    """Put an empty module in the place of the user's script, for a moment.

    Python tells a new worker to run whatever file `sys.modules["__main__"]` came from, and has no
    option to skip that. A script without a guard would then start workers of its own, and fail.
    """
    with _HIDING:
        script = sys.modules["__main__"]
        sys.modules["__main__"] = ModuleType("__main__")
        try:
            yield
        finally:
            sys.modules["__main__"] = script


def _prepare_worker() -> None:
    def follow_the_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os.kill(os.getpid(), signal.SIGTERM)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports Ctrl-C, once
    threading.Thread(target=follow_the_parent, daemon=True).start()  # in case it is killed


def _work(function: Callable[[A], B], batch: list[A]) -> list[B]:
    """Do one batch. If the worker is ended, it unwinds first, to remove its children and folders.

    Between batches the signal has its default effect: a handler could miss it on the way into a
    lock, and hang.
    """
    try:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
        return [function(item) for item in batch]
    except SystemExit:
        os._exit(1)
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
