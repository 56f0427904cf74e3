"""The sweep that Coq proves, and the pseudocode that it refutes, are those that Python runs."""

from fractions import Fraction as F
from itertools import groupby, product

from coq_runs import evaluate, rationals

from byzsel.reference.adversary import lowest_price
from byzsel.reference.sweep import best_breakpoint, sweep
from byzverify.claims.appendix_algorithm import pseudocode
from byzverify.export.coq import joined
from support import grid

AS_WHOLE_NUMBERS = """
Definition terms (x : Q) : list Z := [Qnum (Qred x); QDen (Qred x)].
Definition of_point (point : breakpoint) : list Z :=
  terms (point_level point) ++ terms (point_value point) ++ terms (point_gain point) ++
  map Z.of_nat [at_level point; saturated point].
Definition of_sweep v t ell : list Z :=
  let points := match sweep v t ell with Some points => points | None => [] end in
  flat_map of_point points ++
  match first_best points with
  | Some best => terms (point_level best) ++ terms (lowest_price v t best)
  | None => []
  end.
Definition of_run mended v t ell : list Z :=
  match pseudocode mended v t ell 12 with Some (X, _) => terms X | None => [] end.
"""


def terms(*numbers):
    return [term for number in numbers for term in F(number).as_integer_ratio()]


def of_sweep(v, t, ell):
    found = []
    for point in sweep(v, t, ell):
        found += [*terms(point.level, point.value, point.gain), point.at_level, point.saturated]
    best = best_breakpoint(v, t, ell)
    return found + terms(best.level, lowest_price(v, t, best))


def in_coq(folder, function, instances):
    """The function's result on each instance. One query takes all that share their values."""
    queries = []
    for v, group in groupby(instances, key=lambda instance: instance[0]):
        sizes = "; ".join(f"({t}, {ell})" for _, t, ell in group)
        queries.append(f"map (fun '(t, ell) => {function} {rationals(v)} t ell) [{sizes}]%nat")
    results = evaluate(folder, joined("Appendix") + AS_WHOLE_NUMBERS, queries)
    return [result for group in results for result in group]


def test_both_sweeps_visit_the_same_breakpoints(tmp_path):
    """On the grid, and on fractions with t and ell from 0 to n. The best level and price too."""
    instances = [*grid(), *grid(max_n=3, values=(F(7, 2), 1, F(2, 3)), margin=0)]
    assert len(instances) > 5411
    results = zip(instances, in_coq(tmp_path, "of_sweep", instances), strict=True)
    assert [instance for instance, result in results if result != of_sweep(*instance)] == []


def test_both_readings_of_the_pseudocode_give_the_same_results(tmp_path):
    """As printed, and with either repair or both."""
    instances = list(grid(max_n=4, values=(5, 3, 2, 1)))
    flags = "(list_prod [false; true] [false; true])"
    function = f"(fun v t ell => map (fun '(w, g) => of_run (Build_repairs w g) v t ell) {flags})"
    for instance, results in zip(instances, in_coq(tmp_path, function, instances), strict=True):
        for (water, guard), result in zip(product([False, True], repeat=2), results, strict=True):
            best = pseudocode(*instance, mend_water=water, mend_guard=guard)
            assert result == ([] if best is None else terms(best)), (instance, water, guard)
