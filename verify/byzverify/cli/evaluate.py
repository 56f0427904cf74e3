"""byzsel evaluate"""

import os
from collections.abc import Sequence
from typing import Annotated

import typer

from byzsel import Evaluation, Grade, InputError, Solution, evaluate
from byzsel.core.brief import short
from byzsel.core.game import heights
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, exact, text
from byzsel.io.display import boxes
from byzsel.io.notation import Notation
from byzsel.io.reader import file_bytes
from byzsel.io.sizes import admit_marginals
from byzsel.rounding.budget import nearly_whole
from byzsel.solutions import OBJECTIVE_NAMES, OTHER_OBJECTIVES

from ..certified import confirm, with_strategy_of
from .boxes import print_boxes
from .instances import Given, is_large, takes_instance
from .problems import (
    Prior,
    Problem,
    certified_problem,
    flag_for_another_game,
    is_certificate,
    typed_problem,
)
from .screen import (
    MOST_ROWS,
    AsJson,
    Exit,
    Refuted,
    choice_option,
    ends_of,
    note,
    print_json,
    print_table,
    working,
    wrapped,
)

Marginals = Annotated[
    str | None,
    typer.Option(
        metavar="LIST", help="The chance of each box, as in 1/2,1/2,0,0; a file; or a table."
    ),
]
Teams = Annotated[
    str | None,
    typer.Option(
        metavar="TEAMS", help="Boxes from 1 and chances, as in '1,2:1/3 1,3:2/3'; or JSON."
    ),
]
Objectives = Annotated[
    str | None, choice_option([*OBJECTIVE_NAMES, "all"], "Also grade it by another objective.")
]
Rescale = Annotated[
    bool,
    typer.Option(
        "--rescale", help="Scale a rounded strategy down to fit, and take a prior as weights."
    ),
]


@takes_instance
def command(
    given: Given,
    marginals: Marginals = None,
    lottery: Teams = None,
    objective: Objectives = None,
    prior: Prior = None,
    rescale: Rescale = False,
    as_json: AsJson = False,
) -> Exit:
    """Grade a strategy: its guarantee, best reply and gap.

    \b
    Examples:
      byzsel evaluate 8 7 5 4 -t 1 -l 1 --marginals 1/2,1/2,0,0
      byzsel evaluate 8 7 5 4 -t 1 -l 2 --lottery '1,2:1/2 1,3:1/2'
      byzsel evaluate --file puzzle.json    # the certificate's own strategy
    """
    is_own = marginals is None and lottery is None and is_certificate(given.content)
    if (marginals is None) == (lottery is None) and not is_own:
        raise InputError("give the strategy with either --marginals or --lottery")
    certified = _certified(given, must_hold=is_own)
    if certified and not flag_for_another_game(given, objective, prior):
        problem = certified
        given.announce(problem.instance, "a certificate that the checker accepts")
    else:
        problem = typed_problem(given, objective, prior, rescale=rescale)
    instance = problem.instance
    if certified and is_own:
        strategy = {"marginals": _marginals_of(certified)}
    else:
        strategy = _read_strategy(instance, marginals, lottery, rescale=rescale)
    t = instance.t if problem.prior is None else None
    with working("Solving and checking", is_large(instance)):
        graded = evaluate(
            instance.values, t, instance.ell, **strategy, prior=problem.prior, rescale=rescale
        )
        confirm(graded.solution)
        others = _other_grades(graded, problem.objective)
    if graded.scale < 1:
        note(f"the strategy is scaled down by the factor {nearly_whole(graded.scale)}")
    elif rescale and graded.unspent:
        note("the strategy spends too little, but is not scaled up, which would flatter it")
    if as_json:
        document = {"guarantee": text(graded.guarantee), **_against_the_optimum(graded)}
        print_json(document | {name: _to_json(grade) for name, grade in others.items()})
    else:
        notation = given.notation(instance)
        _report(instance, graded, notation, has_others=bool(others))
        if others:
            _report_together(graded, others, notation)
    return Exit.HOLDS


