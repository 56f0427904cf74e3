"""byzsel judge"""

import os
import shlex
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from byzsel import InputError
from byzsel.io.display import count, printable
from byzsel.io.files import write_atomically

from .case_options import Extended, MaxEll, MaxN, Seed, Thorough, Tolerance
from .screen import AsJson, Exit, note, print_fields, print_json, progress, seconds, wrapped

if TYPE_CHECKING:
    from ..cases import Case
    from ..judge.report import Replay
    from ..judge.session import Result
    from ..judge.settings import Settings


def command(
    words: Annotated[list[str] | None, typer.Argument(metavar="-- COMMAND...", help="The program to test.")] = None,
    python: Annotated[
        str | None, typer.Option(metavar="FILE:FUNCTION", help="Call f(values, t, ell) in a file or module instead.")
    ] = None,
    tolerance: Tolerance = None,
    extended: Extended = False,
    max_ell: MaxEll = None,
    max_n: MaxN = None,
    draws: Annotated[int | None, typer.Option(metavar="N", help="Ask for N samples in each case; try 2000.")] = None,
    persistent: Annotated[bool, typer.Option("--persistent", help="One process answers line after line.")] = False,
    text: Annotated[bool, typer.Option("--text", help="Contest style: n t ell, then the values.")] = False,
    timeout: Annotated[float, typer.Option(callback=seconds, metavar="SECONDS", help="For each case.")] = 10,
    seed: Seed = 0,
    thorough: Thorough = False,
    case: Annotated[list[str] | None, typer.Option(metavar="ID", help="Run only this case, as in 3,2,1-t1-l2.")] = None,
    keep_going: Annotated[bool, typer.Option("--keep-going", help="Run every case, however many fail.")] = False,
    jobs: Annotated[int | None, typer.Option(min=1, max=256, metavar="N", help="Processes at once.")] = None,
    save_failures: Annotated[
        str | None, typer.Option(metavar="FILE", help="Replay the cases saved there first, and add new ones.")
    ] = None,
    known_failures: Annotated[str | None, typer.Option(metavar="FILE", help="Ids that must fail, one a line.")] = None,
    junit: Annotated[str | None, typer.Option(metavar="FILE", help="Also write JUnit XML.")] = None,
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
    """
    from ..judge import report, stored
    from ..judge.program import Program
    from ..judge.session import Session
    from ..judge.settings import Settings, read_tolerance
    from ..parallel import cores

    if bool(words) == (python is not None):
        raise InputError("give either a command after --, as in `byzsel judge -- ./mine`, or --python FILE:FUNCTION")
    if python and text:
        raise InputError("--text is for commands, not for --python")
    _check_outputs(junit, save_failures, known_failures, words or [str(python).rpartition(":")[0]])
    settings = Settings(read_tolerance(tolerance), extended, max_ell, max_n, draws, text, timeout, seed, thorough)
    cases = _cases(settings, case or [], save_failures)
    known = stored.read_known(known_failures) if known_failures else []
    known = [id for id in known if id in case] if case else known
    program = Program.of_command(words, persistent) if words else Program.of_python(str(python))
    with _signals_interrupt():
        session = Session(program, settings, cases, known, jobs or cores(), keep_going)
        result = session.run(lambda trials: progress(trials, "Judging", len(cases)))

    switches = {"--extended": extended, "--persistent": persistent, "--text": text, "--thorough": thorough}
    options = {"--tolerance": tolerance, "--draws": draws, "--max-ell": max_ell, "--max-n": max_n, "--python": python}
    options |= {"--seed": seed or None, "--timeout": None if timeout == 10 else f"{timeout:g}"}
    again = [name for name, on in switches.items() if on]
    again += [word for name, given in options.items() if given is not None for word in (name, str(given))]

    def replay(case: "Case") -> str:
        return shlex.join(["byzsel", "judge", "--case", case.id, *again, *(["--", *words] if words else [])])

    if as_json:
        print_json(report.to_json(result, replay))
    else:
        _show(result, replay)
    if junit:
        write_atomically(junit, report.junit(result, replay))
    if save_failures and (saved := stored.save(save_failures, (group.smallest.case for group in result.groups))):
        note(f"added {count(saved, 'case')} to {save_failures}")
    return Exit.HOLDS if result.passed else Exit.REFUTED


def _check_outputs(junit: str | None, saved: str | None, known: str | None, program: list[str]) -> None:
    """Before the run, so that its result is not lost."""
    paths = [os.path.realpath(path) for path in (junit, saved, known) if path]
    if len(set(paths)) < len(paths):
        raise InputError("--junit, --save-failures and --known-failures need different files")
    for path in filter(None, (junit, saved)):
        if os.path.realpath(path) in map(os.path.realpath, program):
            raise InputError(f"writing {path} would overwrite the program under test")
        if os.path.isdir(path) or not os.path.isdir(os.path.dirname(path) or "."):
            raise InputError(f"cannot write {path}: it must be a file in a folder that exists")


def _cases(settings: "Settings", wanted: list[str], saved_in: str | None) -> list["Case"]:
    from ..judge.stored import read_saved
    from ..judge.suite import find_case, fitted, suite

    saved = read_saved(saved_in) if saved_in else []
    first = fitted(saved, settings)
    if left_out := len({case.id for case in saved}) - len(first):
        note(f"not run: {count(left_out, 'saved case')} that these options rule out")
    stored = {(case.id, case.instance) for case in first}
    cases = first + [case for case in suite(settings) if (case.id, case.instance) not in stored]
    return [find_case(id, cases, settings) for id in dict.fromkeys(wanted)] or cases


@contextmanager
def _signals_interrupt() -> Iterator[None]:
    """The programs run in sessions of their own, so they would outlive us if a signal ended us at once."""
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


def _show(result: "Result", replay: "Replay") -> None:
    from ..judge.report import sections, summary

    for title, fields in sections(result, replay):
        print(printable(title))
        print_fields(fields, whole=("replay", "request", "stderr", "stdout", ""))
        print()
    for line in summary(result):
        print(wrapped(printable(line)))
