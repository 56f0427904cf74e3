"""The footnotes that claim something."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb, inf

from byzsel import Solution
from byzsel.core.game import heights
from byzsel.reference.closed_forms import flat_prefix, t_star

from .figure import FIGURE
from .lemma_10 import last_saturated, later_mass, level_strategies, printed_epsilon
from .puzzle import PUZZLE
from .vocabulary.algebra import Identity, is_zero, positives
from .vocabulary.claim import Example, Facts, PaperClaim, require
from .vocabulary.paper_game import Boxes, Game, Marginals, game_of, marginals_of
from .vocabulary.quantifiers import (
    LISTED,
    LISTED_STRATEGIES,
    ForAll,
    instances,
    is_listed,
    only,
    strategies,
)
from .vocabulary.ranges import small

_Mixture = list[tuple[Boxes, Fraction]]  # a lottery of either player's

# Boxes worth 0


def _with_a_zero(game: Game) -> list[tuple[Game]]:
    """The games with one more box, worth 0, and t or ell raised by at most one."""
    v = (*game.v, Fraction(0))
    raises = (0, 1) if game.n <= 20 else (0,)  # each game must be solved, which is slow if large
    return [(Game(v, game.t + a, game.ell + b),) for a in raises for b in raises]


def _about(padded: Game) -> Facts:
    return {"with a zero": padded.v, "its t": padded.t, "its ell": padded.ell}


def _zeros_do_not_count(game: Game, padded: Game) -> Facts:
    without = Game(game.v, padded.t, padded.ell)
    facts = _about(padded) | {"optimum": padded.optimum}
    require(without.optimum == padded.optimum, "dropping the zero changes the optimum", facts)
    return facts


def _out_of_range_without_the_zero(game: Game) -> list[tuple[Game]]:
    """The games with one more box, worth 0, in which t or ell is the number of the others."""
    v = (*game.v, Fraction(0))
    return [(Game(v, game.n, game.ell),), (Game(v, game.t, game.n),)]


def _edge_case(game: Game, padded: Game) -> Facts:
    """Opening the first ell boxes is optimal, and earns nothing or all but the t best."""
    p = [Fraction(1 if i < padded.ell else 0) for i in range(padded.n)]
    formula = Fraction(0) if padded.t >= game.n else sum(game.v[padded.t :])
    is_optimal = padded.is_feasible(p) and padded.value(p) == formula == padded.optimum
    facts = _about(padded) | {"optimum": padded.optimum}
    require(is_optimal, "this is not optimal", facts)
    return facts


# Other rules that give the same game


def _sets_up_to(game: Game, most: int) -> list[Boxes]:
    return [boxes for size in range(most + 1) for boxes in game.sets(size)]


def _left_by_each(game: Game, p: Marginals, replies: list[Boxes]) -> list[Fraction]:
    """The expected pay of p against each of these emptied sets."""
    h = heights(game.v, p)
    everything = sum(h, Fraction(0))
    return [everything - sum(h[i] for i in B) for B in replies]


def _at_most_t(game: Game, p: Marginals) -> Facts:
    worst = min(_left_by_each(game, p, _sets_up_to(game, game.t)))
    facts = {"p": p, "at most t": worst, "exactly t": game.value(p)}
    require(worst == game.value(p), "emptying fewer boxes hurts more", facts)
    return facts


def _solved(game: Game, ours: list[Boxes], theirs: list[Boxes]) -> tuple[_Mixture, _Mixture]:
    """Both players' best lotteries on these sets, from the matrix of payoffs."""
    from ..crosscheck.matrix_game import solve_game

    payoffs = [[game.pay(S, B) for B in theirs] for S in ours]
    our_chances, their_chances = solve_game(payoffs, deadline=inf)
    return list(zip(ours, our_chances, strict=True)), list(zip(theirs, their_chances, strict=True))


def _smaller_sets(game: Game) -> Facts:
    """Solve the larger game, in which either player may take fewer boxes."""
    replies = _sets_up_to(game, game.t)
    ours, _ = _solved(game, _sets_up_to(game, game.ell), replies)
    guarantee = min(game.expected_pay(ours, B) for B in replies)
    facts = {"with smaller sets": guarantee, "optimum": game.optimum}
    require(guarantee == game.optimum, "smaller sets change the optimum", facts)
    return facts


def _has_at_most_five_boxes(game: Game) -> bool:
    return game.n <= 5


def _pure_reply(game: Game) -> Facts:
    """Solve the game in which both use coins. Against our lottery, a fixed set does as well."""
    ours, theirs = _solved(game, game.sets(game.ell), game.sets(game.t))

    def against_their_lottery(S: Boxes) -> Fraction:
        return sum((chance * game.pay(S, B) for B, chance in theirs), Fraction(0))

    with_coins = max(map(against_their_lottery, game.sets(game.ell)))
    without_coins = [game.expected_pay(ours, B) for B, chance in theirs if chance > 0]
    facts = {"left by the best lottery": with_coins, "left by each of its sets": without_coins}
    require(with_coins == game.optimum, "coins change the optimum", facts)
    require(set(without_coins) == {with_coins}, "a set does not do as well as the lottery", facts)
    return facts


def _moving_first_needs_coins(game: Game) -> Facts:
    """The order matters: a fixed set that we see before we choose leaves us more."""
    first = min(max(game.pay(S, B) for S in game.sets(game.ell)) for B in game.sets(game.t))
    facts = game.facts | {"optimum": game.optimum, "if a fixed set were shown to us first": first}
    require(first > game.optimum, "the order does not matter", facts)
    return facts


# Distributions on sets


def _mass(game: Game) -> Facts:
    p = game.optimal_marginals
    facts = {"p": p, "sum": sum(p)}
    require(sum(p) == game.ell, "the marginals do not sum to ell", facts)
    return facts


