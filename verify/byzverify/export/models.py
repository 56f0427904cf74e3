"""The two linear programs, with exact coefficients. Both maximise, over variables ≥ 0."""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Literal, NamedTuple

from byzsel.core.game import pay
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact

Terms = list[tuple[int, Exact]]  # (variable, coefficient), with no zero and no variable twice


class Row(NamedTuple):
    """One constraint, such as 2·x + y <= 1."""

    name: str
    terms: Terms
    relation: Literal["<=", "=", ">="]
    right: int


class Model(NamedTuple):
    """A linear program. Terms name a variable by its index in `variables`."""

    description: str
    variables: list[str]
    objective: Terms
    rows: Iterable[Row]  # made one at a time, and so to be read only once
    at_most_one: range  # the variables with that upper bound


def non_zero(terms: Iterable[tuple[int, Exact]]) -> Terms:
    """The terms whose coefficient is not 0."""
    return [(index, coefficient) for index, coefficient in terms if coefficient]


def marginal_model(instance: Instance) -> Model:
    """Maximise Σ h_i − t·E, subject to h_i ≤ v_i·p_i, h_i ≤ E, Σ p_i = ell and p_i ≤ 1.

    That is the game, because the least that any reply leaves of the heights is the greatest of
    Σ min(h_i, E) − t·E over all levels E.
    """
    n = instance.n
    p, h, level = range(n), range(n, 2 * n), 2 * n  # the indices of the variables

    def rows() -> Iterator[Row]:
        for i, value in enumerate(instance.values):
            yield Row(f"water{i + 1}", non_zero([(p[i], -value), (h[i], 1)]), "<=", 0)
        for i in range(n):
            yield Row(f"cap{i + 1}", [(h[i], 1), (level, -1)], "<=", 0)
        yield Row("mass", [(p[i], 1) for i in range(n)], "=", instance.ell)

    marginal_names = [f"p{i + 1}" for i in range(n)]
    height_names = [f"h{i + 1}" for i in range(n)]
    heights = [(h[i], 1) for i in range(n)]
    return Model(
        description=(
            "p_i is the chance that we open box i, and h_i its height, counted up to the level."
        ),
        variables=[*marginal_names, *height_names, "level"],
        objective=non_zero([*heights, (level, -instance.t)]),
        rows=rows(),
        at_most_one=p,
    )


def full_model(instance: Instance) -> Model:
    """Maximise z, subject to a lottery x on the teams earning at least z against every reply."""
    teams = list(combinations(range(instance.n), instance.ell))
    x, z = range(len(teams)), len(teams)  # the indices of the variables

    def rows() -> Iterator[Row]:
        replies = combinations(range(instance.n), instance.t)
        for number, emptied in enumerate(replies, start=1):
            minus_earned = [(j, -pay(instance.values, teams[j], emptied)) for j in x]
            yield Row(f"reply{number}", non_zero([*minus_earned, (z, 1)]), "<=", 0)
        yield Row("mass", [(j, 1) for j in x], "=", 1)

    chance_names = [f"x{j + 1}" for j in x]
    return Model(
        description=(
            "x_j is the chance of the j-th team; teams and replies are in lexicographic order."
        ),
        variables=[*chance_names, "z"],
        objective=[(z, 1)],
        rows=rows(),
        at_most_one=range(0),
    )


def heading(instance: Instance) -> str:
    """The sentence that every export starts with."""
    return f"Byzantine selection with n = {instance.n}, t = {instance.t}, ell = {instance.ell}."
