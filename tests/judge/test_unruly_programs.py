"""Programs that misbehave get the right verdict, and leave nothing running."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import byzverify
from support import BYZSEL

RIGHT = """print('{"id": "puzzle", "value": "560/131"}', flush=True)"""
FLOOD = "while True: sys.{}.write('x' * 65536)"
CHILD = (
    "p = subprocess.Popen(['sleep', '600'], start_new_session={}); "
    "open('pids', 'a').write(f'{{p.pid}} ')"
)
DEAF = "signal.signal(signal.SIGTERM, signal.SIG_IGN); os.close(1); os.close(2); time.sleep(600)"


def script(body):
    Path("mine.py").write_text(f"import os, signal, subprocess, sys, time\n{body}\n")
    return sys.executable, "mine.py"


def is_running(pid):
    listed = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True)
    status = listed.stdout.strip()
    return status and not status.startswith("Z")


def survivors():
    pids = Path("pids").read_text().split()
    assert pids
    for _ in range(100):  # a signal takes a moment
        if not (pids := list(filter(is_running, pids))):
            break
        time.sleep(0.05)
    return pids


@pytest.mark.parametrize("mode", ["", "--persistent"])
@pytest.mark.parametrize(
    ("body", "kind", "words"),
    [
        ("time.sleep(600)", "timeout", "stopped after 1 s"),
        (DEAF, "timeout", "1 s"),
        (FLOOD.format("stderr"), "timeout", "xxx"),
        (FLOOD.format("stdout"), "malformed", "xxx"),
        ("1 / 0", "crashed", "ZeroDivisionError"),
        ("os.kill(os.getpid(), signal.SIGSEGV)", "crashed", ""),
        (f"print('debug: starting'); {RIGHT}", "malformed", "print debug lines to standard error"),
        ("sys.stdout.buffer.write(b'\\xff\\x00\\n')", "malformed", "not valid JSON"),
    ],
)
def test_the_verdict(byzsel_cli, mode, body, kind, words):
    timeout = 1 if kind == "timeout" else 20
    run = byzsel_cli(f"judge {mode} --json --case smallest --timeout {timeout} --", *script(body))
    (failure,) = run.json["failures"]
    assert (run.code, failure["kind"]) == (1, kind)
    assert words in failure["explanation"] and len(run.out) < 5000


def test_a_right_answer_does_not_excuse_a_crash(byzsel_cli):
    run = byzsel_cli("judge --json --case puzzle --", *script(f"{RIGHT}; sys.exit(3)"))
    assert run.json["failures"][0]["cause"] == "exit status 3"


@pytest.mark.parametrize("mode", ["", "--persistent"])
@pytest.mark.parametrize("own_session", [False, True])
def test_noise_and_children_do_not_spoil_a_right_answer(byzsel_cli, mode, own_session):
    body = f"{CHILD.format(own_session)}; sys.stderr.write('x' * 30_000_000); {RIGHT}"
    assert byzsel_cli(f"judge {mode} --case puzzle --", *script(body)).code == 0
    assert not survivors()


def test_a_program_that_never_reads_a_long_request(byzsel_cli):
    case = ",".join([str(10**40)] * 3000) + "-t1-l3000"
    assert (
        byzsel_cli(f"judge --extended --case {case} -- echo", f'{{"value": {2999 * 10**40}}}').code
        == 0
    )


def test_a_hanging_program_stops_the_run_early(byzsel_cli):
    run = byzsel_cli(
        "judge --json --timeout 1 --", *script(f"{CHILD.format(True)}; time.sleep(600)")
    )
    assert (run.code, run.json["cases"]) == (1, 2) and not survivors()


def test_a_persistent_program_is_restarted_after_a_crash(byzsel_cli):
    body = f"for line in sys.stdin:\n    assert 'puzzle' in line\n    {RIGHT}"
    run = byzsel_cli("judge --persistent --json --case smallest --case puzzle --", *script(body))
    assert (run.json["passed"], run.json["failures"][0]["kind"]) == (1, "crashed")


@pytest.mark.parametrize(
    ("body", "kind"),
    [("while True: pass", "timeout"), ("sys.exit(0)", "crashed"), ("input()", "crashed")],
)
def test_an_unruly_function(byzsel_cli, body, kind):
    lines = ["print('debug')", CHILD.format(False), body]
    script("print('loading')\ndef f(values, t, ell):\n    " + "\n    ".join(lines))
    run = byzsel_cli("judge --python mine.py:f --json --timeout 1 --case smallest")
    assert run.json["failures"][0]["kind"] == kind and not survivors()


def test_a_closure_that_loops_cannot_hang_a_test():
    def spin(values, t, ell):
        while True:
            pass

    with pytest.raises(AssertionError, match="no answer in time"):
        byzverify.assert_conforms(spin, timeout=0.2)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_stopping_the_judge_stops_the_program(byzsel_cli, number):
    def restore():  # a background job inherits "ignore"
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    program = script(f"{CHILD.format(True)}; time.sleep(600)")
    command = [*BYZSEL, "judge", "--timeout", "600", "--", *program]
    judge = subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=restore)
    while not (os.path.exists("pids") and os.path.getsize("pids")):
        assert judge.poll() is None
        time.sleep(0.05)
    judge.send_signal(number)
    assert (judge.communicate()[1], judge.returncode) == (b"error: interrupted\n", 130)
    assert not survivors()


@pytest.mark.parametrize(("debug_lines", "frames"), [(0, 12), (0, 1024), (50_000, 12)])
def test_a_java_trace_keeps_its_exception_and_both_ends(byzsel_cli, debug_lines, frames):
    lines = [
        *["debug line"] * debug_lines,
        'Exception in thread "main" java.lang.ArithmeticException: / by zero',
        "\tat Mine.divide(Mine.java:3)",
        *["\tat Mine.sweep(Mine.java:9)"] * frames,
        "\tat Mine.main(Mine.java:20)",
    ]
    Path("trace").write_text("\n".join(lines) + "\n")
    run = byzsel_cli("judge --json --case smallest -- sh -c 'cat trace >&2; exit 1'")
    (failure,) = run.json["failures"]
    assert failure["cause"] == "exit status 1 (java.lang.ArithmeticException)"
    assert all(words in failure["explanation"] for words in ("/ by zero", ".divide", ".main"))
    assert len(failure["explanation"].splitlines()) <= 12
