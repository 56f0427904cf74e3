"""What any marginals score by each objective, and the reply that holds them to it."""

from collections.abc import Sequence
from heapq import heappushpop, nlargest
from typing import NamedTuple

from gmpy2 import mpq

from ..core.game import heights
from ..core.instance import Instance
from ..core.numbers import Exact, total
from .prior import weights


class WorstReply(NamedTuple):
    """A set of at most t emptied boxes, and what it leaves each player."""

    emptied: list[int]  # positions
    ours: Exact  # our expected pay
    best: Exact  # the pay of a player with hindsight


def expected_guarantee(
    values: Sequence[Exact], prior: Sequence[Exact], p: Sequence[Exact]
) -> Exact:
    """The guarantee of p for each t, averaged by the prior."""
    highest_first = sorted(heights(values, p), reverse=True)
    spared = weights(prior, len(values))
    return total(weight * height for weight, height in zip(spared, highest_first, strict=True))


def regret_of(instance: Instance, p: Sequence[Exact]) -> tuple[Exact, list[int]]:
    """The most by which p falls short of hindsight, and the boxes to empty for that."""
    reply = worst_reply(instance, p, alpha=1)
    return reply.best - reply.ours, reply.emptied


def ratio_of(instance: Instance, p: Sequence[Exact]) -> tuple[Exact, list[int]]:
    """The least share of hindsight's pay that p earns, and the boxes to empty for that."""
    share = mpq(1)
    emptied: list[int] = []
    while True:
        reply = worst_reply(instance, p, share)
        if reply.ours >= share * reply.best:
            return share, emptied
        share, emptied = mpq(reply.ours, reply.best), reply.emptied


def worst_reply(instance: Instance, p: Sequence[Exact], alpha: Exact) -> WorstReply:
    """The set B of at most t boxes with the least  our pay − α·best(B).

    Add t boxes of value 0, so that B can have exactly t: emptying one of them is emptying nothing.
    Now split the boxes, by descending value, just after hindsight's last one. If b of the emptied
    boxes lie before the split, it is at j = ell + b.

    Each spared box before the split is hindsight's, and counts as height − α·value. Each spared
    box after it counts as its height. So the adversary spares the ell least before, and the n − ell
    least after. Try every b.

    >>> worst_reply(Instance((8, 7, 5, 4), t=1, ell=1), [mpq(1, 2), mpq(1, 2), 0, 0], alpha=1)
    WorstReply(emptied=[1], ours=mpq(4,1), best=8)
    """
    n, t, ell, order = instance.n, instance.t, instance.ell, instance.order
    v = instance.descending + [0] * t
    h = [instance.values[position] * p[position] for position in order] + [0] * t
    net = [h[rank] - alpha * v[rank] for rank in range(ell + t)]

    # As b grows, the part before the split grows and the part after it shrinks.
    before = _least_sums(net, keep=ell)
    after = _least_sums(h[ell:][::-1], keep=n - ell)[::-1]
    b = min(range(t + 1), key=lambda b: before[b] + after[b])

    j = ell + b
    emptied = {*nlargest(b, range(j), key=net.__getitem__)}
    emptied |= {*nlargest(t - b, range(j, n + t), key=h.__getitem__)}
    spared = [rank for rank in range(n) if rank not in emptied]
    return WorstReply(
        emptied=sorted(order[rank] for rank in emptied if rank < n),
        ours=total(h[rank] for rank in spared),
        best=total(v[rank] for rank in spared[:ell]),
    )


def _least_sums(numbers: Sequence[Exact], keep: int) -> list[Exact]:
    """The sum of the `keep` least among the first `keep` numbers, the first `keep` + 1, and so on.

    >>> _least_sums([5, 3, 9, 1], keep=2)
    [8, 8, 4]
    """
    negated = sorted(-number for number in numbers[:keep])  # a heap, with the greatest on top
    sums = [total(numbers[:keep])]
    for number in numbers[keep:]:
        dropped = -heappushpop(negated, -number)
        sums.append(sums[-1] + (number - dropped))
    return sums
