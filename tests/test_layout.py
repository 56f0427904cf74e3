"""The rules on the source that no linter has built in."""

import ast

import pytest

from private_names import private_imports
from support import ROOT


@pytest.mark.parametrize(
    ("source", "found"),
    [
        ("from byzsel.solution import _by_sweep", ["byzsel.solution._by_sweep"]),
        ("from byzsel._numbers import text", ["byzsel._numbers.text"]),
        ("def f():\n    import byzsel._numbers", ["byzsel._numbers"]),
        ("from ..judge.suite import _grid", ["byzverify.judge.suite._grid"]),
        ("from byzsel import __version__, solve", []),
    ],
)
def test_the_contract_sees_private_names(source, found):
    assert [name for _, name in private_imports(source, "byzverify.cli")] == found


def is_condition(node):
    is_call_of_bool = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "bool"
    is_negation = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
    return isinstance(node, ast.Compare | ast.BoolOp) or is_call_of_bool or is_negation


def products_with_a_condition(source):
    return [
        node.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.BinOp)
        and isinstance(node.op, ast.Mult)
        and (is_condition(node.left) or is_condition(node.right))
    ]


def test_nothing_is_multiplied_by_a_condition():
    assert products_with_a_condition("['name'] * (n > 1)") == [1]
    sources = [*ROOT.glob("solver/**/*.py"), *ROOT.glob("verify/**/*.py")]
    found = {path.name: products_with_a_condition(path.read_text("utf-8")) for path in sources}
    assert {name: lines for name, lines in found.items() if lines} == {}
