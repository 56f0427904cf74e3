"use strict";
// What the games of lemmas 4, 7, 8 and 10 say: the goal, what a move did and why, and the hint.

const GOALS_OF_GAMES = {
  "lemma-4": { goal: "Make the heights descend and empty the jug", won: "the heights descend" },
  "lemma-7": { goal: "Make the heights descend", won: "the heights descend" },
  "lemma-8": {
    goal: "Make the first t + 1 heights equal and the rest descend",
    won: "the top heights are equal",
  },
  "lemma-10": { goal: "Make the strategy nice", won: "the strategy is nice" },
};

class Commentary {
  // Whatever `compose` writes with a commentary is in one notation: fractions, unless the values
  // are decimals or one of its fractions is long.
  static inOneNotation(game, compose) {
    const first = new Commentary(game, game.inDecimals);
    const composed = compose(first);
    return first.wasLong ? compose(new Commentary(game, true)) : composed;
  }

  constructor(game, inDecimals) {
    Object.assign(this, { game, inDecimals, wasLong: false });
  }

  // A number that is not negative. A fraction is long if it has more than `room` characters.
  number(x, room = 11) {
    if (!this.inDecimals) {
      this.wasLong ||= `${x}`.length > room;
      return `${x}`;
    }
    const exact = x.decimal(8);
    if (exact.length <= 9 && Fraction.parse(exact)?.equals(x)) return exact;
    const wholeDigits = `${x.floor()}`.length;
    return `~${x.decimal(x.below(1) || wholeDigits > 7 ? 3 : Math.max(4, wholeDigits))}`;
  }

  box(rank) {
    return `box\u00a0${this.game.box(rank)}`;
  }
  Box(rank) {
    return `Box\u00a0${this.game.box(rank)}`;
  }

  // Before the first move

  opening(lesson) {
    const { id, origin, t, ell, isSorting } = this.game;
    const goal = GOALS_OF_GAMES[id].goal.replace("t + 1", t + 1);
    const carrying = isSorting ? "swap their heights" : "pour it in";
    const sentences = [
      `${goal}, without lowering the guarantee.`,
      `Drag a box's water up or down, or onto another box to ${carrying}.`,
    ];
    if (origin === "careless" && lesson.own) {
      sentences.push("Your strategy needs no such move, so this is a careless one.");
    }
    if (origin === "example") {
      const why = lesson.v.length > MOST_DRAGGED ? "are too many to drag" : "do not suit this game";
      sentences.push(`Your boxes ${why}, so this is an example with t = ${t} and ℓ = ${ell}.`);
    }
    return sentences.join(" ");
  }

  picked(rank) {
    if (rank === JUG) return "You hold the jug. Pick a box to pour into.";
    const other = this.game.isSorting ? "to swap heights with" : "to pour into";
    return `You hold ${this.box(rank)}. Pick a box ${other}, or the jug.`;
  }

  // What a move did, and why

  tell(move) {
    if (WaterGame.isIdle(move)) return `Nothing moves: ${this.whyIdle(move)}.`;
    const [before, after] = [move.before, move.after].map((p) => this.game.guarantee(p));
    const [by, to] = [after.minus(before).abs(), after].map((x) => this.number(x));
    const verb = after.above(before) ? "rises" : "falls";
    const result = after.equals(before) ? `stays ${to}` : `${verb} by ${by}, to ${to}`;
    const what = this[move.kind](move); // each kind of move has its method below
    return `${what} The guarantee ${result}.`;
  }

  whyIdle({ kind, ranks: [first, second], before: p }) {
    if (kind === "swap") return "the two heights are equal";
    if (kind === "scale") return sum(p).equals(0) ? "every box is dry" : "the jug is empty";
    if (kind === "pour" && p[first].above(0)) return `${this.box(second)} is full`;
    if (kind !== "raise") return `${this.box(first)} is dry`;
    return p[first].equals(1) ? `${this.box(first)} is full` : "the jug is empty";
  }

  // While the other boxes stand still, a box's height counts up to the t-th greatest of theirs.
  // Above that, the adversary empties it. With t = 0 it counts up to the brim.
  countsUpTo(rank, p) {
    const { t, v } = this.game;
    return t ? descending(this.game.heights(p).toSpliced(rank, 1))[t - 1] : v[rank];
  }

  // How much of the water between two states of one box counts.
  whatCounts(rank, lower, higher) {
    const [low, high] = [lower, higher].map((p) => this.game.heights(p)[rank]);
    const limit = this.countsUpTo(rank, lower);
    if (low.atLeast(limit)) return "That water earns nothing, as the adversary empties this box.";
    if (high.below(limit) || !this.game.t) {
      return "That water counts, as the adversary leaves this box.";
    }
    const height = this.number(limit);
    return `Its water counts up to ${height}, where the adversary starts to empty it.`;
  }

  lower({ ranks: [rank], before, after }) {
    const [height, water] = [this.game.heights(after)[rank], before[rank].minus(after[rank])];
    const did = `falls to ${this.number(height)}, and gives the jug ${this.number(water)}`;
    return `${this.Box(rank)} ${did}. ${this.whatCounts(rank, after, before)}`;
  }

