"use strict";
// What fills the holes of each chapter. These are the facts of the Python package `worked`, under
// the same names, and the tests compare the two.

const MOST_ROWS = 14;

// All of a few rows. Of many, the ends, and the two rows that meet at each of `around`.
function rows(n, row, around = []) {
  const kept = [0, 1, n - 1, ...around, ...around.map((turn) => turn - 1)];
  const shown = [];
  let after = 0;
  for (const j of range(n).filter((each) => n <= MOST_ROWS || kept.includes(each))) {
    if (j === after + 1) shown.push(row(after));
    else if (j > after) shown.push(null);
    shown.push(row(j));
    after = j + 1;
  }
  return shown;
}

const boxFacts = (lesson, rank) => ({ box: lesson.name(rank), v: { typed: lesson.values[rank] } });

function byBox(lesson, n, row, around = []) {
  return rows(n, (rank) => ({ ...boxFacts(lesson, rank), ...row(rank) }), [lesson.t, ...around]);
}

const summed = (terms) => ({ terms: terms.filter((term) => !term.equals(0)) });
const remaining = (heights, t) => summed(descending(heights).slice(t));

// The student's strategy, or else equally likely teams.
const strategyOf = ({ own, n, ell }) => own ?? range(n).map(() => Fraction.of(ell, n));

function gameFacts(lesson) {
  const { values, n, t } = lesson;
  const p = strategyOf(lesson);
  const h = heightsOf(values, p);
  return {
    boxes: n === 1 ? "1 box" : `${n} boxes`,
    rows: byBox(lesson, n, (j) => ({ p: p[j], h: h[j] })),
    emptied: lesson.named(bestReply(values, t, p)),
    guarantee: remaining(h, t),
  };
}

function theorem1Facts(lesson) {
  const { values, n, t, ell } = lesson;
  const place = (j) => ({
    place: j + 1,
    best: { typed: values[j] },
    worst: { typed: values[n - ell + j] },
    fate: j < t ? "emptied" : "kept",
  });
  return {
    opened: lesson.named(range(ell)),
    lost: lesson.named(range(Math.min(t, ell))),
    guarantee: summed(values.slice(t, ell)),
    has_places: ell > 0,
    places: rows(ell, place, [t]),
    coins_help: sum(values.slice(t, ell)).below(lesson.optimum),
  };
}

function theorem2Facts(lesson) {
  const { v, t, H, best, optimum } = lesson;
  const prefix = (i) => ({
    i,
    H: H[i],
    height: ONE.over(H[i]),
    guarantee: Fraction.of(i - t).over(H[i]),
    mark: i === best.k ? "best" : "",
  });
  return {
    rows: rows(v.length - t, (j) => prefix(t + 1 + j), [best.k - t - 1, best.k - t]),
    i: best.k,
    opened: lesson.named(range(best.k)),
    H: H[best.k],
    optimum,
  };
}

function theorem3Facts(lesson) {
  const { values, n, t, ell, poured, marginals } = lesson;
  const emptied = bestReply(values, t, marginals);
  const teams = combLottery(marginals, ell).map(({ ranks, chance }) => ({
    team: lesson.named(ranks),
    chance,
    pay: payOf(values, ranks, emptied),
  }));
  return {
    optimum: lesson.optimum,
    rows: byBox(lesson, n, (j) => ({ p: poured[j], padded: marginals[j] }), [lesson.best.i]),
    has_spare: sum(poured).below(ell),
    spare: Fraction.of(ell).minus(sum(poured)),
    emptied: lesson.named(emptied),
    teams: rows(teams.length, (j) => teams[j]),
    expected: summed(teams.map(({ chance, pay }) => chance.times(pay))),
  };
}

function firstAndLast(lesson, first, last) {
  const { v } = lesson;
  const [h, newH] = [heightsOf(v, first), heightsOf(v, last)];
  return byBox(lesson, v.length, (j) => ({ p: first[j], h: h[j], new_p: last[j], new_h: newH[j] }));
}

