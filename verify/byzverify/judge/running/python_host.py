"""Serves a Python function over the judge's protocol.

It runs in a process of its own, so that it can be stopped.
"""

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
from types import ModuleType
from typing import Any, cast

from byzsel.core.numbers import text

from ..settings import Function
from .faults import both_ends
from .protocol import PARTS


def load(target: str) -> Function:
    """The function that FILE:FUNCTION or MODULE:FUNCTION names. FUNCTION may have dots."""
    source, _, name = target.rpartition(":")
    if not source or not name:
        raise ValueError("write FILE:FUNCTION or MODULE:FUNCTION, as in mine.py:solve")
    found: object
    if source.endswith(".py") or os.path.isfile(source):
        found = _run_file(source)
    else:
        sys.path.insert(0, os.getcwd())
        found = importlib.import_module(source)
    for part in name.split("."):
        found = getattr(found, part)
    if not callable(found):
        raise TypeError(f"{name} is not a function")
    return cast(Function, found)


def _run_file(path: str) -> ModuleType:
    """Import a file of any name, with its neighbours importable as they are for a script."""
    sys.path.insert(0, str(Path(path).resolve().parent))
    loader = importlib.machinery.SourceFileLoader(Path(path).stem, path)
    module = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(loader.name, loader))
    module.__file__ = path
    sys.modules.setdefault(loader.name, module)
    loader.exec_module(module)
    return module


def serve(get_function: Callable[[], Function]) -> int:
    """Greet with "" or with what went wrong in loading. Then answer line after line.

    The answer to a call that raises is a list: the exception's name, and its traceback.
    The answer to one that returns None is null.
    """
    with open(os.dup(0)) as requests, open(os.dup(1), "w", buffering=1) as answers:
        _divert_standard_streams()
        try:
            function = get_function()
        except (Exception, SystemExit) as error:
            problem = f"cannot load it ({type(error).__name__}): {error}"
            print(json.dumps(problem), file=answers)
            return 1
        print('""', file=answers)
        for line in requests:
            print(_response(function, json.loads(line)), file=answers)
    return 0


def _divert_standard_streams() -> None:
    """Keep the function out of the protocol: it reads nothing, and prints to standard error."""
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    errors = os.fdopen(2, "w", buffering=1, errors="backslashreplace", closefd=False)
    sys.stdout = sys.stderr = errors


def _response(function: Function, request: dict[str, Any]) -> str:
    try:
        ask = _sampled if "marginals" in request else _solved
        answer = ask(function, request)
        if answer is None:
            return "null"
        return json.dumps(answer | {"id": request["id"]}, default=_plain, skipkeys=True)
    except BaseException as error:
        _heading, *entries = traceback.format_exception(error)
        theirs = "".join(entry for entry in entries if __file__ not in entry)
        return json.dumps([type(error).__name__, "\n".join(both_ends(theirs))])


def _solved(function: Function, request: dict[str, Any]) -> dict[str, Any] | None:
    keywords = _draws_keyword(function, request)
    return _as_answer(
        function(_numbers(request["values"]), request["t"], request["ell"], **keywords)
    )


def _sampled(function: Function, request: dict[str, Any]) -> dict[str, Any] | None:
    """A sampler without the parameter `draws` is called once for each draw."""
    marginals, keywords = _numbers(request["marginals"]), _draws_keyword(function, request)
    first = function(marginals.copy(), **keywords)  # a copy, since many samplers work in place
    if first is None or isinstance(first, Mapping):
        return _as_answer(first)
    if keywords:
        return {"samples": first}
    teams = [_as_team(first)]
    teams += (_as_team(function(marginals.copy())) for _ in range(request["draws"] - 1))
    return {"samples": teams}


def _as_team(result: Any) -> object:
    """A list of our own, since the function may fill the same one again."""
    return list(result) if _is_list(result) else result


def _numbers(items: list[Any]) -> list[Fraction | float]:
    return [Fraction(item) if isinstance(item, str) else float(item) for item in items]


def _draws_keyword(function: Function, request: dict[str, Any]) -> dict[str, int]:
    if "draws" in request and "draws" in inspect.signature(function).parameters:
        return {"draws": request["draws"]}
    return {}


def _as_answer(result: Any) -> dict[str, Any] | None:
    """Make an answer of a dict, an object with its parts, a value, marginals or a pair of both."""
    if isinstance(result, Mapping):
        return {str(key): item for key, item in result.items()}
    if parts := _attributes(result):
        return parts
    if result is None:
        return None
    if not _is_list(result):
        return {"value": result}
    items = list(result)
    if len(items) == 2:  # a pair in either order, or the marginals of two boxes
        first, second = items
        if second is None:
            return _as_answer(first)
        if _is_list(second) and not _is_list(first):
            return {"value": first, "marginals": second}
        if _is_list(first) and not _is_list(second):
            return {"value": second, "marginals": first}
    return {"marginals": items}


def _attributes(result: object) -> dict[str, Any]:
    """The parts of an answer that an object holds as data. A method of such a name is not one."""
    found = {part: getattr(result, part, None) for part in PARTS}
    return {part: item for part, item in found.items() if item is not None and not callable(item)}


def _is_list(item: Any) -> bool:
    if isinstance(item, str) or not isinstance(item, Iterable):
        return False
    return getattr(item, "ndim", 1) > 0  # a NumPy array without dimensions is one number


def _plain(item: Any) -> Any:
    """For what JSON has no type."""
    if isinstance(item, numbers.Integral) and int(item).bit_length() < 64:  # NumPy's positions
        return int(item)
    if isinstance(item, numbers.Rational):
        return text(Fraction(int(item.numerator), int(item.denominator)))
    if hasattr(item, "tolist"):
        return item.tolist()
    return list(item) if _is_list(item) else str(item)


if __name__ == "__main__":
    sys.exit(serve(lambda: load(sys.argv[1])))
