"""Cross-checks of many instances."""

import hashlib
import json
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from byzsel.core.instance import Instance
from byzsel.io.files import make_folder, write_atomically

from ..generate import FAMILIES, random_instance
from ..parallel import in_parallel
from .checks import METHODS, Limits, Report, Verdict, crosscheck


def random_instances(count: int, max_n: int, seed: int) -> Iterator[Instance]:
    rng, families = random.Random(seed), list(FAMILIES.values())
    for i in range(count):
        n = rng.randint(1, max_n)
        yield random_instance(rng, n, families[i % len(families)], extended=n == 1 or rng.random() < 0.4)


def reports(instances: Iterable[Instance], limits: Limits) -> Iterator[Report]:
    return in_parallel(partial(crosscheck, limits=limits), instances, chunk=4)


@dataclass
class Tally:
    folder: str
    overall: Counter[str] = field(default_factory=Counter)
    by_check: dict[str, Counter[str]] = field(default_factory=lambda: {name: Counter() for name in METHODS})
    saved: list[str] = field(default_factory=list)
    first_undecided: str | None = None

    def add(self, report: Report) -> None:
        self.overall[report.verdict] += 1
        for name, check in report.checks.items():
            self.by_check[name][check.verdict] += 1
        if report.verdict == "disagree":
            self.saved.append(save_disagreement(report.instance, self.folder))
        if report.verdict == "undecided" and not self.first_undecided:
            self.first_undecided = f"{report.instance}: {report.checks['marginal-lp'].reason}"

    @property
    def verdict(self) -> Verdict:
        if self.overall["disagree"]:
            return "disagree"
        return "agree" if self.overall["agree"] and not self.overall["undecided"] else "undecided"


def save_disagreement(instance: Instance, folder: str) -> str:
    """The name comes from the content, so that no run overwrites another's finding."""
    content = json.dumps(instance.to_json()) + "\n"
    path = Path(folder, f"disagreement-{hashlib.sha256(content.encode()).hexdigest()[:12]}.json")
    make_folder(folder)
    write_atomically(path, content)
    return str(path)
