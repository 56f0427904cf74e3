"use strict";
// The rules of the games of lemmas 4, 7, 8 and 10: the shape to reach, the moves that a student may
// make, and the one that the proof would make. Nothing here knows of the page.
//
// Boxes go by rank, from the most valuable down. A move is { kind, ranks, before, after }: the
// boxes that it is about, and the marginals around it.

// Each step of a proof gives its next move, or nothing once the strategy has the step's shape. It
// counts on the steps before it in this table.
const STEPS_OF_PROOFS = {
  "lemma-4": ["swap", "scale"],
  "lemma-7": ["swap"],
  "lemma-8": ["swap", "lower"],
  "lemma-10": ["swap", "lower", "gather"],
};
const NEXT_MOVE_OF_STEP = {
  swap: ({ v }, p) => swaps(v, p).next().value,
  lower: ({ v, t }, p) => lowerings(v, t, p).next().value,
  gather: ({ v }, p) => pourings(v, p).next().value,
  scale: (_, p) => {
    const mass = sum(p);
    if (mass.equals(0) || mass.equals(1)) return undefined;
    return { ranks: range(p.length), before: p, after: p.map((chance) => chance.over(mass)) };
  },
};

const JUG = "jug"; // stands where a rank would
const MOST_DRAGGED = 12; // more vessels than this are too thin for a finger

class WaterGame {
  // The first of these on which the lemma has a move to make: the student's strategy, a careless
  // one on the same boxes, and an example that suits all four lemmas. `origin` says which.
  static on(id, lesson) {
    const { v, t, ell, own, inDecimals } = lesson;
    const instance = { v, t, ell, inDecimals, box: (rank) => lesson.box(rank) };
    const games = [];
    if (ell > 0 && t < v.length && v.length <= MOST_DRAGGED) {
      if (own) games.push(new WaterGame(id, instance, own.slice(0, v.length), "own"));
      games.push(new WaterGame(id, instance, careless(v, t, ell), "careless"));
    }
    return games.find((game) => game.showsTheLemma()) ?? WaterGame.example(id);
  }

  static example(id) {
    const v = [12, 8, 6, 4, 3].map((value) => Fraction.of(value));
    const ell = id === "lemma-4" ? 1 : 3;
    const p = [1, 3, 1, 2, 2].map((weight) => Fraction.of(ell * weight, 9));
    return new WaterGame(id, { v, t: 1, ell, box: (rank) => rank + 1 }, p, "example");
  }

  // The game starts where the earlier lemmas leave p.
  constructor(id, instance, p, origin) {
    Object.assign(this, instance, { id, origin, steps: STEPS_OF_PROOFS[id] });
    this.ownStep = this.steps.findLast((step) => step !== "scale");
    this.start = this.followProof(p, this.steps.slice(0, this.steps.indexOf(this.ownStep)));
    this.history = [];
  }

  showsTheLemma() {
    return this.proofsMove(this.start)?.kind === this.ownStep;
  }

  // The state

  get p() {
    return this.history.at(-1)?.after ?? this.start;
  }
  heights(p = this.p) {
    return heightsOf(this.v, p);
  }
  guarantee(p = this.p) {
    return guaranteeOf(this.v, this.t, p);
  }
  jug(p = this.p) {
    return Fraction.of(this.ell).minus(sum(p));
  }
  gain(p = this.p) {
    return this.guarantee(p).minus(this.guarantee(this.start));
  }

  // Lemmas 4 and 7 only sort, and have no level.
  get isSorting() {
    return this.ownStep === "swap";
  }

  // The greatest height that the adversary leaves.
  get level() {
    return this.isSorting ? null : descending(this.heights())[this.t];
  }

  // Lemma 4 asks for a lottery, which leaves nothing in the jug.
  get hasShape() {
    return !this.proofsMove() && (this.id !== "lemma-4" || this.jug().equals(0));
  }

  get isWon() {
    return this.hasShape && this.gain().atLeast(0);
  }

  // The proof's moves

  proofsMove(p = this.p, steps = this.steps) {
    for (const kind of steps) {
      const move = NEXT_MOVE_OF_STEP[kind](this, p);
      if (move) return { ...move, kind };
    }
    return null;
  }

  followProof(p = this.p, steps = this.steps) {
    const move = this.proofsMove(p, steps);
    return move ? this.followProof(move.after, steps) : p;
  }

  // The student's moves. Each goes as far as brims and water allow, so it always gives a strategy.

  // How high a box can stand: at its brim, or with all the water in the jug.
  highest(rank, p = this.p) {
    return p[rank].plus(this.jug(p)).min(1).times(this.v[rank]);
  }

  withHeight(p, rank, height) {
    return p.with(rank, height.min(this.highest(rank, p)).over(this.v[rank]));
  }

  // The heights that matter to a box, from the greatest down.
  marks(rank) {
    const highest = this.highest(rank);
    const all = [ZERO, highest, ...this.heights(), ...this.heights(this.start)];
    return descending(all.filter((mark) => !mark.above(highest)));
  }

  // Water goes between one box and the jug.
  setHeight(rank, height) {
    const kind = height.below(this.heights()[rank]) || height.equals(0) ? "lower" : "raise";
    return { kind, ranks: [rank], before: this.p, after: this.withHeight(this.p, rank, height) };
  }

  lower(rank) {
    const next = this.marks(rank).find((mark) => mark.below(this.heights()[rank]));
    return this.setHeight(rank, next ?? ZERO);
  }

  raise(rank) {
    const next = this.marks(rank).findLast((mark) => mark.above(this.heights()[rank]));
    return this.setHeight(rank, next ?? this.v[rank]);
  }

  // The higher box falls first, so that the other can use its water.
  swap(i, j) {
    const h = this.heights();
    const [low, high] = h[i].below(h[j]) ? [i, j] : [j, i];
    const after = this.withHeight(this.withHeight(this.p, high, h[low]), low, h[high]);
    return { kind: "swap", ranks: [low, high], before: this.p, after };
  }

  // Pouring stops at the level, or, in a box that has reached it, at the brim.
  pour(from, to) {
    const { p } = this;
    const capacity = this.level.over(this.v[to]).min(1);
    const water = p[from].min((p[to].below(capacity) ? capacity : ONE).minus(p[to]));
    const after = p.with(from, p[from].minus(water)).with(to, p[to].plus(water));
    return { kind: "pour", ranks: [from, to], before: p, after };
  }

  // What it means to take one vessel to another. With the jug, a box goes to the level if that
  // is on its way, and otherwise to its next mark.
  carry(from, to) {
    const [h, level] = [this.heights(), this.level];
    if (to === JUG) return level?.below(h[from]) ? this.setHeight(from, level) : this.lower(from);
    if (from === JUG) return level?.above(h[to]) ? this.setHeight(to, level) : this.raise(to);
    return this.isSorting ? this.swap(from, to) : this.pour(from, to);
  }

  scale() {
    const idle = { ranks: [], before: this.p, after: this.p };
    return { ...(this.proofsMove(this.p, ["scale"]) ?? idle), kind: "scale" };
  }

  static isIdle({ before, after }) {
    return before.every((chance, rank) => chance.equals(after[rank]));
  }

  make(move) {
    if (!WaterGame.isIdle(move)) this.history.push(move);
  }
}
