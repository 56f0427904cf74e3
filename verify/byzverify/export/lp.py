"""CPLEX LP format, with nothing rounded."""

import textwrap
from functools import reduce

from gmpy2 import lcm, mpq, mpz, remove

from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, text

from . import sizes
from .models import Model, Row, Terms, full_model, heading, marginal_model

_LINE_LENGTH = 100  # readers limit it
_GLUE = "_"  # stands for a space at which a line must not break


def write(instance: Instance) -> str:
    """The marginal LP."""
    sizes.admit(sizes.marginal_lp(instance), smaller="The certificate from `byzsel solve`")
    return _file(instance, marginal_model(instance))


def write_full(instance: Instance) -> str:
    """The LP with one variable for each team."""
    sizes.admit(sizes.matrix(instance))
    return _file(instance, full_model(instance))


def _file(instance: Instance, model: Model) -> str:
    lines = [
        f"\\ {heading(instance)} The optimum is the game's value.",
        f"\\ {model.description}",
        "Maximize",
        _wrapped(f"value: {_sum(model, model.objective)}"),
        "Subject To",
    ]
    lines += [_row(model, row) for row in model.rows]
    if model.at_most_one:
        lines.append("Bounds")
        lines += [f" 0 <= {model.variables[j]} <= 1" for j in model.at_most_one]
    lines.append("End")
    return "\n".join(lines) + "\n"


def is_hard_for_floats(instance: Instance) -> bool:
    """Whether solvers in floating point tend to fail on these values, whose size we must keep."""
    return any(0 < value * 10**7 < 1 or value > 10**9 for value in instance.values)


def _row(model: Model, row: Row) -> str:
    scale = _scale(row.terms)
    left = _sum(model, [(j, coefficient * scale) for j, coefficient in row.terms])
    right = _decimal(row.right * scale)
    return _wrapped(f"{row.name}: {left} {row.relation}{_GLUE}{right}")


def _scale(terms: Terms) -> Exact:
    """Few solvers read p/q, so a row is multiplied through unless it has only finite decimals.

    It is then divided by a power of ten, which is exact too, to bring it back to about its own
    size. Given coefficients near 1e13, solvers in floating point call wrong answers optimal.
    """
    denominators = {coefficient.denominator for _, coefficient in terms}
    if all(_places(denominator) is not None for denominator in denominators):
        return 1
    multiple = reduce(lcm, denominators)
    return mpq(multiple, mpz(10) ** (len(text(multiple)) - 1))


def _sum(model: Model, terms: Terms) -> str:
    written = " ".join(_term(coefficient, model.variables[j]) for j, coefficient in terms)
    return written.removeprefix("+" + _GLUE)


def _term(coefficient: Exact, variable: str) -> str:
    sign = "-" if coefficient < 0 else "+"
    if abs(coefficient) == 1:
        return _GLUE.join([sign, variable])
    return _GLUE.join([sign, _decimal(abs(coefficient)), variable])


def _wrapped(line: str) -> str:
    if len(line) > _LINE_LENGTH:
        line = textwrap.fill(
            line,
            width=_LINE_LENGTH,
            subsequent_indent="   ",
            break_long_words=False,
            break_on_hyphens=False,
        )
    return " " + line.replace(_GLUE, " ")


def _places(denominator: Exact) -> int | None:
    """How many decimal places a fraction with this denominator takes, if it ends."""
    rest, twos = remove(denominator, 2)
    rest, fives = remove(rest, 5)
    return max(twos, fives) if rest == 1 else None


def _decimal(number: Exact) -> str:
    """A finite decimal, in full.

    >>> _decimal(mpq(7, 200)), _decimal(12)
    ('0.035', '12')
    """
    places = _places(number.denominator)
    if not places:
        return text(number)
    digits = text(mpq(number) * mpz(10) ** places).rjust(places + 1, "0")
    return f"{digits[:-places]}.{digits[-places:]}"
