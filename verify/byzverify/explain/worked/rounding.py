"""Lemma 6 and theorem 3: from marginals to teams. Boxes worth 0 take part too."""

from itertools import accumulate

from gmpy2 import mpq

from byzsel.core.game import best_reply, pay
from byzsel.core.numbers import exact, fraction
from byzsel.reference.sweep import pad
from byzsel.rounding.comb import comb_lottery

from ..chapters.template import Facts
from ..figures.strip import strip
from ..formulas import summed
from ..lesson import Lesson
from .tables import by_box, named, rows


def lemma_6(lesson: Lesson) -> Facts:
    """The comb, on the student's marginals or else on the optimal ones."""
    n, ell = lesson.instance.n, lesson.ell
    given = lesson.own or [lesson.chance_opened(rank) for rank in range(n)]
    p = [mpq(exact(chance)) for chance in pad(list(map(fraction, given)), ell)]
    ends = list(accumulate(p, initial=0))
    lottery = comb_lottery(p, ell)
    cuts = list(accumulate((chance for _, chance in lottery), initial=0))

    def team(j: int) -> Facts:
        ranks, chance = lottery[j]
        return {
            "start": cuts[j],
            "end": cuts[j + 1],
            "team": named(lesson, ranks),
            "chance": chance,
        }

    def chances_with(rank: int) -> list[mpq]:
        return [chance for ranks, chance in lottery if rank in ranks]

    most_shared = max(range(n), key=lambda rank: len(chances_with(rank)))
    return {
        "is_padded": sum(given) < ell,
        "spare": ell - sum(given),
        "rows": by_box(lesson, n, lambda j: {"p": p[j], "start": ends[j], "end": ends[j + 1]}),
        "strip": lambda: strip(lesson, p),
        "teams": rows(len(lottery), team),
        "box": lesson.box(most_shared),
        "marginal": summed(chances_with(most_shared)),
    }


def theorem_3(lesson: Lesson) -> Facts:
    """The optimal lottery, and what it earns against a best reply."""
    v, n = lesson.instance.descending, lesson.instance.n
    poured = [lesson.marginal(lesson.best, rank) for rank in range(n)]
    p = [lesson.chance_opened(rank) for rank in range(n)]
    emptied = best_reply(v, lesson.t, p)
    lottery = comb_lottery(p, lesson.ell)

    def team(j: int) -> Facts:
        ranks, chance = lottery[j]
        return {"team": named(lesson, ranks), "chance": chance, "pay": pay(v, ranks, emptied)}

    return {
        "optimum": lesson.best.value,
        "rows": by_box(lesson, n, lambda j: {"p": poured[j], "padded": p[j]}, [lesson.best.i]),
        "has_spare": sum(poured) < lesson.ell,
        "spare": lesson.ell - sum(poured),
        "emptied": named(lesson, emptied),
        "teams": rows(len(lottery), team),
        "expected": summed(chance * pay(v, ranks, emptied) for ranks, chance in lottery),
        "strip": lambda: strip(lesson, p),
    }
