"""What `byzsel curve` shows, on the screen and in each format."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from byzsel import Curve
from byzsel.core.brief import decimal
from byzsel.core.numbers import text
from byzsel.io.display import significant
from byzsel.io.notation import Notation
from byzsel.io.spreadsheets import MOST_DIGITS, Column, as_csv, as_workbook

from .boxes import with_gap
from .screen import ends_of, print_table

_MOST_COMPARED = 8  # boxes, for the table of every plan against every truth
_HEADINGS = {
    "value": "optimum",
    "deterministic": "deterministic",
    "planned": "the plan guarantees",
    "cost": "cost",
}


@dataclass(frozen=True)
class CurveTable:
    """A row for each t from 0 to n."""

    columns: dict[str, list[Fraction]]  # by JSON key
    plan: int | None  # the t that the columns "planned" and "cost" are about
    costs: list[list[Fraction]]  # costs[plan][truth]; empty if there are too many boxes

    @classmethod
    def of(cls, curve: Curve, plan: int | None) -> Self:
        """The columns that the command shows for this curve."""
        columns = {
            "value": [point.value for point in curve],
            "deterministic": curve.deterministic(),
        }
        if plan is not None:
            columns |= {"planned": curve.planned(plan), "cost": curve.cost(plan)}
        n = len(curve) - 1
        costs = [curve.cost(t) for t in range(n + 1)] if n <= _MOST_COMPARED else []
        return cls(columns, plan, costs)

    @property
    def plans(self) -> list[int]:
        """Each t whose strategy, and not only whose optimum, the table speaks of."""
        if self.costs:
            return list(self._ts)
        return [] if self.plan is None else [self.plan]

    @property
    def _ts(self) -> range:
        return range(len(self.columns["value"]))

    def rendered(self, format: str) -> str | bytes:
        """The content of a csv, json, svg or xlsx file."""
        if format == "xlsx":
            return as_workbook(self._file_columns(), "curve")
        if format == "csv":
            return as_csv(self._file_columns())
        return self._json() if format == "json" else self._svg()

    def _file_columns(self) -> list[Column]:
        """Spreadsheets cannot read fractions, so each comes with a rounded decimal."""
        columns = [Column("t", list(map(str, self._ts)))]
        for key, numbers in self.columns.items():
            columns.append(Column(key, list(map(text, numbers)), is_text=True))
            columns.append(Column(f"{key}_rounded", [decimal(x, MOST_DIGITS) for x in numbers]))
        return columns

    def _json(self) -> str:
        points = [
            {"t": t} | {key: text(column[t]) for key, column in self.columns.items()}
            for t in self._ts
        ]
        costs = [list(map(text, row)) for row in self.costs]
        document = {"curve": points, "planned_for": self.plan, "costs": costs or None}
        return json.dumps(document) + "\n"

    def _svg(self) -> str:
        from ..explain.figures.drawing import svg
        from ..explain.figures.plots import against_t

        lines: dict[str, Sequence[Fraction]] = {
            "optimum": self.columns["value"],
            "best fixed choice": self.columns["deterministic"],
        }
        if self.plan is not None:
            lines[f"planned for t = {self.plan}"] = self.columns["planned"]
        return svg(against_t(lines), standalone=True)

    def show(self, notation: Notation) -> None:
        """Print the table, and what a wrong plan costs."""
        shown = ends_of(len(self._ts))
        ts = [t for t in shown if t is not None]
        cells = notation.table(*([column[t] for t in ts] for column in self.columns.values()))
        headings = ["t", *(_HEADINGS[key] for key in self.columns)]
        print_table(headings, with_gap(shown, list(map(str, ts)), *cells), "r" * len(headings))
        print("\nThe checker accepts each optimum.", end=" ")
        if self.plan is not None:
            print(f"The plan is the strategy that `byzsel solve` gives for t = {self.plan}.")
        elif self.costs:
            print("What it costs to plan for one t when the truth is another:\n")
            self._show_costs()
        else:
            print("Add -t T to see what it costs to plan for T and be wrong.")

    def _show_costs(self) -> None:
        """In a few digits each, as there are many."""
        rows = [
            [f"t = {plan}", *(significant(cost, 3) for cost in row)]
            for plan, row in enumerate(self.costs)
        ]
        print_table(["plan \\ truth", *map(str, self._ts)], rows, "l" + "r" * len(self._ts))
