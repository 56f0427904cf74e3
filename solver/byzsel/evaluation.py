"""`evaluate`: how good somebody's own strategy is."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from gmpy2 import mpq

from .core.errors import InputError
from .core.instance import Instance, exact_numbers, require_aligned
from .core.numbers import Exact, exact, fraction, total
from .rounding.budget import RESCALE, check_budget, nearly_whole, shrinkage
from .rounding.marginals import marginals_of, teams_and_chances
from .solutions import ObjectiveSolution, Solution
from .solving import instance_for, solve_instance


@dataclass(frozen=True)
class Grade:
    """A strategy's regret or competitive ratio, set against the best possible one."""

    score: Fraction
    optimum: Fraction
    gap: Fraction  # between the two; never negative
    worst_case: list[int]  # the at most t positions that hold the strategy to its score
    solution: ObjectiveSolution = field(repr=False, compare=False)


@dataclass(frozen=True)
class Evaluation:
    """A strategy, set against the optimum. Get one from `evaluate`.

    With a prior, the guarantee is the average over t, and the worst case is for the greatest t.
    """

    guarantee: Fraction  # what the strategy earns against the adversary's best reply
    optimum: Fraction
    gap: Fraction  # optimum − guarantee
    worst_case: list[int]  # that reply: the positions that are emptied
    unspent: Fraction = field(repr=False)  # by how much the marginals' sum falls short of ell
    marginals: list[Fraction] = field(repr=False)  # the strategy's chance of opening each box
    solution: Solution | ObjectiveSolution = field(repr=False, compare=False)  # the optimal one
    scale: Fraction = field(default=Fraction(1), repr=False)  # what `rescale` multiplied it by

    @cached_property
    def regret(self) -> Grade:
        """The same strategy, graded by how far it can fall short of hindsight."""
        return self.grade("regret")

    @cached_property
    def ratio(self) -> Grade:
        """The same strategy, graded by the least share of hindsight's total that it earns."""
        return self.grade("ratio")

    def grade(self, objective: str) -> Grade:
        """Likewise, by an objective's name. It is there for byzverify, and may change."""
        prior = getattr(self.solution, "prior", None)
        best = solve_instance(self.solution.instance, objective=objective, prior=prior)
        assert isinstance(best, ObjectiveSolution)
        score, worst_case = best.score([exact(p) for p in self.marginals])
        gap = abs(score - exact(best.value))
        return Grade(fraction(score), best.value, fraction(gap), worst_case, best)


def evaluate(
    values: Iterable[object],
    t: int | None = None,
    ell: int | None = None,
    *,
    marginals: Iterable[object] | None = None,
    lottery: Iterable[object] | None = None,
    prior: Iterable[object] | None = None,
    rescale: bool = False,
) -> Evaluation:
    """Grade a strategy, given as the chance of each box or as pairs (boxes, probability).

    The marginals may sum to less than `ell`. Positions count from 0. A lottery may also be a dict
    from teams to chances, or the list in a certificate. A prior takes the place of `t`.

    >>> evaluate([8, 7, 5, 4], 1, 1, marginals=["1/2", "1/2", 0, 0]).gap
    Fraction(203, 262)

    `rescale` accepts rounded numbers. A strategy that spends too much is scaled down until it
    fits, and one that spends too little is never scaled up. A prior is divided by its sum.

    >>> evaluate([8, 7, 5, 4], 1, 1, marginals=[0.6, 0.6, 0, 0], rescale=True).scale
    Fraction(5, 6)
    """
    instance = instance_for(values, t, ell, has_prior=prior is not None)
    require_aligned(values, marginals, "marginals")
    if marginals is not None and lottery is None:
        p, scale = _of_marginals(instance, marginals, rescale=rescale)
    elif lottery is not None and marginals is None:
        p, scale = _of_lottery(instance, lottery, rescale=rescale)
    else:
        raise InputError("give the strategy with either marginals= or lottery=")
    solution = solve_instance(instance, prior=prior, rescale=rescale)
    earned, worst_case = solution.score(p)
    return Evaluation(
        guarantee=fraction(earned),
        optimum=solution.value,
        gap=fraction(exact(solution.value) - earned),
        worst_case=worst_case,
        unspent=fraction(instance.ell - total(p)),
        marginals=[fraction(chance) for chance in p],
        solution=solution,
        scale=fraction(scale),
    )


def _of_marginals(
    instance: Instance, given: Iterable[object], *, rescale: bool
) -> tuple[list[Exact], Exact]:
    """Valid marginals, and the factor by which they were scaled."""
    p = exact_numbers(given, "marginals")
    scale = shrinkage(p, instance.ell) if rescale else 1
    scaled = [chance * scale for chance in p]
    try:
        check_budget(scaled, instance.n, instance.ell, f"; to scale them down, use {RESCALE}")
    except InputError as error:
        raise InputError(f"marginals: {error}") from None
    return scaled, scale


def _of_lottery(
    instance: Instance, given: Iterable[object], *, rescale: bool
) -> tuple[list[Exact], Exact]:
    """Likewise for a lottery. With the chance that it leaves out, nothing is opened."""
    teams, chances = teams_and_chances(given, instance.n, instance.ell)
    mass = total(chances)
    if mass != 1 and not rescale:
        advice = f"if they were rounded, use {RESCALE}"
        raise InputError(f"lottery: the probabilities sum to {nearly_whole(mass)}, not 1; {advice}")
    scale = mpq(1, max(1, mass))
    return marginals_of(teams, [chance * scale for chance in chances], instance.n), scale