function moveFacts(lesson, { ranks, before, after }) {
  return {
    boxes: lesson.named(ranks),
    freed: sum(before).minus(sum(after)),
    moved: after[ranks[0]].minus(before[ranks[0]]),
    jug: Fraction.of(lesson.ell).minus(sum(after)),
    guarantee: guaranteeOf(lesson.v, lesson.t, after),
  };
}

function stageFacts(lesson, { start, moves, end }) {
  return {
    has_moves: moves.length > 0,
    moves: rows(moves.length, (j) => moveFacts(lesson, moves[j])),
    rows: firstAndLast(lesson, start, end),
    remaining: remaining(heightsOf(lesson.v, end), lesson.t),
  };
}

function swapFacts(lesson, { ranks: [i, j], before, after }) {
  const { v } = lesson;
  return {
    box_i: lesson.box(i),
    box_j: lesson.box(j),
    v_i: v[i],
    v_j: v[j],
    h_i: v[i].times(before[i]),
    h_j: v[j].times(before[j]),
    p_j: before[j],
    new_i: after[i],
    new_j: after[j],
    freed: sum(before).minus(sum(after)),
  };
}

function lemma7Facts(lesson) {
  const { sorting } = stagesOf(lesson);
  const [first] = sorting.moves;
  return { ...stageFacts(lesson, sorting), ...(first && swapFacts(lesson, first)) };
}

function lemma4Facts(lesson) {
  const { v, t } = lesson;
  const { sorting } = stagesOf(lesson);
  const mass = sum(sorting.end);
  const scaled = mass.above(0) ? sorting.end.map((p) => p.over(mass)) : sorting.end;
  return {
    ...lemma7Facts(lesson),
    has_water: mass.above(0),
    mass,
    guarantee: guaranteeOf(v, t, sorting.end),
    scaled_guarantee: guaranteeOf(v, t, scaled),
    rows: firstAndLast(lesson, sorting.start, scaled),
  };
}

function lemma5Facts(lesson) {
  const { v, t, H, best, optimum } = lesson;
  const [S, roots] = [prefixSums(lesson, optimum), prefixRoots(lesson)];
  const condition = (j) => {
    const box = boxFacts(lesson, j);
    return { ...box, i: j + 1, before: j, earns: j >= t ? box.v : 0 };
  };
  const y = S.with(-1, ZERO);
  const solved = (j) => ({ i: j + 1, H: H[j + 1], root: roots[j], S: S[j], y: y[j] });
  return {
    conditions: rows(v.length, condition, [t]),
    rows: rows(v.length, solved, [t, best.k - 1, best.k]),
    i: best.k,
    height: ONE.over(H[best.k]),
    optimum,
  };
}

function lemma6Facts(lesson) {
  const { n, ell } = lesson;
  const given = lesson.own ?? lesson.marginals;
  const p = pad(given, ell);
  const [ends, lottery] = [runningSums(p), combLottery(p, ell)];
  const team = ({ start, end, ranks, chance }) => ({
    start,
    end,
    team: lesson.named(ranks),
    chance,
  });
  const holding = range(n).map((rank) => lottery.filter(({ ranks }) => ranks.includes(rank)));
  const mostShared = range(n).reduce((a, b) => (holding[b].length > holding[a].length ? b : a));
  return {
    is_padded: sum(given).below(ell),
    spare: Fraction.of(ell).minus(sum(given)),
    rows: byBox(lesson, n, (j) => ({ p: p[j], start: ends[j], end: ends[j + 1] })),
    teams: rows(lottery.length, (j) => team(lottery[j])),
    box: lesson.box(mostShared),
    marginal: summed(holding[mostShared].map(({ chance }) => chance)),
  };
}

function lemma8Facts(lesson) {
  const { v, t } = lesson;
  const { levelling } = stagesOf(lesson);
  const level = v[t].times(levelling.start[t]);
  return { ...stageFacts(lesson, levelling), box: lesson.box(t), level };
}

