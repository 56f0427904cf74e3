"""Work spread over all cores."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(function: Callable[[A], B], items: Iterable[A], chunk: int = 1) -> Iterator[B]:
    """Like `map`, in order. The workers end when the iterator does."""
    # "spawn", because forking while a progress bar's thread holds a lock can deadlock the child.
    with multiprocessing.get_context("spawn").Pool(cores(), _prepare_worker) as pool:
        yield from pool.imap(function, items, chunk)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports Ctrl-C, once
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # unwind, so that children and folders are removed
