"""The proof, with the user's numbers. Each function is one step, and is true in every regime."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from gmpy2 import mpq

from byzsel.core.brief import decimal
from byzsel.core.numbers import Exact, exact, fraction, total
from byzsel.fast.harmonic import count_above
from byzsel.io.display import as_decimal, boxes, count

from .document import Block, Equation, Figure, Name, Step, Table
from .exchanges import exchanges
from .formulas import ROUNDED, added, inline, number, terms, times, typed
from .lesson import Filling, Lesson
from .plots import closing_bounds, value_against_level
from .strip import strip
from .vessels import vessels

Draw = Callable[[Lesson], Figure]  # a step yields this, so that a figure is built only if wanted
Blocks = Iterator[Block | Draw]
_MOST_ROWS = 14


def write_steps(lesson: Lesson, with_figures: bool = True) -> list[Step]:
    """The whole proof."""
    parts = [
        ("The game", "equation 2", _game),
        ("The best fixed choice", "theorem 1", _fixed_choice),
        ("Only the marginals matter", "lemma 6", _marginals),
        ("The adversary's best reply", "equation 3", _best_reply),
        ("Exchanges that improve a strategy", "lemmas 4, 7, 8 and 10", _exchanges),
        ("Water-filling", "definition 9, lemma 10", _water_filling),
        ("The sweep, and where it stops", "lemma 11, repaired", _sweep),
    ]
    if lesson.ell == 1:
        parts.append(("For one box: the best prefix", "theorem 2, lemma 5", _prefixes))
    parts += [
        ("Why nothing does better", "the dual of lemma 5, for any ell", _adversary),
        ("From marginals to teams", "lemma 6, theorem 3", _rounding),
    ]
    steps = []
    for title, source, write in parts:
        blocks: list[Block] = []
        for block in write(lesson):
            if not callable(block):
                blocks.append(block)
            elif with_figures:
                blocks.append(block(lesson))
        steps.append(Step(title, source, blocks))
    if any(ROUNDED in str(block).replace("\\\\", "\\") for step in steps for block in step.blocks):
        note = (
            f"Numbers marked ${ROUNDED}$ are rounded for display. "
            "Every comparison is of the exact numbers."
        )
        steps[0] = steps[0]._replace(blocks=[*steps[0].blocks, note])
    return steps


def _rows(n: int, also: Sequence[int] = ()) -> list[int | None]:
    """Which of n rows to show, with None for a gap: all of a few, else the ends and `also`."""
    kept = range(n) if n <= _MOST_ROWS else sorted({0, 1, n - 1, *(j for j in also if 0 <= j < n)})
    gaps = (range(before + 1, j) for j, before in zip(kept, [-1, *kept], strict=False))
    return [row for gap in gaps for row in [*([None] if len(gap) > 1 else gap), gap.stop]]


def _by_box(lesson: Lesson, columns: dict[str, Callable[[int], Exact]]) -> Table:
    instance = lesson.instance
    headings = ["box", "value $v$", *columns]
    align = ["r"] * len(headings)
    if instance.labels:
        headings.insert(1, "name")
        align.insert(1, "l")

    def row(rank: int | None) -> list[str]:
        if rank is None:
            return [r"$\dots$"] + [""] * (len(headings) - 1)
        cells = [str(lesson.box(rank)), typed(instance.descending[rank])]
        if instance.labels:
            cells.insert(1, Name(lesson.label(rank)))
        return cells + [inline(column(rank)) for column in columns.values()]

    turns = [turn + side for turn in (lesson.t, lesson.shown.k, lesson.shown.i) for side in (-1, 0)]
    return Table(headings, [row(rank) for rank in _rows(instance.n, turns)], "".join(align))


def _named(lesson: Lesson, ranks: range) -> str:
    return boxes(lesson.instance.order[ranks.start : ranks.stop])


def _game(lesson: Lesson) -> Blocks:
    yield (
        f"There {'is' if lesson.instance.n == 1 else 'are'} "
        rf"{count(lesson.instance.n, 'box', 'boxes')}. We open $\ell = {lesson.ell}$, at random if "
        "we like. An adversary who knows our strategy, but not our coins, first empties "
        f"$t = {lesson.t}$. We want the greatest expected total in the worst case. Tables list the "
        "boxes from the most valuable down."
    )
    yield _by_box(lesson, {})
    value = lesson.solution.value
    about = (
        f", about {decimal(value)}"
        if value.denominator > 1 and decimal(value) != as_decimal(value)
        else ""
    )
    yield f"The steps below find the optimum{about}, and prove it:"
    yield Equation(rf"\text{{optimum}} = {number(lesson.solution.value, 60)}")


def _fixed_choice(lesson: Lesson) -> Blocks:
    t, ell, fixed = lesson.t, lesson.ell, lesson.solution.deterministic_value
    yield (
        "An adversary who knows our boxes empties the best of them. So no fixed team beats the "
        f"most valuable team, which opens {_named(lesson, range(ell))} and loses "
        f"{_named(lesson, range(min(t, ell)))}:"
    )
    left = rf"\text{{guarantee}} = {added(terms(lesson.instance.descending[t:ell]), fixed)}"
    if fixed < lesson.solution.value:
        yield Equation(f"{left} < {number(lesson.solution.value)}")
        yield "That falls short of the optimum. To do better we must be unpredictable."
    else:
        yield Equation(left)
        yield (
            "That is the optimum already, so coins cannot help here. The rest of the proof shows "
            "why."
        )


def _marginals(lesson: Lesson) -> Blocks:
    even = mpq(lesson.ell, lesson.instance.n)
    yield (
        r"A strategy is a lottery on teams of $\ell$ boxes. Call the chance that it opens box $i$ "
        "the marginal $p_i$. If the adversary empties the set $B$, each other box pays $v_i$ with "
        "chance $p_i$, so we expect"
    )
    yield Equation(r"\sum_{i \notin B} v_i \, p_i")
    yield (
        r"Two lotteries with the same marginals are therefore equally good. Call $v_i \, p_i$ the "
        "height of box $i$. For example, if all teams are equally likely, every marginal is "
        f"{inline(even)}:"
    )
    yield _by_box(
        lesson,
        {
            "marginal $p$": lambda _: even,
            "height": lambda rank: even * lesson.instance.descending[rank],
        },
    )


def _best_reply(lesson: Lesson) -> Blocks:
    even, spared = mpq(lesson.ell, lesson.instance.n), lesson.instance.descending[lesson.t :]
    yield (
        "Emptying a box costs us its height, so the adversary empties the $t$ greatest heights. "
        "What is left is the strategy's guarantee. Against equally likely teams, it empties "
        f"{_named(lesson, range(lesson.t))}:"
    )
    product = [rf"{number(even)} \cdot ({' + '.join(terms(spared))})"] if spared else []
    yield Equation(rf"\text{{guarantee}} = {added(product, even * total(spared))}")


_EXCHANGES = {
    "swap": (
        "Swap heights until they descend (lemmas 4 and 7). The guarantee stays, since the heights "
        "are the same. No probability is added, and some is freed whenever the two values differ."
    ),
    "level off": (
        "Level off the first $t$ heights at the next one (lemma 8). They are emptied anyway, so "
        "the guarantee stays and probability is freed."
    ),
    "move left": (
        "Move probability left, into the first box that is neither full nor at the greatest height "
        "(lemma 10). It earns at least as much there."
    ),
    "scale up": (
        "Scale up all marginals, until the freed probability is spent or one of them is 1 (lemma "
        "4). The guarantee grows in proportion."
    ),
    "fill": ("Fill later boxes with the probability that is still unspent (lemma 10)."),
}


def _exchanges(lesson: Lesson) -> Blocks:
    v, t, ell = lesson.v, lesson.t, lesson.ell
    if lesson.solution.value == 0:
        yield "The optimum is 0, so every strategy is optimal and there is nothing to improve."
        return
    if ell >= len(v):
        yield "We can open every box that is worth anything, so there is nothing to exchange."
        return
    if len(v) > 7:
        t, ell = (min(4, -(-part * 5 // len(v))) for part in (t, ell))
        v = [v[j * (len(v) - 1) // 4] for j in range(5)]
        yield (
            f"To keep this short, take a game with five of the values, $t = {t}$ and "
            rf"$\ell = {ell}$."
        )
    steps = exchanges([fraction(value) for value in v], t, ell)
    yield "Start from a careless strategy. No step below can make it worse."
    yield from (_EXCHANGES[step.name] for step in steps[1:])
    rows = [[name, *map(inline, (*p, sum(p), value))] for name, p, value in steps]
    headings = ["marginals", *(f"$v = {number(value)}$" for value in v), "sum", "guarantee"]
    yield Table(headings, rows, "l" + "r" * (len(v) + 2))
    if steps[-1].value > steps[0].value:
        yield f"The guarantee has improved: ${number(steps[0].value)} < {number(steps[-1].value)}$."
    yield (
        "The last row need not be optimal, but note its shape: equal heights, then any full boxes, "
        "then at most one that is partly filled. The steps give any strategy that shape without "
        "loss, an optimal one too."
    )


def _guarantee(lesson: Lesson, water: Filling) -> str:
    v, (level, k, i, rest, value) = lesson.v, water
    partial = [number(v[i] * rest)] if i < len(v) and rest else []
    return added([*times(k - lesson.t, level), *terms(v[k:i]), *partial] if level else [], value)


def _water_filling(lesson: Lesson) -> Blocks:
    water, values = lesson.shown, lesson.instance.descending
    yield (
        r"Some optimum always looks like water in vessels. Choose a level $E$, and pour $\ell$ "
        "units from the left: into each box until it stands at the level or is full, when it is "
        "called saturated. The water in a box is its marginal, and stands at its height. At the "
        f"level $E = {number(water.level)}$:"
    )
    yield vessels
    columns: dict[str, Callable[[int], Exact]] = {
        "marginal $p$": lambda rank: lesson.marginal(water, rank)
    }
    yield _by_box(
        lesson, columns | {"height": lambda rank: values[rank] * lesson.marginal(water, rank)}
    )
    emptied = _named(lesson, range(lesson.t))
    reply = f"The heights descend, so the adversary empties {emptied}. The others remain:"
    yield reply if lesson.t else "The adversary empties no box, so all heights count:"
    yield Equation(rf"\text{{guarantee}} = {_guarantee(lesson, water)}")
    if water.i == len(lesson.v) and water.rest:
        yield (
            f"No box can take more at this level, so there is water to spare: {inline(water.rest)}."
        )


def _sweep(lesson: Lesson) -> Blocks:
    v, t, best = lesson.v, lesson.t, lesson.best
    if lesson.highest_level == 0:
        reason = (
            "The adversary can empty every box that is worth anything"
            if t >= len(v)
            else "We open no box"
        )
        yield f"{reason}, so the only level to consider is 0, and it guarantees 0."
        return
    yield (
        "It remains to choose the level. The highest that $t + 1$ boxes reach together is "
        f"{inline(lesson.highest_level)}. Lower it from there. With $k$ boxes at the level, each "
        "unit that it falls costs $k - t$, and frees "
        r"$H_k = \frac{1}{v_1} + \dots + \frac{1}{v_k}$ of water, counting from the most valuable "
        "box. That water runs into the first unsaturated box, and earns its value $w$; or nothing, "
        r"if there is no such box. So the gain is $w \cdot H_k - (k - t)$. It stays the same "
        "between breakpoints, where another box reaches the level or fills, and at a breakpoint it "
        "can only fall."
    )
    is_flat = _gain(lesson, best) == 0
    if lesson.is_small:
        trace = lesson.trace
        stop = [point.level for point in trace].index(lesson.solution.level)
        rows = []
        for j in _rows(len(trace), range(stop - 2, stop + 3)):
            if j is None:
                rows.append([r"$\dots$", "", "", "", ""])
            else:
                numbers = trace[j].level, trace[j].at_level, trace[j].value, trace[j].gain
                rows.append([*map(inline, numbers), "stop" if j == stop else ""])
        yield Table(["level $E$", "$k$", "guarantee", "gain below it", ""], rows, "rrrrl")
        yield value_against_level
    above = (
        "The level cannot be higher than"
        if best.level == lesson.highest_level
        else "The gain is positive down to"
    )
    runs = f"runs into box {lesson.box(best.i)}" if best.i < len(v) else "has nowhere to go"
    yield f"{above} $E = {number(best.level)}$. Just below it, $k = {best.k}$ and the water {runs}:"
    earns = r"\text{gain} = " + (
        rf"{number(v[best.i])} \cdot {number(lesson.H[best.k])}" if best.i < len(v) else "0"
    )
    gain = f"{earns} - ({best.k} - {t}) = {number(_gain(lesson, best))}"
    yield Equation(gain if is_flat else f"{gain} < 0")
    yield (
        "So this level is optimal. The guarantee is flat below it, so some lower levels are "
        "optimal too:"
        if is_flat
        else "So this level is the best one:"
    )
    yield Equation(rf"\text{{guarantee}} = {_guarantee(lesson, best)}")


def _gain(lesson: Lesson, water: Filling) -> Exact:
    return (lesson.v[water.i] if water.i < len(lesson.v) else 0) * lesson.H[water.k] - (
        water.k - lesson.t
    )


def _prefixes(lesson: Lesson) -> Blocks:
    n, t, H, best = len(lesson.v), lesson.t, lesson.H, lesson.best.k
    if t >= n:
        yield "No more than $t$ boxes are worth anything, so no prefix earns more than 0."
        return
    yield (
        "With one unit of water there is a shortcut. Give the $i$ most valuable boxes equal "
        r"heights, and the others nothing. Each height is then $\frac{1}{H_i}$, and $i - t$ of "
        "them remain."
    )
    shown = _rows(n - t, range(best - t - 3, best - t + 2))
    shown = (
        shown if lesson.is_small else [j for j in shown if j is None or abs(j + t + 1 - best) <= 2]
    )
    lengths = [None if j is None else j + t + 1 for j in shown]
    rows = []
    for i in lengths:
        if i is None:
            rows.append([r"$\dots$", "", "", ""])
        else:
            rows.append([str(i), inline(H[i]), inline((i - t) / H[i]), "best" if i == best else ""])
    yield Table(["$i$", "$H_i$", r"$\frac{i - t}{H_i}$", ""], rows, "rrrl")
    yield (
        "The greatest of these is the paper's $T^*$, and its dual LP shows that no distribution "
        "does better."
    )
    yield Equation(
        rf"T^* = \frac{{{best} - {t}}}{{{number(H[best])}}} = {number(lesson.solution.value)}"
    )


def _adversary(lesson: Lesson) -> Blocks:
    values, price, value = (
        lesson.instance.descending,
        exact(lesson.solution.price),
        lesson.solution.value,
    )

    def worth(rank: int) -> Exact:
        return values[rank] * (1 - lesson.chance_emptied(rank))

    yield (
        "This step trusts none of the above. Let the adversary empty box $i$ with chance $q_i$, "
        r"where the chances sum to $t$. The box is then worth $v_i \, (1 - q_i)$ in expectation."
    )
    if lesson.t:
        yield (
            rf"The adversary pours too. It takes the price $\lambda = {number(price)}$: in "
            "general, what a little more water would earn us per unit. From the left, it spends "
            "its $t$ units on cutting worths towards that price."
        )
    yield _by_box(lesson, {"adversary $q$": lesson.chance_emptied, r"worth $v \, (1 - q)$": worth})
    yield (
        r"Against these chances no team, and so no lottery, expects more than the $\ell$ greatest "
        "worths together. The adversary's best reply to us is at least as harmful as this one, so "
        "that is a ceiling on every guarantee:"
    )
    # Boxes above both the level and the price are cut to the price. At most ell stay above it.
    uncut = range(count_above(values, max(price, lesson.best.level)), count_above(values, price))
    high = sorted((x for x in map(worth, uncut) if x > price), reverse=True)[: lesson.ell]
    at_price = times(lesson.ell - len(high), price) if price else []
    yield Equation(rf"\text{{ceiling}} = {added([*terms(high), *at_price], value)}")
    if lesson.is_small and value:
        yield closing_bounds
    yield (
        f"We can guarantee {inline(value)}, and nothing guarantees more, so it is the optimum. The "
        "marginals and the adversary's chances together are a certificate that anyone can check."
    )


def _rounding(lesson: Lesson) -> Blocks:
    if lesson.ell == 0:
        yield "We open no box, so the only team is the empty one."
        return
    first = ""
    if lesson.best.i == len(lesson.v) and lesson.best.rest:
        first = "First pour the spare water into any boxes with room, which cannot hurt. "
    yield first + (
        r"Lay the optimal marginals end to end on a strip of length $\ell$, and cut it into rows "
        "of length 1. Draw $U$ uniformly between 0 and 1, and open the box at $U$ in each row. No "
        "marginal is longer than a row, so no box comes twice, and each comes with exactly its "
        "marginal."
    )
    if not lesson.is_small:
        yield (
            f"That gives at most {lesson.instance.n:,} different teams. The command byzsel sample "
            "draws from them."
        )
        return
    yield strip
    lottery = lesson.solution.lottery()
    rows = [
        [r"$\dots$", ""] if j is None else [inline(lottery[j][1]), boxes(lottery[j][0])]
        for j in _rows(len(lottery))
    ]
    yield Table(["probability", "open"], rows, "rl")
    yield Equation(
        rf"\text{{total}} = {added(terms([chance for _, chance in lottery]), Fraction(1))}"
    )
