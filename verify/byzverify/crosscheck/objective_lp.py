"""Regret, the ratio and a prior on t, each by its definition: one variable for each team.

Like `full_lp`, this uses no lemma, and nothing from the solver.
"""

from collections.abc import Callable, Sequence
from itertools import cycle, islice

from gmpy2 import comb, mpq

from .cbc import Constraint, maximise
from .full_lp import Bounds, Boxes, Mixture, close_gap, pay, subsets, support, worst_for
from .matrix_game import Rational

Payoff = Callable[[Boxes, Boxes], Rational]  # of a team and a reply; from 0 to 1


def size(n: int, ts: Sequence[int], ell: int) -> int:
    """The entries of the payoff matrix when the adversary empties any of these numbers of boxes."""
    if n > 10_000:  # even counting would be slow, and listing the sets takes this much
        return n * n
    teams, replies = comb(n, ell), sum(comb(n, t) for t in ts)
    return int(max(teams * replies, n * (teams + replies)))


def regret_lp(values: Sequence[Rational], t: int, ell: int, seconds: float) -> Bounds:
    """The least, over lotteries, of the greatest best(B) − pay over sets B of at most t boxes."""
    best = _hindsight(values, t, ell)
    scale = mpq(max(best.values()) or 1)

    def payoff(team: Boxes, reply: Boxes) -> Rational:
        return 1 - (best[reply] - pay(values, team, reply)) / scale

    lower, upper, cbc = _solve(subsets(len(values), ell), [(1, list(best))], payoff, seconds)
    return Bounds((1 - upper) * scale, (1 - lower) * scale, cbc=(1 - cbc) * scale)


def ratio_lp(values: Sequence[Rational], t: int, ell: int, seconds: float) -> Bounds:
    """The greatest, over lotteries, of the least pay/best(B) over those B with best(B) > 0."""
    best = _hindsight(values, t, ell)

    def payoff(team: Boxes, reply: Boxes) -> Rational:
        """No ratio is above 1, so counting the other sets as 1 is the same as leaving them out."""
        return mpq(pay(values, team, reply), best[reply]) if best[reply] else mpq(1)

    return _solve(subsets(len(values), ell), [(1, list(best))], payoff, seconds)


def prior_lp(
    values: Sequence[Rational], prior: Sequence[Rational], ell: int, seconds: float
) -> Bounds:
    """The greatest, over lotteries, of the least pay for each t, averaged by the prior."""
    n = len(values)
    scale = mpq(sum(values) or 1)
    draws = [(chance, subsets(n, t)) for t, chance in enumerate(prior) if chance]

    def payoff(team: Boxes, reply: Boxes) -> Rational:
        return pay(values, team, reply) / scale

    bounds = _solve(subsets(n, ell), draws, payoff, seconds)
    return Bounds(*(bound * scale for bound in bounds))


# Each takes the values, then t or the prior, then ell and a time limit.
BY_OBJECTIVE: dict[str, Callable[..., Bounds]] = {
    "regret": regret_lp,
    "ratio": ratio_lp,
    "prior": prior_lp,
}


def _hindsight(values: Sequence[Rational], t: int, ell: int) -> dict[Boxes, Rational]:
    """For each set B of at most t boxes, best(B): the ell greatest values outside it."""
    best = {}
    for how_many in range(t + 1):
        for reply in subsets(len(values), how_many):
            outside = [value for box, value in enumerate(values) if box not in reply]
            best[reply] = sum(sorted(outside, reverse=True)[:ell])
    return best


def _solve(
    teams: list[Boxes], draws: list[tuple[Rational, list[Boxes]]], payoff: Payoff, seconds: float
) -> Bounds:
    """Chance draws a list of replies, and the adversary picks one from that list.

    So a pure strategy of the adversary's, a *policy*, is one reply from each list.
    """

    def expected(team: Boxes, policy: tuple[Boxes, ...]) -> Rational:
        pairs = zip(draws, policy, strict=True)
        return sum(chance * payoff(team, reply) for (chance, _), reply in pairs)

    def best_policy(ours: Mixture[Boxes]) -> tuple[Boxes, ...]:
        return tuple(worst_for(ours, replies, payoff) for _, replies in draws)

    used_teams, used_replies, cbc = _in_floats(teams, draws, payoff, seconds)
    enough = max(map(len, used_replies))  # policies, for each used reply to be in one
    policies = list(islice(zip(*map(cycle, used_replies), strict=False), enough))
    _, lower, upper = close_gap(
        expected, teams, best_policy, teams=used_teams, replies=policies, seconds=seconds
    )
    return Bounds(lower, upper, cbc)


def _in_floats(
    teams: list[Boxes], draws: list[tuple[Rational, list[Boxes]]], payoff: Payoff, seconds: float
) -> tuple[list[Boxes], list[list[Boxes]], Rational]:
    """The teams that CBC uses, the replies that it uses from each list, and its optimum.

    The variables are the teams' chances, and then for each list a z that none of its replies beats.
    """
    rows: list[Constraint] = []
    for z, (_, replies) in enumerate(draws, len(teams)):
        for reply in replies:
            minus_earned = [(j, -float(payoff(team, reply))) for j, team in enumerate(teams)]
            rows.append(([(z, 1.0), *minus_earned], "<=", 0.0))
    rows.append(([(j, 1.0) for j in range(len(teams))], "=", 1.0))
    objective = [(z, float(chance)) for z, (chance, _) in enumerate(draws, len(teams))]
    answer = maximise(objective, [None] * (len(teams) + len(draws)), rows, seconds)

    duals = iter(answer.duals)
    used_replies = [support(replies, list(islice(duals, len(replies)))) for _, replies in draws]
    return support(teams, answer.variables), used_replies, mpq(answer.objective)