function pouringFacts(lesson, { ranks: [i], before, after }) {
  const { v } = lesson;
  const epsilon = after[i].minus(before[i]);
  const drained = before.map((p, j) => p.minus(after[j]));
  return {
    box: lesson.box(i),
    v_next: v[i],
    p_next: before[i],
    capacity: v[0].times(before[0]).over(v[i]).min(1),
    later: sum(before.slice(i + 1)),
    epsilon,
    gained: epsilon.times(v[i]),
    lost: sum(heightsOf(v, drained).slice(i + 1)),
  };
}

function lemma10Facts(lesson) {
  const { pouring } = stagesOf(lesson);
  const [first] = pouring.moves;
  const level = lesson.v[0].times(pouring.start[0]);
  return { ...stageFacts(lesson, pouring), level, ...(first && pouringFacts(lesson, first)) };
}

function stateOfBox(p, capacity, height, level) {
  if (height.equals(level)) return "at the level";
  if (p.equals(capacity)) return "full";
  return p.above(0) ? "partly filled" : "dry";
}

function definition9Facts(lesson) {
  const { v, t, ell, level } = lesson;
  const [capacities, p] = [capacitiesAt(v, level), waterFill(v, ell, level)];
  const h = heightsOf(v, p);
  const states = v.map((_, j) => stateOfBox(p[j], capacities[j], h[j], level));
  const k = states.filter((state) => state === "at the level").length;
  const i = k + states.filter((state) => state === "full").length;
  const row = (j) => ({ capacity: capacities[j], p: p[j], h: h[j], state: states[j] });
  return {
    v_next: v[t],
    H: lesson.H[t + 1],
    highest: lesson.highestLevel,
    level,
    rows: byBox(lesson, v.length, row, [k, i]),
    has_spare: sum(p).below(ell),
    spare: Fraction.of(ell).minus(sum(p)),
    emptied: lesson.named(range(t)),
    guarantee: remaining(h, t),
    is_best: guaranteeOf(v, t, p).equals(lesson.optimum),
    best_level: lesson.best.level,
    optimum: lesson.optimum,
  };
}

function stretchFacts(lesson) {
  const { v, ell, H, trace } = lesson;
  if (trace.length === 1) return { has_stretch: false };
  const { level, k, i, gain } = trace[0];
  return {
    has_stretch: true,
    k,
    i,
    box: lesson.box(i),
    f: Fraction.of(ell).minus(level.times(H[k])).fractionalPart(),
    v_next: v[i],
    H: H[k],
    gain,
    mark: marksOf(v, ell, H)[k],
    epsilon: level.minus(trace[1].level),
  };
}

function comparisonFacts(lesson) {
  const MOST_STEPS = 3;
  const comparison = compareSweeps(lesson);
  if (!comparison) return { in_range: false };
  const { printed, result, doPart, lags } = comparison;
  const row = (j, version, { level, k, i, value }) => ({
    step: j + 1,
    version,
    level,
    k,
    i,
    value,
  });
  const runs = range(printed.length)
    .slice(-MOST_STEPS)
    .flatMap((j) => {
      if (isSameState(printed[j], lesson.trace[j])) return [row(j, "both", printed[j])];
      return [row(j, "printed", printed[j]), row(j, "repaired", lesson.trace[j])];
    });
  const endsRight = result !== null && result.equals(lesson.optimum);
  return {
    in_range: true,
    runs: printed.length > MOST_STEPS ? [null, ...runs] : runs,
    never_part: !doPart,
    parts_by_guard: lags,
    parts_by_water: doPart && !lags,
    never_ends: result === null,
    ends_right: endsRight,
    ends_wrong: result !== null && !endsRight,
    result,
  };
}

