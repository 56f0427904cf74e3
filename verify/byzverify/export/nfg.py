"""The payoff matrix in Gambit's strategic-form format."""

from collections.abc import Iterable
from itertools import combinations

from byzsel.core.instance import Instance
from byzsel.core.numbers import text

from .models import heading, pay


def nfg(instance: Instance) -> str:
    teams, replies = (list(combinations(range(instance.n), size)) for size in (instance.ell, instance.t))
    lines = [f'NFG 1 R "{heading(instance)}" {{ "Selector" "Adversary" }}']
    lines += [f"{{ {_strategies('open', teams)}", f"  {_strategies('empty', replies)} }}", '""', ""]
    for emptied in replies:  # the first player's strategy changes fastest
        payoffs = (pay(instance, team, emptied) for team in teams)
        lines.append("  ".join(f"{text(x)} {text(-x)}" for x in payoffs))
    return "\n".join(lines) + "\n"


def _strategies(verb: str, sets: Iterable[tuple[int, ...]]) -> str:
    names = (",".join(str(i + 1) for i in boxes) or "none" for boxes in sets)
    return "{ " + " ".join(f'"{verb} {name}"' for name in names) + " }"
