"use strict";
// What fills the holes and the figures of each chapter. These are the facts of the Python package
// `worked`, under the same names, and the tests compare the two. Tables are left out: they stand in
// for a control, which the page has instead.

const summed = (terms) => ({ terms: terms.filter((term) => !term.equals(0)) });
const remaining = (heights, t) => summed(descending(heights).slice(t));
const counted = (ranks) => ranks.map((rank) => rank + 1); // as a figure counts its boxes
const replyTo = ({ v, t }, p) => counted(bestReply(v, t, p)).sort((a, b) => a - b);
const onValues = ({ v }, chances) => chances?.slice(0, v.length); // without the boxes worth 0

// The length of the longest saturated prefix.
function saturatedPrefix(v, p, level) {
  const first = v.findIndex((value, j) => value.times(p[j]).below(value.min(level)));
  return first < 0 ? v.length : first;
}

// Evenly over so many of the most valuable boxes.
function spread({ v, ell }, count) {
  const share = Fraction.of(ell, Math.min(count, v.length)).min(1);
  return v.map((_, rank) => (rank < count ? share : ZERO));
}

// Natural ideas, as far as each beats the one before, and last the optimum.
function climb(lesson) {
  const { v, t, ell, trace, optimum } = lesson;
  const ideas = [
    ["Take the best for certain", spread(lesson, ell)],
    ["Toss coins among the best", spread(lesson, t + ell)],
    ["Make their heights equal", waterFill(v, ell, trace[0].level)],
    ["Let every box join them", waterFill(v, ell, trace.at(-1).level)],
  ];
  const rungs = [];
  for (const [idea, p] of ideas) {
    const [earns, last] = [guaranteeOf(v, t, p), rungs.at(-1)];
    const isBetter = !last || earns.above(guaranteeOf(v, t, last.p));
    if (isBetter && earns.below(optimum)) rungs.push({ idea, p });
  }
  rungs.push({ idea: "Do the best that can be done", p: onValues(lesson, lesson.marginals) });
  const room = optimum.atLeast(1) && optimum.below(10) ? 5 : 8;
  return rungs.map((rung) => ({ ...rung, about: asDecimal(guaranteeOf(v, t, rung.p), room) }));
}

function gameFacts(lesson) {
  const { v, t } = lesson;
  const [n, rungs, own] = [v.length, climb(lesson), onValues(lesson, lesson.own)];
  const even = spread(lesson, n);
  const [p, first] = [own ?? even, own ?? rungs[0].p];
  const [short, reply] = [even.with(-1, even.at(-1).over(2)), replyTo(lesson, p)];
  return {
    rungs,
    first,
    first_reply: replyTo(lesson, first),
    survivor: v[t],
    p,
    h: heightsOf(v, p),
    i: Math.min(2, n),
    k: Math.min(3, n),
    reply,
    kept: counted(range(n)).filter((box) => !reply.includes(box)),
    guarantee: remaining(heightsOf(v, p), t),
    short,
    short_h: heightsOf(v, short),
    even_h: heightsOf(v, even),
  };
}

function theorem1Facts({ v, t, ell, optimum }) {
  const leftOut = Math.max(0, v.length - ell);
  return {
    survivor: v[t],
    w: v.map((_, j) => v[leftOut + j] ?? ZERO),
    best: summed(v.slice(t, ell)),
    coins_help: sum(v.slice(t, ell)).below(optimum),
    optimum,
  };
}

// What the boxes are worth against the adversary q, and the best team.
function against({ v, ell }, q) {
  const w = worthsOf(v, q);
  const team = placesOfGreatest(w, ell);
  return { q, w, team: counted(team), ceiling: summed(team.map((rank) => w[rank])) };
}

function ceilingFacts(lesson) {
  const { v, t, optimum } = lesson;
  const [p, k] = [onValues(lesson, lesson.marginals), Math.min(3, v.length)];
  const h = heightsOf(v, p);
  const adversary = against(lesson, onValues(lesson, lesson.adversary));
  return { k, m: v[k - 1], p, h, ...adversary, guarantee: remaining(h, t), optimum };
}

// The heights of a stack whose slices take these amounts of water, and a 0 after them.
function stacked({ H }, water) {
  const thickness = water.map((amount, j) => amount.over(H[j + 1]));
  return runningSums(thickness.reverse()).reverse();
}

