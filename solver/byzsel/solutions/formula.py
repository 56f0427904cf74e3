"""The optimum in closed form, for any ell. The theorems `closed_form_*` in Theorems.v prove it.

With the level E and the price λ, k boxes are *tall*, which is above both, and f are *full*, which
is above the price but not the level. H is the sum of 1/v over the first, and S the sum of the
others. If k > 0, and E·H = ell − f or λ·H = k − t, then

    optimum = S + (ell − f)·(k − t) / H.

Otherwise E and λ are each 0 or the value of a box, and

    optimum = S + λ·(ell − f) + E·(k − t) − λ·E·H.
"""

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

from ..core.instance import Instance
from ..core.numbers import Exact
from ..fast.harmonic import Harmonic, count_above
from ..fast.search import Saddle


class Formula(NamedTuple):
    """Σ count·v  +  numerator / H  −  (a product of two values)·H, with boxes named by rank."""

    counts: dict[int, int]
    k: int  # H is over the first k ranks
    numerator: int = 0
    product: tuple[int, int] | None = None


def closed_form(instance: Instance, saddle: Saddle, H: Harmonic) -> Formula:
    v, t, ell = instance.descending, instance.t, instance.ell
    _, level, price = saddle
    k = count_above(v, max(level, price))
    f = count_above(v, price) - k
    counts = Counter(range(k, k + f))  # this is S
    if k > 0 and (level * H[k] == ell - f or price * H[k] == k - t):
        return Formula(counts, k, numerator=(ell - f) * (k - t))
    at_level, at_price = count_above(v, level), count_above(v, price)  # the first of that value
    if price > 0:
        counts[at_price] += ell - f
    if level > 0:
        counts[at_level] += k - t
    has_product = k > 0 and level > 0 and price > 0
    terms = {rank: count for rank, count in sorted(counts.items()) if count}
    return Formula(terms, k, product=(at_level, at_price) if has_product else None)


def in_symbols(formula: Formula, instance: Instance) -> Any:
    """For SymPy, in v1, v2, ... by the input's order."""
    from sympy import Add, Symbol

    def v(rank: int) -> Any:
        return Symbol(f"v{instance.order[rank] + 1}")

    terms = [count * v(rank) for rank, count in formula.counts.items()]
    if formula.numerator or formula.product:
        H = Add(*(1 / v(rank) for rank in range(formula.k)))
        terms.append(formula.numerator / H)
        if formula.product:
            terms.append(-v(formula.product[0]) * v(formula.product[1]) * H)
    return Add(*terms)


def in_numbers(formula: Formula, instance: Instance, write: Callable[[Exact], str]) -> str:
    """As one would type it, with each value as `write` has it."""

    def v(rank: int) -> str:
        value = write(instance.descending[rank])
        return f"({value})" if "/" in value else value

    def H() -> str:
        return f"({' + '.join(f'1/{v(rank)}' for rank in range(formula.k))})"

    terms = [v(rank) if n == 1 else f"{n} * {v(rank)}" for rank, n in formula.counts.items()]
    if formula.numerator:
        terms.append(f"{formula.numerator} / {H()}")
    if formula.product:
        terms.append(f"-{v(formula.product[0])} * {v(formula.product[1])} * {H()}")
    return " + ".join(terms).replace("+ -", "- ") or "0"
