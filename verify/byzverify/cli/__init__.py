"""The `byzsel` command. Each subcommand is the function `command` in the module of its name."""

import functools
import gc
import io
import os
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Annotated, Any

import typer

from byzsel import InputError, __version__
from byzsel.io.display import printable

from .screen import Exit, Refuted
from .subcommand import Subcommand

COMMANDS = [
    "solve",
    "check",
    "crosscheck",
    "sample",
    "claims",
    "judge",
    "vectors",
    "evaluate",
    "curve",
    "explain",
    "export",
]


def main() -> None:
    """Run the command line, and exit with the command's code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name must not crash an ASCII terminal
    # Loading one command starts faster than loading all of them.
    names_a_command = len(sys.argv) > 1 and sys.argv[1] in COMMANDS
    app = build_app([sys.argv[1]] if names_a_command else COMMANDS)
    gc.freeze()  # what is loaded stays until the end, so the collector need not go over it again
    app(prog_name="byzsel")


def build_app(names: list[str]) -> typer.Typer:
    """The command line, with these subcommands."""
    app = typer.Typer(
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_overview)
    for name in names:
        command = import_module(f".{name}", __name__).command
        # A value such as -3 must reach the reader, which says what is wrong with it.
        settings = {"ignore_unknown_options": getattr(command, "takes_values", False)}
        app.command(name, cls=Subcommand, context_settings=settings)(_guarded(command))
    return app


def _show_version(asked: bool) -> None:
    if asked:
        print(f"byzsel {__version__}")
        raise typer.Exit


_VERSION = typer.Option(
    "--version", callback=_show_version, is_eager=True, help="Show the version and exit."
)


def _overview(version: Annotated[bool, _VERSION] = False) -> None:
    """Exact, certified answers to the Byzantine Selection Problem: n boxes show values, you open
    ell at random, and an adversary empties t.

    \b
    Example:
      byzsel solve 8 7 5 4 -t 1 -l 1 -o puzzle.json
      byzsel check puzzle.json

    Exit codes: 0 it holds, 1 it is refuted, 2 unusable input, 3 undecided.
    """


def _guarded(command: Callable[..., Exit]) -> Callable[..., None]:
    """Give every way of ending its own exit code. The usual 1 would mean "refuted"."""

    @functools.wraps(command)
    def run(**arguments: Any) -> None:
        try:
            code = command(**arguments)
            sys.stdout.flush()
        except InputError as error:
            code = _fail(Exit.UNUSABLE, str(error))
        except Refuted as refusal:
            code = _fail(Exit.REFUTED, str(refusal))
        except KeyboardInterrupt:
            code = _fail(Exit.INTERRUPTED, "interrupted")
        except MemoryError:
            code = _fail(Exit.UNDECIDED, "out of memory")
        except OSError as error:
            code = _output_failed(error)
        except Exception:
            sys.excepthook(*sys.exc_info())
            code = _fail(Exit.INTERNAL_FAULT, "this is a fault in byzsel; nothing was decided")
        raise typer.Exit(code)

    return run


def _output_failed(error: OSError) -> Exit:
    # Python flushes standard output once more as it ends, which would fail again.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if isinstance(error, BrokenPipeError):
        return Exit.PIPE_CLOSED
    return _fail(Exit.UNUSABLE, str(error))


def _fail(code: Exit, message: str) -> Exit:
    print(f"error: {printable(message)}", file=sys.stderr)
    return code
