"""Proofs for all values, by SymPy. It is slow to load, so each function imports it."""

from typing import Any, NamedTuple, TypeAlias

Expression: TypeAlias = Any


class Identity(NamedTuple):
    statement: str
    proven: bool | None  # False if it is false, None if the method cannot tell
    scope: str = "all values"


def positives(names: str) -> Expression:
    """Symbols for any positive numbers: "a b" or "v1:5"."""
    import sympy

    return sympy.symbols(names, positive=True, seq=True)


def derivative(expression: Expression, variable: Expression) -> Expression:
    return expression.diff(variable)


def is_zero(*expressions: Expression) -> bool:
    """This decides: a rational function is zero exactly if its expanded numerator is."""
    return all(_terms(expression)[0] == 0 for expression in expressions)


def is_positive(expression: Expression) -> bool | None:
    """Proven if the numerator and the denominator are sums of positive terms."""
    import sympy

    numerator, denominator = _terms(expression)
    signs = [{sympy.sign(term) for term in sympy.Add.make_args(side)} for side in (numerator, denominator)]
    if any(len(seen) > 1 or not seen <= {-1, 0, 1} for seen in signs):
        return None
    return signs[0] == signs[1]


def only_solution(equations: list[Expression], unknowns: Expression) -> list[Expression] | None:
    """The solution of a linear system, if it has exactly one."""
    import sympy

    matrix, right = sympy.linear_eq_to_matrix(equations, unknowns)
    if not len(unknowns) == matrix.rank() == matrix.row_join(right).rank():
        return None
    return list(matrix.gauss_jordan_solve(right)[0])


def _terms(expression: Expression) -> tuple[Expression, Expression]:
    import sympy

    numerator, denominator = sympy.fraction(sympy.together(sympy.sympify(expression)))
    return sympy.expand(numerator), sympy.expand(denominator)
