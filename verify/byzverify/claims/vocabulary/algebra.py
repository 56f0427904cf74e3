"""Proofs for all values, by SymPy. It is slow to load, so each function imports it."""

from typing import Any, NamedTuple, TypeAlias

Expression: TypeAlias = Any


class Identity(NamedTuple):
    """An equation or a sign, and what became of the attempt to prove it.

    `proven` is False if the `statement` is false in its `scope`, and None if SymPy cannot tell.
    """

    statement: str
    proven: bool | None
    scope: str = "all values"


def positives(names: str) -> Expression:
    """Symbols for any positive numbers: "a b" gives a and b, and "v1:4" gives v1, v2 and v3."""
    import sympy

    return sympy.symbols(names, positive=True, seq=True)


def derivative(expression: Expression, variable: Expression) -> Expression:
    return expression.diff(variable)


def is_zero(*expressions: Expression) -> bool:
    """This decides: a rational function is zero exactly if its expanded numerator is."""
    for expression in expressions:
        numerator, _ = _as_one_fraction(expression)
        if numerator != 0:
            return False
    return True


def is_positive(expression: Expression) -> bool | None:
    """Decided if the numerator and the denominator each have terms of one sign; otherwise None."""
    numerator, denominator = _as_one_fraction(expression)
    above, below = _common_sign(numerator), _common_sign(denominator)
    if above is None or below is None:
        return None
    return above == below


def only_solution(equations: list[Expression], unknowns: Expression) -> list[Expression] | None:
    """The solution of a linear system, if it has exactly one. Each equation's right side is 0."""
    import sympy

    matrix, right = sympy.linear_eq_to_matrix(equations, unknowns)
    if not len(unknowns) == matrix.rank() == matrix.row_join(right).rank():
        return None
    solution, _ = matrix.gauss_jordan_solve(right)
    return list(solution)


def _common_sign(polynomial: Expression) -> int | None:
    """The sign that all the terms share, if they do and SymPy can tell."""
    import sympy

    signs = {sympy.sign(term) for term in sympy.Add.make_args(polynomial)}
    if len(signs) == 1 and signs <= {-1, 0, 1}:
        return int(signs.pop())
    return None


def _as_one_fraction(expression: Expression) -> tuple[Expression, Expression]:
    """The numerator and the denominator, each multiplied out."""
    import sympy

    numerator, denominator = sympy.fraction(sympy.together(sympy.sympify(expression)))
    return sympy.expand(numerator), sympy.expand(denominator)
