"""Campaigns: cross-checks of many generated instances, on all cores."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from math import comb
from pathlib import Path
from typing import NamedTuple, get_args

from byzsel import InputError
from byzsel.core.brief import short
from byzsel.core.errors import quote
from byzsel.core.instance import Instance
from byzsel.io.files import make_folder, write_atomically

from ..instances.dice import CaseDice
from ..instances.families import FAMILIES, grid, random_instance
from ..support.parallel import in_parallel
from .checks import run_checks
from .limits import Limits, limits_or_default, whole_number
from .verdicts import CrosscheckReport, Verdict

_MOST_INSTANCES = 10_000_000  # in an exhaustive campaign


@dataclass
class Tally:
    """What a campaign found. Each `Counter` says how many instances got each verdict."""

    scope: str  # which instances were checked, in words
    overall: Counter[Verdict] = field(default_factory=Counter)
    by_check: dict[str, Counter[Verdict]] = field(default_factory=dict)
    disagreements: list[CrosscheckReport] = field(default_factory=list)
    saved: list[str] = field(default_factory=list)  # the disagreements' files
    first_undecided: CrosscheckReport | None = None

    @property
    def instances(self) -> int:
        """How many instances were checked."""
        return self.overall.total()

    @property
    def verdict(self) -> Verdict:
        """It is "agree" only if every instance agrees."""
        if self.overall["disagree"]:
            return "disagree"
        if self.overall["undecided"] or not self.overall["agree"]:
            return "undecided"
        return "agree"

    def to_json(self) -> dict[str, object]:
        """The document that `byzsel crosscheck --json` prints for a campaign."""
        checks = [
            {"name": name, **{verdict: counts[verdict] for verdict in get_args(Verdict)}}
            for name, counts in self.by_check.items()
        ]
        return {
            "verdict": self.verdict,
            "scope": self.scope,
            "instances": self.instances,
            "agree": self.overall["agree"],
            "disagree": self.overall["disagree"],
            "undecided": self.overall["undecided"],
            "checks": checks,
            "saved": list(self.saved),
        }


def run_campaign(
    *,
    random: int | None = None,
    exhaustive: bool = False,
    max_n: int | None = None,
    max_value: int = 4,
    seed: int = 0,
    objective: str = "guarantee",
    save_to: str | os.PathLike[str] | None = None,
    limits: Limits | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Tally:
    """Cross-check `random` instances drawn from `seed`; or, if `exhaustive`, every small one.

    Instances have at most `max_n` boxes: by default 8 if random, and 4 if exhaustive. Exhaustive
    values run from 0 to `max_value`. Each disagreement is saved in the folder `save_to`, if there
    is one. `progress(done, total)` is called at the start and after each instance.
    Bad arguments raise `InputError`. A script needs no `if __name__ == "__main__"` guard.
    """
    plan = _plan(random=random, exhaustive=exhaustive, max_n=max_n, max_value=max_value, seed=seed)
    check = partial(run_checks, limits=limits_or_default(limits), objective=objective)
    if not isinstance(save_to, str | os.PathLike | None):
        raise InputError(f"save_to must be the path of a folder, not {quote(save_to)}")
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function, not {quote(progress)}")

    tally = Tally(plan.scope)
    if progress is not None:
        progress(0, plan.size)
    for report in in_parallel(check, plan.instances, chunk=4):
        _count(tally, report)
        if report.verdict == "disagree" and save_to is not None:
            tally.saved.append(_save(report, os.fspath(save_to)))
        if progress is not None:
            progress(tally.instances, plan.size)
    return tally


def random_instances(count: int, max_n: int, seed: int) -> Iterator[Instance]:
    """Instances from each family in turn. About two in five may leave the paper's domain."""
    dice = CaseDice(seed)
    families = list(FAMILIES.values())
    for i in range(count):
        n = dice.between(1, max_n)
        extended = n == 1 or dice.happens(0.4)
        yield random_instance(dice, n, families[i % len(families)], extended=extended)


class _Plan(NamedTuple):
    instances: Iterable[Instance]
    size: int
    scope: str


def _plan(
    *, random: int | None, exhaustive: bool, max_n: int | None, max_value: int, seed: int
) -> _Plan:
    if not isinstance(exhaustive, bool):
        raise InputError(f"exhaustive must be True or False, not {quote(exhaustive)}")
    if exhaustive == (random is not None):
        raise InputError("give either random=N or exhaustive=True")
    if max_n is None:
        max_n = 4 if exhaustive else 8
    max_n = whole_number("max_n", max_n, least=2, most=100_000)
    max_value = whole_number("max_value", max_value, least=1, most=1000)
    seed = whole_number("seed", seed)
    if exhaustive:
        return _every_instance(max_n, max_value)
    count = whole_number("random", random, least=1)
    scope = f"sampled with seed {seed}, n <= {max_n}"
    return _Plan(random_instances(count, max_n, seed), count, scope)


def _every_instance(max_n: int, max_value: int) -> _Plan:
    # Each descending vector of n values comes with (n + 1)² pairs of t and ell. Counting can stop
    # at n = 200, which is past the limit whatever the values are.
    lengths = range(1, min(max_n, 200) + 1)
    size = sum(comb(max_value + n, n) * (n + 1) ** 2 for n in lengths)
    if size > _MOST_INSTANCES:
        raise InputError(
            f"that range has {short(size, 15)} instances or more; lower --max-n or --max-value"
        )
    scope = f"exhaustive for n <= {max_n}, descending values 0 to {max_value}, 0 <= t, ell <= n"
    return _Plan(grid(max_n, range(max_value + 1), extended=True), size, scope)


def _count(tally: Tally, report: CrosscheckReport) -> None:
    tally.overall[report.verdict] += 1
    for name, check in report.checks.items():
        tally.by_check.setdefault(name, Counter())[check.verdict] += 1
    if report.verdict == "disagree":
        tally.disagreements.append(report)
    if report.verdict == "undecided" and tally.first_undecided is None:
        tally.first_undecided = report


def _save(report: CrosscheckReport, folder: str) -> str:
    """Write the instance to a file named by its content, so that no run overwrites a finding."""
    instance = Instance.of(report.values, report.t, report.ell)
    content = json.dumps(instance.to_json()) + "\n"
    digest = hashlib.sha256(content.encode()).hexdigest()
    path = Path(folder, f"disagreement-{digest[:12]}.json")
    make_folder(folder)
    write_atomically(path, content)
    return str(path)
