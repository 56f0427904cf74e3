"""A user's script that uses each documented name of byzverify.crosscheck, with no main guard."""

import json
from fractions import Fraction
from pathlib import Path

from byzverify.crosscheck import Check, CrosscheckReport, Limits, Tally, crosscheck, run_campaign

limits = Limits(max_entries=1000, max_boxes=100, time_limit=30)
report: CrosscheckReport = crosscheck([8, 7, 5, 4], t=1, ell=1, limits=limits)
optimum: Fraction = report.value
print(report.verdict, optimum, sum(report.values), report.t, report.ell)

check: Check = report.checks["full-lp"]
assert check.cbc is not None
print(check.verdict, check.lower, check.upper, round(float(check.cbc), 3), check.reason.split()[0])
print(json.dumps(report.to_json()["value"]))

steps: list[tuple[int, int]] = []
tally: Tally = run_campaign(
    random=2,
    max_n=3,
    seed=1,
    save_to=Path("found"),
    limits=limits,
    progress=lambda done, total: steps.append((done, total)),
)
print(tally.verdict, tally.instances, tally.scope, steps)
print(tally.overall["agree"], tally.by_check["sweep"]["agree"], tally.to_json()["instances"])
print(tally.disagreements, tally.saved, tally.first_undecided)

without_lps = Limits(max_entries=0, max_boxes=0)
print(run_campaign(exhaustive=True, max_n=2, max_value=1, limits=without_lps).overall["undecided"])