function lemma5Facts(lesson) {
  const { v, t, H, optimum } = lesson;
  const amounts = v.map((_, j) => H[j + 1].times(2 + (j % 2)));
  const unit = sum(amounts);
  const stack = stacked(lesson, amounts).map((height) => height.over(unit));
  const [h, i] = [stack.slice(0, -1), Math.min(v.length, t + 2)];
  const [rates, S] = [sliceRates(lesson), prefixSums(lesson, optimum)];
  const [y, d] = [S.with(-1, ZERO), stack[i - 1].minus(stack[i])];
  return {
    p: h.map((height, j) => height.over(v[j])),
    h,
    next_h: stack.slice(1),
    flat_top: ONE.over(H[t + 1]),
    i,
    above: stack[i - 1],
    below: stack[i],
    d,
    H: H.slice(1),
    H_i: H[i],
    water: d.times(H[i]),
    height: ONE.over(H[i]),
    rate: rates[i - 1],
    rates,
    best: lesson.best.k,
    optimum,
    y,
    a: v.map((value, j) => value.times(y[j].minus(y.at(j - 1)).plus(j < t ? 0 : 1))),
    S,
  };
}

// The flat prefix of length i.
function flat({ v, H }, i) {
  const height = ONE.over(H[i]);
  return { p: waterFill(v, 1, height), i, height };
}

function theorem2Facts(lesson) {
  const { t, H, best, optimum } = lesson;
  return { ...flat(lesson, best.k), flat_top: ONE.over(H[t + 1]), optimum };
}

function combed(lesson, p) {
  const { v } = lesson;
  const [lottery, reply] = [combLottery(p), replyTo(lesson, p)];
  const holding = v.map((_, rank) => lottery.filter(({ ranks }) => ranks.includes(rank)));
  const shown = (rank) => (p[rank].below(1) ? holding[rank].length : 0);
  const i = range(v.length).reduce((a, b) => {
    return (shown(b) - shown(a) || p[b].compare(p[a])) > 0 ? b : a;
  });
  const widest = lottery.reduce((a, b) => (b.chance.above(a.chance) ? b : a));
  const emptied = reply.map((box) => box - 1);
  return {
    p,
    U: widest.start.plus(widest.end).over(2),
    i: i + 1,
    box: lesson.box(i),
    marginal: summed(holding[i].map(({ chance }) => chance)),
    reply,
    guarantee: summed(lottery.map(({ ranks, chance }) => chance.times(payOf(v, ranks, emptied)))),
  };
}

function lemma6Facts(lesson) {
  const given = onValues(lesson, lesson.own ?? lesson.marginals);
  return combed(lesson, pad(given, Math.min(lesson.ell, given.length)));
}

// A lemma's facts, from the student's strategy if that needs a move, and else from a careless one.
// `ofFirstMove` adds those of its first move. If there is none, the result is null.
function stageFacts(lesson, name, ofFirstMove) {
  const { v, t, ell, own } = lesson;
  const isOwn = Boolean(own) && stagesOf(lesson)[name].moves.length > 0;
  const { start, moves, end } = (own && !isOwn ? findStages({ v, t, ell }) : stagesOf(lesson))[name];
  if (!moves.length) return null;
  const facts = {
    starts_from_yours: isOwn,
    passes_yours_over: Boolean(own) && !isOwn,
    before: start,
    after: end,
    h: heightsOf(v, start),
    after_h: heightsOf(v, end),
    reply: replyTo(lesson, start),
    first_guarantee: guaranteeOf(v, t, start),
    guarantee: guaranteeOf(v, t, end),
    remaining: remaining(heightsOf(v, end), t),
  };
  return { ...facts, ...ofFirstMove(moves[0], facts) };
}

function swappingFacts(lesson) {
  return stageFacts(lesson, "sorting", ({ ranks: [i, j], before, after: swapped }, facts) => {
    const [{ h }, mass] = [facts, sum(facts.after)];
    return {
      i: i + 1,
      j: j + 1,
      p_j: before[j],
      h_i: h[i],
      h_j: h[j],
      needed: swapped[i].minus(before[i]),
      released: before[j].minus(swapped[j]),
      new_i: swapped[i],
      new_j: swapped[j],
      freed: sum(before).minus(sum(swapped)),
      mass,
      factor: ONE.over(mass),
      scaled_h: facts.after_h.map((height) => height.over(mass)),
      scaled_guarantee: facts.guarantee.over(mass),
    };
  });
}

function lemma8Facts(lesson) {
  return stageFacts(lesson, "levelling", (_, { h, before, after }) => {
    return { level: h[lesson.t], freed: sum(before).minus(sum(after)) };
  });
}

