"""The named cases: the source of `certificates/`, and the first cases that the judge runs.

Ids are permanent. Add cases; never change or remove one.
"""

from fractions import Fraction
from typing import NamedTuple

from byzsel.core.instance import Instance


class Case(NamedTuple):
    """An instance with a permanent name."""

    id: str
    instance: Instance
    hunts: str  # the mistake that this case is there to catch


def _case(id: str, values: str | list[int | Fraction], t: int, ell: int, hunts: str) -> Case:
    listed = values.split() if isinstance(values, str) else values
    return Case(id, Instance.of(listed, t, ell), hunts)


_PAPER = [
    _case(
        "puzzle",
        "8 7 5 4",
        t=1,
        ell=1,
        hunts="using every box, or only t + 1 of them, on the paper's puzzle",
    ),
    _case("puzzle-two-empty", "8 7 5 4", t=2, ell=1, hunts="assuming t = 1"),
    _case(
        "figure",
        "12 8 8 6 4 3 2",
        t=1,
        ell=5,
        hunts="taking the level in the paper's figure, 7, for the optimal one, 8",
    ),
]
_ERRATA = [
    _case(
        "dry-before-k",
        "1 1 1",
        t=1,
        ell=1,
        hunts="assuming that the water reaches every box as tall as the level",
    ),
    _case(
        "dry-before-k-index",
        "1 1 1 1",
        t=1,
        ell=1,
        hunts="the appendix's formula for the last saturated box",
    ),
    _case("slope-too-steep", "2 2 2 1", t=1, ell=1, hunts="the appendix's slope, which gives 7/5"),
    _case(
        "stops-too-low", "3 3 3 2", t=1, ell=1, hunts="the appendix's breakpoints, which give 7/4"
    ),
    _case(
        "guard-off-by-one",
        "3 2 1",
        t=1,
        ell=1,
        hunts="the appendix's guard k + 1 < n, which loops for ever",
    ),
    _case(
        "saturated-prefix",
        "2 2 2 1",
        t=1,
        ell=3,
        hunts="taking the last saturated box for the end of a saturated prefix",
    ),
    _case("epsilon-overflow", "2 2 1 1", t=1, ell=3, hunts="a probability pushed above 1"),
    _case("swap-among-ties", "3 3 2 1", t=3, ell=3, hunts="relying on an order among tied boxes"),
    _case(
        "spare-water",
        "3 2 1",
        t=2,
        ell=2,
        hunts="a sampler that needs the water-filling to use all ell units",
    ),
    _case(
        "zero-breaks-range", "1 1 0", t=1, ell=2, hunts="dropping zeros, and then assuming ell < n"
    ),
    _case(
        "level-above-limit",
        "12 8 8 6 4 3 2",
        t=2,
        ell=6,
        hunts="a level above the (t + 1)-th value",
    ),
]
_REGIMES = [
    _case("smallest", "2 1", t=1, ell=1, hunts="loops that need a third box"),
    _case(
        "water-ends-at-a-box",
        "1 1 1",
        t=1,
        ell=2,
        hunts="missing the breakpoint at which the water just reaches a box",
    ),
    _case(
        "one-giant",
        "10 1 1",
        t=1,
        ell=2,
        hunts="spending probability on a box that will be emptied",
    ),
    _case(
        "box-fills", "10 9 6 5 4 1", t=2, ell=4, hunts="stopping only where the level meets a value"
    ),
    _case("level-meets-value", "9 8 7 5 1", t=1, ell=3, hunts="stopping only where a box fills"),
    _case(
        "deterministic-is-best",
        "5 5 5 1 1",
        t=1,
        ell=3,
        hunts="randomising when a fixed choice is optimal",
    ),
    _case("all-equal", "5 5 5 5 5 5", t=2, ell=3, hunts="strict comparisons where values tie"),
    _case(
        "ties-at-the-price",
        "9 9 4 4 4 4",
        t=1,
        ell=3,
        hunts="giving the slack to every tied box at once",
    ),
    _case(
        "ties-at-the-level",
        "12 6 6 6 2 2",
        t=1,
        ell=5,
        hunts="counting only one of the boxes tied at the level",
    ),
    _case(
        "flat-optimum", "2 2 1", t=1, ell=1, hunts="a search that needs the slope to change sign"
    ),
    _case(
        "flat-optimum-team",
        "6 6 3 3 3",
        t=1,
        ell=3,
        hunts="assuming that the optimal strategy is unique",
    ),
    _case(
        "spare-water-wide",
        "100 50 2 1",
        t=3,
        ell=3,
        hunts="forcing the heights to be equal after padding",
    ),
    _case(
        "nearly-flat-up",
        [2 * 10**40, 2 * 10**40, 10**40 + 1],
        t=1,
        ell=1,
        hunts="rounding a tiny gain to zero",
    ),
    _case(
        "nearly-flat-down",
        [2 * 10**40, 2 * 10**40, 10**40 - 1],
        t=1,
        ell=1,
        hunts="rounding a tiny loss to zero",
    ),
    _case(
        "near-ties",
        [10**30 + i for i in (5, 4, 3, 2, 1, 0)],
        t=2,
        ell=3,
        hunts="doubles, which cannot tell these apart",
    ),
    _case(
        "fractions",
        "7/2 10/3 9/4 1/3 1/7",
        t=1,
        ell=2,
        hunts="integer division, or parsing only integers",
    ),
    _case("tiny-values", "8e-12 7e-12 5e-12 4e-12", t=1, ell=1, hunts="an absolute epsilon"),
    _case(
        "huge-values",
        "8e21 7e21 5e21 4e21",
        t=1,
        ell=1,
        hunts="64-bit overflow, or an absolute epsilon",
    ),
    _case(
        "wide-range",
        "1e15 1e9 1000 1 1e-6",
        t=2,
        ell=2,
        hunts="cancellation between values of unlike size",
    ),
    _case(
        "beyond-doubles",
        "3e400 2e400 1 1e-400",
        t=1,
        ell=2,
        hunts="overflow and underflow in doubles",
    ),
    _case("most-emptied", "9 7 4 3 2", t=4, ell=2, hunts="an index past the end when t = n - 1"),
    _case("most-opened", "9 7 4 3 2", t=1, ell=4, hunts="an index past the end when ell = n - 1"),
    _case(
        "long-tail",
        [60 - i for i in range(40)],
        t=7,
        ell=12,
        hunts="a search that stops after a few breakpoints",
    ),
]
_BOUNDARIES = [
    _case(
        "unsorted",
        "5 8 4 7",
        t=1,
        ell=1,
        hunts="assuming sorted values, or answering in sorted order",
    ),
    _case("ascending", "2 3 4 6 8 8 12", t=1, ell=5, hunts="sorting the wrong way"),
    _case("zeros", "0 8 0 7 5 4", t=1, ell=2, hunts="dividing by a zero value"),
    _case("all-zero", "0 0 0", t=1, ell=2, hunts="assuming a positive value"),
    _case(
        "positives-all-emptied", "4 0 3 0", t=2, ell=1, hunts="assuming more than t positive values"
    ),
    _case("one-box", "7", t=0, ell=1, hunts="assuming two boxes"),
    _case("no-adversary", "8 7 5 4", t=0, ell=2, hunts="assuming t >= 1"),
    _case("all-emptied", "8 7 5 4", t=4, ell=2, hunts="reading value t + 1 when t = n"),
    _case("none-opened", "8 7 5 4", t=1, ell=0, hunts="dividing by ell"),
    _case("all-opened", "8 7 5 4", t=1, ell=4, hunts="assuming an unsaturated box"),
]

