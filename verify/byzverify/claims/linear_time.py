"""What "linear time" counts: operations on sorted input, each at unit cost."""

from byzsel.core.numbers import bits
from byzsel.reference.sweep import Breakpoint, sweep

from .claim import Facts, PaperClaim, Repair, require
from .game import Game, game_of
from .quantifiers import only

# Those that fit in a byte. Their reciprocals share no factor, so the sums H_k grow fastest.
_PRIMES = [number for number in range(2, 256) if all(number % d for d in range(2, number))]


def _prime_games() -> list[Game]:
    games = []
    for n in range(2, len(_PRIMES) + 1):
        descending = sorted(_PRIMES[:n], reverse=True)
        games += [game_of(descending, t, ell=1) for t in sorted({1, n - 1})]
    return games


def _longest(visited: list[Breakpoint]) -> int:
    """The bits in the longest numerator or denominator."""
    lengths = []
    for point in visited:
        for number in (point.level, point.value, point.gain):
            lengths += [number.numerator.bit_length(), number.denominator.bit_length()]
    return max(lengths)


def _in_one_word(game: Game) -> Facts:
    """Unit cost is real only while every number fits in a machine word."""
    visited = list(sweep(game.v, game.t, game.ell))
    longest = _longest(visited)
    facts = {"optimum": max(point.value for point in visited), "bits": longest}
    require(longest <= 64, "one-byte values need more than a 64-bit word", facts)
    return facts


def _both_costs(game: Game) -> Facts:
    """The steps are linear in n, and the numbers are no longer than the input."""
    visited = list(sweep(game.v, game.t, game.ell))
    longest = _longest(visited)
    input_length = sum(bits(value) for value in game.v)
    facts = {"steps": len(visited), "bits": longest, "bits in the input": input_length}
    require(len(visited) <= 2 * game.n, "there are more than 2n steps", facts)
    require(longest <= input_length, "a number is longer than the input", facts)
    return facts


CLAIMS = [
    PaperClaim(
        id="linear-time",
        label="th:main",
        statement=(
            "Counting operations counts time. "
            "In exact arithmetic, that needs numbers that fit in a machine word."
        ),
        check=_in_one_word,
        for_all=only(
            f"the first n primes, 2 <= n <= {len(_PRIMES)}, t = ell = 1 and t = n - 1, ell = 1",
            *_prime_games(),
        ),
        documented="gap",
        repair=Repair(
            "State both costs: O(n) operations after sorting, "
            "on numbers up to as long as the input.",
            _both_costs,
        ),
    )
]
