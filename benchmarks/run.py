"""Speed and memory targets, as ratios within one run: `make bench`, or `run.py NAME...`.

Exit 1 if one is missed or not measured.
Unless a row says otherwise: random integers up to 1e9, t = n/10 and ell = n/4.
"""

import sys

from commands import against_doubles, hard_tables, start_up, whole_commands
from library import hard_families, million, one_draw, prior, unfriendly
from other_solvers import highs, hindsight, qsopt

BENCHMARKS = [
    against_doubles,
    hard_tables,
    whole_commands,
    start_up,
    highs,
    qsopt,
    million,
    hard_families,
    one_draw,
    unfriendly,
    hindsight,
    prior,
]


def main(names: list[str]) -> int:
    print("| ratio | measured | result | target | met |\n|---|---|---|---|---|")
    missed = False
    for benchmark in BENCHMARKS:
        if not names or benchmark.__name__ in names:
            for row in benchmark():
                print(row, flush=True)
                missed |= not row.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
