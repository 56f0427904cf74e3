"""What `solve` shows."""

from collections import Counter
from typing import Any

from gmpy2 import mpq

from byzsel import ObjectiveSolution, Solution
from byzsel.core.brief import listing, short
from byzsel.fast.players import pieces
from byzsel.fast.ties import broken_ties
from byzsel.io.display import boxes, count, printable
from byzsel.io.notation import Notation, between

from .answer import Answer
from .boxes import print_boxes, with_gap
from .instances import is_large
from .screen import MOST_ROWS, ends_of, print_table, working, wrapped


def show(answer: Answer, notation: Notation, output: str | None) -> None:
    """The strategies, the value and what it means, and what was checked."""
    solution = answer.solution
    how_many = count(solution.instance.n, "box", "boxes")
    print(f"{how_many}; we open {solution.ell:,}, the adversary empties {_threat(solution)}.\n")
    with working("Working out the table", is_large(solution.instance)):
        if solution.instance.n <= MOST_ROWS:
            _print_all(solution, notation)
        else:
            _print_opened(solution, notation, has_table=answer.table is not None)
    _print_ties(solution, notation)
    if answer.certificate and "lottery" in answer.certificate:
        _print_lottery(answer.certificate["lottery"], notation)

    bounds = answer.bounds
    value = between(bounds.score, bounds.bound) if bounds else notation.number(solution.value)
    print(f"\n{solution.title}: {value}")
    print(wrapped(f"{solution.meaning} No strategy promises better."))
    if isinstance(solution, Solution):
        _print_fixed_choice(solution, notation)
    else:
        _print_baseline(solution, notation)
    print(_what_is_checked(answer, output))


def _threat(solution: Solution | ObjectiveSolution) -> str:
    if isinstance(solution, Solution):
        return f"{solution.t:,}"
    if solution.prior is None:
        return f"at most {solution.t:,}"
    chances = [f"{t} with chance {short(p, 20)}" for t, p in enumerate(solution.prior) if p]
    return listing(chances, most=6)


def _print_all(solution: Solution | ObjectiveSolution, notation: Notation) -> None:
    instance = solution.instance
    print_boxes(instance, range(instance.n), _columns(solution, instance.ranks, notation))


def _print_opened(
    solution: Solution | ObjectiveSolution, notation: Notation, *, has_table: bool
) -> None:
    """Of a long instance: the boxes that we may open, from the most valuable down, and a count."""
    instance = solution.instance
    ours, _ = solution.by_rank()
    how_often: Counter[str] = Counter()
    wet = 0  # the ranks from here on are never opened
    for piece in pieces(ours, instance.n):
        chance = ours[piece.start]
        how_often["never" if chance == 0 else "always" if chance == 1 else "sometimes"] += len(
            piece
        )
        wet = piece.stop if chance else wet
    always, sometimes, never = (how_often[word] for word in ("always", "sometimes", "never"))
    words = f"Always opened: {always:,}. Sometimes: {sometimes:,}. Never: {never:,}"
    if wet:
        ranks = ends_of(wet, most=20)
        shown = [None if rank is None else instance.position_of(rank) for rank in ranks]
        listed = [rank for rank in ranks if rank is not None]
        print_boxes(instance, shown, _columns(solution, listed, notation))
        print()
    if wet and instance.descending[-1] < (least := instance.descending[wet - 1]):
        words += f", which includes every value below {notation.number(least)}"
    print(f"{words}.")
    if not has_table:
        print("--table FILE writes the chances of every box.")


def _columns(
    solution: Solution | ObjectiveSolution, ranks: list[int], notation: Notation
) -> dict[str, list[str]]:
    numbers = (solution.instance.descending, *solution.by_rank())
    cells = notation.table(*([column[rank] for rank in ranks] for column in numbers))
    return dict(zip(["value", "we open", "adversary empties"], cells, strict=True))


def _print_ties(solution: Solution | ObjectiveSolution, notation: Notation) -> None:
    v = solution.instance.descending
    ours, theirs = solution.by_rank()
    if tied := broken_ties(ours, v) or broken_ties(theirs, v):
        worth = listing(map(notation.number, tied), most=4)
        print(f"The input's order broke a tie at {worth}; --fair gives equal values equal chances.")


def _print_lottery(lottery: list[dict[str, Any]], notation: Notation) -> None:
    shown = ends_of(len(lottery))
    outcomes = [lottery[index] for index in shown if index is not None]
    [chances] = notation.table([mpq(outcome["probability"]) for outcome in outcomes])
    teams = [boxes(outcome["boxes"]) for outcome in outcomes]
    print()
    print_table(["probability", "open"], with_gap(shown, chances, teams), "rl")


def _print_fixed_choice(solution: Solution, notation: Notation) -> None:
    """If every draw were as good as the optimum, so would a fixed choice be."""
    fixed = solution.deterministic_value
    if fixed < solution.value:
        words = f"The best fixed choice guarantees {notation.number(fixed)}."
        print(wrapped(f"It is an average, and one draw can pay less. {words}"))
    else:
        print("The best fixed choice guarantees as much.")


def _print_baseline(solution: ObjectiveSolution, notation: Notation) -> None:
    with working("Grading the paper's strategy", is_large(solution.instance)):
        baseline = notation.number(solution.baseline)
    print(f"The paper's strategy for t = {solution.instance.t:,} scores {baseline}.")


def _what_is_checked(answer: Answer, output: str | None) -> str:
    if answer.bounds:
        return (
            "The checker confirms the strategies and these digits; -o FILE saves the exact number."
        )
    saved = f"saved in {printable(output)}" if output else "save it with -o FILE"
    words = f"The checker accepts the certificate; {saved}."
    if answer.strategies_are_checked:
        return words
    return f"{words}\nIt proves the optimum, but the strategies are too long to be checked."
