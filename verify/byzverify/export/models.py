"""The two linear programs, with exact coefficients. Both maximise, over variables ≥ 0."""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Literal, NamedTuple

from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact

Terms = list[tuple[int, Exact]]  # (variable, coefficient), with no zero and no variable twice


class Row(NamedTuple):
    name: str
    terms: Terms
    relation: Literal["<=", "=", ">="]
    right: int


class Model(NamedTuple):
    description: str
    variables: list[str]
    objective: Terms
    rows: Iterable[Row]
    at_most_one: range  # the variables with that upper bound


def non_zero(terms: Iterable[tuple[int, Exact]]) -> Terms:
    return [(index, number) for index, number in terms if number]


def marginal_model(instance: Instance) -> Model:
    """The least of Σ h_i over all replies is the greatest of Σ min(h_i, E) − t·E over all levels E."""
    n, level = instance.n, 2 * instance.n  # the variables are p, then h, then the level

    def rows() -> Iterator[Row]:
        for i, value in enumerate(instance.values):
            yield Row(f"water{i + 1}", non_zero([(i, -value), (n + i, 1)]), "<=", 0)
        for i in range(n):
            yield Row(f"cap{i + 1}", [(n + i, 1), (level, -1)], "<=", 0)
        yield Row("mass", [(i, 1) for i in range(n)], "=", instance.ell)

    names = [f"{letter}{i + 1}" for letter in "ph" for i in range(n)]
    objective = non_zero([*((n + i, 1) for i in range(n)), (level, -instance.t)])
    description = "p_i is the chance that we open box i, and h_i its height, counted up to the level."
    return Model(description, [*names, "level"], objective, rows(), range(n))


def full_model(instance: Instance) -> Model:
    teams = list(combinations(range(instance.n), instance.ell))

    def rows() -> Iterator[Row]:
        for r, emptied in enumerate(combinations(range(instance.n), instance.t), 1):
            earned = ((j, -pay(instance, team, emptied)) for j, team in enumerate(teams))
            yield Row(f"reply{r}", non_zero([*earned, (len(teams), 1)]), "<=", 0)
        yield Row("mass", [(j, 1) for j in range(len(teams))], "=", 1)

    names = [*(f"x{j + 1}" for j in range(len(teams))), "z"]
    description = "x_j is the chance of the j-th team; teams and replies are in lexicographic order."
    return Model(description, names, [(len(teams), 1)], rows(), range(0))


def pay(instance: Instance, opened: Iterable[int], emptied: Iterable[int]) -> Exact:
    return sum(instance.values[i] for i in set(opened).difference(emptied))


def heading(instance: Instance) -> str:
    return f"Byzantine selection with n = {instance.n}, t = {instance.t}, ell = {instance.ell}."
