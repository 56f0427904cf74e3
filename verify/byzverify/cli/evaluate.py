"""byzsel evaluate"""

from typing import Annotated, Literal

import typer

from byzsel import Evaluation, Grade, InputError, evaluate
from byzsel.core.brief import short
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, exact, text
from byzsel.io.display import as_decimal, boxes, with_decimal

from ..certified import confirm
from .boxes import print_boxes
from .instances import Given, is_large, takes_instance
from .screen import AsJson, Exit, exact_and_decimal, note, print_json, print_table, working

Marginals = Annotated[
    str | None,
    typer.Option(metavar="LIST", help="The chance of each box, as in 1/2,1/2,0,0; or a file."),
]
Teams = Annotated[
    str | None,
    typer.Option(
        metavar="TEAMS", help="Boxes from 1 and chances, as in '1,2:1/3 1,3:2/3'; or JSON."
    ),
]
Objectives = Annotated[
    Literal["guarantee", "regret", "ratio", "all"],
    typer.Option(help="Also compare the strategy with hindsight."),
]

_MEANINGS = {
    "regret": "The regret is the most that it loses against someone who sees the empty boxes.",
    "ratio": "The ratio is its least share of what someone earns who sees the empty boxes.",
}


@takes_instance
def command(
    given: Given,
    marginals: Marginals = None,
    lottery: Teams = None,
    objective: Objectives = "guarantee",
    as_json: AsJson = False,
) -> Exit:
    """Grade a strategy: its guarantee, best reply and gap.

    \b
    Examples:
      byzsel evaluate 8 7 5 4 -t 1 -l 1 --marginals 1/2,1/2,0,0
      byzsel evaluate 8 7 5 4 -t 1 -l 2 --lottery '1,2:1/2 1,3:1/2'
    """
    if (marginals is None) == (lottery is None):
        raise InputError("give the strategy with either --marginals or --lottery")
    instance = given.instance()
    p = _read_strategy(instance, marginals, lottery)
    with working("Solving and checking", is_large(instance)):
        graded = evaluate(instance.values, instance.t, instance.ell, marginals=p)
        confirm(graded.solution)
        others = _other_grades(graded, objective)
    if as_json:
        document = {"guarantee": text(graded.guarantee), **_against_the_optimum(graded)}
        print_json(document | {name: _to_json(grade) for name, grade in others.items()})
    else:
        _report(instance, graded, has_others=bool(others))
        if others:
            _report_together(graded, others)
    return Exit.HOLDS


def _other_grades(graded: Evaluation, objective: str) -> dict[str, Grade]:
    grades = {}
    if objective in ("regret", "all"):
        grades["regret"] = graded.regret
    if objective in ("ratio", "all"):
        grades["ratio"] = graded.ratio
    for grade in grades.values():
        confirm(grade.solution)
    return grades


def _to_json(grade: Grade) -> dict[str, object]:
    return {"score": text(grade.score), **_against_the_optimum(grade)}


def _against_the_optimum(grade: Evaluation | Grade) -> dict[str, object]:
    return {
        "optimum": text(grade.optimum),
        "gap": text(grade.gap),
        "worst_case": grade.worst_case,
    }


def _read_strategy(instance: Instance, marginals: str | None, lottery: str | None) -> list[Exact]:
    from byzsel.io.strategies import read_lottery, read_marginals

    if lottery is not None:
        return read_lottery(lottery, instance)
    return read_marginals(str(marginals), instance, note)


def _report(instance: Instance, graded: Evaluation, *, has_others: bool) -> None:
    def cells(position: int) -> list[str]:
        value, marginal = instance.values[position], exact(graded.marginals[position])
        fate = "emptied" if position in graded.worst_case else ""
        return [as_decimal(value, 21), short(marginal, 21), short(value * marginal, 21), fate]

    print_boxes(instance, ["value", "marginal", "height", ""], "rrrl", cells)
    print(f"\nThe adversary empties {boxes(graded.worst_case)}.")
    print(f"Guarantee: {with_decimal(graded.guarantee)}")
    print(f"Optimum: {with_decimal(graded.optimum)}")
    if graded.gap == 0 and has_others:
        print("Gap: 0, so no strategy has a greater guarantee")
    elif graded.gap == 0:
        print("Gap: 0, so this strategy is optimal")
    else:
        print(f"Gap: {with_decimal(graded.gap)}")
    if graded.unspent:
        mass = instance.ell - graded.unspent
        print(f"The marginals sum to {short(mass)}, so {short(graded.unspent)} is unspent.")


def _report_together(graded: Evaluation, others: dict[str, Grade]) -> None:
    def row(name: str, score: Exact, grade: Evaluation | Grade) -> list[str]:
        numbers = [*exact_and_decimal(score), *exact_and_decimal(grade.optimum)]
        return [name, *numbers, *exact_and_decimal(grade.gap), boxes(grade.worst_case)]

    rows = [row("guarantee", graded.guarantee, graded)]
    rows += [row(name, grade.score, grade) for name, grade in others.items()]
    print()
    headings = ["objective", "this strategy", "", "optimum", "", "gap", "", "worst reply"]
    print_table(headings, rows, "lrlrlrll")
    print()
    for name in others:
        print(_MEANINGS[name])