def _mass_of_any_distribution() -> Iterator[Identity]:
    game = game_of([1] * 5, t=1, ell=2)
    chances = positives("x1:11")  # one for each of the ten pairs
    lottery = list(zip(game.sets(game.ell), chances, strict=True))
    p = marginals_of(lottery, game.n)
    yield Identity(
        "the marginals sum to ell",
        is_zero(sum(p) - game.ell * sum(chances)),
        "all distributions, n = 5, ell = 2",
    )


def _support(game: Game) -> Facts:
    """On equal values, the uniform distribution on all sets is optimal, and so is a short one."""
    chance = Fraction(1, comb(game.n, game.ell))
    uniform = [(S, chance) for S in game.sets(game.ell)]
    short = Solution(game.instance).lottery()
    guarantee = game.value(marginals_of(uniform, game.n))
    facts = {"sets": len(uniform), "sets that suffice": len(short)}
    require(guarantee == game.optimum, "the uniform one is not optimal", facts)
    require(len(uniform) >= 2**game.ell and len(short) <= game.n, "a count is wrong", facts)
    return facts


# Remarks on the examples and the proofs


def _loss(game: Game) -> Facts:
    """With one box emptied, the expected loss is the greatest height."""
    its_loss = max(heights(game.v, game.optimal_marginals))
    other_loss = max(heights(game.v, flat_prefix(game.v, 4)))
    facts = {"the optimum's loss": its_loss, "the loss with all four boxes": other_loss}
    require(other_loss < its_loss, "the optimal strategy also loses least", facts)
    return facts


def _caps(game: Game) -> Facts:
    """The optimum lies strictly between what flat prefixes give with the caps and without."""
    capped = []
    for i in range(game.t + 1, game.n + 1):
        p = flat_prefix(game.v, i)
        scale = min(Fraction(game.ell), 1 / max(p))  # until the mass is ell, or a marginal is 1
        capped.append(scale * game.value(p))
    uncapped = game.ell * t_star(game.v, game.t)
    facts = {"best flat prefix": max(capped), "optimum": game.optimum, "uncapped": uncapped}
    require(max(capped) < game.optimum < uncapped, "the caps do not matter here", facts)
    return facts


def _positive_epsilon(game: Game, p: Marginals) -> Facts:
    epsilon = printed_epsilon(game.v, p, last_saturated(game.v, p))
    facts = {"p": p, "epsilon": epsilon}
    require(epsilon > 0, "epsilon is not positive", facts)
    return facts


def _with_later_mass(game: Game) -> list[Marginals]:
    return [p for p in level_strategies(game) if later_mass(p, last_saturated(game.v, p)) > 0]


_EQUAL_VALUES = [game_of([1] * (2 * ell), t=1, ell=ell) for ell in range(1, 7)]

CLAIMS = [
    PaperClaim(
        id="footnote-zeros",
        statement="Leaving out a box worth 0 does not change the optimum.",
        check=_zeros_do_not_count,
        for_all=ForAll("instances with a zero added", _with_a_zero, exhaustive=small),
        depends_on=("footnote-zeros-range",),
    ),
    PaperClaim(
        id="footnote-zeros-range",
        statement=(
            "A program that leaves out the zeros may be left with too few boxes, m, for "
            "t, ell < m. If t >= m the optimum is 0; otherwise, if ell >= m, open them all."
        ),
        check=_edge_case,
        for_all=ForAll(
            "instances with a zero added, and t or ell equal to m",
            _out_of_range_without_the_zero,
            exhaustive=small,
        ),
        documented="remark",
    ),
    PaperClaim(
        id="footnote-at-most-t",
        statement="Emptying fewer than t boxes never hurts us more.",
        check=_at_most_t,
        for_all=LISTED_STRATEGIES,
    ),
    PaperClaim(
        id="footnote-support",
        statement=(
            "An optimal distribution can have exponentially many sets, although n are enough."
        ),
        check=_support,
        for_all=only("equal values, n = 2 ell <= 12, t = 1", *_EQUAL_VALUES),
    ),
    PaperClaim(
        id="footnote-loss",
        statement="Winning the most is not the same as losing the least to empty boxes.",
        check=_loss,
        for_all=only("the paper's puzzle", PUZZLE),
        depends_on=("puzzle",),
    ),
    PaperClaim(
        id="footnote-smaller-sets",
        label="sect:prelims",
        statement="Letting both players choose smaller sets does not change the optimum.",
        check=_smaller_sets,
        for_all=instances("instances with n <= 5", _has_at_most_five_boxes, exhaustive=small),
    ),
    PaperClaim(
        id="footnote-pure-reply",
        label="sect:prelims",
        statement="The adversary moves second, and so gains nothing from coins.",
        check=_pure_reply,
        for_all=instances(LISTED.noun, is_listed, exhaustive=small),
        example=Example(PUZZLE, _moving_first_needs_coins),
    ),
    PaperClaim(
        id="footnote-caps",
        label="sect:technical-overview",
        statement="For ell > 1 the caps p_i <= 1 matter, and a flat prefix need not be optimal.",
        check=_caps,
        for_all=only("the paper's figure", FIGURE),
    ),
    PaperClaim(
        id="footnote-mass",
        label="sect:ell-general",
        statement="The marginals of a distribution on sets of ell boxes sum to ell.",
        check=_mass,
        symbolic=_mass_of_any_distribution,
    ),
    PaperClaim(
        id="footnote-epsilon",
        label="lemma:full-characterization",
        statement="The printed epsilon of lemma 10 is positive.",
        check=_positive_epsilon,
        for_all=strategies(
            "strategies of lemma 8's shape with mass after box i + 1", _with_later_mass
        ),
    ),
]
