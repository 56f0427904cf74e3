"""What "linear time" counts: operations on sorted input, each at unit cost."""

from byzsel.core.numbers import bits
from byzsel.reference.sweep import Breakpoint, sweep

from .vocabulary.claim import Example, Facts, PaperClaim, require
from .vocabulary.paper_game import Game, game_of
from .vocabulary.quantifiers import only

# Those that fit in a byte. Their reciprocals share no factor, so the sums H_k grow fastest.
_PRIMES = [number for number in range(2, 256) if all(number % d for d in range(2, number))]


def _first_primes(n: int, t: int) -> Game:
    return game_of(sorted(_PRIMES[:n], reverse=True), t, ell=1)


def _prime_games() -> list[Game]:
    return [_first_primes(n, t) for n in range(2, len(_PRIMES) + 1) for t in sorted({1, n - 1})]


def _longest(visited: list[Breakpoint]) -> int:
    """The bits in the longest numerator or denominator."""
    lengths = []
    for point in visited:
        for number in (point.level, point.value, point.gain):
            lengths += [number.numerator.bit_length(), number.denominator.bit_length()]
    return max(lengths)


def _length_of_numbers(game: Game) -> Facts:
    """The sweep's numbers grow with n, but are no longer than the input."""
    longest = _longest(list(sweep(game.v, game.t, game.ell)))
    input_length = sum(bits(value) for value in game.v)
    facts = {"bits": longest, "bits in the input": input_length}
    require(longest >= game.n, "the numbers have fewer than n bits", facts)
    require(longest <= input_length, "a number is longer than the input", facts)
    return facts


def _past_a_machine_word(game: Game) -> Facts:
    facts = game.facts | _length_of_numbers(game)
    require(facts["bits"] > 64, "the numbers fit in 64 bits", facts)
    return facts


CLAIMS = [
    PaperClaim(
        id="linear-time",
        label="th:main",
        statement=(
            "Linear time counts operations on sorted real numbers, as is usual. Exact numbers "
            "also grow: on the first n primes, to between n bits and the length of the input."
        ),
        check=_length_of_numbers,
        for_all=only(
            f"the first n primes, 2 <= n <= {len(_PRIMES)}, t = ell = 1 and t = n - 1, ell = 1",
            *_prime_games(),
        ),
        documented="remark",
        example=Example(_first_primes(16, t=1), _past_a_machine_word),
    )
]
