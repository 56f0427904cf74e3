"""byzsel evaluate"""

from typing import Annotated

import typer

from byzsel import InputError
from byzsel.core.brief import short
from byzsel.core.game import best_reply, guarantee
from byzsel.core.numbers import exact, text, total
from byzsel.io.display import as_decimal, boxes, with_decimal

from ..certified import certified
from .instances import Given, is_large, takes_instance
from .screen import AsJson, Exit, ends_of, print_json, print_table, working


@takes_instance
def command(
    given: Given,
    marginals: Annotated[
        str | None, typer.Option(metavar="LIST", help="The chance of each box, as in 1/2,1/2,0,0; or a file.")
    ] = None,
    lottery: Annotated[
        str | None, typer.Option(metavar="TEAMS", help="Boxes from 1 and chances, as in '1,2:1/3 1,3:2/3'; or JSON.")
    ] = None,
    as_json: AsJson = False,
) -> Exit:
    """Grade a strategy: its guarantee, best reply and gap.

    \b
    Examples:
      byzsel evaluate 8 7 5 4 -t 1 -l 1 --marginals 1/2,1/2,0,0
      byzsel evaluate 8 7 5 4 -t 1 -l 2 --lottery '1,2:1/2 1,3:1/2'
    """
    from byzsel.io.reader.strategies import read_lottery, read_marginals

    if (marginals is None) == (lottery is None):
        raise InputError("give the strategy with either --marginals or --lottery")
    instance = given.instance()
    p = read_lottery(lottery, instance) if lottery is not None else read_marginals(str(marginals), instance)
    with working("Solving and checking", is_large(instance)):
        optimum = exact(certified(instance).value)
        emptied = best_reply(instance.values, instance.t, p)
        earned = exact(guarantee(instance.values, instance.t, p))
    if as_json:
        numbers = {"guarantee": text(earned), "optimum": text(optimum), "gap": text(optimum - earned)}
        print_json(numbers | {"worst_case": emptied})
        return Exit.HOLDS

    def row(i: int) -> list[str]:
        numbers = as_decimal(instance.values[i], 21), short(p[i], 21), short(instance.values[i] * p[i], 21)
        return [str(i + 1), *(instance.labels or ())[i : i + 1], *numbers, "emptied" * (i in emptied)]

    named = ["name"] * bool(instance.labels)
    rows = [["...", *[""] * (4 + len(named))] if i is None else row(i) for i in ends_of(instance.n)]
    print_table(["box", *named, "value", "marginal", "height", ""], rows, f"r{'l' * len(named)}rrrl")
    print(f"\nThe adversary empties {boxes(emptied)}.\nGuarantee: {with_decimal(earned)}")
    print(f"Optimum: {with_decimal(optimum)}")
    print(f"Gap: {with_decimal(optimum - earned)}" + ", so this strategy is optimal" * (optimum == earned))
    if unspent := instance.ell - total(p):
        print(f"The marginals sum to {short(total(p))}, so {short(unspent)} is unspent.")
    return Exit.HOLDS
