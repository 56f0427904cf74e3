"""Serves a Python function over the judge's protocol, in a process of its own so that it can be stopped."""

import importlib
import importlib.machinery
import importlib.util
import inspect
import json
import numbers
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from byzsel.core.numbers import text

from .protocol import PARTS

Function = Callable[..., Any]


def load(target: str) -> Function:
    source, _, name = target.rpartition(":")
    if not source or not name:
        raise ValueError("write FILE:FUNCTION or MODULE:FUNCTION, as in mine.py:solve")
    if source.endswith(".py") or os.path.isfile(source):
        sys.path.insert(0, str(Path(source).resolve().parent))
        loader = importlib.machinery.SourceFileLoader(Path(source).stem, source)
        found: Any = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(loader.name, loader))
        found.__file__ = source
        sys.modules.setdefault(loader.name, found)
        loader.exec_module(found)
    else:
        sys.path.insert(0, os.getcwd())
        found = importlib.import_module(source)
    for part in name.split("."):
        found = getattr(found, part)
    if not callable(found):
        raise TypeError(f"{name} is not a function")
    return found  # type: ignore[no-any-return]


def serve(get_function: Callable[[], Function]) -> int:
    """Greet with "" or with what went wrong in loading. Then answer line after line.

    The answer to a call that raises is a list: the exception's name, and its traceback.
    """
    with open(os.dup(0)) as requests, open(os.dup(1), "w", buffering=1) as replies:
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)  # what the function prints is its own business
        sys.stdout = sys.stderr = open(2, "w", buffering=1, errors="backslashreplace", closefd=False)  # noqa: SIM115
        try:
            function = get_function()
        except (Exception, SystemExit) as error:
            print(json.dumps(f"cannot load it ({type(error).__name__}): {error}"), file=replies)
            return 1
        print('""', file=replies)
        for line in requests:
            request = json.loads(line)
            try:
                reply = json.dumps(_as_reply(_call(function, request)) | {"id": request["id"]}, default=_plain)
            except BaseException as error:
                lines = [line for line in traceback.format_exception(error)[1:] if __file__ not in line]
                reply = json.dumps([type(error).__name__, "".join(lines)[-4000:]])
            print(reply, file=replies)
    return 0


def _call(function: Function, request: dict[str, Any]) -> Any:
    values = [Fraction(value) if isinstance(value, str) else float(value) for value in request["values"]]
    wants_draws = "draws" in request and "draws" in inspect.signature(function).parameters
    return function(values, request["t"], request["ell"], **({"draws": request["draws"]} if wants_draws else {}))


def _as_reply(result: Any) -> dict[str, Any]:
    """A dict is the reply. Also a value, marginals, a pair of both, or an object with such attributes."""
    if isinstance(result, Mapping):
        return dict(result)
    attributes = {part: getattr(result, part, None) for part in PARTS}
    if parts := {part: item for part, item in attributes.items() if item is not None and not callable(item)}:
        return parts
    if result is None:
        raise TypeError("the function returned None")
    if not _is_list(result):
        return {"value": result}
    items = list(result)
    if len(items) == 2 and items[1] is None:
        return _as_reply(items[0])
    if len(items) == 2 and _is_list(items[0]) != _is_list(items[1]):
        return dict(zip(("value", "marginals"), sorted(items, key=_is_list), strict=True))
    return {"marginals": items}


def _is_list(item: Any) -> bool:
    return isinstance(item, Iterable) and not isinstance(item, str) and getattr(item, "ndim", 1) > 0


def _plain(item: Any) -> Any:
    """For what JSON has no type."""
    if isinstance(item, numbers.Rational):
        return text(Fraction(int(item.numerator), int(item.denominator)))
    if hasattr(item, "tolist"):
        return item.tolist()
    return list(item) if _is_list(item) else str(item)


if __name__ == "__main__":
    sys.exit(serve(lambda: load(sys.argv[1])))
