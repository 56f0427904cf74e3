"""CPLEX LP format, with nothing rounded."""

import textwrap
from functools import reduce

from gmpy2 import lcm, mpq, mpz, remove

from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, text

from .models import Model, Row, Terms, heading


def lp(instance: Instance, model: Model) -> str:
    lines = [f"\\ {heading(instance)} The optimum is the game's value.", f"\\ {model.description}"]
    lines += ["Maximize", _wrapped(f"value: {_sum(model, model.objective)}"), "Subject To"]
    lines += [_row(model, row) for row in model.rows]
    bounds = [f" 0 <= {model.variables[j]} <= 1" for j in model.at_most_one]
    return "\n".join([*lines, *["Bounds"] * bool(bounds), *bounds, "End\n"])


def _row(model: Model, row: Row) -> str:
    """Few solvers read p/q. So a row with a coefficient that is no finite decimal is multiplied through."""
    denominators = {number.denominator for _, number in row.terms}
    scale = 1 if all(_places(d) is not None for d in denominators) else reduce(lcm, denominators)
    terms = [(j, number * scale) for j, number in row.terms]
    return _wrapped(f"{row.name}: {_sum(model, terms)} {row.relation}_{row.right * scale if row.right else 0}")


def _sum(model: Model, terms: Terms) -> str:
    def term(j: int, number: Exact) -> str:
        return f"{'-' if number < 0 else '+'}_{f'{_decimal(abs(number))}_' * (abs(number) != 1)}{model.variables[j]}"

    return " ".join(term(*entry) for entry in terms).removeprefix("+_")


def _wrapped(line: str) -> str:
    """Readers limit the length of a line. Each _ is a space at which not to break."""
    if len(line) > 100:
        line = textwrap.fill(line, 100, subsequent_indent="   ", break_long_words=False, break_on_hyphens=False)
    return " " + line.replace("_", " ")


def _places(denominator: Exact) -> int | None:
    """How many decimal places a fraction with this denominator takes, if it ends."""
    rest, twos = remove(denominator, 2)
    rest, fives = remove(rest, 5)
    return max(twos, fives) if rest == 1 else None


def _decimal(number: Exact) -> str:
    """
    >>> _decimal(mpq(7, 200)), _decimal(12)
    ('0.035', '12')
    """
    if not (places := _places(number.denominator)):
        return text(number)
    digits = text(mpq(number) * mpz(10) ** places).rjust(places + 1, "0")
    return f"{digits[:-places]}.{digits[-places:]}"
