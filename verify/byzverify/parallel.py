"""Work spread over all cores."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import islice
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(function: Callable[[A], B], items: Iterable[A], chunk: int = 1) -> Iterator[B]:
    """Like `map`, in order, and without listing the items. The workers end when the iterator does."""
    others, remaining = set(multiprocessing.active_children()), iter(items)
    waiting: deque[Future[list[B]]] = deque()
    # "spawn", because forking while a progress bar's thread holds a lock can deadlock the child.
    with ProcessPoolExecutor(cores(), multiprocessing.get_context("spawn"), _prepare_worker) as pool:
        try:
            while (batch := list(islice(remaining, chunk))) or waiting:
                if batch:
                    waiting.append(pool.submit(_work, function, batch))
                if not batch or len(waiting) > 8 * cores():
                    yield from waiting.popleft().result()
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise


def _prepare_worker() -> None:
    def follow_the_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os.kill(os.getpid(), signal.SIGTERM)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports Ctrl-C, once
    threading.Thread(target=follow_the_parent, daemon=True).start()  # in case it is killed


def _work(function: Callable[[A], B], batch: list[A]) -> list[B]:
    """If it is ended, it unwinds first, so that children and folders are removed.

    Between batches the signal has its default effect: a handler could miss it on the way into a lock, and hang.
    """
    try:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
        return list(map(function, batch))
    except SystemExit:
        os._exit(1)
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
