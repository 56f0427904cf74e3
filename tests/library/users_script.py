"""A user's script that calls every name on docs/python.md. It must pass `mypy --strict`."""

import random
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import assert_type

import byzsel
import byzverify

Path("bids.csv").write_text("name,bid\nAda,8\nBo,7\nCy,5\nDee,4\n", encoding="utf-8")
reading: byzsel.Reading = byzsel.read(Path("bids.csv"), column="bid", header=True, skip=0)
assert (reading.t, reading.ell, reading.source, reading.notes) == (None, None, "column 'bid'", [])

solution: byzsel.Solution = byzsel.solve(reading.values, 1, 1, labels=reading.labels)
assert (solution.values[0], solution.t, solution.ell) == (Fraction(8), 1, 1)
assert solution.labels == ["Ada", "Bo", "Cy", "Dee"]
for number in (solution.value, solution.level, solution.price, solution.deterministic_value):
    assert_type(number, Fraction)
assert_type(solution.marginals, Sequence[Fraction])
assert_type(solution.adversary[0], Fraction)
assert [(point.at_level, point.saturated) for point in solution.trace()] == [(2, 2), (3, 3), (4, 4)]
assert len(solution.sample(random.Random(0), method="dependent")) == 1

graded: byzsel.Evaluation = byzsel.evaluate(reading.values, 1, 1, lottery=solution.lottery())
assert (graded.guarantee, graded.optimum) == (Fraction(560, 131), Fraction(560, 131))
assert (graded.gap, graded.unspent, graded.worst_case) == (Fraction(0), Fraction(0), [0])
assert graded.marginals == list(graded.solution.marginals)

points: byzsel.Curve = byzsel.curve(reading.values, ell=1)
assert (points[2].t, points[2].value) == (2, Fraction(560, 201))
assert points.planned(0) == points.deterministic() == [8, 0, 0, 0, 0]
assert points.cost(0)[1] == Fraction(560, 131)

assert byzsel.lottery([1, 0]) == [((0,), Fraction(1))]
assert byzsel.sample([1, 0]) == [0]

solution.save("puzzle.json", lottery=True)
claim: byzverify.Claim = byzverify.check_file("puzzle.json")
assert claim.objective == "guarantee"
assert claim == byzverify.check(solution.certificate(lottery=True))
checked: list[byzverify.CheckedFile] = byzverify.check_files(".")
assert [(file.path, file.verdict, file.reason) for file in checked] == [
    ("puzzle.json", "VALID", None)
]
regret: byzsel.ObjectiveSolution = byzsel.solve(reading.values, 1, 1, objective="regret")
assert (regret.objective, regret.t, regret.prior) == ("regret", 1, None)
grade: byzsel.Grade = graded.regret
assert (grade.score, grade.optimum, grade.worst_case) == (regret.baseline, regret.value, [1])
assert graded.ratio.gap > 0 and graded.ratio.solution.objective == "ratio"
unsure = byzverify.check(byzsel.solve(reading.values, ell=1, prior=[0.5, 0.5]).certificate())
assert isinstance(unsure, byzverify.ObjectiveClaim)
assert (unsure.objective, unsure.prior) == ("prior", [Fraction(1, 2), Fraction(1, 2)])

assert issubclass(byzverify.InvalidCertificate, ValueError)
assert issubclass(byzsel.InputError, ValueError)
