"""An SMT-LIB script that states the game by its definition, with a lottery for each player."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, exact, text
from byzsel.io.sizes import long_fractions
from byzsel.rounding.comb import comb_lottery

from ..certified import certified
from . import sizes
from .models import heading


class _Query(NamedTuple):
    """What differs between the query on our lottery and that on the adversary's, in SMT-LIB."""

    set_size: str  # of each set in the lottery
    reply_size: str  # of the other player's reply x
    box_pay: str  # what box i pays, given whether it is in the lottery's set
    relation: str  # of the expected pay to the value, unless there is a flaw


_OURS = _Query(
    set_size="ell", reply_size="t", box_pay="(ite in{i} (* v{i} (- 1 x{i})) 0)", relation=">="
)
_THEIRS = _Query(
    set_size="t", reply_size="ell", box_pay="(ite in{i} 0 (* v{i} x{i}))", relation="<="
)


def write(instance: Instance) -> str:
    """A script with two queries. If both are unsatisfiable, our value is the optimum."""
    sizes.admit(_size(instance))
    solution = certified(instance)
    boxes = range(1, instance.n + 1)
    lines = [
        f"; {heading(instance)}",
        "; Each check-sat looks for a flaw. If both answer unsat, `value` is the optimum.",
        "(set-logic QF_LRA)",
    ]
    lines += [_constant(f"v{i}", value) for i, value in enumerate(instance.values, start=1)]
    lines += [
        _constant("t", instance.t),
        _constant("ell", instance.ell),
        _constant("value", solution.value),
        "; x_i says whether the replying player takes box i: 1 or 0. "
        "Allowing what lies between only asks for more.",
    ]
    lines += [f"(declare-const x{i} Real) (assert (<= 0 x{i} 1))" for i in boxes]

    lines.append(
        "\n; No reply holds our lottery below the value. Its sets are opened, and x empties."
    )
    lines += _search_for_a_flaw(_OURS, solution.marginals, size=instance.ell)
    lines.append(
        "\n; No team, and so no strategy, earns more against their lottery. "
        "Its sets are emptied, and x opens."
    )
    lines += _search_for_a_flaw(_THEIRS, solution.adversary, size=instance.t)
    return "\n".join(lines) + "\n"


def _size(instance: Instance) -> int:
    """Each set of the two lotteries has a chance, and a "true" or "false" for each box."""
    count, length = long_fractions(instance)
    one_set = 150 + 6 * instance.n + length
    return 2 * sizes.marginal_lp(instance) + 2 * count * one_set


def _search_for_a_flaw(query: _Query, marginals: Sequence[Fraction], size: int) -> Iterator[str]:
    """The solver is asked to doubt the lottery too: its chances, and the size of each set."""
    boxes = range(1, len(marginals) + 1)
    lottery = comb_lottery([exact(chance) for chance in marginals], size)
    taken = _sum(f"x{i}" for i in boxes)
    yield "(push 1)"
    yield f"(assert (= {taken} {query.reply_size}))"
    yield from _define_outcome(query, boxes)
    for r, (positions, chance) in enumerate(lottery, start=1):
        members = {position + 1 for position in positions}
        flags = " ".join("true" if i in members else "false" for i in boxes)
        unknowns = f"(declare-const size{r} Real) (declare-const pay{r} Real)"
        yield _constant(f"chance{r}", chance) + " " + unknowns
        yield f"(assert (outcome size{r} pay{r} {flags}))"
    yield from _assert_a_flaw(query, outcomes=range(1, len(lottery) + 1))
    yield "(check-sat)"
    yield "(pop 1)"


def _define_outcome(query: _Query, boxes: range) -> Iterator[str]:
    """`outcome` says that a set, given by one flag for each box, has this size and this pay."""
    flags = " ".join(f"(in{i} Bool)" for i in boxes)
    size = _sum(f"(ite in{i} 1 0)" for i in boxes)
    pay = _sum(query.box_pay.format(i=i) for i in boxes)
    yield f"(define-fun outcome ((size Real) (pay Real) {flags}) Bool"
    yield f"  (and (= size {size})"
    yield f"       (= pay {pay})))"


def _assert_a_flaw(query: _Query, outcomes: range) -> Iterator[str]:
    """Deny that the lottery is a distribution on sets of the right size that meets the value."""
    each_is_proper = " ".join(f"(>= chance{r} 0) (= size{r} {query.set_size})" for r in outcomes)
    total_chance = _sum(f"chance{r}" for r in outcomes)
    expected_pay = _sum(f"(* chance{r} pay{r})" for r in outcomes)
    yield "(assert (not (and"
    yield f"  {each_is_proper}"
    yield f"  (= {total_chance} 1)"
    yield f"  ({query.relation} {expected_pay} value))))"


def _sum(terms: Iterable[str]) -> str:
    """SMT-LIB's + takes at least two terms."""
    listed = list(terms)
    return f"(+ {' '.join(listed)})" if len(listed) > 1 else listed[0]


def _constant(name: str, number: Exact) -> str:
    written = text(number.numerator)
    if number.denominator != 1:
        written = f"(/ {written} {text(number.denominator)})"
    return f"(define-fun {name} () Real {written})"