NAMED_CASES = _PAPER + _ERRATA + _REGIMES + _BOUNDARIES


class ObjectiveCase(NamedTuple):
    """A named case for regret and the ratio, or for a prior. The judge does not run these."""

    id: str
    values: str
    threat: int | str  # t, or the chances of t = 0, 1, 2, ...
    ell: int
    hunts: str


_NEAR_TIES = " ".join(str(10**30 + i) for i in (5, 4, 3, 2, 1, 0))

HINDSIGHT_CASES = [
    ObjectiveCase("puzzle", "8 7 5 4", 1, 1, "using the paper's strategy"),
    ObjectiveCase("puzzle-team", "8 7 5 4", 1, 2, "assuming ell = 1"),
    ObjectiveCase("figure", "12 8 8 6 4 3 2", 1, 5, "filling a box past its brim"),
    ObjectiveCase("at-most-t", "3 2 1", 2, 2, "letting the adversary empty only exactly t boxes"),
    ObjectiveCase("near-ties", _NEAR_TIES, 2, 3, "doubles, which cannot tell these apart"),
    ObjectiveCase("zeros", "0 5 0 8 8", 3, 1, "dividing by what hindsight earns, where that is 0"),
    ObjectiveCase("all-zero", "0 0", 1, 1, "a ratio other than 1 where nothing can be won"),
]
PRIOR_CASES = [
    ObjectiveCase("puzzle", "8 7 5 4", "1/2 1/2", 1, "planning for the greatest t"),
    ObjectiveCase("uniform", "8 7 5 4", "1/5 1/5 1/5 1/5 1/5", 2, "reading value t + 1 at t = n"),
    ObjectiveCase("figure", "12 8 8 6 4 3 2", "1/2 1/4 1/4", 3, "assuming one level"),
    ObjectiveCase("never-zero", "12 8 8 6 4 3 2", "0 1/2 1/3 1/6", 3, "skipping a chance of 0"),
    ObjectiveCase("known-t", "8 7 5 4", "0 1", 1, "differing from the paper when t is certain"),
    ObjectiveCase(
        "near-ties", _NEAR_TIES, "1/3 0 2/3", 3, "doubles, which cannot tell these apart"
    ),
    ObjectiveCase("zeros", "0 5 0 8", "1/4 0 0 3/4", 3, "dividing by a zero value"),
]
