"use strict";
// The game and its solver: the reference sweep once more, for numbers that are edited on the page.
// Lists are by rank, from the most valuable box down. `v` holds only the positive values.

const heightsOf = (values, p) => p.map((chance, j) => chance.times(values[j]));
const worthsOf = (values, q) => q.map((chance, j) => ONE.minus(chance).times(values[j]));

// The places of the k greatest numbers, the earlier one on a tie.
function placesOfGreatest(numbers, k) {
  const order = range(numbers.length).sort((i, j) => numbers[j].compare(numbers[i]));
  return order.slice(0, k);
}

const bestReply = (values, t, p) => placesOfGreatest(heightsOf(values, p), t);
const guaranteeOf = (values, t, p) => sum(descending(heightsOf(values, p)).slice(t));

// Fill the capacities in order until the budget is spent.
function pour(budget, capacities) {
  let left = Fraction.of(budget);
  return capacities.map((capacity) => {
    const poured = left.min(capacity);
    left = left.minus(poured);
    return poured;
  });
}

const capacitiesAt = (v, level) => v.map((value) => level.over(value).min(1));
const waterFill = (v, ell, level) => pour(ell, capacitiesAt(v, level));

// The adversary pours too: it cuts each box down to the price.
const adversaryFill = (v, t, price) =>
  pour(
    t,
    v.map((x) => ONE.minus(price.over(x)).max(0)),
  );

// Raise chances, from the left, until they sum to `mass`.
function pad(chances, mass) {
  const extra = pour(
    Fraction.of(mass).minus(sum(chances)),
    chances.map((p) => ONE.minus(p)),
  );
  return chances.map((p, j) => p.plus(extra[j]));
}

const reciprocalSums = (v) => runningSums(v.map((value) => ONE.over(value)));

// u_j, the highest level at which box j stands at the level.
const marksOf = (v, ell, H) => v.map((value, j) => value.min(Fraction.of(ell).over(H[j + 1])));

// The breakpoints, from the highest level down, until every box is saturated.
function sweep(v, t, ell, H) {
  const n = v.length;
  if (t >= n) return [{ level: ZERO, value: ZERO, k: n, i: n, gain: ZERO }];
  const u = marksOf(v, ell, H);
  const trace = [];
  let [level, k] = [u[t], t + 1];
  let value = guaranteeOf(v, t, waterFill(v, ell, level));
  for (;;) {
    while (k < n && u[k].atLeast(level)) k += 1;
    const rest = Fraction.of(ell).minus(level.times(H[k]));
    const i = Math.min(n, k + Number(rest.floor().n));
    const gain = H[k].times(i < n ? v[i] : 0).minus(k - t);
    trace.push({ level, value, k, i, gain });
    if (i === n) return trace;
    const step = level.minus(u[k]).min(ONE.minus(rest.fractionalPart()).over(H[k]));
    [level, value] = [level.minus(step), value.plus(gain.times(step))];
  }
}

// The lowest price that forms a saddle point with the best level.
function lowestPrice(v, t, H, best) {
  const firstUnsaturated = best.i < v.length ? v[best.i] : ZERO;
  const tall = v.filter((value) => value.above(best.level)).length;
  const affordable = range(tall).map((j) => Fraction.of(j + 1 - t).over(H[j + 1]));
  return greatest([firstUnsaturated, ...affordable]);
}

// An instance with its solution. `given` has the values, labels and strategy in the input's order.
class Lesson {
  constructor(given) {
    const { values, t, ell, strategy } = given;
    Object.assign(this, { given, t, ell, n: values.length });
    this.order = placesOfGreatest(values, this.n);
    this.values = this.order.map((position) => values[position]);
    this.own = strategy ? this.order.map((position) => strategy[position]) : null;
    this.v = this.values.filter((value) => value.above(0));
    this.inDecimals = values.some(({ d }) => d > 1n) && values.every(inFull);
    this.H = reciprocalSums(this.v);
    this.trace = sweep(this.v, t, ell, this.H);
    this.highestLevel = this.trace[0].level;
    this.best = this.trace.reduce((a, b) => (b.value.above(a.value) ? b : a));
    this.optimum = this.best.value;
    this.level = given.level ?? this.best.level;
    this.price = lowestPrice(this.v, t, this.H, this.best);
    this.poured = this.withZeros(waterFill(this.v, ell, this.best.level));
    this.marginals = pad(this.poured, ell);
    this.adversary = pad(this.withZeros(adversaryFill(this.v, t, this.price)), t);
  }

  // The same boxes and t, with ell = 1, and the student's strategy scaled down to fit.
  forOneBox() {
    if (this.ell === 1) return this;
    const { strategy } = this.given;
    const scaled = strategy && this.ell > 0 ? strategy.map((p) => p.over(this.ell)) : null;
    return new Lesson({ ...this.given, ell: 1, strategy: scaled, level: null });
  }

  withZeros(chances) {
    return this.values.map((_, rank) => chances[rank] ?? ZERO);
  }
  inInputOrder(byRank) {
    return range(this.n).map((j) => byRank[this.order.indexOf(j)]);
  }
  box(rank) {
    return this.order[rank] + 1;
  }
  label(rank) {
    return this.given.labels?.[this.order[rank]] ?? "";
  }
  name(rank) {
    return `${this.box(rank)} ${this.label(rank)}`.trim();
  }

  // As in "boxes 1, 3". A long list loses its middle.
  named(ranks) {
    const boxes = ranks.map((rank) => this.box(rank)).sort((a, b) => a - b);
    if (boxes.length === 0) return "no box";
    if (boxes.length === 1) return `box ${boxes[0]}`;
    if (boxes.length > 12) boxes.splice(10, boxes.length - 11, `... ${boxes.length - 11} more ...`);
    return `boxes ${boxes.join(", ")}`;
  }
}
