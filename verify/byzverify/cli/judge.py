"""byzsel judge"""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from byzsel import InputError
from byzsel.io.display import count
from byzsel.io.files import write_atomically

from .case_options import Extended, Integers, MaxEll, MaxN, MaxValue, Seed, Thorough, Tolerance
from .screen import AsJson, Exit, choice_option, note, print_json, seconds, text_width

Words = Annotated[
    list[str] | None, typer.Argument(metavar="-- COMMAND...", help="The program to test.")
]
Python = Annotated[
    str | None,
    typer.Option(
        metavar="FILE:FUNCTION",
        help="Call f(values, t, ell), or f(marginals), in a file or module.",
    ),
]
Task = Annotated[
    str, choice_option(["solving", "rounding"], "rounding: test a sampler on given marginals.")
]
Draws = Annotated[
    int | None,
    typer.Option(
        metavar="N", help="Ask for N samples in each case; for rounding, 2000 by default."
    ),
]
Persistent = Annotated[
    bool, typer.Option("--persistent", help="One process answers line after line.")
]
Text = Annotated[bool, typer.Option("--text", help="Contest style: n t ell, then the values.")]
Timeout = Annotated[
    float, typer.Option(callback=seconds, metavar="SECONDS", help="The time for each case.")
]
CaseIds = Annotated[
    list[str] | None,
    typer.Option(metavar="ID", help="Run only these: an id like 3,2,1-t1-l2, or a pattern with *."),
]
Scale = Annotated[
    bool, typer.Option("--scale", help="Also double n up to 102,400, and report the times.")
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Fail on warnings too, such as predictable draws.")
]
KeepGoing = Annotated[
    bool, typer.Option("--keep-going", help="Do not stop at 40 failures or 3 time-outs.")
]
Jobs = Annotated[
    int | None,
    typer.Option(
        min=1, max=256, metavar="N", help="Processes at once; one for each core by default."
    ),
]
SaveFailures = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="Replay the cases saved there first, and add new ones."),
]
KnownFailures = Annotated[
    str | None, typer.Option(metavar="FILE", help="Ids that must fail, one a line.")
]
Junit = Annotated[str | None, typer.Option(metavar="FILE", help="Also write JUnit XML.")]


def command(
    words: Words = None,
    python: Python = None,
    task: Task = "solving",
    tolerance: Tolerance = None,
    extended: Extended = False,
    max_ell: MaxEll = None,
    max_n: MaxN = None,
    integers: Integers = False,
    max_value: MaxValue = None,
    draws: Draws = None,
    persistent: Persistent = False,
    text: Text = False,
    timeout: Timeout = 10,
    seed: Seed = 0,
    thorough: Thorough = False,
    scale: Scale = False,
    strict: Strict = False,
    case: CaseIds = None,
    keep_going: KeepGoing = False,
    jobs: Jobs = None,
    save_failures: SaveFailures = None,
    known_failures: KnownFailures = None,
    junit: Junit = None,
    as_json: AsJson = False,
) -> Exit:
    """Test another implementation, in any language.

    \b
    The program reads one line, and prints any of value, marginals, lottery and samples:
      {"id": "puzzle", "values": ["8", "7", "5", "4"], "t": 1, "ell": 1}
      {"value": "560/131", "marginals": ["35/131", "40/131", "56/131", 0]}

    \b
    Examples:
      byzsel judge -- python mine.py
      byzsel judge --tolerance 1e-9 --text -- ./a.out
      byzsel judge --python mine.py:solve
      byzsel judge --task rounding --python mine.py:draw
    """
    from ..judge import judge
    from .judge_progress import Terminal

    program = _program(words, python, text)
    _check_files(program, junit=junit, saved=save_failures, known=known_failures)
    with _signals_interrupt():
        report = judge(
            program,
            task=task,
            tolerance=tolerance,
            extended=extended,
            max_ell=max_ell,
            max_n=max_n,
            integers=integers,
            max_value=max_value,
            draws=draws,
            persistent=persistent,
            text=text,
            timeout=timeout,
            seed=seed,
            thorough=thorough,
            scale=scale,
            strict=strict,
            cases=case or (),
            keep_going=keep_going,
            jobs=jobs,
            saved_failures=save_failures,
            known_failures_file=known_failures,
            watcher=Terminal("Judging"),
        )

    if as_json:
        print_json(report.to_json())
    else:
        print(report.text(width=text_width()))
    if junit:
        write_atomically(junit, report.junit())
    if save_failures and (added := report.save_failures(save_failures)):
        note(f"added {count(added, 'case')} to {save_failures}")
    return Exit.HOLDS if report.passed else Exit.REFUTED


def _program(words: list[str] | None, python: str | None, text: bool) -> list[str] | str:
    if words and python is None:
        return words
    if words or python is None:
        raise InputError(
            "give either a command after --, as in `byzsel judge -- ./mine`, "
            "or --python FILE:FUNCTION"
        )
    if text:
        raise InputError("--text is for commands, not for --python")
    return python


def _check_files(
    program: list[str] | str, *, junit: str | None, saved: str | None, known: str | None
) -> None:
    """Refuse a file that cannot be written before the run, so that its result is not lost."""
    paths = [os.path.realpath(path) for path in (junit, saved, known) if path]
    if len(set(paths)) < len(paths):
        raise InputError("--junit, --save-failures and --known-failures need different files")
    words = [program.rpartition(":")[0]] if isinstance(program, str) else program
    programs_files = {os.path.realpath(word) for word in words}
    for path in filter(None, (junit, saved)):
        if os.path.realpath(path) in programs_files:
            raise InputError(f"writing {path} would overwrite the program under test")
        folder = os.path.dirname(path) or "."
        if os.path.isdir(path) or not os.path.isdir(folder):
            raise InputError(f"cannot write {path}: it must be a file in a folder that exists")


@contextmanager
def _signals_interrupt() -> Iterator[None]:
    """Treat SIGTERM and SIGHUP as Ctrl-C.

    The programs run in sessions of their own, and would outlive us if a signal ended us at once.
    """
    on_main_thread = threading.current_thread() is threading.main_thread()
    signals = [signal.SIGTERM, signal.SIGHUP] if on_main_thread else []
    default = [number for number in signals if signal.getsignal(number) == signal.SIG_DFL]
    for number in default:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in default:
            signal.signal(number, signal.SIG_DFL)
