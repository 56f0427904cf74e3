"""The footnotes that claim something."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb, inf

from byzsel import Solution
from byzsel.core.game import heights
from byzsel.reference.closed_forms import flat_prefix, t_star

from .algebra import Identity, is_positive, is_zero, positives
from .claim import Claim, Facts, Repair, require
from .figure import FIGURE
from .game import Game, Marginals, game_of, marginals_of
from .lemma_10 import last_saturated, level_strategies, printed_epsilon
from .puzzle import PUZZLE
from .quantifiers import LISTED_STRATEGIES, ForAll, instances, only, strategies
from .ranges import small


def _with_a_zero(game: Game) -> list[tuple[Game]]:
    """The games with one more box, worth 0, and t or ell raised by at most one."""
    raised = [(0, 0), (0, 1), (1, 0), (1, 1)] if game.n <= 20 else [(0, 0)]
    return [(Game((*game.v, Fraction(0)), game.t + more_t, game.ell + more_ell),) for more_t, more_ell in raised]


def _zeros_do_not_count(game: Game, padded: Game) -> Facts:
    without = Game(game.v, padded.t, padded.ell)
    facts = {"with a zero": padded.v, "its t": padded.t, "its ell": padded.ell, "optimum": padded.optimum}
    require(without.optimum == padded.optimum, "dropping the zero changes the optimum", facts)
    return facts


def _still_in_range(game: Game, padded: Game) -> Facts:
    facts = {"with a zero": padded.v, "its t": padded.t, "its ell": padded.ell, "boxes left": game.n}
    require(padded.t < game.n and padded.ell < game.n, "t or ell is no longer below n", facts)
    return facts


def _in_range_or_trivial(game: Game, padded: Game) -> Facts:
    if padded.t < game.n and padded.ell < game.n:
        return _still_in_range(game, padded)
    facts = {"with a zero": padded.v, "its t": padded.t, "its ell": padded.ell, "optimum": padded.optimum}
    p = [Fraction(i < padded.ell) for i in range(padded.n)]
    trivial = Fraction(0) if padded.t >= game.n else sum(game.v[padded.t :])
    require(padded.is_feasible(p) and padded.value(p) == trivial == padded.optimum, "this is not optimal", facts)
    return facts


def _left_by(game: Game, p: Marginals, sizes: range) -> list[Fraction]:
    h = heights(game.v, p)
    return [sum(h, Fraction(0)) - sum(h[i] for i in B) for size in sizes for B in game.sets(size)]


def _at_most_t(game: Game, p: Marginals) -> Facts:
    facts = {"p": p, "at most t": min(_left_by(game, p, range(game.t + 1))), "exactly t": game.value(p)}
    require(facts["at most t"] == facts["exactly t"], "emptying fewer boxes hurts more", facts)
    return facts


def _smaller_sets(game: Game) -> Facts:
    from ..crosscheck.matrix_game import solve_game

    teams, attacks = ([S for size in range(most + 1) for S in game.sets(size)] for most in (game.ell, game.t))
    chances, _ = solve_game([[game.pay(S, B) for B in attacks] for S in teams], deadline=inf)
    lottery = list(zip(teams, chances, strict=True))
    facts = {"with smaller sets": min(game.expected_pay(lottery, B) for B in attacks), "optimum": game.optimum}
    require(facts["with smaller sets"] == game.optimum, "smaller sets change the optimum", facts)
    return facts


def _pure_reply(game: Game, p: Marginals) -> Facts:
    left = _left_by(game, p, range(game.t, game.t + 1))
    facts: Facts = {"p": p, "best set": game.value(p), "a uniformly random set": sum(left) / len(left)}
    require(facts["a uniformly random set"] >= min(left) == game.value(p), "a random reply hurts more", facts)
    return facts


def _averages() -> Iterator[Identity]:
    least, a, b, *q = positives("least a b q1:4")
    average = (q[0] * least + q[1] * (least + a) + q[2] * (least + b)) / sum(q)
    yield Identity("a mixture leaves more than its best part", is_positive(average - least), "all mixtures of three")


def _mass(game: Game) -> Facts:
    facts = {"p": game.optimal_marginals, "sum": sum(game.optimal_marginals)}
    require(facts["sum"] == game.ell, "the marginals do not sum to ell", facts)
    return facts


def _mass_of_any_distribution() -> Iterator[Identity]:
    game, chances = game_of((1,) * 5, 1, 2), positives("x1:11")
    p = marginals_of(list(zip(game.sets(2), chances, strict=True)), 5)
    yield Identity("the marginals sum to ell", is_zero(sum(p) - 2 * sum(chances)), "all distributions, n = 5, ell = 2")


def _support(game: Game) -> Facts:
    uniform = [(S, Fraction(1, comb(game.n, game.ell))) for S in game.sets(game.ell)]
    facts = {"sets": len(uniform), "sets that suffice": len(Solution(game.instance).lottery())}
    require(game.value(marginals_of(uniform, game.n)) == game.optimum, "the uniform one is not optimal", facts)
    require(len(uniform) >= 2**game.ell and facts["sets that suffice"] <= game.n, "a count is wrong", facts)
    return facts


def _loss(game: Game) -> Facts:
    winning, other = (max(heights(game.v, p)) for p in (game.optimal_marginals, flat_prefix(game.v, 4)))
    facts = {"the optimum's loss": winning, "the loss with all four boxes": other}
    require(other < winning, "the optimum also loses least", facts)
    return facts


def _caps(game: Game) -> Facts:
    flat = (flat_prefix(game.v, i) for i in range(game.t + 1, game.n + 1))
    best_flat = max(game.value(p) * min(Fraction(game.ell), 1 / max(p)) for p in flat)  # each scaled until it must stop
    facts = {"best flat prefix": best_flat, "optimum": game.optimum, "uncapped": game.ell * t_star(game.v, game.t)}
    require(best_flat < game.optimum < facts["uncapped"], "the caps do not matter here", facts)
    return facts


def _positive_epsilon(game: Game, p: Marginals) -> Facts:
    facts: Facts = {"p": p, "epsilon": printed_epsilon(game.v, p, last_saturated(game.v, p))}
    require(facts["epsilon"] > 0, "epsilon is not positive", facts)
    return facts


def _with_later_mass(game: Game) -> list[Marginals]:
    return [p for p in level_strategies(game) if any(p[last_saturated(game.v, p) + 1 :])]


_ZEROS = ForAll("instances with a zero added", _with_a_zero, small)

CLAIMS = [
    Claim(
        "footnote-zeros",
        "",
        "Leaving out a box worth 0 does not change the optimum.",
        _zeros_do_not_count,
        _ZEROS,
        depends_on=("footnote-zeros-range",),
    ),
    Claim(
        "footnote-zeros-range",
        "",
        "After the zeros are left out, the paper's assumption t, ell < n still holds.",
        _still_in_range,
        _ZEROS,
        documented="gap",
        repair=Repair(
            "With m positive boxes: if t >= m the optimum is 0; otherwise, if ell >= m, open them all.",
            _in_range_or_trivial,
        ),
    ),
    Claim("footnote-at-most-t", "", "Emptying fewer than t boxes never hurts us more.", _at_most_t, LISTED_STRATEGIES),
    Claim(
        "footnote-support",
        "",
        "An optimal distribution can have exponentially many sets, although n are enough.",
        _support,
        only("equal values, n = 2 ell <= 12, t = 1", *(game_of((1,) * (2 * ell), 1, ell) for ell in range(1, 7))),
    ),
    Claim(
        "footnote-loss",
        "",
        "Winning the most is not the same as losing the least to empty boxes.",
        _loss,
        only("the paper's puzzle", PUZZLE),
        depends_on=("puzzle",),
    ),
    Claim(
        "footnote-smaller-sets",
        "sect:prelims",
        "Letting both players choose smaller sets does not change the optimum.",
        _smaller_sets,
        instances("instances with n <= 5", lambda game: game.n <= 5, small),
    ),
    Claim(
        "footnote-pure-reply",
        "sect:prelims",
        "The adversary moves second, and so gains nothing from coins.",
        _pure_reply,
        LISTED_STRATEGIES,
        symbolic=_averages,
    ),
    Claim(
        "footnote-caps",
        "sect:technical-overview",
        "For ell > 1 the caps p_i <= 1 matter, and a flat prefix need not be optimal.",
        _caps,
        only("the paper's figure", FIGURE),
    ),
    Claim(
        "footnote-mass",
        "sect:ell-general",
        "The marginals of a distribution on sets of ell boxes sum to ell.",
        _mass,
        symbolic=_mass_of_any_distribution,
    ),
    Claim(
        "footnote-epsilon",
        "lemma:full-characterization",
        "The printed epsilon of lemma 10 is positive.",
        _positive_epsilon,
        strategies("strategies of lemma 8's shape with mass after box i + 1", _with_later_mass),
    ),
]