function lemma11Facts(lesson) {
  const { v, t, ell, H, trace, best } = lesson;
  const [u, stop] = [marksOf(v, ell, H), trace.indexOf(best)];
  const mark = (j) => ({ j: j + 1, reach: Fraction.of(ell).over(H[j + 1]), mark: u[j] });
  const point = (j) => ({ ...trace[j], mark: j === stop ? "best" : "" });
  return {
    ...stretchFacts(lesson),
    ...comparisonFacts(lesson),
    best_level: best.level,
    guarantee: remaining(heightsOf(lesson.values, lesson.poured), t),
    optimum: lesson.optimum,
    highest: lesson.highestLevel,
    marks: byBox(lesson, v.length, mark, [best.k]),
    points: rows(trace.length, point, [stop, stop + 1]),
  };
}

// The two sums of a certificate, in units of 1/unit.
function certificateFacts(lesson, unit) {
  const { values, n, t, ell, marginals, adversary, best } = lesson;
  const columns = [marginals, heightsOf(values, marginals), adversary, worthsOf(values, adversary)];
  const [p, h, q, w] = columns.map((column) => column.map((x) => x.times(unit)));
  const row = (j) => ({ p: p[j], h: h[j], q: q[j], w: w[j] });
  return {
    rows: byBox(lesson, n, row, [best.k, best.i]),
    guarantee: remaining(h, t),
    ceiling: summed(descending(w).slice(0, ell)),
    unit: columns.flat().reduce((common, x) => (common / gcd(common, x.d)) * x.d, 1n),
  };
}

function ceilingFacts(lesson) {
  const GREATEST_UNIT = 9999n;
  const { values, t, ell, optimum } = lesson;
  const { unit, ...certificate } = certificateFacts(lesson, 1);
  const own = lesson.own ? guaranteeOf(values, t, lesson.own) : ZERO;
  const facts = {
    ...certificate,
    has_price: t > 0 && ell > 0,
    price: lesson.price,
    optimum,
    own,
    gap: optimum.minus(own),
    has_unit: unit > 1n && unit <= GREATEST_UNIT,
  };
  if (!facts.has_unit) return facts;
  const whole = certificateFacts(lesson, unit);
  return {
    ...facts,
    unit: Fraction.of(unit),
    whole_rows: whole.rows,
    whole_guarantee: whole.guarantee,
    whole_ceiling: whole.ceiling,
  };
}

const WORKED = {
  game: gameFacts,
  "theorem-1": theorem1Facts,
  "theorem-2": theorem2Facts,
  "theorem-3": theorem3Facts,
  "lemma-4": lemma4Facts,
  "lemma-5": lemma5Facts,
  "lemma-6": lemma6Facts,
  "lemma-7": lemma7Facts,
  "lemma-8": lemma8Facts,
  "definition-9": definition9Facts,
  "lemma-10": lemma10Facts,
  "lemma-11": lemma11Facts,
  ceiling: ceilingFacts,
};

// The lesson that a chapter works on, and its facts: whether it applies, why not, and its numbers.
function work(given, id, topic) {
  const lesson = topic.is_for_one_box ? given.forOneBox() : given;
  const noneOpened = topic.needs_a_team && lesson.ell === 0;
  const allEmptied = topic.needs_a_survivor && lesson.t >= lesson.v.length && !noneOpened;
  const applies = !noneOpened && !allEmptied;
  const isOwn = topic.takes_a_strategy && lesson.own !== null;
  const facts = {
    id,
    t: lesson.t,
    ell: given.ell,
    is_small: true,
    is_own: isOwn,
    applies,
    none_opened: noneOpened,
    all_emptied: allEmptied,
    too_long: false,
    changes_ell: applies && lesson.ell !== given.ell,
    scales_strategy: applies && isOwn && lesson.ell !== given.ell,
    drops_zeros: applies && topic.drops_zeros && lesson.v.length < lesson.n,
    ignores_strategy: applies && given.own !== null && !topic.takes_a_strategy,
    ...(applies && WORKED[id](lesson)),
  };
  return { lesson, facts };
}
