import concurrent.futures.process
import multiprocessing
import os
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor
from itertools import count
from types import SimpleNamespace

import pytest

from byzverify.support import parallel
from byzverify.support.parallel import in_parallel


def test_results_come_in_order():
    assert list(in_parallel(abs, range(0, -100, -1), chunk=3)) == list(range(100))


def test_windows_with_more_cores_than_it_allows_workers(monkeypatch):
    on_windows = SimpleNamespace(platform="win32", modules=sys.modules)
    monkeypatch.setattr(parallel, "sys", on_windows)
    monkeypatch.setattr(concurrent.futures.process, "sys", on_windows)
    monkeypatch.setattr(parallel, "cores", lambda: 128)
    with pytest.raises(ValueError, match="max_workers must be <= 61"):  # the simulation works
        concurrent.futures.ProcessPoolExecutor(62)
    assert list(in_parallel(abs, [-1])) == [1]


def test_stopping_early_ends_the_workers():
    results = in_parallel(time.sleep, (0 if i == 0 else 600 for i in count()))
    next(results)
    results.close()
    assert not multiprocessing.active_children()


def test_a_worker_that_dies_is_an_error_and_not_a_hang():
    with pytest.raises(BrokenExecutor):
        list(in_parallel(os._exit, [1]))


UNGUARDED = """
import sys
from byzverify.support.parallel import in_parallel
print("started")
print(list(in_parallel(abs, [-1, -2, -3])), vars(sys.modules["__main__"]) is globals())
"""


@pytest.mark.parametrize("arguments", [["script.py"], ["-m", "script"], ["-"]])
def test_a_script_needs_no_main_guard_and_runs_once(tmp_path, arguments):
    (tmp_path / "script.py").write_text(UNGUARDED)
    done = subprocess.run(
        [sys.executable, *arguments], input=UNGUARDED, cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("started\n[1, 2, 3] True\n", "")