  raise({ ranks: [rank], before, after }) {
    const [height, water] = [this.game.heights(after)[rank], after[rank].minus(before[rank])];
    const did = `rises to ${this.number(height)}, with ${this.number(water)} from the jug`;
    return `${this.Box(rank)} ${did}. ${this.whatCounts(rank, before, after)}`;
  }

  // The box `low` is the one that rises.
  swap({ ranks: [low, high], before, after }) {
    const [wanted, reached] = [this.game.heights(before)[high], this.game.heights(after)[low]];
    const both = `${this.Box(Math.min(low, high))} and ${this.box(Math.max(low, high))}`;
    const wrongWay = `${both} were in order already.`;
    if (reached.below(wanted)) {
      const limit = after[low].equals(1) ? "its brim is at" : "it is wider, and the water ends at";
      const [goal, end] = [wanted, reached].map((x) => this.number(x));
      return `${wrongWay} ${this.Box(low)} cannot rise to ${goal}: ${limit} ${end}.`;
    }
    const freed = sum(before).minus(sum(after));
    const water = this.number(freed.abs());
    let cost = "Their values are tied, so the swap frees no water";
    if (freed.above(0)) cost = `The narrower one rises, which frees ${water} for the jug`;
    if (freed.below(0)) cost = `The wider one rises, which costs ${water} from the jug`;
    const did = low < high ? `${both} swap heights.` : wrongWay;
    return `${did} ${cost}, and the heights are the same numbers.`;
  }

  pour(move) {
    const [from, to] = move.ranks;
    const water = this.number(move.after[to].minus(move.before[to]));
    return `${this.Box(from)} pours ${water} into ${this.box(to)}. ${this.whatPouringEarns(move)}`;
  }

  whatPouringEarns({ ranks: [from, to], before, after }) {
    const { game } = this;
    const wasted = (rank, p) => {
      const limit = this.countsUpTo(rank, p);
      if (!game.heights(p)[rank].above(limit)) return null;
      return `${this.box(rank)}, so its water above ${this.number(limit)}`;
    };
    const [isWasted, wasWasted] = [wasted(to, after), wasted(from, before)];
    if (isWasted) return `The adversary empties ${isWasted} earns nothing.`;
    if (wasWasted && game.guarantee(after).atLeast(game.guarantee(before))) {
      return `The adversary was emptying ${wasWasted} earned nothing.`;
    }
    if (game.v[from].equals(game.v[to])) return "Their values are tied, so it earns the same.";
    const rate = (rank) => `${this.number(game.v[rank])} in ${this.box(rank)}`;
    return `A unit of water gives the height ${rate(to)}, but ${rate(from)}.`;
  }

  gather({ ranks: [rank], before, after }) {
    const [old, fresh] = [before, after].map((p) => this.game.heights(p));
    const water = this.number(after[rank].minus(before[rank]));
    const gained = this.number(fresh[rank].minus(old[rank]));
    const lost = this.number(sum(old.slice(rank + 1)).minus(sum(fresh.slice(rank + 1))));
    const heights = `It gains the height ${gained}, and they lose ${lost}.`;
    return `${this.Box(rank)} gets ε = ${water} from the later boxes. ${heights}`;
  }

  scale({ before }) {
    const mass = this.number(sum(before));
    return `Every marginal is divided by their sum, ${mass}, which empties the jug.`;
  }

  // Where the game stands

  standing() {
    const { game } = this;
    const { won } = GOALS_OF_GAMES[game.id];
    if (game.isWon) return `Won: ${won}, and nothing is lost.`;
    if (game.gain().atLeast(0)) return `Not yet: ${this.flaw()}.`;
    const loss = `the guarantee is ${this.number(game.gain().abs())} below the start`;
    if (game.hasShape) return `Not won: ${won}, but ${loss}.`;
    return `Not yet: ${this.flaw()}, and ${loss}.`;
  }

  // The proof's next move shows what is wrong with the shape.
  flaw() {
    const { kind, ranks: [i, j] = [] } = this.game.proofsMove() ?? {};
    if (kind === "swap") return `${this.box(j)} stands above ${this.box(i)}`;
    if (kind === "lower") return `${this.box(i)} stands above the level`;
    if (kind === "gather") return `${this.box(i)} has room, while a later box has water`;
    return "the jug is not empty";
  }

  hint(move) {
    const { game } = this;
    if (!move) return `The proof has no move left.${game.isWon ? "" : " Undo, or start again."}`;
    const isHopeless = game.gain(game.followProof()).below(0);
    const warning = isHopeless ? " That will not win back what is lost, but Undo will." : "";
    return `The proof would ${this.proposal(move)}.${warning}`;
  }

  proposal({ kind, ranks: [i, j], before, after }) {
    if (kind === "swap") return `swap the heights of ${this.box(i)} and ${this.box(j)}`;
    if (kind === "lower") return `lower ${this.box(i)} to the level`;
    if (kind === "scale") return `scale up: divide every marginal by ${this.number(sum(before))}`;
    const water = this.number(after[i].minus(before[i]));
    return `pour ε = ${water} into ${this.box(i)}, taking the same share from each later box`;
  }
}
