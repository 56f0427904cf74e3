"""What `solve` works out and has checked: no more than is asked for."""

from typing import Any, NamedTuple

from byzsel import InputError, ObjectiveSolution, Solution
from byzsel.io.sizes import explicit_is_small
from byzsel.solutions.decimals import Rounded
from byzsel.solutions.estimate import estimate
from byzsel.solutions.ranges import Ranges

from ..certified import checked_certificate, confirm, confirmed_bounds, confirmed_decimals
from .problems import Problem


class Answer(NamedTuple):
    solution: Solution | ObjectiveSolution
    table: Rounded | None  # if one was asked for
    bounds: Rounded | None = None  # if the solution is an estimate: all that is known of the value
    certificate: dict[str, Any] | None = None  # if one was asked for
    strategies_are_checked: bool = True
    ranges: Ranges | None = None  # if they were asked for


class Request(NamedTuple):
    problem: Problem
    method: str
    fair: bool
    has_table: bool
    places: int | None
    has_ranges: bool

    def with_certificate(self, *, explicit: bool, lottery: bool, shown: bool) -> Answer:
        """The exact answer. Strategies that are `shown` are checked, even if it leaves them out."""
        solution = self._solve()
        certificate = checked_certificate(solution, explicit=explicit, lottery=lottery)
        table = self._table(solution)
        is_checked = "marginals" in certificate or (shown and self._close(solution, table))
        return Answer(solution, table, None, certificate, bool(is_checked), self._ranges(solution))

    def without_certificate(self) -> Answer:
        """An estimate if the optimum is too long to show, and otherwise the exact answer."""
        may_estimate = self.problem.is_the_papers and self.method == "fast" and not self.has_ranges
        if may_estimate and (near := estimate(self.problem.instance, self.places)):
            near = near.made_fair() if self.fair else near
            table = self._table(near)
            if bounds := self._close(near, table):
                return Answer(near, table, bounds)
        solution = self._solve()
        confirm(solution)
        table = self._table(solution)
        is_checked = _is_explicit(solution) or self._close(solution, table)
        return Answer(solution, table, None, None, bool(is_checked), self._ranges(solution))

    def _solve(self) -> Solution | ObjectiveSolution:
        solution = self.problem.solve(self.method)
        return solution.made_fair() if self.fair else solution

    def _table(self, solution: Solution | ObjectiveSolution) -> Rounded | None:
        return confirmed_decimals(solution, self.places) if self.has_table else None

    def _ranges(self, solution: Solution | ObjectiveSolution) -> Ranges | None:
        if self.has_ranges and isinstance(solution, Solution):
            return solution.ranges_by_rank
        return None

    @staticmethod
    def _close(solution: Solution | ObjectiveSolution, table: Rounded | None) -> Rounded | None:
        """Decimals that pin the optimum down, unless they would need too many places."""
        if table and table.is_close:
            return table
        assert isinstance(solution, Solution)  # the other certificates list their strategies
        try:
            return confirmed_bounds(solution)
        except InputError:
            return None


def _is_explicit(solution: Solution | ObjectiveSolution) -> bool:
    """Whether its default certificate lists both strategies."""
    if isinstance(solution, Solution):
        return explicit_is_small(solution.instance, solution.saddle)
    return True
