"""What "linear time" counts: operations on sorted input, each at unit cost."""

from byzsel.core.numbers import bits
from byzsel.reference.sweep import Breakpoint, sweep

from .claim import Claim, Facts, Repair, require
from .game import Game, game_of
from .quantifiers import only

_PRIMES = [p for p in range(2, 256) if all(p % d for d in range(2, p))]


def _longest(visited: list[Breakpoint]) -> int:
    """The bits in the longest numerator or denominator."""
    numbers = [x for point in visited for x in (point.level, point.value, point.gain)]
    return max(term.bit_length() for x in numbers for term in (x.numerator, x.denominator))


def _in_one_word(game: Game) -> Facts:
    visited = list(sweep(game.v, game.t, game.ell))
    facts: Facts = {"optimum": max(point.value for point in visited), "bits": _longest(visited)}
    require(facts["bits"] <= 64, "one-byte values need more than a 64-bit word", facts)
    return facts


def _both_costs(game: Game) -> Facts:
    visited = list(sweep(game.v, game.t, game.ell))
    facts = {"steps": len(visited), "bits": _longest(visited), "bits in the input": sum(map(bits, game.v))}
    require(facts["steps"] <= 2 * game.n, "there are more than 2n steps", facts)
    require(facts["bits"] <= facts["bits in the input"], "a number is longer than the input", facts)
    return facts


CLAIMS = [
    Claim(
        "linear-time",
        "th:main",
        "Counting operations counts time. In exact arithmetic, that needs numbers that fit in a machine word.",
        _in_one_word,
        only(
            f"the first n primes, 2 <= n <= {len(_PRIMES)}, t = ell = 1 and t = n - 1, ell = 1",
            *(game_of(_PRIMES[:n][::-1], t, 1) for n in range(2, len(_PRIMES) + 1) for t in sorted({1, n - 1})),
        ),
        documented="gap",
        repair=Repair(
            "State both costs: O(n) operations after sorting, on numbers up to as long as the input.", _both_costs
        ),
    )
]
