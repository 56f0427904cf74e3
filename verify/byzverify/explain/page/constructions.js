"use strict";
// The constructions of the proofs: the exchanges, the dual and the comb.

// A move is { ranks, before, after }: the boxes that it is about, and the marginals around it.

// Lemmas 4 and 7: each box in turn takes the greatest height that is left.
function* swaps(v, p) {
  const h = heightsOf(v, p);
  for (const i of range(v.length)) {
    const j = i + placesOfGreatest(h.slice(i), 1)[0];
    if (j === i) continue;
    [h[i], h[j]] = [h[j], h[i]];
    const after = p.with(i, h[i].over(v[i])).with(j, h[j].over(v[j]));
    yield { ranks: [i, j], before: p, after };
    p = after;
  }
}

// Lemma 8: each of the first t boxes falls to the height of the next. The heights descend.
function* lowerings(v, t, p) {
  const level = v[t].times(p[t]);
  for (const j of range(t).filter((rank) => v[rank].times(p[rank]).above(level))) {
    const after = p.with(j, level.over(v[j]));
    yield { ranks: [j], before: p, after };
    p = after;
  }
}

// Lemma 10: later water goes into the first box with room. p has the shape of lemma 8.
function* pourings(v, p) {
  const capacities = capacitiesAt(v, v[0].times(p[0]));
  for (;;) {
    const i = p.findIndex((chance, j) => chance.below(capacities[j]));
    const later = i < 0 ? ZERO : sum(p.slice(i + 1));
    if (later.equals(0)) return;
    const epsilon = later.min(capacities[i].minus(p[i]));
    const factor = later.minus(epsilon).over(later);
    const drained = p.slice(i + 1).map((chance) => chance.times(factor));
    const after = [...p.slice(0, i), p[i].plus(epsilon), ...drained];
    yield { ranks: [i], before: p, after };
    p = after;
  }
}

function stageOf(start, generator) {
  const moves = [...generator];
  return { start, moves, end: moves.at(-1)?.after ?? start };
}

// The first two stages. Each starts where the one before it ends.
function sortAndLevel(v, t, p) {
  const sorting = stageOf(p, swaps(v, p));
  return { sorting, levelling: stageOf(sorting.end, lowerings(v, t, sorting.end)) };
}

// How many lemmas have something to do, and then the least water that lemma 7 or 8 frees.
function howMuchItShows(v, t, p) {
  const stages = Object.values(sortAndLevel(v, t, p));
  const pours = !pourings(v, stages[1].end).next().done;
  const lemmas = stages.filter(({ moves }) => moves.length).length + (pours ? 1 : 0);
  const [bySorting, byLevelling] = stages.map(({ start, end }) => sum(start).minus(sum(end)));
  return { p, lemmas, freed: bySorting.min(byLevelling) };
}

// Of a few strategies that favour the wrong boxes, the first whose moves show the most.
function careless(v, t, ell) {
  const n = v.length;
  const rising = range(n).map((j) => j + 1);
  const secondFavoured = range(n).map((j) => (j === 1 ? 3 : 1));
  const twoFavoured = range(n).map((j) => (j < 3 ? j + 1 : 1));
  const lastFavoured = range(n).map((j) => (j === n - 1 ? 4 : 1));
  const attempts = [rising, secondFavoured, twoFavoured, lastFavoured].map((weights) => {
    const total = weights.reduce((a, b) => a + b);
    return howMuchItShows(
      v,
      t,
      weights.map((w) => Fraction.of(Math.min(ell, n) * w, total).min(1)),
    );
  });
  const showsMore = (a, b) => (a.lemmas - b.lemmas || a.freed.compare(b.freed)) > 0;
  return attempts.reduce((best, other) => (showsMore(other, best) ? other : best)).p;
}

// From the student's strategy, or a careless one, to a nice one. The last stage has the longest
// numbers, so it waits until it is asked for.
function findStages({ v, t, ell, own }) {
  const { sorting, levelling } = sortAndLevel(v, t, own?.slice(0, v.length) ?? careless(v, t, ell));
  let pouring;
  return {
    sorting,
    levelling,
    get pouring() {
      return (pouring ??= stageOf(levelling.end, pourings(v, levelling.end)));
    },
  };
}

// Several chapters ask for the same ones.
const stagesOf = (lesson) => (lesson.stages ??= findStages(lesson));

// Lemma 5: the prefix sums S_1, ..., S_n of the dual, and each slice's rate, at which its sum is 0.
function prefixSums({ v, t, H }, T) {
  return v.map((_, j) => T.times(H[j + 1]).minus(Math.max(0, j + 1 - t)));
}

function sliceRates({ v, t, H }) {
  return v.map((_, j) => Fraction.of(Math.max(0, j + 1 - t)).over(H[j + 1]));
}

// Lemma 6: the boxes under the teeth U, U + 1, ..., where box j owns ends[j] up to ends[j + 1].
function teamAt(ends, ell, U) {
  return range(ell).map((row) => {
    const tooth = U.plus(row);
    return ends.findIndex((end) => end.above(tooth)) - 1;
  });
}

// Every outcome of the comb, with the stretch of U that gives it.
function combLottery(p) {
  const ends = runningSums(p);
  const ell = Number(ends.at(-1).n);
  const offsets = descending(ends.map((end) => end.fractionalPart())).reverse();
  const cuts = offsets.filter((offset, j) => j === 0 || offset.above(offsets[j - 1]));
  return cuts.map((start, j) => {
    const end = cuts[j + 1] ?? ONE;
    return { start, end, chance: end.minus(start), ranks: teamAt(ends, ell, start) };
  });
}

function payOf(values, opened, emptied) {
  return sum(opened.filter((rank) => !emptied.includes(rank)).map((rank) => values[rank]));
}
