"""A VIPR 1.1 certificate for the marginal LP: our solution, and one combination of its rows."""

from byzsel import Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, exact, text
from byzsel.io.sizes import long_fractions

from ..certified import certified
from . import sizes
from .models import Model, Row, Terms, heading, marginal_model, non_zero

_SENSES = {"<=": "L", "=": "E", ">=": "G"}


def write(instance: Instance) -> str:
    """The LP, a point that reaches the optimum, and a derivation that no point does better.

    Only the rule `lin` is used: viprchk has accepted false optima through `sol` and `rnd`.
    """
    sizes.admit(_size(instance))
    solution = certified(instance)
    model = marginal_model(instance)
    bounds = _bounds(model)
    rows = [*bounds, *model.rows]
    value = text(solution.value)
    lines = [
        f"% {heading(instance)}",
        f"% {model.description}",
        "VER 1.1",
        f"VAR {len(model.variables)}",
        " ".join(model.variables),
        "INT 0",
        "OBJ max",
        _sparse(model.objective),
        f"CON {len(rows)} {len(bounds)}",
        *map(_constraint, rows),
        f"RTP range {value} {value}",  # the relation to prove
        "SOL 1",
        f"ours {_sparse(_point(instance, solution))}",
        "DER 1",
        f"ceiling L {value} OBJ {{ lin {_sparse(_multipliers(instance, solution))} }} -1",
    ]
    return "\n".join(lines) + "\n"


def _size(instance: Instance) -> int:
    """Besides the marginals and their heights, each box has a multiplier as long as the price."""
    count, length = long_fractions(instance)
    return 2 * sizes.marginal_lp(instance) + (4 * count + instance.n) * length


def _bounds(model: Model) -> list[Row]:
    """VIPR takes the variables' bounds as its first rows."""
    lower = [Row(f"{name}_low", [(j, 1)], ">=", 0) for j, name in enumerate(model.variables)]
    upper = [Row(f"{model.variables[j]}_high", [(j, 1)], "<=", 1) for j in model.at_most_one]
    return lower + upper


def _constraint(row: Row) -> str:
    return f"{row.name} {_SENSES[row.relation]} {row.right} {_sparse(row.terms)}"


def _sparse(terms: Terms) -> str:
    """The number of terms, and then each index with its coefficient."""
    pairs = [f"{index} {text(coefficient)}" for index, coefficient in terms]
    return " ".join([str(len(terms)), *pairs])


def _point(instance: Instance, solution: Solution) -> Terms:
    """Our solution, as a value for each variable of the LP."""
    marginals = [exact(p) for p in solution.marginals]
    level = exact(solution.level)
    heights = [min(v * p, level) for v, p in zip(instance.values, marginals, strict=True)]
    return non_zero(enumerate([*marginals, *heights, level]))


def _multipliers(instance: Instance, solution: Solution) -> Terms:
    """A weight for each row, such that the rows add up to "objective ≤ ceiling".

    The adversary's q_i weighs cap i, and 1 − q_i weighs water i. That bounds the objective by
    Σ worth_i·p_i. The mass, weighed by the ell-th greatest worth, and the bounds then cancel
    every p_i.
    """
    adversary = [exact(q) for q in solution.adversary]
    worths = [v * (1 - q) for v, q in zip(instance.values, adversary, strict=True)]
    cutoff = sorted(worths, reverse=True)[max(0, instance.ell - 1)]

    weights: list[Exact] = []  # in the order of the rows
    weights += [min(0, worth - cutoff) for worth in worths]  # p_i ≥ 0
    weights += [0] * (instance.n + 1)  # h_i ≥ 0 and level ≥ 0
    weights += [max(0, worth - cutoff) for worth in worths]  # p_i ≤ 1
    weights += [1 - q for q in adversary]  # the water
    weights += adversary  # the caps
    weights.append(cutoff)  # the mass
    return non_zero(enumerate(weights))