def _certified(given: Given, *, must_hold: bool) -> Problem | None:
    """What the file certifies. Somebody may want to grade the strategy in a faulty one."""
    if not is_certificate(given.content):
        return None
    try:
        return certified_problem(given.content, given.source)
    except (Refuted, InputError) as refusal:
        if must_hold:
            raise
        note(f"{refusal}; only its instance is read")
        return None


def _marginals_of(certified: Problem) -> list[Exact]:
    """A long certificate does not list them, but they follow from its level and price."""
    assert certified.certificate is not None
    if "marginals" not in certified.certificate:
        admit_marginals(certified.instance, "The certificate proves that they are optimal.")
    return with_strategy_of(certified.certificate, certified.solve()).exact_marginals()


def _read_strategy(
    instance: Instance, marginals: str | None, lottery: str | None, *, rescale: bool
) -> dict[str, list[Exact]]:
    """As the keyword that `evaluate` takes."""
    from byzsel.io.own_strategy import read_lottery, read_marginals

    if marginals is None:
        return {"lottery": read_lottery(str(lottery), instance)}
    content = file_bytes(marginals) if os.path.isfile(marginals) else b""
    if is_certificate(content) and b'"marginals"' not in content.replace(b"\0", b""):
        return {"marginals": _marginals_of(certified_problem(content, marginals))}
    return {"marginals": read_marginals(marginals, instance, note, rescale=rescale)}


def _other_grades(graded: Evaluation, objective: str) -> dict[str, Grade]:
    grades = {name: graded.grade(name) for name in OTHER_OBJECTIVES if objective in (name, "all")}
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


def _print_heights(instance: Instance, graded: Evaluation, notation: Notation) -> None:
    """Of a long instance: the boxes that the strategy may open, from the most valuable down."""
    p = graded.marginals
    positions: Sequence[int] = range(instance.n)
    if instance.n > MOST_ROWS:
        positions = [position for position in instance.order if p[position]]
    shown = [None if row is None else positions[row] for row in ends_of(len(positions))]
    listed = [position for position in shown if position is not None]
    values = [instance.values[position] for position in listed]
    marginals = [exact(p[position]) for position in listed]
    cells = notation.table(values, marginals, heights(values, marginals))
    columns = dict(zip(["value", "marginal", "height"], cells, strict=True))
    emptied = set(graded.worst_case)
    columns[""] = ["emptied" if position in emptied else "" for position in listed]
    print_boxes(instance, shown, columns)


def _report(
    instance: Instance, graded: Evaluation, notation: Notation, *, has_others: bool
) -> None:
    _print_heights(instance, graded, notation)
    emptied, guarantee = boxes(graded.worst_case), notation.number(graded.guarantee)
    if isinstance(graded.solution, Solution):
        print(f"\nThe adversary empties {emptied}.\nGuarantee: {guarantee}")
    else:
        print(f"\nAt t = {len(graded.worst_case):,}, the adversary empties {emptied}.")
        print(f"Guarantee, on average over t: {guarantee}")
    print(f"Optimum: {notation.number(graded.optimum)}")
    if graded.gap == 0 and has_others:
        print("Gap: 0, so no strategy has a greater guarantee")
    elif graded.gap == 0:
        print("Gap: 0, so this strategy is optimal")
    else:
        print(f"Gap: {notation.number(graded.gap)}")
    if graded.unspent:
        mass = instance.ell - graded.unspent
        print(
            f"The marginals sum to {nearly_whole(mass)}, so {short(graded.unspent, 12)} is unspent."
        )


def _report_together(graded: Evaluation, others: dict[str, Grade], notation: Notation) -> None:
    grades: dict[str, Evaluation | Grade] = {"guarantee": graded, **others}
    scores = [graded.guarantee, *(grade.score for grade in others.values())]
    pairs = zip(scores, grades.values(), strict=True)
    numbers = notation.table(*([score, grade.optimum, grade.gap] for score, grade in pairs))
    rows = [
        [name, *cells, boxes(grade.worst_case)]
        for (name, grade), cells in zip(grades.items(), numbers, strict=True)
    ]
    print()
    print_table(["objective", "this strategy", "optimum", "gap", "best reply"], rows, "lrrrl")
    print()
    for grade in others.values():
        print(wrapped(f"{grade.solution.title}. {grade.solution.meaning}"))
