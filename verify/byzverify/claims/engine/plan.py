"""Which claims are tried on which games."""

from collections.abc import Sequence
from typing import NamedTuple

from ..vocabulary.claim import PaperClaim
from ..vocabulary.paper_game import Game
from ..vocabulary.ranges import Range, RangeMaker
from .sampling import sampled


class Batch(NamedTuple):
    """Claims that share a range. They run together, so that each optimum is found once."""

    range: Range
    claims: list[PaperClaim]


def standard_plan(claims: Sequence[PaperClaim], thorough: bool, seed: int) -> list[Batch]:
    """Each claim on its exhaustive range, and then the general ones on a sample."""
    groups: dict[RangeMaker, list[PaperClaim]] = {}
    for claim in claims:
        groups.setdefault(claim.for_all.exhaustive, []).append(claim)
    plan = [Batch(make_range(thorough), group) for make_range, group in groups.items()]
    if sampleable := general(claims):
        plan.append(Batch(sampled(thorough, seed), sampleable))
    return plan


def general(claims: Sequence[PaperClaim]) -> list[PaperClaim]:
    """Those that are not about fixed instances."""
    return [claim for claim in claims if claim.for_all.is_general]


def applicable(claims: Sequence[PaperClaim], game: Game) -> list[PaperClaim]:
    """Those that have at least one case in this game."""
    return [claim for claim in general(claims) if list(claim.for_all.cases(game))]