function lemma10Facts(lesson) {
  return stageFacts(lesson, "pouring", ({ ranks: [i], before, after: moved }, { h, after }) => {
    const { v } = lesson;
    const [level, movedH] = [h[0], heightsOf(v, moved)];
    const [capacity, epsilon] = [level.over(v[i]).min(1), moved[i].minus(before[i])];
    return {
      level,
      i,
      h_i: h[i - 1],
      v_next: v[i],
      p_next: before[i],
      capacity,
      top: capacity.times(v[i]),
      room: capacity.minus(before[i]),
      later: sum(before.slice(i + 1)),
      epsilon,
      moved_h: movedH,
      gained: epsilon.times(v[i]),
      lost: sum(h.slice(i + 1)).minus(sum(movedH.slice(i + 1))),
      last_i: saturatedPrefix(v, after, level),
    };
  });
}

// Water-filling to this level.
function pouredTo({ v, t, ell }, level) {
  const p = waterFill(v, ell, level);
  return { level, p, h: heightsOf(v, p), value: guaranteeOf(v, t, p) };
}

function definition9Facts(lesson) {
  const { v, t, level, highestLevel: highest } = lesson;
  const [{ p, h }, capacities] = [pouredTo(lesson, level), capacitiesAt(v, level)];
  const early = pour(sum([...p.slice(0, t + 1), ...p]).over(2), capacities);
  return {
    level,
    p,
    h,
    capacities,
    tops: heightsOf(v, capacities),
    early,
    early_h: heightsOf(v, early),
    i: saturatedPrefix(v, early, level),
    highest,
    peak: v.map((value, rank) => (rank <= t ? highest.over(value) : ZERO)),
    survivor: v[t],
    affordable: Fraction.of(lesson.ell).over(lesson.H[t + 1]),
  };
}

function lemma11Facts(lesson) {
  const { v, ell, H, trace, best } = lesson;
  if (trace.length === 1) return null;
  const [{ level: highest, value, k, i, gain }, { level: next }] = trace;
  const level = highest.plus(next).over(2);
  return {
    levels: trace.map((point) => point.level),
    guarantees: trace.map((point) => point.value),
    ks: trace.map((point) => point.k),
    is: trace.map((point) => point.i),
    best_level: best.level,
    optimum: best.value,
    highest,
    first_value: value,
    marks: marksOf(v, ell, H),
    ...pouredTo(lesson, level),
    k,
    i,
    H_k: H[k],
    rest: Fraction.of(ell).minus(level.times(H[k])),
    v_next: v[i],
    gain,
    epsilon: level.minus(next),
    next_level: next,
    next_h: pouredTo(lesson, next).h,
  };
}

const WORKED = {
  game: gameFacts,
  "theorem-1": theorem1Facts,
  "lemma-4": swappingFacts,
  "lemma-5": lemma5Facts,
  "theorem-2": theorem2Facts,
  ceiling: ceilingFacts,
  "lemma-6": lemma6Facts,
  "lemma-7": swappingFacts,
  "lemma-8": lemma8Facts,
  "definition-9": definition9Facts,
  "lemma-10": lemma10Facts,
  "lemma-11": lemma11Facts,
  "theorem-3": (lesson) => combed(lesson, onValues(lesson, lesson.marginals)),
};

// A chapter's `facts`, and the `lesson` that they are about: the student's, or else the chapter's
// own example. A proof with no move to show can still be played, so `played` may differ from it.
function work(given, id, topic, isTooLong = false) {
  const theirs = given && (topic.is_for_one_box ? given.forOneBox() : given);
  const isTrivial = Boolean(theirs) && (theirs.ell === 0 || theirs.t >= theirs.v.length);
  const playable = isTrivial ? null : theirs;
  const worked = playable && WORKED[id](playable);
  const lesson = worked ? playable : new Lesson(originalOf(topic.example));
  const changesEll = Boolean(worked) && lesson.ell !== given.ell;
  const facts = {
    is_trivial: isTrivial,
    is_too_long: !given && isTooLong,
    is_idle: Boolean(playable) && !worked,
    is_example: !worked,
    values: topic.example.values.join(", "),
    changes_ell: changesEll,
    scales_strategy: changesEll && Boolean(worked.starts_from_yours),
    drops_zeros: lesson.v.length < lesson.n,
    starts_from_yours: false,
    passes_yours_over: false,
    v: lesson.v,
    n: lesson.v.length,
    t: lesson.t,
    ell: lesson.ell,
    in_decimals: lesson.inDecimals,
    ...(worked ?? WORKED[id](lesson)),
  };
  return { lesson, played: playable ?? lesson, facts };
}
