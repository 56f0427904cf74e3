"use strict";
// The activities of lemmas 4, 7, 8 and 10: one move a click, on the vessels, beside the jug.

// Each move comes with `words`, which say what it did. `ending` says where the moves have led.
function stepThrough(lesson, { start, moves, level, ending }) {
  const { v, t, ell } = lesson;
  const states = [start, ...moves.map(({ after }) => after)];
  const reach = greatest([start, states.at(-1)].flatMap((p) => heightsOf(v, p)));
  const vessels = new Vessels(lesson, { reach, hasJug: true });
  const [verdict, exact] = [new Verdict(), new ExactNumbers(lesson)];
  vessels.svg.classList.add("flowing");

  const stepper = new Stepper(moves.length, "Next move", (place) => {
    const [p, move] = [states[place], moves[place - 1]];
    const jug = Fraction.of(ell).minus(sum(p));
    vessels.show(p, { emptied: bestReply(v, t, p), marked: move?.ranks, level, jug });
    exact.show(p);
    verdict.say(
      move ? `Move ${place} of ${moves.length}. ${move.words()} ` : "The start. ",
      "The guarantee is ",
      bold("ours", inWords(guaranteeOf(v, t, p))),
      `, and the jug holds ${inWords(jug)}. `,
      place === moves.length ? bold("best", ending) : "",
    );
  });
  stepper.set(0);
  return activity([vessels], stepper.element, verdict.element, exact.element);
}

function told(moves, tell) {
  return moves.map((move) => ({ ...move, words: () => tell(move) }));
}

function tellSwaps(lesson, moves) {
  return told(moves, (move) => {
    const { box_i, box_j, h_i, h_j, freed } = swapFacts(lesson, move);
    const result = freed.above(0)
      ? `frees ${brief(freed)}`
      : "frees nothing, as the values are tied";
    const heights = `${brief(h_i)} and ${brief(h_j)}`;
    return `Boxes ${box_i} and ${box_j} swap their heights, ${heights}, which ${result}.`;
  });
}

// Lemma 7.
function sortTheHeights(lesson) {
  const { start, moves } = stagesOf(lesson).sorting;
  const ending = moves.length ? "The heights descend." : "The heights descend already.";
  return stepThrough(lesson, { start, moves: tellSwaps(lesson, moves), ending });
}

// Lemma 4.
function sortAndScale(lesson) {
  const { start, moves, end } = stagesOf(lesson).sorting;
  const [all, mass] = [tellSwaps(lesson, moves), sum(end)];
  if (mass.above(0) && mass.below(1)) {
    const words = () =>
      `Every chance is divided by their sum, ${brief(mass)}, which empties the jug.`;
    all.push({ ranks: [], after: end.map((p) => p.over(mass)), words });
  }
  return stepThrough(lesson, { start, moves: all, ending: "The heights descend." });
}

// Lemma 8.
function levelOff(lesson) {
  const { v, t } = lesson;
  const { start, moves } = stagesOf(lesson).levelling;
  const level = v[t].times(start[t]);
  const tell = (move) => {
    const { boxes, freed } = moveFacts(lesson, move);
    return `We lower ${boxes} to the height ${brief(level)}, which frees ${brief(freed)}.`;
  };
  const ending = `No box stands above box ${lesson.box(t)}.`;
  return stepThrough(lesson, { start, moves: told(moves, tell), level, ending });
}

// Lemma 10.
function moveLeft(lesson) {
  const { start, moves } = stagesOf(lesson).pouring;
  const tell = (move) => {
    const { box, later, epsilon } = pouringFacts(lesson, move);
    const stop = epsilon.equals(later) ? "the later boxes are dry" : "it is saturated";
    return `Box ${box} gets ε = ${brief(epsilon)} from the later boxes, and then ${stop}.`;
  };
  const level = lesson.v[0].times(start[0]);
  const ending = moves.length ? "The strategy is nice." : "The strategy is nice already.";
  return stepThrough(lesson, { start, moves: told(moves, tell), level, ending });
}
