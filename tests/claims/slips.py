"""Plants a slip in the source of a module, for as long as a test runs."""

from dataclasses import replace
from importlib import import_module
from inspect import isclass, isfunction, unwrap
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from byzverify.claims.engine.registry import MODULE_OF


class Slip(NamedTuple):
    old: str
    new: str
    module: str = ""  # by default, the claim's own


def module_of(id, slip):
    return import_module(slip.module or f"byzverify.claims.{MODULE_OF[id]}")


def source_of(module):
    return Path(module.__file__).read_text("utf-8")


def with_slip(id, slip, monkeypatch):
    """The claim, with the slip in its own module or in one that it calls."""
    original = module_of(id, slip)
    assert slip.old in source_of(original)
    changed = ModuleType(original.__name__)
    changed.__package__ = original.__package__
    changed.__file__ = original.__file__
    source = source_of(original).replace(slip.old, slip.new)
    exec(compile(source, original.__file__, "exec"), vars(changed))
    if slip.module:  # others have imported its functions, so it is their code that must change
        for ours, theirs in zip(_functions(original), _functions(changed), strict=True):
            monkeypatch.setattr(ours, "__code__", theirs.__code__)
        changed = import_module(f"byzverify.claims.{MODULE_OF[id]}")
    return next(claim for claim in changed.CLAIMS if claim.id == id)


def _functions(module):
    """Those that the module's source defines, methods included."""
    things = list(vars(module).values())
    things += [method for thing in things if isclass(thing) for method in vars(thing).values()]
    functions = [unwrap(thing) for thing in things if isfunction(thing)]
    return [
        function
        for function in functions
        if function.__code__.co_filename == module.__file__ and not function.__closure__
    ]


def only_its_check(claim):
    """Without the other things that could give a slip away."""
    return replace(claim, symbolic=None, witnesses=(), example=None)
