"""What `solve` shows."""

from collections import Counter
from typing import Any

from gmpy2 import mpq

from byzsel import ObjectiveSolution, Solution
from byzsel.core.brief import listing, short
from byzsel.fast.harmonic import count_above
from byzsel.fast.players import pieces
from byzsel.fast.ties import broken_ties
from byzsel.io.display import boxes, count, printable
from byzsel.io.notation import Notation, between
from byzsel.solutions.formula import closed_form, in_numbers

from .answer import Answer
from .boxes import print_boxes, with_gap
from .instances import is_large
from .screen import MOST_ROWS, ends_of, print_table, text_width, working, wrapped


def show(answer: Answer, notation: Notation, output: str | None) -> None:
    """The strategies, the value and what it means, and what was checked."""
    solution = answer.solution
    how_many = count(solution.instance.n, "box", "boxes")
    threat = notation.reworded(_threat(solution))
    print(f"{how_many}; we open {solution.ell:,}, the adversary empties {threat}.\n")
    with working("Working out the table", is_large(solution.instance)):
        if solution.instance.n <= MOST_ROWS:
            _print_all(answer, notation)
        else:
            _print_opened(answer, notation)
    _print_ties(solution, notation)
    if answer.ranges:
        print(wrapped(uniqueness(answer)))
    if answer.certificate and "lottery" in answer.certificate:
        _print_lottery(answer.certificate["lottery"], notation)

    bounds = answer.bounds
    value = between(bounds.score, bounds.bound) if bounds else notation.number(solution.value)
    print(f"\n{solution.title}: {value}")
    if isinstance(solution, Solution) and not bounds:
        _print_formula(solution, notation)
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


def _print_all(answer: Answer, notation: Notation) -> None:
    instance = answer.solution.instance
    print_boxes(instance, range(instance.n), _columns(answer, instance.ranks, notation))


def _print_opened(answer: Answer, notation: Notation) -> None:
    """Of a long instance: the boxes that we may open, from the most valuable down, and a count."""
    instance = answer.solution.instance
    ours, _ = answer.solution.by_rank()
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
        listed = [rank for rank in ranks if rank is not None]
        positions = iter(instance.positions_of(listed))
        shown = [None if rank is None else next(positions) for rank in ranks]
        print_boxes(instance, shown, _columns(answer, listed, notation))
        print()
    if wet and instance.descending[-1] < (least := instance.descending[wet - 1]):
        words += f", which includes every value below {notation.number(least)}"
    print(f"{words}.")
    if not answer.table:
        print("--table FILE writes the chances of every box.")


def _columns(answer: Answer, ranks: list[int], notation: Notation) -> dict[str, list[str]]:
    solution = answer.solution
    numbers = (solution.instance.descending, *solution.by_rank(), *(answer.ranges or ()))
    cells = notation.table(*([column[rank] for rank in ranks] for column in numbers))
    headings = ["value", "we open", "adversary empties", "least", "greatest"]
    return dict(zip(headings, cells, strict=False))


def uniqueness(answer: Answer) -> str:
    """What the ranges say, if they were asked for, and how well that is known."""
    if answer.ranges is None:
        return ""
    verdict = "unique" if answer.ranges.is_unique else "not unique"
    return f"Our optimal strategy is {verdict}. The ranges are exact, but no checker confirms them."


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


def _print_formula(solution: Solution, notation: Notation) -> None:
    """If it fits on a line, and says more than the number does."""
    instance = solution.instance
    if count_above(instance.descending, solution.saddle.price) > text_width():
        return
    formula = closed_form(instance, solution.saddle, solution.harmonic)
    line = (
        f"       = {in_numbers(formula, instance, notation.number if notation.places else short)}"
    )
    if len(line) <= text_width() and "~" not in line and len(line.split()) > 2:
        level, price = map(notation.number, solution.saddle[1:])
        print(f"{line}, at the level {level} and the price {price}" if formula.product else line)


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
