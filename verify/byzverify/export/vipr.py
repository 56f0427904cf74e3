"""A VIPR 1.1 certificate for the marginal LP: our solution, and one linear combination of its rows."""

from byzsel import Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, exact, text

from .models import Row, Terms, heading, marginal_model, non_zero

_SENSES = {"<=": "L", "=": "E", ">=": "G"}


def vipr(instance: Instance, solution: Solution) -> str:
    """Only `lin` is used: viprchk has accepted false optima through `sol` and `rnd`."""
    model, value = marginal_model(instance), text(solution.value)
    bounds = [Row(f"{name}_low", [(j, 1)], ">=", 0) for j, name in enumerate(model.variables)]
    bounds += [Row(f"{model.variables[j]}_high", [(j, 1)], "<=", 1) for j in model.at_most_one]
    rows = [*bounds, *model.rows]
    lines = [
        *(f"% {heading(instance)}", f"% {model.description}", "VER 1.1"),
        *(f"VAR {len(model.variables)}", " ".join(model.variables), "INT 0"),
        *("OBJ max", _sparse(model.objective), f"CON {len(rows)} {len(bounds)}"),
        *(f"{row.name} {_SENSES[row.relation]} {row.right} {_sparse(row.terms)}" for row in rows),
        *(f"RTP range {value} {value}", "SOL 1", f"ours {_sparse(_point(instance, solution))}"),
        *("DER 1", f"ceiling L {value} OBJ {{ lin {_sparse(_multipliers(instance, solution))} }} -1"),
    ]
    return "\n".join(lines) + "\n"


def _sparse(terms: Terms) -> str:
    return " ".join([str(len(terms)), *(f"{index} {text(number)}" for index, number in terms)])


def _point(instance: Instance, solution: Solution) -> Terms:
    p, level = list(map(exact, solution.marginals)), exact(solution.level)
    heights = [min(value * chance, level) for value, chance in zip(instance.values, p, strict=True)]
    return non_zero(enumerate([*p, *heights, level]))


def _multipliers(instance: Instance, solution: Solution) -> Terms:
    """The adversary's q weighs the caps, and 1 − q the water. The mass and the bounds then cancel every p."""
    q = list(map(exact, solution.adversary))
    worth = [value * (1 - chance) for value, chance in zip(instance.values, q, strict=True)]
    cutoff = sorted(worth, reverse=True)[max(0, instance.ell - 1)]
    low: list[Exact] = [min(0, x - cutoff) for x in worth] + [0] * (instance.n + 1)
    high = [max(0, x - cutoff) for x in worth]
    return non_zero(enumerate([*low, *high, *(1 - chance for chance in q), *q, cutoff]))
