"""The payoff matrix in Gambit's strategic-form format."""

from collections.abc import Iterable
from itertools import combinations

from byzsel.core.game import pay
from byzsel.core.instance import Instance
from byzsel.core.numbers import text

from . import sizes
from .models import heading


def write(instance: Instance) -> str:
    """The game in full: what each player gets, for each team and each reply."""
    sizes.admit(sizes.matrix(instance))
    teams = list(combinations(range(instance.n), instance.ell))
    replies = list(combinations(range(instance.n), instance.t))
    lines = [
        f'NFG 1 R "{heading(instance)}" {{ "Selector" "Adversary" }}',
        "{ " + _strategies("open", teams),
        "  " + _strategies("empty", replies) + " }",
        '""',  # the format's optional comment
        "",
    ]
    for emptied in replies:  # the first player's strategy changes fastest
        payoffs = (pay(instance.values, team, emptied) for team in teams)
        lines.append("  ".join(f"{text(payoff)} {text(-payoff)}" for payoff in payoffs))
    return "\n".join(lines) + "\n"


def _strategies(verb: str, sets: Iterable[tuple[int, ...]]) -> str:
    """One player's strategies, as in { "open 1,2" "open 1,3" }."""
    names = [f'"{verb} {_numbered(boxes)}"' for boxes in sets]
    return "{ " + " ".join(names) + " }"


def _numbered(boxes: tuple[int, ...]) -> str:
    return ",".join(str(position + 1) for position in boxes) or "none"
