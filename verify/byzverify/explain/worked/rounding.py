"""Lemma 6 and theorem 3: from marginals to teams."""

from fractions import Fraction
from itertools import accumulate

from byzsel.core.game import Numbers, pay
from byzsel.core.numbers import fraction
from byzsel.reference.sweep import pad
from byzsel.rounding.comb import comb_lottery

from ..chapters.template import Facts
from ..formulas import summed
from ..lesson import Lesson
from .tables import named, own_strategy, reply_to, rows


def lemma_6(lesson: Lesson) -> Facts:
    """The comb, on the student's marginals, topped up, or else on the optimal ones."""
    given = own_strategy(lesson) or lesson.by_rank(lesson.solution.marginals)
    return _combed(lesson, pad(given, min(lesson.ell, len(given))))


def theorem_3(lesson: Lesson) -> Facts:
    """The optimal lottery, and what it earns against a best reply."""
    return _combed(lesson, lesson.by_rank(lesson.solution.marginals))


def _combed(lesson: Lesson, p: Numbers) -> Facts:
    """The box that is singled out is the one in the most teams."""
    v, reply = lesson.instance.positive(), reply_to(lesson, p)
    lottery = [(ranks, fraction(chance)) for ranks, chance in comb_lottery(p, int(sum(p)))]
    cuts = list(accumulate((chance for _, chance in lottery), initial=Fraction(0)))
    emptied = [box - 1 for box in reply]
    teams = [
        {
            "start": cuts[j],
            "end": cuts[j + 1],
            "team": named(lesson, ranks),
            "chance": chance,
            "pay": pay(v, ranks, emptied),
        }
        for j, (ranks, chance) in enumerate(lottery)
    ]
    holding = [[chance for ranks, chance in lottery if rank in ranks] for rank in range(len(v))]
    i = max(range(len(v)), key=lambda rank: (p[rank] < 1 and len(holding[rank]), p[rank]))
    widest = max(range(len(lottery)), key=lambda j: lottery[j][1])
    return {
        "p": list(p),
        "U": (cuts[widest] + cuts[widest + 1]) / 2,
        "teams": rows(len(teams), teams.__getitem__),
        "i": i + 1,
        "box": lesson.box(i),
        "marginal": summed(holding[i]),
        "reply": reply,
        "emptied": named(lesson, emptied),
        "guarantee": summed(chance * pay(v, ranks, emptied) for ranks, chance in lottery),
    }
