"""The game, theorem 1 and the ceiling."""

from fractions import Fraction

from byzsel.core.game import Numbers, guarantee, heights
from byzsel.reference.sweep import water_fill

from ..chapters.template import Facts
from ..formulas import summed
from ..lesson import Lesson
from ..notation import as_decimal
from .tables import own_strategy, remaining, reply_to


def game(lesson: Lesson) -> Facts:
    """The climb to the optimum; then the student's strategy, or else equally likely teams."""
    v, t = lesson.instance.positive(), lesson.t
    n, rungs = len(v), _climb(lesson)
    even = _spread(lesson, n)
    p, first = own_strategy(lesson) or even, own_strategy(lesson) or rungs[0]["p"]
    short, reply = [*even[:-1], even[-1] / 2], reply_to(lesson, p)
    return {
        "rungs": rungs,
        "first": first,
        "first_reply": reply_to(lesson, first),
        "survivor": v[t],
        "p": p,
        "h": heights(v, p),
        "i": min(2, n),
        "k": min(3, n),
        "reply": reply,
        "kept": [box for box in range(1, n + 1) if box not in reply],
        "guarantee": remaining(heights(v, p), t),
        "short": short,
        "short_h": heights(v, short),
        "even_h": heights(v, even),
    }


def _spread(lesson: Lesson, count: int) -> Numbers:
    """Evenly over so many of the most valuable boxes."""
    n = len(lesson.v)
    share = min(Fraction(1), Fraction(lesson.ell, min(count, n)))
    return [share if rank < count else Fraction(0) for rank in range(n)]


def _climb(lesson: Lesson) -> list[Facts]:
    """Natural ideas, as far as each beats the one before, and last the optimum."""
    v, t, ell = lesson.instance.positive(), lesson.t, lesson.ell
    ideas = {
        "Take the best for certain": _spread(lesson, ell),
        "Toss coins among the best": _spread(lesson, t + ell),
        "Make their heights equal": water_fill(v, ell, lesson.trace[0].level),
        "Let every box join them": water_fill(v, ell, lesson.trace[-1].level),
    }
    optimum, record = lesson.solution.value, Fraction(-1)
    rungs = {}
    for idea, p in ideas.items():
        if record < guarantee(v, t, p) < optimum:
            rungs[idea], record = p, guarantee(v, t, p)
    rungs["Do the best that can be done"] = lesson.by_rank(lesson.solution.marginals)
    room = 5 if 1 <= optimum < 10 else 8
    return [
        {"idea": idea, "p": p, "about": as_decimal(guarantee(v, t, p), room)}
        for idea, p in rungs.items()
    ]


def theorem_1(lesson: Lesson) -> Facts:
    """The least valuable team, beside the most valuable one."""
    v, t = lesson.instance.positive(), lesson.t
    left_out = max(0, len(v) - lesson.ell)
    p = [Fraction(rank >= left_out) for rank in range(len(v))]
    return {
        "p": p,
        "survivor": v[t],
        "lost": [box for box in reply_to(lesson, p) if box > left_out],
        "w": [*v[left_out:], *[0] * left_out],
        "worst": guarantee(v, t, p),
        "best": summed(v[t : lesson.ell]),
        "coins_help": lesson.solution.deterministic_value < lesson.solution.value,
        "optimum": lesson.solution.value,
    }


def ceiling(lesson: Lesson) -> Facts:
    """The optimal marginals beside the optimal adversary. The values stand in for the a_i."""
    v, solution = lesson.instance.positive(), lesson.solution
    p, q = lesson.by_rank(solution.marginals), lesson.by_rank(solution.adversary)
    w = heights(v, [1 - chance for chance in q])
    team = sorted(range(len(v)), key=w.__getitem__, reverse=True)[: lesson.ell]
    k = min(3, len(v))
    return {
        "k": k,
        "m": v[k - 1],
        "p": p,
        "h": heights(v, p),
        "q": q,
        "w": w,
        "team": [rank + 1 for rank in team],
        "guarantee": remaining(heights(v, p), lesson.t),
        "ceiling": summed(w[rank] for rank in team),
        "optimum": solution.value,
    }
