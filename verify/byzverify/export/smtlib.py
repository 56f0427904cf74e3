"""An SMT-LIB script that states the game by its definition, with a lottery on sets for each player."""

from collections.abc import Iterable, Iterator, Sequence

from byzsel import Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, exact, text
from byzsel.rounding.comb import comb_lottery

from .models import heading


def smtlib(instance: Instance, solution: Solution) -> str:
    n, boxes = instance.n, range(1, instance.n + 1)
    lines = [
        f"; {heading(instance)}",
        "; Each check-sat looks for a flaw. If both answer unsat, `value` is the optimum.",
        "(set-logic QF_LRA)",
        *(_constant(f"v{i}", value) for i, value in zip(boxes, instance.values, strict=True)),
        *(_constant("t", instance.t), _constant("ell", instance.ell), _constant("value", solution.value)),
        "; x_i says whether the replying player takes box i: 1 or 0. Allowing what lies between only asks for more.",
        *(f"(declare-const x{i} Real) (assert (<= 0 x{i} 1))" for i in boxes),
        "\n; No reply holds our lottery below the value. Its sets are opened, and x empties.",
        *_query(n, solution.marginals, instance.ell, ("ell", "t"), "(ite in{i} (* v{i} (- 1 x{i})) 0)", ">="),
        "\n; No team, and so no strategy, earns more against their lottery. Its sets are emptied, and x opens.",
        *_query(n, solution.adversary, instance.t, ("t", "ell"), "(ite in{i} 0 (* v{i} x{i}))", "<="),
    ]
    return "\n".join(lines) + "\n"


def _query(
    n: int, marginals: Sequence[Exact], size: int, sizes: tuple[str, str], pay: str, bound: str
) -> Iterator[str]:
    """The solver is asked to doubt the lottery too: its chances, and the size of each set."""
    boxes, lottery = range(1, n + 1), comb_lottery(list(map(exact, marginals)), size)
    outcomes = range(1, len(lottery) + 1)
    yield "(push 1)"
    yield f"(assert (= {_sum(f'x{i}' for i in boxes)} {sizes[1]}))"
    yield f"(define-fun outcome ((size Real) (pay Real) {' '.join(f'(in{i} Bool)' for i in boxes)}) Bool"
    yield f"  (and (= size {_sum(f'(ite in{i} 1 0)' for i in boxes)})"
    yield f"       (= pay {_sum(pay.format(i=i) for i in boxes)})))"
    for r, (members, chance) in zip(outcomes, lottery, strict=True):
        flags = " ".join("true" if is_in else "false" for is_in in map(set(members).__contains__, range(n)))
        yield f"{_constant(f'chance{r}', chance)} (declare-const size{r} Real) (declare-const pay{r} Real)"
        yield f"(assert (outcome size{r} pay{r} {flags}))"
    yield "(assert (not (and"
    yield "  " + " ".join(f"(>= chance{r} 0) (= size{r} {sizes[0]})" for r in outcomes)
    yield f"  (= {_sum(f'chance{r}' for r in outcomes)} 1)"
    yield f"  ({bound} {_sum(f'(* chance{r} pay{r})' for r in outcomes)} value))))"
    yield from ("(check-sat)", "(pop 1)")


def _sum(terms: Iterable[str]) -> str:
    listed = list(terms)
    return f"(+ {' '.join(listed)})" if len(listed) > 1 else listed[0]


def _constant(name: str, number: Exact) -> str:
    written = text(number) if number.denominator == 1 else f"(/ {text(number).replace('/', ' ')})"
    return f"(define-fun {name} () Real {written})"
